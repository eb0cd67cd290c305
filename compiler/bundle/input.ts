/** What a compiled program is as text, before the runtime is joined to it. */
import { looseDeclarations, writeDeclarations } from "../border/declarations.ts";
import { Docstrings } from "../border/docstrings.ts";
import { printStatements } from "../emit/print.ts";
import { printMapped } from "../emit/source-map.ts";
import type { Image } from "../image/read.ts";
import type { LinkedModule } from "../link/write/module.ts";
import type { Target } from "../link/target.ts";
import { parseFile } from "../syntax/index.ts";
import type { Sources } from "../packages/sources.ts";
import { jitText } from "./jit-text.ts";
import { exportsText, importsText } from "./module-text.ts";
import { inputMapComment } from "./source-maps.ts";

export interface Input {
  readonly contents: string;
  /** Whether it holds the compiler. */
  readonly holdsCompiler: boolean;
  readonly shortSlots: boolean;
  /** The other JavaScript modules that it imports. */
  readonly external: readonly string[];
  /** The user's files, by their index in the map that `contents` ends with. */
  readonly mapped: readonly string[];
  /** None where nothing is exported. */
  readonly declarations: string | undefined;
}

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
): Input {
  const relocate = (specifier: string): string => {
    if (!/^\.\.?\//.test(specifier)) return specifier;
    const path = sources.pathFrom(folder, sources.files.resolve(entry, specifier));
    return path.startsWith("../") ? path : `./${path}`;
  };
  const mapped = sourcemap ? printMapped(module.body) : undefined;
  const { code } = mapped ?? printStatements(module.body);
  return {
    contents: `${importsText(module, relocate)}${code}\n${exportsText(module.exports)}${mapped ? inputMapComment(mapped, 1) : ""}`,
    holdsCompiler: false,
    shortSlots: module.shortSlots,
    external: [...module.foreignModules.keys()].map(relocate),
    mapped: mapped?.sources ?? [],
    declarations: declarationsOf(module, sources),
  };
}

export function jitInput(entry: string, sources: Sources, image: Image, target: Target): Input {
  const { contents, exported } = jitText(entry, sources, image, target);
  return {
    contents,
    holdsCompiler: true,
    shortSlots: false,
    external: [],
    mapped: [],
    declarations: exported.length ? looseDeclarations(exported) : undefined,
  };
}
