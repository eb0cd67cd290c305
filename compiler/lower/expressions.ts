/**
 * Chooses how to lower each form. `compute` gives a form's value to its caller, and `deliver` sends it somewhere.
 *
 *   return c ? f(x.a) : 0   ==>   if c { %1 = getproperty(x, :a); %2 = f(%1); return %2 } else { return 0 }
 */
import { Expr, expr, GlobalRef, LineNumberNode, QuoteNode } from "../../runtime/expr.ts";
import { Sym, symbol, type Value } from "../../runtime/values.ts";
import { headOf, isFunctionDefinition, isLine, isPlaceholder, isUpdate, itemsOf, lastName } from "../expand/forms.ts";
import { base, core } from "../ir/lowered.ts";
import { positionOf } from "../syntax/labels.ts";
import { lowerArrayLiteral, lowerComprehension, lowerGenerator, lowerIndexing } from "./arrays.ts";
import { lowerAssignment, lowerDeclaration, lowerUpdate } from "./assignment.ts";
import { isBroadcast, lowerBroadcast, lowerBroadcastAssignment, undotted } from "./broadcast.ts";
import { baseName, type Builder, callTree, coreName, type Destination, Lowered } from "./builder.ts";
import { callWith, lowerCall, lowerDo } from "./calls.ts";
import { comparisonTree, lowerIf, lowerLet, lowerShortCircuit, lowerTry, lowerTryFinally } from "./control.ts";
import { constant, type Expression, NOTHING, type Operand } from "./draft.ts";
import { lowerFunction, lowerMacro } from "./functions.ts";
import { lowerFor, lowerLoopExit, lowerWhile } from "./loops.ts";
import { quoteTree } from "./quote.ts";
import { lowerTypeDefinition } from "./structs.ts";
import { lowerTuple } from "./tuples.ts";
import { lowerCurly, lowerWhere } from "./types.ts";

/** Forms with several ends, each of which sends its value to the destination itself. */
const BRANCHING = new Set(["if", "elseif", "&&", "||", "try", "tryfinally", "let"]);
const DECLARING = new Set(["local", "global", "const"]);
const ARRAY_LITERALS = new Set(["vect", "hcat", "vcat", "ncat", "typed_hcat", "typed_vcat", "typed_ncat"]);

const MISPLACED: Record<string, string> = {
  "...": "`...` is only allowed in a call, a tuple or an array",
  $: "`$` is only allowed inside a quote",
  kw: "a keyword argument is only allowed in a call",
  parameters: "unexpected `;`",
  escape: "`esc` is only allowed in the result of a macro",
  braces: "`{ }` is only allowed after a type or `where`",
  bracescat: "`{ }` is only allowed after a type or `where`",
  module: "a module is only allowed at the top level",
};

export const valueOf = (b: Builder, tree: Value): Operand => b.operand(compute(b, tree));

/** The values of `trees`, evaluated in order. */
export function valuesOf(b: Builder, trees: readonly Value[]): Operand[] {
  const lastWithEffects = trees.findLastIndex((tree) => tree instanceof Expr);
  return trees.map((tree, index) => {
    if (tree instanceof Lowered) return tree.operand;
    return index < lastWithEffects ? b.keep(compute(b, tree)) : valueOf(b, tree);
  });
}

/** Emits all of `tree` but its last step, which the caller must use at once. */
export function compute(b: Builder, tree: Value): Expression {
  if (tree instanceof Sym || tree instanceof GlobalRef) return computeName(b, tree);
  if (tree instanceof Lowered) return tree.operand;
  if (tree instanceof QuoteNode) return constant(tree.value);
  if (tree instanceof LineNumberNode) return NOTHING;
  if (!(tree instanceof Expr)) return constant(tree);
  const outer = b.position;
  b.position = tree.position ?? outer;
  const result = computeForm(b, tree);
  b.position = outer;
  return result;
}

