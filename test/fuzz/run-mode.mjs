/** `node run-mode.mjs MODE FILE...` runs each file in this one process, so that the compiler is warm. */
import { readFileSync, writeSync } from "node:fs";
import { build } from "../../dist/index.js";
import * as compiler from "../../dist/internal.js";

/** Optimised code runs in its last form, a minified bundle. */
const RUNNERS = {
  async optimised(entry) {
    const outfile = `${entry}.js`;
    await build({ entry, outfile, format: "iife", minify: true });
    new Function(readFileSync(outfile, "utf8"))();
  },
  unoptimised(file) {
    const options = { noEval: true, skip: compiler.PASSES };
    compiler.runModule(compiler.compileFile(file, new compiler.Sources(compiler.nodeFiles), options).module, []);
  },
  generic(file) {
    const options = { noEval: true, allGeneric: true };
    compiler.runModule(compiler.compileFile(file, new compiler.Sources(compiler.nodeFiles), options).module, []);
  },
  live: (file) => compiler.runFileOnJit(file, compiler.nodeFiles, [], {}),
};

const [mode, ...files] = process.argv.slice(2);
for (const file of files) {
  try {
    await RUNNERS[mode](file);
  } catch (error) {
    writeSync(1, `FAULT ${error.message}\n`);
  }
}
