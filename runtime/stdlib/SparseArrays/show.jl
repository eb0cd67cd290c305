# Sparse arrays as text. A large matrix is drawn as its pattern, in Braille dots.

entries_text(A) = string(nnz(A), nnz(A) == 1 ? " stored entry" : " stored entries")
summary(io::IO, A::Union{SparseMatrixCSC,FlippedSparse}) = print(io, size(A, 1), "×", size(A, 2), " ", typeof(A), " with ", entries_text(A))

function show(io::IO, A::SparseMatrixCSC)
    rows, columns, values = findnz(A)
    print(io, "sparse(", rows, ", ", columns, ", ", values, ", ", A.m, ", ", A.n, ")")
end

show(io::IO, A::FlippedSparse) = (print(io, Base.flip_of(A), "("); show(io, parent(A)); print(io, ")"))
show(io::IO, x::SparseVector) = print(io, "sparsevec(", x.nzind, ", ", x.nzval, ", ", x.n, ")")

Base.replace_in_print_matrix(A::SparseMatrixCSC, i::Integer, j::Integer, text::AbstractString) =
    Base.isstored(A, i, j) ? text : Base.replace_with_centered_mark(text)
Base.replace_in_print_matrix(A::FlippedSparse, i::Integer, j::Integer, text::AbstractString) =
    Base.replace_in_print_matrix(parent(A), j, i, text)

Base.print_array(io::IO, A::Union{SparseMatrixCSC,FlippedSparse}) =
    maximum(size(A)) < 16 ? Base.print_matrix(io, A) : print_pattern(io, compressed(A))

function print_pattern(io::IO, A::SparseMatrixCSC)
    lines, columns = displaysize(io)
    shrink = Base.is_limited(io) ? min(1.0, 4 * (lines - 4) / A.m, 2 * (columns ÷ 2) / A.n) : 1.0
    height, width = max(8, floor(Int, shrink * A.m)), max(4, floor(Int, shrink * A.n))
    cells = zeros(Int, cld(height, 4), cld(width, 2))
    dot_at(k, count, dots) = round(Int, 1 + (k - 1) * (dots - 1) / max(1, count - 1)) - 1
    each_entry(A) do i, j, _
        (line, y), (column, x) = divrem(dot_at(i, A.m, height), 4), divrem(dot_at(j, A.n, width), 2)
        cells[line+1, column+1] |= 1 << (y == 3 ? 6 + x : y + 3x)
    end
    for line in 1:size(cells, 1)
        left, right = line == 1 ? ("⎡", "⎤") : line == size(cells, 1) ? ("\n⎣", "⎦") : ("\n⎢", "⎥")
        print(io, left, String([Char(0x2800 + dots) for dots in cells[line, :]]), right)
    end
end

function show(io::IO, ::MIME"text/plain", x::SparseVector)
    print(io, x.n, "-element ", typeof(x), " with ", entries_text(x), nnz(x) == 0 ? "" : ":")
    context = haskey(io, :compact) ? IOContext(io) : IOContext(io, :compact => true)
    kept, width = Base.is_limited(io) ? (displaysize(io)[1] - 8) ÷ 2 : nnz(x), ndigits(x.n)
    for k in 1:nnz(x)
        if k <= kept || k > nnz(x) - kept
            print(io, "\n  [", rpad(x.nzind[k], width), "]  =  ")
            Base.show_element(context, x.nzval[k], isconcretetype(eltype(x)))
        elseif k == kept + 1
            print(io, "\n", " "^(width + 6), "⋮")
        end
    end
end

function show(io::IO, mime::MIME"text/plain", F::SparseLU)
    issuccess(F) || return print(io, "Failed factorization of type ", typeof(F))
    print(io, typeof(F), "\nL factor:\n", repr(mime, F.L; context = io), "\nU factor:\n", repr(mime, F.U; context = io))
end

show(io::IO, F::Factor) = print(io, typeof(F), "\ntype:    ", F.definite ? "LLt" : "LDLt", "\nnnz:     ", nnz(F), "\nsuccess: ", issuccess(F))
