/** The long run: `npm run fuzz -- [--programs N] [--sources N] [--seed N] [--julia COMMAND] [--shrink N] [--dynamic] [--modes A,B]`. */
import { parseArgs } from "node:util";
import { findFaults, juliaMode, MODES } from "./compare.mjs";
import * as dynamicPrograms from "./dynamic-programs.mjs";
import { fuzzBuilds, fuzzPatterns, fuzzSources } from "./mutations.mjs";
import * as typedPrograms from "./programs.mjs";

const text = (value) => ({ type: "string", default: value });
const options = {
  programs: text("5000"),
  sources: text("100000"),
  seed: text(String(Date.now() % 1e9)),
  shrink: text("1"),
  julia: { type: "string" },
  dynamic: { type: "boolean" },
  modes: text(Object.keys(MODES).join(",")),
};
const { values } = parseArgs({ options });
const [programs, sources, seed] = [values.programs, values.sources, values.seed].map(Number);
const modes = {};
for (const name of values.modes.split(",")) {
  if (!Object.hasOwn(MODES, name)) throw new Error(`no mode "${name}": there are ${Object.keys(MODES).join(", ")}`);
  modes[name] = MODES[name];
}
if (values.julia) modes.julia = juliaMode(values.julia);
const family = values.dynamic ? dynamicPrograms : typedPrograms;
const ROUND = 250;

console.log(`from seed ${seed}`);
for (const [name, fuzz] of Object.entries(
  sources ? { sources: fuzzSources, patterns: fuzzPatterns, builds: fuzzBuilds } : {},
)) {
  const count = fuzz === fuzzBuilds ? Math.ceil(sources / 100) : sources;
  const { faults, slowest } = fuzz(seed, count);
  for (const fault of faults.slice(0, 10)) console.log(fault);
  console.log(`${count} mutated ${name}: ${faults.length} faults, and the slowest took ${Math.round(slowest)} ms`);
  if (faults.length) process.exitCode = 1;
}
for (let done = 0; done < programs; done += ROUND) {
  const seeds = Array.from({ length: Math.min(ROUND, programs - done) }, (_, index) => seed + done + index);
  const faults = await findFaults(seeds, modes, Number(values.shrink), family);
  for (const { seed, source, outputs, inCompany } of faults) {
    console.log(`\n# seed ${seed}${inCompany ? ", only among the others of its file" : ""}\n${source}`);
    for (const [mode, output] of Object.entries(outputs)) console.log(`# ${mode}: ${JSON.stringify(output)}`);
  }
  console.log(
    `${done + seeds.length} programs in ${Object.keys(modes).join(", ")}: ${faults.length} faults in this round`,
  );
  if (faults.length) process.exitCode = 1;
}
