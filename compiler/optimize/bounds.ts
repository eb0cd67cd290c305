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
import { comparisons, integerPrimitives as P, isWithin } from "../intrinsics/integers.ts";
import type { Apply, Assign, Atom, Block, Statement, TypedFunction } from "../ir/typed.ts";
import { apply, assign, Effects, effectsOf, isAtom, Label, literal, Variable } from "../ir/typed.ts";
import {
  assignedIn,
  breaksTo,
  childrenOf,
  countUsage,
  fallsThrough,
  forEachStatement,
  hasLoop,
  mapChildren,
  sizeOf,
  writeOf,
} from "../ir/walk-typed.ts";
import { forEachHotAssignment } from "./changes.ts";
import { copyBlock } from "./copy.ts";

type Loop = Statement & { kind: "loop" };

interface Counter {
  readonly variable: Variable;
  readonly stop: Atom;
  readonly rises: boolean;
}

/** The size up to which a loop is written twice. */
const MOST_SIZE = 160;
/** With operands up to this, and one product at most, an index cannot wrap around on its way. */
const MOST_OPERAND = 2 ** 30;
const MOST_STEPS = 4;

const applied = (statement: Statement | undefined): Apply | undefined =>
  statement?.kind === "assign" && statement.value.kind === "apply" ? statement.value : undefined;

const numberIn = (atom: Atom): number | undefined =>
  atom.kind === "literal" && typeof atom.value === "number" ? atom.value : undefined;

const isSame = (a: Atom, b: Atom): boolean => a === b || (numberIn(a) !== undefined && numberIn(a) === numberIn(b));

/** Finds the end of a `for` over a range: the test against `stop`, and then the one change of the counter. */
function counterOf({ body }: Loop, inside: Set<Variable>, sources: Map<Atom, Apply>): Counter | undefined {
  const at = body.findLastIndex((statement) => statement.kind !== "assign");
  const [test, branch] = [applied(body[at - 1]), body[at]];
  if (test?.primitive !== comparisons.int_lt || branch.kind !== "if" || branch.then.length) return undefined;
  if (branch.condition !== writeOf(body[at - 1]) || branch.otherwise.at(-1)?.kind !== "break") return undefined;
  const rises = inside.has(test.args[0] as Variable);
  const [variable, stop] = (rises ? test.args : test.args.toReversed()) as Variable[];
  if (variable.type !== Int64 || stop.type !== Int64 || inside.has(stop)) return undefined;
  const after = body.slice(at + 1) as Assign[];
  const changes = after.filter(({ target }) => target === variable);
  if (changes.length !== 1 || assignedIn(body.slice(0, at + 1)).has(variable)) return undefined;
  const { value } = changes[0];
  const step = applied(changes[0]) ?? (inside.has(value as Variable) ? sources.get(value as Variable) : undefined);
  if (step?.primitive !== P.int_add || step.args[0] !== variable || numberIn(step.args[1]) !== (rises ? 1 : -1))
    return undefined;
  const settled = after.slice(after.indexOf(changes[0]) + 1).every((statement) => isAtom(statement.value));
  return settled ? { variable, stop, rises } : undefined;
}

/** The condition that holds once control has passed a statement whose other ways all lead elsewhere. */
function conditionPassed(statement: Statement): Atom | undefined {
  if (statement.kind === "if")
    return !statement.then.length && !fallsThrough(statement.otherwise) ? statement.condition : undefined;
  if (statement.kind !== "block" || fallsThrough(statement.body)) return undefined;
  const [branch, ...others] = statement.body.filter((each) => breaksTo([each], statement.label));
  return !others.length && branch?.kind === "if" && !breaksTo(branch.otherwise, statement.label)
    ? branch.condition
    : undefined;
}

/** What the counter starts at, where a test has shown that not to be beyond `stop`. */
function checkedStart(
  block: Block,
  index: number,
  entered: Atom | undefined,
  sources: Map<Atom, Apply>,
  { variable, stop }: Counter,
): Atom | undefined {
  const at = block.findLastIndex((statement, place) => place < index && statement.kind !== "assign");
  const test = sources.get((at < 0 ? entered : conditionPassed(block[at])) as Atom);
  const start = (block.slice(at + 1, index) as Assign[]).findLast(({ target }) => target === variable)?.value;
  if (test?.primitive !== comparisons.int_le || !start || !isAtom(start)) return undefined;
  return isSame(test.args[0], start) && isSame(test.args[1], stop) ? start : undefined;
}

