/** Arrays, maps, sets and plain objects at the border. */
import { decodeUtf8 } from "../../utf8.ts";

type Plain = Record<string, unknown>;

export function isPlainObject(value: unknown): value is Plain {
  if (typeof value !== "object" || !value) return false;
  const prototype = Object.getPrototypeOf(value);
  return !prototype || !Object.getPrototypeOf(prototype);
}

export const hasTag = (value: unknown, tag: string): boolean =>
  Object.prototype.toString.call(value) === `[object ${tag}]`;

/** A key whose value is `undefined` counts as left out. */
const definedKeys = (object: Plain): string[] => Object.keys(object).filter((key) => object[key] !== undefined);

export const ownValue = (object: Plain, key: string): unknown =>
  Object.hasOwn(object, decodeUtf8(key)) ? object[decodeUtf8(key)] : undefined;

export const keysOf = (source: Plain | Map<unknown, unknown>): unknown[] =>
  isPlainObject(source) ? definedKeys(source) : [...source.keys()];

export const valuesOf = (source: Plain | Map<unknown, unknown> | Set<unknown>): unknown[] =>
  isPlainObject(source) ? definedKeys(source).map((key) => source[key]) : [...source.values()];

export const newList = (): unknown[] => [];
export const newObject = (): Plain => ({});
export const newMap = (): Map<unknown, unknown> => new Map();
export const setOf = (items: unknown[]): Set<unknown> => new Set(items);

export function listPush(list: unknown[], item: unknown): void {
  list.push(item);
}

export function mapSet(map: Map<unknown, unknown>, key: unknown, value: unknown): void {
  map.set(key, value);
}

/** Defined rather than assigned, so that `__proto__` is a key like any other. */
export function objectSet(object: Plain, key: string, value: unknown): void {
  Object.defineProperty(object, decodeUtf8(key), { value, enumerable: true, writable: true, configurable: true });
}
