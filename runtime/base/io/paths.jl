# Paths as text, in the form that POSIX gives them.

export isabspath, isdirpath, splitdir, dirname, basename, splitext, splitdrive, splitpath, joinpath, normpath
export abspath, relpath, expanduser, contractuser

isabspath(path::AbstractString) = startswith(path, "/")
isdirpath(path::AbstractString) = (name = basename(path); name === "" || name === "." || name === "..")
splitdrive(path::AbstractString) = ("", text_of(path))
dirname(path::AbstractString) = splitdir(path)[1]
basename(path::AbstractString) = splitdir(path)[2]

function splitdir(given::AbstractString)
    path = text_of(given)
    slash = first(previous_match("/", path, ncodeunits(path)))
    folder = String(rstrip(string_slice(path, 1, slash), '/'))
    return (folder === "" && slash > 0 ? "/" : folder, text_from(path, slash + 1))
end

function splitext(given::AbstractString)
    path = text_of(given)
    dot = first(previous_match(".", path, ncodeunits(path)))
    dot > ncodeunits(path) - ncodeunits(basename(path)) + 1 || return (path, "")
    return (string_slice(path, 1, dot - 1), text_from(path, dot))
end

path_names(path::AbstractString) = String[name for name in eachsplit(text_of(path), '/'; keepempty = false)]

function splitpath(path::AbstractString)
    names = path_names(path)
    return isabspath(path) ? pushfirst!(names, "/") : isempty(names) ? push!(names, "") : names
end

function append_path(path::String, next::AbstractString)
    return isabspath(next) ? text_of(next) : path === "" || endswith(path, "/") ? path * next : path * "/" * next
end

joinpath(path::AbstractString, rest::AbstractString...) = tuple_fold(append_path, text_of(path), rest)

function joinpath(parts::Union{Tuple,AbstractVector})
    isempty(parts) && throw_argument("collection of paths must be non-empty")
    return foldl(append_path, parts; init = "")
end

function normpath(first::AbstractString, rest::AbstractString...)
    path, names = joinpath(first, rest...), String[]
    for name in path_names(path)
        if name === ".." && !isempty(names) && last(names) !== ".."
            pop!(names)
        elseif name !== "." && !(name === ".." && isabspath(path))
            push!(names, name)
        end
    end
    isempty(names) && return isabspath(path) ? "/" : "."
    return (isabspath(path) ? "/" : "") * join(names, "/") * (isdirpath(path) && last(names) !== ".." ? "/" : "")
end

function abspath(first::AbstractString, rest::AbstractString...)
    path = joinpath(first, rest...)
    return isabspath(path) ? normpath(path) : normpath(pwd(), path)
end

function relpath(path::AbstractString, start::AbstractString = ".")
    isempty(path) && throw_argument("`path` must be non-empty")
    isempty(start) && throw_argument("`startpath` must be non-empty")
    to, from = path_names(abspath(path)), path_names(abspath(start))
    while !isempty(to) && !isempty(from) && to[1] === from[1]
        popfirst!(to)
        popfirst!(from)
    end
    steps = append!(fill!(from, ".."), to)
    return isempty(steps) ? "." : join(steps, "/")
end

function expanduser(given::AbstractString)
    path = text_of(given)
    startswith(path, "~") || return path
    path === "~" || startswith(path, "~/") || throw_argument("~user tilde expansion not yet implemented")
    return homedir() * text_from(path, 2)
end

function contractuser(given::AbstractString)
    path, home = text_of(given), homedir()
    return path === home || startswith(path, home * "/") ? "~" * text_from(path, ncodeunits(home) + 1) : path
end
