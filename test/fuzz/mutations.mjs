/** Damages the project's own sources and patterns. Whatever comes of them must be taken, or refused with a message. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as compiler from "../../dist/internal.js";
import { Choices } from "./choices.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** As bytes, one to a character, so that a mutation can cut a character in two. */
const textsIn = (folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => name.endsWith(".jl"))
    .sort()
    .map((name) => readFileSync(join(root, folder, name), "latin1"));

const bytesOf = (text) => Buffer.from(text).toString("latin1");

const JULIA_PIECES = [
  ...'( ) [ ] { } , ; : :: ... . .. \' " """ ` $ $( @ # #= =# \\ ? -> = .= <: && | - + ^ ! _ 0x 1e 1. 1_ \r \n \t \0'.split(
    " ",
  ),
  ..."end begin if else elseif for in while let do try catch finally function macro struct mutable module quote where"
    .split(" ")
    .map((word) => ` ${word} `),
  ...'return break const global local using import export outer as var"a" \\u{ \\x \\777'
    .split(" ")
    .map((word) => `${word} `),
  ...["α", "∈", "√", "₁", "\u0301", "\u2028", "\ufeff", "\u202e", "😀"].map(bytesOf),
  "\xff",
  " ",
];

const PATTERN_PIECES = [
  ..."( ) (?: (?= (?<! (?> (?| (?<n> (?P=n) (?1) (?R) (?(1) (?i) (?x) (?# (* [ [^ ] [:alpha:] - { {2,1} {3} {65536} } * + ? *+ | ^ $ .".split(
    " ",
  ),
  ..."\\ \\1 \\k<n> \\g{-1} \\Q \\E \\K \\G \\R \\X \\N \\b \\p{ \\p{Lu} \\P{Greek} \\x{110000} \\o{ \\c \\u".split(
    " ",
  ),
  ...["é", "😀"].map(bytesOf),
  "\xff",
];

function mutate(choose, text, pieces, donors, most) {
  for (let count = 1 + choose.below(most); count > 0; count--) {
    const at = choose.below(text.length + 1);
    const end = at + choose.below(choose.chance(0.8) ? 4 : 60);
    const donor = choose.pick(donors);
    const from = choose.below(donor.length + 1);
    const [middle] = choose.oneOf([
      [3, () => [""]],
      [5, () => [choose.pick(pieces)]],
      [2, () => [donor.slice(from, from + choose.below(40))]],
      [1, () => [text.slice(at, end).repeat(1 + choose.below(choose.chance(0.95) ? 4 : 300))]],
    ]);
    text = text.slice(0, at) + middle + (choose.chance(0.03) ? "" : text.slice(choose.chance(0.5) ? at : end));
  }
  return text;
}

function fuzz(seed, count, make, attempt) {
  const faults = [];
  let slowest = 0;
  for (let index = 0; index < count; index++) {
    const choose = new Choices(seed + index);
    const input = make(choose);
    const started = performance.now();
    try {
      attempt(input, choose);
    } catch (error) {
      if (!(error instanceof compiler.CompileError) || /a fault in jl2js/.test(error.message))
        faults.push({
          seed: seed + index,
          input,
          error: (error.cause?.cause ?? error.cause ?? error).stack.slice(0, 700),
        });
    }
    slowest = Math.max(slowest, performance.now() - started);
  }
  return { faults, slowest };
}

/** A few statements of a file, from the start of one at the margin. */
function excerptOf(choose, text) {
  const statements = text.split(/^(?=\w)(?!end\b|else|catch|finally)/m);
  const first = choose.below(statements.length);
  return statements.slice(first, first + 1 + choose.below(4)).join("");
}

export function fuzzSources(seed, count) {
  const texts = [...textsIn("runtime"), ...textsIn("test/programs")];
  const make = (choose) => mutate(choose, excerptOf(choose, choose.pick(texts)), JULIA_PIECES, texts, 4);
  return fuzz(seed, count, make, (input) =>
    compiler.parseFile(compiler.decodeSource(Buffer.from(input, "latin1"), "f.jl"), "f.jl"),
  );
}

/** The same through the whole compiler, for the sources that still parse. */
export function fuzzBuilds(seed, count) {
  const texts = textsIn("test/programs");
  const words = texts.flatMap((text) => text.match(/\w+/g) ?? []);
  const make = (choose) => {
    const text = excerptOf(choose, choose.pick(texts));
    return choose.chance(0.5)
      ? mutate(choose, text, JULIA_PIECES, texts, 1)
      : text.replace(/\w+/g, (word) => (choose.chance(0.06) ? choose.pick(words) : word));
  };
  return fuzz(seed, count, make, (input) => {
    const sources = new compiler.Sources({
      read: (path) => (path === "f.jl" ? Buffer.from(input, "latin1") : undefined),
      resolve: (_, path) => path,
    });
    compiler.compileFile("f.jl", sources, { validate: true, timeLimit: 2 });
  });
}

export function fuzzPatterns(seed, count) {
  const patterns = [...textsIn("runtime"), ...textsIn("test/programs")].flatMap((text) =>
    [...text.matchAll(/\br"((?:[^"\\\n]|\\.)+)"/g)].map(([, pattern]) => pattern),
  );
  const make = (choose) => mutate(choose, choose.pick(patterns), PATTERN_PIECES, patterns, 4);
  return fuzz(seed, count, make, (pattern, choose) => {
    const plan = compiler.translateRegex(pattern, choose.pick(["", "", "i", "x", "ms", "a"]));
    if (!plan.startsWith("!")) compiler.searchRegex(plan, bytesOf(choose.pick(["", "ab 12", "é😀\n"])), 1, 1);
  });
}
