# C's functions on memory and strings, and the few of Julia's runtime that packages call.

const Address = Union{Ptr,Cstring}

bytes(p::Address) = Ptr{UInt8}(p)
text_to_zero(p::Address) = text_at(bytes(p), length_before_zero(bytes(p)))

c_malloc(size::Integer) = allocate(size)
c_calloc(count::Integer, size::Integer) = allocate(count * size)
c_realloc(p::Ptr, size::Integer) = reallocate(p, size)
c_free(p::Address) = deallocate(bytes(p))

c_memmove(to::Address, from::Address, count::Integer) = (put_text_at!(bytes(to), text_at(bytes(from), Int(count))); Ptr{Cvoid}(to))
c_memcpy(to::Address, from::Address, count::Integer) = c_memmove(to, from, count)
c_memset(to::Address, byte::Integer, count::Integer) = (put_text_at!(bytes(to), Base.byte_text(byte % UInt8)^Int(count)); Ptr{Cvoid}(to))

# The difference of the first two bytes that differ. With `at_zero` it also ends at a zero byte.
function compare_bytes(a::Ptr{UInt8}, b::Ptr{UInt8}, count::Int, at_zero::Bool)
    for i in 1:count
        x, y = unsafe_load(a, i), unsafe_load(b, i)
        (x != y || at_zero && x == 0) && return Int(x) - Int(y)
    end
    return 0
end

c_memcmp(a::Address, b::Address, count::Integer) = compare_bytes(bytes(a), bytes(b), Int(count), false)
c_strncmp(a::Address, b::Address, count::Integer) = compare_bytes(bytes(a), bytes(b), Int(count), true)
c_strcmp(a::Address, b::Address) = compare_bytes(bytes(a), bytes(b), typemax(Int), true)

function find_byte(p::Ptr{UInt8}, byte::Integer, indices)
    for i in indices
        unsafe_load(p, i) == byte % UInt8 && return p + (i - 1)
    end
    return Ptr{UInt8}()
end

c_memchr(p::Address, byte::Integer, count::Integer) = find_byte(bytes(p), byte, 1:Int(count))
c_memrchr(p::Address, byte::Integer, count::Integer) = find_byte(bytes(p), byte, Int(count):-1:1)
c_strchr(p::Address, byte::Integer) = c_memchr(p, byte, c_strlen(p) + 1)
c_strrchr(p::Address, byte::Integer) = c_memrchr(p, byte, c_strlen(p) + 1)
c_strlen(p::Address) = length_before_zero(bytes(p))
c_strcpy(to::Address, from::Address) = c_memmove(to, from, c_strlen(from) + 1)
c_strdup(p::Address) = c_strcpy(allocate(c_strlen(p) + 1), p)

function c_strnlen(p::Address, most::Integer)
    found = c_memchr(p, 0, most)
    return found == C_NULL ? Int(most) : Int(found - bytes(p))
end

function c_strstr(p::Address, wanted::Address)
    found = findfirst(text_to_zero(wanted), text_to_zero(p))
    return found === nothing ? Ptr{UInt8}() : bytes(p) + (first(found) - 1)
end

c_abs(n::Integer) = abs(n)
c_labs(n::Integer) = abs(n)
c_toupper(code::Integer) = 97 <= code <= 122 ? code - 32 : code + 0
c_tolower(code::Integer) = 65 <= code <= 90 ? code + 32 : code + 0
c_puts(p::Address) = write(stdout, text_to_zero(p) * "\n")

function c_qsort(first::Ptr, count::Integer, size::Integer, compare::Ptr)
    places = [Ptr{Cvoid}(first) + (i - 1) * Int(size) for i in 1:Int(count)]
    sort!(places; lt = (a, b) -> Base.call_pointer(compare, a, b)::Integer < 0)
    put_text_at!(first, join(text_at(place, Int(size)) for place in places))
end

c_jl_malloc(size::Integer) = allocate(size)
c_jl_free(p::Ptr) = deallocate(p)
c_jl_generating_output() = 0
c_jl_getpagesize() = 4096
c_jl_arrayunset(a::Array, before::Integer) = Base._unsetindex!(a, Int(before) + 1)
c_jl_pchar_to_string(p::Address, count::Integer) = text_at(bytes(p), Int(count))
c_jl_cstr_to_string(p::Address) = text_to_zero(p)
c_jl_array_to_string(items::Vector{UInt8}) = String(items)
c_jl_genericmemory_to_string(items::Memory{UInt8}, count::Integer) = text_at(pointer(items), Int(count))
c_jl_symbol_n(p::Address, count::Integer) = Symbol(c_jl_pchar_to_string(p, count))
c_jl_symbol(p::Address) = Symbol(text_to_zero(p))
c_jl_value_ptr(object) = object isa Ptr ? unsafe_pointer_to_objref(object) : Base.pointer_into(Cvoid, object, 0)
c_jl_object_id(object) = objectid(object)
