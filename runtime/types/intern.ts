/** Finds the one place where all spellings of a closed type meet. Keys are held weakly, so builds leave no trace. */
import { Box, type Tagged } from "../values.ts";
import { DataType, type Parameter, TypeVar, UnionAll, UnionType, Vararg } from "./model.ts";

export interface Trie {
  objects?: WeakMap<object, Trie>;
  plain?: Map<unknown, Trie>;
  value?: DataType | UnionType | UnionAll;
}

export function child(node: Trie, key: unknown): Trie {
  const edges = (typeof key === "object" && key ? (node.objects ??= new WeakMap()) : (node.plain ??= new Map())) as Map<
    unknown,
    Trie
  >;
  let next = edges.get(key);
  if (!next) edges.set(key, (next = { objects: undefined, plain: undefined, value: undefined }));
  return next;
}

const unionAlls: Trie = {};

/** The first `UnionAll` seen that differs from the closed `type` in the names of its variables alone. */
export function representative(type: UnionAll): UnionAll {
  return (child(unionAlls, type).value ??= spell(child(unionAlls, "where"), type, []).value ??= type) as UnionAll;
}

function spell(node: Trie, type: UnionAll, bound: TypeVar[]): Trie {
  const { variable, body } = type;
  return descend(descend(descend(node, variable.lower, bound), variable.upper, bound), body, [...bound, variable]);
}

/** Follows `key` from `node`. A variable of `bound` counts by its position there. */
export function descend(node: Trie, key: Parameter | undefined, bound: TypeVar[]): Trie {
  if (typeof key !== "object" || !key) return child(node, Object.is(key, -0) ? "-0" : key);
  if (key instanceof DataType) {
    return key.free.length ? descendAll(child(node, key.name), key.parameters, bound) : child(node, key);
  }
  if (key instanceof UnionType) {
    return key.free.length ? descendAll(child(node, "union"), key.members, bound) : child(node, key);
  }
  if (key instanceof UnionAll) {
    return key.free.length ? spell(child(node, "where"), key, bound) : child(node, representative(key));
  }
  if (key instanceof TypeVar) return child(child(node, "variable"), bound.lastIndexOf(key));
  if (key instanceof Vararg) return descend(descend(child(node, "vararg"), key.element, bound), key.count, bound);
  if ("$type" in key) return descendAll(child(child(node, "value"), key.$type), slotsOf(key), bound);
  return child(node, key);
}

function descendAll(node: Trie, keys: readonly Parameter[], bound: TypeVar[]): Trie {
  node = child(node, keys.length);
  for (const key of keys) node = descend(node, key, bound);
  return node;
}

/** What tells one immutable value from another of its type. */
export function slotsOf(value: Tagged): Parameter[] {
  if (value instanceof Box) return [value.value];
  return Object.entries(value).flatMap(([name, slot]) => (name === "$type" ? [] : [slot as Parameter]));
}

/** `===` on the values that may be parameters. */
export function sameValue(a: Parameter, b: Parameter): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (!("$type" in a && "$type" in b) || a.$type !== b.$type) return false;
  const others = slotsOf(b);
  return slotsOf(a).every((slot, i) => sameValue(slot, others[i]));
}
