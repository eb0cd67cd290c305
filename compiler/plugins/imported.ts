/** Compiles a `.jl` file that JavaScript imports. */
import { dirname, resolve } from "node:path";
import { compileModule, type ModuleOptions, type Output } from "../host/bundle.ts";
import { explaining } from "../errors/explaining.ts";
import { nodeFiles, replaceFiles } from "../host/files.ts";
import { Sources } from "../packages/sources.ts";

/** `onRead` sees each file that the build asks for, even where it then fails. */
export function sourcesFor(onRead: (path: string) => void = () => undefined): Sources {
  return new Sources({ ...nodeFiles, read: (path) => (onRead(resolve(path)), nodeFiles.read(path)) });
}

export const compileImported = (
  entry: string,
  sources: Sources,
  { bigint, timeLimit, memory }: Pick<ModuleOptions, "bigint" | "timeLimit" | "memory">,
): Promise<Output> =>
  compileModule({ entry, bigint, timeLimit, memory, imported: true, sourcemap: true }, sources, dirname(entry));

/** Writes `model.d.jl.ts`, where TypeScript looks for the types of `./model.jl`. An unchanged file wakes no watcher. */
export function writeImportDeclarations(entry: string, { declarations }: Output, sources: Sources): void {
  const path = `${entry.replace(/\.jl$/, "")}.d.jl.ts`;
  const text = `// Written by jl2js, from the Julia file beside it.\n\n${declarations ?? "export {};\n"}`;
  explaining(sources, () => {
    if (String(nodeFiles.read(path) && Buffer.from(nodeFiles.read(path) as Uint8Array)) !== text)
      replaceFiles(new Map([[path, text]]));
  });
}
