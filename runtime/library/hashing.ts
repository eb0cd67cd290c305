/** Hashes in 32 bits. Each takes the hash so far as `seed`, and gives a signed 32-bit integer. */
import { DataType, type Type, UnionAll } from "../types/model.ts";

export function hashWord(word: number, seed: number): number {
  let bits = (word + Math.imul(seed, 0x9e3779b1) + 0x632be5ab) | 0;
  bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

const wide = /* @__PURE__ */ new BigUint64Array(1);
let wideHalves: Int32Array | undefined;

/** A typed array takes a BigInt apart, and makes one, without the allocations of shifting it. */
export function halfOfHash(hash: bigint, half: number): number {
  wide[0] = hash;
  return (wideHalves ??= new Int32Array(wide.buffer))[half];
}

export function joinHalves(upper: number, lower: number): bigint {
  wideHalves ??= new Int32Array(wide.buffer);
  wideHalves[0] = lower;
  wideHalves[1] = upper;
  return wide[0];
}

const double = /* @__PURE__ */ new Float64Array(1);
let halves: Int32Array | undefined;

/** Equal numbers hash alike, whether they are floats or integers of any width. */
export function hashNumber(value: number | bigint, seed: number): number {
  if (typeof value === "bigint") return hashBigInt(value, seed);
  if ((value | 0) === value && (value !== 0 || 1 / value > 0)) return hashWord(value, seed);
  if (value !== value) return hashWord(0x7ff80000, ~seed);
  double[0] = value;
  halves ??= new Int32Array(double.buffer);
  return hashWord(halves[0], hashWord(halves[1], ~seed));
}

function hashBigInt(value: bigint, seed: number): number {
  const nearest = Number(value);
  if (!Number.isFinite(nearest)) return hashText(value.toString(32), seed);
  const rest = value - BigInt(nearest);
  const hash = hashNumber(nearest, seed);
  return rest ? hashBigInt(rest, hash) : hash;
}

/** Of the `count` bytes after the first `offset`. */
export function hashSlice(text: string, offset: number, count: number, seed: number): number {
  let bits = hashWord(count, seed);
  for (let index = offset; index < offset + count; index++) {
    bits = Math.imul(bits ^ text.charCodeAt(index), 0x5bd1e995);
    bits ^= bits >>> 13;
  }
  return hashWord(bits, 1);
}

export const hashText = (text: string, seed: number): number => hashSlice(text, 0, text.length, seed);

/** From names alone, so that a type has the same hash when a program is built and when it runs. */
export function hashType(type: Type): number {
  if (type instanceof UnionAll) return ~hashType(type.body);
  if (!(type instanceof DataType)) return 0;
  let hash = hashText(type.name.name, 0);
  for (const parameter of type.parameters) {
    hash = hashWord(typeof parameter === "number" ? parameter | 0 : hashType(parameter as Type), hash);
  }
  return hash;
}

const serials = /* @__PURE__ */ new WeakMap<object, number>();
let lastSerial = 0;

/** A number that no other mutable object has. */
export function serialOf(object: object): number {
  let serial = serials.get(object);
  if (serial === undefined) serials.set(object, (serial = ++lastSerial));
  return serial;
}
