/** A build changes nothing but its output, and gives the same bytes each time. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";
import { build, compile } from "../../dist/index.js";
import { compiler, folderWith, jl2js, node, root } from "../support/julia.ts";

describe("compile-time code", () => {
  const inMacro = (body) => {
    const folder = folderWith({
      "data.txt": "kept",
      "main.jl": `using JavaScript\nmacro m()\n    path = joinpath(@__DIR__, "data.txt")\n    ${body}\nend\nprint(@m)`,
    });
    const options = { entry: join(folder, "main.jl"), outfile: join(folderWith(), "main.mjs"), noEval: true };
    return { folder, options, building: compiler.bundle(options, new compiler.Sources(compiler.nodeFiles)) };
  };

  test("may read files", async ({ expect }) => {
    const { building, options } = inMacro("read(path, String)");
    await building;
    expect((await node([options.outfile])).stdout).toBe("kept");
  });

  test.for([
    'write(path, "lost")',
    'try open(io -> print(io, "lost"), path, "a") catch end',
    'Core.host_call(:openFile, Int, path, "t")',
    "rm(path)",
    'mv(path, path * ".moved")',
    'mkdir(path * ".folder")',
    'ENV["JL2JS_TOUCHED"] = "1"',
    "exit(3)",
    "globalThis.touched = 1",
    'jsimport("node:fs").rmSync(path)',
    'Core.host_call(:listAt, String, path, "constructor")',
  ])("cannot %s", async (body, { expect }) => {
    const { building, folder } = inMacro(body);
    await expect(building).rejects.toThrow(/main.jl:6.*code that must run at compile time uses/);
    expect([readdirSync(folder).sort(), readFileSync(join(folder, "data.txt"), "utf8")]).toEqual([
      ["data.txt", "main.jl"],
      "kept",
    ]);
    expect([process.env.JL2JS_TOUCHED, globalThis.touched]).toEqual([undefined, undefined]);
  });

  test.for(["run(`true`)", "download(path)", "ccall(:getpid, Cint, ())"])("has no %s", async (body, { expect }) => {
    await expect(inMacro(body).building).rejects.toThrow(/jl2js does not support/);
  });
});

describe("the same source gives the same bytes", () => {
  const FILES = {
    "src/main.jl": `using Test, Printf
include("../lib/part.jl")
export scale
macro place() QuoteNode(__source__) end
@warn "low" level = 1
@testset "sums" begin @test sum(Set([1, 2])) == 3 end
println(@place, quote x + 1 end, Union{Shape,Nothing,Int}[Disc(1.0), nothing, 2])
@printf("%.2f\\n", area(Disc(2.0)))
@assert length(ARGS) < 9`,
    "lib/part.jl": `abstract type Shape end
struct Disc <: Shape; radius::Float64; end
macro squared(x) :(let y = $(esc(x)); y * y end) end
area(disc::Disc) = pi * @squared(disc.radius)
scale(x::Vector{Float64}, by::Real = 2) = map(y -> y * by, x)`,
  };
  const outputsIn = (folder) =>
    ["main.mjs", "main.mjs.map", "main.d.mts"].map((name) => readFileSync(join(folder, "out", name), "utf8"));

  test("in any folder, and after any other build", async ({ expect }) => {
    const [first, second] = [folderWith(FILES), folderWith(FILES)];
    await jl2js(["build", "main.jl", "-o", "../out/main.mjs", "--sourcemap"], { cwd: join(first, "src") });
    await compile(
      "struct Disc; side::Int; end\nBase.show(io::IO, ::Disc) = print(io, 1)\nBase.sum(::Set{Int}) = 0\nprintln(Any[Disc(1), 2.0], gensym())",
    );
    await compile("macro m() error() end; @m").catch(() => {});
    await build({ entry: join(second, "src/main.jl"), outfile: join(second, "out/main.mjs"), sourcemap: true });
    const [before, after] = [first, second].map(outputsIn);
    expect(after.map((text, index) => text === before[index])).toEqual([true, true, true]);
    for (const path of [second, root.replace(/.$/, "")]) expect(after.join()).not.toContain(path);
  });

  test("from two builds at once", async ({ expect }) => {
    const cwd = folderWith({ "main.jl": "println(sum(1:10))" });
    const statuses = await Promise.all([1, 2].map(async () => (await jl2js(["build", "main.jl"], { cwd })).status));
    expect([statuses, readdirSync(cwd).sort(), (await node(["main.mjs"], { cwd })).stdout]).toEqual([
      [0, 0],
      ["main.jl", "main.mjs"],
      "55\n",
    ]);
  });
});

describe.concurrent("the earlier output stays whole", () => {
  const EARLIER = { "main.mjs": "earlier", "main.d.mts": "earlier" };
  const cli = join(root, "dist/cli.cjs");

  test.skipIf(!existsSync("/bin/sh"))("where the disk has no room", async ({ expect }) => {
    const cwd = folderWith({ ...EARLIER, "main.jl": "export f\nf(x::Float64) = sqrt(x)" });
    // The declarations fit under this limit on a file's size, and the module does not.
    const child = spawn(
      "/bin/sh",
      ["-c", 'trap "" XFSZ; ulimit -f 4; exec "$@"', "sh", process.execPath, cli, "build", "main.jl"],
      { cwd },
    );
    const [[said], [status]] = await Promise.all([once(child.stderr, "data"), once(child, "exit")]);
    expect([String(said), status]).toEqual([expect.stringContaining("cannot write main.mjs"), 1]);
    expect(readdirSync(cwd).sort()).toEqual(["main.d.mts", "main.jl", "main.mjs"]);
    for (const [name, text] of Object.entries(EARLIER)) expect(readFileSync(join(cwd, name), "utf8")).toBe(text);
  });

  test("where the build is killed as it writes", async ({ expect }) => {
    const dying = `const fs = require("node:fs"), write = fs.writeFileSync;
      fs.writeFileSync = (path, text) => { write(path, text.slice(0, 10)); process.kill(process.pid, "SIGKILL"); for (;;); };`;
    const cwd = folderWith({ ...EARLIER, "main.jl": "println(1)", "dying.cjs": dying });
    const [, signal] = await once(
      spawn(process.execPath, ["--require", "./dying.cjs", cli, "build", "main.jl"], { cwd }),
      "exit",
    );
    expect([signal, readFileSync(join(cwd, "main.mjs"), "utf8")]).toEqual(["SIGKILL", "earlier"]);
  });
});
