/** The intrinsics that call functions, or ask what a call would do. */
import {
  Any,
  Bool,
  Bottom,
  DataType,
  isSubtype,
  membersOf,
  ModuleType,
  rewrap,
  tupleType,
  type Type,
  TypeTypeName,
  unwrap,
  Vararg,
} from "../../../runtime/types/index.ts";
import { symbol } from "../../../runtime/values.ts";
import { ANY, type Fact, factOf, isLeaf, join, NEVER, storedType } from "../../ir/lattice.ts";
import { Variable } from "../../ir/typed.ts";
import { parametersOf } from "../../program/method.ts";
import { Builder, constant, holding, type Known } from "../builder.ts";
import { failCall, invokeMethod, lookup } from "../calls.ts";
import { inferSpreadCall, listOf, withLeading } from "../splats.ts";
import { intrinsicOf } from "./index.ts";
import { setModuleMember } from "./modules.ts";
import { makeTuple } from "./objects.ts";
import { taking, typeConstant } from "./rule.ts";
import { reflectAtRunTime, reflectRule } from "./reflection.ts";
import { requireType } from "./types.ts";

/** Infers a call, and keeps none of its code. */
export function resultOfCall({ engine, world, validity }: Builder, facts: readonly Fact[]): Fact {
  const args = facts.map((fact) => holding(fact, new Variable(fact.type)));
  return new Builder(engine, world, validity).call(args).fact;
}

function returnTypeRule(builder: Builder, callee: Known, signature: Known): Known {
  const types = typeConstant(signature);
  const unknown = (): Known => builder.apply("unknown_type", [], TypeTypeName.wrapper);
  if (!types || !isLeaf(callee.fact.type)) return unknown();
  let result = NEVER;
  const settled = builder.engine.withoutGuesses(() => {
    for (const member of membersOf(types)) {
      const body = unwrap(member);
      if (!(body instanceof DataType) || body.parameters.at(-1) instanceof Vararg) return void (result = ANY);
      const facts = body.parameters.map((type) => factOf(rewrap(type as Type, member)));
      result = join(result, resultOfCall(builder, [factOf(callee.fact.type), ...facts]));
    }
  });
  // A result that rests on a guess at a recursive call's would not only grow as the guess does.
  if (!settled) return unknown();
  return constant(storedResult(result.type));
}

/** Julia says `DataType` for a function that returns one of several types. */
const storedResult = (type: Type): Type => (isLeaf(type) || type === Bottom ? type : storedType(type));

function invokeRule(builder: Builder, callee: Known, signature: Known, ...args: Known[]): Known | undefined {
  const declared = typeConstant(signature);
  if (!declared || !isLeaf(callee.fact.type)) return undefined;
  const types = rewrap(tupleType([callee.fact.type, ...parametersOf(declared)]), declared);
  const given = tupleType([callee, ...args].map((arg) => arg.fact.type));
  if (!isSubtype(given, types)) {
    if (!args.every((arg) => isLeaf(arg.fact.type))) return undefined;
    return requireType(builder, makeTuple(builder, args), constant(Bottom), "invoke");
  }
  const match = lookup(builder, types)?.find(({ covers }) => covers);
  if (!match) return failCall(builder, "throw_no_method", [callee, ...args]);
  return invokeMethod(builder, match.method, [callee, ...args], false);
}

function hasMethodRule(builder: Builder, signature: Known): Known | undefined {
  const types = typeConstant(signature);
  if (!types) return undefined;
  const callee = types === Bottom ? undefined : factOf(rewrap(parametersOf(types)[0] as Type, types)).value;
  if (types === Bottom || intrinsicOf(callee)) return constant(types !== Bottom);
  const match = lookup(builder, types)?.find(({ covers }) => covers);
  const ambiguous = match?.ambiguities.some((other) => isSubtype(types, other.signature));
  return constant(match !== undefined && !ambiguous);
}

/** A closed program defines nothing as it runs, so its latest world is the one that is running. */
function invokeLatestRule(builder: Builder, leading: readonly Known[], list?: Known): Known {
  if (builder.engine.closedWorld) return list ? inferSpreadCall(builder, leading, list) : builder.call(leading);
  return builder.apply("invoke_latest", [list ? withLeading(builder, leading, list) : listOf(builder, leading)], Any);
}

export const callingIntrinsics = () => ({
  invoke: taking(2, Infinity, invokeRule),
  invokelatest: taking(1, Infinity, (builder, ...args) => invokeLatestRule(builder, args), {
    inferSpread: (builder, leading, list) => (leading.length ? invokeLatestRule(builder, leading, list) : undefined),
  }),
  call_early: taking(1, Infinity, (builder, ...args) => {
    const { closedWorld, host } = builder.engine;
    const values = args.flatMap(({ fact }) => (fact.value === undefined ? [] : [fact.value]));
    return closedWorld && values.length === args.length
      ? constant(host.callNow(values))
      : invokeLatestRule(builder, args);
  }),
  return_type: taking(2, 2, returnTypeRule),
  has_method: taking(1, 1, hasMethodRule, {
    result: Bool,
    inferGeneric: (builder, args) =>
      builder.narrow(builder.apply("reflect", [constant(symbol("has_method")), ...args], Any), Bool),
  }),
  reflect: taking(2, Infinity, reflectRule, { inferGeneric: reflectAtRunTime }),
  same_method: taking(2, 2, (builder, ...signatures) => {
    const [a, b] = signatures.map((signature) => {
      const types = typeConstant(signature);
      const matches = types && types !== Bottom ? lookup(builder, types, 1) : undefined;
      return matches?.length === 1 && matches[0].covers ? matches[0].method : undefined;
    });
    if (signatures.every(typeConstant)) return constant(a !== undefined && a === b);
    return builder.apply("unknown_truth", [], Bool);
  }),
  "setglobal!": taking(3, 4, (builder, module, key, value) =>
    setModuleMember(builder, requireType(builder, module, constant(ModuleType), "setglobal!"), key, value),
  ),
});
