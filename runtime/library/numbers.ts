/** Numbers as text and back, and the bit counts that JavaScript does better than Julia could. */
import { roundHalf } from "../floats.ts";
import { mul64 } from "../int64.ts";
import { DataType, type Type } from "../types/model.ts";
import type { Int64 } from "../values.ts";
import { scaleByTwo } from "./float-arithmetic.ts";

const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

export function integerPower(base: Int64, exponent: number): Int64 {
  let power: Int64 = 1;
  for (let count = 0; count < exponent; count++) power = mul64(power, base);
  return power;
}

export const decimalText = (value: number | bigint): string => `${value}`;

export function integerText(value: number | bigint, base: number, pad: number): string {
  const signed = value < 0 && base > 0;
  const size = signed ? -value : value;
  let digits = "";
  if (base > 0 && base <= 36) {
    digits = size ? size.toString(base) : "";
  } else {
    const count = BigInt(Math.abs(base));
    for (let rest = BigInt(size); rest;) {
      const digit = ((rest % count) + count) % count;
      digits = (count <= 36 ? digit.toString(36) : DIGITS[Number(digit)]) + digits;
      rest = (rest - digit) / BigInt(base);
    }
  }
  return (signed ? "-" : "") + digits.padStart(pad, "0");
}

/** The shortest digits that read back as `value`, laid out as Julia does. From `limit` on, they have an exponent. */
export function floatText(value: number, limit = 1e6): string {
  if (!Number.isFinite(value)) return `${value}`.replace("inity", "");
  if (value === 0) return 1 / value < 0 ? "-0.0" : "0.0";
  const size = Math.abs(value);
  const text = size >= 1e-4 && size < limit ? `${value}` : value.toExponential().replace("+", "");
  return text.includes(".") ? text : text.replace(/e|$/, ".0$&");
}

export function narrowFloatText(value: number, bits: number): string {
  const narrow = bits === 32 ? Math.fround : roundHalf;
  for (let digits = 1; value && digits < 10; digits++) {
    // `toPrecision` sends a tie away from zero, and Julia to the even digit.
    const longer = value.toExponential(digits);
    const short = +(+longer === value && /[02468]\.?5e/.test(longer)
      ? longer.replace("5e", "e")
      : value.toPrecision(digits));
    // Above a power of two the floats lie twice as far apart, so the further decimal may do where the nearer does not.
    const further = +(short + Math.sign(value) * +`1e${+longer.split("e")[1] - digits + 1}`).toPrecision(digits);
    const found = [short, further].find((decimal) => narrow(decimal) === value);
    if (found) return floatText(found, bits === 32 ? 1e6 : 1e3);
  }
  return floatText(value);
}

/** At most six significant digits. `shortest` is the full text of `value`. */
export function compactFloatText(shortest: string, value: number): string {
  const digits = shortest.replace(/e.*|\D/g, "").replace(/^0+|0+$/g, "");
  if (digits.length <= 6) return shortest;
  const short = +value.toPrecision(6);
  // `123457.0` would claim a first decimal that is not the value's.
  return floatText(short, Number.isInteger(short) && Math.abs(short - value) > 0.05 ? 0 : 1e6);
}

/** Any of Unicode's spaces, in UTF-8. */
const SPACES = "(?:[ \t-\r]|\xc2[\x85\xa0]|\xe1\x9a\x80|\xe2\x80[\x80-\x8a\xaf]|\xe2\x81\x9f|\xe3\x80\x80)*";

/** The whitespace, sign, radix prefix and digits of an integer's text. */
function splitInteger(text: string, base: number, signed: boolean) {
  const [lead, sign] = new RegExp(`^${SPACES}(?:([-+])${SPACES})?`).exec(text) as RegExpExecArray;
  const prefix = base === 10 ? /^0[box]/.exec(text.slice(lead.length))?.[0] : undefined;
  const start = sign && !signed ? text.indexOf(sign) : lead.length + (prefix ? 2 : 0);
  return {
    start,
    negative: sign === "-",
    radix: prefix ? (prefix === "0b" ? 2 : prefix === "0o" ? 8 : 16) : base,
    digits: text.slice(start).replace(new RegExp(`${SPACES}$`), ""),
  };
}

const digitValue = (digit: string, base: number): number => DIGITS.indexOf(base <= 36 ? digit.toUpperCase() : digit);

