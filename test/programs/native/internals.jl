# The internals with which packages build their own types.
primitive type Wide 256 end
word = Base.or_int(Base.shl_int(Base.zext_int(Wide, 0xab), 248), Base.zext_int(Wide, 0x0102))
println(Base.trunc_int(UInt16, word), " ", Base.trunc_int(UInt8, Base.bswap_int(word)), " ", Base.ult_int(Base.not_int(word), word))
println(Base.bitcast(UInt32, 1.0f0), " ", Base.sext_int(Int32, Int8(-2)), " ", Base.hidigit(0.034, 10))

function shouted(text::String)
    out = Base._string_n(ncodeunits(text) + 1)
    GC.@preserve text out begin
        unsafe_copyto!(pointer(out), pointer(text), ncodeunits(text))
        unsafe_store!(pointer(out), UInt8('!'), ncodeunits(text) + 1)
    end
    return out
end
println(repr(shouted("héllo")), " ", typeof(shouted("")))

bytes = Base.StringVector(40)
stop = Base.Ryu.writefixed(bytes, Base.Ryu.writeshortest(bytes, 1, -1.5e-7), 2.5, 3)
println(String(bytes[1:stop-1]), " ", Base.Ryu.writeexp(1234.5, 2))

operand = Broadcast.extrude([1 2 3])
println(Broadcast._broadcast_getindex(operand, CartesianIndex(5, 2)), " ", Base.IteratorsMD.split((1, 2, 3), Val(1)))

primitive type Level <: Enum{Int8} 8 end
Base.Enums.namemap(::Type{Level}) = Dict(Int8(1) => :low)
println(Symbol(Base.bitcast(Level, Int8(1))), " ", collect(Iterators.partition(1:3, typemax(Int))))

tolerance(; settings...) = get(Dict(settings...), :atol, 0.5)
println(tolerance())
