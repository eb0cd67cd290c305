/** BigFloat's settings, and its series. These work in fixed point: `x` stands for `x / 2 ** bits`. */

/** The precision and rounding mode in force, and the precision outside any `setprecision(…) do`. */
const settings = [256, 0, 256];

export const bigSetting = (index: number): number => settings[index];

export function setBigSetting(index: number, value: number): null {
  settings[index] = value;
  return null;
}

/** The number of bits in the magnitude. */
export function bigWidth(value: bigint): number {
  const digits = (value < 0 ? -value : value).toString(16);
  return 4 * digits.length + 28 - Math.clz32(parseInt(digits[0], 16));
}

/** The floor of the `degree`th root. */
export function bigRoot(value: bigint, degree: number): bigint {
  if (value < 2n) return value;
  const power = BigInt(degree);
  const half = BigInt(Math.floor(bigWidth(value) / (2 * degree)));
  // The root of the upper half, rounded up, starts Newton's method just above the answer.
  let root = half ? (bigRoot(value >> (half * power), degree) + 1n) << half : 4n;
  for (;;) {
    const next = ((power - 1n) * root + value / root ** (power - 1n)) / power;
    if (next >= root) return root;
    root = next;
  }
}

/** The sum of `x ** k / k` over odd `k`, with alternating signs if `sign` is -1: `atanh` or `atan`. */
function oddSeries(x: bigint, sign: bigint, bits: bigint): bigint {
  const square = (x * x) >> bits;
  let sum = 0n;
  for (let [power, k, side] = [x, 1n, 1n]; power > 0n; k += 2n, side *= sign) {
    sum += (side * power) / k;
    power = (power * square) >> bits;
  }
  return sum;
}

/** The same at `1 / n`, where each term costs only a short division. */
function inverseSeries(n: bigint, sign: bigint, bits: bigint): bigint {
  let sum = 0n;
  for (let [power, k] = [(1n << bits) / n, 1n]; power; k += 2n, power /= sign * n * n) sum += power / k;
  return sum;
}

export function fixedPi(bits: number): bigint {
  const wide = BigInt(bits + 32);
  return (16n * inverseSeries(5n, -1n, wide) - 4n * inverseSeries(239n, -1n, wide)) >> 32n;
}

export const fixedLogTwo = (bits: number): bigint => inverseSeries(3n, 1n, BigInt(bits + 32)) >> 31n;

/** For `x` from 1 to 2. */
export function fixedLog(x: bigint, bits: number): bigint {
  const one = 1n << BigInt(bits);
  return 2n * oddSeries(((x - one) << BigInt(bits)) / (x + one), 1n, BigInt(bits));
}

/** For `x` from 0 to 1. */
export function fixedAtan(x: bigint, bits: number): bigint {
  const one = 1n << BigInt(bits);
  for (let halvings = 0; halvings < 3; halvings++) x = (x * one) / (one + bigRoot(one * one + x * x, 2));
  return 8n * oddSeries(x, -1n, BigInt(bits));
}

/** The sum of `x ** k / k!` for `k` from `first` in steps of `step`; in steps of 2, signs alternate. `x` is from 0 to 2. */
export function fixedTaylor(x: bigint, first: number, step: number, bits: number): bigint {
  const shift = BigInt(bits);
  let sum = 0n;
  for (let [term, k] = [1n << shift, 0]; term > 0n; term = ((term * x) >> shift) / BigInt(++k)) {
    if ((k - first) % step === 0) sum += step === 2 && (k - first) % 4 ? -term : term;
  }
  return sum;
}

/** Euler's constant, as a quotient of two Bessel series. */
export function fixedGamma(bits: number): bigint {
  const doublings = Math.ceil(Math.log2(bits / 4 + 4));
  const square = 4n ** BigInt(doublings);
  let weight = 1n << BigInt(bits + 32);
  let term = -BigInt(doublings) * fixedLogTwo(bits + 32);
  let [top, bottom] = [term, weight];
  for (let k = 1n; weight; k++) {
    weight = (weight * square) / (k * k);
    term = ((term * square) / k + weight) / k;
    top += term;
    bottom += weight;
  }
  return (top << BigInt(bits)) / bottom;
}

/** Catalan's constant, from Ramanujan's series in central binomial coefficients. */
export function fixedCatalan(bits: number): bigint {
  const wide = bits + 32;
  const one = 1n << BigInt(wide);
  let sum = 0n;
  for (let [term, k] = [one, 0n]; term; k++) {
    sum += term / (2n * k + 1n) ** 2n;
    term = (term * (k + 1n)) / (4n * k + 2n);
  }
  const logarithm = fixedLogTwo(wide) + fixedLog((2n * one + bigRoot(3n * one * one, 2)) >> 1n, wide);
  return (((fixedPi(wide) * logarithm) >> BigInt(wide)) + 3n * sum) >> 35n;
}

const DECIMAL = /^\s*([-+]?)(\d*)\.?(\d*)(?:e([-+]?\d+))?\s*$/i;

/** A decimal's digits as one integer, and the power of ten that scales them. */
export function decimalDigits(text: string): bigint {
  const [, sign, whole, fraction] = DECIMAL.exec(text) ?? [];
  return whole === undefined ? 0n : BigInt(sign + whole + fraction);
}

export function decimalScale(text: string): number {
  const [, , , fraction = "", power = "0"] = DECIMAL.exec(text) ?? [];
  return Number(power) - fraction.length;
}

/** Lays out `d.ddd * 10 ** exponent`. */
export function bigFloatText(digits: string, exponent: number): string {
  const kept = digits.replace(/0+$/, "");
  if (exponent < -4 || exponent > 5) {
    const power = `${Math.abs(exponent)}`.padStart(2, "0");
    return `${kept[0]}.${kept.slice(1) || "0"}e${exponent < 0 ? "-" : "+"}${power}`;
  }
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${kept}`;
  return `${kept.slice(0, exponent + 1).padEnd(exponent + 1, "0")}.${kept.slice(exponent + 1) || "0"}`;
}
