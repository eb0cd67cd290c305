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

/** `base ** count`, carried in two floats. `Math.pow(10, -5)` is not the float nearest to 0.00001. */
export function wholePower(base: number, count: number): number {
  const rough = Math.pow(base, count);
  if (!(Math.abs(count) < 2 ** 30 && Math.abs(rough) > 1e-290 && Math.abs(rough) < 1e290)) {
    return base === 10 && Math.abs(count) < 400 ? Number(`1e${count}`) : rough;
  }
  let [high, low, square, squareLow] = [1, 0, base, 0];
  for (let rest = Math.abs(count); rest > 0; rest >>= 1) {
    if (rest & 1) {
      low = productError(high, square) + (high * squareLow + low * square);
      high *= square;
    }
    if (rest === 1) break;
    const error = productError(square, square) + 2 * square * squareLow;
    const product = square * square;
    square = product + error;
    squareLow = error - (square - product);
  }
  if (count >= 0) return high + low;
  const inverse = 1 / high;
  return inverse + inverse * (1 - inverse * high - productError(inverse, high) - inverse * low);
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
  (data as Float64Array).subarray(offset + 1, offset + 1 + length).sort();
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
