# `@info` and its kin, which print to `stderr` as Julia's default logger does.

export @debug, @info, @warn, @error

# While `@test_logs` runs, messages go to the last of these instead.
const log_collectors = Vector{Pair{Symbol,String}}[]

function log_message(level::String, message, details::Vector{Pair{String,String}} = Pair{String,String}[], place = nothing)
    if !isempty(log_collectors)
        push!(log_collectors[end], (level == "Info" ? :info : level == "Warning" ? :warn : :error) => string(message))
        return nothing
    end
    lines = String[String(line) for line in split(chomp(string(message)), '\n')]
    lines[1] = string(level, ": ", lines[1])
    for (name, value) in details
        push!(lines, string("  ", name, " = ", value))
    end
    place === nothing || push!(lines, string("@ ", place))
    for (index, line) in enumerate(lines)
        println(stderr, length(lines) == 1 ? "[ " : index == 1 ? "┌ " : index == length(lines) ? "└ " : "│ ", line)
    end
end

log_detail(name, value) = string(name) => value isa Exception ? sprint(showerror, value) : repr(value)

# Whether a message with a `maxlog` may still be printed. Each call of a macro has its own `count`.
within_log_limit!(count::Vector{Int}, limit) = (count[1] += 1) <= limit

function log_call(level::String, source::LineNumberNode, mod::Module, message, items)
    details = Expr(:ref, Pair{String,String})
    allowed = true
    for item in items
        name, value = isexpr(item, :(=)) ? (item.args[1], item.args[2]) : (item, item)
        if name === :maxlog
            allowed = :(within_log_limit!($([0]), $(esc(value))))
        elseif isexpr(item, :...)
            push!(details.args, :((log_detail(key, entry) for (key, entry) in pairs($(esc(item.args[1]))))...))
        elseif !(name in (:_module, :_file, :_line, :_group, :_id))
            push!(details.args, :(log_detail($(string(name)), $(esc(value)))))
        end
    end
    place = level == "Info" ? nothing : string(mod, " ", source.file, ":", source.line)
    :($allowed ? log_message($level, $(esc(message)), $details, $place) : nothing)
end

macro debug(message, items...) nothing end
macro info(message, items...) log_call("Info", __source__, __module__, message, items) end
macro warn(message, items...) log_call("Warning", __source__, __module__, message, items) end
macro error(message, items...) log_call("Error", __source__, __module__, message, items) end
