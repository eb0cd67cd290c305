# The byte that starts each value, as Julia 1.12 numbers them.

const ser_version = 30

const SYMBOL_TAG = 1
const INT32_TAG = 6
const INT64_TAG = 8
const CHAR_TAG = 15
const DATATYPE_TAG = 16
const UNION_TAG = 17
const UNIONALL_TAG = 18
const TUPLE_TAG = 20
const ARRAY_TAG = 21
const EXPR_TAG = 22
const TYPEVAR_TAG = 28
const MODULE_TAG = 31
const STRING_TAG = 33
const SIMPLEVECTOR_TAG = 34
const UNDEFREF_TAG = 41
const BACKREF_TAG = 42
const LONGBACKREF_TAG = 43
const SHORTBACKREF_TAG = 44
const LONGTUPLE_TAG = 45
const LONGSYMBOL_TAG = 46
const LONGEXPR_TAG = 47
const LONGSTRING_TAG = 48
const SHORTINT64_TAG = 49
const OBJECT_TAG = 52
const REF_OBJECT_TAG = 53
const HEADER_TAG = 55
const IDDICT_TAG = 56
const SHARED_REF_TAG = 57
# From here on a tag is itself a value. An earlier one is that after a zero, and otherwise starts a value of its type.
const VALUE_TAGS = 68
const ZERO32_TAG = 190
const ZERO64_TAG = 223

const TAGGED_TYPES = (1 => Symbol, 2 => Int8, 3 => UInt8, 4 => Int16, 5 => UInt16, 6 => Int32, 7 => UInt32, 8 => Int64, 9 => UInt64,
    10 => Int128, 11 => UInt128, 12 => Float16, 13 => Float32, 14 => Float64, 15 => Char, 16 => DataType, 17 => Union, 18 => UnionAll,
    20 => Tuple, 21 => Array, 22 => Expr, 23 => LineNumberNode, 26 => QuoteNode, 28 => TypeVar, 31 => Module, 32 => Task, 33 => String,
    34 => Base.SimpleVector, 36 => GlobalRef)

const TAGGED_NAMES = """Any Array TypeVar Box Tuple Ptr return call :: Function = == === gotoifnot A B C M N T S X Y $(join('a':'z', ' '))
    add_int sub_int mul_int add_float sub_float new mul_float bitcast start done next indexed_iterate getfield meta eq_int slt_int sle_int
    ne_int push_loc pop_loc pop arrayset arrayref apply_type inbounds getindex setindex! Core ! + Base static_parameter convert colon
    #self# #temp# tuple"""

const TAGGED_VALUES = Any[(), Bool, Any, Union{}, typeof(Union{}), Type, Base.svec(), Tuple{}, false, true, nothing]
append!(TAGGED_VALUES, map(Symbol, split(TAGGED_NAMES)), [Symbol("")])

const TAGS = Dict{Int,Any}(VALUE_TAGS - 1 + i => value for (i, value) in enumerate(TAGGED_VALUES))
foreach(entry -> push!(TAGS, entry), TAGGED_TYPES)
const NUMBERS = IdDict{Any,Int}(value => tag for (tag, value) in TAGS)

# It is negative where the value has none.
sertag(@nospecialize(value)) = Int32(get(NUMBERS, value, -1))
writetag(io::IO, tag::Integer) = (write(io, UInt8(tag)); nothing)
write_as_tag(io::IO, tag::Integer) = (tag < VALUE_TAGS && writetag(io, 0); writetag(io, tag))

# The flags say: little-endian, with 64-bit integers.
writeheader(s::AbstractSerializer) = (write(s.io, UInt8[HEADER_TAG, 'J', 'L', ser_version, 4, 0, 0, 0]); nothing)

function readheader(s::AbstractSerializer)
    j, l, version, flags, _, _, _ = ntuple(_ -> read(s.io, UInt8), Val(7))
    j == UInt8('J') && l == UInt8('L') || error("Unsupported serialization format (got header magic bytes $j $l)")
    version <= ser_version || error("Cannot read stream serialized with a newer version of Julia.\nGot data version $version > current version $ser_version")
    flags >> 2 & 3 <= 1 || error("Unknown word size flag in header")
    flags & 3 <= 1 || error("Unknown endianness flag in header")
    flags & 3 == 0 || error("Serialized byte order mismatch (0x01020304)")
    return nothing
end
