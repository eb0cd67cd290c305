/** Budgets for minified bundles, a little above what they take. A change that needs more should say why. */
import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bundle, bundleSource, folderWith, jl2js, root } from "./support/julia.ts";

const KILOBYTES = {
  "export f; f(x::Float64) = 3x^2 + sin(x)": 23,
  "v = [1, 2, 3]; println(v[length(ARGS) + 1])": 24,
  'd = Dict("a" => 1); d[join(ARGS)] = 2; println(sort(collect(keys(d))))': 42,
  "using LinearAlgebra; A = rand(9, 9); println(det(A * A))": 46,
};

test.each(Object.entries(KILOBYTES))("%s", async (source, budget) => {
  const { outfile } = await bundleSource(source, { minify: true });
  expect(statSync(outfile).size / 1000).toBeLessThan(budget);
});

test("a whole program with dictionaries, sorting, strings and Printf", async () => {
  const { outfile } = await bundle(join(root, "bench/orders.jl"), { minify: true });
  expect(statSync(outfile).size / 1000).toBeLessThan(105);
});

test("--analyze names a method, and the line that reaches it", async () => {
  const cwd = folderWith({ "main.jl": "names = [ARGS; ARGS]\nprintln(length(sort(names)))" });
  const { stdout } = await jl2js(["build", "main.jl", "-o", "main.mjs", "--analyze"], { cwd });
  expect(stdout).toMatch(/\d+ +1 {2}merge_sort!\(.*\n +from .*main\.jl:2/);
});
