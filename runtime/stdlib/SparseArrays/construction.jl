# Sparse arrays from triples, dense arrays, diagonals and chance.

spzeros(::Type{Tv}, ::Type{Ti}, m::Integer, n::Integer) where {Tv,Ti} =
    (check_extent("columns", n); SparseMatrixCSC{Tv,Ti}(m, n, ones(Ti, n + 1), Ti[], Tv[]))
spzeros(::Type{Tv}, ::Type{Ti}, n::Integer) where {Tv,Ti} = SparseVector{Tv,Ti}(n, Ti[], Tv[])
spzeros(::Type{Tv}, ::Type{Ti}, dims::Tuple) where {Tv,Ti} = spzeros(Tv, Ti, dims...)
spzeros(::Type{Tv}, dims::Union{Integer,Tuple}...) where {Tv} = spzeros(Tv, Int, dims...)
spzeros(dims::Union{Integer,Tuple}...) = spzeros(Float64, Int, dims...)
spzeros(rows::AbstractVector, columns::AbstractVector, dims::Integer...) = spzeros(Float64, rows, columns, dims...)
spzeros(::Type{Tv}, rows::AbstractVector, columns::AbstractVector, dims::Integer...) where {Tv} = sparse(rows, columns, zero(Tv), dims...)
SparseMatrixCSC{Tv,Ti}(::UndefInitializer, m::Integer, n::Integer) where {Tv,Ti} = spzeros(Tv, Ti, m, n)
SparseVector{Tv,Ti}(::UndefInitializer, n::Integer) where {Tv,Ti} = spzeros(Tv, Ti, n)

extent_of(indices::AbstractVector) = isempty(indices) ? 0 : Int(maximum(indices))
default_combiner(values) = eltype(values) === Bool ? (|) : (+)

sparse(rows::AbstractVector, columns::AbstractVector, values::Union{Number,AbstractVector}) =
    sparse(rows, columns, values, extent_of(rows), extent_of(columns))

function sparse(rows::AbstractVector, columns::AbstractVector, values::Union{Number,AbstractVector}, m::Integer, n::Integer,
                combine = default_combiner(values))
    count = length(rows)
    count == length(columns) && (values isa Number || count == length(values)) ||
        throw_argument("the first three arguments' lengths must match, length(I) (=$count) == length(J) (= $(length(columns))) == " *
                       "length(V) (= $(length(values)))")
    all(i -> 1 <= i <= m, rows) || throw_argument("row indices I[k] must satisfy 1 <= I[k] <= m")
    all(j -> 1 <= j <= n, columns) || throw_argument("column indices J[k] must satisfy 1 <= J[k] <= n")
    # Counting takes time for each row, which a tall matrix with few entries cannot spare.
    by_row = m > 8 * count + n ? sortperm(rows) : counting_order(1:count, rows, Int(m))
    order = counting_order(by_row, columns, Int(n))
    Ti = eltype(rows) === eltype(columns) && eltype(rows) <: Integer && isconcretetype(eltype(rows)) ? eltype(rows) : Int
    result, place = Builder{eltype(values),Ti}(), 1
    for j in 1:n
        start = place
        while place <= count && columns[order[place]] == j
            k = order[place]
            x = values isa Number ? values : values[k]
            repeats = place > start && result.rowval[end] == rows[k]
            repeats ? (result.nzval[end] = combine(result.nzval[end], x)) : store!(result, Ti(rows[k]), x)
            place += 1
        end
        end_column!(result)
    end
    return built(result, Int(m))
end

# The items, in the stable order of their `keys`, which are from 1 to `n`.
function counting_order(items::AbstractVector{Int}, keys::AbstractVector, n::Int)
    next, order = zeros(Int, n + 1), Vector{Int}(undef, length(items))
    for k in items
        next[Int(keys[k])+1] += 1
    end
    for key in 1:n
        next[key+1] += next[key]
    end
    for k in items
        order[next[Int(keys[k])]+=1] = k
    end
    return order
end

