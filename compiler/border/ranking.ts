/** Weeds out the types that a parameter cannot use, and ranks the combinations of those that are left. */
import * as T from "../../runtime/types/index.ts";
import { Any, type Type } from "../../runtime/types/index.ts";
import type { Engine } from "../infer/engine.ts";
import type { Instance } from "../ir/instance.ts";
import { isLeaf } from "../ir/lattice.ts";
import { Candidates } from "./candidates.ts";
import { BorderLibrary, type Ranked } from "./library.ts";
import { isOwnType } from "./signatures.ts";
import { doubtsAbout, isFruitless, refuses } from "./verdicts.ts";

/** Added to the rank of a type that fails somewhere, so that it is taken last. */
export const DOUBTED = 6;
/** Up to this rank a type is kept though it is doubted, and up to this it is tried whatever the work. */
const LIKELIEST_RANK = 1.5;
const USUAL_RANK = 2;
const MOST_COMBINATIONS = 300;
/** How many bodies inference may walk for one choice. */
export const MOST_WALKS = 1200;

export class Weeder {
  constructor(
    private readonly engine: Engine,
    private readonly library: BorderLibrary,
    private readonly candidates: Candidates,
  ) {}

  /** The candidates that make sense in one place, where `attempt` infers the call with one of them there. */
  weed(declared: Type, attempt: (via: Type) => Instance): Ranked[] {
    const all = this.candidates.for(declared);
    if (isLeaf(declared)) return all;
    const lastWalk = this.engine.walks + MOST_WALKS;
    let isServed = false;
    const judge = (ranked: Ranked[]) =>
      ranked
        .toSorted((a, b) => a.rank - b.rank)
        .flatMap((each) => {
          // Objects rank last, and yet are the only hope of a method that reads fields.
          const isHope = !isServed && this.library.isRecord(each.via);
          if (each.rank > USUAL_RANK && this.engine.walks > lastWalk && !isHope) return [];
          if (refuses(attempt(each.via))) return [];
          const doubts = doubtsAbout(attempt(each.via));
          isServed ||= !doubts && isLeaf(each.via) && !this.library.is(each.via, "Shallow");
          return { ...each, doubts };
        });
    const judged = judge(all);
    // A method that fails on some kinds of value had better be refused them here, where the message says what it takes.
    const usual = judged.filter(({ via }) => via !== Any || judged.some((other) => other.via === T.StringType));
    const exact = usual.filter(({ via }) => isLeaf(via));
    const fewest = Math.min(...exact.map(({ doubts }) => doubts));
    const spares = judge(this.candidates.spares(declared)).filter(({ via, doubts }) => {
      const { name } = via as T.DataType;
      const alternatives =
        name === T.ArrayName ? exact.filter((each) => (each.via as T.DataType).parameters[0] === T.Float64) : exact;
      return doubts <= fewest && !alternatives.some((other) => other.doubts <= doubts);
    });
    const least = Math.min(fewest, ...spares.map(({ doubts }) => doubts));
    // A branch that such a value never takes may be to blame, so the likeliest stay, to be taken last.
    const kept = [...usual, ...spares].flatMap(({ via, rank, doubts }) => {
      if (doubts > least && this.library.isRecord(via)) return [];
      if (doubts <= least || !isLeaf(this.library.resultOf(via)) || this.library.is(via, "Shallow"))
        return { via, rank };
      return rank <= LIKELIEST_RANK && !isOwnType(this.engine.program, via) && !isFruitless(attempt(via))
        ? { via, rank: rank + DOUBTED }
        : [];
    });
    return kept.length ? kept : all.slice(0, 1);
  }
}

/** The likeliest ways to take one of each. A type that recurs counts once, since arguments tend to be alike. */
export function likeliest(choices: readonly Ranked[][]): Type[][] {
  const takesFloats = choices.map((choice) => choice.some(({ via, rank }) => via === T.Float64 && rank < DOUBTED));
  const rankOf = (taken: Ranked[]): number => {
    const hasArray = taken.some(({ via }) => via instanceof T.DataType && via.name === T.ArrayName);
    return taken.reduce((sum, { via, rank }, index) => {
      // A whole number can be read as a float, which saves compiling array code twice.
      const needless = hasArray && via === T.Int64 && takesFloats[index];
      return sum + (needless ? 2 : 0) + rank * (taken.findIndex((other) => other.via === via) < index ? 0.1 : 1);
    }, 0);
  };
  let ways: Ranked[][] = [[]];
  for (const choice of choices) {
    const longer = ways.flatMap((way) => choice.map((next) => ({ way: [...way, next], rank: rankOf([...way, next]) })));
    ways = longer
      .sort((a, b) => a.rank - b.rank)
      .slice(0, MOST_COMBINATIONS)
      .map(({ way }) => way);
  }
  return ways.map((way) => way.map(({ via }) => via));
}
