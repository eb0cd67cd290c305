/** The text of a linked module, as esbuild takes it. */
import { javaScriptNames } from "../border/exports.ts";
import * as js from "../emit/js.ts";
import { printStatements } from "../emit/print.ts";
import type { LinkedModule } from "../link/write/module.ts";

/** The runtime with whole types, and with fixed ones. Each is a file of the installation, without its `.js`. */
export type RuntimeFile = "runtime" | "runtime-fixed";

const quoted = (text: string): string => js.string(text).extra?.raw as string;

/** `values` has the expression for each of Julia's names. An app's bundler drops those that the app does not use. */
export function exportsText(values: ReadonlyMap<string, string>): string {
  return Array.from(javaScriptNames([...values.keys()]), ([name, aliases], index) => {
    const list = aliases.map((alias) => `$$export${index} as ${quoted(alias)}`).join(", ");
    return `const $$export${index} = /* @__PURE__ */ ${values.get(name)};\nexport { ${list} };\n`;
  }).join("");
}

/** On one line. `relocate` gives the specifier by which the output finds another JavaScript module. */
export const foreignImportsText = (
  { foreignModules }: LinkedModule,
  relocate = (specifier: string) => specifier,
): string =>
  Array.from(foreignModules, ([specifier, local]) => `import * as ${local} from ${quoted(relocate(specifier))};`).join(
    " ",
  );

export const runtimeFor = ({ fixedTypes }: LinkedModule): RuntimeFile => (fixedTypes ? "runtime-fixed" : "runtime");

/** For reading. It shows what it uses of the runtime as an import. */
export function moduleText(module: LinkedModule): string {
  const names = module.imports.map((name) => `${name} as $${name}`).join(", ");
  const imports = `import { ${names} } from "jl2js:${runtimeFor(module)}"; ${foreignImportsText(module)}`.trimEnd();
  return `${imports}\n${printStatements(module.body).code}\n${exportsText(module.exports)}`;
}
