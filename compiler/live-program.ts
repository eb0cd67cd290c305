/** Runs a whole program on the live linker. A bundle that evaluates code as it runs starts here. */
import { JuliaError } from "../runtime/exceptions.ts";
import { nodeFileSystem } from "../runtime/io.ts";
import { runProgram } from "../runtime/program.ts";
import { encodeUtf8 } from "../runtime/utf8.ts";
import { CompileError } from "./diagnostics.ts";
import { Image, programFrom } from "./image/read.ts";
import type { OptimizerOptions } from "./optimize/index.ts";
import { type Files, resolveRelative, Sources } from "./toplevel/sources.ts";
import { Toplevel } from "./toplevel/toplevel.ts";

export function runLive(entry: string, files: Files, image: Image, options: OptimizerOptions = {}): void {
  const sources = new Sources(files);
  const toplevel = new Toplevel(programFrom(image), sources, { ...options, staged: false });
  runProgram(
    () => {
      try {
        toplevel.start(entry);
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
        const { message } = new CompileError(error.diagnostics, (file) => sources.texts.get(file));
        throw new JuliaError(toplevel.callCore("ErrorException", encodeUtf8(message)));
      }
    },
    (exception) =>
      toplevel.callCore("report_uncaught", exception === undefined ? toplevel.callCore("stack_overflow") : exception),
  );
}

/** `texts` are the source files that the build found; any other is read as the program runs. */
export function runBundled(entry: string, texts: Record<string, string>, image: string): void {
  const read = (path: string): Uint8Array | string | undefined => {
    const fs = nodeFileSystem();
    return Object.hasOwn(texts, path) ? texts[path] : fs?.existsSync(path) ? fs.readFileSync(path) : undefined;
  };
  runLive(entry, { read, resolve: resolveRelative }, new Image(image));
}
