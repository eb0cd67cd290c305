/** Formats, maps, several entries, watching, checking, and compiling in memory. */
import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { describe, test } from "vitest";
import { compile, CompileError } from "../../dist/index.js";
import { folderWith, jl2js, node, root } from "../support/julia.ts";

const TWICE = "export twice\ntwice(x::Float64) = 2x";
const evaluate = (cwd, code) => node(["--input-type=module", "-e", code], { cwd });

describe.concurrent("jl2js build", () => {
  test("writes CommonJS, and a script with one variable", async ({ expect }) => {
    const cwd = folderWith({ "my-model.jl": TWICE });
    for (const format of ["cjs", "iife"]) await jl2js(["build", "my-model.jl", "--format", format], { cwd });
    expect(readdirSync(cwd).sort()).toEqual(["my-model.cjs", "my-model.d.cts", "my-model.jl", "my-model.js"]);
    const used = await evaluate(
      cwd,
      `
      import { twice } from "./my-model.cjs";
      import { readFileSync } from "node:fs";
      import { runInNewContext } from "node:vm";
      console.log(twice(1), runInNewContext(readFileSync("my-model.js", "utf8") + "my_model.twice(2)"));`,
    );
    expect(used.stdout).toBe("2 4\n");
  });

  test("writes all of several modules, or none", async ({ expect }) => {
    const cwd = folderWith({ "a.jl": TWICE, "b.jl": "println(1)", "bad.jl": "x = (" });
    expect((await jl2js(["build", "a.jl", "bad.jl", "--outdir", "out"], { cwd })).status).toBe(1);
    expect(existsSync(join(cwd, "out"))).toBe(false);
    await jl2js(["build", "a.jl", "b.jl", "--outdir", "out"], { cwd });
    expect(readdirSync(join(cwd, "out")).sort()).toEqual(["a.d.mts", "a.mjs", "b.mjs"]);
  });

  test.for([[], ["--minify"]])("writes a map with relative paths %j", async (flags, { expect }) => {
    const cwd = folderWith({
      "src/model.jl": 'export outer\ninclude("inner part.jl")\nfunction outer(n::Int)\n    inner(n) + 1\nend',
      "src/inner part.jl": "@noinline function inner(n)\n    values = [1, 2]\n    values[n]\nend",
      "app.mjs": 'import { outer } from "./out/model.mjs";\nouter(3);',
    });
    await jl2js(["build", "src/model.jl", "-o", "out/model.mjs", "--sourcemap", ...flags], { cwd });
    const map = readFileSync(join(cwd, "out/model.mjs.map"), "utf8");
    expect(
      JSON.parse(map)
        .sources.filter((name) => name.endsWith(".jl"))
        .sort(),
    ).toEqual(["../src/inner%20part.jl", "../src/model.jl"]);
    expect(map).not.toContain(cwd);
    const { stderr } = await node(["--enable-source-maps", "app.mjs"], { cwd });
    expect(stderr.match(/[\w ]+\.jl:\d+/g)).toEqual(["inner part.jl:3", "model.jl:4"]);
  });

  test("--watch follows includes, and survives errors", async ({ expect }) => {
    const cwd = folderWith({ "main.jl": 'include("part.jl")' });
    const child = spawn(process.execPath, [join(root, "dist/cli.cjs"), "build", "main.jl", "--watch"], { cwd });
    const lines = createInterface({ input: child.stderr })[Symbol.asyncIterator]();
    const until = async (pattern) => {
      for (let line = await lines.next(); !pattern.test(line.value); line = await lines.next())
        expect(line.done).toBe(false);
    };
    const after = async (text, pattern) => {
      writeFileSync(join(cwd, "part.jl"), text);
      await until(pattern);
      return (await node(["main.mjs"], { cwd })).stdout;
    };
    try {
      await until(/waiting for a change/);
      expect(await after("print(1)", /built main.mjs/)).toBe("1");
      expect(await after("print(2", /waiting for a change/)).toBe("1");
      expect(await after("print(3)", /built main.mjs/)).toBe("3");
    } finally {
      child.kill();
    }
  });
});

test.concurrent(
  "jl2js check reports calls that cannot match and dynamic calls in loops, and writes nothing",
  async ({ expect }) => {
    const cwd = folderWith({
      "model.jl": `export half, total
half(x::Float64) = x / "2"
struct Bag; items::Vector{Any}; end
function total(n::Int)
    sum = 0.0
    for item in Bag([1, 2.5, n]).items
        sum += item
    end
    sum
end`,
      "bad.jl": "x = (",
    });
    const { stderr, status } = await jl2js(["check", "model.jl"], { cwd });
    expect(status).toBe(0);
    expect(stderr.match(/^model.jl.*/gm)).toEqual([
      "model.jl:2:20: warning: no method matches /(::Float64, ::String)",
      expect.stringMatching(/^model.jl:7:\d+: warning: \+\(.*\) is a dynamic call in a loop/),
    ]);
    expect((await jl2js(["check", "bad.jl"], { cwd })).status).toBe(1);
    expect(readdirSync(cwd).sort()).toEqual(["bad.jl", "model.jl"]);
  },
);

