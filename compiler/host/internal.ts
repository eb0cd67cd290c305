/** What the build script and the tests use of the compiler. It is no part of the public API. */
export { bundle } from "./bundle.ts";
export { moduleText } from "../bundle/module-text.ts";
export { compileFile } from "./compile.ts";
export { nodeFiles } from "./files.ts";
export { buildImage } from "./library.ts";
export { runFileOnJit, runModule } from "./run.ts";
export { printTyped } from "../ir/print-typed.ts";
export { PASSES } from "../optimize/index.ts";
export { Sources } from "../packages/sources.ts";
export { Reach } from "../link/reach.ts";
export { showType } from "../../runtime/types/index.ts";
export { CompileError } from "../errors/diagnostics.ts";
export { decodeSource, parseFile } from "../syntax/index.ts";
export { searchRegex } from "../../runtime/library/regex/match.ts";
export { translateRegex } from "../../runtime/library/regex/translate.ts";
export { serveDeepStack } from "./deep-stack.ts";
export { BuildMemory } from "../infer/memory.ts";
