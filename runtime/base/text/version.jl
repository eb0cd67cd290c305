# Version numbers, ordered as semantic versioning says.

export VersionNumber, VERSION, @v_str

# Identifiers are kept as text, with their leading `-` or `+`, so that comparing versions needs no dynamic call.
struct VersionNumber
    major::UInt32
    minor::UInt32
    patch::UInt32
    prerelease::String
    build::String

    function VersionNumber(major::Integer, minor::Integer = 0, patch::Integer = 0, prerelease = (), build = ())
        if major < 0 || minor < 0 || patch < 0
            throw_argument(string("invalid negative version: ", major, ".", minor, ".", patch))
        end
        return new(major, minor, patch, identifiers_text("-", prerelease), identifiers_text("+", build))
    end
end

function identifiers_text(sign::String, identifiers)
    for identifier in identifiers
        text = text_of(identifier)
        valid = text === "" ? length(identifiers) == 1 : all(c -> c == '-' || isascii(c) && (isletter(c) || isdigit(c)), text)
        valid || throw_argument(string("invalid ", sign == "-" ? "pre-release" : "build", " identifier: ", quoted(text)))
    end
    return isempty(identifiers) ? "" : sign * join(identifiers, ".")
end

is_numeral(text::AbstractString) = !isempty(text) && all(isdigit, text)
identifiers_of(text::String) = text === "" ? SubString{String}[] : split(text_from(text, 2), '.')

@inline function getproperty(v::VersionNumber, name::Symbol)
    name === :prerelease || name === :build || return getfield(v, name)
    return (Any[is_numeral(part) ? parse(UInt64, part) : String(part) for part in identifiers_of(getfield(v, name))]...,)
end

function tryparse(::Type{VersionNumber}, text::AbstractString)
    form = r"^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:(-)|([a-z][0-9a-z-]*(?:\.[0-9a-z-]+)*|-[0-9a-z-]+(?:\.[0-9a-z-]+)*)?(\+(?:[0-9a-z-]+(?:\.[0-9a-z-]+)*)?)?)$"ia
    m = match(form, String(strip(text)))
    m === nothing && return nothing
    part(group) = (found = m[group]; found === nothing ? "" : String(found))
    number(group) = part(group) === "" ? 0 : parse(Int, part(group))
    prerelease = part(4) * part(5)
    prerelease === "" || startswith(prerelease, "-") || (prerelease = "-" * prerelease)
    return VersionNumber(number(1), number(2), number(3), identifiers_of(prerelease), identifiers_of(part(6)))
end

function parse(::Type{VersionNumber}, text::AbstractString)
    version = tryparse(VersionNumber, text)
    return version === nothing ? throw_argument("invalid version string: " * text) : version
end

VersionNumber(text::AbstractString) = parse(VersionNumber, text)
VersionNumber(parts::Tuple) = VersionNumber(parts...)
VersionNumber(v::VersionNumber) = v

# Most packages compare `VERSION` as they load, so the usual literals do without compiling the parser.
macro v_str(text)
    numbers, count, i = array_new(Vector{Int}, 3), 1, 1
    byte(at::Int) = int_le(at, string_length(text::String)) ? int_wrap(Int, string_byte(text::String, at)) : 0
    while 48 <= byte(i) <= 57 && i < 10
        array_set!(numbers, count, 10 * array_get(numbers, count) + byte(i) - 48)
        i += 1
        count < 3 && byte(i) == 46 && 48 <= byte(i + 1) <= 57 && (count += 1; i += 1)
    end
    rest = string_slice(text::String, i, string_length(text::String))
    plain = i > 1 && (rest === "" || byte(i) == 45)
    for k in i+1:string_length(text::String)
        code = byte(k)
        plain &= 48 <= code <= 57 || 65 <= code <= 90 || 97 <= code <= 122 || code == 46 && k > i + 1 && byte(k + 1) > 46
    end
    plain || return invokelatest(VersionNumber, text)
    part(k::Int) = int_wrap(UInt32, array_get(numbers, k))
    return Core.new(VersionNumber, part(1), part(2), part(3), rest, "")
end

const VERSION = new(VersionNumber, 0x00000001, 0x0000000c, 0x00000000, "", "")

text_of(v::VersionNumber) = string(v.major, ".", v.minor, ".", v.patch, getfield(v, :prerelease), getfield(v, :build))
print(io::IO, v::VersionNumber) = put_text(io, text_of(v))
show(io::IO, v::VersionNumber) = put_text(io, "v\"" * text_of(v) * "\"")
hash(v::VersionNumber, seed::UInt) = hash(text_of(v), seed)
typemin(::Type{VersionNumber}) = VersionNumber(0, 0, 0, ("",))
typemax(::Type{VersionNumber}) = VersionNumber(typemax(UInt32), typemax(UInt32), typemax(UInt32), (), ("",))

# A lone `-` comes before every pre-release, and a lone `+` after every build.
function isless(a::VersionNumber, b::VersionNumber)
    a.major == b.major || return a.major < b.major
    a.minor == b.minor || return a.minor < b.minor
    a.patch == b.patch || return a.patch < b.patch
    x, y = getfield(a, :prerelease), getfield(b, :prerelease)
    x === y || return x !== "" && y !== "-" && (y === "" || x === "-" || host_pure(:identifiersPrecede, Bool, x, y))
    x, y = getfield(a, :build), getfield(b, :build)
    return x !== y && y !== "" && x !== "+" && (x === "" || y === "+" || host_pure(:identifiersPrecede, Bool, x, y))
end

thispatch(v::VersionNumber) = VersionNumber(v.major, v.minor, v.patch)
thisminor(v::VersionNumber) = VersionNumber(v.major, v.minor)
thismajor(v::VersionNumber) = VersionNumber(v.major)
nextpatch(v::VersionNumber) = v < thispatch(v) ? thispatch(v) : VersionNumber(v.major, v.minor, v.patch + 1)
nextminor(v::VersionNumber) = v < thisminor(v) ? thisminor(v) : VersionNumber(v.major, v.minor + 1)
nextmajor(v::VersionNumber) = v < thismajor(v) ? thismajor(v) : VersionNumber(v.major + 1)
