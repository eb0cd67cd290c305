/** All that Base may name in `host_call`, `host_pure` and `host_reflect`. */
export { argumentAt, argumentCount, exitProcess, flushOutput, isBuilding, postponeCall, writeOutput } from "../io.ts";
export { intersect } from "../types/intersect.ts";
export { typeJoin } from "../types/join.ts";
export { moreSpecific } from "../types/specificity.ts";
export { makeTypeVariable } from "../type-values.ts";
export { showModule, showParameter, showType } from "../types/show.ts";
export { isBitsType, isSingletonType } from "../types/union-order.ts";
export { enterOwnRandom, enterReseededRandom, leaveOwnRandom } from "../task-random.ts";
export { encodeUtf8, isAscii } from "../utf8.ts";
export { symbol } from "../values.ts";
export * from "./arrays.ts";
export * from "./big-floats.ts";
export * from "./binary.ts";
export * from "./characters.ts";
export * from "./collections.ts";
export * from "./float-arithmetic.ts";
export * from "./hashing.ts";
export * from "./messages.ts";
export * from "./numbers.ts";
export * from "./padding.ts";
export * from "./pointers.ts";
export * from "./printf.ts";
export { addProduct, blockOf } from "./products/product.ts";
export * from "./process.ts";
export * from "./random.ts";
export * from "./reflection.ts";
export { regexBound, regexGroupCount, regexGroupName, searchRegex } from "./regex/match.ts";
export { translateRegex } from "./regex/translate.ts";
export * from "./streams.ts";
export * from "./sha-256.ts";
export * from "./system.ts";
export * from "./text.ts";
export * from "./time-zone.ts";
export * from "./type-properties.ts";
export * from "./unicode.ts";
export * from "./signatures.ts";
export * from "./capture.ts";
export * from "./border/index.ts";
export {
  currentCoroutine,
  currentTask,
  hasTask,
  isQueued,
  noteExposed,
  setTask,
  stopSleeping,
  takeStuck,
} from "../tasks.ts";
export { wake, wakeAfter, wakeWhenSettled } from "../tasks.ts";
