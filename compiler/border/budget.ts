/** Takes signatures for a method, likeliest first, while their code stays small. */
import * as T from "../../runtime/types/index.ts";
import { Any, type Type } from "../../runtime/types/index.ts";
import type { Engine } from "../infer/engine.ts";
import type { Instance } from "../infer/instance.ts";
import { isLeaf } from "../infer/lattice.ts";
import { keyOf } from "../link/combinations.ts";
import { isPlain } from "../link/flow-graph.ts";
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
/** The others may add this much, and a multiple of the size of the first. */
const BASE_SIZE = 2500;
const GROWTH = 3;

/** Numbers are floats, unless the method can only use integers there, as for indices. */
function withIntegers(way: Type[], declared: readonly Type[], probe: Probe): Type[] {
  const doubtsOf = (via: Type[]): number => (refuses(probe(via)) ? Infinity : doubtsAbout(probe(via)));
  return way.reduce((best: Type[], type, index) => {
    const { name, parameters } = type as T.DataType;
    const floats = type === T.Float64 || (name === T.ArrayName && parameters[0] === T.Float64);
    if (!floats || !doubtsOf(best)) return best;
    const other = best.with(index, type === T.Float64 ? T.Int64 : T.dataType(name, [T.Int64, parameters[1]]));
    return T.isSubtype(other[index], declared[index]) && doubtsOf(other) < doubtsOf(best) ? other : best;
  }, way);
}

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
    staysSmall: (via: readonly Type[]) => boolean,
  ): Type[][] {
    const taken: Type[][] = [];
    let [budget, overflows, trials, fewestDoubts] = [Infinity, 0, 0, Infinity];
    const lastWalk = this.engine.walks + MOST_WALKS;
    for (const way of ways) {
      if (taken.length >= MOST_SIGNATURES || overflows >= MOST_OVERFLOWS) break;
      if (taken.length >= MOST_DOUBTFUL && this.engine.walks > lastWalk) break;
      const via = way.every(isLeaf) ? withIntegers(way, declared, probe) : way;
      if (taken.some((other) => keyOf(other) === keyOf(via))) continue;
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
      if (doubts > fewestDoubts && taken.length >= MOST_DOUBTFUL) continue;
      const { instances, size } = addedBy(instance, this.paid);
      if (size > budget) overflows++;
      if (dynamic) trials++;
      if (size > budget || (dynamic && !staysSmall(via))) continue;
      budget = taken.length ? budget - size : BASE_SIZE + GROWTH * size;
      for (const each of instances) this.paid.add(each);
      taken.push(via);
    }
    // A call that can only fail had better do so with Julia's own message.
    return taken.length ? taken : ways.slice(0, 1);
  }
}
