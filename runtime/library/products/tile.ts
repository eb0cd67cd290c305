/** The kernel of a dense product, in WebAssembly where that is allowed and else in JavaScript. Both give the same bits. */
import { TILE_WASM } from "./tile.generated.ts";

export interface Kernel {
  /** The sums stand in its first 16 places. */
  readonly memory: Float64Array;
  /** Takes the byte addresses of `count` groups of four from each factor. */
  tile(a: number, b: number, count: number): void;
}

interface WebAssemblyApi {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: { memory: { buffer: ArrayBuffer }; tile: Kernel["tile"] } };
}

/** The 11 pages of tile.wat, at 8,192 floats each. */
const PLACES = 90112;

/** Two columns of a tile, so that the eight sums stay in registers. */
function multiplyHalf(memory: Float64Array, a: number, b: number, count: number, to: number): void {
  // prettier-ignore
  let p0 = 0, p1 = 0, p2 = 0, p3 = 0, q0 = 0, q1 = 0, q2 = 0, q3 = 0;
  for (let at = a | 0, from = b | 0, end = (a + 4 * count) | 0; at < end; at = (at + 4) | 0, from = (from + 4) | 0) {
    const p = memory[from];
    const q = memory[from | 1];
    const a0 = memory[at];
    const a1 = memory[at | 1];
    const a2 = memory[at | 2];
    const a3 = memory[at | 3];
    p0 += a0 * p;
    p1 += a1 * p;
    p2 += a2 * p;
    p3 += a3 * p;
    q0 += a0 * q;
    q1 += a1 * q;
    q2 += a2 * q;
    q3 += a3 * q;
  }
  storeFour(memory, to, p0, p1, p2, p3);
  storeFour(memory, to + 4, q0, q1, q2, q3);
}

function storeFour(memory: Float64Array, at: number, x0: number, x1: number, x2: number, x3: number): void {
  memory[at] = x0;
  memory[at + 1] = x1;
  memory[at + 2] = x2;
  memory[at + 3] = x3;
}

export function javaScriptKernel(): Kernel {
  const memory = new Float64Array(PLACES);
  function multiplyTile(a: number, b: number, count: number): void {
    multiplyHalf(memory, a >> 3, b >> 3, count, 0);
    multiplyHalf(memory, a >> 3, (b >> 3) + 2, count, 8);
  }
  return { memory, tile: multiplyTile };
}

export function fastestKernel(): Kernel {
  try {
    const { Module, Instance } = (globalThis as unknown as { WebAssembly: WebAssemblyApi }).WebAssembly;
    const { exports } = new Instance(new Module(Uint8Array.from(atob(TILE_WASM), (byte) => byte.charCodeAt(0))));
    return { memory: new Float64Array(exports.memory.buffer), tile: exports.tile };
  } catch {
    // There is no WebAssembly, or none with SIMD, or a Content Security Policy forbids it.
    return javaScriptKernel();
  }
}
