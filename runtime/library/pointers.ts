/** What pointers ask of the host: where an array lies in its storage, and a long tuple with one item changed. */
import { getField, setField } from "../objects.ts";
import type { JuliaArray, Tagged, Value } from "../values.ts";
import { serialOf } from "./hashing.ts";

/** Arrays that share their elements have one number. */
export const serialOfStorage = (array: JuliaArray): number => serialOf(array.aliases?.[0] ?? array);

/** How many elements lie before its first in the storage that it shares. */
export const placeInStorage = (array: JuliaArray): number => (array.aliases ? array.offset + 1 : 0);

/** Makes a vector that was just made by `reshape` show only `length` elements, after the first `skipped`. */
export function narrowAlias(alias: JuliaArray, skipped: number, length: number): null {
  alias.offset += skipped;
  alias.length = length;
  alias.end = alias.offset + 1 + length;
  return null;
}

/** The new item comes in a tuple of its own, so that it may be of any type. */
export function withItem(tuple: Tagged, index: number, item: Tagged): Tagged {
  const copy: Tagged = Object.assign(Object.create(Object.getPrototypeOf(tuple)), tuple);
  setField(copy, index - 1, getField(item, 0) as Value);
  return copy;
}
