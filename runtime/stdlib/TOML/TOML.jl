# Reads and writes TOML 1.0, less its dates with an offset.
module TOML

using Dates

public Parser, ParserError, parse, parsefile, print, tryparse, tryparsefile

const Table = Dict{String,Any}

include("errors.jl")
include("reader.jl")
include("scalars.jl")
include("tables.jl")
include("writer.jl")

# Julia's can be used again to spare allocations. This one holds nothing.
struct Parser end

document_text(text::AbstractString) = String(text)
document_text(io::IO) = read(io, String)
file_text(path::AbstractString) = isfile(path) ? read(path, String) : error(repr(path), ": No such file")

parse(source::Union{AbstractString,IO}) = read_document(Reader(document_text(source), nothing))
parsefile(path::AbstractString) = read_document(Reader(file_text(path), abspath(path)))
tryparse(source::Union{AbstractString,IO}) = error_or_result(parse, source)
tryparsefile(path::AbstractString) = error_or_result(parsefile, path)

for name in (:parse, :parsefile, :tryparse, :tryparsefile)
    @eval $name(::Parser, source) = $name(source)
end

function error_or_result(read, source)
    try
        return read(source)
    catch problem
        problem isa ParserError || rethrow()
        return problem
    end
end

end
