/**
 * Finds bounds for each integer, so that the emitter can drop overflow checks, and decides the comparisons that they settle.
 *
 *   i = 1; loop { t = int_le(1, i); …; if int_lt(i, length) { i = int_add(i, 1) } else { break } }
 *   ==>   t = true, and the sum is a plain `i + 1`
 */
import { Bool, Int64 } from "../../runtime/types/index.ts";
import { integerOf, rangeOfType } from "../intrinsics/integer-types.ts";
import { comparisons, integerPrimitives, isWithin } from "../intrinsics/integers.ts";
import { isEgal } from "../intrinsics/object-primitives.ts";
import type { Apply, Assign, Atom, Block, Interval, Label, Statement, TypedFunction, Variable } from "../ir/typed.ts";
import { isAtom, literal } from "../ir/typed.ts";
import { assignedIn, countUsage, forEachStatement, hasLoop } from "../ir/walk-typed.ts";

/** The bounds that depend on the place in the code; `undefined` where control cannot get to. */
type State = Map<Variable, Interval> | undefined;

const enum Phase {
  Widening,
  Narrowing,
  Recording,
}

const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
const hull = (a: Interval, b: Interval): Interval => [min(a[0], b[0]), max(a[1], b[1])];

type Relation = "<" | "<=" | "==" | "within";

function relationOf({ primitive, args }: Apply): Relation | undefined {
  if (primitive === comparisons.int_lt) return "<";
  if (primitive === comparisons.int_le) return "<=";
  if (primitive === isWithin) return "within";
  return primitive === comparisons.int_eq || (primitive === isEgal && args[0].type === args[1].type) ? "==" : undefined;
}

/** What is left of two ranges once their relation is known to hold, or not to. */
function refine(relation: Relation, holds: boolean, a: Interval, b: Interval): [Interval, Interval] {
  if (relation === "within" && holds) return refine("<=", true, [max(a[0], 1n), a[1]], b);
  if (relation === "within") return a[0] > 0n ? refine("<=", false, a, b) : [a, b];
  if (relation === "==" && holds) {
    const both: Interval = [max(a[0], b[0]), min(a[1], b[1])];
    return [both, both];
  }
  if (relation === "==") {
    const without = ([low, high]: Interval, [value, other]: Interval): Interval =>
      value !== other ? [low, high] : [low === value ? low + 1n : low, high === value ? high - 1n : high];
    return [without(a, b), without(b, a)];
  }
  if (!holds) return refine(relation === "<" ? "<=" : "<", true, b, a).reverse() as [Interval, Interval];
  const gap = relation === "<" ? 1n : 0n;
  return [
    [a[0], min(a[1], b[1] - gap)],
    [max(b[0], a[0] + gap), b[1]],
  ];
}

const isPossible = (ranges: Interval[]): boolean => ranges.every(([low, high]) => low <= high);

/** More steps than any run can make: at one to a nanosecond, they would take 52 days. */
const MOST_STEPS = 2n ** 52n;

const overlap = (a: Interval, b: Interval | undefined): Interval => (b ? [max(a[0], b[0]), min(a[1], b[1])] : a);

/** The variables that a loop changes only by adding or taking one. */
function countersIn(body: Block, isStable: (variable: Variable) => boolean): Set<Variable> {
  const stepped = new Map<Atom, Atom>();
  const [counters, others] = [new Set<Variable>(), new Set<Variable>()];
  forEachStatement(body, (statement) => {
    if (statement.kind !== "assign" || statement.target?.type !== Int64) return;
    const { target, value } = statement;
    const steps =
      value.kind === "apply" &&
      (value.primitive === integerPrimitives.int_add || value.primitive === integerPrimitives.int_sub);
    const by = steps && value.args[1].kind === "literal" ? value.args[1].value : undefined;
    const from =
      steps && (by === 1 || by === -1) ? value.args[0] : value.kind === "variable" ? stepped.get(value) : undefined;
    if (from && isStable(target)) stepped.set(target, from);
    (from === target ? counters : others).add(target);
  });
  for (const other of others) counters.delete(other);
  return counters;
}

