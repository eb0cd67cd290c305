/** Builds and runs Julia programs with the compiler in dist/. */
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll } from "vitest";
import * as compiler from "../../dist/internal.js";

export { compiler };

export const root = fileURLToPath(new URL("../..", import.meta.url));

// Past vitest's own module runner.
const importNatively = createRequire(import.meta.url)("./import.cjs");

const scratch = mkdtempSync(join(tmpdir(), "jl2js-test-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds `files`. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratch, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function node(args, { stdin = "", cwd = scratch } = {}) {
  // A program that hangs must not outlive its test.
  const limits = { cwd, maxBuffer: 1 << 26, timeout: 180_000 };
  return new Promise((done) => {
    const child = execFile(process.execPath, args, limits, (error, stdout, stderr) =>
      done({ stdout, stderr, status: error ? error.code : 0 }),
    );
    child.stdin.on("error", () => {}).end(stdin);
  });
}

export const jl2js = (args, options) => node([join(root, "dist/cli.cjs"), ...args], options);

/** Bundles a file, checking the IR after every pass. Gives the bundle's path and the warnings. */
export async function bundle(entry, options = {}) {
  const outfile = join(folderWith(), "main.mjs");
  const sources = new compiler.Sources(compiler.nodeFiles);
  const warnings = await compiler.bundle({ entry, outfile, validate: true, ...options }, sources);
  return { outfile, warnings };
}

export const bundleSource = (source, options) => bundle(join(folderWith({ "main.jl": source }), "main.jl"), options);

/** Builds a module, and imports it into this process. */
export async function importJulia(source, options) {
  const { outfile } = await bundleSource(source, { noEval: true, ...options });
  return importNatively(pathToFileURL(outfile).href);
}

/** What a program prints as a static bundle that may generate no code. */
export async function run(source) {
  const { outfile } = await bundleSource(source, { noEval: true });
  return node(["--disallow-code-generation-from-strings", outfile]);
}

/** Compiles in memory, and gives the linked module. */
export function compile(source, options = {}) {
  const sources = new compiler.Sources({ read: () => source, resolve: (_, path) => path });
  return compiler.compileFile("main.jl", sources, { validate: true, noEval: true, ...options }).module;
}
