/** What is done to the storage of an `Array`: growing, widening, copying and sharing it. */
import { fromSlots, initialValue, layoutOf, needsBox } from "./layout.ts";
import { box, slotsOf, unbox } from "./objects.ts";
import { claimPlaces, fitsPool, ownStorage, packedArray, packingOf, type Pool, type StorageClass } from "./storage.ts";
import * as T from "./types/builtin.ts";
import type { DataType, Type } from "./types/model.ts";
import { JuliaArray, type Raw, type Storage, type Value } from "./values.ts";

export { storageClassOf } from "./storage.ts";

interface TypedStorage extends Storage {
  set(source: Storage, at?: number): void;
  subarray(start: number, end: number): TypedStorage;
}

/** @asks layouts */
const elementTypeOf = (array: JuliaArray): Type => array.$type.parameters[0] as Type;

export function plainStorage(length: number, initial: Raw | undefined): Storage {
  const data = new Array(length);
  // `fill` is a call into the engine, which a few elements do not repay.
  if (length > 16) return data.fill(initial);
  for (let index = 0; index < length; index++) data[index] = initial;
  return data;
}

function copyPlaces(target: Storage, write: number, source: Storage, read: number, count: number): void {
  if (count > 32 && !Array.isArray(target)) {
    (target as TypedStorage).set((source as TypedStorage).subarray(read, read + count), write);
  } else if (write > read) {
    for (let index = count - 1; index >= 0; index--) target[write + index] = source[read + index];
  } else {
    for (let index = 0; index < count; index++) target[write + index] = source[read + index];
  }
}

/** Moves an array's elements to `data`, from the element `start` on. It may grow there up to `end`. */
function moveTo(array: JuliaArray, data: Storage, start: number, end: number): void {
  const { width } = array;
  copyPlaces(data, start * width, array.data, (array.offset + 1) * width, array.length * width);
  array.data = data;
  array.offset = start - 1;
  array.end = end;
  array.aliases = undefined;
}

/** Moves a packed array to storage of its own, with `before` free elements in front of it. */
function relocate(array: JuliaArray, before: number, capacity: number): void {
  const { data, width } = array;
  const size = (before + capacity) * width;
  const fresh = Array.isArray(data) ? plainStorage(size, 0) : new (data.constructor as StorageClass)(size);
  moveTo(array, fresh, before, before + capacity);
}

/** The same for an array of objects, whose storage ends where it does. */
function relocatePlain(array: JuliaArray, before: number): void {
  const kept = (array.data as Raw[]).slice(array.offset + 1, array.offset + 1 + array.length);
  array.data = before ? new Array(before).fill(kept[0]).concat(kept) : kept;
  array.offset = before - 1;
  array.aliases = undefined;
}

/** Moves an array that holds `Int64`s, and those that share its memory, to a plain array, which holds any of them. */
export function widen(array: JuliaArray): Storage {
  const { data: narrow, aliases, length } = array;
  if (Array.isArray(narrow)) return narrow;
  if (!aliases) moveTo(array, plainStorage(length * array.width, 0), 0, length);
  else {
    const wide = Array.from(narrow);
    for (const alias of [array, ...aliases]) if (alias.data === narrow) alias.data = wide;
  }
  return array.data;
}

/** Sets an element, given as its numbers, that may not fit a typed array. */
export function storeWide(array: JuliaArray, index: number, ...parts: Raw[]): void {
  const data = widen(array);
  for (let part = 0; part < parts.length; part++) data[(index + array.offset) * parts.length + part] = parts[part];
}

/** Beyond this many, the list of an array's aliases would keep too much alive. */
const MOST_ALIASES = 16;

export function reshape(type: DataType, source: JuliaArray, dims: number[]): JuliaArray {
  const packing = packingOf(elementTypeOf(source));
  if (source.offset !== -1 && !source.aliases) {
    if (packing) relocate(source, 0, source.length);
    else relocatePlain(source, 0);
  }
  const aliases = (source.aliases ??= [source]);
  const narrow = packing?.parts.includes(T.Int64) && !Array.isArray(source.data);
  if (narrow && aliases.length === MOST_ALIASES) widen(source);
  const alias = new JuliaArray(
    type,
    source.data,
    source.length,
    dims.length === 1 ? undefined : dims,
    source.offset,
    source.width,
  );
  if (narrow && aliases.length < MOST_ALIASES) aliases.push(alias);
  alias.aliases = aliases;
  return alias;
}

function grow(vector: JuliaArray, length: number, pool: Pool): void {
  const { width } = vector;
  const capacity = Math.max(length, Math.min(2 * vector.length, Math.floor(2147483647 / width)), 4);
  if (Array.isArray(vector.data)) relocate(vector, 0, capacity);
  else if (fitsPool(capacity, width)) {
    const start = claimPlaces(pool, capacity, width);
    moveTo(vector, pool.slab as Storage, start, start + capacity);
  } else moveTo(vector, ownStorage(pool, capacity, width), 0, capacity);
}

/** Sets the length of a packed vector, which may have room to spare. */
export function resizePacked(vector: JuliaArray, length: number, pool: Pool): void {
  if (vector.offset + length >= vector.end) grow(vector, length, pool);
  vector.length = length;
}

