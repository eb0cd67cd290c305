/** Builds everything into dist/: the grammar, the compiler, the runtime and the library's image. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { escapeScripts } from "./ascii.mjs";
import { buildGrammar } from "./grammar.mjs";
import { buildRuntime } from "./runtime/build.mjs";
import { buildWasm } from "./wasm.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const common = { absWorkingDir: root, bundle: true, target: "es2022", logLevel: "warning" };
const forNode = { ...common, platform: "node", external: ["esbuild", "unplugin"] };
const plugins = Object.fromEntries(
  ["vite", "esbuild", "rollup", "webpack", "register", "loader"].map((name) => [name, `compiler/plugins/${name}.ts`]),
);

for (const name of existsSync(`${root}dist`) ? readdirSync(`${root}dist`) : [])
  if (name.startsWith("compiler")) rmSync(`${root}dist/${name}`);
buildGrammar();
await buildWasm();
await buildRuntime(common);
await Promise.all([
  build({
    ...common,
    entryPoints: ["compiler/session/program.ts"],
    format: "esm",
    define: { "process.env.BABEL_TYPES_8_BREAKING": "false", "process.env.BABEL_8_BREAKING": "false" },
    outfile: "dist/jit.js",
  }),
  build({
    ...forNode,
    entryPoints: { index: "compiler/index.ts", internal: "compiler/host/internal.ts", ...plugins },
    format: "esm",
    splitting: true,
    chunkNames: "compiler-[hash]",
    define: { DIST_FOLDER: "import.meta.dirname" },
    outdir: "dist",
  }),
  build({
    ...forNode,
    entryPoints: ["cli/main.ts"],
    banner: { js: "#!/usr/bin/env node" },
    define: { VERSION: JSON.stringify(JSON.parse(readFileSync(`${root}package.json`, "utf8")).version) },
    outfile: "dist/cli.cjs",
  }),
  build({
    ...forNode,
    entryPoints: ["cli/commands.ts"],
    // One function, which the command compiles with a code cache.
    banner: { js: "(function (module, require, __dirname) {" },
    footer: { js: "})" },
    define: { DIST_FOLDER: "__dirname" },
    minifyWhitespace: true,
    legalComments: "none",
    outfile: "dist/commands.cjs",
  }),
]);

escapeScripts(`${root}dist`);

const { buildImage } = await import("../dist/internal.js");
try {
  writeFileSync(`${root}dist/library.image`, buildImage(root));
} catch (error) {
  console.error(error.message);
  for (let cause = error.cause; cause; cause = cause.cause) if (!cause.cause) console.error(cause);
  process.exit(1);
}
// What the build cache knows this compiler by.
const digest = createHash("sha256");
for (const name of readdirSync(`${root}dist`)
  .filter((name) => /\.(js|image)$/.test(name))
  .sort())
  digest.update(readFileSync(`${root}dist/${name}`));
writeFileSync(`${root}dist/digest.txt`, digest.digest("hex"));

execFileSync(process.execPath, [`${root}scripts/code-cache.mjs`], { stdio: ["ignore", "ignore", "inherit"] });
