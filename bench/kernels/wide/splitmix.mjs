// Stresses 64-bit multiplication, shifts and xor in a mixing generator.

// Typed-array state and asUintN around every sum and product keep the values in machine words.
function next(state) {
  let z = BigInt.asUintN(64, state[0] + 0x9e3779b97f4a7c15n);
  state[0] = z;
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return BigInt.asUintN(64, z ^ (z >> 31n));
}

function work(n) {
  const state = BigUint64Array.of(BigInt(n)),
    acc = new BigUint64Array(1);
  for (let i = 0; i < n; i++) {
    const z = next(state);
    acc[0] = BigInt.asUintN(64, BigInt.asUintN(64, 31n * acc[0]) + z);
  }
  return Number((acc[0] ^ (acc[0] >> 32n)) & 0xffffffffn);
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 40000000;
  let checksum = 0;
  let best = Infinity;
  for (let trial = 1; trial <= 5; trial++) {
    const start = performance.now();
    const result = work(n);
    best = Math.min(best, performance.now() - start);
    if (trial > 1 && result !== checksum) throw new Error("checksum changed between trials");
    checksum = result;
  }
  console.log(String(checksum));
  console.log(String(best));
}

main();