/** Sets the length of a vector of objects. */
export function resizePlain(vector: JuliaArray, length: number, initial: Raw | undefined): void {
  if (vector.aliases || vector.offset > 2 * vector.length + 16) relocatePlain(vector, 0);
  const data = vector.data as (Raw | undefined)[];
  if (length === vector.length - 1) data.pop();
  else if (length < vector.length) data.length = vector.offset + 1 + length;
  else {
    // V8 would grow a long array by halves, each time in fresh memory. Cut back, it keeps the room.
    if (length > 8192 && length > vector.end && length < 8388608) {
      data.length = vector.end = 2 * data.length;
      data.length /= 2;
    }
    for (let count = vector.length; count < length; count++) data.push(initial);
  }
  vector.length = length;
}

/** Drops `count` elements at the front of a packed vector, or adds `-count`. */
export function shiftPacked(vector: JuliaArray, count: number): void {
  // What lies in front of a vector in a slab is another's.
  if (count < 0 && (vector.offset + count < -1 || vector.aliases || vector.end * vector.width < vector.data.length))
    relocate(vector, vector.length - count, vector.length);
  vector.offset += count;
  vector.length -= count;
}

export function shiftPlain(vector: JuliaArray, count: number, initial: Raw | undefined): void {
  if (vector.offset + count < -1 || (vector.aliases && count < 0)) relocatePlain(vector, vector.length - count);
  const first = vector.offset + 1 + Math.min(count, 0);
  if (!vector.aliases) for (let index = 0; index < Math.abs(count); index++) vector.data[first + index] = initial;
  vector.offset += count;
  vector.length -= count;
}

export function copyElements(to: JuliaArray, at: number, from: JuliaArray, start: number, count: number): void {
  if (Array.isArray(from.data)) widen(to);
  const { width } = to;
  copyPlaces(to.data, (at + to.offset) * width, from.data, (start + from.offset) * width, count * width);
}

/** A packed vector of the numbers given. */
export function packedVector(type: DataType, pool: Pool, width: number, parts: Raw[]): JuliaArray {
  const vector = packedArray(type, pool, width, parts.length / width);
  const start = (vector.offset + 1) * width;
  for (let index = 0; index < parts.length; index++) vector.data[start + index] = parts[index];
  return vector;
}

/** The same where an `Int64` among them may not fit. */
export function integerVector(type: DataType, pool: Pool, width: number, parts: Raw[]): JuliaArray {
  const fits = parts.every((part) => typeof part === "number" && (part === (part | 0) || pool.Class === Float64Array));
  return fits
    ? packedVector(type, pool, width, parts)
    : new JuliaArray(type, parts, parts.length / width, undefined, -1, width);
}

// The rest serves code that does not know the element type.

/** @asks layouts */
export function newArray(type: DataType, dims: number[]): JuliaArray {
  const element = type.parameters[0] as Type;
  const length = dims.reduce((product, size) => product * size, 1);
  const shape = dims.length === 1 ? undefined : dims;
  const packing = packingOf(element);
  if (packing) return packedArray(type, packing.pool, packing.parts.length, length, shape);
  return new JuliaArray(type, plainStorage(length, initialValue(element)), length, shape);
}

export function getElement(array: JuliaArray, index: number): Value | undefined {
  const { data, width } = array;
  const element = elementTypeOf(array);
  const packing = packingOf(element);
  const place = (index + array.offset) * width;
  if (packing?.struct) {
    const slots = packing.parts.map((type, part) => (type === T.Bool ? data[place + part] !== 0 : data[place + part]));
    return fromSlots(element as DataType, slots);
  }
  const raw = data[place];
  return raw === undefined ? raw : element === T.Bool ? raw !== 0 : box(element, raw);
}

function setPart(array: JuliaArray, index: number, part: number, type: Type, raw: Raw | undefined): void {
  if (type === T.Int64 && (typeof raw !== "number" || raw !== (raw | 0))) widen(array);
  array.data[(index + array.offset) * array.width + part] = type === T.Bool ? Number(raw) : raw;
}

export function setElement(array: JuliaArray, index: number, value: Value): void {
  const element = elementTypeOf(array);
  if (!packingOf(element)?.struct) return setPart(array, index, 0, element, needsBox(element) ? unbox(value) : value);
  layoutOf(element as DataType).slots.forEach(({ name, type }, part) =>
    setPart(array, index, part, type, slotsOf(value)[name]),
  );
}

export function resizeAny(vector: JuliaArray, length: number): void {
  const packing = packingOf(elementTypeOf(vector));
  if (packing) resizePacked(vector, length, packing.pool);
  else resizePlain(vector, length, initialValue(elementTypeOf(vector)));
}

export function shiftAny(vector: JuliaArray, count: number): void {
  if (packingOf(elementTypeOf(vector))) shiftPacked(vector, count);
  else shiftPlain(vector, count, initialValue(elementTypeOf(vector)));
}

export const sizeAlong = (array: JuliaArray, dimension: number): number => array.dims?.[dimension - 1] ?? array.length;

export function vectorOf(type: DataType, items: (Value | undefined)[]): JuliaArray {
  return fillFrom(newArray(type, [items.length]), items);
}

export function fillFrom(array: JuliaArray, items: (Value | undefined)[]): JuliaArray {
  items.forEach((item, index) => item === undefined || setElement(array, index + 1, item));
  return array;
}

export function elementsOf(array: JuliaArray): (Value | undefined)[] {
  const elements: (Value | undefined)[] = [];
  for (let index = 1; index <= array.length; index++) elements.push(getElement(array, index));
  return elements;
}

/** Gives an array that was cut from a slab storage of its own, so that JavaScript can be handed all of that. */
export function leavePool(array: JuliaArray): void {
  if (!Array.isArray(array.data) && array.end * array.width < array.data.length) relocate(array, 0, array.length);
}
