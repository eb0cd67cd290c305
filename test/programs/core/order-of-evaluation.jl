# Julia's order of evaluation, where it shows. Each line prints its operands as they are evaluated, and then its value.
t(label, value = label) = (print(label, " "); value)
macro shown(code) :(println("=> ", (() -> $(esc(code)))())) end

arguments(positional...; named...) = (positional, values(named))
≺(a, b) = (print("(", a, "<", b, ") "); a < b)
mutable struct Box; x; end
struct Loud; name::Symbol; end
Base.getindex(loud::Loud, indices...) = t("get$(getfield(loud, :name))", 1)
Base.setindex!(loud::Loud, value, indices...) = t("set$(getfield(loud, :name))")
Base.setproperty!(loud::Loud, ::Symbol, value) = t("set$(getfield(loud, :name))")
Base.lastindex(::Loud) = t("last", 1)
counter = 1
bump() = (global counter += 1)

# Chains of comparisons.
@shown t(1) ≺ t(2) ≺ t(3) ≺ t(4)
@shown t(2) ≺ t(1) ≺ t(3)
@shown t(1) .≺ t(2) .≺ t(3) .≺ t(4)
@shown t(1) ≺ t(2) .≺ t(3) ≺ t(4)
@shown t(2) .≺ t(1) ≺ t(0) ≺ t(4)
@shown (x = 1; x < (x = 2) < 3)
@shown (x = 1; 0 < x <= (x = 5; 3) < x)
@shown counter < bump() < 100

# Calls.
@shown arguments(counter, bump(), counter)
@shown arguments(counter, bump(); a = bump())
@shown t(0, arguments)(a = t(1), t(2); t(3, (c = 1,))..., b = t(4))
@shown (x = 1; arguments(x; a = (x = 2)))
@shown t(0, arguments).(t(1), t(2); a = t(3))

# Assignments and updates.
@shown t(1, Loud(:a))[t(2)] = t(3)
@shown t(1, Loud(:a))[end] = t(2)
@shown t(1, Loud(:a))[t(2), t(3)] += t(4)
@shown t(1, Loud(:a)).x = t(2)
@shown t(1, Loud(:a)).x = t(2, Loud(:b))[t(3)] = t(4)
@shown (i = 1; v = [0, 0]; v[i] += (i = 2); v)
@shown (new = old = Box(0); new.x += (new = Box(5); 2); (new.x, old.x))
@shown t(1, [0])[t(2, 1:1)] .+= t(3)

# Destructuring.
@shown (v = [0, 0]; i = 1; (v[i], i) = (7, 2); v)
@shown (v = [0, 0]; i = 1; (v[i], i) = (7, i + 1); v)
@shown (a = 1; peek = () -> a; (a, b) = (2, peek()))
@shown (v = [1, 2]; (v[2], v[1]) = v; v)
@shown (t(1, Loud(:a))[t(2)], t(3, Loud(:b)).x) = (t(4), t(5))
