// Stresses halving and parity tests on integers that pass 2^32 but stay below 2^53 at the default size.

function score(x) {
  let steps = 0,
    peak = x;
  while (x !== 1) {
    x = (x & 1) === 0 ? x * 0.5 : 3 * x + 1;
    if (x > peak) peak = x;
    steps++;
  }
  return steps + (peak % 1000);
}

function work(n) {
  let total = 0;
  for (let k = 1; k <= n; k++) total += score(1000000000 + k);
  return total;
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 200000;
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
