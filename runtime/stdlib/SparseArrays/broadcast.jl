# Broadcasting and `map`. Where the function keeps zeros, only the places that some operand stores are visited.

struct SparseStyle{N} <: AbstractArrayStyle{N} end

SparseStyle{M}(::Val{N}) where {M,N} = N <= 2 ? SparseStyle{N}() : DefaultArrayStyle{N}()
Base.BroadcastStyle(::Type{<:SparseVector}) = SparseStyle{1}()
Base.BroadcastStyle(::Type{<:Union{SparseMatrixCSC,FlippedSparse,SparseRow}}) = SparseStyle{2}()

# Walks down one column of an operand. An operand of one row or one column repeats itself.
mutable struct Cursor{Tv,Ti}
    const matrix::SparseMatrixCSC{Tv,Ti}
    const repeats_row::Bool
    at::Int
    stop::Int
end

struct Call{F,Operands<:Tuple}
    f::F
    operands::Operands
end

struct Constant{T}
    value::T
end

walker(bc::Broadcasted, m::Int) = Call(bc.f, map(x -> walker(x, m), bc.args))
walker(A::AbstractVecOrMat, m::Int) = Cursor(compressed(A), size(A, 1) != m, 1, 0)
walker(items::Tuple, m::Int) = walker(collect(items), m)
walker(x::Base.RefValue{Type{T}}, ::Int) where {T} = Call(() -> T, ())
walker(x, ::Int) = Constant(x[])

start_column!(call::Call, j::Int) = foreach(x -> start_column!(x, j), call.operands)
start_column!(::Constant, ::Int) = nothing

function start_column!(cursor::Cursor, j::Int)
    stored = nzrange(cursor.matrix, min(j, cursor.matrix.n))
    cursor.at, cursor.stop = first(stored), last(stored)
    return nothing
end

# The first row after `i` in which something is stored, or else `none`.
@inline next_row(call::Call, i::Int, none::Int) = Core.tuple_fold((least, x) -> min(least, next_row(x, i, none)), none, call.operands)
@inline next_row(::Constant, ::Int, none::Int) = none
@inline next_row(cursor::Cursor, i::Int, none::Int) =
    cursor.at > cursor.stop ? none : cursor.repeats_row ? i + 1 : Int(cursor.matrix.rowval[cursor.at])

@inline take_value!(call::Call, i::Int) = call.f(map(x -> take_value!(x, i), call.operands)...)
@inline take_value!(constant::Constant, ::Int) = constant.value

@inline function take_value!(cursor::Cursor{Tv}, i::Int) where {Tv}
    k = cursor.at
    k <= cursor.stop && (cursor.repeats_row || cursor.matrix.rowval[k] == i) || return zero(Tv)
    cursor.repeats_row || (cursor.at = k + 1)
    return cursor.matrix.nzval[k]
end

# What generic code can tell where there are no values.
tried_eltype(call::Call) = Base.mapped_type(call.f, map(tried_eltype, call.operands)...)
tried_eltype(::Constant{T}) where {T} = T
tried_eltype(::Cursor{Tv}) where {Tv} = Tv

function evaluated(call::Call, m::Int, n::Int)
    T = Base.promote_op(take_value!, typeof(call), Int)
    result = Builder{isconcretetype(T) || T isa Union ? T : Any,Int}()
    # Until a place turns up where no operand stores anything, the function is not asked what it makes of zeros.
    keeps_zeros = false
    for j in 1:n
        start_column!(call, j)
        i = 0
        while true
            stored = next_row(call, i, m + 1)
            i = keeps_zeros ? stored : i + 1
            i > m && break
            x = take_value!(call, i)
            is_blank(x) ? (keeps_zeros |= i < stored) : store!(result, i, x)
        end
        end_column!(result)
    end
    A = built(result, m)
    eltype(A) === Any || return A
    return with_values(A, isempty(A.nzval) && Base.is_generic() ? tried_eltype(call)[] : map(identity, A.nzval))
end

function copy(bc::Broadcasted{SparseStyle{N}}) where {N}
    m, n = length(axes(bc, 1)), length(axes(bc, 2))
    result = evaluated(walker(bc, m), m, n)
    return N == 1 ? as_vector(result) : result
end

# Scaling the rows or the columns by a dense vector would otherwise visit every place.
const Scaling = Union{Tuple{SparseMatrixCSC,Union{Vector,Matrix,RowVector}},Tuple{Union{Vector,Matrix,RowVector},SparseMatrixCSC}}

function copy(bc::Broadcasted{SparseStyle{2},<:Any,<:Union{typeof(*),typeof(/)},<:Scaling})
    on_left = bc.args[1] isa SparseMatrixCSC
    A, factors = on_left ? bc.args : reverse(bc.args)
    apply(x, factor) = on_left ? bc.f(x, factor) : bc.f(factor, x)
    size(A) == size(bc) && all(factor -> is_blank(apply(zero(eltype(A)), factor)), factors) ||
        return evaluated(walker(bc, size(bc)[1]), size(bc)...)
    values = Base.result_eltype(apply, A, factors)[]
    each_entry((i, j, x) -> push!(values, apply(x, factors[min(i, end), min(j, end)])), A)
    return dropzeros!(with_values(A, values))
end

function Base.materialize!(::SparseStyle, destination::Sparse, bc::Broadcasted)
    Base.Broadcast.check_broadcast_axes(axes(destination), bc.args...)
    m, n = size(destination, 1), size(destination, 2)
    return take_entries!(destination, evaluated(walker(bc, m), m, n))
end

function mapped(f, operands::Tuple)
    A = first(operands)
    all(B -> size(B) == size(A), operands) || throw_mismatch("argument shapes must match")
    return shaped_like(A, evaluated(Call(f, map(B -> walker(B, size(A, 1)), operands)), size(A, 1), size(A, 2)))
end

map(f, A::Sparse) = mapped(f, (A,))
map(f, A::Sparse, B::Sparse, rest::Sparse...) = mapped(f, (A, B, rest...))
map!(f, destination::Sparse, A::Sparse, rest::Sparse...) = copy!(destination, mapped(f, (A, rest...)))

# Base's sums, multiples, `real`, `float` and their kin come here.
Base.elementwise(f, A::Sparse) = is_blank(f(zero(eltype(A)))) ? with_values(A, map(f, nonzeros(A))) : mapped(f, (A,))

for op in (:+, :-)
    @eval begin
        $op(A::AnySparse, B::Array) = $op(Array(A), B)
        $op(A::Array, B::AnySparse) = $op(A, Array(B))
        $op(A::SparseMatrixCSC, B::Union{Banded,WrappedSparse}) = $op(A, sparse(B))
        $op(A::Union{Banded,WrappedSparse}, B::SparseMatrixCSC) = $op(sparse(A), B)
    end
end

+(A::Union{SparseMatrixCSC,FlippedSparse}, J::UniformScaling) = A + sparse(J, square_size(A), size(A, 2))
rmul!(A::Sparse, k::Number) = (rmul!(nonzeros(A), k); A)
lmul!(k::Number, A::Sparse) = (lmul!(k, nonzeros(A)); A)
LinearAlgebra.rdiv!(A::Sparse, k::Number) = (rdiv!(nonzeros(A), k); A)
