import { evaluate, fit, residual } from "./fitting.jl";

// The height of a thrown ball, each half second.
const times = Float64Array.of(0, 0.5, 1, 1.5, 2, 2.5);
const heights = Float64Array.of(1.0, 6.8, 10.1, 10.9, 9.4, 5.3);

const path = fit(times, heights, { degree: 2 });
console.log(`gravity: ${(-2 * path.coefficients[2]).toFixed(1)} m/s²`);
console.log(`height after 1.25 s: ${evaluate(path, 1.25).toFixed(1)} m`);
console.log(`residual: ${residual(path, times, heights).toFixed(2)} m`);

try {
  fit(times, [1, 2]);
} catch (error) {
  console.log(error.message);
}
