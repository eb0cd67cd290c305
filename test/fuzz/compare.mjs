/** Runs generated programs in every mode, and shrinks those on which the modes disagree. */
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as typedPrograms from "./programs.mjs";

const RUNNER = fileURLToPath(new URL("run-mode.mjs", import.meta.url));

export const MODES = Object.fromEntries(
  ["optimised", "unoptimised", "generic", "live"].map((mode) => [mode, [process.execPath, RUNNER, mode]]),
);

export const juliaMode = (command) => [
  command,
  "--compile=min",
  "-e",
  "foreach(file -> Base.include(Module(), file), ARGS)",
];

/** Programs that share a file share the compiling of the library. */
const PROGRAMS_PER_FILE = 25;

/** What each program prints under one command. One that was never reached has `undefined`. */
async function outputsOf(prelude, programs, [command, ...args], perFile) {
  const folder = mkdtempSync(join(tmpdir(), "jl2js-fuzz-"));
  const files = [];
  for (let start = 0; start < programs.length; start += perFile) {
    files.push(join(folder, `${start}.jl`));
    const numbered = programs
      .slice(start, start + perFile)
      .map((text, index) => `println("== ${start + index}")\n${text}`);
    writeFileSync(files.at(-1), prelude + numbered.join(""));
  }
  const limits = { maxBuffer: 1 << 28, timeout: 60_000 + 3000 * programs.length };
  const stdout = await new Promise((done) => execFile(command, [...args, ...files], limits, (_, text) => done(text)));
  rmSync(folder, { recursive: true });
  const outputs = Array.from(programs, () => undefined);
  for (const part of stdout.split(/^== /m).slice(1))
    outputs[parseInt(part)] = part.replace(/^.*\n/, "").replace(/^FAULT [^]*/m, "");
  return outputs;
}

/** For each program, what every mode prints. */
async function runAll(prelude, programs, modes, perFile = PROGRAMS_PER_FILE) {
  const results = programs.map(() => ({}));
  for (const [mode, command] of Object.entries(modes))
    (await outputsOf(prelude, programs, command, perFile)).forEach((output, index) => (results[index][mode] = output));
  return results;
}

const disagree = (outputs) => new Set(Object.values(outputs)).size > 1 || Object.values(outputs).includes(undefined);

/** Prunes as many parts of a program as leave it failing, the largest first. */
export async function shrink(seed, fails, generate = typedPrograms.generate) {
  const pruned = new Set();
  for (let depth = 2; ; depth++) {
    const paths = [];
    generate(seed, pruned, paths);
    if (!paths.some((path) => path.split("/").length >= depth)) return generate(seed, pruned);
    let open = paths.filter((path) => path.split("/").length === depth);
    while (open.length) {
      const alone = await fails(open.map((path) => generate(seed, new Set([...pruned, path]))));
      open = open.filter((_, index) => alone[index]);
      // Those that can each go mostly can go together, so all the longer runs of them are tried at once.
      const together = await fails(
        open.map((_, index) => generate(seed, new Set([...pruned, ...open.slice(0, index + 1)]))),
      );
      for (const path of open.splice(0, Math.max(together.lastIndexOf(true) + 1, 1))) pruned.add(path);
    }
  }
}

/** The seeds whose programs do not print the same in all of `modes`, each with its smallest form. `family` generates them. */
export async function findFaults(seeds, modes, mostShrunk = 1, family = typedPrograms) {
  const { generate, PRELUDE } = family;
  const first = await runAll(
    PRELUDE,
    seeds.map((seed) => generate(seed)),
    modes,
  );
  const faults = [];
  // One program can take the others of its file with it, so each suspect gets a file of its own.
  const suspects = seeds.filter((_, index) => disagree(first[index]));
  const again = await runAll(
    PRELUDE,
    suspects.map((seed) => generate(seed)),
    suspects.length ? modes : {},
    1,
  );
  for (const [index, seed] of suspects.entries()) {
    const outputs = again[index];
    if (!disagree(outputs)) continue;
    const [[mode, output], ...others] = Object.entries(outputs);
    const other = others.find(([, text]) => text !== output)?.[0] ?? mode;
    const pair = { [mode]: modes[mode], [other]: modes[other] };
    const fails = async (programs) => (programs.length ? (await runAll(PRELUDE, programs, pair, 1)).map(disagree) : []);
    const source = faults.length < mostShrunk ? await shrink(seed, fails, generate) : generate(seed);
    faults.push({
      seed,
      source,
      outputs: faults.length < mostShrunk ? (await runAll(PRELUDE, [source], modes))[0] : outputs,
    });
  }
  // What fails only beside other programs is a fault too.
  if (suspects.length && !faults.length)
    faults.push({
      seed: suspects[0],
      source: generate(suspects[0]),
      outputs: first[seeds.indexOf(suspects[0])],
      inCompany: true,
    });
  return faults;
}
