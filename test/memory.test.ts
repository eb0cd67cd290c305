/** A rebuild that reuses an earlier build's work must give a program that behaves as a fresh build's does. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bundle, compiler, folderWith, node } from "./support/julia.ts";

const VERSIONS = [
  ["struct P; x::Int; end; f(p) = p.x + 1; println([P(f(P(1)))], sum([1, 2]))", "P[P(2)]3\n"],
  ['struct P; x::String; end; f(p) = p.x * "!"; println([P(f(P("a")))], sum([1, 2]))', 'P[P("a!")]3\n'],
  ["Base.sum(v::Vector{Int}) = -1; Base.abs(x::Bool) = 7; println(sum([1, 2]), map(abs, [true]))", "-1[7]\n"],
  ["println(sum([1, 2]), map(abs, [true]), @isdefined(P))", "3Bool[1]false\n"],
  ["using LinearAlgebra; println(hasmethod(inv, Tuple{Matrix{Int}}), Diagonal)", "trueDiagonal\n"],
  ["println(hasmethod(inv, Tuple{Matrix{Int}}) == FRESH)", "true\n"],
  ["@eval Base answer() = 42; println(Base.answer())", "42\n"],
  ["println(isdefined(Base, :answer))", "false\n"],
];

test("each version of a program sees nothing of the one before", async () => {
  const memory = new compiler.BuildMemory();
  const entry = join(folderWith(), "main.jl");
  const output = async (source, options) => {
    writeFileSync(entry, source);
    return (await node([(await bundle(entry, options)).outfile])).stdout;
  };
  const fresh = await output("print(hasmethod(inv, Tuple{Matrix{Int}}))");
  for (const [source, expected] of VERSIONS)
    expect(await output(source.replace("FRESH", fresh), { memory })).toBe(expected);
});

test("a rebuild keeps the library's code", () => {
  const memory = new compiler.BuildMemory();
  const entry = join(folderWith(), "main.jl");
  const sortingCode = (source) => {
    writeFileSync(entry, source);
    const { module } = compiler.compileFile(entry, new compiler.Sources(compiler.nodeFiles), { memory });
    return module.functions.find(({ name }) => name.startsWith("merge_sort")).body;
  };
  const first = sortingCode('println(sort(["b", "a"]))');
  for (const last of "efg") expect(sortingCode(`println(sort(["d", "c", "${last}"]))`)).toBe(first);
});
