/**
 * Lowers conditions, `let` and `try`.
 *
 *   if a || b; x; else y; end   ==>   block done { block no { if !a { if !b { break no } }; x; break done }; y }
 */
import { Expr, expr, GlobalRef } from "../../runtime/expr.ts";
import { Sym, type Value } from "../../runtime/values.ts";
import {
  boundNames,
  headOf,
  isFunctionDefinition,
  isSplat,
  itemsOf,
  lastName,
  statementsOf,
  targetNames,
} from "../expand/forms.ts";
import { core } from "../ir/lowered.ts";
import { assignTo } from "./assignment.ts";
import { undotted } from "./broadcast.ts";
import { baseName, type Builder, callTree, coreName, type Destination, type Finalizer, Lowered } from "./builder.ts";
import { constant, NOTHING } from "./draft.ts";
import { compute, deliver, valueOf } from "./expressions.ts";

/** A longer chain of `elseif`s is laid out flat, since every later pass recurses into nested ones. */
const MAX_NESTED_BRANCHES = 8;

/** The name of the global function that `tree` calls with `count` arguments. */
function operatorOf(b: Builder, tree: Value, count: number): string | undefined {
  const [callee, ...args] = itemsOf(tree);
  if (headOf(tree) !== "call" || args.length !== count || args.some(isSplat)) return undefined;
  const isGlobal = callee instanceof GlobalRef || (callee instanceof Sym && b.lookup(callee).kind === "global");
  return isGlobal ? lastName(callee) : undefined;
}

const isLogic = (tree: Value): boolean => headOf(tree) === "&&" || headOf(tree) === "||";

/** Whether `!tree` can only be the negation of a `Bool`: other types may have their own `!`. */
function isBoolean(b: Builder, tree: Value): boolean {
  return isLogic(tree) || ["isa", "===", "!=="].includes(operatorOf(b, tree, 2) ?? "");
}

/** A condition without its negations and wrappers, and whether it is to be taken as it is. */
function simplify(b: Builder, condition: Value): [Value, boolean] {
  const items = itemsOf(condition);
  if (headOf(condition) === "block" && statementsOf(condition).length === 1)
    return simplify(b, statementsOf(condition)[0]);
  if (headOf(condition) === "comparison") return simplify(b, comparisonTree(b, condition as Expr));
  if (operatorOf(b, condition, 2) === "!==") return [callTree(coreName("==="), items[1], items[2]), false];
  if (operatorOf(b, condition, 1) !== "!" || !isBoolean(b, items[1])) return [condition, true];
  const [inner, sense] = simplify(b, items[1]);
  return [inner, !sense];
}

/** Breaks out of `label` if the condition's value is `on`. */
export function breakOn(b: Builder, condition: Value, on: boolean, label: number): void {
  const [tree, sense] = simplify(b, condition);
  const wanted = on === sense;
  if (!isLogic(tree)) {
    const jump = (): void => b.emit({ kind: "break", label });
    return wanted ? b.when(valueOf(b, tree), jump) : b.when(valueOf(b, tree), () => {}, jump);
  }
  const items = itemsOf(tree);
  const decisive = headOf(tree) === "||";
  if (wanted === decisive) return items.forEach((item) => breakOn(b, item, wanted, label));
  b.labelled("block", (skip) => {
    for (const item of items.slice(0, -1)) breakOn(b, item, decisive, skip);
    breakOn(b, items.at(-1) ?? !decisive, wanted, label);
  });
}

function branch(b: Builder, condition: Value, then: () => void, otherwise: () => void): void {
  const [tree, sense] = simplify(b, condition);
  if (!isLogic(tree))
    return sense ? b.when(valueOf(b, tree), then, otherwise) : b.when(valueOf(b, tree), otherwise, then);
  b.labelled("block", (done) => {
    b.labelled("block", (failed) => {
      breakOn(b, tree, !sense, failed);
      then();
      b.emit({ kind: "break", label: done });
    });
    otherwise();
  });
}

export function lowerIf(b: Builder, tree: Expr, to: Destination): void {
  const [condition, then, otherwise = null] = tree.items;
  if (headOf(condition) === "generated") return deliver(b, otherwise, to);
  const arms: (readonly Value[])[] = [];
  let rest: Value = tree;
  for (; headOf(rest) === "if" || headOf(rest) === "elseif"; rest = itemsOf(rest)[2] ?? null) arms.push(itemsOf(rest));
  if (arms.length <= MAX_NESTED_BRANCHES) {
    return branch(
      b,
      condition,
      () => deliver(b, then, to),
      () => deliver(b, otherwise, to),
    );
  }
  b.labelled("block", (done) => {
    for (const [test, body] of arms) {
      const taken = (): void => {
        deliver(b, body, to);
        b.emit({ kind: "break", label: done });
      };
      branch(b, test, taken, () => {});
    }
    deliver(b, rest, to);
  });
}

export function lowerShortCircuit(b: Builder, tree: Expr, to: Destination): void {
  const { items } = tree;
  const isAnd = tree.head.name === "&&";
  if (items.length < 2) return deliver(b, items[0] ?? isAnd, to);
  const condition = items.length === 2 ? items[0] : expr(tree.head.name, items.slice(0, -1));
  const goOn = (): void => deliver(b, items.at(-1)!, to);
  const stop = (): void => b.send(constant(!isAnd), to);
  branch(b, condition, isAnd ? goOn : stop, isAnd ? stop : goOn);
}

