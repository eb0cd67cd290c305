import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";
import { folderWith, jl2js, node, root } from "./support/julia.ts";

describe.concurrent("the command line", () => {
  test("--help and --version", async ({ expect }) => {
    expect((await jl2js(["--help"])).stdout).toContain("jl2js build FILE");
    expect((await jl2js(["--version"])).stdout.trim()).toBe(
      JSON.parse(readFileSync(join(root, "package.json"))).version,
    );
  });

  test.for([[], ["compile"], ["build"], ["build", "a.jl", "--fast"], ["inspect", "a.jl"]])(
    "rejects %j",
    async (args, { expect }) => {
      expect(await jl2js(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(/^error: /) });
    },
  );

  test("build writes beside the source, or where -o says", async ({ expect }) => {
    const cwd = folderWith({ "my model.jl": "println(6 * 7)" });
    await jl2js(["build", "my model.jl"], { cwd });
    await jl2js(["build", "my model.jl", "-o", "out/small.mjs", "--minify"], { cwd });
    for (const name of ["my model.mjs", "out/small.mjs"]) expect((await node([join(cwd, name)])).stdout).toBe("42\n");
  });

  test("run passes on the arguments, stdin, stdout and the exit status", async ({ expect }) => {
    const cwd = folderWith({ "main.jl": 'println(ARGS, readline())\nprintln(stderr, "note")\nexit(3)' });
    const result = await jl2js(["run", "main.jl", "é", "--help"], { cwd, stdin: "line\n" });
    expect(result).toEqual({ stdout: '["é", "--help"]line\n', stderr: "note\n", status: 3 });
  });

  test("run -e, with deep recursion and an overflow that is caught", async ({ expect }) => {
    const code =
      "depth(n) = n == 0 ? 0 : 1 + depth(n - 1); println(depth(100_000)); try depth(-1) catch e; println(typeof(e)) end";
    expect((await jl2js(["run", "-e", code])).stdout).toBe("100000\nStackOverflowError\n");
  });

  test.for([
    ["ast", "(= (call twice x)"],
    ["ir", "*(2, x)"],
    ["typed", "int_mul(2, x)"],
    ["js", "function twice$Int64(x)"],
  ])("inspect --stage %s", async ([stage, expected], { expect }) => {
    const cwd = folderWith({ "main.jl": "twice(x) = (Base.@noinline; 2x)\nprintln(twice(length(ARGS)))" });
    expect((await jl2js(["inspect", "main.jl", "--stage", stage], { cwd })).stdout).toContain(expected);
  });

  test("the REPL goes through a definition, an error, a redefinition and an unfinished line", async ({ expect }) => {
    const lines = [
      "f(x) = x + 1",
      "f(1)",
      "sqrt(-1)",
      "1 +* 2",
      "f(x) = 10x;",
      "function g(x)",
      "  f(x) + ans",
      "end;",
      "2",
      "g(3)",
    ];
    const more = [
      "total = 0;",
      "for i in 1:3; total += i; end",
      "struct S; x::Nope; end",
      "@isdefined S",
      "[total, 1]",
    ];
    const { stdout, stderr, status } = await jl2js(["repl"], { stdin: `${[...lines, ...more].join("\n")}\n` });
    expect(stdout).toBe("f (generic function with 1 method)\n2\n2\n32\nfalse\n2-element Vector{Int64}:\n 6\n 1\n");
    expect(stderr).toMatch(/^ERROR: DomainError with -1.0:[^]*REPL\[4\]:1:\d+: error: /);
    expect(status).toBe(0);
  });
});
