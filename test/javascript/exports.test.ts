/** What JavaScript sees of a compiled module's exports. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { importJulia, root } from "../support/julia.ts";

let model;
beforeAll(
  async () => (model = await importJulia(readFileSync(join(root, "test/javascript/model.jl"), "utf8"))),
  180_000,
);

const thrownBy = (action) => {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
};

describe("functions", () => {
  test("dispatch on the count and the types of their arguments", () => {
    expect([model.area(1), model.area(2, 3.5)]).toEqual([Math.PI, 7]);
    const values = [1, 1.5, -0, 2n, "a", [1, 2], new Float64Array(1), null, { a: 1 }];
    expect(values.map((value) => model.kind(value)).join()).toBe(
      "int,float,float,int,string,floats,floats,other,other",
    );
  });

  test("take keywords as a last object", () => {
    expect(model.solve(1)).toBe("x 2.5");
    expect(model.solve(1, { steps: 3, tolerance: 1, label: undefined })).toBe("x 4.0");
    expect(model.solve(1, { label: "y" })).toBe("y 2.5");
    expect(() => model.solve(1, { step: 3 })).toThrow(/solve cannot take \(1, \{step: 3\}\).*steps::Int64/);
  });

  test("take any number of arguments, and optional ones", () => {
    expect(model.widest("a", "abc", "ab")).toBe(3);
    expect(model.tally(["a", "b", "a"], undefined)).toEqual(new Map(Object.entries({ a: 2, b: 1 })));
    expect(model.tally(["a"], new Map([["a", 5]])).get("a")).toBe(6);
  });

  test("work without declared types", () => {
    expect([model.double(2), model.double(1.25), model.double([1, 2])]).toEqual([4, 2.5, Float64Array.of(2, 4)]);
    expect([model.total([0.5, 2]), model.total(Int32Array.of(1, 2)), model.total(Float32Array.of(1.5))]).toEqual([
      2.5, 3, 1.5,
    ]);
    expect([model.blend(0, 8, 0.25), model.blend([0, 4], [8, 0], 0.25)]).toEqual([2, Float64Array.of(2, 3)]);
    expect(model.pick([1.5, 2.5, 3.5], [3, 1])).toEqual(Float64Array.of(3.5, 1.5));
    expect(model.describe({ name: "Ada", age: 36 })).toBe("Ada is 36");
    const nested = [1, "a", [true, null], new Map([["k", { x: 1.5 }]])];
    expect(model.echo(nested)).toEqual(nested);
    expect(() => model.double("a")).toThrow(/double cannot take \("a"\): it takes \(x::Union\{Float64/);
  });

  test("with a bang are exported without it too", () => expect(model.scale).toBe(model["scale!"]));

  test("take and give functions", () => {
    expect(model.integrate((x) => 2 * x, 0, 2, 4)).toBe(4);
    expect([1, 2.5].map(model.adder(0.5))).toEqual([1.5, 3]);
    const own = new RangeError("mine");
    const throwing = () => {
      throw own;
    };
    expect(thrownBy(() => model.integrate(throwing, 0, 1, 1))).toBe(own);
  });
});

describe("arrays", () => {
  test("share a typed array's memory, or a part of it", () => {
    const values = Float64Array.of(1, 2, 3, 4);
    expect(model.scale(values, 2)).toBe(values);
    model.scale(values.subarray(1, 3), 10);
    expect([...values]).toEqual([2, 40, 60, 8]);
  });

  test("copy a plain array, and write a typed one of another kind back", () => {
    const [plain, single, counts] = [[1, 2], Float32Array.of(1, 2), Int32Array.of(1, 2)];
    expect(model.scale(plain, 2)).toEqual(Float64Array.of(2, 4));
    model.scale(single, 2);
    model.bump(counts, 5);
    expect([plain, [...single], [...counts]]).toEqual([
      [1, 2],
      [2, 4],
      [6, 7],
    ]);
    expect(() => model.bump(counts, 2 ** 40)).toThrow(/Int32Array cannot hold/);
  });

  test("take a matrix as columns, as strided memory or as rows", () => {
    const data = Float64Array.of(1, 2, 3, 4, 5, 6);
    expect(model.scale({ data, shape: [2, 3] }, 1).data).toBe(data);
    expect(model.transposed({ data, shape: [2, 3] }).toArray()).toEqual([
      [1, 2],
      [3, 4],
      [5, 6],
    ]);
    expect(model.transposed({ data, shape: [2, 3], stride: [3, 1], offset: 0 })).toEqual({
      data,
      shape: [3, 2],
      stride: [1, 3],
    });
    expect(
      model.trace_of([
        [1, 2],
        [3, 4],
      ]),
    ).toBe(5);
    model.scale({ data, shape: [2, 1], stride: [-3, 1], offset: 4 }, 10);
    expect([...data]).toEqual([1, 20, 3, 4, 50, 6]);
  });
});

test("text, sets, tuples and nothing convert", () => {
  expect(model.greet("Zoë😀")).toBe("Grüße, Zoë😀! (4)");
  expect(model.unique_words(new Set(["a", "A"]))).toEqual(new Set(["A"]));
  expect([model.bounds([2, 1]), model.stats([1, 2])]).toEqual([[1, 2], { count: 2, mean: 1.5 }]);
  expect([model.first_negative([1, -1]), model.first_negative([])]).toEqual([2, null]);
});

describe("structs", () => {
  test("are classes, whose mutable fields can be written", () => {
    const particle = new model.Particle(2, 1);
    expect(model.advance(particle, 0.5)).toBe(particle);
    particle.position += 1;
    expect([particle.mass, particle.position, [...particle.trail]]).toEqual([2, 2.5, [1]]);
    expect(() => (particle.mass = 1)).toThrow(/mass of Particle cannot be changed/);
    expect(() => (particle.position = "far")).toThrow(/Particle.position cannot take \("far"\): it takes Float64/);
    expect(thrownBy(() => new model.Particle(-1, 0)).name).toBe("DomainError");
  });

  test("keep their parameters and their supertypes", () => {
    const middle = model.midpoint(new model.Point(0, 0), { x: 1.5, y: 3 });
    expect([middle instanceof model.Point, JSON.stringify(middle)]).toEqual([true, '{"x":0.75,"y":1.5}']);
    expect(model.halved(model.halved(new model.Point(1, 4))).x.den).toBe(4);
    const shapes = [new model.Circle(1), new model.Square(2)];
    expect([shapes[0] instanceof model.Shape, model.size_of(shapes), model.size_of({ side: 3 })]).toEqual([true, 7, 9]);
  });

  test("with defaults take an object with some of the fields", () => {
    expect([
      model.rate({ steps: 10 }),
      model.rate(new model.Params({ growth: 2 })),
      model.rate(new model.Params()),
    ]).toEqual([5, 8, 2]);
  });
});

test("constants and enums are exported", () => {
  expect([model.GRAVITY, model.HUGE, model.PRIMES]).toEqual([9.81, 2n ** 62n, [2, 3, 5, 7, 11]]);
  expect(model.next_colour(model.red)).toBe(model.green);
  expect(model.next_colour("green")).toBe(model.Colour.blue);
  expect([`${model.green}`, model.green.value]).toEqual(["green", 1]);
});

describe("errors", () => {
  test.each([
    [
      "a fraction for an Int",
      () => model.power(1.5, 2),
      "power cannot take (1.5, 2): it takes (base::Int64, exponent::Int64)",
    ],
    ["NaN for an Int", () => model.power(NaN, 2), "power cannot take (NaN, 2)"],
    ["a number that has lost digits", () => model.power(2 ** 53, 1), "power cannot take"],
    ["a bigint that is too large", () => model.power(2n ** 63n, 1), "power cannot take (9223372036854775808n, 1)"],
    ["a string for a number", () => model.area("1"), "it takes (r::Float64) or (w::Float64, h::Float64)"],
    ["one too few", () => model.power(2), "power cannot take (2)"],
    ["one too many", () => model.power(2, 2, 2), "power cannot take (2, 2, 2)"],
    [
      "a ragged matrix",
      () => model.trace_of([[1, 2], [3]]),
      "trace_of cannot take ([[1, 2], [3]]): it takes (m::Matrix{Float64})",
    ],
    [
      "a shape that does not fit",
      () => model.trace_of({ data: new Float64Array(3), shape: [2, 2] }),
      "trace_of cannot take",
    ],
  ])("%s is a TypeError", (_, action, message) => {
    expect(thrownBy(action)).toMatchObject({ name: "TypeError", message: expect.stringContaining(message) });
  });

  test("an integer never loses digits", async () => {
    expect(() => model.power(3, 39)).toThrow(RangeError);
    const exact = await importJulia("export power\npower(a::Int, b::Int) = a^b", { bigint: true });
    expect([exact.power(3, 39), exact.power(2n, 1)]).toEqual([3n ** 39n, 2n]);
  });

  test("a Julia exception has its type as its name, and its message", () => {
    const [domain, bounds, own] = [0, 1, 7].map((code) => thrownBy(() => model.fail(code)));
    expect(domain).toBeInstanceOf(Error);
    expect(domain).toMatchObject({ name: "DomainError", message: expect.stringMatching(/^DomainError with -1.0:/) });
    expect(bounds.message).toBe("BoundsError: attempt to access 1-element Vector{Float64} at index [2]");
    expect([own.name, own.message]).toEqual(["ModelError", "the model failed with 7"]);
  });
});
