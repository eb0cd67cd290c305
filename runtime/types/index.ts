/** Julia's types, for the compiler and for bundles alike. */
export * from "./apply.ts";
export * from "./builtin.ts";
export * from "./construct.ts";
export * from "./intersect.ts";
export * from "./join.ts";
export * from "./model.ts";
export * from "./show.ts";
export * from "./specificity.ts";
export * from "./subtype.ts";
export * from "./type-of.ts";
export { isBitsType, isSingletonType } from "./union-order.ts";