/**
 * `a < b < c` as `t = b; a < t && t < c`: Julia evaluates an operand that two comparisons share before the one to its
 * left, and reads a name twice. Dotted comparisons, and the runs of plain ones between them, are joined by `.&`.
 */
export function comparisonTree(b: Builder, tree: Expr): Value {
  const { items, position } = tree;
  const isDotted = (index: number): boolean => index < items.length && undotted(items[index]) !== undefined;
  const parts: Value[] = [];
  let run: Expr[] = [];
  let left = items[0];
  for (let index = 1; index < items.length; index += 2) {
    const written = items[index + 1];
    const isShared = written instanceof Expr && index + 2 < items.length;
    const right = isShared ? new Lowered(b.temporary()) : written;
    const link = expr("call", [items[index], left, right], position);
    run.push(isShared ? expr("block", [link]) : link);
    if (isShared) {
      // A dotted comparison needs its operand even where the run before it stops early.
      const place = isDotted(index + 2) ? 0 : run.length - 1;
      const steps = headOf(run[place]) === "block" ? run[place].items : [run[place]];
      run[place] = expr("block", steps.toSpliced(-1, 0, expr("=", [right, written])));
    }
    if (isDotted(index) || isDotted(index + 2) || index + 2 >= items.length) {
      parts.push(isDotted(index) ? run[0] : expr("&&", run, position));
      run = [];
    }
    left = right;
  }
  return parts.reduce((all, part) => callTree(expr(".", [baseName("&")]), all, part));
}

/** Lowers `body` as a scope of its own. */
export function deliverScoped(b: Builder, kind: "soft" | "hard", body: Value, to: Destination): void {
  b.scoped(kind, () => {
    b.declareAll([body]);
    deliver(b, body, to);
  });
}

export function lowerLet(b: Builder, tree: Expr, to: Destination): void {
  const bindings = statementsOf(tree.items[0]);
  const bindFrom = (index: number): void => {
    if (index === bindings.length) return deliverScoped(b, "hard", tree.items[1] ?? null, to);
    const binding = bindings[index];
    const isFunction = isFunctionDefinition(binding);
    const [target, source] = headOf(binding) === "=" && !isFunction ? itemsOf(binding) : [binding];
    if (source === undefined && !isFunction && !(binding instanceof Sym) && headOf(binding) !== "::") {
      b.fail("invalid binding in `let`", "Write `name` or `name = value`.");
    }
    if (source !== undefined && index > 0) b.declareAll([source]);
    const value = source === undefined ? undefined : b.keep(compute(b, source));
    b.scoped("hard", () => {
      for (const name of boundNames(binding)) b.declare(name);
      b.declareAll([], target);
      if (value) assignTo(b, target, value);
      else if (isFunction) deliver(b, binding, "effect");
      bindFrom(index + 1);
    });
  };
  bindFrom(0);
}

export function lowerTry(b: Builder, tree: Expr, to: Destination): void {
  const cleanup = tree.items[3] ?? false;
  if (cleanup === false) return lowerCatch(b, tree, to);
  const attempt = (result: Destination): void => lowerCatch(b, tree, result);
  lowerFinally(b, attempt, () => deliverScoped(b, "soft", cleanup, "effect"), to);
}

/** `Expr(:tryfinally, attempt, cleanup)`, which macros write because it opens no scope. */
export function lowerTryFinally(b: Builder, { items: [attempt, cleanup] }: Expr, to: Destination): void {
  lowerFinally(
    b,
    (result) => deliver(b, attempt, result),
    () => deliver(b, cleanup, "effect"),
    to,
  );
}

function lowerFinally(b: Builder, attempt: (to: Destination) => void, cleanup: () => void, to: Destination): void {
  const result = to === "effect" ? to : b.temporary();
  const state = b.temporary();
  const exception = b.temporary();
  const resumptions: Finalizer["resumptions"] = [() => b.perform(core("throw_again"), exception)];
  b.assign(state, constant(0));
  b.labelled("block", (label) => {
    b.finalizers.push({ label, state, resumptions, inCatch: false });
    const body = b.collect(() => attempt(result));
    b.finalizers.pop();
    b.emit({ kind: "try", body, exception, handler: b.collect(() => b.assign(state, constant(1))) });
  });
  cleanup();
  resumptions.forEach((resume, index) => b.when(b.invoke(core("==="), state, constant(index + 1)), resume));
  b.send(result === "effect" ? NOTHING : result, to);
}

/** A `try` without its `finally`. */
function lowerCatch(b: Builder, tree: Expr, to: Destination): void {
  const [attempt, name, recovery = false, , success] = tree.items;
  if (recovery === false) return deliverScoped(b, "soft", attempt, to);
  b.labelled("block", (done) => {
    const exception = b.temporary();
    const body = b.collect(() => deliverScoped(b, "soft", attempt, success === undefined ? to : "effect"));
    const recover = (): void => {
      for (const caught of targetNames(name)) b.assign(b.declare(caught), exception);
      const finalizer = (tree.items[3] ?? false) === false ? undefined : b.finalizers.at(-1);
      if (finalizer) finalizer.inCatch = true;
      deliverScoped(b, "soft", recovery, to);
      if (finalizer) finalizer.inCatch = false;
      if (success !== undefined) b.emit({ kind: "break", label: done });
    };
    b.emit({ kind: "try", body, exception, handler: b.collect(() => b.scoped("soft", recover)) });
    if (success !== undefined) deliverScoped(b, "soft", success, to);
  });
}
