# A user's string, character and stream types get Base's functions from the documented few.
struct Runes <: AbstractString
    chars::Vector{Char}
end
Base.ncodeunits(s::Runes) = length(s.chars)
Base.codeunit(::Runes) = UInt32
Base.codeunit(s::Runes, i::Integer) = UInt32(s.chars[i])
Base.isvalid(s::Runes, i::Integer) = 1 <= i <= length(s.chars)
Base.iterate(s::Runes, i::Int = 1) = i <= length(s.chars) ? (s.chars[i], i + 1) : nothing

s = Runes(collect(" añb, é,z "))
println(repr(s), " ", length(s), " ", sizeof(s), " ", lastindex(s), " ", s[3], " ", s[2:4], " ", s == " añb, é,z ")
println(findfirst("é", s), " ", findlast(',', s), " ", findlast("b,", s), " ", findnext(isspace, s, 2), " ", occursin("ñb", s))
println(join(split(s, ","), "|"), " ", join(rsplit(s, ',', limit = 2), "|"), " ", repr(strip(s)), " ", uppercase(s))
println(replace(s, "," => ";"), startswith(s, " a"), " ", collect(codeunits(s))[3], " ", s * "!")

struct Latin <: AbstractChar
    code::UInt8
    Latin(code::UInt32) = new(code)
end
Base.codepoint(c::Latin) = UInt32(c.code)
c = Latin(0x000000e9)
println(c, " ", c == 'é', " ", Int(c), " ", uppercase(c), " ", isletter(c), " ", c + 1, " ", "caf" * c, " ", c < 'z')

mutable struct Tape <: IO
    bytes::Vector{UInt8}
end
Base.write(tape::Tape, byte::UInt8) = (push!(tape.bytes, byte); 1)
Base.read(tape::Tape, ::Type{UInt8}) = popfirst!(tape.bytes)
Base.eof(tape::Tape) = isempty(tape.bytes)
tape = Tape(UInt8[])
println(tape, "one ", 2, " ", [3])
print(tape, "a::b\nrest")
println(readline(tape), "|", readuntil(tape, "::"), "|", readlines(tape), "|", write(tape, Int16(-2)), "|", read(tape))
