# Timing macros. JavaScript tells nothing of allocation or collection, so these report time alone.

export @time, @timev, @showtime, @elapsed, @timed

seconds_since(start::UInt64) = (time_ns() - start) / 1e9

function print_time(label, seconds::Float64)
    microseconds = round(Int, seconds * 1e6)
    figure = string(div(microseconds, 1_000_000), ".", lpad(rem(microseconds, 1_000_000), 6, '0'))
    println(label === nothing ? lpad(figure, 10) : string(label, ": ", figure), " seconds")
end

# The code stands in no scope of its own, so that what it assigns stays visible.
macro elapsed(code)
    quote
        start = time_ns()
        $(esc(code))
        seconds_since(start)
    end
end

macro time(label, code)
    quote
        start = time_ns()
        value = $(esc(code))
        print_time($(esc(label)), seconds_since(start))
        value
    end
end

macro timed(code)
    quote
        start = time_ns()
        value = $(esc(code))
        (value = value, time = seconds_since(start))
    end
end

macro time(code) :(@time nothing $(esc(code))) end
macro timev(code) :(@time nothing $(esc(code))) end
macro timev(label, code) :(@time $(esc(label)) $(esc(code))) end
macro showtime(code) :(@time $(string(code)) $(esc(code))) end
