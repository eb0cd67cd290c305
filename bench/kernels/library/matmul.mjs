// Stresses the dense Float64 matrix product (column-major, packed panels, 4x2 register blocks).

const lcg = (s) => (Math.imul(1664525, s) + 1013904223) >>> 0;

// Small whole numbers keep every product exact, whatever the order of summation.
function testMatrix(n, seed) {
  const a = new Float64Array(n * n);
  for (let i = 0; i < a.length; i++) {
    seed = lcg(seed);
    a[i] = (seed >>> 29) - 4;
  }
  return a;
}

// Rows i..i+3 of the product; the panel holds the same rows of the left factor, interleaved.
function multiplyPanel(c, panel, b, n, i) {
  for (let j = 0; j < n; j += 2) {
    const left = j * n,
      right = j + 1 < n ? left + n : left;
    let s0 = 0,
      s1 = 0,
      s2 = 0,
      s3 = 0,
      t0 = 0,
      t1 = 0,
      t2 = 0,
      t3 = 0;
    for (let k = 0; k < n; k++) {
      const p = k << 2,
        x = b[(left + k) | 0],
        y = b[(right + k) | 0];
      const a0 = panel[p],
        a1 = panel[p | 1],
        a2 = panel[p | 2],
        a3 = panel[p | 3];
      s0 += a0 * x;
      s1 += a1 * x;
      s2 += a2 * x;
      s3 += a3 * x;
      t0 += a0 * y;
      t1 += a1 * y;
      t2 += a2 * y;
      t3 += a3 * y;
    }
    c[left + i] = s0;
    c[right + i] = t0;
    if (i + 1 < n) {
      c[left + i + 1] = s1;
      c[right + i + 1] = t1;
    }
    if (i + 2 < n) {
      c[left + i + 2] = s2;
      c[right + i + 2] = t2;
    }
    if (i + 3 < n) {
      c[left + i + 3] = s3;
      c[right + i + 3] = t3;
    }
  }
}

function multiply(a, b, n) {
  const c = new Float64Array(n * n),
    panel = new Float64Array(4 * n);
  for (let i = 0; i < n; i += 4) {
    const rows = Math.min(4, n - i);
    for (let k = 0; k < n; k++) {
      for (let r = 0; r < rows; r++) panel[4 * k + r] = a[k * n + i + r];
    }
    multiplyPanel(c, panel, b, n, i);
  }
  return c;
}

function work(n) {
  const a = testMatrix(n, 1),
    b = testMatrix(n, 2);
  const c = multiply(a, b, n);
  const d = multiply(c, a, n);
  const e = multiply(d, b, n);
  let checksum = 0;
  for (let i = 0; i < e.length; i++) checksum = (31 * checksum + Math.abs(e[i])) % 1000000007;
  return checksum;
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 400;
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
