/**
 * Each task has a default random generator of its own, split from that of the task that made it. This is all that the
 * scheduler knows of that, so that tasks and random numbers can each be in a bundle without the other.
 */
export interface TaskRandom {
  stream: Stream;
  /** The state that `seed!` last gave it, from which each test set starts. */
  seed: BigUint64Array | undefined;
  split: ((parent: BigUint64Array) => BigUint64Array) | undefined;
  /** What it goes back to after the `@threads` loops and the test sets that it is within. */
  readonly outer: [Stream, seed: BigUint64Array | undefined][];
}

export interface Stream {
  /** Made at the first draw, unless it was split from one that existed. */
  words: BigUint64Array | undefined;
}

/** That of the top level, and of each call from JavaScript. */
export const mainRandom: TaskRandom = { stream: { words: undefined }, seed: undefined, split: undefined, outer: [] };

export let currentRandom = mainRandom;

export function useRandom(random: TaskRandom): void {
  currentRandom = random;
}

export function splitRandom(): TaskRandom {
  const { stream, split } = currentRandom;
  return { stream: { words: stream.words && split?.(stream.words) }, seed: undefined, split, outer: [] };
}

export const randomHalf = (): number => (Math.random() * 2 ** 32) >>> 0;
export const unseededWords = (): BigUint64Array =>
  new BigUint64Array(Uint32Array.from({ length: 10 }, randomHalf).buffer);

function enterStream(stream: Stream): null {
  currentRandom.outer.push([currentRandom.stream, currentRandom.seed]);
  currentRandom.stream = stream;
  return null;
}

/** The loop of a `@threads` runs in place, but draws as the task would that Julia makes for it. */
export const enterOwnRandom = (): null => enterStream(splitRandom().stream);

export const enterReseededRandom = (): null => enterStream({ words: (currentRandom.seed ??= unseededWords()).slice() });

export function leaveOwnRandom(): null {
  [currentRandom.stream, currentRandom.seed] = currentRandom.outer.pop() ?? [currentRandom.stream, undefined];
  return null;
}
