/** The command line's grammar. */
import { existsSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { FORMATS, isGlobalName, type Target } from "../compiler/link/target.ts";

export const HELP = `jl2js compiles Julia to JavaScript.

usage:
  jl2js build FILE... [OPTIONS]                      write a self-contained module for each (default: FILE as .mjs)
  jl2js check FILE                                   report errors, calls that cannot match and dynamic calls in loops
  jl2js types FILE [--bigint]                        write the types for \`import "./FILE"\`, as NAME.d.jl.ts
  jl2js run FILE [ARGS...]                           compile and run
  jl2js run -e CODE [ARGS...]                        the same for code on the command line
  jl2js test [FOLDER] [-- ARGS...]                   run a package's test/runtests.jl
  jl2js repl                                         evaluate Julia line by line
  jl2js inspect FILE --stage ast|ir|typed|js         show the program at one stage of the compiler
  jl2js --help | --version

FILE may be a package's folder, such as \`.\`.

options:
  -o, --outfile OUT   where the module goes
  --outdir DIR        where the modules go, each named after its file
  --format FORMAT     esm (default), cjs or iife
  --global-name NAME  the variable that holds the exports of an iife (default: the file's name)
  --sourcemap         write a source map too
  --bigint            give JavaScript each Int64 as a bigint
  --watch             build again whenever a source file changes
  --project DIR       the project whose packages to use (default: the nearest above FILE)
  --time-limit N      the seconds that a statement's compile-time code may take (default: 30)
  --analyze           list its methods by size, each with the calls that reach it
  --minify            make it as small as can be
  --no-eval           refuse a program that would need the compiler in its bundle
`;

const STAGES = ["ast", "ir", "typed", "js"] as const;

export type Command = Action & { project?: string; timeLimit?: number };

type Action =
  | { name: "test"; folder: string | undefined; args: string[] }
  | { name: "help" | "version" | "repl" }
  | ({
      name: "build";
      outputs: { entry: string; outfile: string }[];
      format: Target["format"];
      globalName?: string;
    } & Record<"analyze" | "minify" | "noEval" | "sourcemap" | "bigint" | "watch", boolean>)
  | { name: "check"; entry: string }
  | { name: "types"; entry: string; bigint: boolean }
  | { name: "run"; entry: string; code?: string; args: string[] }
  | { name: "inspect"; entry: string; stage: (typeof STAGES)[number] };

export class UsageError extends Error {}

function oneFile(command: string, positionals: string[]): string {
  if (positionals.length === 1) return positionals[0];
  throw new UsageError(positionals.length ? `\`${command}\` takes one file` : `\`${command}\` needs a file`);
}

/** What follows the file is the program's own, even if it looks like an option. */
function parseRun([first, ...args]: string[]): Command {
  if (first === "-e") {
    if (!args.length) throw new UsageError("`-e` needs code");
    return { name: "run", entry: "none", code: args[0], args: args.slice(1) };
  }
  if (first === undefined) throw new UsageError("`run` needs a file");
  if (first.startsWith("-")) throw new UsageError(`unknown option '${first}'`);
  return { name: "run", entry: first, args };
}

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** Beside a file, or within a folder and named after it. */
function defaultOutfile(entry: string, extension: string): string {
  return `${(isFolder(entry) ? join(entry, basename(resolve(entry))) : entry).replace(/\.jl$/, "")}.${extension}`;
}

/** Takes `--project` out of the words before the program's own. Alone, as under Julia, it means the nearest project. */
function takeProject(command: string, args: string[]): string | undefined {
  const index = args.findIndex((word) => /^--project(=|$)/.test(word));
  const before = args.slice(0, index);
  if (index < 0 || before.includes("--") || (command === "run" && before.some((word) => !word.startsWith("--"))))
    return undefined;
  const [word] = args.splice(index, 1);
  if (word !== "--project") return word.slice("--project=".length);
  const next = args.at(index);
  const isEntry =
    index === args.length - 1 && !["test", "repl"].includes(command) && before.every((each) => each.startsWith("-"));
  const isSource = next?.endsWith(".jl") && !isFolder(next);
  return next === undefined || next.startsWith("-") || isSource || isEntry ? "@." : args.splice(index, 1)[0];
}

/** Takes `--time-limit` out of the words before the program's own. */
function takeTimeLimit(command: string, args: string[]): number | undefined {
  const index = args.findIndex((word) => /^--time-limit(=|$)/.test(word));
  const isOwn = (word: string, at: number): boolean => word.startsWith("--") || args[at - 1] === "--project";
  if (index < 0 || args.slice(0, index).includes("--") || (command === "run" && !args.slice(0, index).every(isOwn)))
    return undefined;
  const [word] = args.splice(index, 1);
  const seconds = Number(word.includes("=") ? word.split("=")[1] : args.splice(index, 1)[0]);
  if (!(seconds > 0)) throw new UsageError("--time-limit needs a number of seconds");
  return seconds;
}

function parseTest(args: string[]): Command {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const { positionals } = parseArgs({ args: args.slice(0, end), allowPositionals: true });
  if (positionals.length > 1) throw new UsageError("`test` takes one folder");
  return { name: "test", folder: positionals[0], args: args.slice(end + 1) };
}

const EXTENSIONS = { esm: "mjs", cjs: "cjs", iife: "js" };
const FLAG = { type: "boolean", default: false } as const;
const TEXT = { type: "string" } as const;

function parseBuild(args: string[]): Command {
  const flags = { analyze: FLAG, minify: FLAG, "no-eval": FLAG, sourcemap: FLAG, bigint: FLAG, watch: FLAG };
  const options = {
    ...flags,
    outfile: { ...TEXT, short: "o" },
    outdir: TEXT,
    format: TEXT,
    "global-name": TEXT,
  } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const { outfile, outdir, "global-name": globalName, "no-eval": noEval } = values;
  const { analyze, minify, sourcemap, bigint, watch } = values;
  const format = FORMATS.find((each) => each === (values.format ?? "esm"));
  if (!format) throw new UsageError(`--format is one of ${FORMATS.join(", ")}`);
  if (globalName !== undefined && !isGlobalName(globalName))
    throw new UsageError("--global-name is no JavaScript name");
  if (outfile !== undefined && outdir !== undefined) throw new UsageError("give --outfile or --outdir, not both");
  if (positionals.length > 1 && outdir === undefined)
    throw new UsageError("`build` takes one file, or several with --outdir");
  const outputs = (positionals.length ? positionals : [oneFile("build", positionals)]).map((entry) => {
    const beside = defaultOutfile(entry, EXTENSIONS[format]);
    return { entry, outfile: outfile ?? (outdir === undefined ? beside : join(outdir, basename(beside))) };
  });
  const twice = outputs.find((a, index) => outputs.findIndex((b) => b.outfile === a.outfile) < index);
  if (twice) throw new UsageError(`two of the files would be written to ${twice.outfile}`);
  return { name: "build", outputs, format, globalName, noEval, analyze, minify, sourcemap, bigint, watch };
}

function parseOptions(name: string, args: string[]): Command {
  if (name === "test") return parseTest(args);
  if (name === "build") return parseBuild(args);
  if (name === "check") return { name, entry: oneFile(name, parseArgs({ args, allowPositionals: true }).positionals) };
  if (name === "types") {
    const { values, positionals } = parseArgs({ args, options: { bigint: FLAG }, allowPositionals: true });
    return { name, entry: oneFile(name, positionals), bigint: values.bigint };
  }
  if (name === "inspect") {
    const { values, positionals } = parseArgs({ args, options: { stage: { type: "string" } }, allowPositionals: true });
    const stage = STAGES.find((each) => each === values.stage);
    if (!stage) throw new UsageError(`\`inspect\` needs --stage and one of ${STAGES.join(", ")}`);
    return { name, entry: oneFile(name, positionals), stage };
  }
  if (name !== "repl") throw new UsageError(`unknown command '${name}'`);
  if (args.length) throw new UsageError("`repl` takes no arguments");
  return { name };
}

export function parseCommand([name, ...args]: string[]): Command {
  const asksHelp = (word: string | undefined): boolean => word === "--help" || word === "-h";
  if (name === undefined) throw new UsageError("a command is needed");
  if (name === "help" || asksHelp(name) || (name === "run" ? asksHelp(args[0]) : args.some(asksHelp)))
    return { name: "help" };
  if (name === "--version" || name === "-v") return { name: "version" };
  try {
    const timeLimit = takeTimeLimit(name, args);
    const project = takeProject(name, args);
    return { ...(name === "run" ? parseRun(args) : parseOptions(name, args)), project, timeLimit };
  } catch (error) {
    throw new UsageError(
      (error as Error).message.replace(/\. To specify a positional[^]*/, "").replace(/^Unknown/, "unknown"),
    );
  }
}
