/** Decides how much an instance is told of its arguments: their declared types, their own types, or their values. */
import { Bottom, isType, matchSignature, TupleName, tupleType, type Type } from "../../runtime/types/index.ts";
import { Sym } from "../../runtime/values.ts";
import { limitDepth } from "../ir/growth.ts";
import { type Instance, Progress } from "../ir/instance.ts";
import { type Fact, factOf, includes, isLeaf, isRefined, meet } from "../ir/lattice.ts";
import { Effects } from "../ir/typed.ts";
import { sizeOf } from "../ir/walk-typed.ts";
import { argumentTypes, type Method } from "../program/method.ts";
import type { Builder, Known } from "./builder.ts";
import { surveyOf } from "./survey.ts";

/** In lowered statements. */
const MOST_SIZE_FOR_CONSTANTS = 60;
/** An instance for constants that is this much of the general one's size, or less, is worth having. */
const WORTHWHILE_SHARE = 0.6;

/** The declared type of an argument that is marked `@nospecialize`. */
export function unspecializedType(method: Method, index: number): Type | undefined {
  const { unspecialized, vararg, parameterCount } = method.content.code;
  const marked = unspecialized?.includes(index) && !(vararg && index >= parameterCount - 1);
  return marked ? argumentTypes(method.signature, index + 1)[index] : undefined;
}

/** Whether a method is small enough to be inferred again for constant arguments. */
export function takesConstants({ content: { code, generated } }: Method): boolean {
  const { loops, size } = surveyOf(code);
  return (
    !generated && !loops && code.inline !== "never" && (size <= MOST_SIZE_FOR_CONSTANTS || code.inline === "always")
  );
}

/** Whether a method gains too little from knowing the types of its arguments to be worth a dynamic call. */
export function servesAsItIs(builder: Builder, method: Method, args: readonly Known[]): boolean {
  const { code, generated } = method.content;
  if (generated) return false;
  const last = code.parameterCount - 1;
  const open = (arg: Known, index: number): boolean =>
    !isLeaf(arg.fact.type) && !code.unspecialized?.includes(Math.min(index, last));
  if (!args.some(open)) return true;
  const { loops, staticParameters } = surveyOf(code);
  if (loops) return false;
  const types = args.map((arg) => arg.fact.type);
  const known = staticParameters.size ? matchSignature(tupleType(types), method.signature) : [];
  if (![...staticParameters].every((index) => known?.[index] !== undefined)) return false;
  // One dynamic call of it keeps its arguments' types together, where several within it would have to mix them.
  const facts = args.map(({ fact }, index) => (fact.value instanceof Sym ? fact : factOf(limitDepth(types[index]))));
  return builder.engine.calleeInstance(builder, method, facts, false)?.needsTypes === false;
}

/**
 * Whether the result of a dynamic call is worth inferring. That walks its methods for abstract types, which leads on
 * through much of the library, and seldom tells anything once the library's code waits on another dynamic call.
 */
export const wantsDynamicResult = ({ discarding, isLibrary, needsTypes }: Builder): boolean =>
  !discarding && !(isLibrary && needsTypes);

/** The instance for the arguments' types, or one for their constant values where that is better. */
export function chooseInstance(
  builder: Builder,
  method: Method,
  args: readonly Known[],
  rest: boolean,
): Instance | undefined {
  const { engine } = builder;
  const { code } = method.content;
  // Julia infers through `@nospecialize`, and a user's computation on types counts on that.
  const declared = ({ value }: Fact, index: number): Type | undefined =>
    !method.library && isType(value) ? undefined : unspecializedType(method, index);
  const general = args.map(({ fact }, index) => factOf(declared(fact, index) ?? limitDepth(fact.type)));
  const facts = args.map(({ fact }, index) => (fact.type === general[index].type ? fact : general[index]));
  const wanted = takesConstants(method) && facts.some(isRefined) && !engine.isRunning(method, general);
  // A name selects what the method does, as in `getproperty`, so the general instance would be wasted.
  if (wanted && facts.some((fact) => fact.value instanceof Sym))
    return engine.calleeInstance(builder, method, facts, rest);

  const instance = engine.calleeInstance(builder, method, general, rest);
  if (!wanted || instance?.progress !== Progress.Done || instance.recursive) return instance;
  const { result, effects } = instance;
  if (result.type === Bottom || (result.value !== undefined && !(effects & Effects.Observable))) return instance;
  const size = sizeOf(instance.code.body);
  const folds = facts.every((fact) => fact.value !== undefined) && !(effects & Effects.Writes);
  const informs = (fact: Fact): boolean =>
    isRefined(fact) && (typeof fact.value !== "string" || code.inline === "always" || instance.wantsConstants);
  const plain =
    isLeaf(result.type) && result.type.name !== TupleName && !instance.wantsConstants && code.inline !== "always";
  if (!folds && (!facts.some(informs) || (plain && (size <= 2 || effects & Effects.Writes)))) return instance;

  const special = engine.calleeInstance(builder, method, facts, rest);
  if (special?.progress !== Progress.Done) return instance;
  const sharper = !includes(special.result, result) && meet(special.result, result.type) === special.result;
  const settles = (instance.needsTypes && !special.needsTypes) || (instance.wantsConstants && !special.wantsConstants);
  return sharper || settles || sizeOf(special.code.body) <= WORTHWHILE_SHARE * size ? special : instance;
}
