/** Measures the size of bundles and the time of builds. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, copyFileSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "../dist/index.js";
import { machine, replaceSection } from "./report.mjs";

const { values: options } = parseArgs({ options: { julia: { type: "string" }, write: { type: "boolean" } } });
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const [cli, whole] = [here("../dist/cli.cjs"), here("orders.jl")];
const scratch = mkdtempSync(join(tmpdir(), "jl2js-bench-"));
const [source, outfile] = [join(scratch, "main.jl"), join(scratch, "main.mjs")];
const AREAS = ["core", "text", "numbers", "macros", "collections", "arrays", "stdlib"];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(bytes < 10_000 ? 1 : 0)} kB`;
const milliseconds = (ms) => `${Math.round(ms)} ms`;

async function built(entry) {
  const start = performance.now();
  await build({ entry, outfile, minify: true });
  return { ms: performance.now() - start, bytes: statSync(outfile).size };
}

async function sizeOf(text) {
  writeFileSync(source, text);
  return kilobytes((await built(source)).bytes);
}

function timeOf(command, args) {
  const times = Array.from({ length: 5 }, () => {
    const start = performance.now();
    if (spawnSync(command, args).status !== 0) throw new Error(`${command} ${args.join(" ")} failed`);
    return performance.now() - start;
  });
  return milliseconds(Math.min(...times));
}

/** The first build, and five more that each follow one added line. */
async function watchTimes() {
  copyFileSync(whole, source);
  const child = spawn(process.execPath, [cli, "build", source, "-o", outfile, "--watch"]);
  const closed = once(child, "close");
  const times = [];
  for await (const line of createInterface({ input: child.stderr })) {
    const ms = / in (\d+) ms/.exec(line)?.[1];
    if (!ms || times.push(Number(ms)) > 5) break;
    appendFileSync(source, `println("change ${times.length}")\n`);
  }
  child.kill();
  await closed;
  if (times.length <= 5) throw new Error("a build in watch mode failed");
  return times;
}

async function areaRow(area) {
  const folder = here(`../test/programs/${area}`);
  const results = [];
  for (const name of readdirSync(folder))
    if (name.endsWith(".out")) results.push(await built(join(folder, name.replace(/out$/, "jl"))));
  const [ms, bytes] = ["ms", "bytes"].map((figure) => median(results.map((result) => result[figure])));
  return `| \`${area}\` | ${milliseconds(ms)} | ${kilobytes(bytes)} |`;
}

const lines = [];
const say = (...more) => more.forEach((line) => (lines.push(line), console.log(line)));
try {
  say("| What | Figure |", "|---|--:|");
  say(`| \`println("Hello")\` | ${await sizeOf('println("Hello")')} |`);
  say(
    `| A module that exports \`f(x::Float64) = 3x^2 + sin(x)\` | ${await sizeOf("export f\nf(x::Float64) = 3x^2 + sin(x)")} |`,
  );
  say(
    `| \`bench/orders.jl\`: 100 lines with dictionaries, sorting, strings and Printf | ${kilobytes((await built(whole)).bytes)} |`,
  );
  say(`| \`jl2js run\` of it, from source to output | ${timeOf(process.execPath, [cli, "run", whole])} |`);
  if (options.julia) say(`| Native Julia, the same | ${timeOf(options.julia, [whole])} |`);
  const [first, ...later] = await watchTimes();
  say(`| Its first build in watch mode | ${milliseconds(first)} |`);
  say(`| The rebuild after one added line | ${milliseconds(later[0])} |`);
  say(`| The median of five such rebuilds | ${milliseconds(median(later))} |`);
  say("", "| Test programs | Median build, in a warm process | Median bundle |", "|---|--:|--:|");
  for (const area of AREAS) say(await areaRow(area));
  say("", `${machine()}. Bundles are minified, and a run is the best of five.`);
} finally {
  rmSync(scratch, { recursive: true });
}
if (options.write) replaceSection(here("../docs"), "builds", lines);
