/** Runs a Julia file on the live linker. */
import { nodeFiles, runFileLive } from "../../dist/internal.js";

runFileLive(process.argv[2], nodeFiles, [], {});
