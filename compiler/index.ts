/** The public API. */
export { CompileError } from "./errors/diagnostics.ts";
export { build, compile } from "./host/api.ts";
export type { BuildOptions, BuildResult, CompileOptions, CompileResult, ModuleOptions } from "./host/api.ts";
