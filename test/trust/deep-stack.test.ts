/** A script that recurs runs on a deep stack under Node, and nothing else does. */
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, test } from "vitest";
import { bundle, bundleSource, folderWith, node } from "../support/julia.ts";

const STRICT = "--disallow-code-generation-from-strings";

const SCRIPT = `depth(n) = n == 0 ? 0 : 1 + depth(n - 1)
  endless(n) = 1 + endless(n + 1)
  println("start ", join(ARGS, "|"))
  println(depth(parse(Int, readline())))
  println(try endless(0) catch e; e isa StackOverflowError end)
  ARGS[1] == "exit" ? exit(3) : error("the end")`;

const NESTED = `size_of(x) = 1
  size_of(items::Vector) = sum(size_of(item) for item in items) + 1
  function nested(n)
      tree = Any[1]
      for _ in 2:n; tree = Any[tree]; end
      tree
  end
  println(fetch(@async size_of(nested(100_000))))`;

describe.concurrent("a script's stack", () => {
  test.for(["esm", "cjs", "iife"])(
    "is deep as %s, with its input, arguments and status",
    async (format, { expect }) => {
      const outfile = join(folderWith(), format === "cjs" ? "main.cjs" : "main.mjs");
      await bundle(join(folderWith({ "main.jl": SCRIPT }), "main.jl"), { format, outfile, minify: true, noEval: true });
      const ran = (...args) => node([STRICT, outfile, ...args], { stdin: "100000\n" });
      expect(await ran("exit", "--b")).toEqual({ stdout: "start exit|--b\n100000\ntrue\n", stderr: "", status: 3 });
      expect(await ran("throw")).toMatchObject({ stderr: expect.stringContaining("the end"), status: 1 });
    },
  );

  test("is deep for dynamic calls in a task", async ({ expect }) => {
    const { outfile } = await bundleSource(NESTED, { noEval: true });
    expect(await node([STRICT, outfile])).toMatchObject({ stdout: "100001\n", status: 0 });
  });

  test("is the host's where only the library recurs", async ({ expect }) => {
    const { outfile } = await bundleSource(`struct V; x::Int; end
      Base.:+(a::V, b::V) = V(a.x + b.x)
      scaled(v, by=2) = v.x * by
      println(sort([V(length(ARGS)) + V(2), V(1)], by=scaled))`);
    expect(readFileSync(outfile, "utf8")).not.toContain("worker_threads");
  });

  test("is the host's in an app that imports the script or holds its text", async ({ expect }) => {
    const { outfile } = await bundleSource(
      "depth(n) = n == 0 ? 0 : 1 + depth(n - 1); println(depth(5 + length(ARGS)))",
    );
    const app = join(dirname(outfile), "app.mjs");
    for (const script of ['await import("./main.mjs");', readFileSync(outfile, "utf8")]) {
      writeFileSync(app, `console.log("before");\n${script}\nconsole.log("after");`);
      expect((await node([app])).stdout).toBe("before\n5\nafter\n");
    }
  });
});
