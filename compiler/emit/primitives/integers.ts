/** The JavaScript for integers of every width. */
import { isWide } from "../../../runtime/layout.ts";
import { Bool, type DataType, Int32, Int64, UInt32 } from "../../../runtime/types/index.ts";
import { exactRange } from "../../ir/integer-operators.ts";
import { isSafe, isSigned, isWord, rangeOfType, within } from "../../ir/integers.ts";
import { INTEGER_OPERATORS, type IntegerOperator } from "../../ir/primitives.ts";
import { tableOf } from "../../ir/tables.ts";
import type { Interval } from "../../ir/typed.ts";
import type { Emission, Emitter } from "../emission.ts";
import * as js from "../js.ts";
import * as long from "./int64.ts";
import { compareWords, cutToWidth, lowerHalf, toWord, wordOperation, wordToInt64 } from "./words.ts";

type Pair = (a: js.Expression, b: js.Expression, type: DataType) => js.Expression;

const infix =
  (operator: Parameters<typeof js.binary>[1]): Pair =>
  (a, b) =>
    js.binary(a, operator, b);

const both = (operator: Parameters<typeof js.binary>[1]) => ({ narrow: infix(operator), wide: infix(operator) });

const toBigInt = (value: js.Expression): js.Expression =>
  value.type === "NumericLiteral" ? js.number(BigInt(value.value)) : js.call(js.id("BigInt"), value);

interface Forms {
  int64(emission: Emission, exact: Interval): js.Expression;
  /** On numbers of at most 32 bits, and on bigints. The result is cut to width afterwards. */
  narrow: Pair;
  wide: Pair;
  logical?: Pair;
}

const FORMS: Record<IntegerOperator, Forms> = {
  int_add: { int64: long.add64, ...both("+") },
  int_sub: { int64: long.sub64, ...both("-") },
  int_mul: { int64: long.mul64, narrow: (a, b) => js.math("imul", a, b), wide: infix("*") },
  int_div: { int64: long.div64, ...both("/") },
  int_rem: { int64: long.rem64, ...both("%") },
  int_and: {
    int64: (emission) => long.bitwise64(emission, "&", "and64"),
    logical: (a, b) => js.and(a, b),
    ...both("&"),
  },
  int_or: { int64: (emission) => long.bitwise64(emission, "|", "or64"), logical: (a, b) => js.or(a, b), ...both("|") },
  int_xor: { int64: (emission) => long.bitwise64(emission, "^", "xor64"), logical: infix("!=="), ...both("^") },
  int_shl: { int64: long.shl64, narrow: infix("<<"), wide: (a, b) => js.binary(a, "<<", toBigInt(b)) },
  int_shr: {
    int64: long.shr64,
    narrow: (a, b, type) => js.binary(a, isSigned(type) ? ">>" : ">>>", b),
    wide: (a, b) => js.binary(a, ">>", toBigInt(b)),
  },
  int_ushr: {
    int64: long.ushr64,
    narrow: (a, b, { name }) => js.binary(name.bits < 32 ? js.binary(a, "&", 2 ** name.bits - 1) : a, ">>>", b),
    wide(a, b, { name }) {
      const bits = name.bits === Infinity ? a : js.call(js.member(js.id("BigInt"), "asUintN"), name.bits, a);
      return js.binary(bits, ">>", toBigInt(b));
    },
  },
};

const UNBOUNDED: Interval = [-(2n ** 200n), 2n ** 200n];

/** JavaScript gives an int32 for these, so an `Int32` needs no cut. */
const GIVE_INT32 = new Set<IntegerOperator>(["int_mul", "int_and", "int_or", "int_xor", "int_shl", "int_shr"]);

function emitOperator(emission: Emission, name: IntegerOperator): js.Expression {
  const forms = FORMS[name];
  const type = emission.operation.type as DataType;
  const exact = (): Interval | undefined => exactRange(name, emission.range(0), emission.range(1), emission.operation);
  if (type === Int64) return forms.int64(emission, exact() ?? UNBOUNDED);
  if (type === Bool) return (forms.logical as Pair)(emission.simple(0), emission.simple(1), type);
  const inRegisters = isWord(type) && !emission.compact;
  const special = inRegisters && wordOperation(emission, name);
  if (special) return special;
  const result = forms[isWide(type) ? "wide" : "narrow"](emission.value(0), emission.value(1), type);
  if (type === Int32 && GIVE_INT32.has(name)) return result;
  if (type === UInt32 && name === "int_ushr") return result;
  const fits = isWide(type) && !inRegisters && rangeOfType(type) && within(exact(), rangeOfType(type));
  return fits ? result : cutToWidth(type, result);
}

const numeric = (emission: Emission, index: number): js.Expression =>
  emission.operation.args[index].type === Bool ? js.conditional(emission.value(index), 1, 0) : emission.value(index);

/** JavaScript compares numbers and bigints exactly, with each other too. */
function emitComparison(emission: Emission, operator: "===" | "<" | "<="): js.Expression {
  const [a, b] = emission.operation.args.map((arg) => arg.type as DataType);
  const words = !emission.compact && compareWords(emission, operator);
  if (words) return words;
  const extreme = a === Int64 && b === Int64 && !emission.compact && long.compareWithHuge(emission, operator);
  if (extreme) return extreme;
  if (a === b) return js.binary(emission.value(0), operator, emission.value(1));
  const loose = operator === "===" && (isWide(a) || isWide(b));
  return js.binary(numeric(emission, 0), loose ? "==" : operator, numeric(emission, 1));
}

function emitWrap(emission: Emission): js.Expression {
  const from = emission.operation.args[0].type as DataType;
  const to = emission.operation.type as DataType;
  const range = rangeOfType(from) && emission.range(0);
  const fits = within(range, rangeOfType(to));
  if (!emission.compact && isWord(to) && from !== Bool) return toWord(emission, 0, to);
  if (!emission.compact && isWord(from) && !isWide(to) && to !== Bool)
    return to === Int64 ? wordToInt64(emission, range as Interval) : cutToWidth(to, lowerHalf(emission));
  const value = numeric(emission, 0);
  const isNumber = !isWide(from) && isSafe(range as Interval);
  if (isWide(to)) {
    const big = isWide(from) ? value : toBigInt(value);
    return fits ? big : cutToWidth(to, big);
  }
  if (to === Int64) return isNumber ? value : emission.call("toInt64", value);
  const low = isNumber ? value : emission.call("low32", value);
  if (to === Bool) return js.binary(js.binary(low, "&", 1), "!==", 0);
  return fits && isNumber ? low : cutToWidth(to, low);
}

export const INTEGER_EMITTERS = {
  ...tableOf(
    INTEGER_OPERATORS,
    (name): Emitter =>
      (emission) =>
        emitOperator(emission, name),
  ),
  int_eq: (emission) => emitComparison(emission, "==="),
  int_lt: (emission) => emitComparison(emission, "<"),
  int_le: (emission) => emitComparison(emission, "<="),
  int_min: (emission) => long.extreme64(emission, false),
  int_max: (emission) => long.extreme64(emission, true),
  int_within: long.within64,
  int_small: (emission) => emission.value(0),
  int_wrap: emitWrap,
  int_mul_rem: long.mulRem64,
  not: (emission) => js.not(emission.value(0)),
} satisfies Record<string, Emitter>;
