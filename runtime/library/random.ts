/** The steps of the random generators. */
import { requireRunTime } from "../io.ts";
import { currentRandom, makeRunningWords, randomHalf, requireOwnStream } from "../task-random.ts";
import type { JuliaArray } from "../values.ts";

export function unseededHalf(): number {
  requireRunTime("rand");
  return randomHalf();
}

const defaultWords = /* @__PURE__ */ makeRunningWords();

function stateOfDefault(): BigUint64Array {
  requireRunTime("rand");
  requireOwnStream();
  return defaultWords;
}

/** For each word of a new task's state, what it is set apart by and what it is multiplied by. */
const SPLIT_CONSTANTS = [
  [0x214c146c88e47cb7n, 0xaef17502108ef2d9n],
  [0xa66d8cc21285aafan, 0xf34026eeb86766afn],
  [0x68c7ef2d7b1a54d4n, 0x38fd70ad58dd9fbbn],
  [0xb053a7d7aa238c61n, 0x6677f9b93ab0c04dn],
];

/** Only the fifth word of the parent moves on, so its own stream is as it would be with no tasks. */
function splitState(words: BigUint64Array): BigUint64Array {
  const weight = words[4];
  words[4] = weight * 0xd1342543de82ef95n + 1n;
  const child = words.slice();
  SPLIT_CONSTANTS.forEach(([mask, factor], index) => {
    child[index] += (weight ^ mask) * (2n * child[index] + 1n);
    child[index] ^= child[index] >> ((child[index] >> 59n) + 5n);
    child[index] *= factor;
    child[index] ^= child[index] >> 43n;
  });
  return child;
}

export const defaultStateWord = (index: number): bigint => stateOfDefault()[index - 1];

export function setDefaultStateWord(index: number, word: bigint): null {
  stateOfDefault()[index - 1] = word;
  // The tasks of a generator that was never seeded can as well start afresh.
  currentRandom.split = splitState;
  return null;
}

export function keepAsSeed(): null {
  currentRandom.seed = stateOfDefault().slice();
  return null;
}

/** The word that the last step gave, and its two halves, the lower first. */
const drawn = /* @__PURE__ */ new BigUint64Array(1);
const drawnHalves = /* @__PURE__ */ (() => new Uint32Array(drawn.buffer))();

export const drawnHalf = (index: number): number => drawnHalves[index];

/**
 * Blackman and Vigna's xoshiro256++, on the words `a` to `d` from `at` on. It draws `rotl(a + d, 23) + a`, and sets
 * `a, b, c, d = a ^ b ^ d, a ^ b ^ c, a ^ c ^ b << 17, rotl(b ^ d, 45)`. With `asUintN` around every operation V8 keeps
 * the words in registers, and makes no bigint. That takes half the time of pairs of 32-bit halves.
 */
function xoshiro(state: BigUint64Array, at: number): null {
  const a = state[at];
  const b = state[at + 1];
  const d = state[at + 3];
  const ac = BigInt.asUintN(64, a ^ state[at + 2]);
  const bd = BigInt.asUintN(64, b ^ d);
  const sum = BigInt.asUintN(64, a + d);
  state[at] = BigInt.asUintN(64, a ^ bd);
  state[at + 1] = BigInt.asUintN(64, b ^ ac);
  state[at + 2] = BigInt.asUintN(64, ac ^ BigInt.asUintN(64, b << 17n));
  state[at + 3] = BigInt.asUintN(64, BigInt.asUintN(64, bd << 45n) | BigInt.asUintN(64, bd >> 19n));
  drawn[0] = BigInt.asUintN(
    64,
    BigInt.asUintN(64, BigInt.asUintN(64, sum << 23n) | BigInt.asUintN(64, sum >> 41n)) + a,
  );
  return null;
}

export function stepDefault(): null {
  requireRunTime("rand");
  return xoshiro(defaultWords, 0);
}

/** Steps the state that follows the first `before` words. */
export const stepXoshiro = ({ data, offset }: JuliaArray, before: number): null =>
  xoshiro(data as BigUint64Array, offset + 1 + before);

/** Where dSFMT 19937, which keeps each word as two halves, picks up a block, and where its last one stands, which is mixed into each step. */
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
