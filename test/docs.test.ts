/**
 * Runs the examples in the manual. A block with `file=NAME` is written to a folder, one folder to a page. In a `console`
 * block, each line after `$ ` is run there, and must print the lines below it.
 */
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, test } from "vitest";
import { appWith } from "./support/apps.ts";
import { jl2js, node, root } from "./support/julia.ts";

const pages = [
  "README.md",
  ...readdirSync(join(root, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

describe.concurrent.each(pages)("%s", (page) => {
  const text = readFileSync(join(root, page), "utf8");
  const blocks = [...text.matchAll(/^```(\w*)(?: file=(\S+))?\n([^]*?)^```$/gm)];

  test.runIf(blocks.some(([, language]) => language === "console"))(
    "has examples that print what it says",
    async ({ expect }) => {
      const cwd = appWith();
      for (const [, language, file, content] of blocks) {
        if (file) writeFileSync(join(cwd, file), content);
        for (const [, line, printed] of language === "console"
          ? content.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)
          : []) {
          const [command, ...args] = line.replace(/^npx /, "").split(" ");
          const { stdout, stderr } = await { node, jl2js }[command](args, { cwd });
          expect(stderr + stdout).toBe(printed);
        }
      }
    },
  );

  test("links only to files that exist", ({ expect }) => {
    const prose = text.replace(/^```[^]*?^```$/gm, "").replace(/`[^`\n]*`/g, "");
    const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
  });
});
