// Stresses products of two values near 1e9+7, which pass 2^53, reduced by the modulus.

const MODULUS = 1000000007;
const INVERSE = 1 / MODULUS;

// The rounded quotient is exact or one too large, so the remainder fits in the low 32 bits.
function mulmod(a, b) {
  const q = (a * INVERSE * b + 0.5) | 0;
  const r = (Math.imul(a, b) - Math.imul(q, MODULUS)) | 0;
  return (r + ((r >> 31) & MODULUS)) | 0;
}

function power(base, exponent) {
  let result = 1;
  while (exponent > 0) {
    if (exponent & 1) result = mulmod(result, base);
    base = mulmod(base, base);
    exponent >>= 1;
  }
  return result;
}

function work(n) {
  let product = 1,
    total = 0;
  for (let k = 1; k <= n; k++) {
    product = mulmod(product, MODULUS - k);
    total = (total + power(product, MODULUS - 2)) % MODULUS;
  }
  return total;
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 400000;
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
