/** An app that imports a `.jl` file, through each bundler and through Node's loader. */
import { describe, test } from "vitest";
import { appWith } from "../support/apps.ts";
import { node } from "../support/julia.ts";

const FILES = {
  "src/model.jl":
    'export root, step!\ninclude("steps.jl")\nfunction root(x::Float64)\n    sqrt(x)\nend\nabspath(PROGRAM_FILE) == @__FILE__() && println("run")',
  "src/steps.jl": "step!(values::Vector{Float64}) = (values[1] += 1)",
  "src/app.js": 'import { root, step } from "./model.jl";\nconsole.log(root(9), step(Float64Array.of(1)));\nroot(-1);',
};

const BUILDS = {
  esbuild: `import { build } from "esbuild";
    await build({ entryPoints: ["src/app.js"], bundle: true, format: "esm", sourcemap: true, outfile: "out/app.mjs", plugins: [julia()], logLevel: "silent" });`,
  rollup: `import { rollup } from "rollup";
    await (await rollup({ input: "src/app.js", plugins: [julia()] })).write({ file: "out/app.mjs", sourcemap: true });`,
  vite: `import { build } from "vite";
    const lib = { entry: "src/app.js", formats: ["es"], fileName: () => "app.mjs" };
    await build({ logLevel: "silent", plugins: [julia()], build: { lib, outDir: "out", sourcemap: true, minify: false } });`,
  webpack: `import webpack from "webpack";
    const output = { path: process.cwd() + "/out", filename: "app.mjs" };
    const stats = await new Promise((done, fail) =>
      webpack({ mode: "none", entry: "./src/app.js", devtool: "source-map", output, plugins: [julia()] }, (error, stats) => (error ? fail(error) : done(stats))));
    if (stats.hasErrors()) throw new Error("webpack reports " + stats.toString("errors-only"));`,
};

const RAN = { stdout: "3 2\n", status: 1, stderr: /DomainError with -1.0[^]*model\.jl:4:/ };

function check(expect, { stdout, stderr, status }) {
  expect({ stdout, status }).toEqual({ stdout: RAN.stdout, status: RAN.status });
  expect(stderr).toMatch(RAN.stderr);
}

describe.concurrent.each(Object.entries(BUILDS))("%s", (name, script) => {
  const build = async (files) => {
    const cwd = appWith({ ...FILES, ...files, "build.js": `import julia from "jl2js/${name}";\n${script}` });
    return { cwd, ...(await node(["build.js"], { cwd })) };
  };

  test("builds an app whose stack traces name Julia's lines", async ({ expect }) => {
    const { cwd, status, stderr } = await build({});
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    check(
      expect,
      await node(["--enable-source-maps", "--disallow-code-generation-from-strings", "out/app.mjs"], { cwd }),
    );
  });

  test.runIf(name === "webpack")("finds a file whose path has a #", async ({ expect }) => {
    const files = { "src/app.js": 'import "./c#/odd.jl";', "src/c#/odd.jl": "println(1)" };
    expect(await build(files)).toMatchObject({ status: 0, stderr: "" });
  });

  test("fails with the place of an error", async ({ expect }) => {
    const { status, stderr } = await build({ "src/steps.jl": "\nx = 2 ** 3" });
    expect(status).toBe(1);
    expect(stderr).toContain("steps.jl:2:7: error: `**` is not an operator");
    if (name === "webpack") expect(stderr).toContain("Error: webpack reports");
  });
});

describe.concurrent("the loader", () => {
  const start = (cwd, file) => node(["--enable-source-maps", "--import", "jl2js/register", file], { cwd });

  test("runs an app", async ({ expect }) => check(expect, await start(appWith(FILES), "src/app.js")));

  test("fails with the place of an error", async ({ expect }) => {
    const { status, stderr } = await start(appWith({ ...FILES, "src/steps.jl": "x = (" }), "src/app.js");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/CompileError.*steps.jl:1:\d+: error/)]);
  });

  test("gives a newer Node a hook that does not wait", async ({ expect }) => {
    const newer = `import Module from "node:module";
      Object.defineProperty(process.versions, "node", { value: "26.0.0" });
      Module.registerHooks = ({ load }) => (globalThis.load = (name) => load(new URL(name, import.meta.url).href));
      await import("jl2js/register");
      await import("data:text/javascript," + encodeURIComponent(load("good.jl").source));
      load("bad.jl");`;
    const cwd = appWith({ "newer.js": newer, "good.jl": 'println("é")', "bad.jl": "x = (" });
    const { stdout, stderr } = await node(["newer.js"], { cwd });
    expect([stdout, stderr]).toEqual(["é\n", expect.stringMatching(/CompileError.*bad.jl:1:\d+: error/)]);
  });

  test("runs the Node sample", async ({ expect }) => {
    expect(await start(appWith({}, "node-app"), "app.js")).toEqual({
      stdout:
        "gravity: 9.8 m/s²\nheight after 1.25 s: 10.8 m\nresidual: 0.07 m\nDimensionMismatch: 6 values of x, but 2 of y\n",
      stderr: "",
      status: 0,
    });
  });
});
