/** The cache of imported modules, through Node's loader. */
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";
import { appWith } from "../support/apps.ts";
import { node } from "../support/julia.ts";

const APP = 'import { f } from "./model.jl";\nconsole.log(f());';

const start = async (cwd) => {
  const { stdout, stderr } = await node(["--import", "jl2js/register", "app.js"], { cwd });
  return stdout + stderr;
};

describe.concurrent("the cache", () => {
  test("serves the next start, follows an included file, and survives damage", async ({ expect }) => {
    const model = 'export f\ninclude("part.jl")\ng() = misspelt\nlength(ARGS) > 5 && g()';
    const cwd = appWith({ "app.js": APP, "model.jl": model, "part.jl": "f() = 1" });
    const first = await start(cwd);
    expect(first).toMatch(/^1\n.*misspelt/);
    const folder = join(cwd, "node_modules/.cache/jl2js");
    const entry = join(folder, readdirSync(folder)[0]);
    const { ino } = statSync(entry);
    expect([await start(cwd), statSync(entry).ino]).toEqual([first, ino]);

    writeFileSync(join(cwd, "part.jl"), "f() = 12345");
    expect(await start(cwd)).toMatch(/^12345\n/);
    writeFileSync(entry, readFileSync(entry, "utf8").replaceAll("12345", "54321"));
    expect(await start(cwd)).toMatch(/^12345\n/);
    expect(readdirSync(folder)).toHaveLength(1);
  });

  test("does not keep what a macro has read", async ({ expect }) => {
    const model = 'export f\nmacro data() read("data.txt", String) end\nf() = @data';
    const cwd = appWith({ "app.js": APP, "model.jl": model, "data.txt": "old" });
    expect(await start(cwd)).toBe("old\n");
    writeFileSync(join(cwd, "data.txt"), "new");
    expect(await start(cwd)).toBe("new\n");
  });
});
