# Tasks, and all that they wait on.

include("tasks.jl")
include("locks.jl")
include("channels.jl")
include("timers.jl")
include("scoped-values.jl")
include("threads.jl")
include("once.jl")
