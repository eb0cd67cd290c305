import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, jl2js, node } from "../support/julia.ts";
import { buildAmong, errorOf, IN_LIB, listing, outputOf, packageAt } from "./support.ts";

const inLib = (name, ...rest) => packageAt(`lib/${name}`, name, ...rest);

describe("a package", () => {
  const files = {
    ...inLib(
      "Units",
      `"Counts what has been seen."
      const seen = String[]
      println("loading Units")
      module Metric
        using ..Units: seen
        __init__() = push!(seen, "Metric")
      end
      @static VERSION >= v"1.6" ? (era() = "new") : (era() = "old")
      __init__() = (push!(seen, "Units"); println("starting Units"))`,
    ),
    ...inLib("Shapes", `using Units\nexport Square\ninclude("square.jl")\n__init__() = push!(Units.seen, "Shapes")`, [
      "Units",
    ]),
    "lib/Shapes/src/square.jl": '"""\n    Square(side)\n"""\nstruct Square\n  side::Int\nend\nstruct Hidden end',
    "main.jl": `println("before")
      using Shapes, Units
      import Units.Metric
      println(Units.seen, " ", Units.era())
      println(Square(2), " ", Shapes.Hidden(), " ", Metric, " ", parentmodule(Units))
      println(pkgversion(Metric), " ", basename(pathof(Shapes)), " ", basename(pkgdir(Metric)), " ", pathof(Main))`,
  };
  const expected = `before
loading Units
starting Units
["Metric", "Units", "Shapes"] new
Square(2) Shapes.Hidden() Units.Metric Units
1.2.3 Shapes.jl Units nothing
`;

  test("is loaded once, and started where the program first uses it", async () => {
    expect(await outputOf(files, IN_LIB)).toBe(expected);
  });

  test("is carried by a bundle that holds the compiler", async () => {
    const evaluating = { ...files, "main.jl": `println(eval(Meta.parse("length(ARGS)")))\n${files["main.jl"]}` };
    const { folder, outfile } = await buildAmong(evaluating, { ...IN_LIB, noEval: false });
    rmSync(folder, { recursive: true });
    expect(await node([outfile])).toEqual({ stdout: `0\n${expected}`, stderr: "", status: 0 });
  });

  test("brings the files that it reads as it loads into a bundle that holds the compiler", async () => {
    const body = 'const names = readlines(joinpath(@__DIR__, "..", "names.txt"))';
    const main = 'using Units\nprintln(eval(Meta.parse("length(ARGS)")), Units.names)';
    const all = { ...inLib("Units", body), "lib/Units/names.txt": "µm\nkg\n", "main.jl": main };
    const { folder, outfile } = await buildAmong(all, { ...IN_LIB, noEval: false });
    rmSync(folder, { recursive: true });
    expect(await node([outfile])).toEqual({ stdout: '0["µm", "kg"]\n', stderr: "", status: 0 });
  });

  test("costs the bundle only what is used", async () => {
    const body =
      'const names = Dict(i => "unused $i" for i in 1:3)\nconst squares = [i^2 for i in 1:4]\nthird() = squares[3]';
    const { outfile } = await buildAmong(
      { ...inLib("Units", body), "main.jl": "using Units\nprintln(Units.third())" },
      IN_LIB,
    );
    expect((await node([outfile])).stdout).toBe("9\n");
    expect(readFileSync(outfile, "utf8")).not.toContain("unused");
  });

  test("leaves to the program what needs the outside world, and what follows from that", async () => {
    const body = "const count = length(ARGS)\nconst twice = 2count\nconst marks = IdDict(Ref(1) => 5)";
    const main = "using Units\nprintln(Units.twice, Units.marks[first(keys(Units.marks))])";
    const { outfile } = await buildAmong({ ...inLib("Units", body), "main.jl": main }, IN_LIB);
    expect((await node([outfile, "a", "b"])).stdout).toBe("45\n");
  });

  test("has its methods lowered only when they are needed, to the same effect", async () => {
    const lazy = `"Scales."
      function scaled(items; by = 2)
        total = 0
        foreach(x -> total += x * by, items)
        @assert total > 0
        return total
      end
      function counted()
        global calls += 1
      end
      function never()
        break
      end
      adder = function (x) x + 1 end`;
    const among = {
      ...inLib("Units", 'calls = 0\ninclude("lazy.jl")\nconst early = scaled([1])'),
      "lib/Units/src/lazy.jl": lazy,
    };
    const main = "using Units\nprintln(Units.early, Units.scaled([1, 2]; by = 3), Units.counted(), Units.adder(4))";
    expect(await outputOf({ ...among, "main.jl": main }, IN_LIB)).toBe("2915\n");
    expect(await errorOf({ ...among, "main.jl": "using Units\nUnits.never()" }, IN_LIB)).toContain("lazy.jl:12");
  });

  test("runs through the method tables, and its `eval` that is not reached brings no compiler", async () => {
    const body = `scale(x) = 10x
      term(i) = :(Base.abs(scale(items[$i])))
      macro twice(code) :(let value = $(esc(code)); 0 < value <= 99 ? value + value : value end) end
      @generated total(items::NTuple{N,Any}) where {N} = :(local value = @inbounds +($(map(term, 1:N)...)); @twice(value + 1) + value)
      macro guarded(code)
        Expr(:tryfinally, esc(code), :(print("done ")))
      end
      function summed(items)
        local last
        count = 0
        foreach(item -> count += item, items)
        @guarded doubled = 2count
        return (doubled, isdefined(Base, :invokelatest), try last catch e; typeof(e) end)
      end
      label(x) = describe(x)
      describe(x::Int) = "whole"
      describe(x::Symbol) = eval(x)`;
    const main = `using Units
      println(Units.total(Tuple(Any[-1, 2.5, 3][1:end-length(ARGS)])), Units.summed(Any[1, 2]), Units.label(Any[1, :a][1]), Base.promote_op(Units.scale, Float32))`;
    const among = { ...inLib("Units", body), "main.jl": main };
    expect(await outputOf(among, { ...IN_LIB, allGeneric: true })).toBe(
      "done 197.0(6, true, UndefVarError)wholeFloat32\n",
    );
  });

  test("gets its preferences from the project", async () => {
    const body =
      'const set = Base.get_preferences(Base.PkgId(Units).uuid)\nconst text = string(set["base"], set["names"], set["exact"])';
    const among = {
      ...inLib("Units", body),
      "Project.toml": `${listing("deps", ["Units"])}[sources]\nUnits = { path = "lib/Units" }\n[preferences.Units]\nbase = 2\nexact = true`,
      "LocalPreferences.toml": '[Units]\nbase = 1.5\nnames = ["m"]',
      "main.jl": "using Units\nprintln(Units.text)",
    };
    expect(await outputOf(among)).toBe('1.5["m"]true\n');
  });

  test("that throws as it loads is named", async () => {
    expect(
      await errorOf({ ...inLib("Units", 'error("too old")'), "main.jl": "using Units" }, IN_LIB),
    ).toMatchSnapshot();
  });

  test("extends the library with methods that have untyped parameters", async () => {
    const body = `struct Evens <: AbstractUnitRange{Int} end
      Base.iterate(::Evens, state...) = isempty(state) ? (0, 0) : state[1] < 4 ? (state[1] + 2, state[1] + 2) : nothing`;
    expect(
      await outputOf({ ...inLib("Units", body), "main.jl": "using Units\nforeach(print, Units.Evens())" }, IN_LIB),
    ).toBe("024");
  });
});

