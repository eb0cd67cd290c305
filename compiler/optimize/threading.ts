/**
 * Where a branch sets a flag that the next statement only tests in order to leave, leaves from the branch itself.
 *
 *   if c { done = false } else { done = true }; if done { break L }   ==>   if c { done = false } else { break L }; …
 *
 * This is what turns an inlined `iterate` and the test of its result into the test of a counted loop.
 */
import { type Atom, type Block, isAtom, type Statement, type TypedFunction } from "../ir/typed.ts";
import { childrenOf, fallsThrough, forEachStatement } from "../ir/walk-typed.ts";
import { copyBlock } from "./copy.ts";

const MOST_MOVES = 12;

/** The end of a block that leads to what follows a statement. */
interface Exit {
  readonly block: Block;
  readonly jumps: boolean;
}

function exitsOf(statement: Statement): Exit[] {
  const exits: Exit[] = [];
  if (statement.kind !== "if" && statement.kind !== "block") return exits;
  for (const block of childrenOf(statement)) {
    const last = block.at(-1);
    if (last && last.kind !== "assign") exits.push(...exitsOf(last));
    else exits.push({ block, jumps: false });
  }
  if (statement.kind === "block") {
    const search = (block: Block): void => {
      const last = block.at(-1);
      if (last?.kind === "break" && last.label === statement.label) exits.push({ block, jumps: true });
      // Code that moved into a `try` would be caught by it.
      for (const inner of block) if (inner.kind !== "try") childrenOf(inner).forEach(search);
    };
    search(statement.body);
  }
  return exits;
}

function valueAt({ block, jumps }: Exit, flag: Atom): boolean | undefined {
  for (let index = block.length - 1 - Number(jumps); index >= 0; index--) {
    const statement = block[index];
    if (statement.kind !== "assign") return undefined;
    if (statement.target !== flag) continue;
    return statement.value.kind === "literal" && typeof statement.value.value === "boolean"
      ? statement.value.value
      : undefined;
  }
  return undefined;
}

const isMove = (statement: Statement | undefined): boolean => statement?.kind === "assign" && isAtom(statement.value);

const leavesAtOnce = (block: Block): boolean =>
  !fallsThrough(block) &&
  block.length <= MOST_MOVES &&
  block.slice(0, -1).every(isMove) &&
  !childrenOf(block[block.length - 1]).length;

export function threadJumps(code: TypedFunction): boolean {
  let changed = false;

  function visit(block: Block): void {
    block.forEach((statement, index) => {
      if (statement.kind !== "if" && statement.kind !== "block") return;
      let next = index + 1;
      while (isMove(block[next]) && next - index < MOST_MOVES) next++;
      const between = block.slice(index + 1, next);
      const following = block[next];
      // A `for` loop opens the block that it leaves by before its first test.
      const entered = following?.kind === "block" ? following.body : undefined;
      const test = entered ? entered[0] : following;
      if (test?.kind !== "if" || between.some((each) => each.kind === "assign" && each.target === test.condition))
        return;
      let threaded = false;
      for (const exit of exitsOf(statement)) {
        const value = valueAt(exit, test.condition);
        const taken = value ? test.then : test.otherwise;
        if (value === undefined || !leavesAtOnce(taken)) continue;
        if (exit.jumps) exit.block.pop();
        exit.block.push(...copyBlock([...between, ...taken], {}));
        changed = threaded = true;
      }
      if (threaded && entered) entered.unshift(...block.splice(index, next - index));
    });
  }

  visit(code.body);
  forEachStatement(code.body, (statement) => statement.kind === "assign" || childrenOf(statement).forEach(visit));
  return changed;
}
