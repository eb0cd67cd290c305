import fc from "fast-check";
import { expect, test } from "vitest";
import * as T from "../../runtime/types/index.ts";
import { type } from "./notation.ts";

const leaves = ["Int", "Bool", "String", "Vector{Int}", "Vector{Real}", "Matrix{Int}", "Tuple{Int,Int}", "Type{Int}"];
const patterns = [
  ...leaves,
  ...["Any", "Real", "T", "T", "S", "Vector{T}", "AbstractArray{S}", "Vector{<:T}", "Type{T}", "DataType"],
  ...["Union{Int,String}", "Union{T,String}", "NTuple{N,T}", "Array{Int,N}", "Tuple{T,S}"],
];
const signature = fc
  .tuple(
    fc.array(fc.constantFrom(...patterns), { minLength: 1, maxLength: 2 }),
    fc.constantFrom("", "", ",Vararg{Any}", ",Vararg{T}", ",Vararg{Int,N}"),
    fc.constantFrom("T,S", "T<:Real,S", "T,S<:T", "T,S<:AbstractVector{T}"),
  )
  .map(([fixed, rest, variables]) => `Tuple{${fixed}${rest}} where {N,${variables}}`);
const calls = leaves.flatMap((x) => [x, ...leaves.flatMap((y) => [`${x},${y}`, `${x},${y},${y}`])]);
const callTypes = calls.map((call) => type(`Tuple{${call}}`));

const forPairs = (check) =>
  fc.assert(
    fc.property(signature, signature, (a, b) => check(type(a), type(b))),
    { seed: 1, numRuns: 1000 },
  );

test("an intersection is closed and loses no call", () =>
  forPairs((a, b) => {
    const common = T.intersect(a, b);
    expect(T.freeVariables(common)).toEqual([]);
    const lost = callTypes.filter((call) => T.isSubtype(call, a) && T.isSubtype(call, b) && !T.isSubtype(call, common));
    expect(lost.map(T.showType)).toEqual([]);
  }));

test("a subtype accepts no call that its supertype refuses", () =>
  forPairs((a, b) => !T.isSubtype(a, b) || callTypes.every((call) => !T.isSubtype(call, a) || T.isSubtype(call, b))));

test("specificity runs one way", () => forPairs((a, b) => !(T.moreSpecific(a, b) && T.moreSpecific(b, a))));

test("a join holds both sides", () => forPairs((a, b) => [a, b].every((x) => T.isSubtype(x, T.typeJoin(a, b)))));
