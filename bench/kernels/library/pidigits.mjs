// Stresses BigInt multiplication, addition and division in a streaming spigot for π.

function work(n) {
  // The digits not yet produced are those of (q * x + r) / t, for some x between 3 and 4.
  let q = 1n,
    r = 0n,
    t = 1n;
  let k = 0,
    produced = 0,
    checksum = 0;
  while (produced < n) {
    k++;
    const odd = BigInt(2 * k + 1);
    r = (2n * q + r) * odd;
    q *= BigInt(k);
    t *= odd;
    if (q > r) continue;
    const low = 3n * q + r;
    const digit = low / t;
    if (digit === (low + q) / t) {
      q *= 10n;
      r = 10n * (r - digit * t);
      checksum = (10 * checksum + Number(digit)) % 1000000007;
      produced++;
    }
  }
  return checksum;
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 1500;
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
