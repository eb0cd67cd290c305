/** What we rely on in Node, in esbuild and in the file system. */
import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { transform } from "esbuild";
import { describe, expect, test } from "vitest";
import { cacheLabel, readCodeCache } from "../../cli/code-cache.ts";
import { asPrelude } from "../../scripts/runtime/prelude.mjs";
import { replaceFiles } from "../../compiler/host/files.ts";
import { bundleSource, folderWith, jl2js, node, root } from "../support/julia.ts";

const dist = (name) => fs.readFileSync(join(root, "dist", name), "utf8");
const hasShell = fs.existsSync("/bin/sh");

/** In `script`, `"$@"` is the command line. */
const shell = (script, cwd = folderWith()) =>
  spawnSync("/bin/sh", ["-c", script, "sh", process.execPath, join(root, "dist/cli.cjs")], { cwd, encoding: "utf8" });

describe("the installed files", () => {
  test("are ASCII, so that no reader can mistake their encoding", () => {
    const scripts = fs.readdirSync(join(root, "dist")).filter((name) => /\.c?js$/.test(name));
    expect(scripts.filter((name) => /\P{ASCII}/u.test(dist(name)))).toEqual([]);
  });

  test("do not name the folder that they were built in, which a bundle with the compiler would repeat", () => {
    expect(dist("library.image").includes(join(root, "runtime"))).toBe(false);
  });

  test("have a code cache that only the Node which made it uses", () => {
    const folder = folderWith({ ours: `${cacheLabel()}code`, theirs: `${cacheLabel().replace(".", ".9")}code` });
    const found = ["ours", "theirs", "none"].map((name) => readCodeCache(join(folder, name))?.toString());
    expect(found).toEqual(["code", undefined, undefined]);
    expect(readCodeCache(join(root, "dist/commands.cache"))).toBeDefined();
  });
});

describe("a name that is assigned is not made a constant", () => {
  test.each(["runtime.js", "runtime-fixed.js"])("in %s", async (name) => {
    const { warnings } = await transform(dist(name));
    expect(warnings.filter(({ id }) => id === "assign-to-constant")).toEqual([]);
  });

  test.each(["if (b) [a, b] = c;", "b && ({ a } = c);", "for (a of c) b();", "for ([a] of c) b();", "b = [a] = c;"])(
    "%s",
    (use) => expect(asPrelude(`var a = 1;\nvar c = 2;\n${use}`)).toBe(`var a = 1;\nconst c = 2;\n${use}`),
  );
});

test("an export of the runtime is renamed wherever it is a variable, and nowhere else", () => {
  const code = "var a = 1; f({ a }, { a: a }, b.a, b[a], { [a]: 0 }); ({ a } = b); [a = 2] = b; a++; export { a };";
  const renamed = "var $a = 1; f({ a: $a }, { a: $a }, b.a, b[$a], { [$a]: 0 }); ({ a: $a } = b); [$a = 2] = b; $a++; ";
  expect(asPrelude(code)).toBe(renamed);
});

describe.runIf(hasShell)("an output", () => {
  test("goes through a link, keeps its mode, and may have the longest name", () => {
    const folder = folderWith({ "real.mjs": "earlier" });
    const [real, link, dangling, long] = ["real.mjs", "link", "dangling", "n".repeat(250)].map((name) =>
      join(folder, name),
    );
    fs.chmodSync(real, 0o755);
    fs.symlinkSync("real.mjs", link);
    fs.symlinkSync("new/made.mjs", dangling);
    replaceFiles(new Map([link, dangling, long].map((path) => [path, "later"])));
    for (const path of [real, join(folder, "new/made.mjs"), long]) expect(fs.readFileSync(path, "utf8")).toBe("later");
    expect([fs.statSync(real).mode & 0o777, fs.readlinkSync(link)]).toEqual([0o755, "real.mjs"]);
  });

  test("goes into a pipe, which stays one", () => {
    const pipe = join(folderWith(), "pipe");
    execFileSync("mkfifo", [pipe]);
    const reader = fs.openSync(pipe, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    replaceFiles(new Map([[pipe, "text"]]));
    expect([fs.readFileSync(reader, "utf8"), fs.statSync(pipe).isFIFO()]).toEqual(["text", true]);
    fs.closeSync(reader);
  });

  test("never replaces a source that it reaches by a link", async () => {
    const cwd = folderWith({ "src/main.jl": "1" });
    fs.symlinkSync("src", join(cwd, "alias"));
    expect((await jl2js(["build", "src/main.jl", "-o", "alias/main.jl"], { cwd })).stderr).toContain("a source file");
  });
});

describe("jl2js run", () => {
  test("imports a package that is only an ES module, and keeps the order of both languages' output", async () => {
    const cwd = folderWith({
      "app/node_modules/say/package.json": '{ "type": "module", "exports": { "import": "./index.js" } }',
      "app/node_modules/say/index.js": "export const say = (text) => console.log(text);",
      "app/main.jl": 'using JavaScript\nfor i in 1:3; print(2√i > 3); jsimport("say").say(i); end',
    });
    expect((await jl2js(["run", "app/main.jl"], { cwd })).stdout).toBe("false1\nfalse2\ntrue3\n");
  });

  test.runIf(hasShell)("takes from a pipe a program that needs the compiler", () => {
    expect(shell(`echo 'print(eval(Meta.parse(ARGS[1])))' | "$@" run /dev/stdin 1+1`).stdout).toBe("2");
  });

  test.runIf(hasShell)("does not report success where its reader has left", () => {
    const { stdout, stderr } = shell(`("$@" run -e 'while true; println("y"); end'; echo $? >&2) | head -1`);
    expect([stdout, stderr]).toEqual(["y\n", "141\n"]);
  });
});

test("a Windows console gets its text through Node's stream", async () => {
  const { outfile } = await bundleSource('print("é")');
  const windows = `Object.defineProperty(process, "platform", { value: "win32" });
    const write = process.stdout.write.bind(process.stdout);
    Object.assign(process.stdout, { isTTY: true, write: (bytes) => write("console: " + Buffer.from(bytes)) });`;
  const cwd = folderWith({ "windows.cjs": windows });
  expect((await node(["--require", "./windows.cjs", outfile], { cwd })).stdout).toBe("console: é");
});
