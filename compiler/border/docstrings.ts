/** Finds the docstrings in a program's source, for its declarations. */
import { Expr, GlobalRef, isExpr, type Position } from "../../runtime/expr.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { Sym, type Value } from "../../runtime/values.ts";

const placeKey = (position: Position | undefined): string => `${position?.file}:${position?.line}`;

function textOf(tree: Value): string {
  if (typeof tree === "string") return decodeUtf8(tree);
  if (tree instanceof Sym) return `$${decodeUtf8(tree.name)}`;
  if (isExpr(tree, "string")) return tree.items.map(textOf).join("");
  return isExpr(tree, "macrocall") && typeof tree.items[2] === "string" ? textOf(tree.items[2]) : "";
}

/** The name that a definition defines, and whether it is one method of that. */
function subjectOf(tree: Value, isMethod = false): { name: string; isMethod: boolean } | undefined {
  if (tree instanceof Sym) return { name: decodeUtf8(tree.name), isMethod };
  if (!(tree instanceof Expr)) return undefined;
  const { name } = tree.head;
  const inner = name === "struct" ? 1 : name === "macrocall" ? 2 : 0;
  return subjectOf(tree.items[inner], isMethod || name === "call");
}

export class Docstrings {
  private readonly methods = new Map<string, string>();
  private readonly names = new Map<string, string>();
  private readonly firstMethods = new Map<string, string>();

  add(tree: Value): void {
    if (!(tree instanceof Expr)) return;
    const [macro, , text, subject] = tree.items;
    const name = macro instanceof GlobalRef ? macro.name : macro;
    if (isExpr(tree, "macrocall") && name instanceof Sym && name.name === "@doc") this.note(textOf(text), subject);
    if (["toplevel", "module", "block", "macrocall"].includes(tree.head.name))
      for (const item of tree.items) this.add(item);
  }

  private note(text: string, definition: Value): void {
    const subject = subjectOf(definition);
    if (!subject) return;
    if (!subject.isMethod) return void this.names.set(subject.name, text);
    this.methods.set(placeKey((definition as Expr).position), text);
    if (!this.firstMethods.has(subject.name)) this.firstMethods.set(subject.name, text);
  }

  ofName(name: string): string | undefined {
    return this.names.get(name);
  }

  /** A method without its own has its function's. */
  ofMethod(name: string, position: Position | undefined): string | undefined {
    return this.methods.get(placeKey(position)) ?? this.names.get(name) ?? this.firstMethods.get(name);
  }
}
