/** Builds the playground into a folder that any static host can serve: `node build.mjs [--serve] [--port N] [--outdir DIR]`. */
import { copyFileSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { context } from "esbuild";

const here = import.meta.dirname;
const options = {
  serve: { type: "boolean" },
  port: { type: "string" },
  outdir: { type: "string", default: join(here, "dist") },
};
const { values } = parseArgs({ options });
const outdir = resolve(values.outdir);

mkdirSync(outdir, { recursive: true });
for (const name of ["runtime.js", "runtime-fixed.js", "jit.js"])
  copyFileSync(join(here, "../dist", name), join(outdir, name));
// Hosts compress text, and not a kind of file that they do not know.
copyFileSync(join(here, "../dist/library.image"), join(outdir, "library.txt"));
copyFileSync(createRequire(import.meta.url).resolve("esbuild-wasm/esbuild.wasm"), join(outdir, "esbuild.wasm"));

const building = await context({
  absWorkingDir: here,
  entryPoints: ["index.html", "style.css", "main.ts", "compile-worker.ts", "run-worker.ts"],
  loader: { ".jl": "text", ".html": "copy" },
  define: { "process.env.BABEL_TYPES_8_BREAKING": "false", "process.env.BABEL_8_BREAKING": "false" },
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  outdir,
});
await building.rebuild();
if (values.serve) {
  const { port } = await building.serve({
    host: "127.0.0.1",
    port: values.port && Number(values.port),
    servedir: outdir,
  });
  console.log(`The playground is at http://localhost:${port}/`);
} else await building.dispose();
