# Numbers as functions that repeat a function. No end of closure types can meet here, and the build must still end.
none = step -> x -> x
next(n) = step -> x -> step(n(step)(x))
numeral(k) = k == 0 ? none : next(numeral(k - 1))
times(m, n) = step -> m(n(step))
power(m, n) = n(m)
count_of(n) = n(k -> k + 1)(0)
println(count_of(times(numeral(3), numeral(4))), " ", count_of(power(numeral(2), numeral(5))), " ", count_of(power(numeral(5), numeral(2))))
