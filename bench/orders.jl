# A whole program of ordinary size, for the figures on bundle size and build time.

using Printf

struct Item
    name::String
    category::Symbol
    price::Float64
    stock::Int
end

mutable struct Order
    id::Int
    customer::String
    lines::Vector{Tuple{String,Int}}
    paid::Bool
end

const CATALOG = """
bolt,hardware,0.25,500
nut,hardware,0.10,800
hammer,tools,12.50,14
saw,tools,18.75,6
glue,supplies,3.40,40
tape,supplies,2.15,55
"""

function parse_catalog(text)
    items = Dict{String,Item}()
    for line in split(strip(text), '\n')
        name, category, price, stock = split(line, ",")
        items[name] = Item(name, Symbol(category), parse(Float64, price), parse(Int, stock))
    end
    return items
end

total(order, items) = sum(items[name].price * count for (name, count) in order.lines)

function make_orders(items, n)
    names = sort(collect(keys(items)))
    customers = ["ada", "grace", "alan", "edsger"]
    orders = Order[]
    seed = 7
    for id in 1:n
        lines = Tuple{String,Int}[]
        for _ in 1:(1 + id % 3)
            seed = (seed * 1103515245 + 12345) % 2147483648
            push!(lines, (names[seed % length(names) + 1], seed % 5 + 1))
        end
        push!(orders, Order(id, customers[id % 4 + 1], lines, id % 5 != 0))
    end
    return orders
end

function report(orders, items)
    spent = Dict{String,Float64}()
    for order in filter(o -> o.paid, orders)
        spent[order.customer] = get(spent, order.customer, 0.0) + total(order, items)
    end
    println(rpad("Customer", 12), lpad("Spent", 10))
    println("-"^22)
    for (name, amount) in sort(collect(spent); by = last, rev = true)
        @printf("%-12s%10.2f\n", uppercasefirst(name), amount)
    end
    sold = Dict{Symbol,Int}()
    for order in orders, (name, count) in order.lines
        category = items[name].category
        sold[category] = get(sold, category, 0) + count
    end
    for category in sort(collect(keys(sold)))
        println(@sprintf("%10s %4d ", category, sold[category]), repeat('#', sold[category] ÷ 5))
    end
    unpaid = [o.id for o in orders if !o.paid]
    println("Unpaid: ", join(unpaid, ", ", " and "), " ", unpaid)
    best = argmax([total(o, items) for o in orders])
    println("Largest order: #$(orders[best].id) at $(round(total(orders[best], items); digits = 2))")
end

function word_counts(text)
    counts = Dict{String,Int}()
    for word in split(lowercase(replace(text, r"[^A-Za-z ]" => "")))
        counts[word] = get(counts, word, 0) + 1
    end
    return sort(collect(counts); by = p -> (-p[2], p[1]))
end

function main()
    items = parse_catalog(CATALOG)
    orders = make_orders(items, 30)
    report(orders, items)
    for (word, count) in word_counts("The quick fox, the lazy dog; the end. A fox!")[1:3]
        @printf("%-6s %d (%.1f%%)\n", word, count, 100count / 10)
    end
    try
        total(Order(0, "nobody", [("drill", 1)], false), items)
    catch e
        println("failed: ", e isa KeyError ? "no $(e.key)" : e)
    end
end

main()
