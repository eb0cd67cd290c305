# A broadcast over scalars and matrices of one structure has that structure too, if it keeps zeros.

struct StructuredMatrixStyle{Kind} <: Broadcast.AbstractArrayStyle{2} end

StructuredMatrixStyle{Kind}(::Val{N}) where {Kind,N} = N == 2 ? StructuredMatrixStyle{Kind}() : Broadcast.DefaultArrayStyle{N}()

for (Given, Kind) in ((Diagonal, Diagonal), (Bidiagonal, Bidiagonal), (Tridiagonal, Tridiagonal), (SymTridiagonal, SymTridiagonal),
                      (UpperTriangular, UpperTriangular), (UnitUpperTriangular, UpperTriangular),
                      (LowerTriangular, LowerTriangular), (UnitLowerTriangular, LowerTriangular))
    @eval Base.BroadcastStyle(::Type{<:$Given}) = StructuredMatrixStyle{$Kind}()
end

Base.BroadcastStyle(a::StructuredMatrixStyle, ::Broadcast.DefaultArrayStyle{N}) where {N} = N == 0 ? a : Broadcast.DefaultArrayStyle{max(N, 2)}()
Base.BroadcastStyle(a::StructuredMatrixStyle, ::Broadcast.Style{Tuple}) = a

function Base.BroadcastStyle(a::StructuredMatrixStyle{A}, b::StructuredMatrixStyle{B}) where {A,B}
    (A === B || B === Diagonal) && return a
    A === Diagonal && return b
    return A <: Banded && B <: Banded ? StructuredMatrixStyle{Tridiagonal}() : Broadcast.DefaultArrayStyle{2}()
end

# The value of a broadcast where all its matrices are zero.
at_zeros(bc::Broadcast.Broadcasted) = bc.f(map(at_zeros, bc.args)...)
at_zeros(x) = !(x isa Structured) ? (x isa Tuple ? x[1] : x[]) : eltype(x) <: AbstractMatrix ? zeros(eltype(eltype(x)), 1, 1) : zero(eltype(x))

function all_matrices(test, x)
    x isa Broadcast.Broadcasted && return all(y -> all_matrices(test, y), x.args)
    return x isa Structured ? test(x) : !(x isa Tuple) || length(x) == 1
end

iszerodefined(::Type{T}) where {T} = T <: Number || (T <: AbstractArray && iszerodefined(eltype(T)))

function copy(bc::Broadcast.Broadcasted{StructuredMatrixStyle{Kind}}) where {Kind}
    n, plain = size(bc)[1], Broadcast.Broadcasted(Broadcast.DefaultArrayStyle{2}(), bc.f, bc.args, bc.axes)
    all_matrices(A -> iszerodefined(eltype(A)) && size(A, 1) == n, bc) || return copy(plain)
    blank = at_zeros(bc)
    iszerodefined(typeof(blank)) && iszero(blank) || return copy(plain)
    Kind <: Triangular && return Kind(copy(plain))
    band(k) = [Base.element_of(bc, (Int32(i + max(0, -k)), Int32(i + max(0, k)))) for i in 0:n-1-abs(k)]
    Kind === Diagonal && return Diagonal(band(0))
    Kind === SymTridiagonal && return SymTridiagonal(band(0), band(1))
    Kind === Bidiagonal && all_matrices(A -> !in_structure(A, -1), bc) && return Bidiagonal(band(0), band(1), :U)
    Kind === Bidiagonal && all_matrices(A -> !in_structure(A, 1), bc) && return Bidiagonal(band(0), band(-1), :L)
    return Tridiagonal(band(-1), band(0), band(1))
end

const Broadcasting = Union{Banded,Triangular}

function Base.map(f, A::Broadcasting, others::Broadcasting...)
    all(B -> size(B) == size(A), others) || throw_mismatch("dimensions must match")
    return broadcast(f, A, others...)
end
