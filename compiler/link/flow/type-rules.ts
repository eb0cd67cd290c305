/** Where values go in the primitives that make types, or take them apart, at run time. */
import { singletonOf } from "../../../runtime/layout.ts";
import { tryApplyType } from "../../../runtime/type-values.ts";
import { DataType, type Type } from "../../../runtime/types/index.ts";
import * as T from "../../../runtime/types/index.ts";
import { Core, type Value } from "../../../runtime/values.ts";
import { instancesOf } from "../../infer/intrinsics/types.ts";
import { canonical, isLeaf } from "../../ir/lattice.ts";
import { type Apply, numberArgument, typeArgument } from "../../ir/typed.ts";
import { isTypeFamily } from "./flow-graph.ts";
import type { FlowRule, PrimitiveFlow } from "./flow.ts";

/** The values of an operation's arguments, where their having these types settles them all. */
export function constantsOf(operation: Apply, types: readonly Type[]): Value[] | undefined {
  const values = operation.args.map((arg, index) => (arg.kind === "literal" ? arg.value : singletonOf(types[index])));
  return values.includes(undefined) ? undefined : (values as Value[]);
}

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

export const TYPE_FLOWS = {
  type_of: ({ graph, argument, result }) => graph.watch(argument(0), (type) => graph.addTypeOf(result, type)),
  apply_type(flow) {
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
  field_type({ graph, argument, result, operation }) {
    graph.watchInstances(argument(0), (type) => graph.addFieldTypes(result, type, operation.args[1]));
  },
  match_parameter({ graph, operation, argument, result }) {
    if (operation.args.length !== 3) return graph.connect(graph.parameters, result);
    graph.watch(argument(2), (marked) => {
      const type = canonical(marked);
      const found = T.matchSignature(T.tupleType([type]), typeArgument(operation, 0))?.[numberArgument(operation, 1)];
      if (found !== undefined) graph.addValue(result, found);
      else if (!isLeaf(type)) graph.addParameter(result, instancesOrSelf(type), matchOpen(type, operation));
    });
  },
  apply_type_to_list: addApplied,
  unknown_type: ({ graph, result }) => graph.addValue(result, T.Any),
} satisfies Record<string, FlowRule>;
