import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CompileError } from "../../compiler/errors/diagnostics.ts";
import { decodeSource, parseFile, parseStatement, toSexpr } from "../../compiler/syntax/index.ts";
import { Expr } from "../../runtime/expr.ts";

const treeOf = (text) => toSexpr(parseFile(text, "test.jl"), { lines: true });

describe("files as people save them", () => {
  const clean = '# note\nfunction é(x)\n    """\n    a\\\n    b\n    """ * r"c\nd" * [1 2\n3 4]\nend\n';
  const utf16 = Buffer.from(`\ufeff${clean}`, "utf16le");
  test.each([
    ["CRLF", Buffer.from(clean.replaceAll("\n", "\r\n"))],
    ["a byte-order mark", Buffer.from(`\ufeff${clean}`)],
    ["UTF-16, little-endian", utf16],
    ["UTF-16, big-endian", Buffer.from(utf16).swap16()],
    ["a shebang", Buffer.from(clean.replace("# note", "#!/usr/bin/env julia"))],
    ["no final line break", Buffer.from(clean.trimEnd())],
    ["tabs", Buffer.from(clean.replaceAll("    ", "\t"))],
    ["no-break spaces", Buffer.from(clean.replace("1 2", "1\u00a02").replace("function ", "function\u00a0"))],
    ["decomposed accents", Buffer.from(clean.normalize("NFD"))],
  ])("%s", (_, bytes) => expect(treeOf(decodeSource(bytes, "test.jl"))).toBe(treeOf(clean)));

  test("a legacy code page is named, with its line", () => {
    const bytes = Buffer.concat([Buffer.from("# \ufffd\n"), Buffer.from('x = "café"\n', "latin1")]);
    expect(() => decodeSource(bytes, "test.jl")).toThrowErrorMatchingSnapshot();
  });

  test("lines that end in a carriage return are not taken for one long comment", () => {
    expect(() => decodeSource(Buffer.from(clean.replaceAll("\n", "\r")), "test.jl")).toThrow(/:1:7: .*carriage return/);
  });

  test("UTF-16 without its mark is named", () => {
    expect(() => decodeSource(Buffer.from("x = 1", "utf16le"), "test.jl")).toThrowErrorMatchingSnapshot();
  });

  test("characters that look alike are one name", () => {
    expect(treeOf("\u00b5 \u2212 \u025b \u00b7 x")).toBe(treeOf("\u03bc - \u03b5 \u22c5 x"));
  });

  test("a path is kept as a Julia string", () => {
    expect(parseFile("x", "my café.jl").items[0].file.name).toBe("my caf\xc3\xa9.jl");
  });
});

describe("positions", () => {
  test("columns count characters", () => {
    const [, assignment] = parseFile('\ufeff𝐱 = "é😀" * f(y)', "test.jl").items;
    expect(assignment.items[1].items[2].position).toEqual({ file: "test.jl", line: 1, column: 12 });
  });

  test("every Expr has one", () => {
    const source = 'using A: b\n"doc"\nf(x; k=1) where T = [g.(x)... for y in z if y] + h() do a; @m "$a" end';
    const check = (node) => {
      if (!(node instanceof Expr)) return;
      expect(node.position.column, toSexpr(node)).toBeGreaterThan(0);
      node.items.forEach(check);
    };
    check(parseFile(source, "test.jl"));
  });
});

describe("parseStatement", () => {
  test("reads one statement at a time", () => {
    const text = "a = 1 # one\n\nb; c\n  # the rest\n";
    const seen = [];
    for (let offset = 0; offset < text.length;) {
      const { tree, position, next } = parseStatement(text, offset, "test.jl");
      seen.push([toSexpr(tree), position.line, next]);
      offset = next;
    }
    expect(seen).toEqual([
      ["(= a 1)", 1, 12],
      ["(toplevel b c)", 3, 18],
      ["nothing", 5, text.length],
    ]);
  });

  test("does not look at what follows the statement", () => {
    expect(parseStatement('a\n) "', 0, "test.jl")).toMatchObject({ kind: "statement", next: 2 });
  });

  test.each([
    "f(",
    "[1 2\n",
    "if a",
    "a +\n",
    "a ? b :",
    "a ?",
    '"a',
    '"a\\',
    '"$(',
    'r"a',
    "`a",
    "#= a",
    "a,",
    "using",
    "a.",
  ])("%j is incomplete", (text) => expect(parseStatement(text, 0, "test.jl").kind).toBe("incomplete"));

  test.each(["f(]", "a b", "end", "if a b c", "f(a b"])("%j is an error", (text) => {
    expect(parseStatement(text, 0, "test.jl").kind).toBe("error");
  });
});

describe("large statements", () => {
  const terms = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  const count = (text, part) => text.split(part).length - 1;

  test.each(["-", "&&", "=>", "=", "^", "|>"])("2,000 terms joined by %s", (operator) => {
    expect(count(treeOf(terms(2000, () => "x").join(` ${operator} `)), ` x`)).toBe(2000);
  });

  test("2,000 conditionals", () => expect(count(treeOf(`${"a ? b : ".repeat(2000)}c`), "(if")).toBe(2000));
  test("2,000 brackets", () => expect(count(treeOf("[".repeat(2000) + "]".repeat(2000)), "(vect")).toBe(2000));
  test("1,000 elseifs", () => expect(count(treeOf(`if a b ${"elseif a b ".repeat(1000)}end`), "(elseif")).toBe(1000));
});

test("any run of lexemes gives one tree or a CompileError", () => {
  const pieces =
    String.raw`a b 1 2.5 " """ ' $ @ @m ( ) ( ) [ ] { } , ; . ... : :: ? = + - * ^ ! <: -> && \ # #= √ 😀 if else
    elseif end end for in where let do try catch function begin return const using export as struct primitive type outer`
      .split(/\s+/)
      .concat("`", "\n");
  const source = fc.array(fc.tuple(fc.constantFrom(...pieces), fc.constantFrom("", " ")), { maxLength: 9 });
  const holds = (parts) => {
    try {
      return parseFile(parts.flat().join(""), "test.jl").items.every((item) => item !== undefined);
    } catch (error) {
      if (error instanceof CompileError) return error.diagnostics.every(({ position }) => position.column > 0);
      throw error;
    }
  };
  fc.assert(fc.property(source, holds), { seed: 7, numRuns: 3000 });
});
