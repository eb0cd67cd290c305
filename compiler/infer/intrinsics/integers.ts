/** The intrinsics on integers of every width. */
import { Bool, Int64, type Type } from "../../../runtime/types/index.ts";
import { OPERATORS } from "../../ir/integer-operators.ts";
import { isIntegerType, rangeOfType, wrapInteger } from "../../ir/integers.ts";
import { constantFact } from "../../ir/lattice.ts";
import { INTEGER_COMPARISONS, INTEGER_OPERATORS, type IntegerOperator, type Primitive } from "../../ir/primitives.ts";
import { tableOf } from "../../ir/tables.ts";
import type { Interval } from "../../ir/typed.ts";
import { constant, testing } from "../builder.ts";
import { conversion, type Intrinsic, onLeaves, typeConstant } from "./rule.ts";

function operatorRule(name: IntegerOperator): Intrinsic {
  const { shifts, takesBools } = OPERATORS[name];
  return onLeaves(2, (builder, args, [a, b]) => {
    const fitting = isIntegerType(a) && b === (shifts ? Int64 : a) && (a !== Bool || takesBools);
    if (!fitting) return undefined;
    // `true & x` is `x`, and `false & x` is `false`.
    const decided = a === Bool && name !== "int_xor" ? args.findIndex((arg) => arg.fact.value !== undefined) : -1;
    if (decided >= 0) return args[args[decided].fact.value === (name === "int_and") ? 1 - decided : decided];
    return builder.apply(name, args, a);
  });
}

const onInt64s = (count: number, primitive: Primitive, result: Type): Intrinsic =>
  onLeaves(count, (builder, args, types) =>
    types.every((type) => type === Int64) ? builder.apply(primitive, args, result) : undefined,
  );

export const integerIntrinsics = () => ({
  ...tableOf(INTEGER_OPERATORS, operatorRule),
  ...tableOf(INTEGER_COMPARISONS, (name) =>
    onLeaves(2, (builder, args, types) => (types.every(isIntegerType) ? builder.apply(name, args, Bool) : undefined)),
  ),
  int_min: onInt64s(2, "int_min", Int64),
  int_max: onInt64s(2, "int_max", Int64),
  int_within: onInt64s(2, "int_within", Bool),
  int_small: onInt64s(1, "int_small", Int64),
  int_fits: onLeaves(
    2,
    (builder, [target, value], [, from]) => {
      const to = typeConstant(target);
      if (!to || !isIntegerType(to) || !isIntegerType(from)) return undefined;
      const [own, bounds] = [rangeOfType(from), rangeOfType(to)];
      const bound = (side: number) => constant(wrapInteger(from, (bounds as Interval)[side]));
      const tests = [
        ...(bounds && (!own || own[0] < bounds[0]) ? [[bound(0), value]] : []),
        ...(bounds && (!own || own[1] > bounds[1]) ? [[value, bound(1)]] : []),
      ];
      return builder.all(tests.map((args) => () => builder.apply("int_le", args, Bool)));
    },
    "converts",
  ),
  int_neg: onLeaves(1, (builder, [value], [type]) => {
    if (!isIntegerType(type) || type === Bool) return undefined;
    return builder.apply("int_sub", [constant(wrapInteger(type, 0n)), value], type);
  }),
  int_not: onLeaves(1, (builder, [value], [type]) => {
    if (type === Bool)
      return testing(builder.apply("not", [value], Bool), value, constantFact(false), constantFact(true));
    if (!isIntegerType(type)) return undefined;
    return builder.apply("int_sub", [constant(wrapInteger(type, -1n)), value], type);
  }),
  int_wrap: conversion("int_wrap", isIntegerType, isIntegerType),
});