describe("an extension", () => {
  const extensions = `${listing("weakdeps", ["Plotting"])}Dates = "ade2ca70-3891-5945-98fb-dc099432e06a"
    [extensions]\nDrawing = "Plotting"\nBoth = ["Plotting", "Dates"]`;
  const files = {
    ...inLib("Shapes", 'describe(x) = "thing"', [], extensions),
    ...inLib("Plotting", "struct Pen end"),
    "lib/Shapes/ext/Drawing.jl": 'module Drawing\nusing Shapes, Plotting\nShapes.describe(::Plotting.Pen) = "pen"\nend',
    "lib/Shapes/ext/Both/Both.jl": 'module Both\n__init__() = println("both")\nend',
  };
  const ask = "println(Base.get_extension(Shapes, :Drawing))";

  test.each([
    ["after its package", `using Shapes\n${ask}\nusing Plotting\n${ask}`, "nothing\nDrawing\npen\nboth\n"],
    ["before its package", "using Plotting\nusing Shapes", "pen\nboth\n"],
  ])("is loaded when what it waits for comes %s", async (_, start, expected) => {
    const main = `${start}\nprintln(Shapes.describe(Plotting.Pen()))\nusing Dates`;
    expect(await outputOf({ ...files, "main.jl": main }, IN_LIB)).toBe(expected);
  });

  test("is loaded where Julia has its standard library without a `using` of it", async () => {
    const weak = `[weakdeps]\nRandom = "9a3f8284-a2c9-5f02-9a11-845980a1fd5c"\nPrintf = "de0858da-6303-5e67-8744-51eddeeeb8d7"
      [extensions]\nAlways = "Random"\nWithDates = "Printf"`;
    const extension = (name) => ({
      [`lib/Shapes/ext/${name}.jl`]: `module ${name}\n__init__() = println("${name}")\nend`,
    });
    const main = { "main.jl": "using Shapes\nprintln(1)\nusing Dates" };
    const all = { ...inLib("Shapes", "", [], weak), ...extension("Always"), ...extension("WithDates"), ...main };
    expect(await outputOf(all, IN_LIB)).toBe("Always\n1\nWithDates\n");
  });
});

