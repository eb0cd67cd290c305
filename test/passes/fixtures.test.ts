/** Each NAME.jl defines `subject`, whose typed IR must be NAME.ir once the pass NAME has run. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { compile, compiler } from "../support/julia.ts";

const fixture = (name) => fileURLToPath(new URL(name, import.meta.url));

function subjectOf(name, skip) {
  const source = readFileSync(fixture(`${name}.jl`), "utf8")
    .replace("function subject", "@noinline $&")
    .replace(/^subject/m, "@noinline $&");
  const { functions } = compile(`${source}\nprintln(subject(length(ARGS)))`, { skip });
  return `${compiler.printTyped(functions.find((code) => code.name.startsWith("subject")))}\n`;
}

test("inference", async () => {
  await expect(subjectOf("inference", compiler.PASSES)).toMatchFileSnapshot(fixture("inference.ir"));
});

test.each(compiler.PASSES)("%s", async (pass) => {
  const optimized = subjectOf(pass, []);
  await expect(optimized).toMatchFileSnapshot(fixture(`${pass}.ir`));
  expect(subjectOf(pass, [pass])).not.toBe(optimized);
});
