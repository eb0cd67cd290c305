/** Calls through the method tables. What a call reaches is remembered in a trie, by the types of its arguments. */
import { running } from "../dispatch.ts";
import { singletonOf } from "../layout.ts";
import { functionNamed } from "../type-values.ts";
import { concreteTuple, rewrap, tupleType, unwrap } from "../types/construct.ts";
import type { DataType, Type } from "../types/model.ts";
import { isSubtype } from "../types/subtype.ts";
import { dispatchTypeOf } from "../types/type-of.ts";
import type { Module, Value } from "../values.ts";
import {
  addMethods,
  matchingMethods,
  mostSpecific,
  type Target,
  targetFor,
  type Worlds,
  type WrittenMethod,
} from "./method-tables.ts";
import { dispatchKey, TypeTrie } from "./type-trie.ts";

/** Each throws the `MethodError` for a callee and its arguments. */
type Failure = (call: Value[]) => never;

let failures: [noMethod: Failure, ambiguous: Failure];

export function useCallFailures(noMethod: Failure, ambiguous: Failure): void {
  failures = [noMethod, ambiguous];
}

/** What the calls with arguments of some types reach, and in which worlds. */
interface Resolution extends Worlds {
  readonly target: Target;
}

type Calls = TypeTrie<Resolution>;

/** A longer call comes of a splat, and is unlikely to be made again. */
const MOST_CACHED_ARGUMENTS = 32;

/** The last world that V8 holds as a small integer. */
const LAST_WORLD = 0x3fffffff;

const allCalls: Calls = /* @__PURE__ */ new TypeTrie();

function resolve(call: Value[]): Resolution {
  const types = concreteTuple(call.map(dispatchTypeOf));
  const worlds = { first: 0, last: LAST_WORLD };
  const matches = matchingMethods(types, worlds);
  const specialised = matches.find(({ isSpecialised }) => isSpecialised);
  const best = specialised ? [specialised] : mostSpecific(matches);
  if (best.length !== 1) failures[best.length ? 1 : 0](call);
  return { first: worlds.first, last: worlds.last, target: targetFor(best[0], types) };
}

const isCurrent = (known: Resolution | undefined): known is Resolution =>
  known !== undefined && known.first <= running.world && running.world <= known.last;

function callAny(calls: Calls, callee: Value, args: Value[]): Value {
  if (args.length > MOST_CACHED_ARGUMENTS) return resolve([callee, ...args]).target.apply(callee, args);
  for (let index = 0; index < args.length; index++) calls = calls.step(dispatchKey(args[index]));
  return (isCurrent(calls.item) ? calls.item : (calls.item = resolve([callee, ...args]))).target.apply(callee, args);
}

// Most calls have up to three arguments, and these make no array of them.

function callOne(calls: Calls, callee: Value, a: Value): Value {
  const known = calls.step(dispatchKey(a)).item;
  return isCurrent(known) ? known.target.call(callee, a) : callAny(calls, callee, [a]);
}

function callTwo(calls: Calls, callee: Value, a: Value, b: Value): Value {
  const known = calls.step(dispatchKey(a)).step(dispatchKey(b)).item;
  return isCurrent(known) ? known.target.call(callee, a, b) : callAny(calls, callee, [a, b]);
}

function callThree(calls: Calls, callee: Value, a: Value, b: Value, c: Value): Value {
  const known = calls.step(dispatchKey(a)).step(dispatchKey(b)).step(dispatchKey(c)).item;
  return isCurrent(known) ? known.target.call(callee, a, b, c) : callAny(calls, callee, [a, b, c]);
}

function listFrom(args: IArguments, first: number): Value[] {
  const list: Value[] = [];
  for (let index = first; index < args.length; index++) list.push(args[index]);
  return list;
}

/* eslint-disable prefer-rest-params */

export const callValue = function (callee: Value, a: Value, b: Value, c: Value): Value {
  const calls = allCalls.step(dispatchKey(callee));
  if (arguments.length === 2) return callOne(calls, callee, a);
  if (arguments.length === 3) return callTwo(calls, callee, a, b);
  return arguments.length === 4 ? callThree(calls, callee, a, b, c) : callAny(calls, callee, listFrom(arguments, 1));
} as (callee: Value, ...args: Value[]) => Value;

/** Files the methods of a named function, and gives what calls it. */
export function genericFunction(module: Module, name: string, methods: WrittenMethod[]): (...args: Value[]) => Value {
  const type = functionNamed(module, name);
  const [callee, calls] = [singletonOf(type) as Value, allCalls.step(type.id)];
  addMethods(type, methods);
  return function (a: Value, b: Value, c: Value) {
    if (arguments.length === 1) return callOne(calls, callee, a);
    if (arguments.length === 2) return callTwo(calls, callee, a, b);
    return arguments.length === 3 ? callThree(calls, callee, a, b, c) : callAny(calls, callee, listFrom(arguments, 0));
  };
}

/** Julia's `invoke`. */
export function boxedInvoke(callee: Value, declared: Type, ...args: Value[]): Value {
  const types = rewrap(tupleType([dispatchTypeOf(callee), ...(unwrap(declared) as DataType).parameters]), declared);
  const given = concreteTuple([callee, ...args].map(dispatchTypeOf));
  const [method] = isSubtype(given, types) ? mostSpecific(matchingMethods(types)) : [];
  return method ? targetFor(method, given).apply(callee, args) : failures[0]([callee, ...args]);
}

const methodFor = (types: Type) => {
  const [method, ambiguity] = (unwrap(types) as DataType).parameters ? mostSpecific(matchingMethods(types)) : [];
  return ambiguity ? undefined : method;
};

export const boxedHasMethod = (types: Type): boolean => methodFor(types) !== undefined;

export const boxedSameMethod = (a: Type, b: Type): boolean => boxedHasMethod(a) && methodFor(a) === methodFor(b);
