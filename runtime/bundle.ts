/** The one module that a compiled program imports from. */
export * from "./index.ts";
export * from "./library/index.ts";
