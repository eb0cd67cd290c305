using Serialization, Dates

struct Point{T}
    x::T
    y::T
end

mutable struct Node
    label::String
    next::Node
    Node(label) = new(label)
end

struct Secret
    value::Int
end
Serialization.serialize(s::AbstractSerializer, secret::Secret) = (Serialization.serialize_type(s, Secret); serialize(s, -secret.value))
Serialization.deserialize(s::AbstractSerializer, ::Type{Secret}) = Secret(-deserialize(s))

@enum Fruit apple plum
twice(x) = 2x

bytes_of(x) = (io = IOBuffer(); serialize(io, x); take!(io))
again(x) = deserialize(IOBuffer(bytes_of(x)))

# The bytes are Julia's, so each can read what the other writes.
for value in Any[
    40, 2^40, 0x07, 1.5f0, 'é', "a long string", :symbol, nothing, missing, (1, "b", (:x,)), (a = 1, b = 2.0), [1.0 2.0; 3.0 4.0],
    [true, true, false], Any[1, "a long string", "another string"], Dict("k" => [1]), Set([2]), 1:3, 2 // 3, big(10)^30, r"a+"i, :(f(x, 1)),
    Point(1, 2), [Point(0x01, 0x02)], plum, Date(2020, 2, 3), Vector{Int}, Point, BitSet([3, 70]), trues(2, 2), Secret(5),
]
    println(bytes2hex(bytes_of(value)[9:end]), " ", repr(again(value)))
end

ring = Node("a")
ring.next = Node("b")
ring.next.next = ring
shared = [1]
copied, lonely, (left, right) = again((ring, Node("c"), (shared, shared)))
println(copied.next.next === copied, " ", copied !== ring, " ", isdefined(lonely, :next), " ", left === right)
println(again(twice)(4), " ", again(Union{Int,Nothing}) == Union{Int,Nothing}, " ", again(big(1.5)))

serialize("saved.bin", Dict(:p => Point(1.0, 2.0)))
println(deserialize("saved.bin"))
rm("saved.bin")
try
    deserialize(IOBuffer(bytes_of([1, 2, 3])[1:end-1]))
catch problem
    println(typeof(problem))
end
