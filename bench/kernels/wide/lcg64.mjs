// Stresses 64-bit multiplication and addition that wrap at every step.

// Values kept in a BigInt64Array stay in machine words.
function work(n) {
  const state = BigInt64Array.of(BigInt(n)),
    total = new BigInt64Array(1);
  for (let i = 0; i < n; i++) {
    const s = BigInt.asIntN(64, state[0] * 6364136223846793005n + 1442695040888963407n);
    state[0] = s;
    total[0] += (s >> 48n) & 0xffffn;
  }
  return Number(total[0]);
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 60000000;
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
