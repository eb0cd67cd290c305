/**
 * Lowers loops. The test of a `for` stands at its end, where inference can narrow the result of `iterate`.
 *
 *   for x in xs; body; end   ==>   next = iterate(xs)
 *                                  block exit {
 *                                    if next === nothing { break exit }
 *                                    loop { x, state = next; body; next = iterate(xs, state); if next === nothing { break exit } }
 *                                  }
 */
import { type Expr, expr } from "../../runtime/expr.ts";
import { type Sym, symbol, type Value } from "../../runtime/values.ts";
import { headOf, isKeywordArgument, isSplat, itemsOf, statementsOf, targetNames } from "../expand/forms.ts";
import { base, core } from "../ir/lowered.ts";
import { assignTo } from "./assignment.ts";
import { baseName, type Builder, type Exit } from "./builder.ts";
import { breakOn, deliverScoped } from "./control.ts";
import { constant, NOTHING, Variable } from "./draft.ts";
import { compute, deliver } from "./expressions.ts";

function withinLoop(b: Builder, exit: number, next: Exit, fill: () => void): void {
  const outer = b.loop;
  b.loop = { break: { kind: "break", label: exit }, continue: next, finalizers: b.finalizers.length };
  fill();
  b.loop = outer;
}

export function lowerLoopExit(b: Builder, kind: "break" | "continue"): void {
  const { loop } = b;
  if (!loop) b.fail(`\`${kind}\` is only allowed inside a loop`);
  b.leave(loop.finalizers, () => b.emit({ ...loop[kind] }));
}

export function lowerWhile(b: Builder, tree: Expr): void {
  const [condition, body] = tree.items;
  b.labelled("loop", (label) =>
    withinLoop(b, label, { kind: "continue", label }, () => {
      if (condition !== true) breakOn(b, condition, false, label);
      deliverScoped(b, "soft", body, "effect");
    }),
  );
}

const assignsAnywhere = (tree: Value, name: Sym): boolean =>
  (headOf(tree).endsWith("=") && targetNames(itemsOf(tree)[0]).includes(name)) ||
  itemsOf(tree).some((item) => assignsAnywhere(item, name));

/** `a:b` goes through `loop_range`, which spares a range of `Int`s the work that only its other uses need. */
function loopSource(source: Value): Value {
  const items = itemsOf(source);
  const plain = !items.some((item) => isSplat(item) || isKeywordArgument(item));
  if (headOf(source) !== "call" || items.length !== 3 || items[0] !== symbol(":") || !plain) return source;
  return expr("call", [baseName("loop_range"), ...items], (source as Expr).position);
}

export function lowerFor(b: Builder, tree: Expr): void {
  const bindings = statementsOf(tree.items[0]);
  const body = tree.items[1];
  if (bindings.some((binding) => headOf(binding) !== "="))
    b.fail("invalid iteration in `for`", "Write `for x in items`.");

  const innermost = (exit: number): void => {
    // In `for i in a, j in b`, what the body assigns to `i` lasts for one round of `j` only.
    for (const name of bindings.slice(0, -1).flatMap((binding) => targetNames(itemsOf(binding)[0]))) {
      if (!assignsAnywhere(body, name) || b.scope.names.has(name)) continue;
      const original = b.lookup(name);
      b.assign(b.declare(name), original);
    }
    // The body shares the scope of the last loop's variables, so `local` may name one of them again.
    b.declareAll([body]);
    b.labelled("block", (label) => withinLoop(b, exit, { kind: "break", label }, () => deliver(b, body, "effect")));
  };

  const iterate = (index: number, outermostExit: number | undefined): void => {
    const [target, source] = itemsOf(bindings[index]);
    if (index > 0) b.declareAll([source]);
    const items = b.keep(compute(b, loopSource(source)));
    const next = b.copy(b.call(base("iterate"), [items]));
    b.labelled("block", (exit) => {
      const stopAtEnd = (): void =>
        b.when(b.invoke(core("==="), next, NOTHING), () => b.emit({ kind: "break", label: exit }));
      stopAtEnd();
      b.labelled("loop", () =>
        b.scoped("soft", () => {
          assignTo(b, bindLoopTarget(b, target), b.call(core("getfield"), [next, constant(1)]));
          const state = b.invoke(core("getfield"), next, constant(2));
          if (index + 1 < bindings.length) iterate(index + 1, outermostExit ?? exit);
          else innermost(outermostExit ?? exit);
          b.assign(next, b.call(base("iterate"), [items, state]));
          stopAtEnd();
        }),
      );
    });
  };
  iterate(0, undefined);
}

/** Makes the variables of one round, and returns what to assign the item to. */
function bindLoopTarget(b: Builder, target: Value): Value {
  if (headOf(target) !== "outer") {
    for (const name of targetNames(target)) b.declare(name);
    b.declareAll([], target);
    return target;
  }
  const [existing] = itemsOf(target);
  for (const name of targetNames(existing)) {
    if (!(b.lookup(name) instanceof Variable)) b.fail(`\`outer ${name.name}\` needs a local variable of that name`);
  }
  return existing;
}
