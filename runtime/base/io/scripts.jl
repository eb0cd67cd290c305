# What scripts ask of Base by a qualified name.

source_path(default::Union{AbstractString,Nothing} = "") = PROGRAM_FILE === "" ? default : PROGRAM_FILE
source_dir() = PROGRAM_FILE === "" ? pwd() : dirname(PROGRAM_FILE)

prompt(message::AbstractString; default::AbstractString = "") = prompt(stdin, stdout, message; default)

function prompt(input::IO, output::IO, message::AbstractString; default::AbstractString = "")
    print(output, message, isempty(default) ? "" : " [$default]", ": ")
    line = readline(input; keep = true)
    return isempty(line) ? nothing : isempty(chomp(line)) ? String(default) : String(chomp(line))
end

function format_bytes(bytes::Integer; binary::Bool = true)
    factor, units = binary ? (1024, ("KiB", "MiB", "GiB", "TiB", "PiB")) : (1000, ("kB", "MB", "GB", "TB", "PB"))
    power = count(k -> bytes > factor^k, 1:length(units))
    power == 0 && return string(bytes, bytes == 1 ? " byte" : " bytes")
    whole, thousandths = divrem(round(Int, 1000 * (bytes / factor^power)), 1000)
    return string(whole, ".", string(thousandths; pad = 3), " ", units[power])
end
