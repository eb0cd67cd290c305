/** Runs a Julia file on the JIT. */
import { nodeFiles, runFileOnJit } from "../../dist/internal.js";

runFileOnJit(process.argv[2], nodeFiles, [], {});
