/** The intrinsics on floating-point numbers. A narrow one is computed as a double, and then rounded. */
import { integerToSingle, roundHalf } from "../../runtime/floats.ts";
import { isWide } from "../../runtime/layout.ts";
import { unbox } from "../../runtime/objects.ts";
import {
  Bool,
  type DataType,
  Float16,
  Float32,
  Float64,
  Int64,
  type Type,
  unionOf,
} from "../../runtime/types/index.ts";
import { Box, Sym, type Value } from "../../runtime/values.ts";
import type { Emission } from "../emit/emission.ts";
import * as js from "../emit/js.ts";
import type { Known } from "../infer/builder.ts";
import { forEachMember } from "../infer/calls.ts";
import { isLeaf } from "../infer/lattice.ts";
import { Effects } from "../ir/typed.ts";
import type { Builder } from "../infer/builder.ts";
import { isSafe } from "./int64.ts";
import { isFloatType, isIntegerType, isPrimitive, wrapInteger } from "./integer-types.ts";
import type { Intrinsic, Primitive } from "./primitive.ts";
import { conversion, onLeaves, taking } from "./rule.ts";
import { isWord, wordToDouble } from "./words.ts";

function rounded(type: Type, value: number): Value {
  return new Box(type as DataType, type === Float64 ? value : type === Float32 ? Math.fround(value) : roundHalf(value));
}

function emitRounded(emission: Emission, value: js.Expression): js.Expression {
  const { type } = emission.operation;
  return type === Float64 ? value : type === Float32 ? js.math("fround", value) : emission.call("roundHalf", value);
}

const numberOf = (value: Value): number => unbox(value) as number;

function floatPrimitive(
  name: string,
  compute: (...args: number[]) => number,
  emit: (...args: js.Expression[]) => js.Expression,
): Primitive {
  return {
    name,
    effects: Effects.None,
    fold: (args, { type }) => rounded(type, compute(...args.map(numberOf))),
    emit: (emission) =>
      emitRounded(emission, emit(...emission.operation.args.map((_, index) => emission.value(index)))),
  };
}

const ARITHMETIC = {
  float_add: ["+", (a: number, b: number) => a + b],
  float_sub: ["-", (a: number, b: number) => a - b],
  float_mul: ["*", (a: number, b: number) => a * b],
  float_div: ["/", (a: number, b: number) => a / b],
  float_rem: ["%", (a: number, b: number) => a % b],
} as const;

const COMPARISONS = {
  float_eq: ["==", (a: number, b: number) => a == b],
  float_lt: ["<", (a: number, b: number) => a < b],
  float_le: ["<=", (a: number, b: number) => a <= b],
} as const;

export const toFloat: Primitive = {
  name: "int_to_float",
  effects: Effects.None,
  fold: ([value], { type }) => {
    const integer = unbox(value) as number | bigint;
    return rounded(type, type === Float32 && typeof integer === "bigint" ? integerToSingle(integer) : Number(integer));
  },
  emit(emission) {
    const from = emission.operation.args[0].type as DataType;
    if (from === Bool) return js.conditional(emission.value(0), 1, 0);
    if (!isWide(from) && isSafe(emission.range(0))) return emitRounded(emission, emission.value(0));
    if (emission.operation.type === Float32) return emission.call("integerToSingle", emission.value(0));
    if (isWord(from) && !emission.compact) return emitRounded(emission, wordToDouble(emission));
    if (isWide(from) || emission.compact) return emitRounded(emission, js.call(js.id("Number"), emission.value(0)));
    const value = emission.simple(0);
    return emitRounded(emission, js.conditional(js.isTypeof(value, "number"), value, js.call(js.id("Number"), value)));
  },
};

const toInteger: Primitive = {
  name: "float_to_int",
  effects: Effects.None,
  fold: ([value], { type }) =>
    Number.isInteger(numberOf(value)) ? wrapInteger(type as DataType, BigInt(numberOf(value))) : undefined,
  emit(emission) {
    const to = emission.operation.type as DataType;
    if (to === Bool) return js.binary(emission.value(0), "!==", 0);
    if (to === Int64) return emission.call("floatToInt64", emission.value(0));
    return isWide(to) ? js.call(js.id("BigInt"), emission.value(0)) : js.binary(emission.value(0), "+", 0);
  },
};

const mathFunctions = Math as unknown as Record<string, (...args: number[]) => number>;

function mathRule(builder: Builder, which: Known, ...args: Known[]): Known {
  const { value } = which.fact;
  if (!(value instanceof Sym) || !(value.name in Math)) throw new Error("float_math needs the name of a Math function");
  // A dynamic call would lose the name, so each type is tried in place.
  const open = args.findIndex((arg) => !isLeaf(arg.fact.type));
  if (open >= 0) {
    const float = builder.narrow(args[open], unionOf([Float16, Float32, Float64]));
    const next = (member: Known): Known => mathRule(builder, which, ...args.with(open, member));
    if (!builder.reachable) return float;
    return isLeaf(float.fact.type) ? next(float) : forEachMember(builder, float, next);
  }
  if (!args.every((arg) => isFloatType(arg.fact.type))) return builder.fault();
  const primitive = floatPrimitive(value.name, mathFunctions[value.name], (...values) =>
    js.math(value.name, ...values),
  );
  return builder.apply(primitive, args, args[0].fact.type);
}

export function floatIntrinsics(): Record<string, Intrinsic> {
  const table: Record<string, Intrinsic> = {};
  for (const [name, [operator, compute]] of Object.entries(ARITHMETIC)) {
    const primitive = floatPrimitive(name, compute, (a, b) => js.binary(a, operator, b));
    table[name] = onLeaves(2, (builder, args, [a, b]) =>
      isFloatType(a) && a === b ? builder.apply(primitive, args, a) : undefined,
    );
  }
  for (const [name, [operator, holds]] of Object.entries(COMPARISONS)) {
    const primitive: Primitive = {
      name,
      effects: Effects.None,
      fold: ([a, b]) => holds(numberOf(a), numberOf(b)),
      emit(emission) {
        const strict = operator === "==" && emission.operation.args.every((arg) => isFloatType(arg.type));
        return js.binary(emission.value(0), strict ? "===" : operator, emission.value(1));
      },
    };
    table[name] = onLeaves(2, (builder, args, types) =>
      types.every(isPrimitive) ? builder.apply(primitive, args, Bool) : undefined,
    );
  }
  const negate = floatPrimitive(
    "float_neg",
    (a) => -a,
    (a) => js.unary("-", a),
  );
  table.float_neg = onLeaves(1, (builder, args, [type]) =>
    isFloatType(type) ? builder.apply(negate, args, type) : undefined,
  );

  table.int_to_float = conversion(toFloat, isIntegerType, isFloatType);
  table.float_to_int = conversion(toInteger, isFloatType, isIntegerType);
  table.float_convert = conversion(
    floatPrimitive(
      "float_convert",
      (a) => a,
      (a) => a,
    ),
    isFloatType,
    isFloatType,
  );

  table.float_math = taking(2, 3, mathRule);
  return table;
}
