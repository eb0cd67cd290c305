import { expect, test } from "vitest";
import * as T from "../../runtime/types/index.ts";
import { Box } from "../../runtime/values.ts";
import { rows, type } from "./notation.ts";

test.each(
  rows(`
  Int | Real | true
  Tuple{Int,Bool} | Union{Tuple{T,T},Type{<:Tuple{T,T}}} where T | false
  Type{Tuple{Int,Bool}} | Type{<:Tuple{T,T}} where T | false
  Tuple{Int,Vector{Bool}} | Tuple{T,Vector{<:T}} where T | true
  Vector{Tuple{Real}} | Vector{<:Tuple{T}} where T | true
  Tuple{3,2} | Tuple | true
  Tuple{3,2} | Tuple{Any,N} where N | true
  Tuple{3} | Tuple{Int} | false
  Vector{Int} | AbstractVector{Int} | true
  Vector{Int} | Vector{Real} | false
  Vector{Int} | AbstractArray{<:Real} | true
  Vector{Real} | Vector{>:Int} | true
  Tuple{Union{Int,String}} | Union{Tuple{Int},Tuple{String}} | true
  Tuple{Int,Int} | Tuple{T,T} where T | true
  Tuple{Int,Bool} | Tuple{T,T} where T | false
  Tuple{Real,Real} | Tuple{T,T} where T | false
  Tuple{S,S} where S<:Real | Tuple{T,T} where T | true
  Tuple{Int,Bool,Vector{Real}} | Tuple{T,T,Vector{T}} where T | true
  Tuple{Vararg{Int}} | NTuple{N,Int} where N | true
  Tuple{Vararg{Real}} | Tuple{Vararg{T}} where T | false
  Tuple{Vararg{Vector}} | Tuple{Vararg{Vector{T}}} where T | false
  Tuple{Tuple{Int},Tuple{Int,Int}} | Tuple{NTuple{N,Int},NTuple{N,Int}} where N | false
  Vector{Vector} | Vector{Vector{T}} where T | false
  Vector{Union{Int,Nothing}} | Vector{Union{T,Nothing}} where T | true
  Type{Int} | DataType | true
  Type{Vector} | DataType | false
  DataType | Type | true
  DataType | Type{<:Real} | false
  Type{Union{}} | Type{<:Real} | true
  Tuple{Type{Int},Type{Bool}} | Tuple{T,T} where T | true
  Tuple{Vector{Int},Bool} | Tuple{A,T} where {T,A<:AbstractVector{T}} | false
`),
)("%s <: %s is %s", (a, b, expected) => expect(`${T.isSubtype(type(a), type(b))}`).toBe(expected));

test.each(
  rows(`
  Tuple{Matrix{Int}} | Tuple{AbstractArray{T,N}} where {T,N} | Int64 2
  Tuple{Type{Int}} | Tuple{T} where T | DataType
  Tuple{Type{Real}} | Tuple{Type{T}} where T | Real
  Tuple{DataType} | Tuple{Type{T}} where T | ?
  Tuple{Real} | Tuple{T} where T | ?
  Tuple{Union{Int,Bool}} | Tuple{T} where T | ?
  Tuple{Nothing} | Tuple{Union{T,Nothing}} where T | ?
  Tuple{Vector{Real},Integer} | Tuple{Vector{T},T} where T | Real
  Tuple{Int,Int,Int} | Tuple{Vararg{T,N}} where {T,N} | Int64 3
  Tuple{Vector{Int}} | Tuple{A} where {T,A<:AbstractVector{T}} | Int64 Vector{Int64}
  Tuple{Type{Vector{Int}}} | Tuple{Type{<:AbstractArray{T}}} where T | Int64
  Tuple{Vector{Union{Int,Nothing}}} | Tuple{Vector{Union{T,Nothing}}} where T | Int64
  Tuple{Vector} | Tuple{Array{T,N}} where {T,N} | ? 1
`),
)("%s matches %s with %s", (a, b, expected) => {
  const values = T.matchSignature(type(a), type(b));
  expect(values.map((value) => (value === undefined ? "?" : T.showType(value))).join(" ")).toBe(expected);
});

