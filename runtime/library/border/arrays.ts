/** Typed arrays and matrices at the border. */
import { leavePool } from "../../arrays.ts";
import { writeBacks } from "../../entry.ts";
import type { JuliaArray, Storage } from "../../values.ts";

interface Typed extends Storage {
  readonly [Symbol.toStringTag]: string;
  subarray(start: number, end: number): Typed;
  slice(): Typed;
}

/**
 * The `ndarray` package's shape, and that of our own results. `data` and `offset` are used in quotes, which keeps
 * them as they are when the fields of a `JuliaArray` get short names.
 */
interface Strided {
  readonly data: Typed | unknown[];
  readonly shape: readonly number[];
  readonly stride?: readonly number[];
  readonly offset?: number;
}

export const isTypedArray = (value: unknown): value is Typed => ArrayBuffer.isView(value) && "length" in value;

export const isList = (value: unknown): value is Typed | unknown[] => Array.isArray(value) || isTypedArray(value);

/** By its tag, which holds for a `Buffer` and across realms. */
export const isTypedAs = (value: unknown, name: string): boolean =>
  ArrayBuffer.isView(value) && (value as unknown as Typed)[Symbol.toStringTag].replace("Clamped", "") === name;

export function adoptStorage(vector: JuliaArray, storage: Typed): void {
  vector.data = storage;
  vector.offset = -1;
  vector.length = vector.end = storage.length;
}

/** Makes the changes to a copy of a typed array reach that array, when the call ends. */
export function writeBackLater(vector: JuliaArray, original: Typed): void {
  const shared = vector.data === original;
  const numberAt = (index: number): number => vector.data[vector.offset + 1 + index] as number;
  const before = shared ? [] : Array.from(original, (_, index) => numberAt(index));
  const tag = original[Symbol.toStringTag];
  writeBacks.push(() => {
    if (vector.data === original) return;
    for (let index = 0; index < Math.min(original.length, vector.length); index++) {
      const value = numberAt(index);
      if (Object.is(value, before[index])) continue;
      const whole = typeof value !== "number" || Number.isInteger(value);
      if (whole || tag[0] === "F") original[index] = tag[0] === "B" ? BigInt(value) : Number(value);
      if (tag[0] !== "F" && original[index] != value)
        throw new RangeError(`Julia stored ${value} in an argument, which a ${tag} cannot hold`);
    }
  });
}

/** The elements of an array of floats, on the same memory. */
export function floatsOut(array: JuliaArray): unknown {
  leavePool(array);
  const { data, offset, length } = array;
  return length === data.length ? data : (data as Typed).subarray(offset + 1, offset + 1 + length);
}

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
const product = (sizes: readonly number[]): number => sizes.reduce((all, size) => all * size, 1);
const columnMajor = (shape: readonly number[]): number[] => shape.map((_, axis) => product(shape.slice(0, axis)));

function isStrided(value: unknown, rank: number): value is Strided {
  const { ["data"]: data, shape, stride, ["offset"]: offset = 0 } = Object(value) as Strided;
  if (!isList(data) || !Array.isArray(shape) || shape.length !== rank || !shape.every(isCount)) return false;
  if (!stride) return isCount(offset) && offset + product(shape) === data.length;
  if (!Array.isArray(stride) || stride.length !== rank || ![...stride, offset].every(Number.isSafeInteger))
    return false;
  const reach = (pick: typeof Math.min): number =>
    shape.reduce((at, size, axis) => at + pick(0, (size - 1) * stride[axis]), offset);
  return !product(shape) || (reach(Math.min) >= 0 && reach(Math.max) < data.length);
}

function nestedShape(value: unknown, rank: number): number[] {
  if (!rank) return [];
  const list = isList(value) ? value : [];
  return [list.length, ...nestedShape(list[0], rank - 1)];
}

const isNested = (value: unknown, [size, ...inner]: number[]): boolean =>
  isList(value) &&
  value.length === size &&
  (!inner.length || Array.from(value as unknown[]).every((row) => isNested(row, inner)));

/** 0 for `{ data, shape }`, and 2 for rows of one length. An empty array is more of a vector. */
export function gridMisfit(value: unknown, rank: number): number {
  if (isStrided(value, rank)) return 0;
  if (rank < 2 || !Array.isArray(value) || !isNested(value, nestedShape(value, rank))) return Infinity;
  return value.length ? 2 : 9;
}

export const gridSize = (value: unknown, rank: number, axis: number): number =>
  (isList(value) ? nestedShape(value, rank) : (value as Strided).shape)[axis - 1];

/** A list from which the type of a grid's elements can be told. */
export const gridSample = (value: unknown, rank: number): unknown =>
  !isList(value) && isTypedArray((value as Strided)["data"]) ? (value as Strided)["data"] : gridItems(value, rank);

/** The elements of a grid in column-major order: its own memory where they lie so, and else a copy. */
export function gridItems(value: unknown, rank: number): unknown {
  if (isList(value)) {
    const shape = nestedShape(value, rank);
    const steps = columnMajor(shape);
    return Array.from({ length: product(shape) }, (_, index) =>
      shape.reduce((row: unknown, size, axis) => (row as unknown[])[Math.floor(index / steps[axis]) % size], value),
    );
  }
  const { ["data"]: data, shape, stride = columnMajor(shape), ["offset"]: offset = 0 } = value as Strided;
  const [length, steps] = [product(shape), columnMajor(shape)];
  if (isTypedArray(data) && shape.every((size, axis) => size < 2 || stride[axis] === steps[axis]))
    return length === data.length ? data : data.subarray(offset, offset + length);
  const place = (index: number): number =>
    shape.reduce((at, size, axis) => at + (Math.floor(index / steps[axis]) % size) * stride[axis], offset);
  if (!isTypedArray(data)) return Array.from({ length }, (_, index) => data[place(index)]);
  // A `Buffer` is made through its parent class.
  const Kind = (globalThis as unknown as Record<string, new (length: number) => Typed>)[data[Symbol.toStringTag]];
  const copy = new Kind(length);
  for (let index = 0; index < length; index++) copy[index] = data[place(index)];
  const before = copy.slice();
  writeBacks.push(() => {
    for (let index = 0; index < length; index++)
      if (!Object.is(copy[index], before[index])) data[place(index)] = copy[index];
  });
  return copy;
}

export function gridOut(data: ArrayLike<unknown>, shape: number[]): unknown {
  const stride = columnMajor(shape);
  const nest = (axis: number, at: number): unknown =>
    axis === shape.length
      ? data[at]
      : Array.from({ length: shape[axis] }, (_, index) => nest(axis + 1, at + index * stride[axis]));
  return Object.defineProperty({ ["data"]: data, shape, stride }, "toArray", { value: () => nest(0, 0) });
}
