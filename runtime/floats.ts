/** Rounding to the narrow floating-point types, where JavaScript has no operator for it. */

/** The nearest `Float16`, ties to even. */
export function roundHalf(value: number): number {
  const size = Math.abs(value);
  if (!(size < 65520)) return value * Infinity;
  if (size === 0) return value;
  let exponent = Math.floor(Math.log2(size));
  if (2 ** exponent > size) exponent--;
  // Adding this leaves exactly the bits that a Float16 keeps, and the addition does the rounding.
  const shift = 2 ** (Math.max(exponent, -14) + 42);
  return Math.sign(value) * (size + shift - shift);
}

/** The nearest `Float32`. Going through a `Float64` would round twice. */
export function integerToSingle(value: number | bigint): number {
  if (typeof value === "number") return Math.fround(value);
  const size = value < 0 ? -value : value;
  const excess = BigInt(Math.max(size.toString(2).length - 52, 0));
  const kept = size >> excess;
  const sticky = kept << excess === size ? kept : kept | 1n;
  return Math.fround(Number(sticky << excess)) * (value < 0 ? -1 : 1);
}
