/**
 * Lowers assignments, updates and declarations.
 *
 *   a, b = x      ==>   t = indexed_iterate(x, 1); a = t[1]; b = indexed_iterate(x, 2, t[2])[1]
 *   a[i] += 1     ==>   setindex!(a, getindex(a, i) + 1, i)
 */
import { Expr, expr, GlobalRef, QuoteNode } from "../../runtime/expr.ts";
import { Sym, symbol, type Value } from "../../runtime/values.ts";
import {
  headOf,
  isLine,
  isPlaceholder,
  isSplat,
  itemsOf,
  lastName,
  mentions,
  unsplat,
  withItems,
} from "../expand/forms.ts";
import { base, core, type Global } from "../ir/lowered.ts";
import { evaluateIndices, usesBounds } from "./arrays.ts";
import { lowerBroadcastAssignment } from "./broadcast.ts";
import { baseName, type Builder, callTree, type Destination, Lowered } from "./builder.ts";
import { constant, type Expression, NOTHING, type Operand, quoted, Variable } from "./draft.ts";
import { compute, deliver, valueOf } from "./expressions.ts";
import { isNamedTuple } from "./tuples.ts";

const isVariable = (tree: Value): boolean => tree instanceof Sym || tree instanceof GlobalRef;
const isProperty = (tree: Value): boolean =>
  headOf(tree) === "." && itemsOf(tree).length === 2 && headOf(itemsOf(tree)[1]) !== "tuple";
const kept = (b: Builder, tree: Value): Lowered => new Lowered(b.keep(compute(b, tree)));

/** Evaluates a part of a target ahead of the right side. A name stays, since Julia reads it again at each use. */
const keptUnlessName = (b: Builder, tree: Value): Value => (isVariable(tree) ? tree : kept(b, tree));

/** Evaluates a right side, to which an enclosing `const` does not extend. */
function computeSource(b: Builder, source: Value): Expression {
  const outer = b.constant;
  b.constant = false;
  const result = compute(b, source);
  b.constant = outer;
  return result;
}

/** Gives the value of the right side, if that is `used`. */
export function lowerAssignment(b: Builder, target: Value, source: Value, used: boolean): Expression {
  const [first, ...rest] = itemsOf(target);
  if (headOf(target) === "curly") {
    const outer = b.constant;
    b.constant = !(first instanceof Sym && b.lookup(first) instanceof Variable);
    const alias = lowerAssignment(b, first, expr("where", [source, ...rest]), used);
    b.constant = outer;
    return alias;
  }
  if (headOf(target) === "tuple" && isParallel(itemsOf(target), source))
    return assignInParallel(b, itemsOf(target), itemsOf(source), used);
  // The object is evaluated before the right side, and the indices after it. A chain `a = b = c` starts from its end.
  const objectFirst = headOf(source) !== "=" && (isProperty(target) || (headOf(target) === "ref" && usesBounds(rest)));
  const place = objectFirst ? withItems(target as Expr, [keptUnlessName(b, first), ...rest]) : target;
  const computed = computeSource(b, source);
  const variable = place instanceof Lowered ? place.operand : place instanceof Sym ? b.lookup(place) : undefined;
  if (variable instanceof Variable && !variable.declared && !b.constant) {
    b.assign(variable, computed);
    return variable;
  }
  const value = isVariable(place) && !used ? b.operand(computed) : b.keep(computed);
  assignTo(b, place, value);
  return value;
}

/** Whether `a, b = x, y` needs no tuple. */
function isParallel(targets: readonly Value[], source: Value): boolean {
  const sources = itemsOf(source);
  if (headOf(source) !== "tuple" || sources.length !== targets.length) return false;
  return ![targets, sources].some((items) => isNamedTuple(items) || items.some(isSplat));
}

