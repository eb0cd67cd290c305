# Looks at files and folders, and makes, moves and removes them.

export pwd, cd, readdir, walkdir, mkdir, mkpath, rm, cp, mv, touch, chmod, symlink, hardlink, readlink, realpath
export tempdir, tempname, mktemp, mktempdir, homedir, stat, lstat, filesize, filemode, mtime, ctime, samefile
export ispath, isfile, isdir, islink, isfifo, ischardev, isblockdev, issocket, issetuid, issetgid, issticky, ismount
export isexecutable, uperm, gperm, operm

@noinline function throw_io(call::String)
    code = host_call(:takeFailureNumber, Int32)
    cause = host_pure(:describeError, String, code, false) * " (" * host_pure(:describeError, String, code, true) * ")"
    throw(IOError(call * ": " * cause, code))
end

function change_files(action::String, path::AbstractString, other::AbstractString = "", mode::Integer = -1)
    host_call(:changeFiles, Bool, action, text_of(path), text_of(other), Int(mode)) && return nothing
    second = isempty(other) ? "" : ", " * quoted(text_of(other))
    keyword = mode < 0 ? "" : "; mode=0o" * string(Int(mode); base = 8)
    throw_io(action * "(" * quoted(text_of(path)) * second * keyword * ")")
end

function ask_files(question::String, path::AbstractString)
    answer = host_call(:askFiles, String, question, text_of(path))
    return host_call(:hasFailed, Bool) ? throw_io(question * "(" * quoted(text_of(path)) * ")") : answer
end

struct StatStruct
    device::UInt
    inode::UInt
    mode::UInt
    nlink::Int
    uid::UInt
    gid::UInt
    size::Int
    mtime::Float64
    ctime::Float64
end

status_field(name::String) = host_call(:statusField, Float64, name)
status_count(name::String) = float_to_int(UInt, status_field(name))

function read_status(path::String, descriptor::Int, follows_links::Bool)
    host_call(:readStatus, Nothing, path, descriptor, follows_links)
    host_call(:hasFailed, Bool) && throw_io("stat(" * quoted(path) * ")")
    return StatStruct(
        status_count("dev"), status_count("ino"), status_count("mode"), status_count("nlink"), status_count("uid"),
        status_count("gid"), status_count("size"), status_field("mtimeMs") / 1000, status_field("ctimeMs") / 1000,
    )
end

stat(path::AbstractString, rest::AbstractString...) = read_status(joinpath(path, rest...), -1, true)
lstat(path::AbstractString, rest::AbstractString...) = read_status(joinpath(path, rest...), -1, false)
stat(io::Union{IOStream,StandardStream}) = (flush(io); read_status("", io.descriptor, true))
stat(status::StatStruct) = status
lstat(status::StatStruct) = status

filesize(file...) = stat(file...).size
filemode(file...) = stat(file...).mode
mtime(file...) = stat(file...).mtime
ctime(file...) = stat(file...).ctime

# The digits of a mode in base 8: its kind, its special bits, and what the owner, the group and others may do.
mode_digit(status::StatStruct, place::Int) = Int(status.mode) >> (3 * place) & (place == 4 ? 15 : 7)

ispath(file...) = mode_digit(stat(file...), 4) != 0
isfifo(file...) = mode_digit(stat(file...), 4) == 1
ischardev(file...) = mode_digit(stat(file...), 4) == 2
isdir(file...) = mode_digit(stat(file...), 4) == 4
isblockdev(file...) = mode_digit(stat(file...), 4) == 6
isfile(file...) = mode_digit(stat(file...), 4) == 8
islink(file...) = mode_digit(lstat(file...), 4) == 10
issocket(file...) = mode_digit(stat(file...), 4) == 12
issetuid(file...) = mode_digit(stat(file...), 3) & 4 != 0
issetgid(file...) = mode_digit(stat(file...), 3) & 2 != 0
issticky(file...) = mode_digit(stat(file...), 3) & 1 != 0
uperm(file...) = UInt8(mode_digit(stat(file...), 2))
gperm(file...) = UInt8(mode_digit(stat(file...), 1))
operm(file...) = UInt8(mode_digit(stat(file...), 0))

isreadable(path::AbstractString) = host_call(:mayAccess, Bool, text_of(path), 4)
iswritable(path::AbstractString) = host_call(:mayAccess, Bool, text_of(path), 2)
isexecutable(path::AbstractString) = host_call(:mayAccess, Bool, text_of(path), 1)

function samefile(a, b)
    x, y = stat(a), stat(b)
    return ispath(x) && ispath(y) && x.device == y.device && x.inode == y.inode
end

function ismount(path::AbstractString)
    isdir(path) && !islink(path) || return false
    return stat(path).device != stat(path, "..").device || samefile(path, joinpath(path, ".."))
end

pwd() = ask_files("pwd", "")
readlink(path::AbstractString) = ask_files("readlink", path)
realpath(path::AbstractString) = ask_files("realpath", path)
homedir() = system_fact("homedir")
tempdir() = system_fact("tempdir")
cd(path::AbstractString = homedir()) = change_files("cd", path)

function cd(f::Function, path::AbstractString = homedir())
    earlier = pwd()
    cd(path)
    try
        return f()
    finally
        cd(earlier)
    end
end

function readdir(folder::AbstractString; join::Bool = false, sort::Bool = true)
    names = path_names(ask_files("readdir", folder))
    return join ? String[joinpath(folder, name) for name in names] : names
end
readdir(; join::Bool = false, sort::Bool = true) = readdir(join ? pwd() : "."; join = join)

const FolderListing = Tuple{String,Vector{String},Vector{String}}

