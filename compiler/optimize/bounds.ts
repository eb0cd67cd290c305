/**
 * Takes bounds checks out of counted loops. An index that moves steadily is within bounds in every round if it is in
 * the first and in the last.
 *
 *   loop { k = int_add(i, 1); int_within(k, n) …; if int_lt(i, stop) { i = int_add(i, 1) } else { break } }
 *   ==>   if int_within(i + 1, n) && int_within(stop + 1, n) { the loop without the check } else { the loop as it was }
 *
 * So an index out of bounds still throws in its own round, after all that comes before it. Where the loop runs up to
 * the array's own length, there is nothing to test, and no second loop.
 */
import { Bool, Int64 } from "../../runtime/types/index.ts";
import type { Primitive } from "../ir/primitives.ts";
import {
  type Apply,
  apply,
  type Assign,
  assign,
  type Atom,
  type Block,
  Effects,
  effectsOf,
  Label,
  literal,
  type Statement,
  type TypedFunction,
  Variable,
} from "../ir/typed.ts";
import {
  applied,
  assignedIn,
  childrenOf,
  countUsage,
  forEachStatement,
  hasLoop,
  mapChildren,
  sizeOf,
  type Usage,
  writeOf,
} from "../ir/walk-typed.ts";
import { forEachHotAssignment } from "./changes.ts";
import { copyBlock } from "./copy.ts";
import { checkedStart, type Counter, counterOf, isSame, type Loop, numberIn } from "./counted-loops.ts";

/** The size up to which a loop is written twice. */
const MOST_SIZE = 160;
/** With operands up to this, and one product at most, an index cannot wrap around on its way. */
const MOST_OPERAND = 2 ** 30;
const MOST_STEPS = 4;

export function liftBoundsChecks(code: TypedFunction): boolean {
  if (!hasLoop(code.body)) return false;
  const lifter = new Lifter(code);
  code.body = lifter.visit(code.body);
  return lifter.changed;
}

/** The tests in front of a loop without checks. Each one that fails leaves by `slow`. */
class Guard {
  readonly slow = new Label();
  readonly tests: Block = [];

  compute(operation: Apply): Variable {
    const result = new Variable(operation.type);
    this.tests.push(assign(result, operation));
    return result;
  }

  require(primitive: Primitive, ...args: Atom[]): void {
    const condition = this.compute(apply(primitive, args, Bool));
    this.tests.push({ kind: "if", condition, then: [], otherwise: [{ kind: "break", label: this.slow }] });
  }
}

/** Tests each check in the first round and in the last. `inside` has the variables that the loop assigns. */
function guardFor(checks: Map<Assign, Apply[]>, { variable, stop, rises }: Counter, inside: Set<Variable>): Guard {
  const guard = new Guard();
  const moves = (atom: Atom): boolean => inside.has(atom as Variable);
  const operands = [...checks.values()].flat().flatMap((step) => step.args.filter((arg) => !moves(arg)));
  for (const operand of new Set([variable, stop, ...operands])) {
    guard.require("int_le", literal(-MOST_OPERAND), operand);
    guard.require("int_le", operand, literal(MOST_OPERAND));
  }
  guard.require("int_le", ...(rises ? [variable, stop] : [stop, variable]));
  const follow = (from: Atom, step: Apply): Atom => {
    const args = step.args.map((arg) => (moves(arg) ? from : arg));
    return guard.compute(apply(step.primitive, args, Int64));
  };
  for (const [statement, path] of checks) {
    const [index, length] = (statement.value as Apply).args;
    for (const end of moves(index) ? [variable, stop] : [index])
      guard.require("int_within", path.reduce(follow, end), length);
  }
  return guard;
}

class Lifter {
  changed = false;
  private readonly usage: Map<Variable, Usage>;
  /** The operation that gives each variable which is assigned once. */
  private readonly sources = new Map<Atom, Apply>();

  constructor(private readonly code: TypedFunction) {
    this.usage = countUsage(code.parameters, code.body);
    forEachStatement(code.body, (statement) => {
      const [target, value] = [writeOf(statement), applied(statement)];
      if (target && value && this.isStable(target)) this.sources.set(target, value);
    });
  }

  /** `entered` is the condition that holds as the block starts. */
  visit(block: Block, entered?: Atom): Block {
    return block.flatMap((statement, index) => {
      if (statement.kind !== "loop") {
        const test = statement.kind === "if" ? statement.condition : undefined;
        mapChildren(statement, (child) => this.visit(child, child === childrenOf(statement)[0] ? test : undefined));
        return statement;
      }
      const inside = assignedIn(statement.body);
      const counter = counterOf(statement, inside, this.sources);
      const start =
        counter?.rises && this.isStable(counter.stop) && checkedStart(block, index, entered, this.sources, counter);
      if (start && this.isStable(start)) this.dropUpperChecks(statement, counter, inside, start);
      if (hasLoop(statement.body)) {
        statement.body = this.visit(statement.body);
        return statement;
      }
      const worthy = counter && !this.code.library && sizeOf(statement.body) <= MOST_SIZE;
      return (worthy && this.version(statement, counter, inside)) || statement;
    });
  }

