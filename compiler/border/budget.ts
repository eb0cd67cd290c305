/** Takes signatures for a method, likeliest first, while their code stays small. */
import * as T from "../../runtime/types/index.ts";
import { Any, type Type } from "../../runtime/types/index.ts";
import type { Engine } from "../infer/engine.ts";
import type { Instance } from "../ir/instance.ts";
import { isLeaf, isPlain, typesKey } from "../ir/lattice.ts";
import { BorderLibrary } from "./library.ts";
import { MOST_WALKS } from "./ranking.ts";
import { isOwnType, type Probe } from "./signatures.ts";
import { addedBy, doubtsAbout, isFruitless, refuses } from "./verdicts.ts";

const MOST_SIGNATURES = 40;
/** With this many taken, one that fails somewhere is not, and the work is limited. */
const MOST_DOUBTFUL = 4;
/** After this many that are too large, the rest would be too. */
const MOST_OVERFLOWS = 6;
/** How many that lead to dynamic calls are linked on trial. */
export const MOST_TRIALS = 5;
const MOST_RECORDS = 6;
/** The others may add this much, and a multiple of the size of the first. */
const BASE_SIZE = 2500;
const GROWTH = 3;

function asIntegers(type: Type): Type {
  const { name, parameters } = type as T.DataType;
  if (name === T.ArrayName) return T.dataType(name, [asIntegers(parameters[0] as Type), parameters[1]]);
  return type === T.Float64 ? T.Int64 : type;
}

/** Numbers are floats, unless the method can only use integers there, as for indices. */
function withIntegers(way: Type[], declared: readonly Type[], probe: Probe): Type[] {
  const doubtsOf = (via: Type[]): number => (refuses(probe(via)) ? Infinity : doubtsAbout(probe(via)));
  return way.reduce((best: Type[], type, index) => {
    if (asIntegers(type) === type || !doubtsOf(best)) return best;
    const other = best.with(index, asIntegers(type));
    return T.isSubtype(other[index], declared[index]) && doubtsOf(other) < doubtsOf(best) ? other : best;
  }, way);
}

const hasFloats = (via: readonly Type[]): boolean => via.includes(T.dataType(T.ArrayName, [T.Float64, 1]));

export class Budget {
  /** The instances that the signatures taken so far call. */
  private readonly paid = new Set<Instance>();

  constructor(
    private readonly engine: Engine,
    private readonly library: BorderLibrary,
  ) {}

  /** As many of `ways` as make sense and are worth their size. */
  take(
    ways: readonly Type[][],
    declared: readonly Type[],
    probe: Probe,
    staysSmall: (via: readonly Type[], isNeeded?: boolean) => boolean,
  ): Type[][] {
    const taken: Type[][] = [];
    let [budget, overflows, trials, fewestDoubts] = [Infinity, 0, 0, Infinity];
    let isSuited = false;
    const lastWalk = this.engine.walks + MOST_WALKS;
    for (const way of ways) {
      if (taken.length >= MOST_SIGNATURES || overflows >= MOST_OVERFLOWS) break;
      if (taken.length >= MOST_DOUBTFUL && this.engine.walks > lastWalk) break;
      const via = way.every(isLeaf) ? withIntegers(way, declared, probe) : way;
      if (taken.some((other) => typesKey(other) === typesKey(via))) continue;
      const types = via.map((type) => this.library.resultOf(type));
      const dynamic = types.some((type, index) =>
        type !== declared[index] || type === Any ? !isPlain(type) && !isOwnType(this.engine.program, type) : false,
      );
      const covered = taken.some((other) => other.every((type, index) => type === via[index] || type === Any));
      if (dynamic && (covered || trials >= MOST_TRIALS)) continue;
      const instance = probe(via);
      if (refuses(instance) || (isFruitless(instance) && taken.length >= MOST_DOUBTFUL)) continue;
      const doubts = types.every(isLeaf) ? doubtsAbout(instance) : 0;
      if (types.every(isLeaf)) fewestDoubts = Math.min(fewestDoubts, doubts);
      isSuited ||= !dynamic && !doubts && types.every(isLeaf);
      if (doubts > fewestDoubts && taken.length >= MOST_DOUBTFUL) continue;
      const { instances, size } = addedBy(instance, this.paid);
      // A number also passes for a collection of one, so a method for vectors may have been given a tiny budget.
      const isFirst = !taken.length || (doubts <= fewestDoubts && hasFloats(via) && !taken.some(hasFloats));
      const overflowing = size > budget && !isFirst;
      if (overflowing) overflows++;
      if (dynamic) trials++;
      if (overflowing || (dynamic && !staysSmall(via))) continue;
      budget = !taken.length ? BASE_SIZE + GROWTH * size : size > budget ? budget : budget - size;
      for (const each of instances) this.paid.add(each);
      taken.push(via);
    }
    if (!isSuited) taken.push(...this.records(ways, taken, probe, staysSmall));
    // A call that can only fail had better do so with Julia's own message.
    return taken.length ? taken : ways.slice(0, 1);
  }

  /** A method that no concrete type suits most likely reads fields, and is then worth more code for plain objects. */
  private records(
    ways: readonly Type[][],
    taken: readonly Type[][],
    probe: Probe,
    staysSmall: (via: readonly Type[], isNeeded: boolean) => boolean,
  ): Type[][] {
    const { library } = this;
    const suits = (via: Type[]): boolean =>
      via.some((type) => library.isRecord(type)) &&
      via.every((type) => library.isRecord(type) || isPlain(library.resultOf(type)) || library.is(type, "Callback")) &&
      !taken.some((other) => typesKey(other) === typesKey(via));
    return ways
      .filter(suits)
      .slice(0, MOST_RECORDS)
      .filter((via) => !refuses(probe(via)) && staysSmall(via, true));
  }
}
