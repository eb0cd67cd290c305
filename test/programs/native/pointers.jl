# Pointers into arrays, strings, mutable structs and memory from `malloc`.
mutable struct Buffer{N,T}
    data::NTuple{N,T}
end
address(b::Buffer{N,T}) where {N,T} = Base.unsafe_convert(Ptr{T}, pointer_from_objref(b))
Base.getindex(b::Buffer, i::Int) = GC.@preserve b unsafe_load(address(b), i)
Base.setindex!(b::Buffer, x, i::Int) = GC.@preserve b unsafe_store!(address(b), x, i)

mutable struct Header
    tag::UInt8
    count::Int32
    sizes::NTuple{2,Float64}
end

function structs()
    short, long = Buffer((1.0, 2.0, 3.0)), Buffer(ntuple(identity, Val(70)))
    before = long.data
    short[3] += short[2]
    long[70] = 2^60
    println(short.data, " ", long[70], " ", before[70], " ", address(short) == address(short))
    h = Header(1, 2, (3.0, 4.0))
    GC.@preserve h begin
        p = pointer_from_objref(h)
        unsafe_store!(Ptr{Int32}(p + 4), 20)
        unsafe_store!(Ptr{Float64}(p + 8), 40.0, 2)
        unsafe_store!(Ptr{UInt8}(p + 5), 1)
        println(h, " ", unsafe_load(Ptr{UInt16}(p + 22)), " ", unsafe_pointer_to_objref(p) === h)
    end
    r = Ref(5)
    GC.@preserve r begin
        p = Base.unsafe_convert(Ptr{Int}, r)
        println(unsafe_swap!(p, 6), " ", unsafe_modify!(p, +, 1), " ", unsafe_replace!(p, 7, 8), " ", r[])
    end
end

function arrays()
    a = reshape(collect(1:12), 3, 4)
    GC.@preserve a begin
        column = unsafe_wrap(Array, pointer(a, 4), (1, 3))
        column[2] = 2^40
        a[6] = -6
        println(a, " ", column, " ", pointer(column) == pointer(a, 4), " ", pointer(a) < pointer(column))
        v = view(a, 2:3, 2:2:4)
        println(unsafe_load(pointer(v)), " ", unsafe_load(pointer(v, 3)), " ", Int(pointer(v) - pointer(a)))
        unsafe_copyto!(pointer(a, 2), pointer(a), 3)
        unsafe_store!(Ptr{UInt16}(pointer(a) + 1), 0x0102)
        println(a[1:4], " ", unsafe_load(Ptr{UInt32}(pointer(a) + 6)))
    end
    z = [1.0 + 2.0im, 3.0 + 4.0im]
    GC.@preserve z println(unsafe_load(Ptr{Float64}(pointer(z)), 4))
    items = [1, 2, 3]
    items.ref.mem[2] = 20
    bits = falses(70)
    bits.chunks[2] = 5
    println(items, " ", items.size, " ", findall(bits), " ", bits.chunks, " ", bits.len)
end

function text()
    s = "héllo"
    GC.@preserve s begin
        println(unsafe_string(pointer(s, 4)), " ", unsafe_string(pointer(SubString(s, 2)), 2), " ", unsafe_load(pointer(s), 7))
        io = IOBuffer()
        unsafe_write(io, pointer(s), 3)
        println(io.size, " ", io.ptr, " ", io.data[1:io.size])
        io.ptr = 1
        target = Ref(0x0000)
        unsafe_read(io, target, 2)
        println(repr(target[]), " ", position(io))
    end
    println(C_NULL, " ", Ptr{Int}(16) + 8, " ", sizeof(Ptr{Int}), " ", Base.cconvert(Cint, 2) === Int32(2))
end

function allocated()
    p = Ptr{Float64}(Libc.malloc(24))
    foreach(i -> unsafe_store!(p, i / 2, i), 1:3)
    p = Ptr{Float64}(Libc.realloc(p, 32))
    unsafe_store!(Ptr{UInt64}(p), 0x4000000000000000, 4)
    println(unsafe_wrap(Array, p, 4))
    Libc.free(p)
end

structs()
arrays()
text()
allocated()
