# Periods: whole numbers of one unit, and sums of several.

abstract type AbstractTime end
abstract type Period <: AbstractTime end
abstract type DatePeriod <: Period end
abstract type TimePeriod <: Period end

struct Year <: DatePeriod
    value::Int64
    Year(n::Number) = new(n)
end

struct Quarter <: DatePeriod
    value::Int64
    Quarter(n::Number) = new(n)
end

struct Month <: DatePeriod
    value::Int64
    Month(n::Number) = new(n)
end

struct Week <: DatePeriod
    value::Int64
    Week(n::Number) = new(n)
end

struct Day <: DatePeriod
    value::Int64
    Day(n::Number) = new(n)
end

struct Hour <: TimePeriod
    value::Int64
    Hour(n::Number) = new(n)
end

struct Minute <: TimePeriod
    value::Int64
    Minute(n::Number) = new(n)
end

struct Second <: TimePeriod
    value::Int64
    Second(n::Number) = new(n)
end

struct Millisecond <: TimePeriod
    value::Int64
    Millisecond(n::Number) = new(n)
end

struct Microsecond <: TimePeriod
    value::Int64
    Microsecond(n::Number) = new(n)
end

struct Nanosecond <: TimePeriod
    value::Int64
    Nanosecond(n::Number) = new(n)
end

const CalendarPeriod = Union{Year,Quarter,Month}
const FixedPeriod = Union{Week,Day,TimePeriod}

# The units are ranked from the coarsest. Each holds `SUBDIVISIONS[rank]` of the next, but a month no fixed number of weeks.
const UNIT_NAMES = ("year", "quarter", "month", "week", "day", "hour", "minute", "second", "millisecond", "microsecond", "nanosecond")
const SUBDIVISIONS = (4, 3, 0, 7, 24, 60, 60, 1000, 1000, 1000)

unit_rank(::Type{Year}) = 1
unit_rank(::Type{Quarter}) = 2
unit_rank(::Type{Month}) = 3
unit_rank(::Type{Week}) = 4
unit_rank(::Type{Day}) = 5
unit_rank(::Type{Hour}) = 6
unit_rank(::Type{Minute}) = 7
unit_rank(::Type{Second}) = 8
unit_rank(::Type{Millisecond}) = 9
unit_rank(::Type{Microsecond}) = 10
unit_rank(::Type{Nanosecond}) = 11

function period_of_rank(rank::Int, n::Int)
    rank == 1 && return Year(n)
    rank == 2 && return Quarter(n)
    rank == 3 && return Month(n)
    rank == 4 && return Week(n)
    rank == 5 && return Day(n)
    rank == 6 && return Hour(n)
    rank == 7 && return Minute(n)
    rank == 8 && return Second(n)
    rank == 9 && return Millisecond(n)
    rank == 10 && return Microsecond(n)
    return Nanosecond(n)
end

function units_within(coarse::Int, fine::Int)
    count = 1
    for rank in coarse:fine-1
        count *= SUBDIVISIONS[rank]
    end
    return count
end

value(p::Period) = p.value
(::Type{P})(p::Period) where {P<:Period} = convert(P, p)
(::Type{P})(text::AbstractString) where {P<:Period} = P(parse(Int64, text))

convert(::Type{P}, p::CalendarPeriod) where {P<:CalendarPeriod} = p isa P ? p : rescaled(P, p)
convert(::Type{P}, p::FixedPeriod) where {P<:FixedPeriod} = p isa P ? p : rescaled(P, p)

function rescaled(::Type{P}, p::Period) where {P}
    from, to = unit_rank(typeof(p)), unit_rank(P)
    if from <= to
        count, overflowed = Base.mul_with_overflow(p.value, units_within(from, to))
        return overflowed ? throw(InexactError(:convert, P, p)) : P(count)
    end
    whole, rest = divrem(p.value, units_within(to, from))
    return rest == 0 ? P(whole) : throw(InexactError(:convert, P, p.value / units_within(to, from)))
end

promote_rule(::Type{P}, ::Type{Q}) where {P<:CalendarPeriod,Q<:CalendarPeriod} = unit_rank(P) > unit_rank(Q) ? P : Q
promote_rule(::Type{P}, ::Type{Q}) where {P<:FixedPeriod,Q<:FixedPeriod} = unit_rank(P) > unit_rank(Q) ? P : Q

