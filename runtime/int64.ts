/** The slow paths of `Int64` arithmetic. Compiled code handles safe integers inline, and calls these for the rest. */
import type { Int64 } from "./values.ts";

const SAFE = 9007199254740991;

/** Wraps around, and gives the one form that the value has. */
export function toInt64(value: bigint): Int64 {
  const wrapped = BigInt.asIntN(64, value);
  return wrapped <= SAFE && wrapped >= -SAFE ? Number(wrapped) : wrapped;
}

export function add64(a: Int64, b: Int64): Int64 {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a + b) <= SAFE) return a + b;
  return toInt64(BigInt(a) + BigInt(b));
}

export function sub64(a: Int64, b: Int64): Int64 {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a - b) <= SAFE) return a - b;
  return toInt64(BigInt(a) - BigInt(b));
}

// Adding 0 turns JavaScript's -0 into 0, here and below.
export function mul64(a: Int64, b: Int64): Int64 {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a * b) <= SAFE) return a * b + 0;
  return toInt64(BigInt(a) * BigInt(b));
}

export function div64(a: Int64, b: Int64): Int64 {
  if (typeof a === "number" && typeof b === "number") return Math.trunc(a / b) + 0;
  return toInt64(BigInt(a) / BigInt(b));
}

export function rem64(a: Int64, b: Int64): Int64 {
  if (typeof a === "number" && typeof b === "number") return (a % b) + 0;
  return toInt64(BigInt(a) % BigInt(b));
}

const WORD = 4294967296;
const high = (value: number): number => Math.floor(value / WORD);

/** Joins the halves of a bitwise result. Only -2^53 can come of safe integers and not be one. */
function fromHalves(upper: number, lower: number): Int64 {
  const value = upper * WORD + (lower >>> 0);
  return value < -SAFE ? BigInt(value) : value;
}

export function and64(a: Int64, b: Int64): Int64 {
  if (typeof a === "number" && typeof b === "number") return fromHalves(high(a) & high(b), a & b);
  return toInt64(BigInt(a) & BigInt(b));
}

export function or64(a: Int64, b: Int64): Int64 {
  if (typeof a === "number" && typeof b === "number") return fromHalves(high(a) | high(b), a | b);
  return toInt64(BigInt(a) | BigInt(b));
}

export function xor64(a: Int64, b: Int64): Int64 {
  if (typeof a === "number" && typeof b === "number") return fromHalves(high(a) ^ high(b), a ^ b);
  return toInt64(BigInt(a) ^ BigInt(b));
}

export function shl64(a: Int64, count: number): Int64 {
  if (typeof a === "number" && count < 31 && Math.abs(a * (1 << count)) <= SAFE) return a * (1 << count);
  return toInt64(BigInt(a) << BigInt(count));
}

export function shr64(a: Int64, count: number): Int64 {
  if (typeof a !== "number") return toInt64(a >> BigInt(count));
  return count < 31 ? Math.floor(a / (1 << count)) : Math.floor(Math.floor(a / 2 ** 30) / 2 ** (count - 30));
}

export const ushr64 = (a: Int64, count: number): Int64 =>
  a >= 0 ? shr64(a, count) : toInt64(BigInt.asUintN(64, BigInt(a)) >> BigInt(count));

/** The lowest 32 bits, signed. */
export const low32 = (a: Int64): number => (typeof a === "number" ? a | 0 : Number(BigInt.asIntN(32, a)));

export const floatToInt64 = (whole: number): Int64 => (Math.abs(whole) <= SAFE ? whole + 0 : BigInt(whole));

/** The same integer, in the form that V8 keeps small ones in. */
export const asSmall = (a: Int64): Int64 => (typeof a === "number" && a === (a | 0) ? a | 0 : a);
