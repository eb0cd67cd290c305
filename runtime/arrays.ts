/** The storage of `Array`: making, growing, copying and sharing it. */
import { initialValue, needsBox } from "./layout.ts";
import { box, unbox } from "./objects.ts";
import * as T from "./types/builtin.ts";
import type { DataType, Type } from "./types/model.ts";
import { JuliaArray, type Raw, type Storage, type Value } from "./values.ts";

export type StorageClass = new (length: number) => Storage;

interface TypedStorage extends Storage {
  set(source: Storage, at?: number): void;
  subarray(start: number, end: number): TypedStorage;
  copyWithin(to: number, start: number, end: number): void;
}

const elementTypeOf = (array: JuliaArray): Type => array.$type.parameters[0] as Type;

/** The typed array for an element type. An `Int64` array starts narrow: see `widen`. A `Bool` is 0 or 1. */
export function storageClassOf(element: Type): StorageClass | undefined {
  if (element === T.Float64) return Float64Array;
  if (element === T.Int64 || element === T.Int32) return Int32Array;
  if (element === T.Bool || element === T.UInt8) return Uint8Array;
  if (element === T.Char || element === T.UInt32) return Uint32Array;
  if (element === T.Float32 || element === T.Float16) return Float32Array;
  if (element === T.Int8) return Int8Array;
  if (element === T.Int16) return Int16Array;
  if (element === T.UInt16) return Uint16Array;
  return element === T.UInt64 ? BigUint64Array : undefined;
}

export const plainStorage = (length: number, initial: Raw | undefined): Storage => new Array(length).fill(initial);

/** Moves an `Int64` array, and those that share its memory, to storage that holds any `Int64`. */
export function widen(array: JuliaArray): Storage {
  const narrow = array.data;
  if (!Array.isArray(narrow)) {
    const wide: Raw[] = [];
    const end = array.aliases ? narrow.length : array.offset + 1 + array.length;
    for (let index = 0; index < end; index++) wide.push(narrow[index] as number);
    for (const alias of array.aliases ?? [array]) if (alias.data === narrow) alias.data = wide;
    array.data = wide;
  }
  return array.data;
}

export function storeWide(array: JuliaArray, index: number, value: Raw): void {
  widen(array)[index + array.offset] = value;
}

/** Beyond this many, the list of an array's aliases would keep too much alive. */
const MOST_ALIASES = 16;

export function reshape(type: DataType, source: JuliaArray, dims: number[]): JuliaArray {
  if (source.offset !== -1) relocate(source, 0, source.length);
  const aliases = (source.aliases ??= [source]);
  const narrow = elementTypeOf(source) === T.Int64 && !Array.isArray(source.data);
  if (narrow && aliases.length === MOST_ALIASES) widen(source);
  const alias = new JuliaArray(type, source.data, source.length, dims.length === 1 ? undefined : dims);
  if (narrow && aliases.length < MOST_ALIASES) aliases.push(alias);
  alias.aliases = aliases;
  return alias;
}

/** Moves a vector to new storage, with `before` free places in front of it. */
function relocate(vector: JuliaArray, before: number, capacity: number): void {
  const { data, offset, length } = vector;
  if (Array.isArray(data)) {
    const kept = data.slice(offset + 1, offset + 1 + length);
    vector.data = before ? new Array(before).fill(kept[0]).concat(kept) : kept;
  } else {
    const fresh = new (data.constructor as StorageClass)(before + capacity) as TypedStorage;
    fresh.set((data as TypedStorage).subarray(offset + 1, offset + 1 + length), before);
    vector.data = fresh;
  }
  vector.offset = before - 1;
  vector.aliases = undefined;
}

/** Sets the length of a vector in a typed array, which may have room to spare. */
export function resizeTyped(vector: JuliaArray, length: number): void {
  if (vector.offset + length >= vector.data.length) relocate(vector, 0, Math.max(length, 2 * vector.length, 4));
  vector.length = length;
}

