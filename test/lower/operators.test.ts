import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { OPERATOR_CHARACTERS } from "../../compiler/syntax/operators.ts";

test("Base's printer knows each operator character that the parser does", () => {
  const source = readFileSync(new URL("../../runtime/base/meta/operators.jl", import.meta.url), "utf8");
  const known = source.replace("\\u0387", "\u0387");
  expect([...OPERATOR_CHARACTERS].filter((character) => !known.includes(character))).toEqual([]);
});