are_incomparable(a::Period, b::Period) = (a, b) isa Union{Tuple{FixedPeriod,CalendarPeriod},Tuple{CalendarPeriod,FixedPeriod}}

# The counts of two periods in the finer of their units.
function common_counts(a::Period, b::Period)
    are_incomparable(a, b) && throw(MethodError(isless, (a, b)))
    P = promote_type(typeof(a), typeof(b))
    return convert(P, a).value, convert(P, b).value
end

# A month has its mean length here.
toms(p::FixedPeriod) = unit_rank(typeof(p)) <= 9 ? p.value * units_within(unit_rank(typeof(p)), 9) :
    div(p.value, units_within(9, unit_rank(typeof(p))), RoundNearest)
toms(p::CalendarPeriod) = Month(p).value * 2629746000.0
tons(p::Period) = p isa FixedPeriod ? Nanosecond(p).value : toms(p) * 1e6
days(p::Period) = p isa FixedPeriod ? div(toms(p), 86400000) : toms(p) / 86400000
seconds(p::Period) = p isa Union{Microsecond,Nanosecond} ? tons(p) / 1e9 : toms(p) / 1000

# A period of a package's own prints by this.
_units(p::Period) = " " * UNIT_NAMES[unit_rank(typeof(p))] * (abs(p.value) == 1 ? "" : "s")
print(io::IO, p::Period) = print(io, value(p), _units(p))
show(io::IO, ::MIME"text/plain", p::Period) = print(io, p)
show(io::IO, p::Period) = print(io, typeof(p), "(", p.value, ")")
Base.broadcastable(x::AbstractTime) = Ref(x)

zero(::Union{P,Type{P}}) where {P<:Period} = P(0)
one(::Union{P,Type{P}}) where {P<:Period} = 1
oneunit(::Type{P}) where {P<:Period} = P(1)
oneunit(p::Period) = typeof(p)(1)
typemin(::Type{P}) where {P<:Period} = P(typemin(Int64))
typemax(::Type{P}) where {P<:Period} = P(typemax(Int64))
default(::Union{P,Type{P}}) where {P<:Period} = P(P <: DatePeriod)
iszero(p::Period) = p.value == 0
isfinite(::Union{AbstractTime,Type{<:Period}}) = true
abs(p::Period) = typeof(p)(abs(p.value))
sign(p::Period) = sign(p.value)
signbit(p::Period) = p.value < 0

==(a::Period, b::Period) = are_incomparable(a, b) ? iszero(a) && iszero(b) : ==(common_counts(a, b)...)
isless(a::Period, b::Period) = <(common_counts(a, b)...)
hash(p::Period, h::UInt) = hash(Float64(p.value) * units_within(unit_rank(typeof(p)), p isa FixedPeriod ? 11 : 3), h)

+(p::Period) = p
-(p::Period) = typeof(p)(-p.value)
+(a::Period, b::Period) = typeof(a) === typeof(b) ? typeof(a)(a.value + b.value) : CompoundPeriod(a, b)
-(a::Period, b::Period) = a + -b
*(p::Period, k::Real) = typeof(p)(p.value * k)
*(k::Real, p::Period) = p * k
*(A::AbstractArray, p::Period) = A .* p
*(p::Period, A::AbstractArray) = A .* p
/(p::Period, k::Real) = typeof(p)(p.value / k)
/(A::AbstractArray{<:Period}, p::Period) = A ./ p
/(r::StepRange{<:Period}, p::Period) = range(first(r) / p; step = step(r) / p, length = length(r))
*(r::OrdinalRange{<:Integer}, p::Period) = first(r)*p:step(r)*p:last(r)*p
*(p::Period, r::OrdinalRange{<:Integer}) = r * p
/(a::Period, b::Period) = /(common_counts(a, b)...)
div(p::Period, k::Real, mode::RoundingMode = RoundToZero) = typeof(p)(div(p.value, k, mode))
div(a::Period, b::Period, mode::RoundingMode = RoundToZero) = div(common_counts(a, b)..., mode)
rem(a::Period, b::Period) = promote_type(typeof(a), typeof(b))(rem(common_counts(a, b)...))
mod(a::Period, b::Period) = promote_type(typeof(a), typeof(b))(mod(common_counts(a, b)...))
rem(p::Period, k::Real) = typeof(p)(rem(p.value, k))
mod(p::Period, k::Real) = typeof(p)(mod(p.value, k))
Base.fld(a::Period, b::Union{Period,Real}) = div(a, b, RoundDown)
Base.cld(a::Period, b::Union{Period,Real}) = div(a, b, RoundUp)
gcd(a::Period, b::Period) = promote_type(typeof(a), typeof(b))(gcd(common_counts(a, b)...))
lcm(a::Period, b::Period) = promote_type(typeof(a), typeof(b))(lcm(common_counts(a, b)...))

