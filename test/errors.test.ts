/** What the user is told, past the parser. No message shows the compiler's own stack, or touches an earlier output. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";
import { folderWith, jl2js } from "./support/julia.ts";

const ERRORS = {
  "bad syntax": "x = (1 +",
  "break outside a loop": "f() = break",
  "a bad assignment target": "x = 1\n[x, 2] = (3, 4)",
  "an unknown macro": "x = 1\n@nope x",
  "a missing file": 'include("gone.jl")',
  "a file that includes itself": 'include("main.jl")',
  "a missing package": "using Plots",
  "a module without its dot": "module M end\nusing M",
  "something that is not supported": "clock() = ccall(:clock, Int32, ())\nreport() = println(clock())\nreport()",
  "a macro that throws": 'macro checked(x)\n  error("no good: ", x)\nend\n@checked 3',
  "an undefined type in a signature": "f(x::Strng) = x",
  "a concrete supertype": "struct A <: Int end",
  "extending without an import": "module M\nf() = 1\nend\nusing .M: f\nf(x) = 2",
  "eval under --no-eval": "println(eval(Meta.parse(readline())))",
};

const WARNINGS = {
  "a misspelt name": "total = 1\nprintln(totl)",
  "a name from before 1.0": "linspace(0, 1, 5)",
  "a missing using": "module M\nexport f\nf() = 1\nend\nf()",
  "a function that hides Base's": "struct A end\nlength(::A) = 1\nlength([1])",
  "an array without undef": "Array{Int}(3)",
  "a dimension without its keyword": "cumsum([1 2; 3 4], 1)",
};

describe.concurrent("a build", () => {
  test.for(Object.entries(ERRORS))("fails on %s", async ([, source], { expect }) => {
    const cwd = folderWith({ "main.jl": source, "main.mjs": "earlier" });
    const { stderr, status } = await jl2js(["build", "main.jl", "--no-eval"], { cwd });
    expect(stderr).toMatchSnapshot();
    expect(status).toBe(1);
    expect(readFileSync(join(cwd, "main.mjs"), "utf8")).toBe("earlier");
  });

  test.for(Object.entries(WARNINGS))("warns of %s", async ([, source], { expect }) => {
    const { stderr, status } = await jl2js(["build", "main.jl"], { cwd: folderWith({ "main.jl": source }) });
    expect(stderr).toMatchSnapshot();
    expect(status).toBe(0);
  });
});

test("an uncaught error keeps the output before it, and names the user's lines", async ({ expect }) => {
  const source = 'function third(v)\n  for _ in 1:2; print("."); end\n  v[3]\nend\nprintln("before")\nthird([1, 2])';
  expect(await jl2js(["run", "main.jl"], { cwd: folderWith({ "main.jl": source }) })).toEqual({
    stdout: "before\n..",
    stderr:
      "ERROR: BoundsError: attempt to access 2-element Vector{Int64} at index [3]\n" +
      "Stacktrace:\n [1] third at main.jl:3\n [2] top-level scope at main.jl:6\n",
    status: 1,
  });
});

test("a failing test makes the program exit 1", async ({ expect }) => {
  const source =
    'using Test\n@testset "sums" showtiming=false begin\n  @test 1 + 1 == 3\n  @test error("no")\n  @test true\nend';
  const { stdout, stderr, status } = await jl2js(["run", "main.jl"], { cwd: folderWith({ "main.jl": source }) });
  expect(stdout + stderr).toMatchSnapshot();
  expect(status).toBe(1);
});

test("an uncaught MethodError lists the closest candidates", async ({ expect }) => {
  const source =
    'area(r::Float64) = r^2\narea(w::Int, h::Int) = w * h\nfor x in Any[1.0, "s"]\n  println(area(x))\nend';
  expect((await jl2js(["run", "main.jl"], { cwd: folderWith({ "main.jl": source }) })).stderr).toMatchSnapshot();
});