/** `a, b = x, y`. Like Julia, it assigns a name at once if its value is a literal or a name that nothing here disturbs. */
function assignInParallel(b: Builder, targets: readonly Value[], sources: readonly Value[], used: boolean): Expression {
  const occursIn = (trees: readonly Value[], name: Value): boolean =>
    trees.some((tree) => mentions(tree, (other) => other === name));
  const postponed: [Value, Operand][] = [];
  const values = sources.map((source, index) => {
    const target = targets[index];
    const value = b.keep(computeSource(b, source));
    const isImmediate =
      target instanceof Sym &&
      !(source instanceof Expr) &&
      !occursIn(sources.slice(index + 1), target) &&
      !occursIn(targets, source);
    if (isImmediate) assignTo(b, target, value);
    else postponed.push([target, value]);
    return value;
  });
  for (const [target, value] of postponed) assignTo(b, target, value);
  return used ? b.call(core("tuple"), values) : NOTHING;
}

/** Stores `value`, which must keep its value while the target is evaluated. */
export function assignTo(b: Builder, target: Value, value: Expression): void {
  if (target instanceof Sym && isPlaceholder(target.name)) return b.send(value, "effect");
  if (isVariable(target)) return assignVariable(b, compute(b, target) as Variable | Global, value);
  const items = itemsOf(target);
  if (isProperty(target)) {
    return deliver(b, callTree(baseName("setproperty!"), items[0], items[1], new Lowered(b.operand(value))), "effect");
  }
  switch (headOf(target)) {
    case "ref": {
      const stored = new Lowered(b.operand(value));
      const array = kept(b, items[0]);
      const indices = evaluateIndices(b, array.operand, items.slice(1));
      return deliver(b, callTree(baseName("setindex!"), array, stored, ...indices), "effect");
    }
    case "tuple":
      if (headOf(items[0]) === "parameters" && items.length === 1)
        return takeProperties(b, itemsOf(items[0]), b.keep(value));
      return destructure(b, items, b.keep(value));
    case "::":
      if (items.length === 2) return assignTyped(b, items[0], items[1], b.keep(value));
  }
  b.fail("this cannot be assigned to", "The left of `=` is a name, a field, an index or a tuple of those.");
}

export function assignVariable(b: Builder, variable: Variable | Global, value: Expression): void {
  if (variable.kind === "global") {
    if (b.constant) b.requireTopLevel("`const`");
    return b.emit({ kind: "setGlobal", target: variable, value: b.operand(value), constant: b.constant });
  }
  if (b.constant) b.fail(`\`const\` is not allowed on the local variable \`${variable.name}\``);
  if (!variable.declared) return b.assign(variable, value);
  const unconverted = b.keep(value);
  const { scope } = b;
  b.scope = variable.declared.scope;
  const type = valueOf(b, variable.declared.type);
  b.scope = scope;
  b.assign(variable, b.call(core("coerce"), [type, unconverted]));
}

function assignTyped(b: Builder, target: Value, type: Value, value: Operand): void {
  if (target instanceof Sym && isPlaceholder(target.name)) return;
  const variable = isVariable(target) ? compute(b, target) : undefined;
  if (variable instanceof Variable && variable.declared) return assignTo(b, target, value);
  if (variable?.kind === "global" && !b.constant) {
    declareGlobal(b, variable, type);
    return assignTo(b, target, value);
  }
  assignTo(b, target, b.invoke(core("coerce"), b.operand(computeSource(b, type)), value));
}

function declareGlobal(b: Builder, { module, name }: Global, type: Value | undefined): void {
  if (type === undefined) return b.topLevel && !b.scope.parent ? b.define({ kind: "global", module, name }) : undefined;
  b.requireTopLevel("declaring the type of a global");
  b.define({ kind: "global", module, name, type: b.nested(name, (inner) => deliver(inner, type, "return")) });
}

/** `(; a, b) = source` */
function takeProperties(b: Builder, targets: readonly Value[], source: Operand): void {
  for (const item of targets) {
    const name = ["::", "kw"].includes(headOf(item)) ? itemsOf(item)[0] : item;
    if (!(name instanceof Sym)) b.fail("only names can be taken from properties");
    const target = headOf(item) === "kw" ? itemsOf(item)[1] : item;
    assignTo(b, target, b.call(base("getproperty"), [source, quoted(name.name)]));
  }
}

