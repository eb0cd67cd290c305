/**
 * The steps of the random generators. Both work on 64-bit words, each kept as two halves, the lower first, since
 * JavaScript is quick only on 32 bits.
 */
import { requireRunTime } from "../io.ts";
import type { JuliaArray } from "../values.ts";

export function unseededHalf(): number {
  requireRunTime("rand");
  return (Math.random() * 2 ** 32) >>> 0;
}

let defaultState: Uint32Array | undefined;
const stateOfDefault = (): Uint32Array => (defaultState ??= Uint32Array.from({ length: 10 }, unseededHalf));

export const defaultStateHalf = (index: number): number => stateOfDefault()[index - 1];

export function setDefaultStateHalf(index: number, half: number): null {
  stateOfDefault()[index - 1] = half;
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
