/** The command line's grammar. */
import { parseArgs } from "node:util";

export const HELP = `jl2js compiles Julia to JavaScript.

usage:
  jl2js build FILE [-o OUT] [--minify] [--no-eval]   write one self-contained module (default: FILE as .mjs)
  jl2js run FILE [ARGS...]                           compile and run
  jl2js run -e CODE [ARGS...]                        the same for code on the command line
  jl2js repl                                         evaluate Julia line by line
  jl2js inspect FILE --stage ast|ir|typed|js         show the program at one stage of the compiler
  jl2js --help | --version

options:
  -o, --outfile OUT   where the module goes
  --minify            make it as small as can be
  --no-eval           refuse a program that would need the compiler in its bundle
`;

export const STAGES = ["ast", "ir", "typed", "js"] as const;

export type Command =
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

function parseOptions(name: string, args: string[]): Command {
  if (name === "build") {
    const flag = { type: "boolean", default: false } as const;
    const options = { outfile: { type: "string", short: "o" }, minify: flag, "no-eval": flag } as const;
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const entry = oneFile(name, positionals);
    const outfile = values.outfile ?? `${entry.replace(/\.jl$/, "")}.mjs`;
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
    return name === "run" ? parseRun(args) : parseOptions(name, args);
  } catch (error) {
    throw new UsageError(
      (error as Error).message.replace(/\. To specify a positional[^]*/, "").replace(/^Unknown/, "unknown"),
    );
  }
}
