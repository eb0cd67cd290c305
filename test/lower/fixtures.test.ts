import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { expr } from "../../runtime/expr.ts";
import { lowerSource } from "./support.ts";

const folder = new URL("fixtures/", import.meta.url);

test.each(readdirSync(folder).filter((name) => name.endsWith(".jl")))("%s", async (name) => {
  const printed = lowerSource(readFileSync(new URL(name, folder), "utf8"), {
    "@goto": (label) => expr("escape", [expr("symbolicgoto", [label])]),
    "@label": (label) => expr("escape", [expr("symboliclabel", [label])]),
  });
  await expect(printed).toMatchFileSnapshot(`fixtures/${name.replace(".jl", ".ir")}`);
});
