/** The bits of floats, and the operations that `Math` lacks or rounds too loosely. */
import type { JuliaArray } from "../values.ts";

const view = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export function doubleBits(value: number): bigint {
  view.setFloat64(0, value);
  return view.getBigUint64(0);
}

export function doubleOfBits(bits: bigint): number {
  view.setBigUint64(0, bits);
  return view.getFloat64(0);
}

export function singleBits(value: number): number {
  view.setFloat32(0, value);
  return view.getUint32(0);
}

export function singleOfBits(bits: number): number {
  view.setUint32(0, bits);
  return view.getFloat32(0);
}

/** The floor of the binary logarithm of a finite value that is not zero. */
export function exponentOf(value: number): number {
  view.setFloat64(0, value);
  const biased = (view.getUint16(0) >> 4) & 0x7ff;
  return biased ? biased - 1023 : exponentOf(value * 18446744073709551616) - 64;
}

function powerOfTwo(exponent: number): number {
  view.setUint32(0, (exponent + 1023) << 20);
  view.setUint32(4, 0);
  return view.getFloat64(0);
}

/** `value * 2 ** exponent`, rounded once. */
export function scaleByTwo(value: number, exponent: number): number {
  let rest = Math.max(-2200, Math.min(2200, exponent));
  for (; rest > 1023; rest -= 1023) value *= powerOfTwo(1023);
  for (; rest < -1022; rest += 969) value *= powerOfTwo(-969);
  return value * powerOfTwo(rest);
}

/** What rounding took from `a * b`, by splitting each factor into halves whose products are exact. */
export function productError(a: number, b: number): number {
  const wideA = a * 134217729;
  const wideB = b * 134217729;
  const highA = wideA - (wideA - a);
  const highB = wideB - (wideB - b);
  const lowA = a - highA;
  const lowB = b - highB;
  const error = highA * highB - a * b + highA * lowB + lowA * highB + lowA * lowB;
  return Number.isFinite(error) ? error : 0;
}

/**
 * `base ** count` for a whole count, by squaring, with each rounding error carried along. The steps are in Julia's order,
 * and so give its last digit, which `Math.pow` does not.
 */
export function wholePower(base: number, count: number): number {
  if (count < -4096 || count > 24576) return Math.pow(base, count);
  if (count === 0) return 1;
  if (count === 3) return base * base * base;
  let square = count < 0 ? 1 / base : base;
  if (count === -2) return square * square;
  let squareError = count < 0 ? -(base * square - 1 + productError(base, square)) * square : -0;
  let result = 1;
  let resultError = 0;
  for (let rest = Math.abs(count); rest > 1; rest >>= 1) {
    if (rest & 1) {
      resultError = productError(square, result) + (result * squareError + square * resultError);
      result *= square;
    }
    squareError = productError(square, square) + 2 * square * squareError;
    square *= square;
  }
  const error = result * squareError + square * resultError;
  const product = square * result;
  return Number.isFinite(error) ? product + error : product;
}

/** The float nearest to a whole power of ten. */
export const powerOfTen = (count: number): number => Number(`1e${count}`);

/** Of a NaN too, which no comparison can tell. */
export function hasSignBit(value: number): boolean {
  view.setFloat64(0, value);
  return view.getInt8(0) < 0;
}

/** A NaN with the sign bit set or not. The sign that arithmetic gives one depends on how V8 compiled it. */
export function signedNaN(isNegative: boolean): number {
  view.setUint32(0, isNegative ? 0xfff80000 : 0x7ff80000);
  view.setUint32(4, 0);
  return view.getFloat64(0);
}

let scratchBytes: DataView | undefined;

/** `x` with the last `count` bits of its significand cleared. */
export function withoutLowBits(x: number, count: number): number {
  const bytes = (scratchBytes ??= new DataView(new ArrayBuffer(8)));
  bytes.setFloat64(0, x);
  bytes.setInt32(4, count < 32 ? bytes.getInt32(4) & (-1 << count) : 0);
  if (count > 32) bytes.setInt32(0, bytes.getInt32(0) & (-1 << (count - 32)));
  return bytes.getFloat64(0);
}

export function hypotenuse(a: number, b: number): number {
  const long = Math.max(Math.abs(a), Math.abs(b));
  if (!(long > 0 && long < Infinity)) return Math.hypot(a, b);
  const scale = long > 1e140 ? 2 ** -600 : long < 1e-140 ? 2 ** 600 : 1;
  const x = long * scale;
  const y = Math.min(Math.abs(a), Math.abs(b)) * scale;
  const root = Math.sqrt(x * x + y * y);
  const errors = productError(root, root) - productError(x, x) - productError(y, y);
  return (root - (root * root - x * x - y * y + errors) / (2 * root)) / scale;
}

/** Sorts a vector of numbers as `isless` does, if it is in a typed array. */
export function sortNumbers({ data, offset, length }: JuliaArray): boolean {
  if (Array.isArray(data)) return false;
  const part = (data as Float64Array).subarray(offset + 1, offset + 1 + length);
  // NaNs are equal and can yet be told apart, so they need the stable sort.
  if (part.includes(NaN)) return false;
  part.sort();
  return true;
}

/** The sine or cosine of `angle + rest`, where the angle is within π/4 and `rest` is below its last bit. */
export function smallSine(angle: number, rest: number, cosine: boolean): number {
  const square = angle * angle;
  let series = 0;
  for (let k = cosine ? 20 : 21; k > 3; k -= 2) series = ((1 - series) * square) / (k * (k - 1));
  if (!cosine) return angle + (rest * (1 - square / 2) - (angle * square * (1 - series)) / 6);
  const head = 1 - square / 2;
  const lost = 1 - head - square / 2 - productError(angle, angle) / 2;
  return head + (lost + (square / 2) * series - rest * Math.sin(angle));
}

/** `value * 2^1074`, which is whole for any finite float. */
function inLeastUnits(value: number): bigint {
  const shift = value && Math.max(exponentOf(value) - 52, -1074);
  return BigInt(scaleByTwo(value, -shift)) << BigInt(shift + 1074);
}

/** `a * b + c` with one rounding, for finite floats of any size. */
export function exactMultiplyAdd(a: number, b: number, c: number): number {
  const total = inLeastUnits(a) * inLeastUnits(b) + (inLeastUnits(c) << 1074n);
  const size = total < 0n ? -total : total;
  const dropped = BigInt(Math.max(size.toString(2).length - 53, 1074));
  const kept = Number((size + (1n << (dropped - 1n)) - 1n + ((size >> dropped) & 1n)) >> dropped);
  return scaleByTwo(total < 0n ? -kept : kept, Number(dropped) - 2148);
}
