/**
 * Decides how a call finds its method.
 *
 *   one method matches     ==>   a direct call of its instance
 *   a few do               ==>   a test of the argument types, then a direct call in each branch
 *   otherwise              ==>   a dynamic call, which the linker resolves
 */
import { Any, matchSignature, Nothing, tupleType, type Type, unionOf, UnionType } from "../../runtime/types/index.ts";
import { limitDepth } from "../ir/growth.ts";
import { type Instance, Progress } from "../ir/instance.ts";
import { ANY, type Fact, factOf, isLeaf, join, NEVER } from "../ir/lattice.ts";
import type { Match } from "../program/methods.ts";
import { argumentTypes, type Method } from "../program/method.ts";
import { type Builder, constant, type Known, testing } from "./builder.ts";
import { intrinsicOf } from "./intrinsics/index.ts";
import { makeTuple } from "./intrinsics/objects.ts";
import { testType } from "./intrinsics/types.ts";
import { chooseInstance, servesAsItIs, wantsDynamicResult } from "./specialising.ts";
import { inferSpreadCall, listOf, MOST_ARGUMENTS } from "./splats.ts";
import { surveyOf } from "./survey.ts";

/** Up to this many combinations of union members are split before the methods are even looked at. */
const FEW_SPLITS = 4;
const MOST_SPLITS = 9;
const MOST_SWITCHED_METHODS = 6;
/** With more methods than this, a dynamic call's result is not worth inferring. */
const MOST_INFERRED_METHODS = 3;

export function inferCall(builder: Builder, args: readonly Known[]): Known {
  const intrinsic = intrinsicOf(args[0].fact.value);
  if (intrinsic)
    return (
      intrinsic.infer(builder, args.slice(1)) ??
      splitUnions(builder, args) ??
      dispatch(builder, args, factOf(intrinsic.result ?? Any))
    );
  if (builder.isShallow) return dispatch(builder, args, ANY);
  if (args.length > MOST_ARGUMENTS) return inferSpreadCall(builder, args.slice(0, 4), listOf(builder, args.slice(4)));

  const types = tupleType(args.map((arg) => arg.fact.type));
  if (args.every((arg) => isLeaf(arg.fact.type))) {
    const [match] = lookup(builder, types) ?? [];
    if (match && !match.ambiguities.length) return invokeMethod(builder, match.method, args, false);
    // One member of a union may well be ruled out by something that inference does not see.
    if (!builder.splitting) builder.apply("unmatched_call", [constant(types), constant(match !== undefined)], Nothing);
    return failCall(builder, match ? "throw_ambiguous" : "throw_no_method", args);
  }
  const few = countSplits(args) <= FEW_SPLITS ? splitUnions(builder, args) : undefined;
  if (few) return few;
  const matches = lookup(builder, types, MOST_SWITCHED_METHODS);
  if (matches?.length === 1 && matches[0].covers && servesAsItIs(builder, matches[0].method, args)) {
    return invokeMethod(builder, matches[0].method, args, false);
  }
  return (
    splitUnions(builder, args) ??
    (matches && switchOnMethods(builder, matches, args)) ??
    dispatch(builder, args, resultOfAny(builder, matches, args.length))
  );
}

/** A call whose speed does not matter: one instance of the method serves all its callers. */
export function callUnspecialized(builder: Builder, args: readonly Known[]): Known {
  const [match] = lookup(builder, tupleType(args.map((arg) => arg.fact.type))) ?? [];
  const facts = match?.covers ? argumentTypes(match.method.signature, args.length).map(factOf) : undefined;
  const instance = facts && builder.engine.calleeInstance(builder, match.method, facts, false);
  return instance ? invoke(builder, instance, args) : inferCall(builder, args);
}

export function lookup(builder: Builder, types: Type, most?: number): Match[] | undefined {
  const { matches, validity } = builder.engine.program.methods.lookup(types, builder.world, most);
  builder.validity.relyOn(validity);
  return matches;
}

export const failCall = (builder: Builder, thrower: string, args: readonly Known[]): Known =>
  builder.throwVia(thrower, args[0], makeTuple(builder, args.slice(1)));

export const dispatch = (builder: Builder, args: readonly Known[], result: Fact, spread = false): Known =>
  builder.emit({ kind: "dispatch", args: args.map((arg) => arg.atom), type: result.type, spread }, result);

const countSplits = (args: readonly Known[]): number =>
  args.reduce((count, { fact }) => count * (fact.type instanceof UnionType ? fact.type.members.length : 1), 1);

/** Runs `then` on a value of union type once for each member. */
export function forEachMember(builder: Builder, value: Known, then: (narrowed: Known) => Known): Known {
  const { members } = value.fact.type as UnionType;
  let remaining = value;
  const cases = members.map((member, index) => ({
    test: () => {
      const test = index === members.length - 1 ? constant(true) : testType(builder, remaining, member);
      remaining = { ...value, fact: { type: unionOf(members.slice(index + 1)) } };
      return test;
    },
    then: () => then(builder.assume(value, factOf(member))),
  }));
  builder.splitting++;
  const result = builder.choose(cases, () => builder.stop());
  builder.splitting--;
  return result;
}

