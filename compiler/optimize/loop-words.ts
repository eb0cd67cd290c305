/**
 * Takes wide integers from one round of a loop to the next in a form that costs V8 nothing there.
 *
 *   loop { h = int_mul(h, p) }   ==>   park(2, h); loop { h = unpark(2); h = int_mul(h, p); park(2, h) }
 *
 * It would allocate a 64-bit word, so that goes through memory. Nothing runs between the two rounds, so all loops share
 * the cells. It would make a double of a `UInt32`, so that goes as an `Int32`.
 */
import { Int32, Nothing, UInt32 } from "../../runtime/types/index.ts";
import { CELLS } from "../../runtime/words.ts";
import { isWord } from "../ir/integers.ts";
import { apply, assign, type Block, literal, type Statement, type TypedFunction, Variable } from "../ir/typed.ts";
import {
  assignedIn,
  fallsThrough,
  forEachStatement,
  mapChildren,
  readsOf,
  someStatement,
  writeOf,
} from "../ir/walk-typed.ts";

/** The first two cells serve single operations. */
const FIRST_CELL = 2;

const isWide = ({ type }: Variable): boolean => type === UInt32 || isWord(type);

/** The wide integers that a loop reads before it assigns them. */
function carriedBy(body: Block): Variable[] {
  const assigned = assignedIn(body);
  const carried: Variable[] = [];
  forEachStatement(body, (statement) => {
    for (const atom of readsOf(statement))
      if (atom.kind === "variable" && isWide(atom) && assigned.delete(atom)) carried.push(atom);
    assigned.delete(writeOf(statement) as Variable);
  });
  return carried.slice(0, CELLS - FIRST_CELL);
}

/** How a variable is put away at the end of a round, and taken up at the start of the next. */
function carrier(variable: Variable, index: number): { leave(): Statement; enter: Statement } {
  if (variable.type === UInt32) {
    const signed = new Variable(Int32);
    return {
      leave: () => assign(signed, apply("int_wrap", [variable], Int32)),
      enter: assign(variable, apply("int_wrap", [signed], UInt32)),
    };
  }
  const cell = literal(FIRST_CELL + index);
  return {
    leave: () => assign(undefined, apply("park", [cell, variable], Nothing)),
    enter: assign(variable, apply("unpark", [cell], variable.type)),
  };
}

export function carryWordsRoundLoops(code: TypedFunction): void {
  const visit = (block: Block): Block =>
    block.flatMap((statement): Block => {
      mapChildren(statement, visit);
      const carriers = statement.kind === "loop" ? carriedBy(statement.body).map(carrier) : [];
      if (statement.kind !== "loop" || !carriers.length) return [statement];
      const leave = (): Block => carriers.map((each) => each.leave());
      const beforeRepeats = (inner: Block): Block =>
        inner.flatMap((each) => {
          mapChildren(each, beforeRepeats);
          return each.kind === "continue" && each.label === statement.label ? [...leave(), each] : each;
        });
      statement.body = [
        ...carriers.map((each) => each.enter),
        ...beforeRepeats(statement.body),
        ...(fallsThrough(statement.body) ? leave() : []),
      ];
      return [...leave(), statement];
    });
  if (
    someStatement(
      code.body,
      (statement) => statement.kind === "assign" && !!statement.target && isWide(statement.target),
    )
  )
    code.body = visit(code.body);
}
