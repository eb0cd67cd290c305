# Tasks that pass numbers down a chain of channels, each sifting out the multiples of one prime.

numbers() = Channel{Int}(out -> foreach(n -> put!(out, n), Iterators.countfrom(2)))

function without_multiples(source, prime)
    Channel{Int}() do out
        for n in source
            n % prime == 0 || put!(out, n)
        end
    end
end

function print_primes(count)
    stream = numbers()
    for _ in 1:count
        prime = take!(stream)
        println(prime)
        stream = without_multiples(stream, prime)
    end
end

print_primes(10)
