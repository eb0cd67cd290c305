/**
 * Finds bounds for each integer, so that the emitter can drop overflow checks, and decides the comparisons that they settle.
 *
 *   i = 1; loop { t = int_le(1, i); …; if int_lt(i, length) { i = int_add(i, 1) } else { break } }
 *   ==>   t = true, and the sum is a plain `i + 1`
 */
import { Bool, Int64 } from "../../runtime/types/index.ts";
import { integerOf, rangeOfType } from "../ir/integers.ts";
import {
  type Apply,
  type Assign,
  type Atom,
  type Block,
  type Interval,
  isAtom,
  type Label,
  literal,
  type Statement,
  type TypedFunction,
  type Variable,
} from "../ir/typed.ts";
import { assignedIn, countUsage, forEachStatement, hasLoop, type Usage } from "../ir/walk-typed.ts";
import { hull, isPossible, overlap, refine, relationOf } from "./intervals.ts";
import { resultRange } from "./primitive-rules.ts";

/** The bounds that depend on the place in the code; `undefined` where control cannot get to. */
type State = Map<Variable, Interval> | undefined;

const enum Phase {
  Widening,
  Narrowing,
  Recording,
}

/** More steps than any run can make: at one to a nanosecond, they would take 52 days. */
const MOST_STEPS = 2n ** 52n;

