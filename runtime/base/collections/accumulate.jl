# Running results of tuples and of iterators that are not arrays.

export accumulate, cumsum, cumprod

accumulate(op, items; init = Absent()) = collect(Iterators.Accumulate(op, items, init))

function accumulate(op, t::Tuple; init = Absent())
    return tuple_fold((), t) do done, x
        (done..., nfields(done) > 0 ? op(last(done), x) : init isa Absent ? reduce_first(op, x) : op(init, x))
    end
end

cumsum(items) = accumulate(add_sum, items)
cumprod(items) = accumulate(mul_prod, items)
