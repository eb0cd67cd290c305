# One kind of range as another, and the kind that holds two.

convert(::Type{R}, r::AbstractRange) where {R<:AbstractRange} = r isa R ? r : R(r)

StepRange{T,S}(r::AbstractRange) where {T,S} = StepRange{T,S}(first(r), step(r), last(r))
StepRange{T}(r::AbstractRange) where {T} = StepRange{T,typeof(step(r))}(r)
StepRange(r::OrdinalRange) = StepRange(first(r), step(r), last(r))
(::Type{StepRange{T,S} where {T}})(r::AbstractRange) where {S} = StepRange{eltype(r),S}(r)

AbstractUnitRange{T}(r::AbstractUnitRange) where {T} =
    r isa AbstractUnitRange{T} ? r : r isa OneTo ? OneTo{T}(r.stop) : UnitRange{T}(r)
OrdinalRange{T,S}(r::OrdinalRange) where {T,S} =
    r isa AbstractUnitRange && T === S ? AbstractUnitRange{T}(r) : StepRange{T,S}(first(r), step(r), last(r))
AbstractRange{T}(r::AbstractRange) where {T} =
    r isa AbstractUnitRange && T <: Integer ? AbstractUnitRange{T}(r) :
    range_from_start(T(first(r)), T(step(r)), length(r))
unitrange(r::AbstractUnitRange) = UnitRange(r)

LinRange{T,L}(r::AbstractRange) where {T,L} = LinRange{T,L}(first(r), last(r), length(r))
LinRange{T}(r::AbstractRange) where {T} = LinRange{T}(first(r), last(r), length(r))
LinRange(r::AbstractRange{T}) where {T} = LinRange{T}(r)

StepRangeLen(r::AbstractRange) = StepRangeLen{eltype(r)}(r)
StepRangeLen{T,R,S}(r::AbstractRange) where {T,R,S} = StepRangeLen{T,R,S,length_type(length(r))}(r)

function StepRangeLen{T}(r::AbstractRange) where {T}
    T <: IEEEFloat && return T === Float64 ? StepRangeLen{T,Twice,Twice}(r) : StepRangeLen{T,Float64,Float64}(r)
    r isa StepRangeLen && !(r isa PreciseRange) && return StepRangeLen{T}(convert(T, r.ref), convert(T, r.step), r.len, r.offset)
    return StepRangeLen{T}(convert(T, first(r)), T <: Number ? convert(T, step(r)) : step(r), length(r))
end

function StepRangeLen{T,R,S,L}(r::AbstractRange) where {T,R,S,L}
    r isa StepRangeLen{T,R,S,L} && return r
    start, stride, len = first(r), step(r), convert(L, length(r))
    T <: IEEEFloat || return StepRangeLen{T,R,S,L}(start, stride, len)
    # The fractions that narrower floats stood for carry over.
    from, by = start isa IEEEFloat && stride isa typeof(start) ? (start, stride) : (T(start), T(stride))
    scale = exact_scale(from, by)
    scale == 0 && return StepRangeLen{T,R,S,L}(start, stride, len)
    exact = fraction_range(T, scaled_whole(from, scale), scaled_whole(by, scale), scale, len)
    return StepRangeLen{T,R,S,L}(exact.ref, exact.step, len, exact.offset)
end

float(r::AbstractRange) = eltype(r) <: AbstractFloat ? r : range_from_start(float(first(r)), float(step(r)), length(r))
float(r::LinRange) = LinRange(float(r.start), float(r.stop), r.len)
map(::Type{T}, r::Union{UnitRange,OneTo}) where {T<:Real} = T(first(r)):T(last(r))
map(::Type{T}, r::StepRange{<:Real}) where {T<:Real} = T(r.start):T(r.step):T(r.stop)
map(::Type{T}, r::StepRangeLen) where {T<:AbstractFloat} = convert(StepRangeLen{T}, r)
map(::Type{T}, r::LinRange) where {T<:AbstractFloat} = LinRange(T(r.start), T(r.stop), r.len)
big(r::OneTo) = OneTo(big(r.stop))
big(r::AbstractUnitRange) = big(first(r)):big(last(r))
big(r::StepRange) = big(first(r)):big(step(r)):big(last(r))
big(r::LinRange) = LinRange(big(r.start), big(r.stop), r.len)
big(r::StepRangeLen) = StepRangeLen(widest(r.ref), widest(r.step), r.len, r.offset)
widest(x) = x isa Twice ? big(x.hi) + x.lo : big(x)

# The element types promote only where that gives one of the two.
holding_both(::Type{T}, ::Type{S}) where {T,S} = (common = promote_type(T, S); common === T || common === S)

promote_rule(::Type{OneTo{T}}, ::Type{OneTo{S}}) where {T,S} = OneTo{promote_type(T, S)}
promote_rule(::Type{UnitRange{T}}, ::Type{<:AbstractUnitRange{S}}) where {T,S} =
    holding_both(T, S) ? UnitRange{promote_type(T, S)} : Union{}

function promote_rule(::Type{OneTo{T}}, ::Type{R}) where {T,S,R<:AbstractUnitRange{S}}
    return holding_both(T, S) ? UnitRange{promote_type(T, S)} : Union{}
end

function promote_rule(::Type{StepRange{T,U}}, ::Type{<:OrdinalRange{S,V}}) where {T,U,S,V}
    return holding_both(T, S) ? StepRange{promote_type(T, S),promote_type(U, V)} : StepRange{E,promote_type(U, V)} where {E}
end

promote_part_types(::Type{A}, ::Type{B}) where {A,B} = A === Twice || B === Twice ? Twice : promote_type(A, B)

function promote_rule(::Type{StepRangeLen{T,R,S,L}}, ::Type{StepRangeLen{U,Q,V,M}}) where {T,R,S,L,U,Q,V,M}
    return StepRangeLen{promote_type(T, U),promote_part_types(R, Q),promote_part_types(S, V),promote_type(L, M)}
end

promote_rule(::Type{StepRangeLen{T,R,S,L}}, ::Type{<:OrdinalRange{U}}) where {T,R,S,L,U} =
    promote_rule(StepRangeLen{T,R,S,L}, StepRangeLen{U,U,U,Int})
promote_rule(::Type{LinRange{T,L}}, ::Type{LinRange{U,M}}) where {T,L,U,M} = LinRange{promote_type(T, U),promote_type(L, M)}
promote_rule(::Type{LinRange{T,L}}, ::Type{<:Union{OrdinalRange{U},StepRangeLen{U}}}) where {T,L,U} =
    LinRange{promote_type(T, U),L}
