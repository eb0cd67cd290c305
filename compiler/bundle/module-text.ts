/** The text of a linked module, as esbuild takes it. */
import { javaScriptNames } from "../border/exports.ts";
import * as js from "../emit/js.ts";
import { printStatements } from "../emit/print.ts";
import type { LinkedModule } from "../link/write/module.ts";

const quoted = (text: string): string => js.string(text).extra?.raw as string;

/** `values` has the expression for each of Julia's names. An app's bundler drops those that the app does not use. */
export function exportsText(values: ReadonlyMap<string, string>): string {
  return Array.from(javaScriptNames([...values.keys()]), ([name, aliases], index) => {
    const list = aliases.map((alias) => `$$export${index} as ${quoted(alias)}`).join(", ");
    return `const $$export${index} = /* @__PURE__ */ ${values.get(name)};\nexport { ${list} };\n`;
  }).join("");
}

/** On one line. `relocate` gives the specifier by which the output finds another JavaScript module. */
export function importsText(
  { imports, fixedTypes, foreignModules }: LinkedModule,
  relocate = (specifier: string) => specifier,
): string {
  const names = imports.map((name) => `${name} as $${name}`).join(", ");
  const file = fixedTypes ? "runtime-fixed" : "runtime";
  const foreign = [...foreignModules].map(
    ([specifier, local]) => ` import * as ${local} from ${quoted(relocate(specifier))};`,
  );
  return `import { ${names} } from "jl2js:${file}";${foreign.join("")}\n`;
}

export const moduleText = (module: LinkedModule): string =>
  `${importsText(module)}${printStatements(module.body).code}\n${exportsText(module.exports)}`;
