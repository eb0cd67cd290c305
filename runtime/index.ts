/** All that compiled code may refer to. A bundle keeps only what it uses. */
export * from "./arrays.ts";
export * from "./dispatch.ts";
export * from "./entry.ts";
export * from "./exceptions.ts";
export * from "./floats.ts";
export * from "./generic/index.ts";
export * from "./int64.ts";
export * from "./io.ts";
export * from "./layout.ts";
export * from "./objects.ts";
export * from "./program.ts";
export * from "./storage.ts";
export * from "./tasks.ts";
export * from "./types/index.ts";
export * from "./type-values.ts";
export { Base, Box, Core, JuliaArray, Main, Module, Sym, symbol } from "./values.ts";
export * from "./words.ts";
