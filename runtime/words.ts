/**
 * 64-bit integers as machine words. V8 computes `BigInt.asUintN(64, …)` in a register, and allocates nothing, as long as
 * the value comes from and goes to a typed array. So compiled code takes words apart, and carries them around loops, here.
 */
export const CELLS = 32;

const buffer = /* @__PURE__ */ (() => new ArrayBuffer(8 * CELLS))();

export const signed64 = /* @__PURE__ */ new BigInt64Array(buffer);
export const unsigned64 = /* @__PURE__ */ new BigUint64Array(buffer);
/** The lower and the upper half of each. */
export const halves64 = /* @__PURE__ */ new Int32Array(buffer);

export const powers64 = /* @__PURE__ */ BigUint64Array.from({ length: 64 }, (_, count) => 1n << BigInt(count));

const WORD = 4294967296;

/** The first cell as an `Int64`, in the one form that it has. */
export function firstAsInt64(): number | bigint {
  const low = halves64[0];
  const high = halves64[1];
  if (high === low >> 31) return low;
  const value = high * WORD + (low >>> 0);
  return Math.abs(value) <= 9007199254740991 ? value : signed64[0];
}

/** Shifts the first cell to the right. */
export function shiftFirst64(count: number, signed: boolean): void {
  const high = halves64[1];
  const shifted = signed ? high >> count : high >>> count;
  halves64[0] = count < 32 ? (halves64[0] >>> count) | ((high << 1) << (31 - count)) : shifted;
  halves64[1] = count < 32 ? shifted : signed ? high >> 31 : 0;
}

function negateFirst(): void {
  halves64[1] = ~halves64[1] + (halves64[0] ? 0 : 1);
  halves64[0] = -halves64[0];
}

/** Puts the quotient or the remainder of the first two cells in the first. */
export function divideFirst64(signed: boolean, remainder: boolean): void {
  const divisor = halves64[2];
  if (halves64[3] || divisor < 0) {
    const cells = signed ? signed64 : unsigned64;
    cells[0] = remainder ? cells[0] % cells[1] : cells[0] / cells[1];
    return;
  }
  const negative = signed && halves64[1] < 0;
  if (negative) negateFirst();
  const low = halves64[0] >>> 0;
  const high = halves64[1] >>> 0;
  const upper = Math.floor(high / divisor);
  // The rounded quotient is exact or one too large, so what it leaves fits in 32 bits.
  const lower = Math.floor(((high - upper * divisor) * WORD + low) / divisor + 0.5);
  const rest = (low - Math.imul(lower, divisor)) | 0;
  halves64[0] = remainder ? rest + ((rest >> 31) & divisor) : lower + (rest >> 31);
  halves64[1] = remainder ? 0 : upper;
  if (negative) negateFirst();
}