/** The variables that a loop changes only by adding or taking one. */
function countersIn(body: Block, isStable: (variable: Variable) => boolean): Set<Variable> {
  const stepped = new Map<Atom, Atom>();
  const [counters, others] = [new Set<Variable>(), new Set<Variable>()];
  forEachStatement(body, (statement) => {
    if (statement.kind !== "assign" || statement.target?.type !== Int64) return;
    const { target, value } = statement;
    const steps = value.kind === "apply" && (value.primitive === "int_add" || value.primitive === "int_sub");
    const by = steps && value.args[1].kind === "literal" ? value.args[1].value : undefined;
    const from =
      steps && (by === 1 || by === -1) ? value.args[0] : value.kind === "variable" ? stepped.get(value) : undefined;
    if (from && isStable(target)) stepped.set(target, from);
    (from === target ? counters : others).add(target);
  });
  for (const other of others) counters.delete(other);
  return counters;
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

/** What `operation` takes a remainder by, where that is a positive constant. */
function modulusOf({ primitive }: Apply, divisor: number): number | undefined {
  if (primitive === "int_rem") return divisor;
  return primitive === "int_and" && divisor === 1 ? 2 : undefined;
}

export function analyseRanges(code: TypedFunction): void {
  const analysis = new RangeAnalysis(code);
  if (hasLoop(code.body)) {
    while (analysis.walk(Phase.Widening));
    // Starting from bounds that hold, each of these finds bounds that hold too, and tighter ones.
    analysis.walk(Phase.Narrowing);
  }
  analysis.walk(Phase.Recording);
}

class RangeAnalysis {
  private readonly usage: Map<Variable, Usage>;
  /** The bounds of the variables that are assigned once. */
  private readonly lasting = new Map<Variable, Interval>();
  private readonly exits = new Map<Label, State>();
  private readonly repeats = new Map<Label, State>();
  /** For each loop, the bounds at its head of what it assigns. */
  private readonly heads = new Map<Label, Map<Variable, Interval>>();
  private readonly carried = new Map<Label, Variable[]>();
  private readonly counters = new Map<Label, Set<Variable>>();
  /** How far the counters of the enclosing loops can get. */
  private readonly reaches = new Map<Variable, Interval>();
  private readonly remainders = new Map<Atom, { modulus: number; remainder: Variable }>();
  private state: State;
  private phase = Phase.Widening;
  private unsettled = false;

  constructor(private readonly code: TypedFunction) {
    this.usage = countUsage(code.parameters, code.body);
  }

  private readonly isStable = (variable: Variable): boolean => this.usage.get(variable)?.writes === 1;

  private rangeIn(known: State, atom: Atom): Interval | undefined {
    const whole = atom.type === Bool ? undefined : rangeOfType(atom.type);
    if (!whole) return undefined;
    if (atom.kind === "variable") return known?.get(atom) ?? this.lasting.get(atom) ?? whole;
    return atom.value === undefined ? whole : [integerOf(atom.value), integerOf(atom.value)];
  }

  /** After `x % c == 0`, `x ÷ c` needs no rounding. */
  private noteDivision(operation: Apply, target: Variable | undefined): void {
    const [dividend, divisor] = operation.args;
    if (divisor?.kind !== "literal" || typeof divisor.value !== "number" || divisor.value <= 0) return;
    const modulus = modulusOf(operation, divisor.value);
    if (modulus && target && this.isStable(target)) this.remainders.set(dividend, { modulus, remainder: target });
    const known = this.remainders.get(dividend);
    if (operation.primitive !== "int_div" || known?.modulus !== divisor.value) return;
    operation.divides = this.state?.get(known.remainder)?.every((bound) => bound === 0n);
  }

  private assign(statement: Assign): void {
    const { target, value } = statement;
    let range = isAtom(value) && value.type === target?.type ? this.rangeIn(this.state, value) : undefined;
    // An integer that has no value yet is written as 0.
    if (value.kind === "literal" && value.value === undefined) range = [0n, 0n];
    if (value.kind === "apply") {
      const args = value.args.map((arg) => this.rangeIn(this.state, arg));
      range = resultRange(value, args);
      const relation = relationOf(value);
      if (this.phase === Phase.Recording) {
        value.ranges = args;
        this.noteDivision(value, target);
      }
      if (this.phase === Phase.Recording && relation && args[0] && args[1]) {
        const [yes, no] = [true, false].map((holds) =>
          isPossible(refine(relation, holds, args[0] as Interval, args[1] as Interval)),
        );
        if (yes !== no) statement.value = literal(yes);
      }
    }
    const whole = target && target.type !== Bool && rangeOfType(target.type);
    if (!target || !whole) return;
    this.state?.delete(target);
    this.remainders.delete(target);
    (this.isStable(target) ? this.lasting : this.state)?.set(target, overlap(range ?? whole, this.reaches.get(target)));
  }

  private branch(statement: Statement & { kind: "if" }, test: Apply | undefined): void {
    const relation = test && relationOf(test);
    const before = this.state;
    const [a, b] = test?.args.map((arg) => this.rangeIn(before, arg)) ?? [];
    const ends = [statement.then, statement.otherwise].map((block, side) => {
      this.state = new Map(before);
      const refined = relation && a && b ? refine(relation, side === 0, a, b) : [];
      if (!isPossible(refined)) return undefined;
      refined.forEach(
        (range, index) => test?.args[index].kind === "variable" && this.state?.set(test.args[index], range),
      );
      this.visit(block);
      return this.state;
    });
    this.state = join(ends[0], ends[1]);
  }

  private loop({ label, body }: Statement & { kind: "loop" }, entry: Map<Variable, Interval>): void {
    if (!this.carried.has(label)) {
      const changing = [...assignedIn(body)].filter((variable) => !this.isStable(variable));
      this.carried.set(label, changing);
      this.counters.set(label, countersIn(body, this.isStable));
    }
    const counted = [...(this.counters.get(label) ?? [])].filter(
      (counter) => entry.has(counter) && !this.reaches.has(counter),
    );
    for (const counter of counted) {
      const [low, high] = entry.get(counter) as Interval;
      if (-MOST_STEPS < low && high < MOST_STEPS) this.reaches.set(counter, [low - MOST_STEPS, high + MOST_STEPS]);
    }
    const head = this.enterLoop(label, entry);
    this.remainders.clear();
    this.heads.set(label, head);
    this.repeats.set(label, undefined);
    this.exits.set(label, undefined);
    this.visit(body);
    for (const counter of counted) this.reaches.delete(counter);
    const arriving = join(this.repeats.get(label), this.state);
    this.repeats.set(label, arriving);
    for (const [variable, [low, high]] of arriving ? head : []) {
      const range = this.rangeIn(arriving, variable) as Interval;
      this.unsettled ||= range[0] < low || range[1] > high;
    }
    this.state = this.exits.get(label);
  }

  /** Makes `entry` the bounds at the head of a loop, and gives those of the variables that the loop carries. */
  private enterLoop(label: Label, entry: Map<Variable, Interval>): Map<Variable, Interval> {
    const [old, back] = [this.heads.get(label), this.repeats.get(label)];
    const head = new Map<Variable, Interval>();
    for (const variable of this.carried.get(label) ?? []) {
      const whole = this.rangeIn(undefined, variable);
      const first = entry.get(variable);
      if (!whole || !first) continue;
      let range = back ? hull(first, back.get(variable) ?? whole) : first;
      const last = old?.get(variable);
      if (this.phase === Phase.Widening && last) {
        const lower = range[0] >= last[0] ? last[0] : range[0] >= 0n ? 0n : whole[0];
        range = [lower, range[1] > last[1] ? whole[1] : last[1]];
      }
      range = overlap(range, this.reaches.get(variable));
      head.set(variable, range);
      entry.set(variable, range);
    }
    return head;
  }

  private visit(block: Block): void {
    for (let index = 0; index < block.length && this.state; index++) {
      const statement = block[index];
      switch (statement.kind) {
        case "assign":
          this.assign(statement);
          break;
        case "if":
          this.branch(statement, comparisonBefore(block, index, statement.condition));
          break;
        case "block":
          this.exits.set(statement.label, undefined);
          this.visit(statement.body);
          this.state = join(this.state, this.exits.get(statement.label));
          break;
        case "loop":
          this.loop(statement, this.state);
          break;
        case "try": {
          const caught = new Map(this.state);
          for (const variable of assignedIn(statement.body)) caught.delete(variable);
          this.visit(statement.body);
          const completed: State = this.state;
          this.state = caught;
          this.visit(statement.handler);
          this.state = join(completed, this.state);
          break;
        }
        default: {
          const targets = statement.kind === "break" ? this.exits : this.repeats;
          if ("label" in statement) targets.set(statement.label, join(targets.get(statement.label), this.state));
          this.state = undefined;
        }
      }
    }
  }

  /** Says whether the bounds at the head of some loop proved too tight. */
  walk(next: Phase): boolean {
    [this.state, this.phase, this.unsettled] = [new Map(), next, false];
    this.visit(this.code.body);
    return this.unsettled;
  }
}
