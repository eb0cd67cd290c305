/** Numbers and text at the border. A *misfit* is 0 for a value's natural type, more for a conversion, and else infinite. */
import type { Int64 } from "../../values.ts";

const isWhole = (value: unknown): value is number => Number.isSafeInteger(value) && !Object.is(value, -0);

export function floatMisfit(value: unknown): number {
  if (typeof value === "number") return isWhole(value) ? 1 : 0;
  return typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? 4 : Infinity;
}

export const floatIn = (value: unknown): number => Number(value);

/** Beyond 2^53 a number may have lost digits already, so it is no integer. */
export function integerMisfit(value: unknown, least: Int64, most: Int64): number {
  const integer = Number.isSafeInteger(value) || typeof value === "bigint";
  if (!integer || (value as Int64) < least || (value as Int64) > most) return Infinity;
  return Object.is(value, -0) ? 1 : 0;
}

export const bigIntMisfit = (value: unknown): number =>
  typeof value === "bigint" ? 1 : Number.isSafeInteger(value) ? 3 : Infinity;

export const integerIn = (value: unknown): Int64 =>
  Number.isSafeInteger(Number(value)) ? Number(value) + 0 : (value as bigint);

export const bigIntIn = (value: unknown): bigint => BigInt(value as Int64);

let givesBigInts = false;

export function useBigInts(): void {
  givesBigInts = true;
}

export function integerOut(value: Int64): Int64 {
  if (givesBigInts) return BigInt(value);
  if (typeof value === "number") return value;
  throw new RangeError(`the Int64 ${value} would lose digits as a number: compile with the bigint option`);
}

export const sameValue = (value: unknown): unknown => value;
export const nullValue = (): null => null;
export const undefinedValue = (): undefined => undefined;
export const isNullish = (value: unknown): boolean => value == null;
export const hasTypeof = (value: unknown, name: string): boolean => typeof value === name;
export const isOneCharacter = (value: unknown): boolean => typeof value === "string" && /^\P{Cs}$/u.test(value);