describe("what jl2js lacks", () => {
  const native = `using Native_jll, Sockets
    using Base: no_such_internal
    const handle = ccall((:open, libnative), Int, ())
    struct Wrapper
      inner::Base.NoSuchType{Int}
    end
    Base.no_such_hook(::Wrapper) = 1
    size_of(x::Union{Sockets.TCPSocket,Int}) = 8
    marked() = Base.@no_such_macro 1
    version() = ccall((:version, libnative), Int, ())
    ccall(:jl_generating_output, Int32, ()) == 1 && error("not now")`;
  const files = (call) => ({
    ...inLib("Native", native, ["Native_jll"]),
    ...inLib("Shapes", `import Native\ngo() = Native.${call}`, ["Native"]),
    "main.jl": "using Shapes\nprintln(Shapes.go())",
  });

  test("does no harm while nothing reaches it", async () => {
    const { outfile, warnings } = await buildAmong(files("size_of(1)"), IN_LIB);
    expect(warnings).toEqual([]);
    expect((await node([outfile])).stdout).toBe("8\n");
  });

  test.each(["version()", "handle", "Wrapper(1)", "marked()"])("is an error where %s reaches it", async (call) => {
    expect(await errorOf(files(call), IN_LIB)).toMatchSnapshot();
  });

  test("is named where it is an internal of Base, and a call that a package may never make is not", async () => {
    const body = 'f(x) = x > 0 ? x : x < -1 ? Base.no_such_internal(x) : "a" + 1';
    const { warnings } = await buildAmong(
      { ...inLib("Native", body), "main.jl": "using Native\nNative.f(length(ARGS))" },
      IN_LIB,
    );
    expect(warnings.map(({ message }) => message)).toEqual(["jl2js does not support `Base.no_such_internal`"]);
  });

  test("is only a warning on a branch that a package need not take", async () => {
    const body = "f(x) = x < 9 ? x : ccall(:rare, Int, ())";
    const main = "using Native\nprintln(Native.f(length(ARGS)))";
    const { outfile, warnings } = await buildAmong({ ...inLib("Native", body), "main.jl": main }, IN_LIB);
    expect(warnings.map(({ message }) => message)).toEqual(["jl2js does not support the C function `rare`"]);
    expect((await node([outfile])).stdout).toBe("0\n");
  });

  test("offers JavaScript no type that is left out", async () => {
    const body =
      "export describe\nstruct Handle; address::Base.NoSuchType; end\ndescribe(x) = isdefined(x, 1) && x.address";
    const { warnings } = await buildAmong(packageAt(".", "Native", body), { entry: "." });
    expect(warnings).toEqual([]);
  });

  test("gets a warning where a statement is left out", async () => {
    const left = { ...inLib("Native", "ccall(:prepare, Cvoid, ())"), "main.jl": "using Native" };
    const { warnings } = await buildAmong(left, IN_LIB);
    expect(warnings.map(({ message }) => message)).toEqual([
      "this is left out, because jl2js does not support the C function `prepare`",
    ]);
  });
});

