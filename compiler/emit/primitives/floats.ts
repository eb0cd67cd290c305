/** The JavaScript for floating-point numbers. */
import { isWide } from "../../../runtime/layout.ts";
import { Bool, type DataType, Float32, Float64, Int64 } from "../../../runtime/types/index.ts";
import { isFloatType, isSafe, isWord } from "../../ir/integers.ts";
import { MATH_FUNCTIONS } from "../../ir/primitives.ts";
import { tableOf } from "../../ir/tables.ts";
import type { Emission, Emitter } from "../emission.ts";
import * as js from "../js.ts";
import { wordToDouble } from "./words.ts";

function emitRounded(emission: Emission, value: js.Expression): js.Expression {
  const { type } = emission.operation;
  return type === Float64 ? value : type === Float32 ? js.math("fround", value) : emission.call("roundHalf", value);
}

const rounding =
  (compute: (...args: js.Expression[]) => js.Expression): Emitter =>
  (emission) =>
    emitRounded(emission, compute(...emission.operation.args.map((_, index) => emission.value(index))));

const arithmetic = (operator: "+" | "-" | "*" | "/" | "%"): Emitter => rounding((a, b) => js.binary(a, operator, b));

export const FLOAT_EMITTERS = {
  float_add: arithmetic("+"),
  float_sub: arithmetic("-"),
  float_mul: arithmetic("*"),
  float_div: arithmetic("/"),
  float_rem: arithmetic("%"),
  float_neg(emission) {
    const operand = emission.value(0);
    // esbuild would fold the sign of `-NaN` away.
    const isNaN = operand.type === "Identifier" && operand.name === "NaN";
    if (isNaN) return js.call(emission.linker.library("signedNaN"), js.boolean(true));
    return emitRounded(emission, js.unary("-", operand));
  },
  float_convert: rounding((a) => a),
  ...tableOf(MATH_FUNCTIONS, (name) => rounding((...args) => js.math(name, ...args))),
  float_eq(emission) {
    const strict = emission.operation.args.every((arg) => isFloatType(arg.type));
    return js.binary(emission.value(0), strict ? "===" : "==", emission.value(1));
  },
  float_lt: (emission) => js.binary(emission.value(0), "<", emission.value(1)),
  float_le: (emission) => js.binary(emission.value(0), "<=", emission.value(1)),
  int_to_float(emission) {
    const from = emission.operation.args[0].type as DataType;
    if (from === Bool) return js.conditional(emission.value(0), 1, 0);
    if (!isWide(from) && isSafe(emission.range(0))) return emitRounded(emission, emission.value(0));
    if (emission.operation.type === Float32) return emission.call("integerToSingle", emission.value(0));
    if (isWord(from) && !emission.compact) return emitRounded(emission, wordToDouble(emission));
    if (isWide(from) || emission.compact) return emitRounded(emission, js.call(js.id("Number"), emission.value(0)));
    const value = emission.simple(0);
    return emitRounded(emission, js.conditional(js.isTypeof(value, "number"), value, js.call(js.id("Number"), value)));
  },
  float_to_int(emission) {
    const to = emission.operation.type as DataType;
    if (to === Bool) return js.binary(emission.value(0), "!==", 0);
    if (to === Int64) return emission.call("floatToInt64", emission.value(0));
    return isWide(to) ? js.call(js.id("BigInt"), emission.value(0)) : js.binary(emission.value(0), "+", 0);
  },
} satisfies Record<string, Emitter>;
