// Stresses an in-place stencil plus an element-wise expression written to a reused buffer.

function relax(v, u, n) {
  for (let j = 1; j < n - 1; j++) {
    for (let p = j * n + 1, end = p + n - 2; p < end; p++) {
      v[p] = 0.2 * (u[p] + u[p - 1] + u[p + 1] + u[p - n] + u[p + n]);
    }
  }
}

function fillEnergy(energy, v, u) {
  for (let p = 0; p < energy.length; p++) {
    const x = v[p],
      d = x - u[p];
    energy[p] = d * d + 0.01 * Math.abs(x);
  }
}

function sum(a) {
  let s = 0;
  for (let p = 0; p < a.length; p++) s += a[p];
  return s;
}

function work(n) {
  let u = new Float64Array(n * n);
  for (let j = 1, p = 0; j <= n; j++) {
    for (let i = 1; i <= n; i++) u[p++] = ((i * i + 3 * i * j) % 101) / 101;
  }
  let v = u.slice();
  const energy = new Float64Array(n * n);
  let total = 0;
  for (let step = 0; step < 500; step++) {
    relax(v, u, n);
    fillEnergy(energy, v, u);
    total += sum(energy);
    const t = u;
    u = v;
    v = t;
  }
  return Math.round(total * 1e3);
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 200;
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
