// Stresses a typed loop that is reached only through dynamic calls, with its arguments from an untyped table.

function diffuse(u, rate, steps) {
  const previous = u.slice();
  for (let step = 0; step < steps; step++) {
    previous.set(u);
    for (let i = 1; i < u.length - 1; i++)
      u[i] = previous[i] + rate * (previous[i - 1] - 2 * previous[i] + previous[i + 1]);
  }
  return u.reduce((sum, value) => sum + Math.abs(value), 0);
}

function work(n) {
  const start = new Float64Array(40 * 50);
  start[start.length / 2 - 1] = 1000;
  const settings = { grid: { start }, rate: 1 / 4, steps: Math.max(n, 1), solver: diffuse };
  return Math.round(1000 * settings.solver(settings.grid.start, settings.rate, settings.steps));
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 20000;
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
