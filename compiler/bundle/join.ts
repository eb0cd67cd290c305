/** Joins a program and the parts of the runtime that it uses into one module, with esbuild. */
import type * as Esbuild from "esbuild";
import { DEEP_STACK_MARK } from "../../runtime/stack-size.ts";
import { encodeUtf8 } from "../../runtime/utf8.ts";
import { identifierFrom, Names } from "../emit/names.ts";
import { CompileError, faultOf } from "../errors/diagnostics.ts";
import type { Target } from "../link/target.ts";
import type { Input, JitInput, StaticInput } from "./input.ts";
import type { RuntimeFile } from "./module-text.ts";
import { privateFields } from "./private-fields.generated.ts";
import { inputMapComment } from "./source-maps.ts";

export interface Bundler extends Pick<typeof Esbuild, "build" | "transform"> {
  /** How it finds `jl2js:jit`. */
  readonly where: Pick<Esbuild.BuildOptions, "absWorkingDir" | "alias" | "plugins">;
  read(runtime: RuntimeFile): string | Promise<string>;
}

export interface JoinOptions extends Partial<Target> {
  readonly entry: string;
  readonly minify?: boolean;
  readonly sourcemap?: boolean;
  /** The variable that holds the exports, in the `iife` format. */
  readonly globalName?: string;
}

interface Joined {
  readonly code: string;
  readonly map: string | undefined;
}

const defaultGlobalName = (entry: string): string =>
  new Names().fresh(identifierFrom(encodeUtf8(entry.replace(/^.*[/\\]|\.jl$/g, ""))) || "julia");

function fault(error: Error): never {
  throw new CompileError([faultOf(error)], () => undefined);
}

function settingsFor({ declarations }: Input, { entry, minify, sourcemap, format = "esm", globalName }: JoinOptions) {
  return {
    format,
    // Node learns a CommonJS module's export names from a note that esbuild leaves only for this platform.
    platform: format === "cjs" ? "node" : "browser",
    globalName: format === "iife" && declarations ? (globalName ?? defaultGlobalName(entry)) : undefined,
    target: "es2022",
    minify,
    sourcemap: sourcemap ? "external" : false,
    sourcesContent: false,
    legalComments: "eof",
    logLevel: "silent",
  } satisfies Esbuild.TransformOptions;
}

const PRIVATE_FIELDS = new RegExp(`^(${privateFields.join("|")})$`);

/** Minifying does better once the unused code is gone, since it can then join the declarations that are left. */
async function shaken(text: string, { sourcemap }: JoinOptions, { transform }: Bundler): Promise<string> {
  const settings = { format: "esm", treeShaking: true, sourcesContent: false, logLevel: "silent" } as const;
  return (await transform(text, { ...settings, sourcemap: sourcemap ? "inline" : false })).code;
}

/**
 * The runtime and the program are one text, from which esbuild drops what is not used. If it were to bundle them, it
 * would turn each top-level `const` into a `var`. V8 loads and checks those at every use, which can double the time of a
 * small loop.
 */
async function joinStatic(input: StaticInput, options: JoinOptions, bundler: Bundler): Promise<Joined> {
  const { contents, imports, declarations, shortSlots, awaits, deepStack, mapped } = input;
  const settings = settingsFor(input, options);
  // Only within a function does V8 trust that a function is never replaced. But from there an app's bundler can drop
  // no export, so only a program that has none is enclosed.
  const isEnclosed = settings.format === "esm" && !declarations;
  const before = `${isEnclosed ? "" : imports}\n${await bundler.read(input.runtime)}\n`;
  const mapComment = mapped ? inputMapComment(mapped, before.split("\n").length - 1) : "";
  const banner = deepStack ? [DEEP_STACK_MARK] : [];
  if (isEnclosed) banner.push(`${imports}${awaits ? "await (async () => {" : "(() => {"}`);
  const whole = before + contents + mapComment;
  const { code, map } = await bundler.transform(options.minify ? await shaken(whole, options, bundler) : whole, {
    ...settings,
    treeShaking: true,
    banner: banner.join("\n") || undefined,
    footer: isEnclosed ? "})();" : undefined,
    // A slot that is named after its field may be looked up by that text, and so may the fields of an exported struct.
    mangleProps: options.minify && shortSlots && !declarations ? PRIVATE_FIELDS : undefined,
  });
  return { code, map: map || undefined };
}

async function joinWithCompiler(input: JitInput, options: JoinOptions, { build, where }: Bundler): Promise<Joined> {
  const built = await build({
    ...where,
    ...settingsFor(input, options),
    stdin: { contents: input.contents, resolveDir: where.absWorkingDir, sourcefile: "program" },
    bundle: true,
    outfile: "module.js",
    write: false,
  });
  const text = (extension: string): string | undefined =>
    built.outputFiles.find(({ path }) => path.endsWith(extension))?.text;
  return { code: text(".js") as string, map: text(".map") };
}

export async function joinModule(input: Input, options: JoinOptions, bundler: Bundler): Promise<Joined> {
  const joining =
    input.kind === "static" ? joinStatic(input, options, bundler) : joinWithCompiler(input, options, bundler);
  const { code, map } = await joining.catch(fault);
  // Within a page's `<script>`, this would keep the element from ending. esbuild guards only against `</script`.
  return { code: code.replaceAll("<!--", "<\\!--"), map };
}
