/** Checks each test program's `.out` file against what a real Julia prints, or writes it. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const USAGE = `usage: npm run outputs -- [--julia COMMAND] [--write] [NAME...]
  --julia COMMAND  the Julia to ask; otherwise the variable JULIA, or else \`julia\`
  --write          write what Julia prints, where it differs or there is no .out file yet
  NAME             only the programs whose path contains this`;
const JULIA_SERIES = "1.12";
const TIME_LIMIT_MS = 5 * 60 * 1000;
const DIFFERING_LINES_SHOWN = 10;
const folder = fileURLToPath(new URL("../test/programs", import.meta.url));

function fail(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  try {
    return parseArgs({ allowPositionals: true, options: { julia: { type: "string" }, write: { type: "boolean" } } });
  } catch (error) {
    return fail(`${error.message}\n${USAGE}`);
  }
}

/** Programs run in another folder, so a relative path is resolved first. */
function findJulia(given) {
  const command = given.includes(sep) ? resolve(process.env.INIT_CWD ?? ".", given) : given;
  const { stdout, error } = spawnSync(command, ["--version"], { encoding: "utf8" });
  if (error) fail(`Cannot run ${command}: ${error.message}\n${USAGE}`);
  if (!stdout.includes(`version ${JULIA_SERIES}.`))
    fail(`The outputs are those of Julia ${JULIA_SERIES}, but ${command} --version says: ${stdout.trim()}`);
  return command;
}

/** A program is a Julia file directly in the folder of an area. Those in differences/ do not print what Julia does. */
function findPrograms(filters) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(".jl") && path.split(sep).length === 2)
    .filter((path) => !path.startsWith(`differences${sep}`))
    .map((path) => path.slice(0, -".jl".length))
    .filter((name) => filters.length === 0 || filters.some((filter) => name.includes(filter)))
    .sort();
}

function runProgram(julia, name) {
  const inputPath = join(folder, `${name}.in`);
  const cwd = mkdtempSync(join(tmpdir(), "jl2js-outputs-"));
  try {
    return spawnSync(julia, ["--startup-file=no", "--color=no", join(folder, `${name}.jl`)], {
      cwd,
      input: existsSync(inputPath) ? readFileSync(inputPath) : "",
      maxBuffer: 1 << 26,
      timeout: TIME_LIMIT_MS,
      killSignal: "SIGKILL",
    });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

function describeDifferences(stored, printed) {
  const storedLines = stored.toString().split("\n");
  const printedLines = printed.toString().split("\n");
  const descriptions = [];
  for (let index = 0; index < Math.max(storedLines.length, printedLines.length); index++) {
    if (storedLines[index] === printedLines[index]) continue;
    descriptions.push(
      `  line ${index + 1}\n    .out:  ${storedLines[index] ?? "(ended)"}\n    Julia: ${printedLines[index] ?? "(ended)"}`,
    );
  }
  return descriptions.slice(0, DIFFERING_LINES_SHOWN).join("\n");
}

/** Gives whether the program's `.out` file now holds what Julia prints. */
function checkProgram(julia, name, write) {
  const { stdout, stderr, status, signal, error } = runProgram(julia, name);
  if (status !== 0) {
    console.log(`${name}: fails in Julia (${error?.message ?? signal ?? `status ${status}`})\n${stderr ?? ""}`);
    return false;
  }
  const outputPath = join(folder, `${name}.out`);
  const stored = existsSync(outputPath) ? readFileSync(outputPath) : undefined;
  if (stored?.equals(stdout)) return true;
  if (write) {
    writeFileSync(outputPath, stdout);
    console.log(`${name}: written`);
    return true;
  }
  console.log(stored ? `${name}: differs\n${describeDifferences(stored, stdout)}` : `${name}: has no .out file`);
  return false;
}

const { values: options, positionals: filters } = readArguments();
const julia = findJulia(options.julia ?? process.env.JULIA ?? "julia");
const names = findPrograms(filters);
if (names.length === 0) fail(`No program's path contains ${filters.join(" or ")}.`);
const agreeing = names.filter((name) => checkProgram(julia, name, options.write));
console.log(`${agreeing.length} of ${names.length} outputs are Julia's`);
process.exitCode = agreeing.length === names.length ? 0 : 1;
