/**
 * Expands macro calls. Each name in a macro's result is marked with that expansion, unless it is escaped; `hygiene.ts`
 * then decides what the marked names mean.
 *
 *   @twice f(t)   ==>   (#1#t = f(t); Macros.:+(#1#t, #1#t))
 */
import { Expr, expr, GlobalRef, LineNumberNode, type Position, QuoteNode } from "../../runtime/expr.ts";
import { encodeUtf8 } from "../../runtime/utf8.ts";
import { Module, Sym, symbol, type Value } from "../../runtime/values.ts";
import { fail } from "../errors/diagnostics.ts";
import {
  boundNames,
  headOf,
  isFunctionDefinition,
  isLine,
  itemsOf,
  lastName,
  mapInterpolations,
  withItems,
} from "./forms.ts";
import { Expansion, resolveHygiene } from "./hygiene.ts";

export interface ExpansionHost {
  /** Runs the macro that `name` (a `Sym`, a dotted `Expr` or a `GlobalRef`) means in `module`. */
  callMacro(
    name: Value,
    module: Module,
    caller: Module,
    source: LineNumberNode,
    args: readonly Value[],
    position: Position | undefined,
  ): { result: Value; definedIn: Module };
  /** Notes a docstring, whose text is `null` where it is computed. */
  document?(module: Module, name: string, text: string | null): void;
  /** A new name, with a `#` in it. */
  gensym(hint: string): string;
}

/** Deeper than this, a macro is taken to expand to itself for ever. */
const MAX_NESTING = 1000;

/** With `once`, the macro calls in a macro's result stay as they are. */
export function expand(tree: Value, module: Module, host: ExpansionHost, options: { once?: boolean } = {}): Value {
  const expander = new Expander(module, host, options.once ?? false);
  const marked = expander.visit(tree, undefined, undefined);
  return expander.expanded ? resolveHygiene(marked, (hint) => host.gensym(hint)) : marked;
}

class Expander {
  expanded = false;
  private nesting = 0;

  constructor(
    private readonly module: Module,
    private readonly host: ExpansionHost,
    private readonly once: boolean,
  ) {}

  /** `from` is the expansion that wrote `tree`, and `call` is the place of that macro's call. */
  visit(tree: Value, from: Expansion | undefined, call: Position | undefined): Value {
    if (tree instanceof Sym) return from ? from.mark(tree) : tree;
    if (!(tree instanceof Expr)) return tree;
    const { items } = tree;
    const position = tree.position ?? call;
    const visit = (item: Value): Value => this.visit(item, from, call && position);
    switch (tree.head.name) {
      case "escape":
        return from ? this.visit(items[0], from.parent, call) : tree;
      case "hygienic-scope":
        this.expanded = true;
        return this.visit(items[0], new Expansion(items[1] instanceof Module ? items[1] : this.module, from), call);
      case "macrocall":
        return this.once && this.nesting > 0 ? tree : this.callMacro(tree, from, position);
      case "do":
        if (headOf(items[0]) === "macrocall") return visit(withBlockArgument(items[0] as Expr, items[1]));
        break;
      case "quote":
        return expr("quote", [mapInterpolations(items[0], visit)], position);
      // Top-level code here sees each definition before it anyway.
      case "latestworld":
      case "latestworld-if-toplevel":
        return null;
      case "inert":
        return tree;
      case "module":
        return expr("module", moduleParts(tree, from), position);
      case "toplevel":
        return expr(
          "toplevel",
          items.map((item) => (callsMacro(item) ? postpone(item, from) : visit(item))),
          position,
        );
      case ".":
        if (items[1] instanceof QuoteNode) {
          return expr(".", [visit(items[0]), new QuoteNode(unescape(items[1].value))], position);
        }
    }
    return expr(tree.head.name, items.map(visit), position);
  }

