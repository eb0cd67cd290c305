# The identity of a package, and its preferences.

struct PkgId
    uuid::Union{UUID,Nothing}
    name::String
end

PkgId(name::AbstractString) = PkgId(nothing, name)

@inline function PkgId(mod::Module)
    uuid = package_fact(mod, :uuid)
    PkgId(uuid === nothing ? nothing : UUID(uuid), String(nameof(moduleroot(mod))))
end

==(a::PkgId, b::PkgId) = a.uuid == b.uuid && a.name == b.name
hash(id::PkgId, seed::UInt) = hash(id.name, seed)
show(io::IO, ::MIME"text/plain", id::PkgId) = print(io, id.name, " [", something(id.uuid, "top-level"), "]")

# What the projects on the load path set for a loaded package.
get_preferences(uuid::UUID) = toml_value(Core.reflect(:preferences, string(uuid)))::Dict{String,Any}
record_compiletime_preference(uuid::UUID, key::String) = nothing

# The compiler gives a table as `(:table, (key, value)...)`, and a list as `(:list, values...)`.
toml_value(@nospecialize(value)) = value isa Tuple ? invokelatest(toml_collection, Any[value...]) : value

function toml_collection(parts::Vector{Any})
    popfirst!(parts) === :list && return isempty(parts) ? parts : map(toml_value, parts)
    table = Dict{String,Any}()
    for entry in parts
        table[getfield(entry, 1)::String] = toml_value(getfield(entry, 2))
    end
    return table
end
