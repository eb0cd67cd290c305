/** Joins a compiled program and the parts of the runtime that it uses into one module, with esbuild. */
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type * as Esbuild from "esbuild";
import * as coreRuntime from "../../runtime/index.ts";
import { CompileError, type Diagnostic, fail } from "../diagnostics.ts";
import { printStatements } from "../emit/print.ts";
import type { LinkedModule } from "../link/module.ts";
import type { PipelineOptions } from "../pipeline.ts";
import type { Sources } from "../toplevel/sources.ts";
import { compileFile, explaining } from "./compile.ts";
import { replaceFile } from "./files.ts";
import { installed } from "./installation.ts";
import { liveText } from "./live-bundle.ts";

export interface BundleOptions extends PipelineOptions {
  readonly entry: string;
  readonly outfile: string;
  readonly minify?: boolean;
}

export function moduleText({ imports, body }: LinkedModule): string {
  const names = imports.map((name) => `${name} as $${name}`).join(", ");
  // esbuild parses all of the file, so a program that needs no host function is spared those.
  const file = imports.every((name) => name in coreRuntime) ? "runtime-core" : "runtime";
  return `import { ${names} } from "./${file}.js";\n${printStatements(body).code}\n`;
}

/** Gives the warnings. */
export async function bundle(options: BundleOptions, sources: Sources): Promise<readonly Diagnostic[]> {
  const { entry, outfile, minify } = options;
  const { module, warnings } = compileFile(entry, sources, options);
  const contents = explaining(sources, () => (module ? moduleText(module) : liveText(entry, sources)));
  // Loaded only now: `jl2js run` does without it.
  const { build } = createRequire(installed("index.js"))("esbuild") as typeof Esbuild;
  const folder = installed(".");
  const built = await build({
    stdin: { contents, resolveDir: folder, sourcefile: "program" },
    absWorkingDir: folder,
    bundle: true,
    format: "esm",
    target: "es2022",
    minify,
    legalComments: "eof",
    logLevel: "silent",
    write: false,
  }).catch((error: Error) => {
    throw new CompileError([{ message: `a fault in jl2js, not in your program: ${error.message}` }], () => undefined);
  });
  explaining(sources, () => {
    if ([...sources.texts.keys()].some((path) => resolve(path) === resolve(outfile))) {
      fail(`cannot write ${outfile}: it is a source file of the program`, undefined);
    }
    replaceFile(outfile, built.outputFiles[0].contents);
  });
  return warnings;
}