export function analyseRanges(code: TypedFunction): void {
  const usage = countUsage(code.parameters, code.body);
  /** The bounds of the variables that are assigned once. */
  const lasting = new Map<Variable, Interval>();
  const exits = new Map<Label, State>();
  const repeats = new Map<Label, State>();
  /** For each loop, the bounds at its head of what it assigns. */
  const heads = new Map<Label, Map<Variable, Interval>>();
  const carried = new Map<Label, Variable[]>();
  const counters = new Map<Label, Set<Variable>>();
  /** How far the counters of the enclosing loops can get. */
  const reaches = new Map<Variable, Interval>();
  const remainders = new Map<Atom, { modulus: number; remainder: Variable }>();
  let state: State;
  let phase = Phase.Widening;
  let unsettled = false;

  function rangeIn(known: State, atom: Atom): Interval | undefined {
    const whole = atom.type === Bool ? undefined : rangeOfType(atom.type);
    if (!whole) return undefined;
    if (atom.kind === "variable") return known?.get(atom) ?? lasting.get(atom) ?? whole;
    return atom.value === undefined ? whole : [integerOf(atom.value), integerOf(atom.value)];
  }

  function join(a: State, b: State): State {
    if (!a || !b) return a ?? b;
    for (const [variable, range] of a) {
      const other = b.get(variable);
      if (!other) a.delete(variable);
      else if (other !== range) a.set(variable, hull(range, other));
    }
    return a;
  }

  /** After `x % c == 0`, `x ÷ c` needs no rounding. */
  function noteDivision(operation: Apply, target: Variable | undefined): void {
    const {
      primitive,
      args: [dividend, divisor],
    } = operation;
    if (divisor?.kind !== "literal" || typeof divisor.value !== "number" || divisor.value <= 0) return;
    const modulus =
      primitive === integerPrimitives.int_rem
        ? divisor.value
        : primitive === integerPrimitives.int_and && divisor.value === 1
          ? 2
          : 0;
    if (modulus && target && usage.get(target)?.writes === 1) remainders.set(dividend, { modulus, remainder: target });
    const known = remainders.get(dividend);
    if (primitive !== integerPrimitives.int_div || known?.modulus !== divisor.value) return;
    operation.divides = state?.get(known.remainder)?.every((bound) => bound === 0n);
  }

  function assign(statement: Assign): void {
    const { target, value } = statement;
    let range = isAtom(value) && value.type === target?.type ? rangeIn(state, value) : undefined;
    if (value.kind === "apply") {
      const args = value.args.map((arg) => rangeIn(state, arg));
      range = value.primitive.range?.(args, value);
      const relation = relationOf(value);
      if (phase === Phase.Recording) {
        value.ranges = args;
        noteDivision(value, target);
      }
      if (phase === Phase.Recording && relation && args[0] && args[1]) {
        const [yes, no] = [true, false].map((holds) =>
          isPossible(refine(relation, holds, args[0] as Interval, args[1] as Interval)),
        );
        if (yes !== no) statement.value = literal(yes);
      }
    }
    const whole = target && target.type !== Bool && rangeOfType(target.type);
    if (!target || !whole) return;
    state?.delete(target);
    remainders.delete(target);
    (usage.get(target)?.writes === 1 ? lasting : state)?.set(target, overlap(range ?? whole, reaches.get(target)));
  }

  /** The comparison that a branch tests, where its operands have not changed since. */
  function comparisonBefore(block: Block, index: number, condition: Atom): Apply | undefined {
    const changed: (Atom | undefined)[] = [];
    for (let earlier = index - 1; earlier >= 0; earlier--) {
      const statement = block[earlier];
      if (statement.kind !== "assign") return undefined;
      const { target, value } = statement;
      if (target === condition)
        return value.kind === "apply" && !value.args.some((arg) => changed.includes(arg)) ? value : undefined;
      changed.push(target);
    }
    return undefined;
  }

  function branch(statement: Statement & { kind: "if" }, test: Apply | undefined): void {
    const relation = test && relationOf(test);
    const before = state;
    const [a, b] = test?.args.map((arg) => rangeIn(before, arg)) ?? [];
    const ends = [statement.then, statement.otherwise].map((block, side) => {
      state = new Map(before);
      const refined = relation && a && b ? refine(relation, side === 0, a, b) : [];
      if (!isPossible(refined)) return undefined;
      refined.forEach((range, index) => test?.args[index].kind === "variable" && state?.set(test.args[index], range));
      visit(block);
      return state;
    });
    state = join(ends[0], ends[1]);
  }

  function loop({ label, body }: Statement & { kind: "loop" }, entry: Map<Variable, Interval>): void {
    if (!carried.has(label))
      carried.set(
        label,
        [...assignedIn(body)].filter((variable) => usage.get(variable)?.writes !== 1),
      );
    if (!counters.has(label))
      counters.set(
        label,
        countersIn(body, (variable) => usage.get(variable)?.writes === 1),
      );
    const counted = [...(counters.get(label) ?? [])].filter((counter) => entry.has(counter) && !reaches.has(counter));
    for (const counter of counted) {
      const [low, high] = entry.get(counter) as Interval;
      if (-MOST_STEPS < low && high < MOST_STEPS) reaches.set(counter, [low - MOST_STEPS, high + MOST_STEPS]);
    }
    const [old, back] = [heads.get(label), repeats.get(label)];
    const head = new Map<Variable, Interval>();
    for (const variable of carried.get(label) ?? []) {
      const whole = rangeIn(undefined, variable);
      const first = entry.get(variable);
      if (!whole || !first) continue;
      let range = back ? hull(first, back.get(variable) ?? whole) : first;
      const last = old?.get(variable);
      if (phase === Phase.Widening && last) {
        const lower = range[0] >= last[0] ? last[0] : range[0] >= 0n ? 0n : whole[0];
        range = [lower, range[1] > last[1] ? whole[1] : last[1]];
      }
      range = overlap(range, reaches.get(variable));
      head.set(variable, range);
      entry.set(variable, range);
    }
    remainders.clear();
    heads.set(label, head);
    repeats.set(label, undefined);
    exits.set(label, undefined);
    visit(body);
    for (const counter of counted) reaches.delete(counter);
    const arriving = join(repeats.get(label), state);
    repeats.set(label, arriving);
    for (const [variable, [low, high]] of arriving ? head : []) {
      const range = rangeIn(arriving, variable) as Interval;
      unsettled ||= range[0] < low || range[1] > high;
    }
    state = exits.get(label);
  }

  function visit(block: Block): void {
    for (let index = 0; index < block.length && state; index++) {
      const statement = block[index];
      switch (statement.kind) {
        case "assign":
          assign(statement);
          break;
        case "if":
          branch(statement, comparisonBefore(block, index, statement.condition));
          break;
        case "block":
          exits.set(statement.label, undefined);
          visit(statement.body);
          state = join(state, exits.get(statement.label));
          break;
        case "loop":
          loop(statement, state);
          break;
        case "try": {
          const caught = new Map(state);
          for (const variable of assignedIn(statement.body)) caught.delete(variable);
          visit(statement.body);
          const completed: State = state;
          state = caught;
          visit(statement.handler);
          state = join(completed, state);
          break;
        }
        default: {
          const targets = statement.kind === "break" ? exits : repeats;
          if ("label" in statement) targets.set(statement.label, join(targets.get(statement.label), state));
          state = undefined;
        }
      }
    }
  }

  function walk(next: Phase): boolean {
    [state, phase, unsettled] = [new Map(), next, false];
    visit(code.body);
    return unsettled;
  }

  if (hasLoop(code.body)) {
    while (walk(Phase.Widening));
    // Starting from bounds that hold, each of these finds bounds that hold too, and tighter ones.
    walk(Phase.Narrowing);
  }
  walk(Phase.Recording);
}
