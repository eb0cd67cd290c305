/**
 * How much inference the dynamic calls of one build have caused, in instances. It counts those that an earlier build
 * had inferred too, so that a bundle does not depend on what was built before it.
 */
import type { Instance } from "../../ir/instance.ts";

/** Beyond about this many, the generic tier takes less time to link than the flow would still need. */
const MOST_BEFORE_SATURATION = 2000;

/** For the guesses at one of the program's methods, or at the library's from one call. */
const MOST_FOR_ONE_GUESSER = 160;

/** For all guesses. Those that work on arrays of numbers go on to twice as many. */
const MOST_FOR_ALL_GUESSES = 1600;

export class Effort {
  private readonly counted = new Set<Instance>();
  private exact = 0;
  private guessed = 0;
  private readonly byGuesser = new Map<object, number>();

  /** Counts an instance and all that its inference looked at, and gives how many of them are new. */
  count(root: Instance): number {
    const before = this.counted.size;
    const open = [root];
    for (let next = open.pop(); next; next = open.pop()) {
      if (this.counted.has(next)) continue;
      this.counted.add(next);
      open.push(...next.consulted);
    }
    return this.counted.size - before;
  }

  /** Says whether the flow may stay exact. */
  countRoute(instance: Instance): boolean {
    return (this.exact += this.count(instance)) <= MOST_BEFORE_SATURATION;
  }

  countGuess(instance: Instance, guesser: object): void {
    const count = this.count(instance);
    this.guessed += count;
    this.byGuesser.set(guesser, (this.byGuesser.get(guesser) ?? 0) + count);
  }

  allowsGuess(guesser: object, isNumerical: boolean): boolean {
    if (this.guessed > MOST_FOR_ALL_GUESSES * (isNumerical ? 2 : 1)) return false;
    return (this.byGuesser.get(guesser) ?? 0) < MOST_FOR_ONE_GUESSER;
  }

  /** For code that is linked only in case it is wanted. */
  stopGuessing(): void {
    this.guessed = Infinity;
  }
}
