/** Carries out a command. */
import { moduleText } from "../compiler/bundle/module-text.ts";
import { CompileError } from "../compiler/errors/diagnostics.ts";
import { explaining } from "../compiler/errors/explaining.ts";
import { compileFile } from "../compiler/host/compile.ts";
import { nodeFiles } from "../compiler/host/files.ts";
import { runPackageTests } from "../compiler/host/package-tests.ts";
import { loadForeignModules, runFileOnJit, runModule } from "../compiler/host/run.ts";
import { optimiseLate } from "../compiler/host/tuning.ts";
import type { LoweredStatement } from "../compiler/ir/lowered.ts";
import { printLowered } from "../compiler/ir/print-lowered.ts";
import { printTyped } from "../compiler/ir/print-typed.ts";
import { type Files, Sources } from "../compiler/packages/sources.ts";
import { compileImported, writeImportDeclarations } from "../compiler/plugins/imported.ts";
import { toSexpr } from "../compiler/syntax/index.ts";
import { LineNumberNode } from "../runtime/expr.ts";
import type { Command } from "./arguments.ts";
import { performBuild } from "./build.ts";
import { startRepl } from "./repl.ts";
import { print, reporter, type Reporter } from "./report.ts";

export { cacheLabel } from "./code-cache.ts";
export { useDirectStreams } from "./streams.ts";

function inspect({ entry, stage, timeLimit }: Command & { name: "inspect" }, sources: Sources): string[] {
  if (stage === "ast") {
    const { items } = explaining(sources, () => sources.parse(entry));
    return items.filter((item) => !(item instanceof LineNumberNode)).map((item) => toSexpr(item));
  }
  const lowered: string[] = [];
  const onLowered =
    stage === "ir" ? (statement: LoweredStatement) => void lowered.push(printLowered(statement)) : undefined;
  const { module } = compileFile(entry, sources, {
    onLowered,
    timeLimit,
    noEval: stage !== "ir",
    target: { format: "esm" },
  });
  if (stage === "ir" || !module) return lowered;
  return stage === "js" ? [moduleText(module)] : module.functions.map((code) => `${printTyped(code)}\n`);
}

async function run({ entry, args, timeLimit }: Command & { name: "run" }, sources: Sources, report: Reporter) {
  const { module, warnings } = compileFile(entry, sources, { timeLimit, withoutTier: true });
  optimiseLate(false);
  // Nothing is bundled, so that a program needs the compiler is no news.
  if (!module) return explaining(sources, () => runFileOnJit(entry, sources.files, args, {}));
  report(warnings, "warning", sources);
  const foreign = await loadForeignModules(module, entry);
  explaining(sources, () => runModule(module, args, foreign));
}

async function carryOut(command: Command, sources: Sources, report: Reporter, colour: boolean): Promise<void> {
  const { timeLimit } = command;
  switch (command.name) {
    case "run":
      return run(command, sources, report);
    case "build":
      return performBuild(command, sources.files, report);
    case "repl":
      return startRepl(colour, sources.files);
    case "test":
      return explaining(sources, () => runPackageTests(command.folder, sources, command.args));
    case "inspect":
      return print(1, inspect(command, sources).join("\n"));
    case "check": {
      const { warnings } = compileFile(command.entry, sources, { target: { format: "esm" }, checks: true, timeLimit });
      return report(warnings, "warning", sources);
    }
    case "types": {
      const output = await compileImported(command.entry, sources, { bigint: command.bigint, timeLimit });
      report(output.warnings, "warning", sources);
      return writeImportDeclarations(command.entry, output, sources);
    }
  }
}

export async function perform(command: Command, colour: boolean): Promise<void> {
  const given = command.name === "run" ? command : undefined;
  const files: Files = {
    ...nodeFiles,
    project: command.project,
    read: (path) => (path === given?.entry ? given.code : undefined) ?? nodeFiles.read(path),
  };
  const sources = new Sources(files);
  const report = reporter(colour);
  optimiseLate(command.name !== "repl" && command.name !== "test");
  try {
    await carryOut(command, sources, report, colour);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    report(error.diagnostics, "error", sources);
    process.exitCode = 1;
  }
}
