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
  /** Its state when it last ran. */
  readonly words: BigUint64Array;
}

export const randomHalf = (): number => (Math.random() * 2 ** 32) >>> 0;
export const unseededWords = (): BigUint64Array =>
  new BigUint64Array(Uint32Array.from({ length: 10 }, randomHalf).buffer);

/** Tasks share this one until they read or set their state, since until then they cannot tell. */
const sharedStream: Stream = { words: /* @__PURE__ */ new BigUint64Array(5) };

/** That of the top level, and of each call from JavaScript. */
export const mainRandom: TaskRandom = { stream: sharedStream, seed: undefined, split: undefined, outer: [] };

export let currentRandom = mainRandom;

/**
 * The state of the running stream, in a program that draws numbers. It is exchanged as tasks switch, so that a draw has
 * nothing to check: a call in a loop, however rare, makes V8 keep the loop's floats in memory.
 */
let runningWords: BigUint64Array | undefined;

export const makeRunningWords = (): BigUint64Array => (runningWords = unseededWords());

function exchangeWords(next: Stream): void {
  if (!runningWords || next === currentRandom.stream) return;
  currentRandom.stream.words.set(runningWords);
  runningWords.set(next.words);
}

function setStream(stream: Stream): null {
  exchangeWords(stream);
  currentRandom.stream = stream;
  return null;
}

export function useRandom(random: TaskRandom): void {
  exchangeWords(random.stream);
  currentRandom = random;
}

export function requireOwnStream(): void {
  if (currentRandom.stream === sharedStream) setStream({ words: unseededWords() });
}

export function splitRandom(): TaskRandom {
  const { split } = currentRandom;
  return {
    stream: split && runningWords ? { words: split(runningWords) } : sharedStream,
    seed: undefined,
    split,
    outer: [],
  };
}

function enterStream(stream: Stream): null {
  currentRandom.outer.push([currentRandom.stream, currentRandom.seed]);
  return setStream(stream);
}

/** The loop of a `@threads` runs in place, but draws as the task would that Julia makes for it. */
export const enterOwnRandom = (): null => enterStream(splitRandom().stream);

export const enterReseededRandom = (): null => enterStream({ words: (currentRandom.seed ??= unseededWords()).slice() });

export function leaveOwnRandom(): null {
  const [stream, seed] = currentRandom.outer.pop() ?? [currentRandom.stream, undefined];
  currentRandom.seed = seed;
  return setStream(stream);
}
