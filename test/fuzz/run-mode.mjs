/** `node run-mode.mjs MODE FILE...` runs each file in this one process, so that the compiler is warm. */
import { writeSync } from "node:fs";
import * as compiler from "../../dist/internal.js";

const [mode, ...files] = process.argv.slice(2);
for (const file of files) {
  try {
    const options = { noEval: true, skip: mode === "unoptimised" ? compiler.PASSES : [] };
    if (mode === "live") compiler.runFileLive(file, compiler.nodeFiles, [], {});
    else compiler.runModule(compiler.compileFile(file, new compiler.Sources(compiler.nodeFiles), options).module, []);
  } catch (error) {
    writeSync(1, `FAULT ${error.message}\n`);
  }
}