export function liftBoundsChecks(code: TypedFunction): boolean {
  if (!hasLoop(code.body)) return false;
  const usage = countUsage(code.parameters, code.body);
  const isStable = (atom: Atom): boolean => atom.kind === "literal" || usage.get(atom)?.writes === 1;
  const sources = new Map<Atom, Apply>();
  forEachStatement(code.body, (statement) => {
    const [target, value] = [writeOf(statement), applied(statement)];
    if (target && value && isStable(target)) sources.set(target, value);
  });
  let changed = false;

  /** An atom as another plus a small constant. */
  function offsetOf(atom: Atom): [Atom, number] {
    const source = sources.get(atom);
    const by =
      source?.primitive === P.int_add || source?.primitive === P.int_sub ? numberIn(source.args[1]) : undefined;
    if (!source || by === undefined || Math.abs(by) > MOST_OPERAND) return [atom, 0];
    return [source.args[0], source.primitive === P.int_add ? by : -by];
  }

  /** Leaves only the lower half of the checks against the length that the loop runs up to. */
  function dropUpperChecks(loop: Loop, { variable, stop }: Counter, inside: Set<Variable>, start: Atom): void {
    const [end, short] = offsetOf(stop);
    // Taking from a counter that starts near `typemin` would wrap around.
    const least = Math.abs(numberIn(start) ?? Infinity) <= MOST_OPERAND ? -MOST_OPERAND : 0;
    forEachHotAssignment(loop.body, (statement) => {
      const check = applied(statement);
      if (check?.primitive !== isWithin) return;
      const [index, length] = check.args;
      const [base, ahead] = inside.has(index as Variable) ? offsetOf(index) : [index, 0];
      const room = isSame(length, stop)
        ? 0
        : length === end && isStable(end) && !inside.has(end as Variable)
          ? -short
          : -Infinity;
      if (base !== variable || ahead > room || ahead < least) return;
      statement.value = apply(comparisons.int_le, [literal(1), index], Bool);
      changed = true;
    });
  }

  function version(loop: Loop, { variable, stop, rises }: Counter, inside: Set<Variable>): Block | undefined {
    const slow = new Label();
    const tests: Block = [];
    const leaves = new Set<Atom>([variable, stop]);
    const compute = (operation: Apply): Variable => {
      const result = new Variable(operation.type);
      tests.push(assign(result, operation));
      return result;
    };
    const require = (operation: Apply): void =>
      void tests.push({
        kind: "if",
        condition: compute(operation),
        then: [],
        otherwise: [{ kind: "break", label: slow }],
      });

    /** The operations that lead from the counter, or from an invariant, to an index. */
    function pathTo(index: Atom): Apply[] | undefined {
      const path: Apply[] = [];
      for (let atom = index; atom !== variable && inside.has(atom as Variable);) {
        const step = sources.get(atom);
        if (!step || ![P.int_add, P.int_sub, P.int_mul].includes(step.primitive)) return undefined;
        const moving = step.args.filter((arg) => inside.has(arg as Variable));
        if (moving.length !== 1 || path.unshift(step) > MOST_STEPS) return undefined;
        atom = moving[0];
      }
      return path.filter((step) => step.primitive === P.int_mul).length > 1 ? undefined : path;
    }

    const paths = new Map<Assign, Apply[]>();
    let calls = false;
    forEachHotAssignment(loop.body, (statement) => {
      const check = applied(statement);
      calls ||= !check && (effectsOf(statement.value) & Effects.Loops) !== 0;
      const path = check?.primitive === isWithin && !inside.has(check.args[1] as Variable) && pathTo(check.args[0]);
      if (!path) return;
      paths.set(statement, path);
      for (const step of path) for (const arg of step.args) if (!inside.has(arg as Variable)) leaves.add(arg);
    });
    if (calls || !paths.size) return undefined;

    const original = copyBlock([loop], { rename: renamer(loop, inside) });
    for (const leaf of leaves) {
      require(apply(comparisons.int_le, [literal(-MOST_OPERAND), leaf], Bool));
      require(apply(comparisons.int_le, [leaf, literal(MOST_OPERAND)], Bool));
    }
    require(apply(comparisons.int_le, rises ? [variable, stop] : [stop, variable], Bool));
    for (const [statement, path] of paths) {
      const [index, length] = (statement.value as Apply).args;
      for (const end of inside.has(index as Variable) ? [variable, stop] : [index]) {
        const at = (from: Atom, step: Apply): Atom =>
          compute(
            apply(
              step.primitive,
              step.args.map((arg) => (inside.has(arg as Variable) ? from : arg)),
              Int64,
            ),
          );
        require(apply(isWithin, [path.reduce(at, end), length], Bool));
      }
      statement.value = literal(true);
    }
    for (const path of paths.values()) if (path.length) path[path.length - 1].isIndex = true;
    const done = new Label();
    const fast: Statement = { kind: "block", label: slow, body: [...tests, loop, { kind: "break", label: done }] };
    changed = true;
    return [{ kind: "block", label: done, body: [fast, ...original] }];
  }

  /** Gives the second loop variables of its own, so that those assigned once stay so. */
  function renamer(loop: Loop, inside: Set<Variable>): (variable: Variable) => Variable {
    const within = countUsage([], [loop]);
    const own = [...inside].filter(
      (variable) => isStable(variable) && within.get(variable)?.reads === usage.get(variable)?.reads,
    );
    const copies = new Map(own.map((variable) => [variable, new Variable(variable.type, variable.name)]));
    return (variable) => copies.get(variable) ?? variable;
  }

  const visit = (block: Block, entered?: Atom): Block =>
    block.flatMap((statement, index) => {
      if (statement.kind !== "loop") {
        const test = statement.kind === "if" ? statement.condition : undefined;
        mapChildren(statement, (child) => visit(child, child === childrenOf(statement)[0] ? test : undefined));
        return statement;
      }
      const inside = assignedIn(statement.body);
      const counter = counterOf(statement, inside, sources);
      const start = counter?.rises && isStable(counter.stop) && checkedStart(block, index, entered, sources, counter);
      if (start && isStable(start)) dropUpperChecks(statement, counter, inside, start);
      if (hasLoop(statement.body)) {
        statement.body = visit(statement.body);
        return statement;
      }
      const worthy = counter && !code.library && sizeOf(statement.body) <= MOST_SIZE;
      return (worthy && version(statement, counter, inside)) || statement;
    });
  code.body = visit(code.body);
  return changed;
}
