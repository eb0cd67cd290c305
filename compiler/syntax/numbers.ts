/** The values of numeric literals. */
import type { Position } from "../../runtime/expr.ts";
import { Float32, Float64, UInt16, UInt32, UInt64, UInt8 } from "../../runtime/types/builtin.ts";
import { Box, type Value } from "../../runtime/values.ts";
import { reject } from "./problem.ts";
import { coreMacroCall } from "./trees.ts";

/** `written` may begin with a minus sign. */
export function numberValue(written: string, position: Position): Value {
  if (/^\d{1,15}$/.test(written)) return Number(written);
  const text = written.replaceAll("_", "").replaceAll("−", "-");
  if (/^-?\d+$/.test(text)) return signedValue(text, position);
  if (/^-?0x.*p/i.test(text)) return new Box(Float64, finite(hexFloat(text), text, position));
  if (/^0[xob]/.test(text)) return unsignedValue(text, position);
  if (!text.includes("f")) return new Box(Float64, finite(Number(text), text, position));
  return new Box(Float32, finite(nearestFloat32(text.replace("f", "e")), text, position));
}

function finite(value: number, text: string, position: Position): number {
  if (Number.isFinite(value)) return value;
  return reject(`\`${text}\` is too large for its floating-point type`, position, 'Write `Inf`, or `big"1e400"`.');
}

/** Rounding twice, first to a double, goes wrong where that double lies just halfway between two singles. */
function nearestFloat32(text: string): number {
  const double = Number(text);
  const [inner, outer] = [1 - Number.EPSILON, 1 + Number.EPSILON].map((factor) => Math.fround(double * factor));
  if (inner === outer) return inner;
  const [, whole, fraction, power] = /(\d*)\.?(\d*)e(.*)/.exec(text)!;
  const exponent = Number(power) - fraction.length;
  // Both sides as integers: 2^203 makes one of any double in the range of a single.
  const written = BigInt(whole + fraction) * 10n ** BigInt(Math.max(exponent, 0)) * 2n ** 203n;
  const halfway = (inner + (Number.isFinite(outer) ? outer : Math.sign(outer) * 2 ** 128)) / 2;
  const limit = BigInt(Math.abs(halfway) * 2 ** 203) * 10n ** BigInt(Math.max(-exponent, 0));
  return written === limit ? Math.fround(halfway) : written < limit ? inner : outer;
}

function signedValue(text: string, position: Position): Value {
  const value = BigInt(text);
  if (Number.isSafeInteger(Number(value))) return Number(value);
  if (BigInt.asIntN(64, value) === value) return value;
  return coreMacroCall(BigInt.asIntN(128, value) === value ? "@int128_str" : "@big_str", [null, text], position);
}

/** The number of digits, leading zeros included, decides the type. */
function unsignedValue(text: string, position: Position): Value {
  const [, base] = text;
  const digits = text.slice(2);
  if (base !== "x" && (base === "b" ? /[2-9]/ : /[89]/).test(digits)) {
    reject(`\`${text}\` is not a valid ${base === "b" ? "binary" : "octal"} number`, position);
  }
  const value = BigInt(text);
  const bitsPerDigit = base === "x" ? 4 : base === "o" ? 3 : 1;
  const bits = (digits.length - 1) * bitsPerDigit + parseInt(digits[0], 16).toString(2).length;
  if (bits <= 32) return new Box(bits <= 8 ? UInt8 : bits <= 16 ? UInt16 : UInt32, Number(value));
  if (bits <= 64) return new Box(UInt64, value);
  return coreMacroCall(bits <= 128 ? "@uint128_str" : "@big_str", [null, text], position);
}

function hexFloat(text: string): number {
  const [, sign, whole, fraction, power] = /^(-?)0x([^.p]*)\.?([^p]*)p(.*)$/i.exec(text)!;
  const exponent = Number(power) - 4 * fraction.length;
  // In two steps, since 2 ** exponent alone may be out of range where the product is not.
  const half = Math.trunc(exponent / 2);
  const magnitude = Number(BigInt(`0x${whole}${fraction}`)) * 2 ** half * 2 ** (exponent - half);
  return sign ? -magnitude : magnitude;
}