describe("the command line", () => {
  const tests = (expected) => `using Test, Units
    @testset "first" begin
      @test double(2) == ${expected}
      @test isfile("runtests.jl") && ARGS == ["quick"]
    end
    @testset "second" begin @test double(1) == 2 end`;
  const units = (more) => packageAt(".", "Units", "export double\ndouble(x::Int) = 2x", [], more);

  test("builds a package's folder into a module with its exports", async () => {
    const cwd = folderWith({ ...units(), "use.mjs": 'import { double } from "./out.mjs"; console.log(double(21));' });
    expect(await jl2js(["build", ".", "-o", "out.mjs"], { cwd })).toMatchObject({ stderr: "", status: 0 });
    expect((await node([join(cwd, "use.mjs")])).stdout).toBe("42\n");
  });

  test("runs a package's `@main`", async () => {
    const cwd = folderWith(packageAt(".", "App", "(@main)(args) = (println(args); 3)"));
    expect(await jl2js(["run", ".", "x"], { cwd })).toMatchObject({ stdout: '["x"]\n', status: 3 });
  });

  test("runs a package's tests, with the packages that only they use", async () => {
    const more = `${listing("extras", ["Checks"])}[targets]\ntest = ["Checks"]\n[sources]\nChecks = { path = "checks" }`;
    const cwd = folderWith({
      ...units(more),
      ...packageAt("checks", "Checks", "const four = 4"),
      "test/runtests.jl": `import Checks\n${tests("Checks.four")}`,
    });
    const { stdout, stderr, status } = await jl2js(["test", "--", "quick"], { cwd });
    expect([stderr, status]).toEqual(["", 0]);
    expect(stdout).toMatch(/first +\| +2 +2/);
  });

  test("fails where a test needs a package that is not installed, and runs the others", async () => {
    const more = `${listing("extras", ["Checks"])}[targets]\ntest = ["Checks"]`;
    const cwd = folderWith({ ...units(more), "test/runtests.jl": `import Checks\n${tests("Checks.four")}` });
    const { stdout, stderr, status } = await jl2js(["test", ".", "--", "quick"], { cwd });
    expect(stderr).toContain("package Checks is not installed");
    expect(stdout).toMatch(/first +\| +1 +1 +2[^]*second +\| +1 +1/);
    expect(status).toBe(1);
  });

  test("takes --project", async () => {
    const cwd = folderWith(packageAt("there", "Units", "const scale = 3"));
    const run = await jl2js(
      ["run", "--project", "there", "-e", "import Units; print(Units.scale, ARGS)", "--project"],
      { cwd },
    );
    expect(run.stdout).toBe('3["--project"]');
  });

  test("says what a folder lacks", async () => {
    expect((await jl2js(["build", "."], { cwd: folderWith() })).stderr).toContain(
      "is no package: it has no Project.toml",
    );
    expect((await jl2js(["test"], { cwd: folderWith(units()) })).stderr).toContain("the package Units has no tests");
  });
});
