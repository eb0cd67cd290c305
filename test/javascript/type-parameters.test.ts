/** An export's type parameters are filled in by what they stand for. */
import { expect, test } from "vitest";
import { importJulia } from "../support/julia.ts";

test("a length, a rank and the names of a NamedTuple are not filled with types", async () => {
  const model = await importJulia(`export dims, unit, pick, add
    struct Point{N,T}; x::NTuple{N,T}; end
    struct Grid{N}; cells::Array{Float64,N}; end
    struct Length{Unit}; value::Float64; end
    dims(::Union{Point{N},Grid{N}}) where {N} = N
    unit(::Length{Unit}) where {Unit} = Unit
    pick(t::NamedTuple) = t.a
    add(t::NamedTuple{(:a, :b)}) = t.a + t.b`);
  expect([model.dims({ x: [1, 2, 3] }), model.dims({ cells: [[1], [2]] })]).toEqual([3, 2]);
  expect([model.pick({ a: 1, b: "x" }), model.add({ a: 1, b: 2.5 })]).toEqual([1, 3.5]);
  expect(() => model.unit({ value: 1 })).toThrow(TypeError);
}, 60_000);
