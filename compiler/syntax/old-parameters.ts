/**
 * Finds methods that declare type parameters as Julia did before 1.0.
 *
 *   f{T}(x::T) = x   ==>   error, with the hint `f(x::T) where {T}`
 *
 * That form still parses, as a constructor of the type `f{T}`, so this reports only what cannot be meant as one.
 */
import { Expr, isExpr } from "../../runtime/expr.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { Sym, type Value } from "../../runtime/values.ts";
import type { Diagnostic } from "../errors/diagnostics.ts";

export function findOldParameters(file: Expr): Diagnostic[] {
  const found: Diagnostic[] = [];
  for (const callee of parameterisedCallees(file)) {
    const [name, ...parameters] = callee.items;
    const variable = parameters.map((parameter) => declaredVariable(parameter, name, file)).find(Boolean);
    if (!variable) continue;
    const shown = name instanceof Sym ? decodeUtf8(name.name) : "f";
    const letter = decodeUtf8(variable.name);
    found.push({
      message: `\`${shown}{${letter}}(...)\` is syntax from before Julia 1.0`,
      position: callee.position,
      hint: `Write \`${shown}(x::${letter}) where {${letter}}\`.`,
    });
  }
  return found;
}

const CONTAINERS = new Set(["toplevel", "block", "module", "struct"]);

/** The `f{T}` of each definition without a `where`, at the top level. */
function* parameterisedCallees(node: Value): Generator<Expr> {
  if (!(node instanceof Expr)) return;
  const { head, items } = node;
  if (
    CONTAINERS.has(head.name) ||
    (head.name === "macrocall" && !(items[0] instanceof Sym || items[0] instanceof Expr))
  ) {
    for (const item of items) if (item instanceof Expr) yield* parameterisedCallees(item);
  } else if (head.name === "function" || head.name === "=") {
    const signature = isExpr(items[0], "::") ? items[0].items[0] : items[0];
    if (isExpr(signature, "call") && isExpr(signature.items[0], "curly")) yield signature.items[0];
  }
}

function declaredVariable(parameter: Value, callee: Value, file: Expr): Sym | undefined {
  if (isExpr(parameter, "<:") && parameter.items.length === 2 && parameter.items[0] instanceof Sym)
    return parameter.items[0];
  if (!(parameter instanceof Sym) || !/^[A-Z]\d?$/.test(parameter.name)) return undefined;
  // Another file may define a constant `T` for `Point{T}(x)`, but hardly a type with a name in lower case.
  const trustsOtherFiles = callee instanceof Sym && /^[A-Z]/.test(callee.name);
  return mayDefine(file, parameter, trustsOtherFiles) ? undefined : parameter;
}

const DEFINING_HEADS = new Set(["=", "abstract", "primitive", "struct"]);

function mayDefine(node: Value, name: Sym, trustsOtherFiles: boolean): boolean {
  if (!(node instanceof Expr)) return false;
  const { items } = node;
  const head = node.head.name;
  if (DEFINING_HEADS.has(head)) {
    let target = items[head === "struct" ? 1 : 0];
    while (isExpr(target, "<:") || isExpr(target, "curly") || isExpr(target, "::")) target = target.items[0];
    return target === name || (isExpr(target, "tuple") && target.items.includes(name));
  }
  const mayImport = head === "using" || head === "import" || head === "call" || head === "macrocall";
  if (mayImport && trustsOtherFiles && (head !== "call" || (items[0] as Sym).name === "include")) return true;
  const holdsDefinitions = CONTAINERS.has(head) || head === "const" || head === "if" || head === "macrocall";
  return holdsDefinitions && items.some((item) => mayDefine(item, name, trustsOtherFiles));
}
