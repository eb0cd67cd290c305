# Large factorisations of `Float64`s work on a panel at a time, and leave the rest of the matrix to one dense product.

const PANEL = 32

is_blocked(A::AbstractArray) = A isa Matrix{Float64} && min(size(A, 1), size(A, 2)) > 2PANEL

# The last of `count` steps that belongs to the same panel as step `k`.
panel_end(k::Int, count::Int) = min(count, cld(k, PANEL) * PANEL)
panel_start(k::Int) = k - (k - 1) % PANEL

corner(A::Matrix{Float64}, i::Int, j::Int) = Base.Block(A, i + (j - 1) * size(A, 1), 1, size(A, 1))

# Applies the eliminations of the columns from `from` to `to` to all that lies to their right.
function finish_lu_panel!(A::Matrix{Float64}, from::Int, to::Int)
    m, n = size(A)
    @inbounds for j in to+1:n, k in from:to
        x = A[k, j]
        for i in k+1:to
            A[i, j] -= A[i, k] * x
        end
    end
    Base.add_product!(corner(A, to + 1, to + 1), corner(A, to + 1, from), corner(A, from, to + 1), m - to, to - from + 1, n - to, -1.0)
end

# Takes the rows from `from` to `to` of the factor out of the upper triangle below them.
function finish_cholesky_panel!(A::Matrix{Float64}, from::Int, to::Int)
    n, rows = size(A, 1), Base.flipped(corner(A, from, to + 1))
    for j in to+1:PANEL:n
        stop = min(j + PANEL - 1, n)
        # The product also covers the part of the lower triangle that lies next to the diagonal.
        kept = A[j:stop, j:stop]
        Base.add_product!(corner(A, to + 1, j), rows, corner(A, from, j), stop - to, to - from + 1, stop - j + 1, -1.0)
        @inbounds for column in j:stop, i in column+1:stop
            A[i, column] = kept[i-j+1, column-j+1]
        end
    end
end

# Applies the reflectors in the columns from `from` to `to` to all that lies to their right.
function finish_qr_panel!(A::Matrix{Float64}, τ::Vector{Float64}, from::Int, to::Int)
    rows, width, rest = size(A, 1) - from + 1, to - from + 1, size(A, 2) - to
    V = Float64[i > k ? A[from+i-1, from+k-1] : i == k for i in 1:rows, k in 1:width]
    overlaps, shares = V' * V, zeros(width, rest)
    Base.add_product!(corner(shares, 1, 1), Base.flipped(corner(V, 1, 1)), corner(A, from, to + 1), width, rows, rest, 1.0)
    @inbounds for j in 1:rest, k in 1:width
        total = shares[k, j]
        for earlier in 1:k-1
            total -= overlaps[earlier, k] * shares[earlier, j]
        end
        shares[k, j] = τ[from+k-1] * total
    end
    Base.add_product!(corner(A, from, to + 1), corner(V, 1, 1), corner(shares, 1, 1), rows, width, rest, -1.0)
end

function substitute_blocked!(A::Matrix{Float64}, B::Matrix{Float64}, n::Int, upper::Bool, unit::Bool)
    for done in 0:PANEL:n-1
        count = min(PANEL, n - done)
        from = upper ? n - done - count + 1 : done + 1
        substitute_rows!(A, B, from, from + count - 1, upper, unit)
        next = upper ? 1 : from + count
        Base.add_product!(corner(B, next, 1), corner(A, next, from), corner(B, from, 1), n - done - count, count, size(B, 2), -1.0)
    end
    return B
end
