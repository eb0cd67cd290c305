/** What a loosely typed program costs, and what the tools say of it. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { folderWith, jl2js, node } from "./support/julia.ts";

const CALCULATOR = `operators = Dict(:+ => +, :- => -, :* => *, :/ => /)
value(x) = x
value(e::Expr) = e.head == :vect ? map(value, e.args) : operators[e.args[1]](map(value, e.args[2:end])...)
println(value(:(2 * [1, 2] + [3, 4] / 2)))
`;

test("--analyze gives the bytes of each line that goes through the method tables", async () => {
  const cwd = folderWith({ "main.jl": CALCULATOR });
  const { stdout } = await jl2js(["build", "main.jl", "-o", "main.mjs", "--minify", "--analyze"], { cwd });
  expect(stdout).toMatch(/methods in the generic tier[^]*\d+ +\d+ +main\.jl:3: /);
  expect((await node(["main.mjs"], { cwd })).stdout).toBe("[3.5, 6.0]\n");
  expect(gzipSync(readFileSync(join(cwd, "main.mjs"))).length / 1000).toBeLessThan(200);
});

test("run gives the same output, and says nothing of how", async () => {
  const result = await jl2js(["run", "main.jl"], { cwd: folderWith({ "main.jl": CALCULATOR }) });
  expect(result).toEqual({ stdout: "[3.5, 6.0]\n", stderr: "", status: 0 });
});

test("check names such a line, and the annotation that would spare it", async () => {
  const { stderr } = await jl2js(["check", "main.jl"], { cwd: folderWith({ "main.jl": CALCULATOR }) });
  expect(stderr).toMatch(/goes through the method tables, and adds \d+ methods/);
  expect(stderr).toContain("assert its concrete type");
});
