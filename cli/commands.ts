/** Carries out a command. */
import { CompileError, type Diagnostic, formatDiagnostic } from "../compiler/diagnostics.ts";
import { bundle, moduleText } from "../compiler/host/bundle.ts";
import { compileFile, explaining } from "../compiler/host/compile.ts";
import { nodeFiles } from "../compiler/host/files.ts";
import { runPackageTests } from "../compiler/host/package-tests.ts";
import { runFileLive, runModule } from "../compiler/host/run.ts";
import { printLowered } from "../compiler/ir/print-lowered.ts";
import { printTyped } from "../compiler/ir/print-typed.ts";
import { toSexpr } from "../compiler/syntax/index.ts";
import { type Files, Sources } from "../compiler/toplevel/sources.ts";
import { LineNumberNode } from "../runtime/expr.ts";
import { flushOutput, writeOutput } from "../runtime/io.ts";
import { encodeUtf8 } from "../runtime/utf8.ts";
import type { Command } from "./arguments.ts";
import { startRepl } from "./repl.ts";

/** Written at once, since a worker's `console` would let the program's output overtake it. */
function print(fd: number, text: string): void {
  writeOutput(fd, encodeUtf8(`${text}\n`));
  flushOutput();
}

function inspect({ entry, stage }: Command & { name: "inspect" }, sources: Sources): string[] {
  if (stage === "ast") {
    const { items } = explaining(sources, () => sources.parse(entry));
    return items.filter((item) => !(item instanceof LineNumberNode)).map((item) => toSexpr(item));
  }
  const lowered: string[] = [];
  const onLowered =
    stage === "ir"
      ? (statement: Parameters<typeof printLowered>[0]) => void lowered.push(printLowered(statement))
      : undefined;
  const { module } = compileFile(entry, sources, { onLowered, noEval: stage !== "ir" });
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
  const report = (diagnostics: readonly Diagnostic[], severity: "error" | "warning"): void => {
    for (const diagnostic of diagnostics) {
      print(
        2,
        formatDiagnostic(diagnostic, { source: sources.texts.get(diagnostic.position?.file ?? ""), severity, colour }),
      );
    }
  };
  try {
    if (command.name === "repl") await startRepl(colour, files);
    else if (command.name === "test") explaining(sources, () => runPackageTests(command.folder, sources, command.args));
    else if (command.name === "inspect") print(1, inspect(command, sources).join("\n"));
    else if (command.name === "build") report(await bundle(command, sources), "warning");
    else if (command.name === "run") {
      const { module, warnings } = compileFile(command.entry, sources, {});
      // Nothing is bundled, so that a program needs the compiler is no news.
      if (module) report(warnings, "warning");
      explaining(sources, () =>
        module ? runModule(module, command.args) : runFileLive(command.entry, files, command.args, {}),
      );
    }
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    report(error.diagnostics, "error");
    process.exitCode = 1;
  }
}