describe.concurrent("compile()", () => {
  test("gives code, a map, declarations and warnings", async ({ expect }) => {
    const { code, map, declarations, warnings } = await compile(`${TWICE}\nexport then\nthen() = nope`, {
      filename: "model.jl",
    });
    const cwd = folderWith({ "model.mjs": code });
    expect((await evaluate(cwd, 'console.log(Object.keys(await import("./model.mjs")))')).stdout).toBe(
      "[ 'then_', 'twice' ]\n",
    );
    expect(JSON.parse(map).sources).toContain("model.jl");
    expect(declarations).toContain("declare function twice(x: number): number;");
    expect(warnings).toEqual([
      expect.stringMatching(/^model.jl:4:.*`nope` is not defined/),
      expect.stringContaining("`then_`"),
    ]);
  });

  test("rejects with the place of an error", async ({ expect }) => {
    const error = await compile("\nx = 2 ** 3").catch((thrown) => thrown);
    expect([error instanceof CompileError, error.message]).toEqual([
      true,
      expect.stringMatching(/^main.jl:2:7: error/),
    ]);
  });
});

describe.concurrent("a module in an app", () => {
  const built = async (files) => {
    const cwd = folderWith(files);
    const { stderr } = await jl2js(
      ["build", ...Object.keys(files).filter((name) => name.endsWith(".jl")), "--outdir", "out"],
      { cwd },
    );
    return { cwd, stderr };
  };

  test("sets no global, leaves another alone, and prints in turn with the app", async ({ expect }) => {
    const counter = 'export next\nconst COUNT = Ref(0)\nnext() = (println("Julia"); COUNT[] += 1)';
    const { cwd } = await built({ "a.jl": counter, "b.jl": counter });
    const { stdout } = await evaluate(
      cwd,
      `
      const before = Reflect.ownKeys(globalThis).length;
      const [a, b] = [await import("./out/a.mjs"), await import("./out/b.mjs")];
      a.next();
      console.log(a.next(), b.next(), Reflect.ownKeys(globalThis).length - before);`,
    );
    expect(stdout).toBe("Julia\nJulia\nJulia\n2 1 0\n");
  });

  test("throws an error of its top level to the app", async ({ expect }) => {
    const { cwd } = await built({ "script.jl": 'throw(ArgumentError("no"))' });
    expect(await evaluate(cwd, 'await import("./out/script.mjs").catch((error) => console.log(error.name))')).toEqual({
      stdout: "ArgumentError\n",
      stderr: "",
      status: 0,
    });
    expect(await node(["out/script.mjs"], { cwd })).toEqual({
      stdout: "",
      stderr: "ERROR: ArgumentError: no\n",
      status: 1,
    });
  });

  test("can hold the compiler", async ({ expect }) => {
    const { cwd, stderr } = await built({
      "live.jl": "module Live\nexport calculate\ncalculate(text::String) = eval(Meta.parse(text))\nend",
    });
    expect(stderr).toContain("needs the compiler");
    expect(
      (await evaluate(cwd, 'import { calculate } from "./out/live.mjs"; console.log(calculate("[1, 2] .* 3"))')).stdout,
    ).toBe("[ 3, 6 ]\n");
  });

  test("can call JavaScript, and import other modules", async ({ expect }) => {
    const { cwd } = await built({
      "helper.mjs":
        "export const scale = (values, { by }) => values.map((x) => x * by);\nexport class Tally { n = 0; add(k) { return (this.n += k); } }",
      "calls.jl": `using JavaScript
helper = jsimport("./helper.mjs")
println(convert(Vector{Float64}, helper.scale([1.0, 2.0]; by = 3)))
tally = jsnew(helper.Tally)
tally.n = 40
println(tally.add(2), " ", jsimport("node:path").basename("/a/é.jl"), " ", globalThis.Math.hypot(3, 4.5) > 5)
println(collect(globalThis.Array.of(1, 2, 3).map(x -> x^2)), " ", globalThis.JSON.stringify((a = [1], b = nothing)))
try
    globalThis.JSON.parse("{")
catch e
    println(e isa JSError, " ", e.value.name)
end
println(fetch(globalThis.Promise.resolve(7)) + 1)
try wait(globalThis.Promise.reject("no")) catch e; showerror(stdout, e) end`,
    });
    const stdout = '[3.0, 6.0]\n42 é.jl true\nAny[1, 4, 9] {"a":[1],"b":null}\ntrue SyntaxError\n8\nJSError: no';
    expect(await node(["--disallow-code-generation-from-strings", "out/calls.mjs"], { cwd })).toEqual({
      stdout,
      stderr: "",
      status: 0,
    });
    expect((await jl2js(["run", "calls.jl"], { cwd })).stdout).toBe(stdout);
  });

  test("gives a promise from an export that may wait, and only from that", async ({ expect }) => {
    const { cwd } = await built({
      "waits.jl": `using JavaScript
export slowly, take, give, locked, stuck, doubled
const QUEUE = Channel{Int}(4)
slowly(x::Int) = (sleep(0.01); x + 1)
take() = take!(QUEUE)
give(x::Int) = put!(QUEUE, x)
doubled(promise::JSValue) = 2 * fetch(promise)::Int
stuck() = wait(Condition())`,
      "locks.jl": "export locked\nconst GUARD = ReentrantLock()\nlocked(x::Int) = lock(() -> x, GUARD)",
    });
    const { stdout } = await evaluate(
      cwd,
      `
      import * as m from "./out/waits.mjs";
      import { locked } from "./out/locks.mjs";
      const taken = m.take();
      setTimeout(() => m.give(5), 5);
      console.log(m.slowly(1) instanceof Promise, await m.slowly(1), await taken, await m.doubled(Promise.resolve(4)), locked(3));
      await m.stuck().catch((error) => console.log(error.message));`,
    );
    expect(stdout).toBe("true 2 5 8 3\ndeadlock: this task waits, and no other is left to wake it\n");
  });
});