# Lists each folder only when its turn comes, so that a loop may prune the folders that it is given.
mutable struct FolderWalk{F}
    # What is still to be done, last first: folders to list, and listings to give or to descend into.
    const waiting::Vector{Union{String,FolderListing}}
    const topdown::Bool
    const follow_symlinks::Bool
    const onerror::F
end

walkdir(folder::AbstractString = pwd(); topdown::Bool = true, follow_symlinks::Bool = false, onerror = throw) =
    FolderWalk(Union{String,FolderListing}[text_of(folder)], topdown, follow_symlinks, onerror)

IteratorSize(::Type{<:FolderWalk}) = SizeUnknown()
eltype(::Type{<:FolderWalk}) = FolderListing

function descend!(walk::FolderWalk, (root, folders, _))
    for name in reverse(folders)
        push!(walk.waiting, joinpath(root, name))
    end
end

function iterate(walk::FolderWalk, ::Nothing = nothing)
    while !isempty(walk.waiting)
        next = pop!(walk.waiting)
        if !(next isa String)
            walk.topdown || return (next, nothing)
            descend!(walk, next)
            continue
        end
        listing = (next, String[], String[])
        try
            for name in readdir(next)
                enters = isdir(next, name) && (walk.follow_symlinks || !islink(next, name))
                push!(listing[enters ? 2 : 3], name)
            end
        catch problem
            problem isa IOError ? walk.onerror(problem) : rethrow()
            continue
        end
        push!(walk.waiting, listing)
        walk.topdown && return (listing, nothing)
        descend!(walk, listing)
    end
    return nothing
end

mkdir(path::AbstractString; mode::Integer = 0o777) = (change_files("mkdir", path, "", mode); path)
symlink(target::AbstractString, link::AbstractString; dir_target = nothing) = change_files("symlink", target, link)
hardlink(target::AbstractString, link::AbstractString) = change_files("link", target, link)

function mkpath(path::AbstractString; mode::Integer = 0o777)
    isempty(path) || isdir(path) || mkpath(dirname(rstrip(path, '/')); mode = mode)
    isempty(path) || isdir(path) || mkdir(path; mode = mode)
    return path
end

function touch(path::AbstractString)
    ispath(path) ? change_files("touch", path) : close(open(path, "a"))
    return path
end

is_real_folder(path::AbstractString) = isdir(lstat(path))

function chmod(path::AbstractString, mode::Integer; recursive::Bool = false)
    change_files("chmod", path, "", mode)
    for inner in (recursive && isdir(path) ? readdir(path; join = true) : String[])
        islink(inner) || chmod(inner, mode; recursive = true)
    end
    return path
end

function rm(path::AbstractString; force::Bool = false, recursive::Bool = false)
    force && !ispath(lstat(path)) && return nothing
    is_real_folder(path) || return change_files("unlink", path)
    for inner in (recursive ? readdir(path; join = true) : String[])
        rm(inner; force = force, recursive = true)
    end
    return change_files("rmdir", path)
end

function make_room(source::AbstractString, target::AbstractString, force::Bool, doing::String)
    ispath(lstat(target)) || return nothing
    force || throw_argument("'$target' exists. `force=true` is required to remove '$target' before $doing.")
    samefile(source, target) && throw_argument("'src' and 'dst' refer to the same file/dir. This is not supported.")
    # The target must not be lost to a source that is not there.
    ispath(lstat(source)) && rm(target; recursive = true)
    return nothing
end

function cp(source::AbstractString, target::AbstractString; force::Bool = false, follow_symlinks::Bool = false)
    make_room(source, target, force, "copying")
    if islink(source) && !follow_symlinks
        symlink(readlink(source), target)
    elseif isdir(source)
        names = readdir(source)
        mkdir(target)
        for name in names
            cp(joinpath(source, name), joinpath(target, name); follow_symlinks = follow_symlinks)
        end
    else
        change_files("copyfile", source, target)
    end
    return target
end

rename(source::AbstractString, target::AbstractString) = (change_files("rename", source, target); target)

function mv(source::AbstractString, target::AbstractString; force::Bool = false)
    make_room(source, target, force, "moving")
    if ispath(lstat(source)) && lstat(source).device != stat(dirname(abspath(target))).device
        cp(source, target)
        rm(source; recursive = true)
    else
        rename(source, target)
    end
    return target
end

function temporary_path(parent::AbstractString, prefix::AbstractString, suffix::AbstractString, cleanup::Bool)
    isdir(parent) || throw_argument(quoted(text_of(parent)) * " is not a directory")
    while true
        path = joinpath(parent, prefix * system_fact("tempname") * suffix)
        ispath(lstat(path)) && continue
        cleanup && host_call(:removeAtExit, Nothing, abspath(path))
        return path
    end
end

tempname(parent::AbstractString = tempdir(); cleanup::Bool = true, suffix::AbstractString = "") =
    temporary_path(parent, "jl_", suffix, cleanup)
mktempdir(parent::AbstractString = tempdir(); prefix::AbstractString = "jl_", cleanup::Bool = true) =
    mkdir(temporary_path(parent, prefix, "", cleanup); mode = 0o700)

function mktemp(parent::AbstractString = tempdir(); cleanup::Bool = true)
    path = tempname(parent; cleanup = cleanup)
    io = open(path, "w+")
    change_files("chmod", path, "", 0o600)
    return (path, io)
end

function mktemp(f::Function, parent::AbstractString = tempdir())
    path, io = mktemp(parent; cleanup = false)
    try
        return f(path, io)
    finally
        close(io)
        rm(path; force = true)
    end
end

function mktempdir(f::Function, parent::AbstractString = tempdir(); prefix::AbstractString = "jl_")
    path = mktempdir(parent; prefix = prefix, cleanup = false)
    try
        return f(path)
    finally
        rm(path; force = true, recursive = true)
    end
end
