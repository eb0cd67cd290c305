/** What pointers ask of the host: places in an array's storage, other views of it, and a long tuple with one item changed. */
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

/**
 * Makes an empty `Vector{UInt64}` show an array of `Bool`s, 64 to a word with the first in the lowest bit. Packages hand
 * a `BitArray`'s chunks to methods that take nothing but such a vector, and write to it.
 */
export function showAsChunks(chunks: JuliaArray, bits: JuliaArray): null {
  const indexOf = (key: string | symbol): number => (typeof key === "string" ? Number(key) : NaN);
  const countFrom = (first: number): number => Math.min(32, bits.length - first);

  function readHalf(first: number): bigint {
    let half = 0;
    for (let bit = countFrom(first); bit-- > 0;)
      half = (half << 1) | (bits.data[bits.offset + 1 + first + bit] as number);
    return BigInt(half >>> 0);
  }

  function writeHalf(first: number, word: bigint): void {
    const half = Number(BigInt.asIntN(32, word));
    for (let bit = countFrom(first); bit-- > 0;) bits.data[bits.offset + 1 + first + bit] = (half >> bit) & 1;
  }

  chunks.offset = -1;
  chunks.end = chunks.length = Math.ceil(bits.length / 64);
  chunks.data = new Proxy(new Array<bigint>(chunks.length), {
    has: () => true,
    get(target, key) {
      const first = 64 * indexOf(key);
      return first >= 0 ? readHalf(first) | (readHalf(first + 32) << 32n) : Reflect.get(target, key);
    },
    set(_, key, word: bigint) {
      writeHalf(64 * indexOf(key), word);
      writeHalf(64 * indexOf(key) + 32, word >> 32n);
      return true;
    },
  });
  return null;
}
