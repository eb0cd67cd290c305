/** What it costs to call an export, beside a plain JavaScript function. */
import { compile } from "../dist/index.js";

const { code } = await compile(`
export f, first_of
f(x::Float64) = 3x^2 + 1
first_of(values::Vector{Float64}) = values[1]
`);
const julia = await import(`data:text/javascript,${encodeURIComponent(code)}`);

/** The best of several rounds, in nanoseconds a call. Each loop is compiled apart, so that none shares V8's feedback. */
function timeOf(callee, argument, calls) {
  const loop = new Function(
    "f",
    "x",
    `let sum = 0; for (let i = 0; i < ${calls}; i++) sum += f(x ?? i + 0.5); return sum;`,
  );
  let best = Infinity;
  for (let round = 0; round < 15; round++) {
    const start = performance.now();
    loop(callee, argument);
    best = Math.min(best, performance.now() - start);
  }
  return `${((best * 1e6) / calls).toFixed(1)} ns`;
}

console.log(`plain JavaScript f(x): ${timeOf((x) => 3 * x * x + 1, undefined, 5e6)}`);
console.log(`exported f(x::Float64): ${timeOf(julia.f, undefined, 5e6)}`);
for (const length of [10, 10_000, 10_000_000])
  console.log(`passing a Float64Array of ${length}: ${timeOf(julia.first_of, new Float64Array(length), 5e5)}`);
