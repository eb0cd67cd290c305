/**
 * Gives each name that a macro wrote its meaning. One that the macro's code binds is renamed, and any other is a global
 * of the macro's module. Names that are not variables (fields, keywords) lose their mark. A label is always renamed.
 *
 *   t = f(x; by = t)   ==>   #1#t = Macros.f(Macros.x; by = #1#t)
 */
import { Expr, expr, GlobalRef } from "../../runtime/expr.ts";
import { type Module, Sym, symbol, type Value } from "../../runtime/values.ts";
import { Declarations, INHERIT } from "./declarations.ts";
import {
  boundNames,
  headOf,
  isFunctionDefinition,
  isPlaceholder,
  isUpdate,
  itemsOf,
  mapInterpolations,
  parseSignature,
  parseTypeHeader,
  statementsOf,
  targetNames,
  typeVariableNames,
  withItems,
} from "./forms.ts";

/** Names that lowering itself gives a meaning. */
const RESERVED = new Set(["end", "begin", "new", "ccall", "cglobal", "__source__", "__module__", "#self#"]);

/** A name as one expansion wrote it. There is one such object for each name and expansion. */
class Marked extends Sym {
  staysGlobal = false;
  renamed: Sym | undefined;
  constructor(
    name: string,
    readonly module: Module,
  ) {
    super(name);
  }
}

/** The result of one macro call. `parent` is the expansion that wrote the call, which `esc` returns to. */
export class Expansion {
  private readonly names = new Map<string, Marked>();

  constructor(
    readonly module: Module,
    readonly parent: Expansion | undefined,
  ) {}

  mark(name: Sym): Sym {
    if (RESERVED.has(name.name) || isPlaceholder(name.name)) return name;
    let marked = this.names.get(name.name);
    if (!marked) this.names.set(name.name, (marked = new Marked(name.name, this.module)));
    return marked;
  }

  keepGlobal(name: Sym): void {
    const marked = this.mark(name);
    if (marked instanceof Marked) marked.staysGlobal = true;
  }
}

export function resolveHygiene(tree: Value, gensym: (hint: string) => string): Value {
  return new Environment(undefined, gensym).declare([tree]).resolve(tree);
}

function unmark(tree: Value): Value {
  if (tree instanceof Marked) return symbol(tree.name);
  return tree instanceof Expr ? withItems(tree, tree.items.map(unmark)) : tree;
}

const mapItems = (tree: Expr, change: (item: Value, index: number) => Value): Expr =>
  withItems(tree, tree.items.map(change));

/** What the marked names mean in one scope. */
class Environment {
  private readonly meanings = new Map<Sym, Value>();

  constructor(
    private readonly parent: Environment | undefined,
    private readonly gensym: (hint: string) => string,
  ) {}

  private owner(name: Sym): Environment | undefined {
    return this.meanings.has(name) ? this : this.parent?.owner(name);
  }

  private inner(names: readonly Sym[] = []): Environment {
    return new Environment(this, this.gensym).rename(names);
  }

  private rename(names: Iterable<Sym>): this {
    for (const name of names) {
      if (name instanceof Marked) this.meanings.set(name, (name.renamed ??= symbol(this.gensym(name.name))));
    }
    return this;
  }

  private keepSpelling(names: Iterable<Sym>): this {
    for (const name of names) if (name instanceof Marked) this.meanings.set(name, symbol(name.name));
    return this;
  }

  /** Binds what `body`, the code of this scope, declares or assigns. */
  declare(body: readonly Value[]): this {
    const { assigned, locals, globals, typeNames } = new Declarations(body);
    this.keepSpelling(typeNames).keepSpelling(globals).rename(locals);
    return this.rename(
      [...assigned].filter((name) => name instanceof Marked && !name.staysGlobal && !this.owner(name)),
    );
  }

  private scoped(body: Value, names: readonly Sym[] = []): Value {
    return this.inner(names).declare([body]).resolve(body);
  }

  readonly resolve = (tree: Value): Value => {
    if (tree instanceof Marked)
      return this.owner(tree)?.meanings.get(tree) ?? new GlobalRef(tree.module, symbol(tree.name));
    if (!(tree instanceof Expr)) return tree;
    const { items } = tree;
    const head = tree.head.name;
    if (head === "->" || head === "macro" || isFunctionDefinition(tree)) return this.resolveFunction(tree);
    switch (head) {
      case "quote":
        return withItems(tree, [mapInterpolations(items[0], this.resolve)]);
      case "inert":
      case "module":
      case "macrocall":
      case "hygienic-scope":
        return tree;
      case "using":
      case "import":
      case "export":
      case "public":
      case "loopinfo":
        return unmark(tree);
      case "symbolicgoto":
      case "symboliclabel":
        return mapItems(tree, this.inner(items.filter((label) => label instanceof Sym)).resolve);
      case "meta":
      case "kw":
        return mapItems(tree, (item, index) => (index === 0 ? unmark(item) : this.resolve(item)));
      case "tuple":
        return mapItems(tree, (item) => (headOf(item) === "=" ? this.resolveNamed(item) : this.resolve(item)));
      case "parameters":
        return mapItems(tree, (item) => this.resolveNamed(item));
      case "where":
        return mapItems(tree, this.inner(typeVariableNames(items.slice(1))).resolve);
      case "let":
      case "for": {
        const [bindings, inner] = this.resolveBindings(statementsOf(items[0]));
        const header = headOf(items[0]) === "block" ? withItems(items[0] as Expr, bindings) : bindings[0];
        return withItems(tree, [header, inner.scoped(items[1])]);
      }
      case "generator":
        return this.resolveGenerator(tree);
      case "while":
        return withItems(tree, [this.resolve(items[0]), this.scoped(items[1])]);
      case "try":
        return mapItems(tree, (item, index) =>
          this.scoped(item, index === 1 || index === 2 ? targetNames(items[1]) : []),
        );
      case "struct":
      case "abstract":
      case "primitive":
        return this.resolveType(tree);
      default:
        return head === "=" || isUpdate(head) ? this.resolveAssignment(tree) : mapItems(tree, this.resolve);
    }
  };

