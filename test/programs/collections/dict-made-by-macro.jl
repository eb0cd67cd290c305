# A table that is filled at compile time finds its mutable keys when the program runs.
mutable struct Key
    number::Int
end

macro tables()
    keys = [Key(1), Key(2), Key(3)]
    :(($keys, $(Dict(key => key.number for key in keys)), $(IdDict((key, 0) => 1 for key in keys)), $(Set(keys))))
end

keys, numbers, marks, members = @tables
println(numbers[keys[3]], " ", numbers[keys[1]], " ", marks[(keys[2], 0)], " ", keys[2] in members, " ", Key(2) in members)
