/** The product of dense matrices of `Float64`s, a block at a time, so that each block stays in the processor's cache. */
import type { JuliaArray } from "../../values.ts";
import { fastestKernel, type Kernel } from "./tile.ts";

/** Base's `Block`. The entry in row `i` and column `j`, from 0, is element `at + i * down + j * across` of `items`. */
export interface Block {
  readonly items: JuliaArray;
  readonly at: number;
  readonly down: number;
  readonly across: number;
}

export const blockOf = (items: JuliaArray, at: number, down: number, across: number): Block => ({
  items,
  at,
  down,
  across,
});

const BLOCK_ROWS = 64;
const BLOCK_SIDE = 256;
/** Where the packed blocks lie in the kernel's memory: the right one follows the 64 × 256 places of the left. */
const LEFT = 16;
const RIGHT = 16400;

/** Below this many multiplications, packing costs more than it saves. */
const LEAST_PACKED = 512;

let kernel: Kernel | undefined;

/** Copies `count` lines of `depth` entries each, four lines abreast. What lies beyond the last line is never used. */
function pack(
  memory: Float64Array,
  to: number,
  block: Block,
  first: number,
  count: number,
  depth: number,
  byRows: boolean,
): void {
  const data = block.items.data as Float64Array;
  const next = byRows ? block.down : block.across;
  const along = byRows ? block.across : block.down;
  for (let line = 0; line < count; line += 4) {
    const last = count - line - 1;
    const [second, third, fourth] = [Math.min(1, last) * next, Math.min(2, last) * next, Math.min(3, last) * next];
    let from = (block.items.offset + block.at + first + line * next) | 0;
    for (let k = 0; k < depth; k++, to = (to + 4) | 0, from = (from + along) | 0) {
      memory[to] = data[from];
      memory[to | 1] = data[(from + second) | 0];
      memory[to | 2] = data[(from + third) | 0];
      memory[to | 3] = data[(from + fourth) | 0];
    }
  }
}

function addPacked(
  { memory, tile }: Kernel,
  sum: Block,
  first: number,
  rows: number,
  columns: number,
  depth: number,
  scale: number,
): void {
  const data = sum.items.data as Float64Array;
  const { down, across } = sum;
  for (let column = 0; column < columns; column += 4) {
    for (let row = 0; row < rows; row += 4) {
      tile(8 * (LEFT + row * depth), 8 * (RIGHT + column * depth), depth);
      const corner = sum.items.offset + sum.at + first + row * down + column * across;
      const height = Math.min(4, rows - row);
      for (let j = 0, width = Math.min(4, columns - column); j < width; j++)
        for (let i = 0; i < height; i++) data[corner + i * down + j * across] += scale * memory[4 * j + i];
    }
  }
}

function addDots(sum: Block, a: Block, b: Block, rows: number, inner: number, columns: number, scale: number): void {
  const target = sum.items.data as Float64Array;
  const left = a.items.data as Float64Array;
  const right = b.items.data as Float64Array;
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) {
      const row = a.items.offset + a.at + i * a.down;
      const column = b.items.offset + b.at + j * b.across;
      let total = 0;
      for (let k = 0; k < inner; k++) total += left[row + k * a.across] * right[column + k * b.down];
      target[sum.items.offset + sum.at + i * sum.down + j * sum.across] += scale * total;
    }
  }
}

/** Adds `scale * a * b` to `sum`, which shares no entry with them. They are `rows × inner` and `inner × columns`. */
export function addProduct(
  sum: Block,
  a: Block,
  b: Block,
  rows: number,
  inner: number,
  columns: number,
  scale: number,
): void {
  if (rows * inner * columns < LEAST_PACKED) return addDots(sum, a, b, rows, inner, columns, scale);
  kernel ??= fastestKernel();
  for (let j = 0; j < columns; j += BLOCK_SIDE) {
    const width = Math.min(BLOCK_SIDE, columns - j);
    for (let k = 0; k < inner; k += BLOCK_SIDE) {
      const depth = Math.min(BLOCK_SIDE, inner - k);
      pack(kernel.memory, RIGHT, b, k * b.down + j * b.across, width, depth, false);
      for (let i = 0; i < rows; i += BLOCK_ROWS) {
        const height = Math.min(BLOCK_ROWS, rows - i);
        pack(kernel.memory, LEFT, a, i * a.down + k * a.across, height, depth, true);
        addPacked(kernel, sum, i * sum.down + j * sum.across, height, width, depth, scale);
      }
    }
  }
}
