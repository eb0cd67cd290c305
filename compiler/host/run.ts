/** Runs a program in this process, without making a bundle of it. */
import { readFileSync } from "node:fs";
import Module from "node:module";
import { resolve } from "node:path";
import { compileFunction } from "node:vm";
import type * as Runtime from "../../runtime/bundle.ts";
import { setArguments } from "../../runtime/io.ts";
import { DataType } from "../../runtime/types/index.ts";
import type { Value } from "../../runtime/values.ts";
import { fail } from "../errors/diagnostics.ts";
import { type Mapping, printStatements } from "../emit/print.ts";
import type { LinkedModule } from "../link/write/module.ts";
import { runOnJit } from "../session/program.ts";
import type { OptimizerOptions } from "../optimize/index.ts";
import { runtimeTypeNames } from "../program/builtins.ts";
import { closestCandidates } from "../link/report/hints.ts";
import type { Program } from "../program/program.ts";
import { type Files, Sources } from "../packages/sources.ts";
import { installed, libraryImage } from "./installation.ts";

const SCRIPT = "jl2js-program";
const MOST_FRAMES = 20;

/** The places in the user's files that a JavaScript stack passes through. */
function describeStack(stack: string, mappings: Mapping[], own: Map<string, string>): string {
  const lines: string[] = [];
  for (const [, name, line, column] of stack.matchAll(
    new RegExp(`at (?:new )?(\\S+) \\(${SCRIPT}:(\\d+):(\\d+)\\)`, "g"),
  )) {
    const place = mappings.findLast(
      ({ generated, source }) => source && generated.line === Number(line) && generated.column < Number(column),
    );
    const caller = own.get(name);
    const text = place && caller && `${caller} at ${place.source}:${place.original?.line}`;
    if (text && text !== lines.at(-1)) lines.push(text);
  }
  const numbered = lines.slice(0, MOST_FRAMES).map((text, index) => ` [${index + 1}] ${text}\n`);
  return numbered.length ? `Stacktrace:\n${numbered.join("")}` : "";
}

/** For a `MethodError`, the nearest methods. A bundle has no signatures, but the compiler that is at hand does. */
function describeCandidates(runtime: typeof Runtime, program: Program, error: Error): string {
  const { value } = error as Partial<Runtime.JuliaError>;
  if (value === undefined || runtime.typeOf(value).name.name !== "MethodError") return "";
  const ours = (type: DataType): DataType | undefined => {
    const own = [...runtimeTypeNames().keys(), ...program.types.names].findLast(
      (name) => name.name === type.name.name && name.module.name === type.name.module.name,
    );
    return own?.wrapper instanceof DataType ? own.wrapper : undefined;
  };
  const [called, args] = [0, 1].map((index) => runtime.getField(value, index) as Value);
  const callee = runtime.typeOf(called).name.functionName === undefined ? undefined : ours(runtime.typeOf(called));
  const types = runtime.tupleItems(args).map((arg) => ours(runtime.typeOf(arg)));
  const lines = callee ? closestCandidates(program, callee, types) : [];
  return lines.length ? `\n${lines.join("\n")}\n\n` : "";
}

/** The JavaScript modules that a program imports, found as from its own file. */
export async function loadForeignModules({ foreignModules }: LinkedModule, entry: string): Promise<unknown[]> {
  // `require.resolve` would miss a package that is only an ES module, and Node has no other way to import from a path.
  const importer = new Module(resolve(entry)) as Module & { _compile(code: string, path: string): void };
  importer._compile("module.exports = (specifier) => import(specifier);", resolve(entry));
  const loading = [...foreignModules.keys()].map(async (specifier) => {
    try {
      return (await importer.exports(specifier)) as unknown;
    } catch (error) {
      return fail(`cannot import ${specifier}: ${(error as Error).message.split("\n")[0]}`, undefined);
    }
  });
  return Promise.all(loading);
}

export function runModule(linked: LinkedModule, args: string[], foreign: readonly unknown[] = []): void {
  const { imports, body, userFunctions, foreignModules, program: compiled } = linked;
  // A runtime of its own, since the compiler's has this program's types in it already.
  const module = { exports: {} as typeof Runtime };
  const path = installed("runtime.cjs");
  compileFunction(readFileSync(path, "utf8"), ["module"], { filename: path })(module);
  const runtime = module.exports;
  runtime.setArguments(args);
  runtime.useStackDescriber(
    (error) =>
      describeCandidates(runtime, compiled, error) +
      describeStack(error.stack ?? "", printStatements(body, true).mappings(), userFunctions),
  );
  const parameters = [...imports.map((name) => `$${name}`), ...foreignModules.values()];
  const program = compileFunction(`"use strict";${printStatements(body).code}`, parameters, { filename: SCRIPT });
  Error.stackTraceLimit = 50;
  program(...imports.map((name) => runtime[name as keyof typeof Runtime]), ...foreign);
}

export function runFileOnJit(entry: string, files: Files, args: string[], options: OptimizerOptions): void {
  setArguments(args);
  runOnJit(entry, new Sources(files), libraryImage(), options);
}
