/**
 * The steps of the random generators. Both work on 64-bit words, each kept as two halves, the lower first, since
 * JavaScript is quick only on 32 bits.
 */
import { requireRunTime } from "../io.ts";
import { currentRandom } from "../task-random.ts";
import type { JuliaArray } from "../values.ts";

export function unseededHalf(): number {
  requireRunTime("rand");
  return (Math.random() * 2 ** 32) >>> 0;
}

const stateOfDefault = (): Uint32Array => (currentRandom.state ??= Uint32Array.from({ length: 10 }, unseededHalf));

/** For each word of a new task's state, what it is set apart by and what it is multiplied by. */
const SPLIT_CONSTANTS = [
  [0x214c146c88e47cb7n, 0xaef17502108ef2d9n],
  [0xa66d8cc21285aafan, 0xf34026eeb86766afn],
  [0x68c7ef2d7b1a54d4n, 0x38fd70ad58dd9fbbn],
  [0xb053a7d7aa238c61n, 0x6677f9b93ab0c04dn],
];

/** Only the fifth word of the parent moves on, so its own stream is as it would be with no tasks. */
function splitState(parent: Uint32Array): Uint32Array {
  const words = new BigUint64Array(parent.buffer);
  const weight = words[4];
  words[4] = weight * 0xd1342543de82ef95n + 1n;
  const child = words.slice();
  SPLIT_CONSTANTS.forEach(([mask, factor], index) => {
    child[index] += (weight ^ mask) * (2n * child[index] + 1n);
    child[index] ^= child[index] >> ((child[index] >> 59n) + 5n);
    child[index] *= factor;
    child[index] ^= child[index] >> 43n;
  });
  return new Uint32Array(child.buffer);
}

export const defaultStateHalf = (index: number): number => stateOfDefault()[index - 1];

export function setDefaultStateHalf(index: number, half: number): null {
  stateOfDefault()[index - 1] = half;
  // The tasks of a generator that was never seeded can as well start afresh.
  currentRandom.split = splitState;
  return null;
}

let lowerHalf = 0;

/** Of the word that the last step gave. */
export const lastLowerHalf = (): number => lowerHalf;

const carryOf = (a: number, b: number, sum: number): number => ((a & b) | ((a | b) & ~sum)) >>> 31;

/**
 * Blackman and Vigna's xoshiro256++, on the words `a` to `d` from `at` on. It gives the upper half of `rotl(a + d, 23) + a`,
 * and sets `a, b, c, d = a ^ b ^ d, a ^ b ^ c, a ^ c ^ b << 17, rotl(b ^ d, 45)`.
 */
function xoshiro(state: Uint32Array, at: number): number {
  const aLow = state[at] | 0;
  const aHigh = state[at + 1] | 0;
  const bLow = state[at + 2] | 0;
  const bHigh = state[at + 3] | 0;
  const acLow = aLow ^ state[at + 4];
  const acHigh = aHigh ^ state[at + 5];
  const dLow = state[at + 6] | 0;
  const dHigh = state[at + 7] | 0;
  const bdLow = bLow ^ dLow;
  const bdHigh = bHigh ^ dHigh;
  state[at] = aLow ^ bdLow;
  state[at + 1] = aHigh ^ bdHigh;
  state[at + 2] = acLow ^ bLow;
  state[at + 3] = acHigh ^ bHigh;
  state[at + 4] = acLow ^ (bLow << 17);
  state[at + 5] = acHigh ^ ((bHigh << 17) | (bLow >>> 15));
  state[at + 6] = (bdHigh << 13) | (bdLow >>> 19);
  state[at + 7] = (bdLow << 13) | (bdHigh >>> 19);
  const sumLow = (aLow + dLow) | 0;
  const sumHigh = (aHigh + dHigh + carryOf(aLow, dLow, sumLow)) | 0;
  const turnedLow = (sumLow << 23) | (sumHigh >>> 9);
  lowerHalf = (turnedLow + aLow) | 0;
  return (((sumHigh << 23) | (sumLow >>> 9)) + aHigh + carryOf(turnedLow, aLow, lowerHalf)) | 0;
}

export const stepDefault = (): number => xoshiro(stateOfDefault(), 0);

/** Steps the state that follows the first `before` halves. */
export const stepXoshiro = ({ data, offset }: JuliaArray, before: number): number =>
  xoshiro(data as Uint32Array, offset + 1 + before);

/** Where dSFMT 19937 picks up a block, and where its last one stands, which is mixed into each step. */
const PICK_UP = 4 * 117;
const LAST_BLOCK = 4 * 191;

/** Renews a word of the state, and the word of the last block that goes with it, from the other word of that block. */
function twistWord(
  state: Uint32Array,
  at: number,
  far: number,
  last: number,
  otherLow: number,
  otherHigh: number,
  maskLow: number,
  maskHigh: number,
): void {
  const low = (state[at] << 19) ^ otherHigh ^ state[far];
  const high = ((state[at + 1] << 19) | (state[at] >>> 13)) ^ otherLow ^ state[far + 1];
  state[at] ^= ((low >>> 12) | (high << 20)) ^ (low & maskLow);
  state[at + 1] ^= (high >>> 12) ^ (high & maskHigh);
  state[last] = low;
  state[last + 1] = high;
}

/** Saito and Matsumoto's dSFMT: renews the block of 128 bits that follows the first `before` halves. */
export function twistBlock({ data, offset }: JuliaArray, before: number): null {
  const state = data as Uint32Array;
  const at = offset + 1 + before;
  const far = offset + 1 + ((before + PICK_UP) % LAST_BLOCK);
  const last = offset + 1 + LAST_BLOCK;
  const firstLow = state[last] | 0;
  const firstHigh = state[last + 1] | 0;
  twistWord(state, at, far, last, state[last + 2] | 0, state[last + 3] | 0, 0xfffffb3f | 0, 0x000ffaff);
  twistWord(state, at + 2, far + 2, last + 2, firstLow, firstHigh, 0xfc90fffd | 0, 0x000ffdff);
  return null;
}
