/** What Base's arrays ask of the host: whether two share memory, and the product of dense matrices. */
import type { JuliaArray } from "../values.ts";

export const sharesStorage = (a: JuliaArray, b: JuliaArray): boolean =>
  a.data === b.data && a.offset < b.offset + b.length && b.offset < a.offset + a.length;

const floatsOf = ({ data, offset, length }: JuliaArray): Float64Array =>
  offset === -1 ? (data as Float64Array) : (data as Float64Array).subarray(offset + 1, offset + 1 + length);

/** Below this many columns, copying the left factor's rows together costs more than it saves. */
const FEWEST_PACKED_COLUMNS = 4;

/** Fills `product`, which holds zeros, with `left * right`, of sizes `rows × inner` and `inner × columns`. */
export function multiplyFloats(
  product: JuliaArray,
  left: JuliaArray,
  right: JuliaArray,
  rows: number,
  inner: number,
  columns: number,
): void {
  const c = floatsOf(product);
  const a = floatsOf(left);
  const b = floatsOf(right);
  const packedRows = columns < FEWEST_PACKED_COLUMNS || inner < 8 ? 0 : rows & ~3;
  if (packedRows) {
    const strip = new Float64Array(4 * inner);
    for (let row = 0; row < packedRows; row += 4) {
      for (let k = 0, from = row; k < 4 * inner; k += 4, from += rows) {
        strip[k] = a[from];
        strip[k + 1] = a[from + 1];
        strip[k + 2] = a[from + 2];
        strip[k + 3] = a[from + 3];
      }
      multiplyStrip(c, strip, b, row, rows, inner, columns);
    }
  }
  if (packedRows === rows) return;
  for (let column = 0; column < columns; column++) {
    const to = column * rows;
    for (let k = 0; k < inner; k++) {
      const factor = b[column * inner + k];
      const from = k * rows;
      for (let row = packedRows; row < rows; row++) c[to + row] += a[from + row] * factor;
    }
  }
}

/** Four rows of the product, two columns at a time, so that the eight sums stay in registers. */
function multiplyStrip(
  c: Float64Array,
  strip: Float64Array,
  b: Float64Array,
  row: number,
  rows: number,
  inner: number,
  columns: number,
): void {
  for (let column = 0; column < columns; column += 2) {
    // An odd last column is paired with itself.
    const other = Math.min(column + 1, columns - 1);
    const first = column * inner;
    const second = other * inner;
    // prettier-ignore
    let p0 = 0, p1 = 0, p2 = 0, p3 = 0, q0 = 0, q1 = 0, q2 = 0, q3 = 0;
    for (let k = 0; k < inner; k++) {
      const p = b[(first + k) | 0];
      const q = b[(second + k) | 0];
      const at = k << 2;
      const a0 = strip[at];
      const a1 = strip[at | 1];
      const a2 = strip[at | 2];
      const a3 = strip[at | 3];
      p0 += a0 * p;
      p1 += a1 * p;
      p2 += a2 * p;
      p3 += a3 * p;
      q0 += a0 * q;
      q1 += a1 * q;
      q2 += a2 * q;
      q3 += a3 * q;
    }
    storeFour(c, column * rows + row, p0, p1, p2, p3);
    storeFour(c, other * rows + row, q0, q1, q2, q3);
  }
}

function storeFour(c: Float64Array, at: number, x0: number, x1: number, x2: number, x3: number): void {
  c[at] = x0;
  c[at + 1] = x1;
  c[at + 2] = x2;
  c[at + 3] = x3;
}
