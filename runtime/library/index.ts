/** All that Base may name in `host_call`, `host_pure` and `host_reflect`. */
export { argumentAt, argumentCount, exitProcess, flushOutput, writeOutput } from "../io.ts";
export { intersect } from "../types/intersect.ts";
export { typeJoin } from "../types/join.ts";
export { showType } from "../types/show.ts";
export { isBitsType, isSingletonType } from "../types/union-order.ts";
export { isAscii } from "../utf8.ts";
export { symbol } from "../values.ts";
export * from "./arrays.ts";
export * from "./characters.ts";
export * from "./messages.ts";
export * from "./numbers.ts";
export * from "./process.ts";
export * from "./reflection.ts";
export * from "./text.ts";
