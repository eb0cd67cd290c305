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
println("total: $(total([Point(i) for i in 1:3]))")`;
await module.exports.perform({ name: "run", entry: "none", code, args: [] }, false);
writeFileSync(`${dist}commands.cache`, script.createCachedData());
