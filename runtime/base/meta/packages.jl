# Where packages are looked for, and what is known of those that are loaded.

export LOAD_PATH, DEPOT_PATH, pathof, pkgdir, pkgversion, __precompile__, include_dependency

# The compiler fills these, and reads them at each `using`.
const LOAD_PATH = String[]
const DEPOT_PATH = String[]

@inline pathof(mod::Module) = parentmodule(mod) === mod ? package_fact(mod, :entry) : nothing
@inline package_fact(mod::Module, fact::Symbol) = Core.reflect(:package, mod, fact)::Union{String,Nothing}

@inline function pkgdir(mod::Module, paths::AbstractString...)
    folder = package_fact(mod, :folder)
    folder === nothing ? nothing : joinpath(folder, paths...)
end

@inline function pkgversion(mod::Module)
    version = package_fact(mod, :version)
    version === nothing ? nothing : VersionNumber(version)
end

@inline get_extension(mod::Module, name::Symbol) = Core.reflect(:extension, mod, name)::Union{Module,Nothing}

# Nothing is kept from one build to the next, so a package has nothing to opt out of, or to prepare.
__precompile__(allowed::Bool = true) = nothing
include_dependency(path::AbstractString; track_content::Bool = true) = nothing
generating_output(incremental::Union{Bool,Nothing} = nothing) = false

include(change::Function, mod::Module, path::AbstractString) = Core.include_changed(mod, String(path), change)
(f::Core.IncludeInto)(change::Function, path::AbstractString) = include(change, getfield(f, :mod), path)