sparsevec(indices::AbstractVector, values::Union{Number,AbstractVector}, combine::Function = default_combiner(values)) =
    sparsevec(indices, values, extent_of(indices), combine)

function sparsevec(indices::AbstractVector, values::Union{Number,AbstractVector}, n::Integer, combine::Function = default_combiner(values))
    values isa Number || length(indices) == length(values) || throw_argument("index and value vectors must be the same length")
    all(i -> 1 <= i <= n, indices) || throw_argument("An index is out of bound.")
    return as_vector(sparse(indices, ones(eltype(indices), length(indices)), values, n, 1, combine))
end

sparsevec(entries::AbstractDict{<:Integer}, n::Integer...) = sparsevec(collect(keys(entries)), collect(values(entries)), n...)
sparsevec(A::AbstractArray) = A isa Sparse ? copy(vec(A)) : sparse(vec(A))

function sparse(A::AbstractVecOrMat{T}) where {T}
    A isa SubArray && parent(A) isa Sparse && return parent(A)[parentindices(A)...]
    Base.require_one_based_indexing(A)
    result = Builder{T,Int}()
    for j in 1:size(A, 2)
        for i in (A isa Banded ? (max(1, j - 1):min(size(A, 1), j + 1)) : (1:size(A, 1)))
            x = A[i, j]
            is_blank(x) || store!(result, i, x)
        end
        end_column!(result)
    end
    return shaped_like(A, built(result, size(A, 1)))
end

sparse(A::Sparse) = copy(A)
sparse(A::Union{FlippedSparse,SparseRow}) = transposed(Base.flip_of(A), compressed(parent(A)))

sparse(Q::LinearAlgebra.AbstractQ) = sparse(collect(Q))
LinearAlgebra.unwrapped(A::WrappedSparse) = sparse(A)

function sparse(A::WrappedSparse)
    upper = A isa LinearAlgebra.Mirrored ? A.uplo == 'U' : A isa LinearAlgebra.Upper
    side(k) = upper ? triu(compressed(A.data), k) : tril(compressed(A.data), -k)
    A isa LinearAlgebra.UnitTriangular && return side(1) + I
    A isa LinearAlgebra.Mirrored || return side(0)
    return side(1) + transposed(A isa Hermitian ? adjoint : transpose, side(1)) + sparse(Diagonal(eltype(A)[A[k, k] for k in 1:size(A, 1)]))
end

SparseMatrixCSC{Tv,Ti}(A::AbstractVecOrMat) where {Tv,Ti} =
    (S = compressed(A); SparseMatrixCSC{Tv,Ti}(S.m, S.n, Vector{Ti}(S.colptr), Vector{Ti}(S.rowval), Vector{Tv}(S.nzval)))
SparseMatrixCSC{Tv}(A::AbstractVecOrMat) where {Tv} = SparseMatrixCSC{Tv,A isa Sparse ? indtype(A) : Int}(A)
SparseMatrixCSC(A::AbstractVecOrMat) = SparseMatrixCSC{eltype(A)}(A)
SparseVector{Tv,Ti}(x::AbstractVecOrMat) where {Tv,Ti} =
    size(x, 2) == 1 ? as_vector(SparseMatrixCSC{Tv,Ti}(x)) : throw_argument("The input argument must have a single-column.")
SparseVector{Tv}(x::AbstractVecOrMat) where {Tv} = SparseVector{Tv,x isa Sparse ? indtype(x) : Int}(x)
SparseVector(x::AbstractVecOrMat) = SparseVector{eltype(x)}(x)
convert(::Type{S}, A::AbstractMatrix) where {S<:SparseMatrixCSC} = A isa S ? A : S(A)
convert(::Type{S}, x::AbstractVector) where {S<:SparseVector} = x isa S ? x : S(x)

function SparseMatrixCSC{Tv,Ti}(J::UniformScaling, m::Integer, n::Integer) where {Tv,Ti}
    count = iszero(J) ? 0 : max(0, min(m, n))
    return SparseMatrixCSC{Tv,Ti}(m, n, Ti[min(j, count + 1) for j in 1:n+1], Vector{Ti}(1:count), fill(convert(Tv, J.λ), count))
