/** TypeScript must accept right uses of the declarations, and reject wrong ones. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, jl2js, node, root } from "../support/julia.ts";

const USES = `
import * as m from "./model.mjs";
import { "step!" as bang, step, later, class as reserved } from "./small.jl";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const is = <Expected,>() => <Actual,>(_: Actual, ..._check: Same<Actual, Expected> extends true ? [] : [never]) => {};

is<number>()(m.area(1, 2));
is<number | null>()(m.first_negative([1]));
is<Float64Array>()(m.scale(new Float64Array(2), 2));
is<number[][]>()(m.transposed([[1, 2]]).toArray());
is<Map<string, number>>()(m.tally(["a"]));
is<[number, number]>()(m.bounds([1]));
is<{ count: number; mean: number }>()(m.stats([1]));
is<string>()(m.solve(1, { steps: 2 }));
is<number>()(m.double(2));
is<Float64Array>()(m.double([2]));
is<number>()(m.adder(1)(2));
is<m.Point>()(m.midpoint(new m.Point(1, 2), { x: 1, y: 2 }));
is<number>()(new m.Circle(1).radius);
is<m.Colour>()(m.next_colour("red"));
is<number[]>()(m.PRIMES);
is<Promise<number>>()(later(1));
m.next_colour(m.Colour.blue);
m.size_of([new m.Circle(1), new m.Square(2)]);
m.rate({ steps: 1 });
m.integrate((x) => x * x, 0, 1, 10);
new m.Particle(1, 2).position = 3;
bang([1]), step([1]), reserved(1);

// @ts-expect-error
m.area("1");
// @ts-expect-error
m.power(2);
// @ts-expect-error
m.first_negative([1]).toFixed();
// @ts-expect-error
m.solve(1, { step: 2 });
// @ts-expect-error
m.next_colour("purple");
// @ts-expect-error
new m.Particle(1, 2).mass = 3;
// @ts-expect-error
m.advance(new m.Circle(1), 1);
// @ts-expect-error
new m.Shape();
// @ts-expect-error
step("a");
`;

test("the declarations of a build, and of a direct import, hold under --strict", async () => {
  const cwd = folderWith({
    "uses.mts": USES,
    "small.jl":
      "export step!, later, class\nstep!(v::Vector{Float64}) = nothing\nlater(x::Int) = (sleep(0); x)\nclass(new::Int) = new",
  });
  const model = join(root, "test/javascript/model.jl");
  const built = await Promise.all([
    jl2js(["build", model, "-o", "model.mjs"], { cwd }),
    jl2js(["types", "small.jl"], { cwd }),
  ]);
  expect(built.map(({ stderr }) => stderr)).toEqual(["", ""]);
  const flags =
    "--strict --noEmit --allowArbitraryExtensions --target es2022 --module esnext --moduleResolution bundler --lib es2022";
  const checked = await node([join(root, "node_modules/typescript/bin/tsc"), ...flags.split(" "), "uses.mts"], { cwd });
  expect(checked).toMatchObject({ stdout: "", status: 0 });
  expect(readFileSync(join(cwd, "model.d.mts"), "utf8")).toContain(
    " * The area of a circle. *\\/ stays text.\n */\ndeclare function area(r: number): number;",
  );
});
