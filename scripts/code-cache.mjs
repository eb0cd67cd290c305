/** Writes V8's code cache for the command line, after a run that has made V8 compile what every run needs. */
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";

const dist = fileURLToPath(new URL("../dist/", import.meta.url));
const filename = `${dist}commands.cjs`;
const script = new Script(readFileSync(filename, "latin1"), { filename });
const module = { exports: {} };
script.runInThisContext()(module, createRequire(filename), dist);

const code = `
struct Point{T}; x::T; end
function total(points; scale = 2.0)
    sum = 0
    @inbounds for point in points
        sum += point.x * scale
    end
    return sum
end
println("total: $(total([Point(i) for i in 1:3]))")

using Printf
abstract type Shape end
mutable struct Square <: Shape; side::Float64; end
area(s::Square) = s.side^2
const WORDS = split(raw"a b a", ' ')
counts = Dict{String,Int}()
for word in WORDS
    counts[word] = get(counts, word, 0) + 1
end
let shapes = Any[Square(1), 2], grid = zeros(2, 2), state = 1
    while state != 0 && length(shapes) < 4
        state = (state * 6364136223846793005 + 1) % 1000
        push!(shapes, state > 0 ? (state, :up) : nothing)
    end
    grid[:, 1] .= 2 .* [1, 2]
    try
        foreach(shapes) do shape
            @printf("%5.2f %s", area(shape), grid')
        end
    catch e
        println(e isa MethodError, sort(collect(counts); by = last), occursin(r"a+", "a"))
    end
end`;
await module.exports.perform({ name: "run", entry: "none", code, args: [] }, false);
writeFileSync(
  `${dist}commands.cache`,
  Buffer.concat([Buffer.from(module.exports.cacheLabel()), script.createCachedData()]),
);
