/**
 * Each task has a default random generator of its own, split from that of the task that made it. This is all that the
 * scheduler knows of that, so that tasks and random numbers can each be in a bundle without the other.
 */
export interface TaskRandom {
  /** Made at the first draw, unless it was split from one that existed. */
  state: Uint32Array | undefined;
  split: ((parent: Uint32Array) => Uint32Array) | undefined;
  /** The states that it goes back to after the `@threads` loops that it is within. */
  readonly outer: (Uint32Array | undefined)[];
}

/** That of the top level, and of each call from JavaScript. */
export const mainRandom: TaskRandom = { state: undefined, split: undefined, outer: [] };

export let currentRandom = mainRandom;

export function useRandom(random: TaskRandom): void {
  currentRandom = random;
}

export function splitRandom(): TaskRandom {
  const { state, split } = currentRandom;
  return { state: state && split?.(state), split, outer: [] };
}

/** The loop of a `@threads` runs in place, but draws as the task would that Julia makes for it. */
export function enterOwnRandom(): null {
  currentRandom.outer.push(currentRandom.state);
  currentRandom.state = splitRandom().state;
  return null;
}

export function leaveOwnRandom(): null {
  currentRandom.state = currentRandom.outer.pop();
  return null;
}
