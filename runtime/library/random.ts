/** The generator behind `rand`: Blackman and Vigna's xoshiro128**. */
import { requireRunTime } from "../io.ts";
import { hashWord } from "./hashing.ts";

let state: Int32Array | undefined;

const rotate = (word: number, count: number): number => (word << count) | (word >>> (32 - count));

function stateFrom(low: number, high: number): Int32Array {
  requireRunTime("rand");
  return Int32Array.from([1, 2, 3, 4], (index) => hashWord(high, hashWord(low, index)));
}

export function seedRandom(low: number, high: number): null {
  state = stateFrom(low, high);
  return null;
}

const currentState = (): Int32Array => (state ??= stateFrom(Math.random() * 2 ** 32, Math.random() * 2 ** 32));

export const randomStateWord = (index: number): number => currentState()[index - 1] >>> 0;

export function setRandomState(...words: number[]): null {
  currentState().set(words);
  return null;
}

export function randomWord(): number {
  const words = currentState();
  const result = Math.imul(rotate(Math.imul(words[1], 5), 7), 9);
  const shifted = words[1] << 9;
  words[2] ^= words[0];
  words[3] ^= words[1];
  words[1] ^= words[2];
  words[0] ^= words[3];
  words[2] ^= shifted;
  words[3] = rotate(words[3], 11);
  return result >>> 0;
}

export const randomFloat = (): number => ((randomWord() >>> 5) * 2 ** 26 + (randomWord() >>> 6)) / 2 ** 53;

/** `count` is at most 2^32. Words past its last whole multiple would favour small results. */
export function randomBelow(count: number): number {
  const limit = 2 ** 32 - (2 ** 32 % count);
  for (;;) {
    const word = randomWord();
    if (word < limit) return word % count;
  }
}
