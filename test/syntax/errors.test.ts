import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { CompileError, formatDiagnostic } from "../../compiler/errors/diagnostics.ts";
import { parseFile } from "../../compiler/syntax/index.ts";

const MISTAKES = {
  "a missing end, found by the next end": "function f(x)\n    if x > 0\n        g(x)\n    h(x)\nend\n\nf(1)\n",
  "a missing end at the end of a loop": "function f(xs)\n    for x in xs\n        g(x)\nend\n",
  "a missing end in a module without indentation": "module M\nfunction f()\n    1\n\nfunction g()\n    2\nend\nend\n",
  "a missing end after a call that spans lines":
    "function f()\n    g(1,\n      2) do x\n        x\n    end\n    while a\n        b\nend\n",
  "a missing end in brackets": "map(x -> begin\n    x\n, xs)\nf(if a b)",
  "a missing end before an else": "if a\n    if b\n        c\n    else\n        d\nelse\n    e\nend\n",
  "an end too many": "f(x) = 1\nend\n",
  "a clause of another block": "for x in xs\n    f(x)\nelse\n    g()\nend\n",
  "an open parenthesis": "y = f(1, g(2)\nprintln(y)\n",
  "an open bracket at the end": "xs = [1, 2,\n",
  "the wrong bracket": "f([1, 2)\n",
  "a bracket too many": "f(1))\n",
  "a bracket left open in a block": "function f()\n    g(1\nend\n",
  "an open string": 'x = "abc\n',
  "an open string that runs into the next": 'println("one)\nprintln("two")\nprintln("three")\n',
  "an open string that shifts all later ones": 'a = "one\nb = "" * ""\n',
  "an open triple-quoted string": 'x = """\nabc\n',
  "an open raw string": 'r"abc\n',
  "an open command": "`ls\n",
  "an open comment": "x = 1 #= a #= b =#\n",
  "an open character": "c = 'a\n",
  "an empty character": "c = ''\n",
  "a quote inside a string": 'println("say "hi" now")\n',
  "a bad escape": 'path = "C:\\data"\n',
  "a bad escape on a later line": 'x = """\n  a \\q\n  """\n',
  "a dollar sign": 'price = "5$ each"\n',
  "two expressions in an interpolation": '"$(a, b)"\n',
  "a missing operand": "f(1 + )\n",
  "a missing operand at the end": "x = 1 +\n",
  "a missing left operand": "x = * 2\n",
  "a stray assignment": "= 2\n",
  "a missing comma": "f(a b)\n",
  "a doubled comma": "f(a,, b)\n",
  "a missing operator": "x = 1 2\n",
  "a space before a call": "f (x)\n",
  "a space before a dot": "a .b\n",
  "commas and spaces in an array": "[1 2, 3]\n",
  "spaces and double semicolons": "[1 2;; 3]\n",
  "spaced semicolons": "[1; ; 2]\n",
  "a conditional without its colon": "x = a ? b\n",
  "a conditional without spaces": "x = a ? 1:2\n",
  "a line that ends in a colon": "r = 1:\n10\n",
  "an assignment as a condition": "if x = 1\nend\n",
  "a loop without a collection": "for i\nend\n",
  "a generator without brackets": "y = x for x in xs\n",
  "a do block without a call": "f do x\nend\n",
  "a function without parameters": "function f\n    1\nend\n",
  "a try without a handler": "try\n    f()\nend\n",
  "clauses out of order": "try\n    f()\nelse\n    g()\nend\n",
  "a statement after catch": "try f() catch g() end\n",
  "fields in an abstract type": "abstract type A\n    x\nend\n",
  "a module without a name": "module 1\nend\n",
  "a macro without a name": "@ time f()\n",
  "a renamed using": "using A as B\n",
  "a rename before the colon": "import A as B: c\n",
  "a space before an import's colon": "using A : b\n",
  "an import of a string": 'import "a"\n',
  "an ambiguous dot": "1.+x\n",
  "a malformed number": "1.2.3\n0x\n0b12\n",
  "a float that is too large": "1e999\n",
  "an invisible character": "x\u200b = 1\n",
  "a control character": "x = \x1b1\n",
  "a stray symbol": "x = a¿\n",
  "a dash": "x = 3 – 1\n",
  "else if": "if a\n    1\nelse if b\n    2\nend\n",
  elif: "if a\n    1\nelif b\n    2\nend\n",
  "a power with stars": "y = x ** 2\n",
  "an increment": "for i in xs\n    n++\nend\n",
  "a decrement": "n--\n",
  "a string in single quotes": "s = 'abc'\n",
  "curly quotes": "println(“hi”)\nc = ‘a’\n",
  def: "def f(x):\n    return x\n",
  "a colon after a condition": "if x > 1:\n    f()\nend\n",
  "and, or, not": "if a and b\nend\nx = a or b\ny = not a\n",
  "braces for a block": "if (x) {\n    f()\n}\n",
  "a comment with slashes": "// note\n",
  "print without parentheses": 'print "hi"\n',
  "a trailing if": "x = 1 if a else 2\n",
  immutable: "immutable Point\n    x\nend\n",
  type: "type Point\n    x\nend\n",
  abstract: "abstract Shape\n",
  typealias: "typealias Vec Vector{Int}\n",
  bitstype: "bitstype 8 Byte\n",
  importall: "importall Base\n",
  "the old transpose": "B = A.'\n",
  "old type parameters": "f{T}(x::T) = x\nfunction Point{S<:Real}(x::S)\nend\n",
  "errors in separate statements": "a = 1 2\nb = 3\nfunction f()\n    x ** 2\nend\nc = [1 2, 3]\n",
  "wide characters and tabs before the caret": '\t𝐱 = "日本" ** 2\n',
  "a long line": `x = [${"1, ".repeat(100)}2 3, ${"4, ".repeat(100)}]\n`,
  "nesting too deep for the stack": `${"x -> ".repeat(20000)}x`,
  "an import that stops short": "using A,",
  "a call after a splat": "f(a...(b))\n",
  "a comma in a condition": "while a, b\nend\n",
};

function errorOf(source) {
  try {
    parseFile(source, "test.jl");
  } catch (error) {
    return error;
  }
}

test.each(Object.entries(MISTAKES))("%s", (_, source) => {
  const error = errorOf(source);
  expect(error).toBeInstanceOf(CompileError);
  expect(`\n${error.message}\n`).toMatchSnapshot();
});

test("a diagnostic shows as much as is known", () => {
  const format = (diagnostic, source) => formatDiagnostic(diagnostic, { source, severity: "warning", colour: false });
  const position = { file: "a.jl", line: 2, column: 0 };
  expect(format({ message: "odd" })).toBe("warning: odd");
  expect(format({ message: "odd", position, notes: ["called from f"] })).toBe("a.jl:2: warning: odd\n  called from f");
  expect(format({ message: "odd", position }, "a\r\nb\r\n")).toBe("a.jl:2: warning: odd\n  2 | b");
});

test("colour adds only escape codes", () => {
  const [diagnostic] = errorOf("a ** b").diagnostics;
  const format = (colour) => formatDiagnostic(diagnostic, { source: "a ** b", severity: "error", colour });
  expect(format(true)).not.toBe(format(false));
  expect(stripVTControlCharacters(format(true))).toBe(format(false));
});