function destructure(b: Builder, targets: readonly Value[], source: Operand): void {
  if (targets.filter(isSplat).length > 1) b.fail("only one `...` is allowed on the left of an assignment");
  if (isNamedTuple(targets)) b.fail("a named tuple cannot be assigned to", "To take properties, write `(; a, b) = x`.");
  // Fields and elements are stored last, since the source may be the very object that they belong to.
  const postponed: [Value, Operand][] = [];
  const store = (target: Value, value: Expression): void => {
    if (target instanceof Expr) postponed.push([target, b.operand(value)]);
    else if (!(target instanceof Sym && isPlaceholder(target.name))) assignTo(b, target, value);
  };
  const part = (pair: Operand, index: number): Expression => b.call(core("getfield"), [pair, constant(index)]);
  let state: Operand[] = [];
  for (const [index, target] of targets.entries()) {
    const remaining = targets.length - index - 1;
    if (!isSplat(target)) {
      const step = b.invoke(base("indexed_iterate"), source, constant(index + 1), ...state);
      store(target, part(step, 1));
      if (remaining > 0) state = [b.operand(part(step, 2))];
    } else if (remaining > 0) {
      const halves = b.invoke(base("split_rest"), source, constant(remaining), ...state);
      store(unsplat(target), part(halves, 1));
      store(expr("tuple", targets.slice(index + 1)), part(halves, 2));
      break;
    } else if (!isPlaceholder(lastName(unsplat(target)) ?? "")) {
      store(unsplat(target), b.call(base("rest"), [source, ...state]));
    }
  }
  for (const [target, value] of postponed) assignTo(b, target, value);
}

/** `target` with its parts evaluated, so that it can be both read and assigned. */
function settle(b: Builder, target: Value): Value {
  if (!(target instanceof Expr)) return target;
  const [first, ...rest] = target.items;
  if (isProperty(target)) {
    return withItems(target, [keptUnlessName(b, first), rest[0] instanceof QuoteNode ? rest[0] : kept(b, rest[0])]);
  }
  if (target.head.name === "tuple")
    return withItems(
      target,
      target.items.map((item) => settle(b, item)),
    );
  if (target.head.name === "::") return withItems(target, [settle(b, first), ...rest]);
  if (target.head.name !== "ref") return kept(b, target);
  const array = keptUnlessName(b, first);
  const indices = evaluateIndices(b, valueOf(b, array), rest);
  const isName = (index: Value): boolean => isVariable(index) && !usesBounds([index]);
  return withItems(target, [array, ...rest.map((index, place) => (isName(index) ? index : indices[place]))]);
}

export function lowerUpdate(b: Builder, tree: Expr): Expression {
  const operator = tree.head.name.slice(0, -1);
  if (operator === ":" || tree.items.length !== 2) b.fail(`invalid syntax: unexpected \`${tree.head.name}\``);
  const place = settle(b, tree.items[0]);
  const updated = callTree(symbol(operator), place, tree.items[1]);
  if (operator.startsWith(".")) return lowerBroadcastAssignment(b, place, updated);
  if (place instanceof Lowered) b.fail("this cannot be assigned to");
  return lowerAssignment(b, headOf(place) === "::" ? itemsOf(place)[0] : place, updated, true);
}

/** `local`, `global` and `const`. The scope already knows which names are local. */
export function lowerDeclaration(b: Builder, tree: Expr, to: Destination): void {
  const head = tree.head.name;
  const outer = b.constant;
  b.constant ||= head === "const";
  const items = tree.items.filter((item) => !isLine(item));
  const declareOnly = (item: Value): void => {
    if (headOf(item) === "tuple") return itemsOf(item).forEach(declareOnly);
    if (head === "const") b.fail("`const` needs a value", "Write `const name = value`.");
    const [name, type] = headOf(item) === "::" ? itemsOf(item) : [item];
    const variable = compute(b, name);
    if (variable.kind === "global") declareGlobal(b, variable, type);
  };
  const isBare = (item: Value): boolean => isVariable(item) || ["::", "tuple"].includes(headOf(item));
  for (const [index, item] of items.entries()) {
    if (isBare(item)) declareOnly(item);
    else if (!(item instanceof Expr) || headOf(item) === "call") b.fail(`invalid \`${head}\` declaration`);
    else deliver(b, item, index === items.length - 1 ? to : "effect");
  }
  b.constant = outer;
  if (items.length === 0 || isBare(items.at(-1)!)) b.send(NOTHING, to);
}
