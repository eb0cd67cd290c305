/** Which arrays the optimiser keeps a function from making. test/programs checks that the results stay right. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile, compiler, root } from "../support/julia.ts";

const source = readFileSync(`${root}test/programs/arrays/short-vectors-in-locals.jl`, "utf8");
const { functions } = compile(source.replace(/^(function |shade\()/gm, "@noinline $&"));
const codeOf = (name) => compiler.printTyped(functions.find((code) => code.name.startsWith(`${name}$`)));
const count = (name, pattern) => codeOf(name).match(pattern)?.length ?? 0;
const MAKES_FLOATS = /::Vector\{Float64\} = (array_new|array_of|invoke)/g;

test.each([
  ["drift", 1],
  ["recorded", 3],
  ["shade", 0],
])("%s makes only the vectors that it hands on", (name, handedOn) => {
  expect(count(name, MAKES_FLOATS)).toBe(handedOn);
});

test("`map` and `filter` in a loop use the same memory again, unless the result is kept", () => {
  expect(count("rounds", /array_renew/g)).toBe(3);
});
