// Stresses floating-point arithmetic on the fields of mutable bodies.

class Body {
  constructor(x, y, z, vx, vy, vz, mass) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.vx = vx;
    this.vy = vy;
    this.vz = vz;
    this.mass = mass;
  }
}

function starSystem() {
  const bodies = [new Body(0, 0, 0, 0, 0, 0, 1)];
  for (let k = 1; k <= 4; k++) {
    const r = k * k + 1;
    bodies.push(new Body(r, 0, 0.05 * k, 0, 1 / Math.sqrt(r), 0, 1e-4 / k));
  }
  return bodies;
}

function advance(bodies, dt) {
  const count = bodies.length;
  for (let i = 0; i < count; i++) {
    const a = bodies[i];
    const { x, y, z, mass } = a;
    let { vx, vy, vz } = a;
    for (let j = i + 1; j < count; j++) {
      const b = bodies[j];
      const dx = x - b.x,
        dy = y - b.y,
        dz = z - b.z;
      const r2 = dx * dx + dy * dy + dz * dz;
      const pull = dt / (r2 * Math.sqrt(r2));
      const ka = b.mass * pull,
        kb = mass * pull;
      vx -= ka * dx;
      vy -= ka * dy;
      vz -= ka * dz;
      b.vx += kb * dx;
      b.vy += kb * dy;
      b.vz += kb * dz;
    }
    a.vx = vx;
    a.vy = vy;
    a.vz = vz;
  }
  for (let i = 0; i < count; i++) {
    const b = bodies[i];
    b.x += dt * b.vx;
    b.y += dt * b.vy;
    b.z += dt * b.vz;
  }
}

function work(n) {
  const bodies = starSystem();
  for (let step = 0; step < n; step++) advance(bodies, 0.001);
  let total = 0;
  for (const b of bodies) {
    total += b.x + 2 * b.y + 3 * b.z + (b.vx * b.vx + b.vy * b.vy + b.vz * b.vz);
  }
  return Math.round(Math.abs(total) * 1e6);
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 1500000;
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
