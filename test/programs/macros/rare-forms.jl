# Forms that few programs use, and that packages do.
padded(x, items::Vector{T} = [1.5], blank = () -> zero(T)) where {T} = (x, blank())
println(padded(1), padded(1, [0x01]))

function first_of(items)
    GC.@preserve items begin
        found = items[1]
    end
    return found
end
println(first_of([4]), " ", (function (parts...) length(parts) end)(1, 2))

struct Metres; n::Int; end
Base. *(a::Metres, k::Int) = Metres(a.n * k)
println(Metres(2) * 3, " ", :(0 * x + 0 * y + 2 * e))

module Colours
abstract type Paint end
macro palette(name, type)
    Expr(:toplevel, :(baremodule $(esc(name)); struct $(esc(type)) <: Paint end; end))
end
function shade end
"Two at once."
(const red = 1), (const blue = red + 1)
end
Colours.@palette Warm Ochre
darker(x) = x - 1
Base.@deprecate Colours.shade darker false
println(supertype(Warm.Ochre), " ", Colours.shade(Colours.blue))

mutable struct Tickets
    @atomic sold::Int
    price::Int
end
tickets = Tickets(0, 5)
tickets.price = 6
@atomic tickets.sold = 1
println((@atomic tickets.sold += 2), " ", (@atomicswap tickets.sold = 7), " ", (@atomic tickets.sold max 9), " ", tickets)
try tickets.sold = 0 catch e; println(e) end

# What programs for juliac use. Core writes past the buffer of `stdout`.
flush(stdout)
Base.Experimental.@optlevel 2
Base.@ccallable function halve(x::Cdouble)::Cdouble x / 2 end
Base.Experimental.entrypoint(halve, (Cdouble,))
Core.println(Core.stdout, "half: ", halve(3.0), ' ', Int32(2), :name)
println(Core.stdout, halve(5.0), " ", map(sizeof, Base.BitUnsigned64_types), " ", Int32 <: Base.BitInteger32)