export function deliver(b: Builder, tree: Value, to: Destination): void {
  if (!(tree instanceof Expr)) return b.send(compute(b, tree), to);
  const outer = b.position;
  b.position = tree.position ?? outer;
  deliverForm(b, tree, to);
  b.position = outer;
}

function deliverForm(b: Builder, tree: Expr, to: Destination): void {
  switch (tree.head.name) {
    case "block":
    case "toplevel":
      return deliver(b, runUpToLast(b, tree), to);
    case "if":
    case "elseif":
      return lowerIf(b, tree, to);
    case "&&":
    case "||":
      return lowerShortCircuit(b, tree, to);
    case "try":
      return lowerTry(b, tree, to);
    case "tryfinally":
      return lowerTryFinally(b, tree, to);
    case "let":
      return lowerLet(b, tree, to);
    case "inbounds":
      return withinInbounds(b, tree, (body) => deliver(b, body, to));
    case "local":
    case "global":
    case "const":
      return lowerDeclaration(b, tree, to);
  }
  const used = to !== "effect";
  const result = computeForm(b, tree, used);
  if (used || result.kind === "call") b.send(result, to);
}

/** Emits a block's statements but for the one that gives its value, and returns that. */
function runUpToLast(b: Builder, block: Expr): Value {
  const { items } = block;
  const last = items.findLastIndex((item) => !isLine(item));
  for (let index = 0; index < last; index++) {
    const item = items[index];
    if (!(item instanceof LineNumberNode)) deliver(b, item, "effect");
    else b.position = positionOf(item) ?? b.position;
  }
  return last < 0 ? null : items[last];
}

function withinInbounds<T>(b: Builder, tree: Expr, fill: (body: Value) => T): T {
  const outer = b.inbounds;
  b.inbounds = true;
  const result = fill(tree.items[0]);
  b.inbounds = outer;
  return result;
}

function computeName(b: Builder, name: Sym | GlobalRef): Expression {
  const operator = undotted(name);
  if (operator) return b.call(base("BroadcastFunction"), [valueOf(b, operator)]);
  if (name instanceof GlobalRef) return { kind: "global", module: name.mod, name: name.name.name };
  if (b.indexing && (name.name === "end" || name.name === "begin")) {
    return b.indexing(name.name === "end" ? "lastindex" : "firstindex");
  }
  // A type parameter may have such a name.
  if (isPlaceholder(name.name) && !b.scope.find(name))
    b.fail("a name made of underscores can be assigned, but not read");
  return b.lookup(name);
}

/** Where the value is not `used`, the result may be anything that has the same effect. */
function computeForm(b: Builder, tree: Expr, used = true): Expression {
  const { items } = tree;
  const head = tree.head.name;
  if (isBroadcast(tree)) return lowerBroadcast(b, tree);
  if (head === "->" || isFunctionDefinition(tree)) return lowerFunction(b, tree);
  if (BRANCHING.has(head) || DECLARING.has(head)) {
    const result = b.temporary();
    deliverForm(b, tree, result);
    return result;
  }
  switch (head) {
    case "call":
      return lowerCall(b, tree);
    case "=":
      return lowerAssignment(b, items[0], items[1], used);
    case "block":
    case "toplevel":
      return compute(b, runUpToLast(b, tree));
    case ".":
      if (items.length === 1) return b.call(base("BroadcastFunction"), [valueOf(b, items[0])]);
      return b.call(base("getproperty"), valuesOf(b, items));
    case "ref":
      return lowerIndexing(b, tree, base("getindex"));
    case "tuple":
      return lowerTuple(b, items);
    case "curly":
      return lowerCurly(b, tree);
    case "where":
      return lowerWhere(b, items.slice(1), items[0]);
    case "::":
      if (items.length !== 2) b.fail("`::T` without a value is only allowed in a signature");
      return b.call(core("typeassert"), valuesOf(b, items));
    case "<:":
    case ">:":
    case "-->":
      return callWith(b, b.lookup(symbol(head)), items);
    case "'":
      return callWith(b, base("adjoint"), items);
    case "string":
      return callWith(b, base("string"), items);
    case "comparison":
      return compute(b, comparisonTree(b, tree));
    case ".=":
      return lowerBroadcastAssignment(b, items[0], items[1]);
    case "do":
      return lowerDo(b, tree);
    case "generator":
    case "flatten":
      return lowerGenerator(b, tree);
    case "comprehension":
    case "typed_comprehension":
      return lowerComprehension(b, tree);
    case "macro":
      return lowerMacro(b, tree);
    case "quote":
      return compute(b, quoteTree(items[0]));
  }
  if (ARRAY_LITERALS.has(head)) return lowerArrayLiteral(b, tree);
  return isUpdate(head) ? lowerUpdate(b, tree) : computeInternalForm(b, tree);
}

