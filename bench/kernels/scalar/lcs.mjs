// Stresses two-dimensional indexing of an integer table in a dynamic program.

const lcg = (s) => (Math.imul(1664525, s) + 1013904223) >>> 0;

function sequence(n, seed) {
  const v = new Int32Array(n);
  for (let i = 0; i < n; i++) {
    seed = lcg(seed);
    v[i] = seed >>> 30;
  }
  return v;
}

function lcs(table, a, b) {
  const m = a.length,
    rows = m + 1;
  for (let j = 0; j < b.length; j++) {
    const bj = b[j],
      prev = j * rows + 1,
      cur = prev + rows;
    let diagonal = 0,
      above = 0;
    for (let i = 0; i < m; i++) {
      const left = table[prev + i];
      // Neighbouring cells differ by at most one, so the maximum needs no branch.
      above = a[i] === bj ? diagonal + 1 : above + ((above - left) >>> 31);
      table[cur + i] = above;
      diagonal = left;
    }
  }
  return table[table.length - 1];
}

function work(n) {
  const table = new Int32Array((n + 1) * (n + 1));
  let checksum = 0;
  for (let k = 1; k <= 25; k++) {
    const len = lcs(table, sequence(n, k), sequence(n, 1000 + k));
    checksum = (31 * checksum + len) % 1000000007;
  }
  return checksum;
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 1400;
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
