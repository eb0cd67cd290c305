# Finds a module or a type by its name. A bundle knows few of the library's names as it runs, so these are listed.

const STANDARD_UUIDS = Dict(:Dates => 0xade2ca703891594598fbdc099432e06a, :LinearAlgebra => 0x37e2e46df89d539db4ee838fcccc9c8e,
    :SparseArrays => 0x2f01184ee22b5df5ae63d93ebab69eaf, :Random => 0x9a3f8284a2c95f029a11845980a1fd5c)

const COMMON_TYPES = (Array, Tuple, NamedTuple, Type, Nothing, Missing, Pair, Dict, IdDict, Set, BitSet, BitArray, BigInt, BigFloat, Complex,
    Rational, UnitRange, StepRange, StepRangeLen, Base.TwicePrecision, LinRange, Base.OneTo, SubString, Regex, Some, Val, Base.RefValue,
    CartesianIndex, VersionNumber, Base.UUID, Number, Real, Integer, Signed, Unsigned, AbstractFloat, AbstractString, AbstractArray,
    AbstractDict, Function, typeof(Vararg), Dates.Date, Dates.DateTime, Dates.Time, Dates.UTInstant, Dates.Year, Dates.Month, Dates.Week,
    Dates.Day, Dates.Hour, Dates.Minute, Dates.Second, Dates.Millisecond, Dates.Microsecond, Dates.Nanosecond)

# Julia spreads these types over inner modules of Base.
path_of(mod::Module) = Symbol[fullname(mod)...]
home_of(T::DataType) = T === BigInt ? [:Base, :GMP] : T === BigFloat ? [:Base, :MPFR] : path_of(parentmodule(T))
type_key(home::Vector{Symbol}, name::Symbol) = home[1] in (:Base, :Core) ? String(name) : string(join(home, "."), ".", name)

# The types and the modules that this program has written join them.
const KNOWN_TYPES = Dict{String,Any}(type_key(path_of(parentmodule(T)), nameof(T)) => T for T in COMMON_TYPES)
const KNOWN_MODULES = Dict{Vector{Symbol},Module}(path_of(mod) => mod for mod in (Main, Base, Core, Dates))

find_module(path::Vector{Symbol}) = get(KNOWN_MODULES, path) do
    getfield(length(path) == 1 ? Main : find_module(path[1:end-1]), path[end])::Module
end

function find_type(home::Vector{Symbol}, name::Symbol)
    return get(KNOWN_TYPES, type_key(home, name)) do
        mod, written = home[1] in (:Base, :Core) ? Base : find_module(home), String(name)
        startswith(written, '#') || return getfield(mod, name)::Type
        '#' in written[2:end] && Core.throw_unsupported("reading an anonymous function that another process has serialized")
        return typeof(getfield(mod, Symbol(written[2:end])))
    end
end
