/** The primitives that test and make types at run time. */
import { singletonOf } from "../../runtime/layout.ts";
import { tryApplyType } from "../../runtime/type-values.ts";
import * as T from "../../runtime/types/index.ts";
import { DataType, type Type } from "../../runtime/types/index.ts";
import { Core } from "../../runtime/values.ts";
import type { Emission } from "../emit/emission.ts";
import * as js from "../emit/js.ts";
import { canonical, isLeaf } from "../infer/lattice.ts";
import { type Apply, Effects, type Literal, literal } from "../ir/typed.ts";
import { isTypeFamily } from "../link/flow/flow-graph.ts";
import type { PrimitiveFlow } from "../link/flow/flow.ts";
import { constantsOf, numberArgument, type Primitive, runtimePrimitive, typeArgument } from "./primitive.ts";
import { instancesOf } from "./types.ts";

/** The cheapest test that tells `tested` from the other things that the first argument may be. */
function emitTypeTest(emission: Emission, tested: Type): js.Expression {
  const subject = (): js.Expression => emission.simple(0, T.Any);
  const known = emission.operation.args[0].type;
  const quick = (type: Type): js.Expression | undefined => {
    if (type === T.Int64) return js.or(js.isTypeof(subject(), "number"), js.isTypeof(subject(), "bigint"));
    if (type === T.Bool || type === T.StringType) return js.isTypeof(subject(), type === T.Bool ? "boolean" : "string");
    return type === T.Nothing ? js.binary(subject(), "===", js.NULL) : undefined;
  };
  const others = T.membersOf(known).filter((member) => !T.isSubtype(member, tested));
  const excluded = others.length === 1 && others[0] !== T.Int64 && known instanceof T.UnionType && quick(others[0]);
  if (excluded) return js.not(excluded);

  const tag = (): js.Expression =>
    (T.mayIntersect(known, T.Nothing) ? js.optionalMember : js.member)(subject(), "$type");
  const tests = T.membersOf(tested).map((member) => {
    const fast = quick(member);
    if (fast) return fast;
    const only = singletonOf(member);
    if (only instanceof DataType) return js.binary(subject(), "===", emission.linker.constant(only));
    if (member === T.SymbolType || member === T.ModuleType) {
      return js.binary(subject(), "instanceof", emission.runtime(member === T.SymbolType ? "Sym" : "Module"));
    }
    const tagged =
      isLeaf(member) && member.name !== T.TypeTypeName && member !== T.TypeVarType && member !== T.VarargType;
    return tagged
      ? js.binary(tag(), "===", emission.linker.constant(member))
      : emission.call("isaKnown", subject(), emission.linker.tested(member));
  });
  return js.or(...tests);
}

/** Takes a value and a literal type. */
export const isInstance: Primitive = {
  name: "isa",
  effects: Effects.None,
  emit: (emission) => emitTypeTest(emission, typeArgument(emission.operation, 1)),
  fold: ([value, type]) => T.isa(value, type as Type),
  reduce([{ type }, tested]) {
    const wanted = (tested as Literal).value as Type;
    return T.isSubtype(type, wanted) ? literal(true) : T.mayIntersect(type, wanted) ? undefined : literal(false);
  },
};

export const isInstanceOfValue = runtimePrimitive("isa");

export const isSubtype = runtimePrimitive("isSubtype", Effects.None, {
  fold: ([a, b]) => T.isSubtype(a as Type, b as Type),
});

export const typeOf = runtimePrimitive("typeOf", Effects.None, {
  flow: ({ graph, argument, result }) => graph.watch(argument(0), (type) => graph.addTypeOf(result, type)),
});

export const dispatchTypeOf = runtimePrimitive("dispatchTypeOf");

function addApplied({ graph, argument, result, operation }: PrimitiveFlow): void {
  operation.args.forEach((_, index) => graph.expose(argument(index)));
  graph.addOpaque(result, operation.type);
}