  private callMacro(tree: Expr, from: Expansion | undefined, position: Position | undefined): Value {
    const [written, line, ...args] = tree.items;
    if (lastName(written) === "@doc" && args.length === 2) {
      const document = (subject: Value): Value => {
        if (headOf(subject) === "tuple") return expr("block", itemsOf(subject).map(document), position);
        const name = documentedName(subject);
        if (name) this.host.document?.(this.module, name, literalText(args[0]));
        return onlyNames(subject) ? null : this.visit(subject, from, position);
      };
      return document(args[1]);
    }
    let name = written;
    let scope = from;
    for (; headOf(name) === "escape"; name = itemsOf(name)[0]) scope = scope?.parent;
    if (headOf(name) === "." && headOf(itemsOf(name)[0]) === "escape") {
      name = withItems(name as Expr, itemsOf(name).map(unescape));
      scope = scope?.parent;
    }
    if (this.nesting >= MAX_NESTING) fail("this macro call never stops expanding", position);
    const source = line instanceof LineNumberNode ? line : lineAt(position);
    const home = scope?.module ?? this.module;
    const { result, definedIn } = this.host.callMacro(name, home, this.module, source, args, position);
    const expansion = new Expansion(definedIn, from);
    // A result that is just one definition extends a global, where a block would define a private function.
    if (isFunctionDefinition(result)) for (const defined of boundNames(result)) expansion.keepGlobal(defined);
    this.expanded = true;
    this.nesting++;
    const expanded = this.visit(result, expansion, position);
    this.nesting--;
    return expanded;
  }
}

const lineAt = (position: Position | undefined): LineNumberNode =>
  new LineNumberNode(position?.line ?? 0, position ? symbol(encodeUtf8(position.file)) : null);

const unescape = (tree: Value): Value => (headOf(tree) === "escape" ? unescape(itemsOf(tree)[0]) : tree);

const callsMacro = (tree: Value): boolean => headOf(tree) === "macrocall" || itemsOf(tree).some(callsMacro);

/** Wraps a statement so that a later call of `expand` gives it the hygiene that it has here. */
function postpone(tree: Value, from: Expansion | undefined): Value {
  if (!from) return tree;
  if (headOf(tree) === "escape") return postpone(itemsOf(tree)[0], from.parent);
  return postpone(expr("hygienic-scope", [tree, from.module]), from.parent);
}

/** A module whose name a macro escaped has a hygienic body, which is expanded statement by statement as it runs. */
function moduleParts({ items }: Expr, from: Expansion | undefined): Value[] {
  const [importsBase, name, body] = items;
  if (headOf(name) !== "escape" || headOf(body) !== "block") return items.map(unescape);
  const statements = itemsOf(body).map((statement) => (isLine(statement) ? statement : postpone(statement, from)));
  return [importsBase, unescape(name), withItems(body as Expr, statements)];
}

/** `@m(a) do … end` is `@m(… -> …, a)`. */
function withBlockArgument(call: Expr, block: Value): Expr {
  const items = [...call.items];
  items.splice(headOf(items[2]) === "parameters" ? 3 : 2, 0, block);
  return withItems(call, items);
}

/** Whether a docstring's subject just names something, and is not to be evaluated. */
function onlyNames(subject: Value): boolean {
  const tree = unescape(subject);
  if (tree instanceof Sym || tree instanceof GlobalRef || tree instanceof QuoteNode) return true;
  if (headOf(tree) === "macrocall") return itemsOf(tree).length === 2;
  return ["call", "where", "::", ".", "curly", "tuple", "quote"].includes(headOf(tree));
}

function documentedName(subject: Value | undefined): string | undefined {
  if (subject instanceof Sym) return subject.name;
  if (subject instanceof QuoteNode) return documentedName(subject.value);
  if (!(subject instanceof Expr)) return undefined;
  const { head, items } = subject;
  if (head.name === "macro") return `@${documentedName(items[0])}`;
  if (head.name === "macrocall") return documentedName(items.length > 2 ? items[items.length - 1] : items[0]);
  return documentedName(items[["struct", "module", "."].includes(head.name) ? 1 : 0]);
}

function literalText(docstring: Value): string | null {
  const [macro, , text] = headOf(docstring) === "macrocall" ? itemsOf(docstring) : [];
  const found = macro === symbol("@raw_str") ? text : docstring;
  return typeof found === "string" ? found : null;
}
