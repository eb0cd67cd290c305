// Stresses a Set and a Map keyed by packed coordinate pairs in a breadth-first search.

const lcg = (s) => (Math.imul(1664525, s) + 1013904223) >>> 0;
const pack = (x, y) => (x << 15) | y;
const DX = [1, 0, -1, 0],
  DY = [0, 1, 0, -1];

function makeWalls(n) {
  const walls = new Set();
  let seed = 1;
  for (let x = 1; x <= n; x++) {
    for (let y = 1; y <= n; y++) {
      seed = lcg(seed);
      if (seed >>> 30 === 0 && x > 1 && y > 1) walls.add(pack(x, y));
    }
  }
  return walls;
}

function distances(walls, n) {
  const dist = new Map([[pack(1, 1), 0]]);
  const queue = [pack(1, 1)];
  for (let head = 0; head < queue.length; head++) {
    const cell = queue[head],
      d = dist.get(cell);
    for (let k = 0; k < 4; k++) {
      const x = (cell >> 15) + DX[k],
        y = (cell & 32767) + DY[k];
      if (x < 1 || x > n || y < 1 || y > n) continue;
      const next = pack(x, y);
      if (!walls.has(next) && !dist.has(next)) {
        dist.set(next, d + 1);
        queue.push(next);
      }
    }
  }
  return dist;
}

function work(n) {
  const dist = distances(makeWalls(n), n);
  let total = dist.size;
  for (const d of dist.values()) total += d;
  return total;
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 420;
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
