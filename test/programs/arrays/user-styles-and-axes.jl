# Array types of a user's own: axes that do not start at 1, and a broadcast style that keeps a label.

struct Shifted{T} <: AbstractMatrix{T}
    cells::Matrix{T}
    by::Tuple{Int,Int}
end
const Axis = Base.IdentityUnitRange
shifted(::Type{T}, ranges) where {T} = Shifted(Matrix{T}(undef, map(length, ranges)), map(r -> first(r) - 1, ranges))

Base.size(a::Shifted) = size(a.cells)
Base.axes(a::Shifted) = map((n, by) -> Axis(by+1:by+n), size(a), a.by)
Base.getindex(a::Shifted, i::Int, j::Int) = a.cells[i-a.by[1], j-a.by[2]]
Base.setindex!(a::Shifted, x, i::Int, j::Int) = (a.cells[i-a.by[1], j-a.by[2]] = x)
Base.similar(::AbstractArray, ::Type{T}, ranges::Tuple{Axis,Axis}) where {T} = shifted(T, ranges)
Base.similar(::Type{<:Array{T}}, ranges::Tuple{Axis,Axis}) where {T} = shifted(T, ranges)

a = Shifted([1 2; 3 4], (-1, 4))
println(a[0, 5], " ", a[end, end], " ", a[3], " ", argmax(a), " ", a == a.cells)
println((a .* 2).cells, " ", (a .+ a).by, " ", map(-, a).by, " ", permutedims(a).by)
view(a, 0:1, 6) .= 7
println(a.cells, " ", sum(a, dims = 1).cells, " ", cumsum(a, dims = 2).cells)

struct Labelled <: AbstractVector{Float64}
    items::Vector{Float64}
    label::Symbol
end
const LabelStyle = Broadcast.ArrayStyle{Labelled}

label_of(x) = nothing
label_of(v::Labelled) = v.label
label_of(bc::Broadcast.Broadcasted) = something(map(label_of, bc.args)..., Some(nothing))

Base.size(v::Labelled) = size(v.items)
Base.getindex(v::Labelled, i::Int) = v.items[i]
Base.setindex!(v::Labelled, x, i::Int) = (v.items[i] = x)
Base.BroadcastStyle(::Type{Labelled}) = LabelStyle()
Base.similar(bc::Broadcast.Broadcasted{LabelStyle}, ::Type{Float64}) = Labelled(zeros(size(bc)), label_of(bc))
Base.showarg(io::IO, v::Labelled, outermost) = print(io, "vector of ", v.label)

lengths = [1, 2] .* 3 .+ sqrt.(Labelled([4, 9], :metres))
println(summary(lengths), " ", lengths)
