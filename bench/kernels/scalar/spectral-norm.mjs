// Stresses nested loops that mix integer index arithmetic with floating-point division.

const entry = (i, j) => 1 / ((Math.imul(i + j, i + j + 1) >> 1) + i + 1);

function times(out, v) {
  const n = v.length;
  for (let i = 0; i < n; i++) {
    let s = 0;
    for (let j = 0; j < n; j++) s += entry(i, j) * v[j];
    out[i] = s;
  }
}

function timesTransposed(out, v) {
  const n = v.length;
  for (let i = 0; i < n; i++) {
    let s = 0;
    for (let j = 0; j < n; j++) s += entry(j, i) * v[j];
    out[i] = s;
  }
}

function work(n) {
  const u = new Float64Array(n).fill(1),
    v = new Float64Array(n),
    tmp = new Float64Array(n);
  for (let pass = 0; pass < 10; pass++) {
    times(tmp, u);
    timesTransposed(v, tmp);
    times(tmp, v);
    timesTransposed(u, tmp);
  }
  let uv = 0,
    vv = 0;
  for (let i = 0; i < n; i++) {
    uv += u[i] * v[i];
    vv += v[i] * v[i];
  }
  // The ratio converges early; vv keeps growing, so it ties the checksum to every pass.
  return Math.round(Math.sqrt(uv / vv) * 1e9) + Math.round(vv);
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
