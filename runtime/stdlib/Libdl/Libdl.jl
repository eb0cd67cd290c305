# A bundle loads no shared libraries, so none is ever found.
module Libdl

export DL_LOAD_PATH, RTLD_DEEPBIND, RTLD_FIRST, RTLD_GLOBAL, RTLD_LAZY, RTLD_LOCAL, RTLD_NODELETE, RTLD_NOLOAD, RTLD_NOW
export dlclose, dlext, dllist, dlopen, dlpath, dlsym, find_library

const DL_LOAD_PATH = String[]
const dlext = "so"

for (bit, flag) in enumerate((:LOCAL, :GLOBAL, :LAZY, :NOW, :NODELETE, :NOLOAD, :DEEPBIND, :FIRST))
    @eval const $(Symbol(:RTLD_, flag)) = $(0x00000001 << (bit - 1))
end

refuse(name) = error("could not load library \"", name, "\": jl2js loads no native code")

dlopen(name::Union{AbstractString,Symbol}, flags::Integer = RTLD_LAZY; throw_error::Bool = true) = throw_error ? refuse(name) : nothing
dlopen(f::Function, args...; options...) = f(dlopen(args...; options...))
dlpath(name::Union{AbstractString,Symbol}) = refuse(name)
dlsym(handle, name; throw_error::Bool = true) = throw_error ? throw(ArgumentError("NULL library handle")) : nothing
dlclose(::Nothing) = false
dllist() = String[]
find_library(names, locations = String[]) = ""

end
