/** SHA-256 (FIPS 180-4) of a short byte string, by which a seed becomes a state. `SHA` would add 15 kB to a bundle. */

const turned = (word: number, count: number): number => (word >>> count) | (word << -count);

/** The first 32 bits of the fractions of the roots of the first primes. */
function rootFractions(count: number, root: (value: number) => number): Int32Array {
  const primes: number[] = [];
  for (let candidate = 2; primes.length < count; candidate++)
    if (primes.every((prime) => candidate % prime)) primes.push(candidate);
  return Int32Array.from(primes, (prime) => root(prime) * 2 ** 32);
}

let roundConstants: Int32Array | undefined;
let firstState: Int32Array | undefined;

export function sha256(bytes: string): string {
  const rounds = (roundConstants ??= rootFractions(64, Math.cbrt));
  const state = (firstState ??= rootFractions(8, Math.sqrt)).slice();
  const message = new Int32Array(16 * Math.ceil((bytes.length + 9) / 64));
  for (let at = 0; at <= bytes.length; at++)
    message[at >> 2] |= (at < bytes.length ? bytes.charCodeAt(at) : 0x80) << (24 - 8 * (at & 3));
  message[message.length - 1] = 8 * bytes.length;

  for (let start = 0; start < message.length; start += 16) {
    const schedule = [...message.subarray(start, start + 16)];
    let [a, b, c, d, e, f, g, h] = state;
    for (let round = 0; round < 64; round++) {
      const [far, near] = [schedule[round + 1], schedule[round + 14]];
      const farMixed = turned(far, 7) ^ turned(far, 18) ^ (far >>> 3);
      const nearMixed = turned(near, 17) ^ turned(near, 19) ^ (near >>> 10);
      schedule.push((schedule[round] + farMixed + schedule[round + 9] + nearMixed) | 0);
      const choice = (turned(e, 6) ^ turned(e, 11) ^ turned(e, 25)) + ((e & f) ^ (~e & g));
      const majority = (turned(a, 2) ^ turned(a, 13) ^ turned(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      const carried = h + choice + rounds[round] + schedule[round];
      [a, b, c, d, e, f, g, h] = [(carried + majority) | 0, a, b, c, (d + carried) | 0, e, f, g];
    }
    [a, b, c, d, e, f, g, h].forEach((word, index) => (state[index] += word));
  }
  return String.fromCharCode(...Array.from({ length: 32 }, (_, at) => (state[at >> 2] >>> (24 - 8 * (at & 3))) & 255));
}
