# The world around the program: its environment variables, its machine and its collector.

export ENV, withenv, getpid, gethostname, isinteractive, Sys, Libc, GC

struct EnvDict <: AbstractDict{String,String} end
const ENV = new(EnvDict)

variable_value(name::AbstractString) = host_call(:variableValue, String, text_of(name))
without_nul(text::String) = '\0' in text ? throw_argument("embedded NULs are not allowed in C strings: " * quoted(text)) : text

haskey(::EnvDict, name) = name isa AbstractString && host_call(:hasVariable, Bool, without_nul(text_of(name)))
getindex(env::EnvDict, name::AbstractString) = haskey(env, name) ? variable_value(name) : throw(KeyError(name))
get(env::EnvDict, name, default) = haskey(env, name) ? variable_value(name) : default
get(default::Callable, env::EnvDict, name) = haskey(env, name) ? variable_value(name) : default()
length(::EnvDict) = host_call(:variableCount, Int)
copy(env::EnvDict) = Dict{String,String}(env)
get!(env::EnvDict, name::AbstractString, default) = haskey(env, name) ? env[name] : (env[name] = default)
show(io::IO, env::EnvDict) = foreach(setting -> println(io, setting.first, "=", setting.second), env)
pop!(env::EnvDict, name::AbstractString) = (value = env[name]; delete!(env, name); value)
pop!(env::EnvDict, name::AbstractString, default) = haskey(env, name) ? pop!(env, name) : default
delete!(env::EnvDict, name::AbstractString) = (host_call(:setVariable, Nothing, text_of(name), "", false); env)
setindex!(env::EnvDict, value, name::AbstractString) =
    (host_call(:setVariable, Nothing, without_nul(text_of(name)), without_nul(string(value)), true); env)

function iterate(env::EnvDict, index::Int = 1)
    index > length(env) && return nothing
    name = host_call(:variableName, String, index)
    return (name => variable_value(name), index + 1)
end

set_variable(setting::Pair) = setting.second === nothing ? delete!(ENV, setting.first) : setindex!(ENV, setting.second, setting.first)

function withenv(f, settings::Pair...)
    earlier = tuple_map(setting -> Pair{String,Union{String,Nothing}}(setting.first, get(ENV, setting.first, nothing)), settings)
    foreach(set_variable, settings)
    try
        return f()
    finally
        foreach(set_variable, earlier)
    end
end

get_bool_env(name::AbstractString, default::Bool; throw::Bool = false) = get_bool_env(Returns(default), name; throw)

function get_bool_env(default::Callable, name::AbstractString; throw::Bool = false)
    value = lowercase(get(ENV, name, ""))
    value === "" && return default()
    value in ("t", "true", "y", "yes", "1") && return true
    value in ("f", "false", "n", "no", "0") && return false
    return throw ? throw_argument("Value for environment variable `" * name * "` could not be parsed as Boolean: " * quoted(ENV[name])) : nothing
end

system_fact(name::String) = host_call(:systemFact, String, name)
system_number(name::String) = something(tryparse(Int, system_fact(name)), 0)

getpid() = Int32(system_number("getpid"))
gethostname() = system_fact("gethostname")
isinteractive() = false

# From `Sys.BINDIR` to the shared files of an installation.
const DATAROOTDIR = "../share"

module Sys

const WORD_SIZE = 64
const CPU_THREADS = 1
const ARCH = :javascript
const MACHINE = "javascript"

# No Julia need be installed. Where `JULIA_BINDIR` says that one is, the compiler gives this that value.
const BINDIR = ""

function kernel()
    platform = Core.host_call(:platformName, String)
    platform == "linux" && return :Linux
    platform == "darwin" && return :Darwin
    platform == "win32" && return :NT
    return platform == "freebsd" ? :FreeBSD : platform == "openbsd" ? :OpenBSD : :Emscripten
end

islinux(os::Symbol = kernel()) = os === :Linux
isapple(os::Symbol = kernel()) = os === :Darwin || os === :Apple
iswindows(os::Symbol = kernel()) = os === :NT || os === :Windows
isfreebsd(os::Symbol = kernel()) = os === :FreeBSD
isopenbsd(os::Symbol = kernel()) = os === :OpenBSD
isnetbsd(os::Symbol = kernel()) = os === :NetBSD
isdragonfly(os::Symbol = kernel()) = os === :DragonFly
isjsvm(os::Symbol = kernel()) = os === :Emscripten
isbsd(os::Symbol = kernel()) = isapple(os) || isfreebsd(os) || isopenbsd(os) || isnetbsd(os) || isdragonfly(os)
isunix(os::Symbol = kernel()) = !iswindows(os)

total_memory() = UInt64(Base.system_number("total_memory"))
free_memory() = UInt64(Base.system_number("free_memory"))
maxrss() = UInt64(Base.system_number("maxrss"))
uptime() = Float64(Base.system_number("uptime"))

end

module Libc

import ..Base: getpid, gethostname, time

systemsleep(seconds::Real) = (Core.host_call(:sleepSeconds, Nothing, Float64(seconds)); Int32(0))
strerror(number::Integer) = Core.host_pure(:describeSystemError, String, Int(number))

end

# JavaScript's collector takes no orders.
module GC

gc(full::Bool = true) = nothing
safepoint() = nothing
enable(on::Bool) = true

macro preserve(arguments...) esc(last(arguments)) end

end
