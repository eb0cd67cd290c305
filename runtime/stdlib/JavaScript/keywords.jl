# A plain object as a call's keywords. A named tuple would need a type, and so an instance, for each set of keys.

# `S` is a named tuple type of all the keywords. `open` says whether any others are taken too.
struct Keywords{S,open}
    object::Js
end

is_given(k::Keywords, name::Symbol) = !is(field_of(k.object, name), "undefined")

# The questions of `Core.keyword`.
(k::Keywords{S})(::Val{:has}, name::Symbol) where {S} = hasfield(S, name) && is_given(k, name)
(k::Keywords{S})(::Val{:get}, name::Symbol) where {S} = incoming(fieldtype(S, name), field_of(k.object, name))
(k::Keywords)(::Val{:count}) = count_of(keys_of(k.object))
(k::Keywords{S,open})(::Val{:all}) where {S,open} = open ? named_tuple(Flat, k.object) : (;)

(k::Keywords)(question::Symbol, name::Symbol...) = k(Val(question), name...)

function misfit(::Type{Keywords{S,open}}, v::Js) where {S,open}
    is_plain(v) || return Inf
    k = Keywords{S,open}(v)
    known = tuple_fold(+, 0, tuple_build(index -> Int(is_given(k, fieldname(S, index))), fieldcount(S)))
    costs = tuple_build(fieldcount(S)) do index
        name = fieldname(S, index)
        is_given(k, name) ? misfit(fieldtype(S, index), field_of(v, name)) : 0.0
    end
    others = known == count_of(keys_of(v)) ? Float64(open) : open ? items_misfit(Flat, values_of(v)) : Inf
    exactly(tuple_fold(max, others, costs) < Inf, Float64(open))
end

incoming(::Type{Keywords{S,open}}, v::Js) where {S,open} = (var"#source" = Keywords{S,open}(v),)
