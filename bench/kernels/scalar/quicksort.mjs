// Stresses Float64 loads, comparisons and swaps in a hand-written recursive sort.

const lcg = (s) => (Math.imul(1664525, s) + 1013904223) >>> 0;

function quicksort(v, lo, hi) {
  while (lo < hi) {
    const pivot = v[(lo + hi) >> 1];
    let i = lo,
      j = hi;
    while (i <= j) {
      while (v[i] < pivot) i++;
      while (v[j] > pivot) j--;
      if (i <= j) {
        const t = v[i];
        v[i++] = v[j];
        v[j--] = t;
      }
    }
    quicksort(v, lo, j);
    lo = i;
  }
}

function work(n) {
  const v = new Float64Array(n);
  let seed = 1;
  for (let i = 0; i < n; i++) {
    seed = lcg(seed);
    v[i] = seed / 4294967296;
  }
  quicksort(v, 0, n - 1);
  let total = 0;
  for (let i = 0; i < n; i++) total += v[i] * ((i + 1) % 1000);
  return Math.round(total * 1e4);
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 800000;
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
