/** Carries out a command. */
import { CompileError } from "../compiler/errors/diagnostics.ts";
import { explaining } from "../compiler/errors/explaining.ts";
import { compileFile } from "../compiler/host/compile.ts";
import { nodeFiles } from "../compiler/host/files.ts";
import { moduleText } from "../compiler/bundle/module-text.ts";
import { runPackageTests } from "../compiler/host/package-tests.ts";
import { loadForeignModules, runFileLive, runModule } from "../compiler/host/run.ts";
import { printLowered } from "../compiler/ir/print-lowered.ts";
import { printTyped } from "../compiler/ir/print-typed.ts";
import { compileImported, writeImportDeclarations } from "../compiler/plugins/imported.ts";
import { toSexpr } from "../compiler/syntax/index.ts";
import { type Files, Sources } from "../compiler/packages/sources.ts";
import { LineNumberNode } from "../runtime/expr.ts";
import type { Command } from "./arguments.ts";
import { performBuild } from "./build.ts";
import { startRepl } from "./repl.ts";
import { print, reporter } from "./report.ts";
import { optimiseLate } from "./tuning.ts";

export { cacheLabel } from "./code-cache.ts";
export { useDirectStreams } from "./streams.ts";

function inspect({ entry, stage, timeLimit }: Command & { name: "inspect" }, sources: Sources): string[] {
  if (stage === "ast") {
    const { items } = explaining(sources, () => sources.parse(entry));
    return items.filter((item) => !(item instanceof LineNumberNode)).map((item) => toSexpr(item));
  }
  const lowered: string[] = [];
  const onLowered =
    stage === "ir"
      ? (statement: Parameters<typeof printLowered>[0]) => void lowered.push(printLowered(statement))
      : undefined;
  const { module } = compileFile(entry, sources, {
    onLowered,
    timeLimit,
    noEval: stage !== "ir",
    target: { format: "esm" },
  });
  if (stage === "ir" || !module) return lowered;
  return stage === "js" ? [moduleText(module)] : module.functions.map((code) => `${printTyped(code)}\n`);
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
  const { timeLimit } = command;
  optimiseLate(command.name !== "repl" && command.name !== "test");
  try {
    if (command.name === "repl") await startRepl(colour, files);
    else if (command.name === "test") explaining(sources, () => runPackageTests(command.folder, sources, command.args));
    else if (command.name === "inspect") print(1, inspect(command, sources).join("\n"));
    else if (command.name === "build") await performBuild(command, files, report);
    else if (command.name === "check") {
      const { warnings } = compileFile(command.entry, sources, { target: { format: "esm" }, checks: true, timeLimit });
      report(warnings, "warning", sources);
    } else if (command.name === "types") {
      const output = await compileImported(command.entry, sources, { bigint: command.bigint, timeLimit });
      report(output.warnings, "warning", sources);
      writeImportDeclarations(command.entry, output, sources);
    } else if (command.name === "run") {
      const { module, warnings } = compileFile(command.entry, sources, { timeLimit });
      optimiseLate(false);
      // Nothing is bundled, so that a program needs the compiler is no news.
      if (module) report(warnings, "warning", sources);
      const foreign = module && (await loadForeignModules(module, command.entry));
      explaining(sources, () =>
        module ? runModule(module, command.args, foreign) : runFileLive(command.entry, files, command.args, {}),
      );
    }
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    report(error.diagnostics, "error", sources);
    process.exitCode = 1;
  }
}
