/** Compiles a `.jl` file that JavaScript imports. */
import { dirname } from "node:path";
import { explaining } from "../errors/explaining.ts";
import type { ModuleOptions, Output } from "../host/bundle.ts";
import { compileCached } from "../host/cache.ts";
import { nodeFiles, replaceFiles } from "../host/files.ts";
import { Sources } from "../packages/sources.ts";

export const compileImported = (
  entry: string,
  sources: Sources,
  { bigint, timeLimit, memory }: Pick<ModuleOptions, "bigint" | "timeLimit" | "memory">,
): Promise<Output> =>
  compileCached({ entry, bigint, timeLimit, memory, imported: true, sourcemap: true }, sources, dirname(entry));

/** Writes `model.d.jl.ts`, where TypeScript looks for the types of `./model.jl`. An unchanged file wakes no watcher. */
export function writeImportDeclarations(entry: string, { declarations }: Output, sources: Sources): void {
  const path = `${entry.replace(/\.jl$/, "")}.d.jl.ts`;
  const text = `// Written by jl2js, from the Julia file beside it.\n\n${declarations ?? "export {};\n"}`;
  explaining(sources, () => {
    const old = nodeFiles.read(path) as Uint8Array | undefined;
    if (!old || Buffer.from(old).toString() !== text) replaceFiles(new Map([[path, text]]));
  });
}
