// Stresses complex arithmetic in a tight loop.

function escapeTime(cr, ci, limit) {
  let re = 0,
    im = 0,
    re2 = 0,
    im2 = 0;
  for (let k = 1; k <= limit; k++) {
    im = 2 * re * im + ci;
    re = re2 - im2 + cr;
    re2 = re * re;
    im2 = im * im;
    if (re2 + im2 > 4) return k;
  }
  return limit;
}

function work(n) {
  let total = 0;
  for (let row = 1; row <= n; row++) {
    for (let col = 1; col <= n; col++) {
      total += escapeTime((2.5 * col) / n - 2, (2.5 * row) / n - 1.25, 200);
    }
  }
  return total;
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 800;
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
