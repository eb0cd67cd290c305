# Base's own exceptions, and the helpers that throw, which stay out of line so that their callers are small.

export error, rethrow, DimensionMismatch, KeyError, EOFError, StringIndexError, CanonicalIndexError
export SystemError, systemerror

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

struct SystemError <: Exception
    prefix::String
    errnum::Int32
    extrainfo::Nothing
end
SystemError(prefix::AbstractString, number::Integer = 0) = SystemError(prefix, number, nothing)

systemerror(what, failed::Bool) = failed ? throw(SystemError(string(what))) : nothing
systemerror(what, number::Integer = 0) = throw(SystemError(string(what), number))

struct IOError <: Exception
    msg::String
    code::Int32
end

@noinline error(message::AbstractString) = throw(ErrorException(message))
@noinline error(parts...) = throw(ErrorException(string(parts...)))

rethrow() = rethrow_current()
rethrow(e) = host_call(:isHandling, Bool) ? throw_again(e) : error("rethrow(exc) not allowed outside a catch block")

@noinline throw_argument(message::String) = throw(ArgumentError(message))
@noinline throw_boundserror(a, i) = throw(BoundsError(a, i))
@noinline throw_divide() = throw(DivideError())
@noinline throw_domain(x, message::String) = throw(DomainError(x, message))
@noinline throw_inexact(func::Symbol, ::Type{T}, x) where {T} = throw(InexactError(func, T, x))
@noinline throw_overflow(op::String, a, b) =
    throw(OverflowError(string(a, " ", op, " ", b, " overflowed for type ", typeof(a))))
