/** What the generic tier of a bundle runs on. */
export { callValue, genericFunction, useCallFailures } from "./calls.ts";
export * from "./intrinsics.ts";
export { addMethods, methodFrom } from "./method-tables.ts";