  private isStable(atom: Atom): boolean {
    return atom.kind === "literal" || this.usage.get(atom)?.writes === 1;
  }

  /** An atom as another plus a small constant. */
  private offsetOf(atom: Atom): [Atom, number] {
    const source = this.sources.get(atom);
    const by =
      source?.primitive === "int_add" || source?.primitive === "int_sub" ? numberIn(source.args[1]) : undefined;
    if (!source || by === undefined || Math.abs(by) > MOST_OPERAND) return [atom, 0];
    return [source.args[0], source.primitive === "int_add" ? by : -by];
  }

  /** Leaves only the lower half of the checks against the length that the loop runs up to. */
  private dropUpperChecks(loop: Loop, { variable, stop }: Counter, inside: Set<Variable>, start: Atom): void {
    const [end, short] = this.offsetOf(stop);
    // Taking from a counter that starts near `typemin` would wrap around.
    const least = Math.abs(numberIn(start) ?? Infinity) <= MOST_OPERAND ? -MOST_OPERAND : 0;
    forEachHotAssignment(loop.body, (statement) => {
      const check = applied(statement);
      if (check?.primitive !== "int_within") return;
      const [index, length] = check.args;
      const [base, ahead] = inside.has(index as Variable) ? this.offsetOf(index) : [index, 0];
      const isEnd = length === end && this.isStable(end) && !inside.has(end as Variable);
      if (!isSame(length, stop) && !isEnd) return;
      const room = isSame(length, stop) ? 0 : -short;
      if (base !== variable || ahead > room || ahead < least) return;
      statement.value = apply("int_le", [literal(1), index], Bool);
      this.changed = true;
    });
  }

  /** The operations that lead from the counter, or from an invariant, to an index. */
  private pathTo(index: Atom, { variable }: Counter, inside: Set<Variable>): Apply[] | undefined {
    const path: Apply[] = [];
    for (let atom = index; atom !== variable && inside.has(atom as Variable);) {
      const step = this.sources.get(atom);
      if (!step || !["int_add", "int_sub", "int_mul"].includes(step.primitive)) return undefined;
      const moving = step.args.filter((arg) => inside.has(arg as Variable));
      if (moving.length !== 1 || path.unshift(step) > MOST_STEPS) return undefined;
      atom = moving[0];
    }
    return path.filter((step) => step.primitive === "int_mul").length > 1 ? undefined : path;
  }

  /** The checks that can be lifted, each with the path to its index. A loop that calls one that loops gains too little. */
  private liftable(loop: Loop, counter: Counter, inside: Set<Variable>): Map<Assign, Apply[]> {
    const checks = new Map<Assign, Apply[]>();
    let calls = false;
    forEachHotAssignment(loop.body, (statement) => {
      const check = applied(statement);
      calls ||= !check && (effectsOf(statement.value) & Effects.Loops) !== 0;
      if (check?.primitive !== "int_within" || inside.has(check.args[1] as Variable)) return;
      const path = this.pathTo(check.args[0], counter, inside);
      if (path) checks.set(statement, path);
    });
    return calls ? new Map() : checks;
  }

  /** Writes the loop twice: behind a guard without its checks, and as it was. */
  private version(loop: Loop, counter: Counter, inside: Set<Variable>): Block | undefined {
    const checks = this.liftable(loop, counter, inside);
    if (!checks.size) return undefined;
    const original = copyBlock([loop], { rename: this.renamer(loop, inside) });
    const { slow, tests } = guardFor(checks, counter, inside);
    for (const [statement, path] of checks) {
      statement.value = literal(true);
      if (path.length) path[path.length - 1].isIndex = true;
    }
    const done = new Label();
    const fast: Statement = { kind: "block", label: slow, body: [...tests, loop, { kind: "break", label: done }] };
    this.changed = true;
    return [{ kind: "block", label: done, body: [fast, ...original] }];
  }

  /** Gives the second loop variables of its own, so that those assigned once stay so. */
  private renamer(loop: Loop, inside: Set<Variable>): (variable: Variable) => Variable {
    const within = countUsage([], [loop]);
    const own = [...inside].filter(
      (variable) => this.isStable(variable) && within.get(variable)?.reads === this.usage.get(variable)?.reads,
    );
    const copies = new Map(own.map((variable) => [variable, new Variable(variable.type, variable.name)]));
    return (variable) => copies.get(variable) ?? variable;
  }
}
