// Stresses an integrator and a map, filter and sum pipeline, each loop specialised by hand.

const parabola = (a, b, x) => (a * x + b) * x + 1;
const bell = (width, x) => 1 / (1 + width * x * x);

function integrals(c) {
  const steps = 2000,
    h1 = 1 / steps,
    h2 = 2 / steps,
    h3 = 3 / steps;
  let s1 = 0,
    s2 = 0,
    s3 = 0;
  for (let i = 1; i <= steps; i++) s1 += parabola(c, 2, (i - 0.5) * h1);
  for (let i = 1; i <= steps; i++) s2 += bell(c, (i - 0.5) * h2);
  for (let i = 1; i <= steps; i++) {
    const x = (i - 0.5) * h3;
    s3 += parabola(c, 2, x) * bell(c, x);
  }
  return s1 * h1 + s2 * h2 + s3 * h3;
}

function sumOfKept(xs, k, scaled, kept) {
  const n = xs.length;
  for (let i = 0; i < n; i++) scaled[i] = (xs[i] * k + 7) % 1009;
  const limit = 300 + (k % 400);
  let size = 0;
  for (let i = 0; i < n; i++) {
    const x = scaled[i];
    if (x < limit) kept[size++] = x;
  }
  let total = 0;
  for (let i = 0; i < size; i++) total += kept[i] * kept[i] + k;
  return total;
}

function work(n) {
  const xs = Int32Array.from({ length: 2000 }, (_, i) => i + 1);
  const scaled = new Int32Array(xs.length),
    kept = new Int32Array(xs.length);
  let area = 0,
    total = 0;
  for (let k = 1; k <= n; k++) {
    area += integrals(k / n);
    total += sumOfKept(xs, k, scaled, kept);
  }
  return Math.round(area * 1e4) + total;
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 8000;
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
