/** The two kernels for dense products must agree to the bit, so that a result does not depend on where a bundle runs. */
import { afterEach, expect, test, vi } from "vitest";
import { fastestKernel, javaScriptKernel } from "../../runtime/library/products/tile.ts";

afterEach(() => vi.unstubAllGlobals());

function tileOf({ memory, tile }) {
  for (let place = 16; place < 816; place++) memory[place] = Math.sin(place * place);
  tile(8 * 16, 8 * 416, 100);
  return [...memory.subarray(0, 16)];
}

test("WebAssembly and JavaScript give the same tile", () => {
  const kernel = fastestKernel();
  expect(String(kernel.tile)).toContain("native code");
  expect(tileOf(kernel)).toEqual(tileOf(javaScriptKernel()));
  expect(kernel.memory).toHaveLength(javaScriptKernel().memory.length);
});

test("JavaScript takes over where WebAssembly is missing", () => {
  const expected = tileOf(fastestKernel());
  vi.stubGlobal("WebAssembly", undefined);
  expect(tileOf(fastestKernel())).toEqual(expected);
});
