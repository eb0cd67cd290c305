# Demmel and Kahan's QR iteration for the singular values of a real bidiagonal matrix, with diagonal `d` and superdiagonal `e`.
# Each rotation also turns two columns of `U` or of `V`. The choices of shift and of direction decide the signs of those.

# The rotation with a cosine that is not negative which takes (f, g) to (r, 0). Gives the cosine, the sine and r.
function plane_rotation(f::R, g::R) where {R<:Real}
    iszero(g) && return one(R), zero(R), f
    iszero(f) && return zero(R), sign(g), abs(g)
    r = copysign(hypot(f, g), f)
    return f / r, g / r, r
end

# Where `e` stands below the diagonal, brings it above.
function raise_subdiagonal!(d::Vector, e::Vector, U::Matrix)
    for k in 1:length(e)
        c, s, d[k] = plane_rotation(d[k], e[k])
        e[k], d[k+1] = s * d[k+1], c * d[k+1]
        rotate_columns!(U, k, k + 1, c, s)
    end
end

# For [f g; 0 h]: the greater and the lesser singular value, with signs, and the cosines and sines of the left and right vectors.
function singular_pair(f::R, g::R, h::R) where {R}
    if abs(h) > abs(f)
        greater, lesser, left, right = singular_pair(h, g, f)
        return greater, lesser, reverse(right), reverse(left)
    end
    if abs(f) < eps(R) * abs(g)
        left, right, greater = (one(R), h / g), (f / g, one(R)), abs(g)
    else
        gap, ratio = (abs(f) - abs(h)) / abs(f), g / f
        far, near = hypot(2 - gap, ratio), hypot(gap, ratio)
        mean = (far + near) / 2
        tangent = (ratio / (far + 2 - gap) + ratio / (near + gap)) * (1 + mean)
        right = (2, tangent) ./ hypot(tangent, 2)
        left, greater = ((right[1] + right[2] * ratio) / mean, h / f * right[2] / mean), abs(f) * mean
    end
    greater = copysign(greater, abs(g) > abs(f) ? right[2] * left[1] * g : right[1] * left[1] * f)
    return greater, f / greater * h, left, right
end

# One sweep from the place `from` of the diagonal to `to`, in either direction. Going up, `near` is U and `far` is V.
function sweep!(d::Vector{R}, e::Vector{R}, near::Matrix, far::Matrix, from::Int, to::Int, shift::R) where {R}
    step = sign(to - from)
    beside(k) = min(k, k + step)
    if iszero(shift)
        c, old_c, old_s = one(R), one(R), zero(R)
        for k in from:step:to-step
            c, s, r = plane_rotation(d[k] * c, e[beside(k)])
            k == from || (e[beside(k - step)] = old_s * r)
            old_c, old_s, d[k] = plane_rotation(old_c * r, d[k+step] * s)
            rotate_columns!(near, k, k + step, c, s)
            rotate_columns!(far, k, k + step, old_c, old_s)
        end
        d[to], e[beside(to - step)] = d[to] * c * old_c, d[to] * c * old_s
        return
    end
    f, g = (abs(d[from]) - shift) * (sign(d[from]) + shift / d[from]), e[beside(from)]
    for k in from:step:to-step
        next, i = k + step, beside(k)
        c, s, r = plane_rotation(f, g)
        k == from || (e[beside(k - step)] = r)
        f, e[i], g, d[next] = c * d[k] + s * e[i], c * e[i] - s * d[k], s * d[next], c * d[next]
        rotate_columns!(near, k, next, c, s)
        c, s, d[k] = plane_rotation(f, g)
        f, d[next] = c * e[i] + s * d[next], c * d[next] - s * e[i]
        next == to || ((g, e[beside(next)]) = (s * e[beside(next)], c * e[beside(next)]))
        rotate_columns!(far, k, next, c, s)
    end
    e[beside(to - step)] = f
end

# An estimate of the least singular value between two places. It is `nothing` where an element of `e` could be dropped instead.
function least_or_split!(d::Vector{R}, e::Vector{R}, from::Int, to::Int, tolerance::R) where {R}
    step = sign(to - from)
    final = min(to, to - step)
    abs(e[final]) <= tolerance * abs(d[to]) && return (e[final] = zero(R); nothing)
    least = bound = abs(d[from])
    for k in from:step:to-step
        i = min(k, k + step)
        abs(e[i]) <= tolerance * bound && return (e[i] = zero(R); nothing)
        bound = abs(d[k+step]) * (bound / (bound + abs(e[i])))
        least = min(least, bound)
    end
    return least
end

function negligible_size(d::Vector{R}, e::Vector{R}, tolerance::R) where {R}
    least = bound = abs(d[1])
    for k in 1:length(e)
        iszero(least) && break
        bound = abs(d[k+1]) * (bound / (bound + abs(e[k])))
        least = min(least, bound)
    end
    return max(tolerance * least / sqrt(R(length(d))), 6 * length(d)^2 * floatmin(R))
end

function diagonalize_bidiagonal!(d::Vector{R}, e::Vector{R}, U::Matrix, V::Matrix) where {R}
    n, roundoff = length(d), eps(R) / 2
    n == 0 && return
    tolerance = clamp(inv(sqrt(sqrt(sqrt(roundoff)))), 10, 100) * roundoff
    negligible = negligible_size(d, e, tolerance)
    last, earlier, downwards, steps = n, 0:-1, true, 0
    while last > 1
        top = last
        while top > 1 && abs(e[top-1]) > negligible
            top -= 1
        end
        top > 1 && (e[top-1] = zero(R))
        if top >= last - 1
            top < last && settle_pair!(d, e, U, V, top)
            last = top - 1
            continue
        end
        (steps += 1) > 30n + precision(R) * n && throw(LAPACKException(last))
        # A new block is chased from its greater end.
        isdisjoint(top:last, earlier) && (downwards = abs(d[top]) >= abs(d[last]))
        from, to = downwards ? (top, last) : (last, top)
        least = least_or_split!(d, e, from, to, tolerance)
        least === nothing && continue
        earlier, corner = top:last, downwards ? last - 1 : top
        greatest = max(maximum(abs, view(d, top:last)), maximum(abs, view(e, top:last-1)))
        # A shift that would spoil the small values is not taken.
        is_safe = n * tolerance * (least / greatest) > max(roundoff, tolerance / 100)
        shift = is_safe ? abs(singular_pair(d[corner], e[corner], d[corner+1])[2]) : zero(R)
        is_safe && (shift / d[from])^2 < roundoff && (shift = zero(R))
        downwards ? sweep!(d, e, V, U, from, to, shift) : sweep!(d, e, U, V, from, to, shift)
    end
    sort_singular!(d, U, V)
end

function settle_pair!(d::Vector, e::Vector, U::Matrix, V::Matrix, k::Int)
    d[k], d[k+1], left, right = singular_pair(d[k], e[k], d[k+1])
    e[k] = 0
    rotate_columns!(U, k, k + 1, left...)
    rotate_columns!(V, k, k + 1, right...)
end

# Makes the values positive, and puts the greatest first.
function sort_singular!(d::Vector, U::Matrix, V::Matrix)
    for k in 1:length(d)
        d[k] < 0 && rmul!(view(length(d) == 1 ? U : V, :, k), -1)
        d[k] = abs(d[k])
    end
    order = sortperm(d; rev = true)
    permute!(d, order)
    foreach(X -> X[:, 1:length(d)] = X[:, order], (U, V))
end
