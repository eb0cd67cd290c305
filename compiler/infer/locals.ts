/**
 * The state of a method's local variables at one point, and how states meet where control flow does.
 *
 * A local lives in one typed variable for each type that it takes, so a type-stable local is one JavaScript variable.
 * Where paths meet with it in different ones, each path moves it to the variable of the joined type.
 */
import { Bool, type Type } from "../../runtime/types/index.ts";
import { type Fact, isLeaf, join, NEVER } from "../ir/lattice.ts";
import { type Atom, type Block, literal, move, sameAtom, UNSET, Variable } from "../ir/typed.ts";
import type { Subject, Test } from "./builder.ts";

export interface Entry {
  readonly fact: Fact;
  /** Where its value is. That may be of a wider type than `fact` says. */
  readonly home: Atom;
  /** A `Bool`: whether it has a value at all. */
  readonly defined: Atom;
  readonly subject: Subject;
  readonly test?: Test;
}

/** By place. A local without a value has no entry. */
export type State = (Entry | undefined)[];

/** A path that arrives where others do, at the end of `block`. */
export interface Edge {
  readonly state: State;
  readonly block: Block;
  /** Whether `block` ends in the jump that takes it there. */
  readonly jumps: boolean;
}

export const DEFINED = literal(true);
const UNDEFINED = literal(false);

export const isCertain = (entry: Entry | undefined): boolean =>
  entry?.defined.kind === "literal" && entry.defined.value === true;

export function* placesIn(bits: bigint): Generator<number> {
  const digits = bits.toString(2);
  for (let index = digits.length - 1; index >= 0; index--) if (digits[index] === "1") yield digits.length - 1 - index;
}

/**
 * What a `Bool` that comes of several paths says about a variable, as in `x isa Expr && x.head === :call`:
 * where it is true, the variable is as on one of the paths on which it can be.
 */
export function testAcross(
  paths: readonly (readonly [Pick<Entry, "fact" | "test"> | undefined, State])[],
): Test | undefined {
  for (const [place, entry] of paths[0][1].entries()) {
    const tested = paths.some(([result]) => result?.test?.subject === entry?.subject);
    if (
      !entry ||
      (isLeaf(entry.home.type) && !tested) ||
      paths.some(([, state]) => state[place]?.subject !== entry.subject)
    )
      continue;
    const [then, otherwise] = (["then", "otherwise"] as const).map((side) =>
      paths.reduce((all, [result, state]) => {
        if (result?.fact.value === (side !== "then")) return all;
        return join(all, result?.test?.subject === entry.subject ? result.test[side] : (state[place] as Entry).fact);
      }, NEVER),
    );
    if (then.type !== otherwise.type || then.value !== otherwise.value)
      return { subject: entry.subject, then, otherwise };
  }
  return undefined;
}

export class Locals {
  private readonly homes: Map<Type, Variable>[] = [];
  private readonly flags: Variable[] = [];

  /** `names` are by place. */
  constructor(readonly names: readonly string[]) {}

  home(place: number, type: Type): Variable {
    const homes = (this.homes[place] ??= new Map());
    let variable = homes.get(type);
    if (!variable) homes.set(type, (variable = new Variable(type, this.names[place])));
    return variable;
  }

  /** An entry that any path can be moved to. */
  common(place: number, fact: Fact, certain: boolean): Entry {
    return {
      fact,
      home: fact.value === undefined ? this.home(place, fact.type) : literal(fact.value),
      defined: certain ? DEFINED : (this.flags[place] ??= new Variable(Bool, `has_${this.names[place]}`)),
      subject: { place },
    };
  }

  /** The moves that take a local from one entry to another. */
  transfer(from: Entry | undefined, to: Entry): Block {
    const moves: Block = [];
    if (to.home.kind === "variable" && from?.home !== to.home) moves.push(move(to.home, from?.home ?? UNSET));
    if (to.defined.kind === "variable" && from?.defined !== to.defined) {
      moves.push(move(to.defined, from?.defined ?? UNDEFINED));
    }
    return moves;
  }

  arrive(edge: Edge, place: number, to: Entry): void {
    edge.block.splice(edge.block.length - Number(edge.jumps), 0, ...this.transfer(edge.state[place], to));
  }

  merge(edges: readonly Edge[], live: bigint): State | undefined {
    if (edges.length < 2) return edges[0]?.state;
    const merged: State = [];
    for (const place of placesIn(live)) {
      const entries = edges.map((edge) => edge.state[place]);
      const [first] = entries;
      if (entries.every((entry) => entry === first)) {
        merged[place] = first;
        continue;
      }
      const fact = entries.reduce((all, entry) => (entry ? join(all, entry.fact) : all), NEVER);
      const alike = (entry: Entry | undefined): boolean =>
        entry !== undefined && entry.subject === first?.subject && sameAtom(entry.defined, first.defined);
      if (first && entries.every(alike)) {
        merged[place] = { ...first, fact };
        continue;
      }
      const common = this.common(place, fact, entries.every(isCertain));
      for (const edge of edges) this.arrive(edge, place, common);
      merged[place] =
        fact.type === Bool ? { ...common, test: testAcross(edges.map(({ state }) => [state[place], state])) } : common;
    }
    return merged;
  }
}
