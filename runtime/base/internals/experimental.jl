# `Base.Experimental`.

module Experimental

import Base: @sync

# These tune Julia's compiler, and change no result.
macro optlevel(level) nothing end
macro compiler_options(options...) nothing end
macro force_compile() nothing end
macro max_methods(count) nothing end
macro max_methods(count, declaration) esc(declaration) end
macro aliasscope(body) esc(Expr(:let, Expr(:block), body)) end
entrypoint(f, types::Tuple) = nothing
entrypoint(signature::Type) = nothing

"An array that is promised not to change within an `@aliasscope`."
struct Const{T,N} <: DenseArray{T,N}
    a::Array{T,N}
end

Base.IndexStyle(::Type{<:Const}) = IndexLinear()
Base.size(array::Const) = size(array.a)
Base.@propagate_inbounds Base.getindex(array::Const, i::Int) = array.a[i]

const error_hints = Pair{Type,Any}[]

register_error_hint(handler, exception_type::Type) = (push!(error_hints, exception_type => handler); nothing)

function show_error_hints(io, exception, details...)
    for (exception_type, handler) in error_hints
        exception isa exception_type && handler(io, exception, details...)
    end
end

end
