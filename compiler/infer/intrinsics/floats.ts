/** The intrinsics on floating-point numbers. */
import { Bool, Float16, Float32, Float64, unionOf } from "../../../runtime/types/index.ts";
import { Sym } from "../../../runtime/values.ts";
import { isFloatType, isIntegerType, isPrimitive } from "../../ir/integers.ts";
import { isLeaf } from "../../ir/lattice.ts";
import { FLOAT_COMPARISONS, FLOAT_OPERATORS, isMathFunction } from "../../ir/primitives.ts";
import { tableOf } from "../../ir/tables.ts";
import type { Builder, Known } from "../builder.ts";
import { forEachMember } from "../calls.ts";
import { conversion, onLeaves, taking } from "./rule.ts";

function mathRule(builder: Builder, which: Known, ...args: Known[]): Known {
  const name = which.fact.value instanceof Sym ? which.fact.value.name : undefined;
  if (!isMathFunction(name)) throw new Error("float_math needs the name of a Math function");
  // A dynamic call would lose the name, so each type is tried in place.
  const open = args.findIndex((arg) => !isLeaf(arg.fact.type));
  if (open >= 0) {
    const float = builder.narrow(args[open], unionOf([Float16, Float32, Float64]));
    const next = (member: Known): Known => mathRule(builder, which, ...args.with(open, member));
    if (!builder.reachable) return float;
    return isLeaf(float.fact.type) ? next(float) : forEachMember(builder, float, next);
  }
  if (!args.every((arg) => isFloatType(arg.fact.type))) return builder.fault();
  return builder.apply(name, args, args[0].fact.type);
}

export const floatIntrinsics = () => ({
  ...tableOf(FLOAT_OPERATORS, (name) =>
    onLeaves(2, (builder, args, [a, b]) => (isFloatType(a) && a === b ? builder.apply(name, args, a) : undefined)),
  ),
  ...tableOf(FLOAT_COMPARISONS, (name) =>
    onLeaves(2, (builder, args, types) => (types.every(isPrimitive) ? builder.apply(name, args, Bool) : undefined)),
  ),
  float_neg: onLeaves(1, (builder, args, [type]) =>
    isFloatType(type) ? builder.apply("float_neg", args, type) : undefined,
  ),
  int_to_float: conversion("int_to_float", isIntegerType, isFloatType),
  float_to_int: conversion("float_to_int", isFloatType, isIntegerType),
  float_convert: conversion("float_convert", isFloatType, isFloatType),
  float_math: taking(2, 3, mathRule),
});
