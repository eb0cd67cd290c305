/** What bundles hold, and what they leave out. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { build, CompileError } from "../dist/index.js";
import { bundleSource, compile, compiler, folderWith, node, root, run } from "./support/julia.ts";

const sizeOf = async (source) => statSync((await bundleSource(source, { minify: true })).outfile).size;

test("a greeting is small", async () => {
  expect(await sizeOf('println("Hello")')).toBeLessThan(1050);
});

test("a macro costs what its expansion does", async () => {
  const use = "println(cube(length(ARGS) + 0.5))";
  const withMacro = await sizeOf(`macro power(x, n)
      esc(Expr(:call, :*, fill(x, n)...))
    end
    cube(x) = @power x 3
    ${use}`);
  expect(withMacro / (await sizeOf(`cube(x) = x * x * x\n${use}`))).toBeCloseTo(1, 1);
});

test("a loop over small structs allocates nothing and calls nothing but to throw", () => {
  const module = compile(`struct V; x::Float64; y::Float64; end
    Base.:+(a::V, b::V) = V(a.x + b.x, a.y + b.y)
    mutable struct Body; at::V; speed::V; end
    function move!(bodies)
        for i in 1:length(bodies)
            bodies[i].at += bodies[i].speed
        end
    end
    move!([Body(V(0, 0), V(1, 1))])`);
  const [text] = /^function move[^]*?^}/m.exec(compiler.moduleText(module));
  expect(text).toContain("speed$x");
  expect(text).not.toMatch(/\bnew\b|typeof|\$add64/);
  expect(
    [...text.matchAll(/([\w$]+)\(/g)].map(([, name]) => name).filter((name) => !/^(throw_|move)/.test(name)),
  ).toEqual([]);
});

test("a dynamic call links only the methods that its values can reach", () => {
  const { functions } = compile(`abstract type Shape end
    ${[..."ABCDEFGH"].map((name) => `struct ${name} <: Shape end\n@noinline label(::${name}) = println("${name}")`).join("\n")}
    unrelated = Any[C()]
    for shape in Shape[A(), B()]; label(shape); end`);
  expect(functions.map((code) => code.name).filter((name) => name.startsWith("label"))).toEqual(["label$A", "label$B"]);
});

test("builds in one process leave no trace in one another", async () => {
  const plain = 'println(sum([1, 2]), " ", (1, :a))';
  const text = async () => readFileSync((await bundleSource(plain)).outfile, "utf8");
  const before = await text();
  expect(
    (await run(`Base.sum(::Vector{Int}) = 7\nBase.show(io::IO, ::Symbol) = print(io, "?")\n${plain}`)).stdout,
  ).toBe("7 (1, ?)\n");
  expect(await text()).toBe(before);
});

test("`build` writes a module, follows includes, and rejects with a CompileError", async () => {
  const folder = folderWith({
    "main.jl": 'include("lib/a.jl")\nprintln(b)',
    "lib/a.jl": 'include("b.jl")',
    "lib/b.jl": "b = 2",
  });
  const outfile = join(folder, "out/main.mjs");
  expect(await build({ entry: join(folder, "main.jl"), outfile })).toEqual({ warnings: [] });
  expect((await node([outfile])).stdout).toBe("2\n");
  await expect(build({ entry: join(folder, "none.jl"), outfile })).rejects.toBeInstanceOf(CompileError);
});

test("only a program that evaluates code as it runs holds the compiler", async () => {
  const staged = await bundleSource("for name in (:f, :g)\n  @eval $name() = $(string(name))\nend\nprintln(f(), g())");
  expect(staged.warnings).toEqual([]);
  const onJit = await bundleSource("x = 1\nprintln(eval(Meta.parse(readline())))");
  expect(onJit.warnings).toMatchObject([
    { message: expect.stringContaining("needs the compiler"), position: { line: 2 } },
  ]);
  expect((await node([onJit.outfile], { stdin: "x + 1\n" })).stdout).toBe("2\n");
});

test.each(readdirSync(join(root, "samples")).filter((name) => name.endsWith(".jl")))(
  "the sample %s runs",
  async (name) => {
    const { stdout, status } = await run(readFileSync(join(root, "samples", name), "utf8"));
    expect(status).toBe(0);
    expect(stdout).toMatchSnapshot();
  },
);

test("a program that can throw, print types and test them does without subtyping", async () => {
  const source = `abstract type Shape end
    struct Ring{T} <: Shape; radius::T; end
    struct Dot <: Shape end
    for x in Any[Ring(1.5), Dot(), Ring, Ring{Int}, Union{Int,Dot}, 2, (a = 1, b = "c"), (1, 2.0), [Dot()], sin]
        println(typeof(x), " ", x isa Shape, " ", x isa Type{<:Shape}, " ", x isa Union{Real,Function,Vector{<:Shape}})
    end
    println([1, 2][length(ARGS) + 3])`;
  const { outfile } = await bundleSource(source);
  expect(readFileSync(outfile, "utf8")).not.toMatch(/function \$?(solve|substitute|showDataType)\b/);
  const { stdout, stderr } = await node([outfile]);
  expect(stdout.trimEnd().split("\n")).toEqual([
    "Ring{Float64} true false false",
    "Dot true false false",
    "UnionAll false true false",
    "DataType false true false",
    "Union false false false",
    "Int64 false false true",
    "@NamedTuple{a::Int64, b::String} false false false",
    "Tuple{Int64, Float64} false false false",
    "Vector{Dot} false false true",
    "typeof(sin) false false true",
  ]);
  expect(stderr).toBe("ERROR: BoundsError: attempt to access 2-element Vector{Int64} at index [3]\n");
});

test("exported structs are small, and keep their classes", async () => {
  const source = `export Shape, Ring, grow!
    abstract type Shape end
    mutable struct Ring{T<:AbstractFloat} <: Shape; const name::String; radius::T; end
    grow!(ring::Ring{Float64}) = (ring.radius *= 2; ring)`;
  const { outfile } = await bundleSource(source, { minify: true });
  expect(statSync(outfile).size).toBeLessThan(20_000);
  const { Shape, Ring, grow } = await import(outfile);
  const ring = grow(new Ring("a", 1.5));
  expect([ring instanceof Ring, ring instanceof Shape, JSON.stringify(ring)]).toEqual([
    true,
    true,
    '{"name":"a","radius":3}',
  ]);
  expect(() => (ring.name = "b")).toThrow("the field name of Ring cannot be changed");
});

test("an export that can throw is small", async () => {
  expect(await sizeOf("export f\nf(x::Float64) = 3x^2 + sin(x)")).toBeLessThan(7500);
});

test("hooks run at exit however `atexit` is reached, and a mention of it costs nothing", async () => {
  const source = `macro later(text)
      :($(Symbol("at", "exit"))(() -> println($text)))
    end
    @later "last"
    println("first")`;
  expect((await node([(await bundleSource(source)).outfile])).stdout).toBe("first\nlast\n");
  expect(await sizeOf('println("Hello") # atexit')).toBe(await sizeOf('println("Hello")'));
});

test("minifying renames no key of a table that is looked up by text", async () => {
  const source = `for class in split("alpha digit lower upper word")
      println(match(Regex("[[:$class:]]+"), "ab12CD").match)
    end`;
  const { outfile } = await bundleSource(source, { minify: true });
  expect((await node([outfile])).stdout).toBe("ab\n12\nab\nCD\nab12CD\n");
});

test("V8 can tell that a bundle's classes and functions are never replaced", async () => {
  const source = "mutable struct Cell; x::Int; end; cells = [Cell(length(ARGS))]; println(cells[1].x)";
  const code = readFileSync((await bundleSource(source)).outfile, "utf8");
  expect(code).toMatch(/^\(\(\) => \{\n[^]*\n\}\)\(\);\n$/);
  expect(code).toMatch(/^const Cell\$\w* = class/m);
  expect(code).toMatch(/^const \$JuliaArray = class/m);
});

test("a large constant is worked out as the program runs", async () => {
  const source = `function never(n)
      n > 1 && return string(big(3)^300_000_000)
      n > 0 ? string(big(2)^3_000_000) : "ab"^500_000
    end
    length(ARGS) > 5 && println(never(length(ARGS) - 6))`;
  expect(await sizeOf(source)).toBeLessThan(60_000);
});