/** The index of the first byte that spoils an integer: 0 if none does, -1 for blank text, past the end if it stops short. */
export function firstBadDigit(text: string, base: number, signed: boolean): number {
  const { start, radix, digits } = splitInteger(text, base, signed);
  if (!digits) return text.trim() ? text.length + 1 : -1;
  const bad = [...digits].findIndex((digit) => digitValue(digit, radix) >>> 0 >= radix);
  return bad < 0 ? 0 : start + bad + 1;
}

/** The value of up to 15 decimal digits and nothing else, or -1. */
export function plainDecimal(text: string): number {
  if (!text || text.length > 15) return -1;
  let value = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value;
}

export function parseInteger(text: string, base: number): bigint {
  const { negative, radix, digits } = splitInteger(text, base, true);
  const size =
    radix === 10
      ? BigInt(digits)
      : [...digits].reduce((sum, digit) => sum * BigInt(radix) + BigInt(digitValue(digit, radix)), 0n);
  return negative ? -size : size;
}

const HEX_FLOAT = /^\s*([-+]?)0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([-+]?\d+))?\s*$/i;

export const isFloatText = (text: string): boolean =>
  /^\s*[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|inf(inity)?|nan(\(\w*\))?)\s*$/i.test(text) || HEX_FLOAT.test(text);

/** Before the exponent, in a float's text. */
export const hasNonzeroDigit = (text: string): boolean => /^[^a-z]*(?:[1-9]|x[0.]*[1-9a-f])/i.test(text);

export function parseFloatText(text: string): number {
  // JavaScript reads what Julia does, but for hexadecimal floats and the spellings of infinity.
  if (!/[xi]/i.test(text)) return +text;
  const [, sign, whole, fraction, power = 0] = HEX_FLOAT.exec(text) ?? [];
  if (whole === undefined) return +text.replace(/inf(inity)?/i, "Infinity");
  return scaleByTwo(Number(`0x${whole}${fraction}`) * (sign === "-" ? -1 : 1), +power - 4 * fraction.length);
}

/** Where the nearest `Float64` lies halfway between two `Float32`s, only the digits can say which of those is nearer. */
export function parseSingleText(text: string): number {
  const double = parseFloatText(text);
  const [inner, outer] = [1 - 2 ** -52, 1 + 2 ** -52].map((factor) => Math.fround(double * factor));
  const decimal = /^[\s+-]*(\d*)\.?(\d*)(?:e([-+]?\d+))?\s*$/i.exec(text);
  if (inner === outer || !decimal) return Math.fround(double);
  const power = +(decimal[3] ?? 0) - decimal[2].length;
  // Both sides are made whole: no halfway point has a bit below 2^-150.
  const written = (BigInt(decimal[1] + decimal[2]) << 210n) * 10n ** BigInt(Math.max(power, 0));
  const halfway = (Math.abs(inner) + Math.min(Math.abs(outer), 2 ** 128)) / 2;
  const exact = BigInt(halfway * 2 ** 210) * 10n ** BigInt(Math.max(-power, 0));
  return written === exact ? Math.fround(double) : written < exact ? inner : outer;
}

export const countOnes = (value: Int64, bits: number): number =>
  BigInt.asUintN(bits, BigInt(value)).toString(2).replaceAll("0", "").length;

export function onesIn(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export const zerosAbove = (word: number): number => Math.clz32(word);

/** Of a value that is not negative. */
export const bitLength = (value: Int64): number =>
  value < 2 ** 32 ? 32 - Math.clz32(Number(value)) : value.toString(2).length;

export const bigPower = (base: bigint, count: number): bigint => base ** BigInt(count);

/** Drops the underscores that stand between digits. */
export const withoutUnderscores = (text: string): string => text.replace(/(?<=[\da-f])_(?=[\da-f])/gi, "");

/** The text of the real or the imaginary part of `1 + 2im`, `2i` or `1`. */
export function complexPart(text: string, imaginary: boolean): string {
  const unit = /(?:im|i|j)\s*$/.exec(text);
  if (!unit) return imaginary ? "0" : text;
  const parts = text.slice(0, unit.index).trimStart();
  const [, real = "0", rest = parts] = /^([-+]?[^-+].*?)(?<![\d.][ef])([-+].*)$/i.exec(parts) ?? [];
  // The imaginary part may have a sign of its own, as in `1 - -2im`.
  const signs = (_: string, outer: string, inner = "+"): string => (outer === inner ? "+" : "-");
  return imaginary ? (rest === parts ? rest : rest.replace(/^([-+])\s*([-+])?/, signs)) : real;
}

export const primitiveWidth = (type: Type): number => (type instanceof DataType ? type.name.bits : 0);
