/** Takes apart the forms that both hygiene and lowering must understand: signatures, targets and quotes. */
import { Expr, expr, GlobalRef, isExpr, LineNumberNode, QuoteNode } from "../../runtime/expr.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { Sym, symbol, type Value } from "../../runtime/values.ts";
import { isSignature } from "../syntax/trees.ts";

export interface Parameter {
  /** A name or a destructuring pattern. Absent in `::T`. */
  readonly target?: Value;
  readonly type?: Value;
  readonly default?: Value;
  /** Whether it is followed by `...`. */
  readonly slurps?: boolean;
  readonly unspecialized?: boolean;
}

export interface Signature {
  /** Absent for an anonymous function. */
  readonly callee?: Value;
  readonly positional: readonly Parameter[];
  readonly keywords: readonly Parameter[];
  /** What follows each `where`, outermost first. */
  readonly statics: readonly Value[];
  readonly returnType?: Value;
}

export const headOf = (value: Value | undefined): string => (value instanceof Expr ? value.head.name : "");
export const itemsOf = (value: Value | undefined): readonly Value[] => (value instanceof Expr ? value.items : []);
export const withItems = (tree: Expr, items: Value[]): Expr => expr(tree.head.name, items, tree.position);
export const isLine = (value: Value): boolean => value instanceof LineNumberNode || isExpr(value, "line");
export const isSplat = (tree: Value): boolean => headOf(tree) === "...";
export const unsplat = (tree: Value): Value => (isSplat(tree) ? itemsOf(tree)[0] : tree);
export const isKeywordArgument = (tree: Value): boolean => headOf(tree) === "kw" || headOf(tree) === "parameters";
export const isPlaceholder = (name: string): boolean => /^_+$/.test(name);

/** The statements of a block, or the one statement that stands in its place. */
export const statementsOf = (value: Value): readonly Value[] =>
  headOf(value) === "block" ? itemsOf(value).filter((item) => !isLine(item)) : [value];

/** Whether `head` is that of `a += b` or `a .+= b`. */
export const isUpdate = (head: string): boolean => head.length > 1 && head.endsWith("=") && !/^[.:]=$/.test(head);

/** The last part of `name`, `A.name` or a `GlobalRef`. */
export function lastName(value: Value | undefined): string | undefined {
  if (value instanceof Sym) return value.name;
  if (value instanceof GlobalRef) return value.name.name;
  const field = headOf(value) === "." ? itemsOf(value)[1] : undefined;
  return field instanceof QuoteNode ? lastName(field.value) : undefined;
}

/** Whether `tree` is `function … end` or `f(x) = …`. */
export const isFunctionDefinition = (tree: Value): boolean =>
  headOf(tree) === "function" || (headOf(tree) === "=" && isSignature(itemsOf(tree)[0]));

function parseParameter(tree: Value): Parameter {
  const items = itemsOf(tree);
  switch (headOf(tree)) {
    case "kw":
    case "=":
      return { ...parseParameter(items[0]), default: items[1] };
    case "...":
      return { ...parseParameter(items[0]), slurps: true };
    case "meta":
      return { ...parseParameter(items[1]), unspecialized: lastName(items[0]) === "nospecialize" };
    case "::":
      return items.length === 1 ? { type: items[0] } : { ...parseParameter(items[0]), type: items[1] };
    default:
      return { target: tree };
  }
}

/** The signature of a `function`, `macro`, `=` or `->` expression. */
export function parseSignature(definition: Expr): Signature {
  let tree = definition.items[0];
  const arrow = definition.head.name === "->";
  if (!arrow && definition.items.length === 1) return { callee: tree, positional: [], keywords: [], statics: [] };
  const statics: Value[] = [];
  let returnType: Value | undefined;
  for (;;) {
    const [inner, ...rest] = itemsOf(tree);
    const annotated = headOf(tree) === "::" && rest.length === 1 && ["call", "tuple", "where"].includes(headOf(inner));
    if (headOf(tree) === "where") statics.push(...rest);
    else if (annotated && !arrow) returnType = rest[0];
    else break;
    tree = inner;
  }
  let callee: Value | undefined;
  let items = [tree];
  if (headOf(tree) === "call" && !arrow) [callee, ...items] = itemsOf(tree);
  else if (headOf(tree) === "tuple") items = [...itemsOf(tree)];
  else if (headOf(tree) === "block") {
    const parts = statementsOf(tree);
    items = [...parts.slice(0, 1), expr("parameters", parts.slice(1))];
  }
  const positional = items.filter((item) => headOf(item) !== "parameters").map(parseParameter);
  const keywords = items.flatMap((item) => (headOf(item) === "parameters" ? itemsOf(item) : [])).map(parseParameter);
  return { callee, positional, keywords, statics, returnType };
}

