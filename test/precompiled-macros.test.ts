/** The library's common macros are compiled with it, and that code runs only where it is right. */
import { afterEach, expect, test, vi } from "vitest";
import { compile, run } from "./support/julia.ts";

afterEach(() => vi.unstubAllGlobals());

/** How many functions a build compiles to run them itself. Those of the image are stored without indentation. */
function compiledAtCompileTime(source) {
  let count = 0;
  const construct = (target, args) => {
    if (/\n {2}(?!constructor)\S/.test(args.at(-1)) && !args.at(-1).includes("class $")) count++;
    return new target(...args);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  compile(source);
  vi.unstubAllGlobals();
  return count;
}

test("a build compiles its own macros, and none of the common ones", () => {
  expect(compiledAtCompileTime("macro twice(x) :(2 * $(esc(x))) end\nprintln(@twice 3)")).toBeGreaterThan(0);
  const source = `using Printf
    @enum Suit clubs hearts spades diamonds
    v = [1.5, 2.5]
    @assert length(v) > length(ARGS) && v[1] != 0
    @views @. v[1:end] = 2v
    @printf("%s %5.1f %d %s\\n", hearts, v[1], length(v), occursin(r"a|b", "a"))`;
  expect(compiledAtCompileTime(source)).toBe(0);
});

test("a macro of the library sees a method for the library's own types", async () => {
  const source = `Base.show(io::IO, c::Char) = print(io, "<", Int(c), ">")\n@show Int('a')`;
  expect((await run(source)).stdout).toBe("Int(<97>) = 97\n");
});

test("a macro of the library sees the methods of an object in its arguments", async () => {
  const source = `struct Tag end
    Base.show(io::IO, ::Tag) = print(io, "#tag")
    @eval @show isbits($(Tag()))`;
  expect((await run(source)).stdout).toBe("isbits(#tag) = true\n");
});
