/** Joins a program and the parts of the runtime that it uses into one module, with esbuild. */
import type * as Esbuild from "esbuild";
import { encodeUtf8 } from "../../runtime/utf8.ts";
import { identifierFrom, Names } from "../emit/names.ts";
import { CompileError, faultOf } from "../errors/diagnostics.ts";
import type { Target } from "../link/target.ts";
import { FIRST_LINE, fixNames } from "./constness.ts";
import type { Input } from "./input.ts";
import { inlineMapComment } from "./source-maps.ts";

/** What a program imports as `jl2js:NAME`. Each is a file of the installation. */
export const RUNTIME_MODULES = ["runtime", "runtime-fixed", "jit"];

export interface Bundler extends Pick<typeof Esbuild, "build" | "transform"> {
  /** How it finds `RUNTIME_MODULES`. */
  readonly where: Pick<Esbuild.BuildOptions, "absWorkingDir" | "alias" | "plugins">;
}

export interface JoinOptions extends Partial<Target> {
  readonly entry: string;
  readonly minify?: boolean;
  readonly sourcemap?: boolean;
  /** The variable that holds the exports, in the `iife` format. */
  readonly globalName?: string;
}

const defaultGlobalName = (entry: string): string =>
  new Names().fresh(identifierFrom(encodeUtf8(entry.replace(/^.*[/\\]|\.jl$/g, ""))) || "julia");

const PRIVATE =
  `aliases cachedFieldTypes cachedInstance cachedIsBits cachedLayout cachedSupertype columns concrete constFields count
  covariant data dims element fieldNames fieldTypes fields functionName initialized instances kind lower members module offset
  parameters rows slots supertype upper variable variables visible width wrapper`.split(/\s+/);

/**
 * The properties of the runtime's own objects that can get short names. The arrays that JavaScript hands in have some of
 * these too, and a slot that is named after its field may be looked up by that text.
 */
function privateProperties(code: string, shortSlots: boolean): RegExp {
  const shared = /\.shape\b|[{,] shape\b/.test(code) ? ["data", "offset"] : [];
  const isPrivate = (name: string): boolean => !shared.includes(name) && (shortSlots || !code.includes(`"${name}"`));
  return new RegExp(`^(${PRIVATE.filter(isPrivate).join("|")})$`);
}

function fault(error: Error): never {
  throw new CompileError([faultOf(error)], () => undefined);
}

export async function joinModule(
  { contents, holdsCompiler, shortSlots, external, declarations }: Input,
  options: JoinOptions,
  { build, transform, where }: Bundler,
): Promise<{ code: string; map: string | undefined }> {
  const { entry, minify, sourcemap, format = "esm", globalName } = options;
  const built = await build({
    ...where,
    stdin: { contents, resolveDir: where.absWorkingDir, sourcefile: "program" },
    external: [...external],
    bundle: true,
    format,
    // Node learns a CommonJS module's export names from a note that esbuild leaves only for this platform.
    platform: format === "cjs" ? "node" : "browser",
    globalName: format === "iife" && declarations ? (globalName ?? defaultGlobalName(entry)) : undefined,
    target: "es2022",
    minify: minify && holdsCompiler,
    banner: holdsCompiler ? undefined : { js: FIRST_LINE },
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
  if (!holdsCompiler) code = fixNames(code, format === "iife" ? "  " : "", format === "esm" && !declarations);
  if (!holdsCompiler && minify) {
    // Minifying would drop the note that tells Node a CommonJS module's export names.
    const note = /^0 && \(module\.exports = [^]*/m.exec(code)?.[0].replace(/\n */g, "") ?? "";
    const input = map ? code + inlineMapComment(map) : code;
    const settings = {
      minify,
      format: format === "iife" ? undefined : format,
      target: "es2022",
      sourcesContent: false,
      mangleProps: declarations ? undefined : privateProperties(code, shortSlots),
    };
    const small = await transform(input, { ...settings, sourcemap: map ? "external" : false }).catch(fault);
    [code, map] = [note ? `${small.code}${note}\n` : small.code, map && small.map];
  }
  // Within a page's `<script>`, this would keep the element from ending. esbuild guards only against `</script`.
  code = code.replaceAll("<!--", "<\\!--");
  return { code, map };
}