  private resolveAssignment(tree: Expr): Value {
    const target = tree.items[0];
    if (headOf(target) === "curly")
      return mapItems(tree, this.inner(typeVariableNames(itemsOf(target).slice(1))).resolve);
    const resolved = mapItems(tree, this.resolve);
    if (!this.parent) return resolved;
    // A macro's variable at the top level is a global here, yet the macro's own loops and closures may assign it.
    const outermost = targetNames(target)
      .filter((name) => name instanceof Marked && this.owner(name)?.parent === undefined)
      .map(this.resolve)
      .filter((name) => name instanceof Sym);
    if (outermost.length === 0) return resolved;
    return expr("block", [expr("meta", [symbol(INHERIT), ...outermost]), resolved], tree.position);
  }

  /** An item of a named tuple or of a call's keywords, where a bare `a` stands for `a = a`. */
  private resolveNamed(item: Value): Value {
    const [first, second] = itemsOf(item);
    if (headOf(item) === "=") return withItems(item as Expr, [unmark(first), this.resolve(second)]);
    const name = headOf(item) === "::" ? first : item;
    return name instanceof Marked ? expr("kw", [unmark(name), this.resolve(item)]) : this.resolve(item);
  }

  /** The bindings of a `let` or `for`, each of which sees those before it. */
  private resolveBindings(bindings: readonly Value[]): [Value[], Environment] {
    let current = this.inner();
    const resolved = bindings.map((binding) => {
      const outer = current;
      current = outer.inner(boundNames(binding));
      if (headOf(binding) !== "=" || isFunctionDefinition(binding)) return current.resolve(binding);
      const [target, source] = itemsOf(binding);
      return withItems(binding as Expr, [current.resolve(target), outer.declare([source]).resolve(source)]);
    });
    return [resolved, current];
  }

  private resolveGenerator(tree: Expr): Value {
    const [body, ...rest] = tree.items;
    const filter = headOf(rest[0]) === "filter" ? (rest[0] as Expr) : undefined;
    const [bindings, inner] = this.resolveBindings(filter ? filter.items.slice(1) : rest);
    const sources = filter ? [withItems(filter, [inner.scoped(filter.items[0]), ...bindings])] : bindings;
    return withItems(tree, [inner.scoped(body), ...sources]);
  }

  private resolveFunction(tree: Expr): Value {
    const { callee, positional, keywords, statics } = parseSignature(tree);
    const inner = this.inner(typeVariableNames(statics))
      .rename(positional.flatMap(({ target }) => targetNames(target)))
      .rename(headOf(callee) === "::" ? targetNames(callee) : [])
      .keepSpelling(keywords.flatMap(({ target }) => targetNames(target)))
      .keepSpelling(tree.head.name === "macro" ? targetNames(callee) : []);
    const [signature, ...body] = tree.items;
    return withItems(tree, [inner.resolveSignature(signature), ...body.map((part) => inner.scoped(part))]);
  }

  /** In a signature, the left of `a = 1` is a variable. */
  private resolveSignature(tree: Value): Value {
    if (!(tree instanceof Expr)) return this.resolve(tree);
    switch (tree.head.name) {
      case "where":
      case "::":
        return mapItems(tree, (item, index) => (index === 0 ? this.resolveSignature(item) : this.resolve(item)));
      case "call":
      case "tuple":
      case "block":
        return mapItems(tree, (item) => this.resolveParameter(item));
      default:
        return this.resolveParameter(tree);
    }
  }

  private resolveParameter(tree: Value): Value {
    const head = headOf(tree);
    if (head === "kw" || head === "=") return mapItems(tree as Expr, this.resolve);
    if (head === "parameters") return mapItems(tree as Expr, (item) => this.resolveParameter(item));
    if (head === "meta")
      return mapItems(tree as Expr, (item, index) => (index ? this.resolveParameter(item) : unmark(item)));
    return this.resolve(tree);
  }

  private resolveType(tree: Expr): Value {
    const inner = this.inner().keepSpelling(typeVariableNames(parseTypeHeader(tree).variables));
    const member = (item: Value): Value => {
      if (item instanceof Sym) return unmark(item);
      if (["block", "const", "atomic"].includes(headOf(item))) return mapItems(item as Expr, member);
      if (headOf(item) !== "::") return inner.resolve(item);
      return mapItems(item as Expr, (part, index) => (index === 0 ? unmark(part) : inner.resolve(part)));
    };
    return mapItems(tree, (item, index) => (index === 2 ? member(item) : inner.resolve(item)));
  }
}
