// Stresses 3-element vector arithmetic, with the temporaries kept in plain numbers.

function work(n) {
  let px = 1,
    py = 0,
    pz = 0.2,
    vx = 0,
    vy = 0.9,
    vz = 0.1;
  const fx = 0.02,
    fy = -0.01,
    fz = 0.3;
  const dt = 1e-4;
  let path = 0;
  for (let step = 0; step < n; step++) {
    const r = Math.sqrt(px * px + py * py + pz * pz);
    const ax = vy * fz - vz * fy - px / r;
    const ay = vz * fx - vx * fz - py / r;
    const az = vx * fy - vy * fx - pz / r;
    vx += dt * ax;
    vy += dt * ay;
    vz += dt * az;
    px += dt * vx;
    py += dt * vy;
    pz += dt * vz;
    path += dt * (vx * vx + vy * vy + vz * vz);
  }
  return Math.round((path + Math.sqrt(px * px + py * py + pz * pz)) * 1e6);
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 3500000;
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
