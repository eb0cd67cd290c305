/** The digits of Printf's float conversions: exact, with ties rounded to even, as in C. */

/** The digits of an integer's size, at least `precision` of them. */
export function formatInteger(value: number | bigint, radix: number, precision: number, upper: boolean): string {
  const digits = value.toString(radix).replace("-", "").padStart(precision, "0");
  return upper ? digits.toUpperCase() : digits;
}

/** `numerator / denominator * 10^shift`, rounded to a whole number. */
function scaled(numerator: bigint, denominator: bigint, shift: number): string {
  if (shift < 0) denominator *= 10n ** BigInt(-shift);
  else numerator *= 10n ** BigInt(shift);
  const whole = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return `${excess > 0n || (!excess && whole % 2n) ? whole + 1n : whole}`;
}

function withPoint(digits: string, places: number, keepsPoint: boolean): string {
  digits = digits.padStart(places + 1, "0");
  return places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : keepsPoint ? `${digits}.` : digits;
}

/** The first `count` significant digits, and the power of ten of the first. */
function significant(numerator: bigint, denominator: bigint, count: number): [string, number] {
  if (!numerator) return ["0".repeat(count), 0];
  for (let power = `${numerator}`.length - `${denominator}`.length - 1; ; power++) {
    const digits = scaled(numerator, denominator, count - 1 - power);
    if (digits.length === count) return [digits, power];
  }
}

function hexadecimal(numerator: bigint, denominator: bigint, places: number, keepsPoint: boolean): string {
  const bits = numerator.toString(2).length;
  const power = numerator ? bits - denominator.toString(2).length : 0;
  const kept = places < 0 ? Math.ceil(bits / 4) : places;
  const digits = BigInt(scaled(numerator << BigInt(4 * kept), 1n << BigInt(bits - 1), 0)).toString(16);
  const text = withPoint(digits, kept, keepsPoint);
  return `${places < 0 ? text.replace(keepsPoint ? /0*$/ : /\.?0*$/, "") : text}p${power < 0 ? "" : "+"}${power}`;
}

/** `conversion` is `a`, `e`, `f` or `g`, in either case; `precision` is -1 where none was given. The ratio is not negative. */
export function formatRatio(
  numerator: bigint,
  denominator: bigint,
  conversion: string,
  precision: number,
  alternate: boolean,
): string {
  if (conversion < "a") {
    return formatRatio(numerator, denominator, conversion.toLowerCase(), precision, alternate).toUpperCase();
  }
  if (conversion === "a") return hexadecimal(numerator, denominator, precision, alternate);
  if (precision < 0) precision = 6;
  if (conversion === "f") return withPoint(scaled(numerator, denominator, precision), precision, alternate);
  const count = conversion === "g" ? precision || 1 : precision + 1;
  const [digits, power] = significant(numerator, denominator, count);
  const plain = conversion === "g" && power >= -4 && power < count;
  let text = withPoint(digits, count - 1 - (plain ? power : 0), alternate);
  if (conversion === "g" && !alternate && text.includes(".")) text = text.replace(/\.?0*$/, "");
  return plain ? text : `${text}e${power < 0 ? "-" : "+"}${`${Math.abs(power)}`.padStart(2, "0")}`;
}

/** As `formatRatio`, for a finite float that is not negative. */
export function formatFloat(value: number, conversion: string, precision: number, alternate: boolean): string {
  // `toFixed` is exact too, but rounds a tie upwards.
  const mayTie = (value * 2 ** precision) % 1 === 0.5;
  if (conversion === "f" && precision > 0 && precision <= 100 && value < 1e21 && !mayTie)
    return value.toFixed(precision);
  let denominator = 1n;
  for (; value % 1; value *= 2) denominator *= 2n;
  return formatRatio(BigInt(value), denominator, conversion, precision, alternate);
}