/** The parts of `T`, `T <: U`, `T >: L` or `L <: T <: U`. */
export function parseTypeVariable(tree: Value): { name: Value; lower?: Value; upper?: Value } {
  const items = itemsOf(tree);
  if (headOf(tree) === "<:" && items.length === 2) return { name: items[0], upper: items[1] };
  if (headOf(tree) === ">:" && items.length === 2) return { name: items[0], lower: items[1] };
  if (headOf(tree) !== "comparison" || items.length !== 5) return { name: tree };
  const [lower, upper] = lastName(items[1]) === ">:" ? [items[4], items[0]] : [items[0], items[4]];
  return { name: items[2], lower, upper };
}

export const typeVariableNames = (variables: readonly Value[]): Sym[] =>
  variables.map((variable) => parseTypeVariable(variable).name).filter((name) => name instanceof Sym);

/** The parts of `Name{A, B} <: Super`, from a `struct`, `abstract` or `primitive` expression. */
export function parseTypeHeader(definition: Expr): { name: Value; variables: readonly Value[]; supertype?: Value } {
  const header = definition.items[definition.head.name === "struct" ? 1 : 0];
  const [declared, supertype] = headOf(header) === "<:" ? itemsOf(header) : [header];
  const [name, ...variables] = headOf(declared) === "curly" ? itemsOf(declared) : [declared];
  return { name, variables, supertype };
}

/** The variables that assigning to `target` sets. */
export function targetNames(target: Value | undefined): Sym[] {
  if (target instanceof Sym) return isPlaceholder(target.name) ? [] : [target];
  const items = itemsOf(target);
  switch (headOf(target)) {
    case "tuple":
    case "parameters":
      return items.flatMap(targetNames);
    case "::":
      return items.length === 2 ? targetNames(items[0]) : [];
    case "...":
    case "curly":
      return targetNames(items[0]);
    case "kw":
      // Hygiene turns `(; a) = x` into `(; a = renamed) = x`.
      return targetNames(items[1]);
    default:
      return [];
  }
}

/** The variables that one binding of a `let`, or one item of a `local` or `global`, introduces. */
export function boundNames(binding: Value): Sym[] {
  if (isFunctionDefinition(binding)) {
    const { callee } = parseSignature(binding as Expr);
    return callee instanceof Sym ? [callee] : [];
  }
  const head = headOf(binding);
  if (head === "const" || head === "block") return itemsOf(binding).flatMap(boundNames);
  return targetNames(head === "=" || isUpdate(head) ? itemsOf(binding)[0] : binding);
}

export function mentions(tree: Value | undefined, test: (name: Sym) => boolean): boolean {
  return tree instanceof Sym ? test(tree) : itemsOf(tree).some((item) => mentions(item, test));
}

/** Copies the inside of a quote, with `change` applied to each expression that `$` has it evaluate. */
export function mapInterpolations(tree: Value, change: (code: Value) => Value, depth = 0): Value {
  if (tree instanceof QuoteNode && tree.value instanceof Expr) {
    return new QuoteNode(mapInterpolations(tree.value, change, depth));
  }
  if (!(tree instanceof Expr)) return tree;
  const head = tree.head.name;
  if (head === "$" && depth === 0) return withItems(tree, tree.items.map(change));
  const inner = depth + (head === "quote" ? 1 : head === "$" ? -1 : 0);
  return withItems(
    tree,
    tree.items.map((item) => mapInterpolations(item, change, inner)),
  );
}

/** The path in `include("path")`, as JavaScript text. */
export function includedPath(tree: Value): string | undefined {
  const [callee, path] = headOf(tree) === "call" ? itemsOf(tree) : [];
  return callee === symbol("include") && typeof path === "string" ? decodeUtf8(path) : undefined;
}
