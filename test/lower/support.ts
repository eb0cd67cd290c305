/** Expands and lowers source text, with no library. */
import { expand } from "../../compiler/expand/index.ts";
import { printLowered } from "../../compiler/ir/print-lowered.ts";
import { validateCode, validateDefinition } from "../../compiler/ir/validate-lowered.ts";
import { lowerStatement } from "../../compiler/lower/index.ts";
import { parseFile } from "../../compiler/syntax/index.ts";
import { LineNumberNode } from "../../runtime/expr.ts";
import { Main, Module } from "../../runtime/values.ts";

export const Macros = new Module("Macros");

export const parse = (source) => parseFile(source, "test.jl").items.filter((item) => !(item instanceof LineNumberNode));

/** A host whose macros are JavaScript functions of their arguments, all from the module `Macros`. */
export function hostWith(macros) {
  let count = 0;
  return {
    gensym: (hint) => `#${++count}#${hint}`,
    callMacro: (name, _module, _caller, _source, args) => ({ result: macros[name.name](...args), definedIn: Macros }),
  };
}

/** The validated and printed IR of each statement of `source`. */
export function lowerSource(source, macros = {}) {
  const host = hostWith(macros);
  const printed = parse(source).map((tree) => {
    const context = { module: Main, position: undefined, gensym: host.gensym };
    const lowered = lowerStatement(expand(tree, Main, host), context);
    lowered.hoisted.forEach((definition) => validateDefinition(definition));
    validateCode(lowered.code);
    return printLowered(lowered);
  });
  return printed.join("\n\n") + "\n";
}
