/** Every name that Julia exports is either defined, or refused and explained in the docs. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, folderWith, node, root } from "./support/julia.ts";

const list = join(root, "runtime/base/julia-names.txt");
const page = readFileSync(join(root, "docs/compatibility.md"), "utf8");
const rows = page
  .slice(page.indexOf("### Names"), page.indexOf("### Parts"))
  .split("\n")
  .filter((line) => line.startsWith("| `"))
  .map((line) => line.split("|"));
const documented = rows.flatMap(([, names]) => [...names.matchAll(/`([^`]+)`/g)].map(([, name]) => name));

test("the page lists just the names that a program cannot see", async () => {
  const source = `for written in eachline(${JSON.stringify(list)})
    isdefined(Main, Symbol(replace(written, r"^var\\"|\\"$" => ""))) || println(written)
  end`;
  const entry = join(folderWith({ "main.jl": source }), "main.jl");
  const { stdout, stderr } = await node([join(root, "test/support/run-jit.mjs"), entry]);
  expect(stderr).toBe("");
  expect([...new Set(stdout.trim().split("\n"))].sort()).toEqual([...documented].sort());
});

test("each has a reason", () => {
  for (const [, , reason] of rows) expect(reason.trim()).not.toBe("");
});

test.each(documented)("%s is refused by name", (name) => {
  expect(() => compile(name.startsWith("@") ? `${name} 1` : `println(${name})`)).toThrow(/jl2js does not support/);
});
