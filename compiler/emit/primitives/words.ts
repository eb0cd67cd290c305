/**
 * The JavaScript for 64-bit integers that are bigints, in the shapes that V8 computes in registers.
 *
 *   a * b   ==>   BigInt.asUintN(64, a * b)          x % Int32   ==>   (signed64[0] = x, halves64[0])
 *
 * `Number(x)`, `BigInt(double)`, division and shifts by a variable would each be a call that allocates.
 */
import { isWide } from "../../../runtime/layout.ts";
import { type DataType, Int64, type Type } from "../../../runtime/types/index.ts";
import { fitsInt32, fitsUint32, isSafe, isSigned, isWord, rangeOfType, within, Word } from "../../ir/integers.ts";
import type { IntegerOperator } from "../../ir/primitives.ts";
import { type Interval, numberArgument } from "../../ir/typed.ts";
import type { Emission, Emitter } from "../emission.ts";
import * as js from "../js.ts";

const WORD = 2 ** 32;
const asBigInt = (value: js.Expression): js.Expression => js.call(js.id("BigInt"), value);
const half = (emission: Emission, index: number): js.Expression => js.index(emission.cells("halves64"), index);
const unsigned = (value: js.Expression): js.Expression => js.binary(value, ">>>", 0);

const store = (emission: Emission, cell: number, value: js.Expression): js.Expression =>
  js.assign(js.index(emission.cells("signed64"), cell), value);

/** Cuts a number to a type of at most 32 bits, or a bigint to a wider one. */
export function cutToWidth(type: DataType, value: js.Expression): js.Expression {
  const { bits } = type.name;
  if (bits === Infinity) return value;
  if (isWide(type)) return js.call(js.member(js.id("BigInt"), isSigned(type) ? "asIntN" : "asUintN"), bits, value);
  if (bits === 32) return js.binary(value, isSigned(type) ? "|" : ">>>", 0);
  return isSigned(type)
    ? js.binary(js.binary(value, "<<", 32 - bits), ">>", 32 - bits)
    : js.binary(value, "&", 2 ** bits - 1);
}

function cut(type: DataType, value: js.Expression): js.Expression {
  const wanted = isSigned(type) ? "asIntN" : "asUintN";
  if (value.type !== "CallExpression" || value.callee.type !== "MemberExpression") return cutToWidth(type, value);
  const [{ property }, [width]] = [value.callee, value.arguments];
  const done =
    property.type === "Identifier" && property.name === wanted && width.type === "NumericLiteral" && width.value === 64;
  return done ? value : cutToWidth(type, value);
}

export const joined = (type: DataType, high: js.Expression, low: js.Expression): js.Expression =>
  cut(type, js.binary(js.binary(asBigInt(high), "<<", js.number(32n)), "|", asBigInt(unsigned(low))));

/** The first cell, after `steps` have set its halves. Reading it whole would stall the processor. */
const rejoined = (emission: Emission, type: DataType, ...steps: js.Expression[]): js.Expression =>
  js.sequence(...steps, joined(type, half(emission, 1), half(emission, 0)));

/** An argument of any integer type but `Bool`, wrapped to `type`. */
export function toWord(emission: Emission, index: number, type: DataType): js.Expression {
  const from = emission.operation.args[index].type as DataType;
  if (isWide(from)) return cut(type, emission.value(index));
  const range = emission.range(index);
  if (range[0] === range[1]) return js.number((isSigned(type) ? BigInt.asIntN : BigInt.asUintN)(64, range[0]));
  if (fitsInt32(range)) return cut(type, asBigInt(js.binary(emission.value(index), "|", 0)));
  if (fitsUint32(range)) return cut(type, asBigInt(unsigned(emission.value(index))));
  const value = emission.simple(index);
  const split = joined(type, js.binary(js.math("floor", js.binary(value, "/", WORD)), "|", 0), value);
  return isSafe(range) ? split : cut(type, js.conditional(js.isTypeof(value, "number"), split, cut(type, value)));
}

/** The lower 32 bits of the first argument, signed. */
export const lowerHalf = (emission: Emission): js.Expression =>
  js.sequence(store(emission, 0, emission.value(0)), half(emission, 0));

/** The double nearest to the first argument. */
export function wordToDouble(emission: Emission): js.Expression {
  const high = isSigned(emission.operation.args[0].type as DataType) ? half(emission, 1) : unsigned(half(emission, 1));
  const sum = js.binary(js.binary(high, "*", WORD), "+", unsigned(half(emission, 0)));
  return js.sequence(store(emission, 0, emission.value(0)), sum);
}

export function wordToInt64(emission: Emission, range: Interval): js.Expression {
  if (fitsInt32(range)) return lowerHalf(emission);
  if (isSafe(range)) return wordToDouble(emission);
  return js.sequence(store(emission, 0, emission.value(0)), emission.call("firstAsInt64"));
}

/** The operations that need more than a cut to width. */
export function wordOperation(emission: Emission, name: IntegerOperator): js.Expression | undefined {
  const type = emission.operation.type as DataType;
  const count = emission.constant(1);
  if (name === "int_div" || name === "int_rem") {
    const steps = [0, 1].map((index) => store(emission, index, emission.simple(index)));
    const divide = emission.call("divideFirst64", js.boolean(isSigned(type)), js.boolean(name === "int_rem"));
    return rejoined(emission, type, ...steps, divide);
  }
  if (name === "int_shl" && count === undefined)
    return cut(type, js.binary(emission.value(0), "*", js.index(emission.cells("powers64"), emission.value(1))));
  if (name !== "int_shr" && name !== "int_ushr") return undefined;
  const signed = name === "int_shr" && isSigned(type);
  if (count === undefined) {
    const shift = emission.call("shiftFirst64", emission.simple(1), js.boolean(signed));
    return rejoined(emission, type, store(emission, 0, emission.value(0)), shift);
  }
  const bits = js.call(js.member(js.id("BigInt"), signed ? "asIntN" : "asUintN"), 64, emission.value(0));
  return cut(type, js.binary(bits, ">>", js.number(BigInt(count as number))));
}

/** V8 compares only signed words in registers, so unsigned ones have their top bits flipped. */
export function compareWords(emission: Emission, operator: "===" | "<" | "<="): js.Expression | undefined {
  const types = emission.operation.args.map((arg) => arg.type as DataType);
  const type = types.find(isWord);
  const fits = (each: DataType, index: number): boolean =>
    each === type || ((each === Int64 || isWord(each)) && within(emission.range(index), rangeOfType(type as DataType)));
  if (!type || !types.every(fits)) return undefined;
  const flips = operator !== "===" && [0, 1].some((index) => !within(emission.range(index), rangeOfType(Word)));
  const [a, b] = [0, 1].map((index) => {
    const word = toWord(emission, index, Word);
    return flips ? cut(Word, js.binary(word, "^", js.number(-(2n ** 63n)))) : word;
  });
  return js.binary(a, operator, b);
}

const cellOf = (emission: Emission, type: Type) =>
  js.index(
    emission.cells(isSigned(type as DataType) ? "signed64" : "unsigned64"),
    numberArgument(emission.operation, 0),
  );

export const WORD_EMITTERS = {
  park: (emission) => js.assign(cellOf(emission, emission.operation.args[1].type), emission.value(1)),
  unpark: (emission) => cellOf(emission, emission.operation.type),
} satisfies Record<string, Emitter>;
