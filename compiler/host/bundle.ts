/** Joins a compiled program and the parts of the runtime that it uses into one module, with esbuild. */
import { createRequire } from "node:module";
import { basename, dirname, relative, resolve, sep } from "node:path";
import type * as Esbuild from "esbuild";
import { encodeUtf8 } from "../../runtime/utf8.ts";
import { looseDeclarations, writeDeclarations } from "../border/declarations.ts";
import { Docstrings } from "../border/docstrings.ts";
import { CompileError, type Diagnostic, fail } from "../diagnostics.ts";
import { identifierFrom, Names } from "../emit/names.ts";
import { printStatements } from "../emit/print.ts";
import { printMapped } from "../emit/source-map.ts";
import type { LinkedModule } from "../link/module.ts";
import type { Target } from "../link/target.ts";
import type { PipelineOptions } from "../pipeline.ts";
import { parseFile } from "../syntax/index.ts";
import type { Sources } from "../toplevel/sources.ts";
import { compileFile, explaining } from "./compile.ts";
import { FIRST_LINE, fixNames } from "./constness.ts";
import { replaceFiles } from "./files.ts";
import { installed } from "./installation.ts";
import { liveText } from "./live-bundle.ts";
import { exportsText, importsText } from "./module-text.ts";
import { finishMap, inlineMapComment, inputMapComment, relativeUrl } from "./source-maps.ts";

export interface ModuleOptions extends Omit<PipelineOptions, "target">, Partial<Target> {
  readonly entry: string;
  readonly minify?: boolean;
  readonly sourcemap?: boolean;
  /** The variable that holds the exports, in the `iife` format. */
  readonly globalName?: string;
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
}

interface Input {
  readonly contents: string;
  /** The user's files, by their index in the map that `contents` ends with. */
  readonly mapped: readonly string[];
  readonly declarations: string | undefined;
}

function declarationsOf({ declared }: LinkedModule, sources: Sources): string | undefined {
  if (!declared.exports.length) return undefined;
  const docs = new Docstrings();
  for (const [path, text] of sources.texts) if (!path.endsWith(".toml")) docs.add(parseFile(text, path));
  return writeDeclarations(declared, docs);
}

function staticInput(module: LinkedModule, options: ModuleOptions, sources: Sources, folder: string): Input {
  const relocate = (specifier: string): string => {
    if (!/^\.\.?\//.test(specifier)) return specifier;
    const path = relative(resolve(folder), resolve(dirname(options.entry), specifier))
      .split(sep)
      .join("/");
    return path.startsWith("../") ? path : `./${path}`;
  };
  const mapped = options.sourcemap ? printMapped(module.body) : undefined;
  const { code } = mapped ?? printStatements(module.body);
  return {
    contents: `${importsText(module, relocate)}${code}\n${exportsText(module.exports)}${mapped ? inputMapComment(mapped, 1) : ""}`,
    mapped: mapped?.sources ?? [],
    declarations: declarationsOf(module, sources),
  };
}

function liveInput(entry: string, sources: Sources, target: Target): Input {
  const { contents, exported } = liveText(entry, sources, target);
  return { contents, mapped: [], declarations: exported.length ? looseDeclarations(exported) : undefined };
}

const defaultGlobalName = (entry: string): string =>
  new Names().fresh(identifierFrom(encodeUtf8(basename(resolve(entry), ".jl"))) || "julia");

function fault(error: Error): never {
  throw new CompileError([{ message: `a fault in jl2js, not in your program: ${error.message}` }], () => undefined);
}

/** Compiles in memory. `folder` is where the output is to lie, from which its relative paths start. */
export async function compileModule(options: ModuleOptions, sources: Sources, folder: string): Promise<Output> {
  const { entry, minify, sourcemap, format = "esm", imported, bigint, globalName } = options;
  const target = { format, imported, bigint };
  const { module, warnings } = compileFile(entry, sources, { ...options, target });
  const { contents, mapped, declarations } = explaining(sources, () =>
    module ? staticInput(module, options, sources, folder) : liveInput(entry, sources, target),
  );
  // Loaded only now: `jl2js run` does without it.
  const { build, transform } = createRequire(installed("index.js"))("esbuild") as typeof Esbuild;
  const built = await build({
    stdin: { contents, resolveDir: installed("."), sourcefile: "program" },
    absWorkingDir: installed("."),
    alias: Object.fromEntries(["runtime", "runtime-core", "live"].map((name) => [`jl2js:${name}`, `./${name}.js`])),
    external: [...contents.slice(0, contents.indexOf("\n")).matchAll(/import \* as \S+ from ("(?:[^"\\]|\\.)*")/g)].map(
      ([, quoted]) => JSON.parse(quoted) as string,
    ),
    bundle: true,
    format,
    // Node learns a CommonJS module's export names from a note that esbuild leaves only for this platform.
    platform: format === "cjs" ? "node" : "browser",
    globalName: format === "iife" && declarations ? (globalName ?? defaultGlobalName(entry)) : undefined,
    target: "es2022",
    minify: minify && !module,
    banner: module && { js: FIRST_LINE },
    sourcemap: sourcemap ? "external" : false,
    sourcesContent: false,
    outfile: "module.js",
    legalComments: "eof",
    logLevel: "silent",
    write: false,
  }).catch(fault);
  const text = (extension: string): string | undefined =>
    built.outputFiles.find(({ path }) => path.endsWith(extension))?.text;
  let [code, map] = [text(".js") as string, text(".map")];
  if (module) code = fixNames(code, format === "iife" ? "  " : "", format === "esm" && !declarations);
  if (module && minify) {
    // Minifying would drop the note that tells Node a CommonJS module's export names.
    const note = /^0 && \(module\.exports = [^]*/m.exec(code)?.[0].replace(/\n */g, "") ?? "";
    const input = map ? code + inlineMapComment(map) : code;
    const settings = {
      minify,
      format: format === "iife" ? undefined : format,
      target: "es2022",
      sourcesContent: false,
    };
    const small = await transform(input, { ...settings, sourcemap: map ? "external" : false }).catch(fault);
    [code, map] = [note ? `${small.code}${note}\n` : small.code, map && small.map];
  }
  return { code, map: map && finishMap(map, mapped, sources, folder), declarations, warnings };
}

/** `model.mjs` has `model.d.mts`. */
const declarationsPath = (outfile: string): string => outfile.replace(/(?:\.([cm]?)js)?$/, ".d.$1ts");

/** The files that a build writes, the module last. */
export async function bundleFiles(
  options: BundleOptions,
  sources: Sources,
): Promise<{ files: Map<string, string>; warnings: readonly Diagnostic[] }> {
  const { outfile } = options;
  const { code, map, declarations, warnings } = await compileModule(options, sources, dirname(outfile));
  const files = new Map<string, string>();
  if (declarations && options.format !== "iife") files.set(declarationsPath(outfile), declarations);
  if (map) files.set(`${outfile}.map`, map);
  files.set(outfile, map ? `${code}//# sourceMappingURL=${relativeUrl(dirname(outfile), outfile)}.map\n` : code);
  const own = new Set([...sources.texts.keys()].map((path) => resolve(path)));
  explaining(sources, () => {
    for (const path of files.keys())
      if (own.has(resolve(path))) fail(`cannot write ${path}: it is a source file of the program`, undefined);
  });
  return { files, warnings };
}

/** Gives the warnings. */
export async function bundle(options: BundleOptions, sources: Sources): Promise<readonly Diagnostic[]> {
  const { files, warnings } = await bundleFiles(options, sources);
  explaining(sources, () => replaceFiles(files));
  return warnings;
}
