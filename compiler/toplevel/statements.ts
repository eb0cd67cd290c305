/** What can be told of a top-level statement from its form. */
import { Expr, isExpr, LineNumberNode } from "../../runtime/expr.ts";
import { symbol, type Value } from "../../runtime/values.ts";
import type { Code, Operand } from "../ir/lowered.ts";
import { operandsOf, someLowered } from "../ir/walk-lowered.ts";
import { isSignature } from "../syntax/trees.ts";
import { isEvaluator } from "./mentions.ts";

const DEFINING = new Set([
  "struct",
  "abstract",
  "primitive",
  "macro",
  "module",
  "using",
  "import",
  "export",
  "toplevel",
]);

export const sharesLocals = (tree: Value): boolean =>
  ["local", "symboliclabel", "return"].some((head) => isExpr(tree, head));

/** Whether a branch of a top-level `if` holds a definition, so that its condition is needed at compile time. */
export function mayDefine(tree: Value): boolean {
  if (!(tree instanceof Expr)) return false;
  const head = tree.head.name;
  if (DEFINING.has(head) || ((head === "function" || head === "=") && isSignature(tree.items[0]))) return true;
  if (head === "call") return tree.items[0] === symbol("include");
  return ["if", "elseif", "block", "macrocall"].includes(head) && tree.items.some(mayDefine);
}

/** Whether a statement does nothing but ask Julia to compile ahead of time. */
export function onlyPrecompiles(tree: Value): boolean {
  if (!(tree instanceof Expr)) return false;
  const [first, ...rest] = tree.items.filter((item) => !(item instanceof LineNumberNode));
  if (isExpr(tree, "call")) return first === symbol("precompile");
  const parts = isExpr(tree, "if") ? rest : isExpr(tree, "block") ? [first, ...rest] : [];
  return parts.length > 0 && parts.every(onlyPrecompiles);
}

/** Whether top-level code itself calls `Core.eval`, as `@eval` does. */
export const callsEval = (code: Code): boolean =>
  someLowered(code.body, (statement) => operandsOf(statement).some(namesEval));

function namesEval(operand: Operand): boolean {
  if (operand.kind === "global") return operand.name === "eval" || operand.name === "include";
  return operand.kind === "constant" && (operand.value === symbol("eval") || isEvaluator(operand.value));
}
