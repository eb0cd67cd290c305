/**
 * Times the parser: on the .jl files under the given folders, and on single statements of growing size.
 *
 *   node bench/parse.mjs [folder...]
 */
import { build } from "esbuild";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildGrammar } from "../scripts/grammar.mjs";

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

function time(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

const best = (runs, action) => Math.min(...Array.from({ length: runs }, () => time(action)));

buildGrammar();
const { outputFiles } = await build({
  entryPoints: [inProject("compiler/syntax/index.ts")],
  bundle: true,
  globalName: "parser",
  write: false,
});
const code = `${outputFiles[0].text}; return parser;`;

let parseFile;
console.log(`load           ${time(() => ({ parseFile } = new Function(code)())).toFixed(1)} ms`);
console.log(`first parse    ${time(() => parseFile('println("Hello")\n', "hello.jl")).toFixed(1)} ms`);

const folders = process.argv.length > 2 ? process.argv.slice(2) : [inProject("runtime")];
const sources = folders
  .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
  .filter((entry) => entry.isFile() && entry.name.endsWith(".jl"))
  .map((entry) => [readFileSync(join(entry.parentPath, entry.name), "utf8"), entry.name]);
const lines = sources.reduce((sum, [text]) => sum + text.split("\n").length - 1, 0);
const elapsed = best(4, () => sources.forEach(([text, name]) => parseFile(text, name)));
console.log(`${sources.length} files      ${lines} lines, ${Math.round((lines / elapsed) * 1000)} lines a second`);

const repeat = (count, item, separator) => Array.from({ length: count }, (_, index) => item(index)).join(separator);
const SHAPES = [
  ["vector literal", 100_000, (count) => `[${repeat(count, String, ", ")}]`],
  ["matrix literal", 100_000, (count) => `[${repeat(count / 10, () => repeat(10, String, " "), "\n")}]`],
  ["function body", 10_000, (count) => `function f(x)\n${repeat(count, (at) => `  x = g(x, ${at}) + 1`, "\n")}\nend`],
  ["&& chain", 20_000, (count) => repeat(count, (at) => `x${at}`, " && ")],
  ["elseif chain", 10_000, (count) => `if ${repeat(count, (at) => `x == ${at}\n  ${at}`, "\nelseif ")}\nend`],
  ["interpolations", 20_000, (count) => `"${repeat(count, (at) => `$x${at}`, " ")}"`],
];
for (const [name, size, make] of SHAPES) {
  const timings = [size / 10, size].map((count) => {
    const text = make(count);
    return `${count}: ${best(3, () => parseFile(text, "large.jl")).toFixed(0)} ms`;
  });
  console.log(`${name.padEnd(15)}${timings.join(", ")}`);
}