function splitUnions(builder: Builder, args: readonly Known[]): Known | undefined {
  const index = args.findIndex((arg) => arg.fact.type instanceof UnionType);
  if (index < 0 || countSplits(args) > MOST_SPLITS) return undefined;
  const subject = args[index];
  const outcomes: [Fact, Fact][] = [];
  const result = forEachMember(builder, subject, (narrowed) => {
    const known = builder.call(args.map((arg) => (arg.atom === subject.atom ? narrowed : arg)));
    outcomes.push([narrowed.fact, known.fact]);
    return known;
  });
  // A call such as `isnothing(x)` is constant for each member, and so tells them apart.
  if (!outcomes.some(([, outcome]) => typeof outcome.value === "boolean")) return result;
  const unless = (value: boolean): Fact =>
    outcomes.reduce((all, [member, outcome]) => (outcome.value === value ? all : join(all, member)), NEVER);
  return testing(result, subject, unless(false), unless(true));
}

function switchOnMethods(builder: Builder, matches: Match[], args: readonly Known[]): Known | undefined {
  const narrowed = matches.map((match) => argumentTypes(match.types, args.length));
  const settled = (types: Type[]): boolean =>
    types.every((type, index) => isLeaf(type) || type === args[index].fact.type);
  if (!matches.every((match, index) => !match.ambiguities.length && settled(narrowed[index]))) return undefined;
  // Testing each argument must decide each method: it does not for `f(::T, ::T)`.
  const decided = (match: Match, types: Type[]): boolean =>
    matchSignature(tupleType(types), match.method.signature) !== undefined &&
    (types.every(isLeaf) ||
      servesAsItIs(
        builder,
        match.method,
        types.map((type) => ({ ...args[0], fact: { type } })),
      ));
  if (!matches.every((match, index) => decided(match, narrowed[index]))) return undefined;
  // A closed program's dynamic call is faster than a long chain of tests, and links only what it can reach.
  if (builder.engine.closedWorld && matches.length > 2 && narrowed.every((types) => types.every(isLeaf))) {
    return dispatch(builder, args, resultOfAny(builder, matches, args.length, MOST_SWITCHED_METHODS));
  }
  const cases = matches.map((match, which) => ({
    test: () => builder.all(args.map((arg, index) => () => testType(builder, arg, narrowed[which][index]))),
    then: () => {
      const known = args.map((arg, index) => builder.narrow(arg, narrowed[which][index]));
      return invokeMethod(builder, match.method, known, false);
    },
  }));
  return builder.choose(cases, () => failCall(builder, "throw_no_method", args));
}

/** What a call can give, whichever of `matches` it reaches. */
function resultOfAny(
  builder: Builder,
  matches: Match[] | undefined,
  count: number,
  most = MOST_INFERRED_METHODS,
): Fact {
  if (!matches || matches.length > most || !wantsDynamicResult(builder)) return ANY;
  let result = NEVER;
  for (const { method, types } of matches) {
    if (method.content.generated) return ANY;
    const facts = argumentTypes(types, count).map((type) => factOf(limitDepth(type)));
    if (method.library && surveyOf(method.content.code).loops && !facts.every(({ type }) => isLeaf(type))) return ANY;
    result = join(result, builder.engine.calleeInstance(builder, method, facts, false)?.result ?? ANY);
    if (result.type === Any) break;
  }
  return factOf(result.type);
}

export function invokeMethod(builder: Builder, method: Method, args: readonly Known[], rest: boolean): Known {
  if (!builder.reachable) return builder.stop();
  const instance = chooseInstance(builder, method, args, rest);
  if (!instance) return dispatch(builder, args, ANY);
  const fixed = instance.args.length - 1;
  return invoke(
    builder,
    instance,
    instance.rest && !rest ? [...args.slice(0, fixed), makeTuple(builder, args.slice(fixed))] : args,
  );
}

export function invoke(builder: Builder, instance: Instance, args: readonly Known[]): Known {
  const { result, test } = instance;
  // A method that only hands back an argument keeps all that is known of it, such as its value.
  const [only, ...more] = instance.progress === Progress.Done ? instance.code.body : [];
  const returned =
    only?.kind === "return" && !more.length ? args[instance.code.parameters.indexOf(only.value)] : undefined;
  if (returned?.fact.value !== undefined && result.value === undefined) return constant(returned.fact.value);
  const atoms = args.map((arg) => arg.atom);
  const known = builder.emit(
    { kind: "invoke", instance, args: atoms, type: result.type, inbounds: builder.inbounds },
    result,
  );
  return test && instance.progress === Progress.Done
    ? testing(known, args[test.index], test.then, test.otherwise)
    : known;
}
