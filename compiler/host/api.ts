/** The functions of the public API, which check their options. */
import { dirname, resolve } from "node:path";
import { bundle, compileModule } from "./bundle.ts";
import { describeWarnings } from "../errors/explaining.ts";
import { nodeFiles } from "./files.ts";
import { FORMATS, isGlobalName } from "../link/target.ts";
import { Sources } from "../packages/sources.ts";

export interface ModuleOptions {
  readonly minify?: boolean;
  /** By default `"esm"`. */
  readonly format?: "esm" | "cjs" | "iife";
  readonly sourcemap?: boolean;
  /** Whether an `Int64` reaches JavaScript as a bigint. By default it is a number, or a `RangeError` beyond 2^53. */
  readonly bigint?: boolean;
  /** The variable that holds the exports, in the `iife` format. By default it is named after the file. */
  readonly globalName?: string;
  /** The seconds that the compile-time code of one statement may take. By default 30. */
  readonly timeLimit?: number;
}

export interface BuildOptions extends ModuleOptions {
  /** The Julia file. */
  readonly entry: string;
  /** Where the JavaScript module goes. A build that fails leaves an earlier file as it was. */
  readonly outfile: string;
}

export interface BuildResult {
  /** Each as it would be shown to a user, with its place and source line. */
  readonly warnings: readonly string[];
}

export interface CompileOptions extends ModuleOptions {
  /** The name that messages and the map give the source, and from which `include` starts. By default `main.jl`. */
  readonly filename?: string;
}

export interface CompileResult extends BuildResult {
  readonly code: string;
  /** As JSON, unless `sourcemap` is `false`. */
  readonly map: string | undefined;
  /** TypeScript's declarations of the exports. */
  readonly declarations: string;
}

function checked({ minify, format, sourcemap, bigint, globalName, timeLimit }: ModuleOptions): ModuleOptions {
  if (format !== undefined && !FORMATS.includes(format))
    throw new TypeError(`\`format\` is one of ${FORMATS.join(", ")}`);
  if (globalName !== undefined && !isGlobalName(globalName)) throw new TypeError("`globalName` is no JavaScript name");
  if (timeLimit !== undefined && !(timeLimit > 0)) throw new TypeError("`timeLimit` is a number of seconds");
  return { minify, format, sourcemap, bigint, globalName, timeLimit };
}

/** Compiles a Julia program to one self-contained module. Rejects with a `CompileError`. */
export async function build(options: BuildOptions): Promise<BuildResult> {
  const { entry, outfile } = options;
  if (typeof entry !== "string" || typeof outfile !== "string") {
    throw new TypeError("build() needs the paths `entry` and `outfile`");
  }
  const sources = new Sources(nodeFiles);
  return { warnings: describeWarnings(await bundle({ ...checked(options), entry, outfile }, sources), sources) };
}

/** The same for source text, and writes nothing. */
export async function compile(source: string, options: CompileOptions = {}): Promise<CompileResult> {
  if (typeof source !== "string") throw new TypeError("compile() needs Julia source as a string");
  const { filename: entry = "main.jl", sourcemap = true } = options;
  const isEntry = (path: string): boolean => resolve(path) === resolve(entry);
  const sources = new Sources({
    ...nodeFiles,
    read: (path) => (isEntry(path) ? source : nodeFiles.read(path)),
    kind: (path) => (isEntry(path) ? "file" : nodeFiles.kind?.(path)),
  });
  const {
    code,
    map,
    declarations = "export {};\n",
    warnings,
  } = await compileModule({ ...checked(options), sourcemap, entry }, sources, dirname(entry));
  return { code, map, declarations, warnings: describeWarnings(warnings, sources) };
}
