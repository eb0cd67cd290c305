/** Calls through the method tables. What a call reaches is remembered in a trie, by the types of its arguments. */
import { running } from "../dispatch.ts";
import { singletonOf } from "../layout.ts";
import { functionNamed } from "../type-values.ts";
import { concreteTuple, DataTypeType, rewrap, tupleType, UnionAllType, unwrap } from "../types/construct.ts";
import { BottomType, UnionTypeType } from "../types/construct.ts";
import type { DataType, Type } from "../types/model.ts";
import { isSubtype } from "../types/subtype.ts";
import { dispatchTypeOf, typeOf } from "../types/type-of.ts";
import type { Module, Value } from "../values.ts";
import {
  addMethods,
  matchingMethods,
  mostSpecific,
  Origin,
  type Target,
  targetFor,
  type WrittenMethod,
} from "./method-tables.ts";

/** Each throws the `MethodError` for a callee and its arguments. */
type Failure = (call: Value[]) => never;

let failures: [noMethod: Failure, ambiguous: Failure];

export function useCallFailures(noMethod: Failure, ambiguous: Failure): void {
  failures = [noMethod, ambiguous];
}

/** The calls whose first arguments have some types. */
class CallCache {
  target!: Target;
  /** The worlds in which `target` is right: none, so far. */
  first = 1;
  last = 0;
  /** Most calls have the types of the one before. */
  recentKey = 0.5;
  recent: CallCache = this;
  children: Map<number, CallCache> | undefined = undefined;
}

/** A longer call comes of a splat, and is unlikely to be made again. */
const MOST_CACHED_ARGUMENTS = 32;

const allCalls = /* @__PURE__ */ new CallCache();

function keyOf(value: Value): number {
  const type = typeOf(value);
  if (type === DataTypeType) return ~(value as DataType).id;
  return type === UnionAllType || type === UnionTypeType || type === BottomType ? dispatchTypeOf(value).id : type.id;
}

function narrowed(cache: CallCache, argument: Value): CallCache {
  const key = keyOf(argument);
  if (key === cache.recentKey) return cache.recent;
  const children = (cache.children ??= new Map());
  let child = children.get(key);
  if (!child) children.set(key, (child = new CallCache()));
  cache.recentKey = key;
  return (cache.recent = child);
}

function resolve(cache: CallCache, call: Value[]): void {
  const types = concreteTuple(call.map(dispatchTypeOf));
  const worlds = { first: 0, last: Infinity };
  const matches = matchingMethods(types, worlds);
  const specialised = matches.find(({ origin }) => origin === Origin.Specialised);
  const best = specialised ? [specialised] : mostSpecific(matches);
  if (best.length !== 1) failures[best.length ? 1 : 0](call);
  cache.target = targetFor(best[0], types);
  cache.first = worlds.first;
  cache.last = Math.min(worlds.last, 2 ** 30 - 1);
}

function targetOf(cache: CallCache, callee: Value, args: Value[]): Target {
  if (args.length > MOST_CACHED_ARGUMENTS) cache = new CallCache();
  else for (let index = 0; index < args.length; index++) cache = narrowed(cache, args[index]);
  const { world } = running;
  if (world < cache.first || world > cache.last) resolve(cache, [callee, ...args]);
  return cache.target;
}

export const callValue = (callee: Value, ...args: Value[]): Value =>
  targetOf(narrowed(allCalls, callee), callee, args).apply(callee, args);

/** Files the methods of a named function, and gives what calls it. */
export function genericFunction(module: Module, name: string, methods: WrittenMethod[]): (...args: Value[]) => Value {
  const type = functionNamed(module, name).wrapper;
  addMethods(type, methods);
  let callee: Value;
  let cache: CallCache | undefined;
  return (...args) => {
    cache ??= narrowed(allCalls, (callee = singletonOf(type) as Value));
    return targetOf(cache, callee, args).apply(callee, args);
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
