# The border with JavaScript: how values cross it, and how Julia calls what lies beyond.
module JavaScript

export JSValue, JSError, globalThis, jsimport, jsnew

using Core: host_call, host_pure, host_keep, host_kept, host_function, tuple_build, tuple_fold

# Any JavaScript value, as it is. It has no type tag, so only a host function may be given one bare.
mutable struct Raw end

struct Js
    raw::Raw
end

include("values.jl")
include("incoming.jl")
include("containers.jl")
include("natural.jl")
include("keywords.jl")
include("outgoing.jl")
include("entries.jl")

end
