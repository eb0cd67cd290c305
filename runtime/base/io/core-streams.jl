# Core's own streams and printing, which programs written for juliac use in place of Base's.

Core.eval(Core, quote
    struct CoreSTDOUT <: IO end
    struct CoreSTDERR <: IO end
    const stdout = CoreSTDOUT()
    const stderr = CoreSTDERR()
    function print end
    function println end
    function show end
    function write end
end)

const CoreStream = Union{Core.CoreSTDOUT,Core.CoreSTDERR}

standard_stream(::Core.CoreSTDOUT) = stdout
standard_stream(::Core.CoreSTDERR) = stderr
write(io::CoreStream, text::String) = write(standard_stream(io), text)
write(io::CoreStream, byte::UInt8) = write(standard_stream(io), byte)

Core.write(io::IO, data::Union{String,UInt8}) = write(io, data)

# Each literal says its type, and a float has all the digits that could tell it from another.
Core.show(io::IO, x) = show(io, x)
Core.show(io::IO, x::Union{Int8,Int16,Int32}) = print(io, typeof(x), "(", x, ")")
Core.show(x) = Core.show(Core.stdout, x)

function Core.show(io::IO, x::Float64)
    isfinite(x) || return show(io, x)
    return print(io, signbit(x) ? "-" : "", host_pure(:formatFloat, String, abs(x), "g", 17, true))
end

Core.print(io::IO, items...) = foreach(x -> x isa Union{String,AbstractChar} ? print(io, x) : Core.show(io, x), items)
Core.print(items...) = Core.print(Core.stdout, items...)
Core.println(io::IO, items...) = Core.print(io, items..., "\n")
Core.println(items...) = Core.println(Core.stdout, items...)
