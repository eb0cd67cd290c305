/** Builds a module from files on disk. */
import type * as Esbuild from "esbuild";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { jitInput, staticInput } from "../bundle/input.ts";
import { type Bundler, joinModule, type JoinOptions } from "../bundle/join.ts";
import { finishMap, relativeUrl } from "../bundle/source-maps.ts";
import { type Diagnostic, fail } from "../errors/diagnostics.ts";
import { explaining } from "../errors/explaining.ts";
import type { Sources } from "../packages/sources.ts";
import type { PipelineOptions } from "../pipeline.ts";
import { compileFile } from "./compile.ts";
import { compileOnDeepStack, needsDeeperStack } from "./deep-stack.ts";
import { destinationOf, replaceFiles } from "./files.ts";
import { installed, libraryImage } from "./installation.ts";
import { withLateOptimising } from "./tuning.ts";

export interface ModuleOptions extends Omit<PipelineOptions, "target">, JoinOptions {
  readonly analyze?: boolean;
}

export interface BundleOptions extends ModuleOptions {
  readonly outfile: string;
}

export interface Output {
  readonly code: string;
  readonly map: string | undefined;
  /** None where nothing is exported. */
  readonly declarations: string | undefined;
  readonly warnings: readonly Diagnostic[];
  /** What the methods weigh, where that was asked for. */
  readonly sizeReport?: string;
  /** Whether another thread built it, for lack of stack. */
  readonly fromThread?: true;
}

/** Loaded only when it is needed: `jl2js run` does without it. */
function nodeBundler(): Bundler {
  const { build, transform } = createRequire(installed("index.js"))("esbuild") as typeof Esbuild;
  return {
    build,
    transform,
    where: { absWorkingDir: installed("."), alias: { "jl2js:jit": "./jit.js" } },
    read: (runtime) => readFileSync(installed(`${runtime}.js`), "utf8"),
  };
}

/** Compiles in memory. `folder` is where the output is to lie, from which its relative paths start. */
export const compileModule = (options: ModuleOptions, sources: Sources, folder: string): Promise<Output> =>
  compileHere(options, sources, folder).catch((error: unknown) =>
    needsDeeperStack(error)
      ? compileOnDeepStack({ ...options, memory: undefined }, sources, folder).then((output) => ({
          ...output,
          fromThread: true,
        }))
      : Promise.reject(error),
  );

export async function compileHere(options: ModuleOptions, sources: Sources, folder: string): Promise<Output> {
  const { entry, format = "esm", imported, bigint, minify } = options;
  const target = { format, imported, bigint, minify };
  const { module, warnings } = withLateOptimising(() => compileFile(entry, sources, { ...options, target }));
  const input = explaining(sources, () =>
    module ? staticInput(module, options, sources, folder) : jitInput(entry, sources, libraryImage(), target),
  );
  const { code, map } = await joinModule(input, options, nodeBundler());
  const mappedFiles = (input.kind === "static" && input.mapped?.sources) || [];
  return {
    code,
    map: map && finishMap(map, mappedFiles, sources, folder),
    declarations: input.declarations,
    sizeReport: options.analyze ? module?.sizeReport() : undefined,
    warnings,
  };
}

/** `model.mjs` has `model.d.mts`. */
const declarationsPath = (outfile: string): string => outfile.replace(/(?:\.([cm]?)js)?$/, ".d.$1ts");

/** The files that a build writes, the module last. */
export async function bundleFiles(
  options: BundleOptions,
  sources: Sources,
): Promise<{ files: Map<string, string> } & Pick<Output, "warnings" | "sizeReport">> {
  const { outfile } = options;
  const { code, map, declarations, warnings, sizeReport } = await compileModule(options, sources, dirname(outfile));
  const files = new Map<string, string>();
  if (declarations && options.format !== "iife") files.set(declarationsPath(outfile), declarations);
  if (map) files.set(`${outfile}.map`, map);
  files.set(
    outfile,
    map ? `${code}//# sourceMappingURL=${relativeUrl(sources, dirname(outfile), outfile)}.map\n` : code,
  );
  const own = new Set([...sources.texts.keys()].map(destinationOf));
  explaining(sources, () => {
    for (const path of files.keys())
      if (own.has(destinationOf(path))) fail(`cannot write ${path}: it is a source file of the program`, undefined);
  });
  return { files, warnings, sizeReport };
}

/** Gives the warnings. */
export async function bundle(options: BundleOptions, sources: Sources): Promise<readonly Diagnostic[]> {
  const { files, warnings } = await bundleFiles(options, sources);
  explaining(sources, () => replaceFiles(files));
  return warnings;
}
