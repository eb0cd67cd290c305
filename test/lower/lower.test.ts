import { expect, test } from "vitest";
import { lowerSource } from "./support.ts";

test.each([
  ["x = 1; x += 1; () -> x", false],
  ["if c; x = 1; else; x = 2; end; () -> x", false],
  ["for i in c; x = i; g(() -> x); end", false],
  ["h(n) = h(n - 1); h", false],
  ["c = c + 1; [c for _ in 1:2]", false],
  ["x = 1; h = () -> x; x = 2", true],
  ["if c; x = 1; end; () -> x", true],
  ["x = 0; while c; x += 1; g(() -> x); end", true],
  ["x = 0; try; g(() -> x); catch; x = 1; end", true],
  ["even() = odd(); odd() = even()", true],
])("whether `%s` needs a box is %s", (body, boxed) => {
  expect(/^box /m.test(lowerSource(`function f(c); ${body}; end`))).toBe(boxed);
});

test("a loop's variable loses its value only where it may be read without one", () => {
  expect(lowerSource("for i in xs; if i; y = 1; end; g(y); end")).toContain("unset y");
  expect(lowerSource("for i in xs; y = 1; g(y); end")).not.toContain("unset");
});

test("the type after an arrow's pattern is the parameter's", () => {
  expect(lowerSource("((a, b)::Pair) -> a")).toContain("Core.apply_type(Core.Tuple, Main.#1#, Main.Pair)");
});

test("a long chain of elseif is flat", () => {
  const arms = Array.from({ length: 1000 }, (_, index) => `elseif x == ${index}\n${index}`).join("\n");
  expect(lowerSource(`if x\n0\n${arms}\nend`)).not.toMatch(/^ {10}/m);
});

test.each([
  ["break", "`break` is only allowed inside a loop"],
  ["f(x) += 1", "this cannot be assigned to"],
  ["1 = 2", "this cannot be assigned to"],
  ["f() = (const x = 1)", "`const` is not allowed on the local variable `x`"],
  ["function f(); struct A end; end", "a type definition is not allowed inside a function"],
  ["function f(); Base.show(x) = 1; end", "adding a method to a global function is not allowed inside a function"],
  ["f(a = 1, b) = a", "optional parameters must come after the required ones"],
  ["f(a, a) = a", "the parameter `a` is named twice"],
  ["f(k = 1, k = 2)", "the name `k` is given twice"],
  ["x = _", "can be assigned, but not read"],
  ["for outer i in 1:2 end", "`outer i` needs a local variable"],
  ["struct A; x = 1; end", "a field cannot have a default value here"],
  ["struct A{T}; x; A(x) = new(x); end", "`new` needs 1 type parameters here"],
])("`%s` is an error", (source, message) => {
  expect(() => lowerSource(source)).toThrow(message);
});
