/** How a build's time and memory grow with the source: structs that each have a method of one function. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { compile } from "../dist/index.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");

const definitions = (count) =>
  `abstract type Shape end\n${times(count, (n) => `struct S${n} <: Shape; x::Float64; end\narea(s::S${n}) = s.x * ${n}`)}`;

const PROGRAMS = {
  "direct calls": (count) =>
    `${definitions(count)}\ntotal = 0.0\n${times(count, (n) => `total += area(S${n}(2.0))`)}\nprintln(total)`,
  "calls between the definitions": (count) =>
    `total = 0.0\n${times(count, (n) => `struct S${n}; x::Float64; end\narea(s::S${n}) = s.x * ${n}\ntotal += area(S${n}(2.0))`)}\nprintln(total)`,
  "one dynamic call": (count) =>
    `${definitions(count)}\nshapes = Shape[]\n${times(count, (n) => `push!(shapes, S${n}(2.0))`)}\nprintln(sum(area, shapes))`,
  "one literal": (count) =>
    `${definitions(count)}\nshapes = Shape[${times(count, (n) => `S${n}(2.0),`)}]\nprintln(sum(area(s) for s in shapes))`,
};

const [program, size] = process.argv.slice(2);
if (program) {
  await compile(PROGRAMS[program](Number(size)), { sourcemap: false });
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  console.log(JSON.stringify([(userCPUTime + systemCPUTime) / 1e6, maxRSS / 1024]));
} else {
  for (const name of Object.keys(PROGRAMS)) {
    const [small, large] = [300, 3000].map((count) =>
      JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), name, count])),
    );
    const compare = (index, unit) =>
      `${small[index].toFixed(1)} and ${large[index].toFixed(1)} ${unit}, ${(large[index] / small[index]).toFixed(1)} times`;
    console.log(`${name}, 300 and 3,000 structs: ${compare(0, "s of processor time")}; ${compare(1, "MB")}`);
  }
}
