/** The types of generated programs, and their values at the edges. */

export const INTEGERS = ["Int8", "UInt8", "Int16", "UInt16", "Int32", "UInt32", "Int64", "UInt64", "Int128", "UInt128"];
export const FLOATS = ["Float64", "Float32"];

export const integerType = (choose) =>
  choose.chance(0.6) ? choose.pick(["Int64", "Int64", "Int64", "UInt64"]) : choose.pick(INTEGERS);
export const floatType = (choose) => (choose.chance(0.8) ? "Float64" : "Float32");
export const numberType = (choose) => (choose.chance(0.7) ? integerType(choose) : floatType(choose));

const FLOAT_EDGES =
  "0.0 -0.0 NaN Inf -Inf 1.0 -1.0 0.5 -2.5 0.1 3.0 1e-310 1e308 2147483648.0 -2147483649.0 4294967296.0 9007199254740992.0 9.223372036854775807e18 -9.223372036854775808e18 1.8446744073709552e19 16777217.0".split(
    " ",
  );

function integerLiteral(choose, type) {
  const bits = Number(/\d+/.exec(type)[0]);
  const power = choose.pick(
    [7, 8, 15, 16, 26, 30, 31, 31, 32, 32, 52, 53, 53, 62, 63, 63, 64, 127].filter((each) => each <= bits),
  );
  const raw = choose.oneOf([
    [5, () => [BigInt(choose.below(13) - 3)]],
    [4, () => [(2n ** BigInt(power) + BigInt(choose.below(5) - 2)) * (choose.chance(0.3) ? -1n : 1n)]],
    [1, () => [(BigInt(choose.below(2 ** 32)) << BigInt(choose.below(33))) + BigInt(choose.below(2 ** 32))]],
  ])[0];
  const value = type[0] === "U" ? BigInt.asUintN(bits, raw) : BigInt.asIntN(bits, raw);
  if (type[0] === "U") return `0x${value.toString(16).padStart(bits / 4, "0")}`;
  if (value === -(2n ** BigInt(bits - 1))) return `typemin(${type})`;
  return type !== "Int64" ? `${type}(${value})` : value < 0n ? `(${value})` : String(value);
}

export function literal(choose, type) {
  if (type === "Bool") return choose.pick(["true", "false"]);
  if (INTEGERS.includes(type)) return integerLiteral(choose, type);
  return `${type === "Float32" ? type : ""}(${choose.pick(FLOAT_EDGES)})`;
}

/** What every program can use. */
export const PRELUDE = `
struct Two{A,B}; a::A; b::B; end
mutable struct Cell{T}; value::T; end
abstract type Shape end
struct Dot <: Shape end
struct Line <: Shape; size::Int64; end
struct Disc <: Shape; size::Float64; end
weigh(::Dot) = 0
weigh(s::Line) = s.size + 1
weigh(s::Disc) = s.size * 2
kind(::Nothing) = 0
kind(::Signed) = 1
kind(::Unsigned) = 2
kind(::AbstractFloat) = 3
kind(::Integer, ::Real) = 4
kind(::Real, ::Real) = 5
kind(::T, ::T) where {T<:Integer} = 6
either(x; other, swap = false) = swap ? other : x
@noinline opaque(x) = x
@noinline trace(k, x) = (print("<", k, ">"); x)
@noinline out(x) = println(x)
@noinline out(x::Two) = println(x.a, " ", x.b)
@noinline out(xs::AbstractArray) = (foreach(x -> print(x isa Two ? x.a : x, ","), xs); println())
@noinline caught(e) = println(e isa DivideError ? "divide" : e isa InexactError ? "inexact" : e isa BoundsError ? "bounds" : "other")
`;
