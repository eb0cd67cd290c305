/** The host functions of the `JavaScript` module. */
export * from "./arguments.ts";
export * from "./arrays.ts";
export * from "./calls.ts";
export * from "./classes.ts";
export * from "./collections.ts";
export * from "./scalars.ts";
