# Any of these values might be a vector, so the linker must allow for arithmetic on vectors of anything.
order(price, count) = Dict{String,Any}("price" => price, "count" => count, "sizes" => Any[1, 2.5])
tree = Dict{String,Any}("name" => "shop", "orders" => Any[order(1.5, 2), order(2, 10)], "open" => true)
orders = tree["orders"]
println(sum(o["price"] * o["count"] for o in orders), " ", maximum(o -> o["count"], orders))
total = sum(o["sizes"] * o["count"] for o in orders)
println(total[1], " ", total[2], " ", eltype(total), " ", eltype(total / 2), " ", -orders[1]["sizes"])
