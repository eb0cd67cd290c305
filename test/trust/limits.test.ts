/** Large input works, and endless input is refused. */
import { join } from "node:path";
import { describe, test } from "vitest";
import { folderWith, jl2js, node, root } from "../support/julia.ts";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Through the API, on Node's own small stack and with a small heap. */
async function built(files, options = {}) {
  const cwd = folderWith(files);
  const script = `import { build } from ${JSON.stringify(join(root, "dist/index.js"))};
    await build({ entry: "main.jl", outfile: "main.mjs", ...${JSON.stringify(options)} }).catch((error) => (console.log(error.message), process.exit(1)));
    await import("./main.mjs");`;
  return node(["--max-old-space-size=2048", "--input-type=module", "-e", script], { cwd });
}

describe.concurrent("large input", () => {
  test.for([
    ["a literal of 100,000 numbers", `println(sum([${times(100_000, (n) => `${n}.5`)}]))`, "5.0e9\n"],
    [
      "an expression of 2,000 terms",
      `f(x) = ${times(2000, (n) => `${n} * x`).join(" - ")}\nprintln(f(1.5))`,
      "-2.9985e6\n",
    ],
    [
      "1,000 elseifs",
      `f(x) = if x < 0 0\n${times(1000, (n) => `elseif x == ${n} ${2 * n}\n`).join("")}end\nforeach(println ∘ f, [999, 1000])`,
      "1998\nnothing\n",
    ],
    [
      "brackets 200 deep",
      `f(x) = ${"(1 + ".repeat(200)}x${")".repeat(200)}\nprintln(f(1), length(${"[".repeat(200)}1${"]".repeat(200)}))`,
      "2011\n",
    ],
    ["500,000 lines of output", "foreach(println, 1:500_000)", times(500_000, (n) => `${n + 1}\n`).join("")],
    ["types that grow without bound", "f(x, n) = n == 0 ? x : f((x,), n - 1)\nprintln(f(1, 3))", "(((1,),),)\n"],
  ])("%s", async ([, source, stdout], { expect }) => {
    const ran = await built({ "main.jl": source });
    expect([ran.stderr, ran.stdout === stdout || ran.stdout.slice(0, 300), ran.status]).toEqual(["", true, 0]);
  });

  test("deep recursion runs, and what exhausts the engine can be caught", async ({ expect }) => {
    const source = `depth(n) = n == 0 ? 0 : 1 + depth(n - 1)
      endless(n) = 1 + endless(n + 1)
      function doubling(text) while !isempty(text); text *= text; end end
      println(depth(100_000), " ", try endless(0) catch e; typeof(e) end, " ", try doubling("a") catch e; typeof(e) end)`;
    expect((await jl2js(["run", "-e", source])).stdout).toBe("100000 StackOverflowError OutOfMemoryError\n");
  });
});

describe.concurrent("endless input is refused", () => {
  const SLOW = /^main.jl:2:\d+: error: code that runs at compile time has taken more than 0.5 seconds/;

  test.for([
    [
      "brackets past the limit",
      `\nx = ${"(".repeat(100_000)}1${")".repeat(100_000)}`,
      /^main.jl:2:5005: error: this is nested more than 5000 deep/,
    ],
    [
      "blocks past the limit",
      `\n${"begin ".repeat(6000)}1${" end".repeat(6000)}`,
      /^main.jl:2:\d+: error: this is nested more than 5000 deep/,
    ],
    [
      "a chain past the limit",
      `\nx = ${times(6000, () => "a").join(" - ")}`,
      /^main.jl:2:\d+: error: this is nested more than 5000 deep/,
    ],
    [
      "a macro that expands for ever",
      "macro m() :(@m) end\n@m",
      /^main.jl:\d:\d+: error: this macro call never stops expanding/,
    ],
    [
      "a macro that expands too much",
      "macro m(n) n == 0 ? 1 : :(@m($(n - 1)) + @m($(n - 1))) end; x = 1\n\n@m 60",
      /^main.jl:\d+.*more than 0.5 seconds/,
    ],
    ["a macro that loops for ever", "macro m() while true; try sqrt(2) catch end end end\n@m", SLOW],
    ["a macro that branches for ever", "f(n) = n == 0 ? 1 : f(n - 1) + f(n - 1); macro m() f(200) end\n@m", SLOW],
    ["a generator that loops for ever", "\n@generated f(x) = (while true end; :x)\nprintln(f(1))", SLOW],
    ["a loop over @eval that never ends", "\nwhile true; false && @eval f() = 1; end", SLOW],
    [
      "a macro that recurses for ever",
      "f(n) = 1 + f(n + 1); macro m() f(1) end\n@m",
      /^main.jl:2:1: error: the compiler's stack has run out/,
    ],
    ["an include cycle", 'include("other.jl")', /^other.jl:1:1: error: main.jl includes itself/],
  ])("%s", async ([name, source, message], { expect }) => {
    const timeLimit = name.includes("recurses") ? 60 : 0.5;
    const { stdout, status } = await built({ "main.jl": source, "other.jl": 'include("main.jl")' }, { timeLimit });
    expect([stdout, status]).toEqual([expect.stringMatching(message), 1]);
    expect(stdout.length).toBeLessThan(600);
  });

  test("the time limit has a flag", async ({ expect }) => {
    const { stderr, status } = await jl2js(["run", "--time-limit", "0.5", "-e", "macro m() while true end end; @m"]);
    expect([stderr, status]).toEqual([expect.stringContaining("more than 0.5 seconds"), 1]);
  });
});
