/** Compiles compiler/syntax/grammar.ne to a TypeScript module of rules. */
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const folder = new URL("../compiler/syntax/", import.meta.url);

function readRules() {
  const nearley = require("nearley");
  const notation = nearley.Grammar.fromCompiled(require("nearley/lib/nearley-language-bootstrapped.js"));
  const parser = new nearley.Parser(notation).feed(`${readFileSync(new URL("grammar.ne", folder), "utf8")}\n`);
  return require("nearley/lib/compile.js")(parser.results[0], {}).rules;
}

/** The token types with which each rule can begin. No rule is empty, so only first symbols matter. */
function firstTokens(rules, rule, seen = new Set()) {
  const [symbol] = rule.symbols;
  if (typeof symbol !== "string") return [symbol.token];
  if (seen.has(symbol)) return [];
  seen.add(symbol);
  return rules.filter(({ name }) => name === symbol).flatMap((inner) => firstTokens(rules, inner, seen));
}

export function buildGrammar() {
  const rules = readRules();
  const lines = rules.map((rule) => {
    const symbols = rule.symbols.map((symbol) => (typeof symbol === "string" ? symbol : { type: symbol.token }));
    const first = [...new Set(firstTokens(rules, rule))].join(" ");
    const fields = JSON.stringify({ name: rule.name, symbols, first }).slice(1, -1);
    return `  {${fields},"postprocess":actions.${rule.postprocess.trim()}},`;
  });
  const text = [
    "// Generated from grammar.ne by scripts/grammar.mjs.",
    'import * as actions from "./actions.ts";',
    'import type { GrammarRule } from "./earley.ts";',
    "export const rules: GrammarRule[] = [",
    ...lines,
    "];\n",
  ].join("\n");
  writeFileSync(new URL("grammar.generated.ts", folder), text);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) buildGrammar();
