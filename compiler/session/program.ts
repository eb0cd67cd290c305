/** Runs a whole program on the JIT. A bundle that evaluates code as it runs starts here. */
import { running } from "../../runtime/dispatch.ts";
import { JuliaError } from "../../runtime/exceptions.ts";
import { nodeFileSystem } from "../../runtime/io.ts";
import { useBigInts } from "../../runtime/library/border/scalars.ts";
import { runProgram } from "../../runtime/program.ts";
import { stopTasks } from "../../runtime/tasks.ts";
import { encodeUtf8 } from "../../runtime/utf8.ts";
import { Exporter, exportingModule } from "../border/exports.ts";
import { CompileError } from "../errors/diagnostics.ts";
import { Image, programFrom } from "../image/read.ts";
import type { Target } from "../link/target.ts";
import type { OptimizerOptions } from "../optimize/index.ts";
import { type Files, resolveRelative, Sources } from "../packages/sources.ts";
import { evaluateEntry } from "../toplevel/entry.ts";
import { Toplevel } from "../toplevel/toplevel.ts";
import { serveFiles } from "./held-files.ts";

export { isMainScript } from "../../runtime/program.ts";

interface SessionOptions extends OptimizerOptions, Partial<Target> {
  readonly standalone?: boolean;
}

export function runOnJit(entry: string, sources: Sources, image: Image, options: SessionOptions = {}): Toplevel {
  const { standalone = true, imported } = options;
  const toplevel = new Toplevel(programFrom(image), sources, { ...options, staged: false });
  runProgram(
    () => {
      try {
        evaluateEntry(toplevel, entry, imported === undefined ? undefined : { imported });
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
        const { message } = new CompileError(error.diagnostics, (file) => sources.texts.get(file));
        throw new JuliaError(toplevel.callCore("ErrorException", encodeUtf8(message)));
      }
    },
    (exception) => toplevel.reportUncaught(exception),
    standalone,
  );
  if (standalone) stopTasks();
  return toplevel;
}

/** Gives the JavaScript value of each export, by name. */
function exportsOf({ program, jit }: Toplevel): (name: string) => unknown {
  const module = exportingModule(program);
  const exporter = new Exporter(jit.engine, (running.world = program.world), { onJit: true });
  return (name) => {
    const found = module && exporter.exportOf(module, encodeUtf8(name));
    return found && jit.start(found.make);
  };
}

/**
 * `texts` are the source files that the build found, `data` the other files that its packages read, and `packages` those
 * packages. Any other is read as the program runs.
 */
export function runBundled(
  entry: string,
  texts: Record<string, string>,
  data: Record<string, string>,
  image: string,
  packages: Files["packages"],
  options: SessionOptions,
): (name: string) => unknown {
  const fs = nodeFileSystem();
  const absolute = (path: string): string =>
    resolveRelative(`${globalThis.process?.cwd?.() ?? ""}/`.replace(/\/+$/, "/"), path);
  // `@__DIR__` makes a path absolute.
  const held = new Map(Object.entries(texts).map(([path, text]) => [absolute(path), text]));
  const heldData = new Map(Object.entries(data).map(([path, bytes]) => [absolute(path), bytes]));
  if (fs && heldData.size) serveFiles(fs, (path) => heldData.get(absolute(path)));
  const kind = (path: string): "file" | "folder" | undefined => {
    if (held.has(absolute(path))) return "file";
    return fs?.existsSync(path) ? (fs.statSync(path).isDirectory() ? "folder" : "file") : undefined;
  };
  const files: Files = {
    read: (path) => held.get(absolute(path)) ?? (kind(path) && fs?.readFileSync(path)),
    resolve: resolveRelative,
    variable: (name) => globalThis.process?.env?.[name],
    absolute,
    kind,
    packages,
  };
  if (options.bigint) useBigInts();
  return exportsOf(runOnJit(entry, new Sources(files), new Image(image), options));
}
