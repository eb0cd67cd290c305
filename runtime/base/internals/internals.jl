# The names that Base does not export, and that packages have come to rely on.

include("collections.jl")
include("arrays.jl")
include("runtime.jl")
include("loading.jl")
