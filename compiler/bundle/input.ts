/** What a compiled program is as text, before the runtime is joined to it. */
import { looseDeclarations, writeDeclarations } from "../border/declarations.ts";
import { Docstrings } from "../border/docstrings.ts";
import { printStatements } from "../emit/print.ts";
import { type Mapped, printMapped } from "../emit/source-map.ts";
import type { Image } from "../image/read.ts";
import type { Target } from "../link/target.ts";
import type { LinkedModule } from "../link/write/module.ts";
import type { Sources } from "../packages/sources.ts";
import { parseFile } from "../syntax/index.ts";
import { jitText } from "./jit-text.ts";
import { exportsText, foreignImportsText, type RuntimeFile, runtimeFor } from "./module-text.ts";

interface CommonInput {
  readonly contents: string;
  /** None where nothing is exported. */
  readonly declarations: string | undefined;
}

/** Its `contents` are to follow the text of the runtime. */
export interface StaticInput extends CommonInput {
  readonly kind: "static";
  readonly runtime: RuntimeFile;
  /** The statements that import other JavaScript modules, on one line. */
  readonly imports: string;
  readonly shortSlots: boolean;
  /** Whether it awaits at its top level. */
  readonly awaits: boolean;
  /** Whether it starts itself again on a thread with a deep stack. */
  readonly deepStack: boolean;
  /** The places that the lines of `contents` come from, where a source map is wanted. */
  readonly mapped: Mapped | undefined;
}

/** Its `contents` import the compiler from `jl2js:jit`. */
export interface JitInput extends CommonInput {
  readonly kind: "jit";
}

export type Input = StaticInput | JitInput;

function declarationsOf({ declared }: LinkedModule, sources: Sources): string | undefined {
  if (!declared.exports.length) return undefined;
  const docs = new Docstrings();
  for (const [path, text] of sources.texts) if (!path.endsWith(".toml")) docs.add(parseFile(text, path));
  return writeDeclarations(declared, docs);
}

/** `folder` is where the output is to lie. */
export function staticInput(
  module: LinkedModule,
  { entry, sourcemap }: { entry: string; sourcemap?: boolean },
  sources: Sources,
  folder: string,
): StaticInput {
  const relocate = (specifier: string): string => {
    if (!/^\.\.?\//.test(specifier)) return specifier;
    const path = sources.pathFrom(folder, sources.files.resolve(entry, specifier));
    return path.startsWith("../") ? path : `./${path}`;
  };
  const mapped = sourcemap ? printMapped(module.body) : undefined;
  const { code } = mapped ?? printStatements(module.body);
  return {
    kind: "static",
    contents: `${code}\n${exportsText(module.exports)}`,
    runtime: runtimeFor(module),
    imports: foreignImportsText(module, relocate),
    shortSlots: module.shortSlots,
    awaits: module.awaits,
    deepStack: module.imports.includes("movesToDeepStack"),
    mapped,
    declarations: declarationsOf(module, sources),
  };
}

export function jitInput(entry: string, sources: Sources, image: Image, target: Target): JitInput {
  const { contents, exported } = jitText(entry, sources, image, target);
  return {
    kind: "jit",
    contents,
    declarations: exported.length ? looseDeclarations(exported) : undefined,
  };
}
