/** The command line's grammar. */
import { existsSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";

export const HELP = `jl2js compiles Julia to JavaScript.

usage:
  jl2js build FILE [-o OUT] [--minify] [--no-eval]   write one self-contained module (default: FILE as .mjs)
  jl2js run FILE [ARGS...]                           compile and run
  jl2js run -e CODE [ARGS...]                        the same for code on the command line
  jl2js test [FOLDER] [-- ARGS...]                   run a package's test/runtests.jl
  jl2js repl                                         evaluate Julia line by line
  jl2js inspect FILE --stage ast|ir|typed|js         show the program at one stage of the compiler
  jl2js --help | --version

FILE may be a package's folder, such as \`.\`.

options:
  -o, --outfile OUT   where the module goes
  --project DIR       the project whose packages to use (default: the nearest above FILE)
  --minify            make it as small as can be
  --no-eval           refuse a program that would need the compiler in its bundle
`;

export const STAGES = ["ast", "ir", "typed", "js"] as const;

export type Command = Action & { project?: string };

type Action =
  | { name: "test"; folder: string | undefined; args: string[] }
  | { name: "help" | "version" | "repl" }
  | { name: "build"; entry: string; outfile: string; minify: boolean; noEval: boolean }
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

/** Beside a file, or within a folder and named after it. */
function defaultOutfile(entry: string): string {
  const isFolder = existsSync(entry) && statSync(entry).isDirectory();
  return `${(isFolder ? join(entry, basename(resolve(entry))) : entry).replace(/\.jl$/, "")}.mjs`;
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
  const isSource = next?.endsWith(".jl") && !(existsSync(next) && statSync(next).isDirectory());
  return next === undefined || next.startsWith("-") || isSource || isEntry ? "@." : args.splice(index, 1)[0];
}

function parseTest(args: string[]): Command {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const { positionals } = parseArgs({ args: args.slice(0, end), allowPositionals: true });
  if (positionals.length > 1) throw new UsageError("`test` takes one folder");
  return { name: "test", folder: positionals[0], args: args.slice(end + 1) };
}

function parseOptions(name: string, args: string[]): Command {
  if (name === "test") return parseTest(args);
  if (name === "build") {
    const flag = { type: "boolean", default: false } as const;
    const options = { outfile: { type: "string", short: "o" }, minify: flag, "no-eval": flag } as const;
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const entry = oneFile(name, positionals);
    const outfile = values.outfile ?? defaultOutfile(entry);
    return { name, entry, outfile, minify: values.minify, noEval: values["no-eval"] };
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
    const project = takeProject(name, args);
    return { ...(name === "run" ? parseRun(args) : parseOptions(name, args)), project };
  } catch (error) {
    throw new UsageError(
      (error as Error).message.replace(/\. To specify a positional[^]*/, "").replace(/^Unknown/, "unknown"),
    );
  }
}
