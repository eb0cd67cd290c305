/**
 * Where an array's elements lie. Numbers, and small structs of numbers, lie side by side in a typed array.
 *
 * A typed array takes V8 twenty times as long to make as an object does, so small arrays are cut from a shared one.
 */
import { isBits, isWide, layoutOf } from "./layout.ts";
import * as T from "./types/builtin.ts";
import { type DataType, Kind, type Type } from "./types/model.ts";
import { JuliaArray, type Storage } from "./values.ts";

export type StorageClass = new (length: number) => Storage;

/** The typed array from which small arrays of one class are being cut. */
export interface Pool {
  readonly Class: StorageClass;
  slab: Storage | undefined;
  used: number;
  size: number;
}

/* @__NO_SIDE_EFFECTS__ */
const poolOf = (Class: StorageClass): Pool => ({ Class, slab: undefined, used: 0, size: 0 });

export const Float64Pool = poolOf(Float64Array);
export const Float32Pool = poolOf(Float32Array);
export const Int32Pool = poolOf(Int32Array);
export const Uint32Pool = poolOf(Uint32Array);
export const Int16Pool = poolOf(Int16Array);
export const Uint16Pool = poolOf(Uint16Array);
export const Int8Pool = poolOf(Int8Array);
export const Uint8Pool = poolOf(Uint8Array);
export const BigUint64Pool = poolOf(BigUint64Array);

/** One array keeps its whole slab alive, so slabs are small. */
const LEAST_SLAB = 256;
const MOST_POOLED = 256;

/** Makes room in a pool, and gives the place of the first element. A slab's first and last places stay free. */
export function claimPlaces(pool: Pool, length: number, width: number): number {
  let start = ((pool.used + width - 1) / width) | 0;
  if ((start + length) * width >= pool.size) {
    pool.slab = new pool.Class((pool.size = Math.max(LEAST_SLAB, 8 * (length + 1) * width)));
    start = 1;
  }
  pool.used = (start + length) * width;
  return start;
}

export const fitsPool = (length: number, width: number): boolean => length * width <= MOST_POOLED;

export function ownStorage(pool: Pool, length: number, width: number): Storage {
  // Compiled code finds places with 32-bit arithmetic.
  if (length * width > 2147483647) throw new RangeError("an array may hold 2147483647 numbers at most");
  return new pool.Class(length * width);
}

/** An array of zeros. */
export function packedArray(type: DataType, pool: Pool, width: number, length: number, dims?: number[]): JuliaArray {
  const pooled = fitsPool(length, width);
  const offset = pooled ? claimPlaces(pool, length, width) - 1 : -1;
  const data = pooled ? (pool.slab as Storage) : ownStorage(pool, length, width);
  return new JuliaArray(type, data, length, dims, offset, width);
}

/** The same, on the memory of `spare` where that is its own and of the right size. */
export function renewedArray(
  spare: JuliaArray | undefined,
  type: DataType,
  pool: Pool,
  width: number,
  length: number,
  dims?: number[],
): JuliaArray {
  if (spare?.data.length !== length * width || spare.offset !== -1 || Array.isArray(spare.data))
    return packedArray(type, pool, width, length, dims);
  const data = spare.data as unknown as Uint8Array;
  new Uint8Array(data.buffer).fill(0);
  return new JuliaArray(type, data, length, dims, -1, width);
}

/** An `Int64` starts narrow: see `widen`. A `Bool` is 0 or 1. */
function poolOfNumber(type: Type): Pool | undefined {
  if (type === T.Float64) return Float64Pool;
  if (type === T.Int64 || type === T.Int32) return Int32Pool;
  if (type === T.Bool || type === T.UInt8) return Uint8Pool;
  if (type === T.Char || type === T.UInt32) return Uint32Pool;
  if (type === T.Float32 || type === T.Float16) return Float32Pool;
  if (type === T.Int8) return Int8Pool;
  if (type === T.Int16) return Int16Pool;
  if (type === T.UInt16) return Uint16Pool;
  if (type === T.UInt64) return BigUint64Pool;
  const { kind, bits } = (type as DataType).name;
  return kind === Kind.Primitive && bits <= 32 ? Uint32Pool : undefined;
}

export interface Packing {
  readonly pool: Pool;
  /** The types of the numbers that make up one element: itself, or its slots. */
  readonly parts: readonly Type[];
  readonly struct: boolean;
}

const MOST_PARTS = 16;
const packings = /* @__PURE__ */ new WeakMap<Type, Packing | false>();

function findPacking(element: DataType): Packing | undefined {
  const struct = element.name.kind !== Kind.Primitive;
  const parts = struct ? layoutOf(element).slots.map((slot) => slot.type) : [element];
  const pools = parts.map(poolOfNumber);
  if (!pools[0] || pools.includes(undefined) || parts.length > MOST_PARTS) return undefined;
  if (pools.every((pool) => pool === pools[0])) return { pool: pools[0], parts, struct };
  if (parts.some((part) => isWide(part as DataType))) return undefined;
  const small = pools.every((pool) => pool !== Float64Pool && pool !== Float32Pool && pool !== Uint32Pool);
  return { pool: small ? Int32Pool : Float64Pool, parts, struct };
}

/** How elements of a type lie in a typed array. Others stand in a plain one. */
export function packingOf(element: Type): Packing | undefined {
  let packing = packings.get(element);
  if (packing === undefined)
    packings.set(element, (packing = (isBits(element) && findPacking(element as DataType)) ?? false));
  return packing || undefined;
}

/** The typed array for an element type that is one number. */
export function storageClassOf(element: Type): StorageClass | undefined {
  const packing = packingOf(element);
  return packing?.struct ? undefined : packing?.pool.Class;
}
