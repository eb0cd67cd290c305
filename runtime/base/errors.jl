# Base's own exceptions, and the helpers that throw, which stay out of line so that their callers are small.

export error, rethrow, DimensionMismatch, KeyError, EOFError, StringIndexError, CanonicalIndexError

struct DimensionMismatch <: Exception
    msg::AbstractString
end
DimensionMismatch() = DimensionMismatch("")

struct KeyError <: Exception
    key::Any
end

struct EOFError <: Exception end

struct StringIndexError <: Exception
    string::AbstractString
    index::Int
end

struct CanonicalIndexError <: Exception
    func::String
    type::Any
end

@noinline error(message::AbstractString) = throw(ErrorException(message))
@noinline error(parts...) = throw(ErrorException(string(parts...)))

rethrow() = rethrow_current()
rethrow(e) = throw_again(e)

@noinline throw_argument(message::String) = throw(ArgumentError(message))
@noinline throw_boundserror(a, i) = throw(BoundsError(a, i))
@noinline throw_divide() = throw(DivideError())
@noinline throw_domain(x, message::String) = throw(DomainError(x, message))
@noinline throw_inexact(func::Symbol, ::Type{T}, x) where {T} = throw(InexactError(func, T, x))
@noinline throw_overflow(op::String, a, b) =
    throw(OverflowError(string(a, " ", op, " ", b, " overflowed for type ", typeof(a))))
