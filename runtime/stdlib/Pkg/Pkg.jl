# Chooses the project. jl2js installs nothing: the `using` of a package that is not there says how to get it.
module Pkg

public activate, add, instantiate, precompile, resolve, offline

# The compiler reads this at each `using`, and calls `activate` itself where that stands at the top level.
const ACTIVATED = String[]

function activate(path::Union{AbstractString,Nothing} = nothing; shared::Bool = false, temp::Bool = false, io = stderr)
    empty!(ACTIVATED)
    path === nothing || push!(ACTIVATED, shared ? "@" * path : String(path))
    return nothing
end

# Each of these only prepares for a `using`, which fails clearly where that was needed.
for name in (:add, :instantiate, :precompile, :resolve, :offline)
    @eval $name(args...; options...) = nothing
end

for name in (:build, :dependencies, :develop, :free, :gc, :generate, :pin, :project, :rm, :status, :test, :update)
    @eval $name(args...; options...) = Core.throw_unsupported($("`Pkg.$name`"))
end

end