"A sum of periods: the count of each unit, by its rank."
struct CompoundPeriod <: AbstractTime
    counts::Vector{Int}
    CompoundPeriod(counts::Vector{Int}) = new(counts)
end

function CompoundPeriod(terms::Union{Tuple,AbstractVector{<:Period}})
    counts = zeros(Int, length(UNIT_NAMES))
    foreach(p -> counts[unit_rank(typeof(p))] += p.value, terms)
    return CompoundPeriod(counts)
end

CompoundPeriod(terms::Period...) = CompoundPeriod(terms)
convert(::Type{CompoundPeriod}, p::Period) = CompoundPeriod(p)

const AnyPeriod = Union{Period,CompoundPeriod}

counts_of(p::AnyPeriod) = getfield(convert(CompoundPeriod, p), :counts)
periods(c::CompoundPeriod) = Period[period_of_rank(rank, n) for (rank, n) in enumerate(counts_of(c)) if n != 0]
@inline Base.getproperty(c::CompoundPeriod, name::Symbol) = name === :periods ? periods(c) : getfield(c, name)

+(a::AnyPeriod, b::AnyPeriod) = CompoundPeriod(counts_of(a) + counts_of(b))
zero(::Union{CompoundPeriod,Type{CompoundPeriod}}) = CompoundPeriod()
-(c::CompoundPeriod) = CompoundPeriod(-counts_of(c))
-(a::AnyPeriod, b::AnyPeriod) = a + -b
==(a::AnyPeriod, b::AnyPeriod) = all(iszero, counts_of(canonicalize(a - b)))
Base.isequal(a::CompoundPeriod, b::AnyPeriod) = counts_of(a) == counts_of(b)
Base.isequal(a::Period, b::CompoundPeriod) = isequal(b, a)
hash(c::CompoundPeriod, h::UInt) = hash(sum(rank -> Float64(c.counts[rank]) * units_within(rank, rank > 3 ? 11 : 3), 1:11), h)
toms(c::CompoundPeriod) = sum(p -> Float64(toms(p)), periods(c); init = 0.0)
tons(c::CompoundPeriod) = sum(p -> Float64(tons(p)), periods(c); init = 0.0)
isless(a::AnyPeriod, b::AnyPeriod) = tons(a - b) < 0
convert(::Type{P}, c::CompoundPeriod) where {P<:Period} = P === Period ? throw(MethodError(convert, (P, c))) : sum(P, periods(c); init = P(0))

# Spreads the units of these ranks, which must be commensurable, so that each is in range and all have one sign.
function carry!(counts::Vector{Int}, ranks::UnitRange{Int})
    total = Int128(0)
    for rank in ranks
        total += Int128(counts[rank]) * units_within(rank, last(ranks))
    end
    for rank in ranks
        counts[rank], total = divrem(total, Int128(units_within(rank, last(ranks))))
    end
    return counts
end

function canonicalize(p::AnyPeriod)
    counts = copy(counts_of(p))
    has_quarters = counts[2] != 0
    carry!(carry!(counts, 1:3), 4:11)
    has_quarters || ((counts[2], counts[3]) = (0, counts[3] + 3 * counts[2]))
    return CompoundPeriod(counts)
end

function show(io::IO, c::CompoundPeriod)
    terms = String[string(n, " ", UNIT_NAMES[rank], abs(n) == 1 ? "" : "s") for (rank, n) in enumerate(c.counts) if n != 0]
    print(io, isempty(terms) ? "empty period" : join(terms, ", "))
end
