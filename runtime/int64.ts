/** The slow paths of `Int64` arithmetic. Compiled code handles safe integers inline, and calls these for the rest. */
import type { Int64 } from "./values.ts";
import { firstAsInt64, halves64, signed64 } from "./words.ts";

const SAFE = 9007199254740991;

/** Wraps around, and gives the one form that the value has. */
export function toInt64(value: bigint): Int64 {
  signed64[0] = value;
  return firstAsInt64();
}

export const isSafe64 = (value: number): boolean => Math.abs(value) <= SAFE;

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
  if (typeof a === "number" && typeof b === "number") return a === (a | 0) ? (a % b) | 0 : a - Math.trunc(a / b) * b;
  return toInt64(BigInt(a) % BigInt(b));
}

/** `(a * b + c) % m`. The rounded quotient is nearly exact, so what it leaves fits in 32 bits. */
export function mulRem64(a: Int64, b: Int64, c: Int64, m: Int64): Int64 {
  if (typeof a === "number" && typeof b === "number" && typeof c === "number" && typeof m === "number") {
    const rough = a * b + c;
    if (rough >= 0 && rough < 9e18 && m >= 65536 && m <= 2147483647) {
      const rest = (Math.imul(a, b) + (c | 0) - Math.imul(rough * (1 / m) + 0.5, m)) | 0;
      return (rest + ((rest >> 31) & m)) | 0;
    }
  }
  return rem64(add64(mul64(a, b), c), m);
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
export const low32 = (a: Int64): number => (typeof a === "number" ? a | 0 : ((signed64[0] = a), halves64[0]));

export const floatToInt64 = (whole: number): Int64 => (Math.abs(whole) <= SAFE ? whole + 0 : BigInt(whole));

/** The same integer, in the form that V8 keeps small ones in. */
export const asSmall = (a: Int64): Int64 => (typeof a === "number" && a === (a | 0) ? a | 0 : a);
