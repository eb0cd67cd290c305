/** Users' names and text stay what they are, whatever JavaScript makes of them. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { describe, test } from "vitest";
import { build } from "../../dist/index.js";
import { folderWith, importJulia, node, root, run } from "../support/julia.ts";

const NAMES =
  `class arguments Math undefined constructor __proto__ then this null var new yield await prototype toString valueOf
  hasOwnProperty Infinity Object process globalThis default delete Symbol_ BigInt64Array Float64Array Error name`.split(
    /\s+/,
  );

describe.concurrent("names that JavaScript keeps for itself", () => {
  const source = `
struct Fields; ${NAMES.map((name) => `${name}::Int`).join("; ")}; end
${NAMES.map((name, index) => `${name} = ${index}`).join("\n")}
@noinline function locals(${NAMES.join(", ")})
    sum(sqrt, [${NAMES.join(", ")}] .^ 2) + (() -> __proto__ + constructor)()
end
keywords(; ${NAMES.map((name) => `${name} = 0`).join(", ")}) = __proto__ + class
module Functions
${NAMES.map((name) => `@noinline ${name}(x) = x + 1`).join("\n")}
total(x) = ${NAMES.map((name) => `${name}(x)`).join(" + ")}
end
fields = Any[Fields(${NAMES.join(", ")})][1]
named = (; ${NAMES.join(", ")})
println(locals(${NAMES.join(", ")}), " ", keywords(; __proto__, class), " ", Functions.total(length(ARGS)))
println(sum(name -> getfield(fields, name), fieldnames(Fields)), " ", fields.__proto__, " ", named.constructor, " ", fields == Fields(named...))
println(Dict(String(name) => value for (name, value) in pairs(named))["__proto__"], " ", haskey(Dict("a" => 1), "constructor"))`;
  const total = (NAMES.length * (NAMES.length - 1)) / 2;
  const stdout = `${total + 9}.0 5 ${NAMES.length}\n${total} 5 4 true\n5 false\n`;

  test("work as variables, functions, fields, keywords and keys", async ({ expect }) => {
    expect(await run(source)).toEqual({ stdout, stderr: "", status: 0 });
    const onJit = await node([
      join(root, "test/support/run-jit.mjs"),
      join(folderWith({ "main.jl": source }), "main.jl"),
    ]);
    expect(onJit.stdout).toBe(stdout);
  });

  test("work as exports, and as the keys of what crosses the border", async ({ expect }) => {
    const module = await importJulia(`
export ${NAMES.join(", ")}, Odd, record
${NAMES.map((name, index) => `${name}() = ${index}`).join("\n")}
mutable struct Odd; __proto__::Int; constructor::Int; end
record(; __proto__ = 0, toString = 0) = (; __proto__, toString)`);
    expect(NAMES.map((name) => module[name === "then" ? "then_" : name]())).toEqual(NAMES.map((_, index) => index));
    const odd = new module.Odd(1, 2);
    odd.__proto__ += 10;
    expect([odd.__proto__, odd.constructor, odd instanceof module.Odd]).toEqual([11, 2, true]);
    expect(JSON.stringify(module.record(JSON.parse('{"__proto__": 3}')))).toBe('{"__proto__":3,"toString":0}');
  });
});

describe.concurrent.each([{ minify: false }, { minify: true }])("text with %j", (options) => {
  const TEXT = "</script><!--<script> */ ` ${x} \u2028 \u2029 \\ '";
  const julia = JSON.stringify(TEXT).replace("$", "\\$");

  test("stays text in the bundle, the declarations and the map", async ({ expect }) => {
    const name = "*`\u2028<!--#?%.jl";
    const folder = folderWith({
      [name]: `export text, symbol, Holder, var"*/ a\u2028"
${julia}
text() = ${julia}
symbol() = Symbol(${julia})
struct Holder; var"*/ </script>"::Int; end
var"*/ a\u2028"(var"\` */"::Int) = 1
print(codeunits("\\xff\\xc3") == [0xff, 0xc3], " ", sizeof(:var"</script>"))`,
      "app.mjs":
        'import * as m from "./out.mjs";\nconsole.log("", JSON.stringify([m.text(), m.symbol(), new m.Holder(1)]));',
    });
    await build({ entry: join(folder, name), outfile: join(folder, "out.mjs"), sourcemap: true, ...options });
    const [code, declarations, map] = ["out.mjs", "out.d.mts", "out.mjs.map"].map((file) =>
      readFileSync(join(folder, file), "utf8"),
    );
    expect(await node(["--enable-source-maps", "app.mjs"], { cwd: folder })).toEqual({
      stdout: `true 9 ${JSON.stringify([TEXT, TEXT, { "*/ </script>": 1 }])}\n`,
      stderr: "",
      status: 0,
    });
    expect(code).not.toMatch(/<\/script|<!--|[\u2028\u2029]/);
    expect(ts.createSourceFile("out.d.mts", declarations, ts.ScriptTarget.ES2022).parseDiagnostics).toEqual([]);
    expect(JSON.parse(map).sources.map(decodeURIComponent)).toContain(name);
  });
});
