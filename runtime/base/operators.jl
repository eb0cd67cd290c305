# The operators that hold for any type, and functions made from functions.

export ==, !=, ≠, !==, ≡, ≢, <, <=, ≤, >, >=, ≥, >:, !, +, *, &, |, xor, ⊻, \, |>, ∘
export isequal, isless, cmp, min, max, minmax, ComposedFunction, Returns, splat, isunordered

!(x::Bool) = int_not(x)

==(a, b) = a === b
!=(a, b) = !(a == b)
!==(a, b) = int_not(a === b)
isequal(a, b) = (a == b)::Bool
isunordered(x) = x === missing || (x isa AbstractFloat && isnan(x))

function isless end
<(a, b) = isless(a, b)
>(a, b) = b < a
<=(a, b) = (a < b) | (a == b)
>=(a, b) = b <= a
(>:)(a, b) = b <: a
cmp(a, b) = isless(a, b) ? -1 : isless(b, a) ? 1 : 0
cmp(less, a, b) = less(a, b) ? -1 : less(b, a) ? 1 : 0

min(a, b) = isless(b, a) ? b : a
max(a, b) = isless(b, a) ? a : b
min(x::Real) = x
max(x::Real) = x
minmax(x::Real) = (x, x)
minmax(a, b) = isless(b, a) ? (b, a) : (a, b)

+(a, b, c) = (a + b) + c
*(a, b, c) = (a * b) * c
+(a, b, c, d, rest...) = tuple_fold(+, ((a + b) + c) + d, rest)
*(a, b, c, d, rest...) = tuple_fold(*, ((a * b) * c) * d, rest)
(&)(a, b, c, rest...) = tuple_fold(&, (a & b) & c, rest)
(|)(a, b, c, rest...) = tuple_fold(|, (a | b) | c, rest)
xor(a, b, c, rest...) = tuple_fold(xor, xor(xor(a, b), c), rest)
min(a, b, c, rest...) = tuple_fold(min, min(min(a, b), c), rest)
max(a, b, c, rest...) = tuple_fold(max, max(max(a, b), c), rest)
\(a, b) = adjoint(adjoint(b) / adjoint(a))

const ≠ = !=
const ≡ = ===
const ≢ = !==
const ≤ = <=
const ≥ = >=
const ⊻ = xor

|>(x, f) = f(x)

struct ComposedFunction{O,I} <: Function
    outer::O
    inner::I
end
(f::ComposedFunction)(args...; keywords...) = f.outer(f.inner(args...; keywords...))

∘(f) = f
∘(f, g) = new(ComposedFunction{Typeof(f),Typeof(g)}, f, g)
∘(f, g, h, rest...) = tuple_fold(∘, (f ∘ g) ∘ h, rest)
!(f::Function) = (!) ∘ f
!(f::ComposedFunction{typeof(!)}) = f.inner

# `f` with its `N`th argument given.
struct Fix{N,F,T} <: Function
    f::F
    x::T
end
const Fix1 = Fix{1,F,T} where {F,T}
const Fix2 = Fix{2,F,T} where {F,T}

function Fix{N}(f, x) where {N}
    N isa Int || throw_argument("expected type parameter in `Fix` to be `Int`, but got `$N::$(typeof(N))`")
    int_lt(N, 1) && throw_argument("expected `N` in `Fix{N}` to be integer greater than 0, but got $N")
    return new(Fix{N,Typeof(f),Typeof(x)}, f, x)
end

(fixed::Fix{1})(args...; keywords...) = fixed.f(fixed.x, args...; keywords...)
(fixed::Fix{2})(first, rest...; keywords...) = fixed.f(first, fixed.x, rest...; keywords...)

function (fixed::Fix{N})(args...; keywords...) where {N}
    nfields(args) < N - 1 &&
        throw_argument("expected at least $(N - 1) arguments to `Fix{$N}`, but got $(nfields(args))")
    return fixed.f(tuple_build(i -> getfield(args, i), N - 1)..., fixed.x, rest(args, N)...; keywords...)
end

==(x) = Fix{2}(==, x)
!=(x) = Fix{2}(!=, x)
<(x) = Fix{2}(<, x)
<=(x) = Fix{2}(<=, x)
>(x) = Fix{2}(>, x)
>=(x) = Fix{2}(>=, x)
isequal(x) = Fix{2}(isequal, x)

struct Returns{V} <: Function
    value::V
end
(f::Returns)(args...; keywords...) = f.value

struct Splat{F} <: Function
    f::F
end
(s::Splat)(args) = s.f(args...)
splat(f) = new(Splat{Typeof(f)}, f)