test.each(
  rows(`
  Tuple{Vector{Int},Any} | Tuple{Vector{T},T} where T | Tuple{Vector{Int},Int}
  Tuple{Int,Any} | Tuple{T,T} where T | Tuple{Int,Int}
  Tuple{Integer,Real} | Tuple{T,T} where T | Tuple{T,T} where T<:Integer
  Tuple{Integer,AbstractFloat} | Tuple{T,T} where T | Union{}
  Vector | AbstractArray{Int} | Vector{Int}
  Type{Array{T}} where T | Type{Array{T,N}} where {T,N} | Union{}
  Type{AbstractVector{T}} where T | Type{<:Array} | Union{}
  Tuple{Vararg{Int}} | Tuple{Any,Real} | Tuple{Int,Int}
  Tuple{Vararg{Int}} | Tuple{Vararg{String}} | Tuple{}
  Type{<:Real} | Type{<:AbstractString} | Type{Union{}}
  Tuple{Matrix,Any} | Tuple{Array{T,N},NTuple{N,Int}} where {T,N} | Tuple{Matrix,Tuple{Int,Int}}
  Union{Int,String,Nothing} | Union{Real,Nothing} | Union{Int,Nothing}
`),
)("%s and %s share %s", (a, b, expected) => {
  expect(T.typesEqual(T.intersect(type(a), type(b)), type(expected))).toBe(true);
  expect(T.typesEqual(T.intersect(type(b), type(a)), type(expected))).toBe(true);
});

test.each(
  rows(`
  Tuple{Int} | Tuple{Real} | first
  Tuple{Int,Any} | Tuple{Any,Int} | neither
  Tuple{Int,Any} | Tuple{T,T} where T | neither
  Tuple{Int,Vararg{Any}} | Tuple{Any,Any} | first
  Tuple{Real,Real} | Tuple{T,T} where T | first
  Tuple{Real,Integer} | Tuple{T,T} where T<:Real | first
  Tuple{Vector,Vector} | Tuple{Vector{T},Vararg{AbstractVector{T}}} where T | first
  Tuple{T,Vararg{T}} where T | Tuple{Any,Any} | first
  Tuple{Vector} | Tuple{AbstractVector{Int}} | first
  Tuple{Union{Int,String}} | Tuple{Real} | first
  Tuple{Type{Union{}},Any} | Tuple{Type{<:Real},Int} | first
  Tuple{Type{T},T} where T<:Real | Tuple{Type{T},Real} where T<:Real | first
`),
)("of %s and %s, %s is more specific", (a, b, winner) => {
  expect([T.moreSpecific(type(a), type(b)), T.moreSpecific(type(b), type(a))]).toEqual([winner === "first", false]);
});

test.each(
  rows(`
  Int | Float64 | Real
  Vector{Int} | Vector{Bool} | Vector
  Vector{Int} | Matrix{Int} | Array{Int64}
  Tuple{Int,Int} | Tuple{Bool} | Tuple{Integer, Vararg{Int64}}
  Int | Nothing | Any
`),
)("%s and %s join to %s", (a, b, expected) => expect(T.showType(T.typeJoin(type(a), type(b)))).toBe(expected));

test.each(
  rows(`
  Vector{Int64}
  Matrix
  Dict{String}
  Dict{<:Any, Int64}
  Union{Nothing, Float64, Int64, String, Vector}
  NTuple{4, Int64}
  Vector{<:Real}
  Vector{T} where T<:Real
  Tuple{T, S} where {T, S<:T}
  Array{Int64, 3}
  Ref{:a}
  Union{}
`),
)("%s prints as written", (text) => expect(T.showType(type(text))).toBe(text));

test("equal parameters give one type", () => {
  expect(type("Ref{Vector{S} where S}")).toBe(type("Ref{Vector}"));
  expect(type("Ref{Union{Int,String}}")).toBe(type("Ref{Union{String,Int,Int}}"));
  const boxed = (x) => T.applyType(type("Ref"), [new Box(T.Float64, x)]);
  expect(boxed(1)).toBe(boxed(1));
  expect(boxed(0)).not.toBe(boxed(-0));
  expect(T.showType(boxed(1))).toBe("Ref{1.0}");
});

test.each(["Complex{String}", "Int{Int}", "Union{1}", "NTuple{Int,Int}"])("%s is refused", (text) =>
  expect(type(text)).toBeInstanceOf(T.TypeProblem),
);

test("types nest 5,000 deep", () => {
  let nested = T.Int64;
  for (let i = 0; i < 5000; i++) nested = type("Vector{X}", { X: nested });
  expect(nested.depth).toBe(5000);
  expect(T.isSubtype(nested, type("AbstractVector{<:Vector}"))).toBe(true);
});
