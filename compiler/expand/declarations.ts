/** Finds what the code of one scope assigns and declares, without looking into the scopes within it. */
import { Expr } from "../../runtime/expr.ts";
import { Sym, type Value } from "../../runtime/values.ts";
import { addAll } from "../ir/sets.ts";
import {
  boundNames,
  headOf,
  isFunctionDefinition,
  isUpdate,
  itemsOf,
  lastName,
  mapInterpolations,
  parseTypeHeader,
  statementsOf,
  targetNames,
} from "./forms.ts";

/** `Expr(:meta, INHERIT, names...)` says that assigning to those names makes no new local in this scope. */
export const INHERIT = "inherit";

export class Declarations {
  readonly assigned = new Set<Sym>();
  readonly locals = new Set<Sym>();
  readonly globals = new Set<Sym>();
  readonly inherited = new Set<Sym>();
  readonly typeNames = new Set<Sym>();
  /** From `x::T = …` and `local x::T`. */
  readonly types = new Map<Sym, Value>();

  constructor(trees: readonly Value[]) {
    for (const tree of trees) this.scan(tree);
  }

  private scan(tree: Value | undefined): void {
    if (!(tree instanceof Expr)) return;
    const { items } = tree;
    const head = tree.head.name;
    if (isFunctionDefinition(tree)) return void addAll(this.assigned, boundNames(tree));
    switch (head) {
      case "local":
      case "global":
        for (const item of items) {
          addAll(head === "local" ? this.locals : this.globals, boundNames(item));
          if (head === "local") this.scanTypes(item);
        }
        break;
      case "tuple":
      case "parameters":
        return items.forEach((item) => this.scan(headOf(item) === "=" ? itemsOf(item)[1] : item));
      case "let":
      case "for":
        return this.scanSource(statementsOf(items[0])[0]);
      case "generator":
      case "filter":
        return items.slice(1).forEach((item) => (headOf(item) === "filter" ? this.scan(item) : this.scanSource(item)));
      case "while":
        return this.scan(items[0]);
      case "quote":
        return void mapInterpolations(items[0], (code) => (this.scan(code), code));
      case "struct":
      case "abstract":
      case "primitive":
        return void addAll(this.typeNames, targetNames(parseTypeHeader(tree).name));
      case "meta":
        if (lastName(items[0]) === INHERIT) addAll(this.inherited, items.slice(1).flatMap(targetNames));
        return;
      case "->":
      case "try":
      case "macro":
      case "module":
      case "inert":
      case "macrocall":
      case "hygienic-scope":
        return;
      default:
        if (head === "=" || (isUpdate(head) && !head.startsWith("."))) {
          addAll(this.assigned, targetNames(items[0]));
          if (head === "=") this.scanTypes(items[0]);
        }
    }
    for (const item of items) this.scan(item);
  }

  /** The right side of a binding, which is evaluated outside the scope that it opens. */
  private scanSource(binding: Value | undefined): void {
    if (headOf(binding) === "=" && !isFunctionDefinition(binding!)) this.scan(itemsOf(binding)[1]);
  }

  /** Notes the types that the assignment target declares. */
  scanTypes(target: Value): void {
    const items = itemsOf(target);
    if (headOf(target) === "::" && items.length === 2 && items[0] instanceof Sym) this.types.set(items[0], items[1]);
    else if (["tuple", "parameters", "...", "kw"].includes(headOf(target)))
      items.forEach((item) => this.scanTypes(item));
  }
}
