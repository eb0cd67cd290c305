# `deepcopy`. `copies` maps each mutable object met so far to its copy, which keeps sharing and cycles.

export deepcopy

deepcopy(x) = isbits(x) ? x : deepcopy_internal(x, IdDict{Any,Any}())::typeof(x)

deepcopy_internal(x::Union{String,Symbol,Type,BigInt,GlobalRef}, ::IdDict) = x
deepcopy_internal(::Module, ::IdDict) = error("deepcopy of Modules not supported")
deepcopy_internal(t::Tuple, copies::IdDict) = tuple_map(x -> copy_deeply(x, copies), t)

copy_deeply(x, copies::IdDict) = isbits(x) ? x : deepcopy_internal(x, copies)::typeof(x)

function deepcopy_internal(x, copies::IdDict)
    T = typeof(x)
    nfields(x) === 0 && !ismutable(x) && return x
    ismutable(x) || return copy_fields(x, copies, ())
    haskey(copies, x) && return copies[x]::T
    result = copies[x] = new(T)
    tuple_build(nfields(x)) do i
        isdefined(x, i) && initialize_field!(result, i, copy_deeply(getfield(x, i), copies))
        nothing
    end
    return result
end

# `setfield!` refuses a `const` field.
function initialize_field!(x, i::Int, value)
    host_reflect(:isConstantField, Bool, typeof(x), i) || return setfield!(x, i, value)
    return host_call(:storeField, Nothing, Some{Any}(x), i, Some{Any}(value))
end

# Only the last fields of an immutable value can be unset.
function copy_fields(x, copies::IdDict, done::Tuple)
    i = nfields(done) + 1
    i <= nfields(x) && isdefined(x, i) || return new(typeof(x), done...)
    return copy_fields(x, copies, (done..., copy_deeply(getfield(x, i), copies)))
end

function deepcopy_internal(a::Array, copies::IdDict)
    haskey(copies, a) && return copies[a]::typeof(a)
    result = copies[a] = copy(a)
    isbitstype(eltype(a)) && return result
    for i in 1:length(a)
        array_isassigned(a, i) && array_set!(result, i, copy_deeply(array_get(a, i), copies))
    end
    return result
end

# A copied key may have another hash.
function deepcopy_internal(d::HashTable, copies::IdDict)
    haskey(copies, d) && return copies[d]::typeof(d)
    result = copies[d] = typeof(d)()
    for (key, value) in d
        result[copy_deeply(key, copies)] = copy_deeply(value, copies)
    end
    return result
end
