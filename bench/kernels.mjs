/** Times each kernel in bench/kernels compiled, as hand-written JavaScript and, where there is one, in native Julia. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "../dist/index.js";
import { summary, tableOf, writeReport } from "./report.mjs";

const USAGE = `usage: npm run bench -- [options] [PART_OF_NAME...]
A kernel prints its checksum, then its best time in ms. The checksums must agree.
  --julia PATH   time native Julia too
  --rounds N     processes for each contender, taken in turn; the best counts (default 3)
  --cpu          count processor time in Node, for a busy machine
  --write        put the table and the chart into docs/performance.md`;

const [text, flag] = [{ type: "string" }, { type: "boolean" }];
const { values: options, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: { julia: text, rounds: text, cpu: flag, write: flag, help: flag },
});
if (options.help || (options.write && wanted.length)) {
  console.log(options.help ? USAGE : "--write needs all the kernels");
  process.exit(options.help ? 0 : 1);
}

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const rounds = Number(options.rounds ?? 3);
const scratch = mkdtempSync(join(tmpdir(), "jl2js-bench-"));

function runOnce(command, args) {
  const env = { ...process.env, BENCH_CLOCK: options.cpu ? "cpu" : "wall" };
  const { stdout, stderr, status, error } = spawnSync(command, args, { encoding: "utf8", env, timeout: 300_000 });
  if (status !== 0) throw new Error(`${command} ${args.at(-1)} failed: ${error?.message ?? stderr}`);
  const [checksum, ms] = stdout.trim().split("\n");
  return { checksum, ms: Number(ms), megabytes: Number(/^peak (\d+)/m.exec(stderr)?.[1]) / 1024 };
}

async function measure(name) {
  const [entry, outfile] = [here(`kernels/${name}.jl`), join(scratch, "kernel.mjs")];
  await build({ entry, outfile });
  const node = (file) => [process.execPath, ["--require", here("probe.cjs"), file]];
  const contenders = { compiled: node(outfile), hand: node(here(`kernels/${name}.mjs`)) };
  if (options.julia) contenders.julia = [options.julia, [entry]];
  const row = { name };
  let agreed;
  for (let round = 0; round < rounds; round++) {
    for (const [contender, command] of Object.entries(contenders)) {
      const { checksum, ms, megabytes } = runOnce(...command);
      if (checksum !== (agreed ??= checksum))
        throw new Error(`${name}: ${contender} printed ${checksum}, not ${agreed}`);
      const best = row[contender] ?? { ms, megabytes };
      row[contender] = { ms: Math.min(best.ms, ms), megabytes: Math.max(best.megabytes, megabytes) };
    }
  }
  return row;
}

const names = readdirSync(here("kernels"), { recursive: true })
  .filter((file) => file.endsWith(".jl"))
  .map((file) => file.slice(0, -3).replaceAll("\\", "/"))
  .filter((name) => !wanted.length || wanted.some((part) => name.includes(part)))
  .sort();
const rows = [];
try {
  console.log(tableOf([]).join("\n"));
  for (const name of names) {
    rows.push(await measure(name));
    console.log(tableOf(rows).at(-1));
  }
} finally {
  rmSync(scratch, { recursive: true });
}
console.log(summary(rows));
if (options.write) {
  const julia = options.julia && spawnSync(options.julia, ["--version"], { encoding: "utf8" }).stdout.trim();
  writeReport(rows, here("../docs"), { rounds, cpu: options.cpu, julia });
}