end

SparseMatrixCSC{Tv}(J::UniformScaling, m::Integer, n::Integer) where {Tv} = SparseMatrixCSC{Tv,Int}(J, m, n)
SparseMatrixCSC(J::UniformScaling, m::Integer, n::Integer) = SparseMatrixCSC{eltype(J),Int}(J, m, n)
(::Type{S})(J::UniformScaling, dims::Dims{2}) where {S<:SparseMatrixCSC} = S(J, dims...)
sparse(J::UniformScaling, dims::Union{Integer,Dims{2}}...) = SparseMatrixCSC(J, dims...)
sparse(::Type{Tv}, J::UniformScaling, m::Integer, n::Integer) where {Tv} = SparseMatrixCSC{Tv}(J, m, n)
sparse(::Type{Tv}, ::Type{Ti}, J::UniformScaling, m::Integer, n::Integer) where {Tv,Ti} = SparseMatrixCSC{Tv,Ti}(J, m, n)

spdiagm(v::AbstractVector) = spdiagm(0 => v)
spdiagm(m::Integer, n::Integer, v::AbstractVector) = spdiagm(m, n, 0 => v)
spdiagm(bands::Pair...) = (n = maximum(map(b -> length(b.second) + abs(b.first), bands); init = 0); spdiagm(n, n, bands...))

function spdiagm(m::Integer, n::Integer, bands::Pair...)
    rows, columns, values = Int[], Int[], promote_type(map(b -> eltype(b.second), bands)...)[]
    foreach(bands) do (offset, band)
        length(band) <= LinearAlgebra.diagonal_length(m, n, offset) || throw_mismatch("invalid size ($m, $n)")
        places = band isa SparseVector ? rowvals(band) : 1:length(band)
        append!(rows, places .+ max(0, -offset))
        append!(columns, places .+ max(0, offset))
        append!(values, band isa SparseVector ? nonzeros(band) : band)
    end
    return sparse(rows, columns, values, m, n)
end

# Each element is stored with probability `density`.
function random_entries(draw, rng::AbstractRNG, m::Integer, n::Integer, density::AbstractFloat)
    0 <= density <= 1 || throw_argument("$density not in [0,1]")
    places = randsubseq(rng, 1:Int(m)*Int(n), density)
    return sparse([mod1(k, Int(m)) for k in places], [cld(k, Int(m)) for k in places], draw(length(places)), m, n)
end

sprand(rng::AbstractRNG, m::Integer, n::Integer, density::AbstractFloat, draw::Function, ::Type = Any) =
    random_entries(count -> applicable(draw, rng, count) ? draw(rng, count) : draw(count), rng, m, n, density)
sprand(rng::AbstractRNG, ::Type{T}, m::Integer, n::Integer, density::AbstractFloat) where {T} =
    random_entries(count -> T === Bool ? fill(true, count) : rand(rng, T, count), rng, m, n, density)
sprandn(rng::AbstractRNG, ::Type{T}, m::Integer, n::Integer, density::AbstractFloat) where {T} =
    random_entries(count -> randn(rng, T, count), rng, m, n, density)
sprand(rng::AbstractRNG, n::Integer, density::AbstractFloat, draw::Function, ::Type = Any) = as_vector(sprand(rng, n, 1, density, draw))

for f in (:sprand, :sprandn)
    @eval begin
        $f(rng::AbstractRNG, ::Type{T}, n::Integer, density::AbstractFloat) where {T} = as_vector($f(rng, T, n, 1, density))
        $f(rng::AbstractRNG, m::Integer, n::Integer, density::AbstractFloat) = $f(rng, Float64, m, n, density)
        $f(rng::AbstractRNG, n::Integer, density::AbstractFloat) = $f(rng, Float64, n, density)
        $f(first::Union{Type,Integer}, rest...) = $f(Random.default_rng(), first, rest...)
    end
end