/** The forms that have no syntax, which only macros and lowering itself make. */
function computeInternalForm(b: Builder, tree: Expr): Expression {
  const { items } = tree;
  switch (tree.head.name) {
    case "inert":
      return constant(items[0]);
    case "copyast":
      return compute(b, callTree(baseName("deepcopy"), items[0]));
    case "new":
      return callWith(b, core("new"), items);
    case "splatnew":
      return compute(b, callTree(coreName("new"), items[0], expr("...", [items[1]])));
    case "inbounds":
      return withinInbounds(b, tree, (body) => compute(b, body));
    case "boundscheck":
      return { kind: "boundscheck" };
    case "generated":
      return constant(false);
    case "islocal":
      return constant(compute(b, items[0]).kind === "variable");
    case "isdefined": {
      const variable = compute(b, items[0]);
      if (variable.kind !== "variable" && variable.kind !== "global") b.fail("`@isdefined` takes a variable's name");
      return { kind: "isDefined", variable };
    }
  }
  lowerStatementForm(b, tree);
  return NOTHING;
}

/** The forms whose value is `nothing`, or that have none. */
function lowerStatementForm(b: Builder, tree: Expr): void {
  const { items } = tree;
  const head = tree.head.name;
  switch (head) {
    case "for":
      return lowerFor(b, tree);
    case "while":
      return lowerWhile(b, tree);
    case "break":
    case "continue":
      return lowerLoopExit(b, head);
    case "return":
      return deliver(b, items[0] ?? null, "return");
    case "symbolicgoto":
    case "symboliclabel":
      b.hasLabels = true;
      // The enclosing `finally` block is part of the name, so that no jump crosses one. Julia lets one from a `catch` pass it by.
      return b.emit({
        kind: head === "symbolicgoto" ? "goto" : "label",
        name: `${lastName(items[0])} ${b.finalizers.findLast(({ inCatch }) => !inCatch)?.label ?? ""}`,
      });
    case "struct":
    case "abstract":
    case "primitive":
      return lowerTypeDefinition(b, tree);
    case "using":
    case "import":
    case "export":
    case "public":
      b.requireTopLevel(`\`${head}\``);
      return b.define({ kind: "namespace", statement: tree });
    case "meta":
      return applyHint(b, items);
    case "line":
    case "loopinfo":
      return;
    case "error":
    case "incomplete":
      return b.fail(typeof items[0] === "string" ? items[0] : "invalid syntax");
    default:
      b.fail(Object.hasOwn(MISPLACED, head) ? MISPLACED[head] : `invalid syntax: unexpected \`${head}\` expression`);
  }
}

function applyHint(b: Builder, [hint, ...names]: readonly Value[]): void {
  const { lambda } = b;
  const name = lastName(hint);
  if (name === "inline" || name === "propagate_inbounds") lambda.inline = "always";
  if (name === "noinline") lambda.inline = "never";
  if (name === "propagate_inbounds") lambda.propagatesInbounds = true;
  if (name !== "nospecialize") return;
  const named = names.map((item) => (headOf(item) === "::" ? itemsOf(item)[0] : item));
  lambda.parameters.forEach((parameter, index) => {
    const listed = named.length === 0 ? index > 0 : named.some((item) => lastName(item) === parameter.name);
    if (listed) lambda.unspecialized.add(index);
  });
}