/** Where the head is known, each parameter is followed into the family that they make. */
function addFamily(flow: PrimitiveFlow): void {
  const { graph, operation, argument, result } = flow;
  const [head, ...parameters] = operation.args;
  const declared = head.kind === "literal" && head.value instanceof T.UnionAll ? head.value : undefined;
  const body = declared && T.unwrap(declared);
  if (!declared || !(body instanceof DataType) || body.name === T.TupleName || body.name === T.TypeTypeName)
    return addApplied(flow);
  const variables = T.variablesOf(declared);
  body.parameters.forEach((parameter, index) => {
    const given = variables.indexOf(parameter as T.TypeVar);
    const place = graph.parameterOf(body.name, index);
    if (given >= 0 && given < parameters.length) graph.connect(argument(given + 1), place);
    else if (given < 0) graph.addParameter(place, T.AnyTuple, parameter);
  });
  parameters.forEach((_, index) => graph.expose(argument(index + 1)));
  graph.add(result, operation.type);
}

/** Takes a head and a list of parameters. Its result is unset where they do not fit. */
export const applyTypeToList = runtimePrimitive("tryApplyType", Effects.None, { makesTypes: true, flow: addApplied });

/** The same with the parameters one by one. */
export const applyType: Primitive = {
  name: "apply_type",
  effects: Effects.None,
  makesTypes: true,
  emit(emission) {
    const [head, ...parameters] = emission.allBoxed();
    return emission.call("tryApplyType", head, js.array(parameters));
  },
  flow(flow) {
    const { graph, operation, argument, result } = flow;
    const applyTo = (types: Type[]): boolean => {
      const values = constantsOf(operation, types);
      if (!values) return false;
      const applied = tryApplyType(values[0], values.slice(1));
      if (applied !== undefined) graph.addValue(result, applied);
      return true;
    };
    graph.combine(
      operation.args.map((_, index) => argument(index)),
      applyTo,
      () => addFamily(flow),
    );
  },
};

export const typeProblemPart = runtimePrimitive("typeProblemPart");
export const typeVariable = runtimePrimitive("makeTypeVariable");
export const unionAll = runtimePrimitive("unionAll");

/** Takes a type and a key. Its result is unset where there is no such field. */
export const fieldType = runtimePrimitive("fieldTypeOf", Effects.None, {
  flow({ graph, argument, result, operation }) {
    graph.watchInstances(argument(0), (type) => graph.addFieldTypes(result, type, operation.args[1]));
  },
});

const instancesOrSelf = (family: Type): Type => canonical(isTypeFamily(family) ? instancesOf(family) : family);

/** The variable that `match_parameter` finds in a family, in terms of the family's own variables. */
function matchOpen(family: Type, operation: Apply): T.Parameter | undefined {
  const body = T.unwrap(instancesOrSelf(family));
  if (!(body instanceof DataType) || body.name.kind === T.Kind.Abstract || body.name === T.TupleName) return undefined;
  // Each variable stands in as a type of its own below its bound, so that the match can tell them apart.
  const marks = body.free.map(
    ({ name, upper }) =>
      T.declareType(Core, name, T.Kind.Abstract, [], upper instanceof DataType && !upper.free.length ? upper : T.Any)
        .wrapper,
  );
  const marked = T.substitute(body, new Map(body.free.map((variable, index) => [variable, marks[index]])));
  const argument = isTypeFamily(family) ? T.typeType(marked) : marked;
  const found = T.matchSignature(T.tupleType([argument]), typeArgument(operation, 0))?.[numberArgument(operation, 1)];
  return body.free[marks.indexOf(found as Type)];
}

const emitMatch = (emission: Emission, args: js.Expression): js.Expression =>
  emission.call("matchArguments", emission.value(0), args);

/** Takes a signature, the index of one of its variables, and arguments that match it. */
export const matchParameter: Primitive = {
  name: "match_parameter",
  makesTypes: true,
  effects: Effects.None,
  emit: (emission) =>
    js.index(emitMatch(emission, js.array(emission.allBoxed(2))), numberArgument(emission.operation, 1)),
  flow({ graph, operation, argument, result }) {
    if (operation.args.length !== 3) return graph.connect(graph.parameters, result);
    graph.watch(argument(2), (marked) => {
      const type = canonical(marked);
      const found = T.matchSignature(T.tupleType([type]), typeArgument(operation, 0))?.[numberArgument(operation, 1)];
      if (found !== undefined) graph.addValue(result, found);
      else if (!isLeaf(type)) graph.addParameter(result, instancesOrSelf(type), matchOpen(type, operation));
    });
  },
};

/** Takes a signature and a list. */
export const matchesSignature: Primitive = {
  name: "matches",
  effects: Effects.None,
  emit: (emission) => js.binary(emitMatch(emission, emission.value(1)), "!==", js.UNDEFINED),
};