/** Sets the length of a vector in a plain array, which ends where the vector does. */
export function resizePlain(vector: JuliaArray, length: number, initial: Raw | undefined): void {
  if (vector.aliases || vector.offset > 2 * vector.length + 16) relocate(vector, 0, 0);
  const data = vector.data as (Raw | undefined)[];
  if (length === vector.length - 1) data.pop();
  else if (length < vector.length) data.length = vector.offset + 1 + length;
  else for (let count = vector.length; count < length; count++) data.push(initial);
  vector.length = length;
}

export function resizeIntegers(vector: JuliaArray, length: number): void {
  if (Array.isArray(vector.data)) resizePlain(vector, length, 0);
  else resizeTyped(vector, length);
}

/** Drops `count` elements at the front, or adds `-count`. */
export function shiftFront(vector: JuliaArray, count: number, initial: Raw | undefined): void {
  if (vector.offset + count < -1 || (vector.aliases && count < 0)) {
    relocate(vector, vector.length - count, vector.length);
  }
  if (Array.isArray(vector.data) && !vector.aliases) {
    const first = vector.offset + 1;
    vector.data.fill(initial, Math.min(first, first + count), Math.max(first, first + count));
  }
  vector.offset += count;
  vector.length -= count;
}

export function copyElements(to: JuliaArray, at: number, from: JuliaArray, start: number, count: number): void {
  if (Array.isArray(from.data)) widen(to);
  const [source, target] = [from.data, to.data];
  const [read, write] = [start + from.offset, at + to.offset];
  if (count > 32 && !Array.isArray(target)) {
    (target as TypedStorage).set((source as TypedStorage).subarray(read, read + count), write);
  } else if (write > read) {
    for (let index = count - 1; index >= 0; index--) target[write + index] = source[read + index];
  } else {
    for (let index = 0; index < count; index++) target[write + index] = source[read + index];
  }
}

// The rest serves code that does not know the element type.

export function newArray(type: DataType, dims: number[]): JuliaArray {
  const element = type.parameters[0] as Type;
  const length = dims.reduce((product, size) => product * size, 1);
  const Typed = storageClassOf(element);
  const data = Typed ? new Typed(length) : plainStorage(length, initialValue(element));
  return new JuliaArray(type, data, length, dims.length === 1 ? undefined : dims);
}

export function getElement(array: JuliaArray, index: number): Value | undefined {
  const raw = array.data[index + array.offset];
  const element = elementTypeOf(array);
  return raw === undefined ? raw : element === T.Bool ? raw !== 0 : box(element, raw);
}

export function setElement(array: JuliaArray, index: number, value: Value): void {
  const element = elementTypeOf(array);
  if (element === T.Int64 && (typeof value !== "number" || value !== (value | 0))) widen(array);
  array.data[index + array.offset] = needsBox(element) ? unbox(value) : value;
}

export function resizeAny(vector: JuliaArray, length: number): void {
  if (Array.isArray(vector.data)) resizePlain(vector, length, initialValue(elementTypeOf(vector)));
  else resizeTyped(vector, length);
}

export const shiftAny = (vector: JuliaArray, count: number): void =>
  shiftFront(vector, count, initialValue(elementTypeOf(vector)));

export const sizeAlong = (array: JuliaArray, dimension: number): number => array.dims?.[dimension - 1] ?? array.length;

export function vectorOf(type: DataType, items: (Value | undefined)[]): JuliaArray {
  return fillFrom(newArray(type, [items.length]), items);
}

export function fillFrom(array: JuliaArray, items: (Value | undefined)[]): JuliaArray {
  items.forEach((item, index) => item === undefined || setElement(array, index + 1, item));
  return array;
}

export const elementsOf = (array: JuliaArray): (Value | undefined)[] =>
  Array.from({ length: array.length }, (_, index) => getElement(array, index + 1));

/** A `Vector{Int64}` of unboxed items. */
export function integerStorage(items: Raw[]): Storage {
  return items.every((item) => typeof item === "number" && item === (item | 0))
    ? new Int32Array(items as number[])
    : items;
}
