/** Recognises what a `for` over a range has become, once its `iterate` is inlined. */
import { Int64 } from "../../runtime/types/index.ts";
import { type Apply, type Assign, type Atom, type Block, isAtom, type Statement, Variable } from "../ir/typed.ts";
import { applied, assignedIn, breaksTo, fallsThrough, writeOf } from "../ir/walk-typed.ts";

export type Loop = Statement & { kind: "loop" };

export interface Counter {
  readonly variable: Variable;
  readonly stop: Atom;
  readonly rises: boolean;
}

export const numberIn = (atom: Atom): number | undefined =>
  atom.kind === "literal" && typeof atom.value === "number" ? atom.value : undefined;

export const isSame = (a: Atom, b: Atom): boolean =>
  a === b || (numberIn(a) !== undefined && numberIn(a) === numberIn(b));

/** Finds the end of a `for` over a range: the test against `stop`, and then the one change of the counter. */
export function counterOf({ body }: Loop, inside: Set<Variable>, sources: Map<Atom, Apply>): Counter | undefined {
  const at = body.findLastIndex((statement) => statement.kind !== "assign");
  const [test, branch] = [applied(body[at - 1]), body[at]];
  if (test?.primitive !== "int_lt" || branch.kind !== "if" || branch.then.length) return undefined;
  if (branch.condition !== writeOf(body[at - 1]) || branch.otherwise.at(-1)?.kind !== "break") return undefined;
  const rises = inside.has(test.args[0] as Variable);
  const [variable, stop] = (rises ? test.args : test.args.toReversed()) as Variable[];
  if (variable.type !== Int64 || stop.type !== Int64 || inside.has(stop)) return undefined;
  const after = body.slice(at + 1) as Assign[];
  const changes = after.filter(({ target }) => target === variable);
  if (changes.length !== 1 || assignedIn(body.slice(0, at + 1)).has(variable)) return undefined;
  const { value } = changes[0];
  const step = applied(changes[0]) ?? (inside.has(value as Variable) ? sources.get(value as Variable) : undefined);
  if (step?.primitive !== "int_add" || step.args[0] !== variable || numberIn(step.args[1]) !== (rises ? 1 : -1))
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
export function checkedStart(
  block: Block,
  index: number,
  entered: Atom | undefined,
  sources: Map<Atom, Apply>,
  { variable, stop }: Counter,
): Atom | undefined {
  const at = block.findLastIndex((statement, place) => place < index && statement.kind !== "assign");
  const test = sources.get((at < 0 ? entered : conditionPassed(block[at])) as Atom);
  const start = (block.slice(at + 1, index) as Assign[]).findLast(({ target }) => target === variable)?.value;
  if (test?.primitive !== "int_le" || !start || !isAtom(start)) return undefined;
  return isSame(test.args[0], start) && isSame(test.args[1], stop) ? start : undefined;
}
