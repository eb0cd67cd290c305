/** The intrinsics on integers of every width. */
import { isWide } from "../../runtime/layout.ts";
import { Bool, type DataType, Int32, Int64, UInt32 } from "../../runtime/types/index.ts";
import type { Emission } from "../emit/emission.ts";
import * as js from "../emit/js.ts";
import { constant, testing } from "../infer/builder.ts";
import { constantFact } from "../infer/lattice.ts";
import { type Apply, type Atom, Effects, type Interval, literal } from "../ir/typed.ts";
import * as long from "./int64.ts";
import { max, min, type Operator, OPERATORS, type Pair, toBigInt } from "./integer-operators.ts";
import { cutToWidth, integerOf, isIntegerType, rangeOfType, within, wrapInteger } from "./integer-types.ts";
import type { Intrinsic, Primitive } from "./primitive.ts";
import { conversion, onLeaves, typeConstant } from "./rule.ts";
import { compareWords, isWord, lowerHalf, toWord, wordOperation, wordToInt64 } from "./words.ts";

const UNBOUNDED: Interval = [-(2n ** 200n), 2n ** 200n];

const INDICES: Interval = [1n, 2n ** 31n - 1n];

function binaryPrimitive(name: string, operator: Operator): Primitive {
  const exactRange = (a: Interval | undefined, b: Interval | undefined, operation: Apply): Interval | undefined =>
    operation.isIndex ? INDICES : a && b && operator.bound(a, b, operation.type as DataType);
  return {
    name,
    effects: Effects.None,
    fold([a, b], { type }) {
      const result = operator.compute(integerOf(a), integerOf(b), type as DataType);
      return result === undefined ? undefined : wrapInteger(type as DataType, result);
    },
    reduce([a, b]) {
      const isNeutral = (atom: Atom): boolean =>
        atom.kind === "literal" && atom.value !== undefined && integerOf(atom.value) === operator.neutral;
      return isNeutral(b) ? a : operator.commutes && isNeutral(a) ? b : undefined;
    },
    range([a, b], operation) {
      const exact = exactRange(a, b, operation);
      return within(exact, rangeOfType(operation.type)) ? exact : undefined;
    },
    emit(emission) {
      const type = emission.operation.type as DataType;
      if (type === Int64)
        return operator.int64(
          emission,
          exactRange(emission.range(0), emission.range(1), emission.operation) ?? UNBOUNDED,
        );
      if (type === Bool) return (operator.logical as Pair)(emission.simple(0), emission.simple(1), type);
      const inRegisters = isWord(type) && !emission.compact;
      const special = inRegisters && wordOperation(emission, name);
      if (special) return special;
      const result = operator[isWide(type) ? "wide" : "narrow"](emission.value(0), emission.value(1), type);
      // These need no cut.
      if (type === Int32 && /mul|and|or|shl|_shr/.test(name)) return result;
      if (type === UInt32 && name === "int_ushr") return result;
      const fits =
        isWide(type) &&
        !inRegisters &&
        rangeOfType(type) &&
        within(exactRange(emission.range(0), emission.range(1), emission.operation), rangeOfType(type));
      return fits ? result : cutToWidth(type, result);
    },
  };
}

export const integerPrimitives: Record<string, Primitive> = Object.fromEntries(
  Object.entries(OPERATORS).map(([name, operator]) => [name, binaryPrimitive(name, operator)]),
);

/** `(a * b + c) % m` on `Int64`s. */
export const multiplyRemainder: Primitive = {
  name: "int_mul_rem",
  effects: Effects.None,
  emit: long.mulRem64,
  range([a, b, c, m], operation) {
    const { int_add, int_mul, int_rem } = integerPrimitives;
    const sum = int_add.range?.([int_mul.range?.([a, b], operation), c], operation);
    return int_rem.range?.([sum ?? rangeOfType(Int64), m], operation);
  },
};

/** `1 <= i <= n`. */
export const isWithin: Primitive = {
  name: "int_within",
  effects: Effects.None,
  emit: long.within64,
  fold: ([index, length]) => integerOf(index) >= 1n && integerOf(index) <= integerOf(length),
};

/** Its argument, which the library promises to be an int32, as a position in a string or an array is. */
const small: Primitive = {
  name: "int_small",
  effects: Effects.None,
  emit: (emission) => emission.value(0),
  fold: ([value]) => value,
  range: ([range]) =>
    range && long.fitsInt32(range) ? range : [range && range[0] >= 0n ? 0n : -INDICES[1] - 1n, INDICES[1]],
};

function extreme(name: string, pick: typeof max): Primitive {
  return {
    name,
    effects: Effects.None,
    emit: (emission) => long.extreme64(emission, pick === max),
    fold: ([a, b]) => wrapInteger(Int64, pick(integerOf(a), integerOf(b))),
    range: ([a, b]) => a && b && [pick(a[0], b[0]), pick(a[1], b[1])],
  };
}

export const logicalNot: Primitive = {
  name: "not",
  effects: Effects.None,
  emit: (emission) => js.not(emission.value(0)),
  fold: ([value]) => !value,
};

const numeric = (emission: Emission, index: number): js.Expression =>
  emission.operation.args[index].type === Bool ? js.conditional(emission.value(index), 1, 0) : emission.value(index);

/** JavaScript compares numbers and bigints exactly, with each other too. */
function comparison(name: string, operator: "===" | "<" | "<=", holds: (a: bigint, b: bigint) => boolean): Primitive {
  return {
    name,
    effects: Effects.None,
    fold: ([a, b]) => holds(integerOf(a), integerOf(b)),
    reduce: ([a, b]) => (a === b && a.kind === "variable" ? literal(operator !== "<") : undefined),
    emit(emission) {
      const [a, b] = emission.operation.args.map((arg) => arg.type as DataType);
      const words = !emission.compact && compareWords(emission, operator);
      if (words) return words;
      const extreme = a === Int64 && b === Int64 && !emission.compact && long.compareWithHuge(emission, operator);
      if (extreme) return extreme;
      if (a === b) return js.binary(emission.value(0), operator, emission.value(1));
      const loose = operator === "===" && (isWide(a) || isWide(b));
      return js.binary(numeric(emission, 0), loose ? "==" : operator, numeric(emission, 1));
    },
  };
}

export const comparisons = {
  int_eq: comparison("int_eq", "===", (a, b) => a === b),
  int_lt: comparison("int_lt", "<", (a, b) => a < b),
  int_le: comparison("int_le", "<=", (a, b) => a <= b),
};

function emitWrap(emission: Emission): js.Expression {
  const from = emission.operation.args[0].type as DataType;
  const to = emission.operation.type as DataType;
  const range = rangeOfType(from) && emission.range(0);
  const fits = within(range, rangeOfType(to));
  if (!emission.compact && isWord(to) && from !== Bool) return toWord(emission, 0, to);
  if (!emission.compact && isWord(from) && !isWide(to) && to !== Bool)
    return to === Int64 ? wordToInt64(emission, range as Interval) : cutToWidth(to, lowerHalf(emission));
  const value = numeric(emission, 0);
  const isNumber = !isWide(from) && long.isSafe(range as Interval);
  if (isWide(to)) {
    const big = isWide(from) ? value : toBigInt(value);
    return fits ? big : cutToWidth(to, big);
  }
  if (to === Int64) return isNumber ? value : emission.call("toInt64", value);
  const low = isNumber ? value : emission.call("low32", value);
  if (to === Bool) return js.binary(js.binary(low, "&", 1), "!==", 0);
  return fits && isNumber ? low : cutToWidth(to, low);
}

export const wrap: Primitive = {
  name: "int_wrap",
  effects: Effects.None,
  emit: emitWrap,
  fold: ([value], { type }) => wrapInteger(type as DataType, integerOf(value)),
  range([range], { type, args }) {
    const known: Interval | undefined = args[0].type === Bool ? [0n, 1n] : range;
    return within(known, rangeOfType(type)) ? known : undefined;
  },
};

export function integerIntrinsics(): Record<string, Intrinsic> {
  const table: Record<string, Intrinsic> = {};
  for (const [name, { shifts, logical }] of Object.entries(OPERATORS)) {
    table[name] = onLeaves(2, (builder, args, [a, b]) => {
      const fitting = isIntegerType(a) && b === (shifts ? Int64 : a) && (a !== Bool || logical);
      if (!fitting) return undefined;
      // `true & x` is `x`, and `false & x` is `false`.
      const decided = a === Bool && name !== "int_xor" ? args.findIndex((arg) => arg.fact.value !== undefined) : -1;
      if (decided >= 0) return args[args[decided].fact.value === (name === "int_and") ? 1 - decided : decided];
      return builder.apply(integerPrimitives[name], args, a);
    });
  }
  for (const [name, primitive] of Object.entries(comparisons)) {
    table[name] = onLeaves(2, (builder, args, types) =>
      types.every(isIntegerType) ? builder.apply(primitive, args, Bool) : undefined,
    );
  }
  for (const primitive of [extreme("int_min", min), extreme("int_max", max)]) {
    table[primitive.name] = onLeaves(2, (builder, args, types) =>
      types.every((type) => type === Int64) ? builder.apply(primitive, args, Int64) : undefined,
    );
  }
  table.int_within = onLeaves(2, (builder, args, types) =>
    types.every((type) => type === Int64) ? builder.apply(isWithin, args, Bool) : undefined,
  );
  table.int_small = onLeaves(1, (builder, args, [type]) =>
    type === Int64 ? builder.apply(small, args, Int64) : undefined,
  );
  table.int_fits = onLeaves(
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
      return builder.all(tests.map((args) => () => builder.apply(comparisons.int_le, args, Bool)));
    },
    "converts",
  );
  table.int_neg = onLeaves(1, (builder, [value], [type]) => {
    if (!isIntegerType(type) || type === Bool) return undefined;
    return builder.apply(integerPrimitives.int_sub, [constant(wrapInteger(type, 0n)), value], type);
  });
  table.int_not = onLeaves(1, (builder, [value], [type]) => {
    if (type === Bool)
      return testing(builder.apply(logicalNot, [value], Bool), value, constantFact(false), constantFact(true));
    if (!isIntegerType(type)) return undefined;
    return builder.apply(integerPrimitives.int_sub, [constant(wrapInteger(type, -1n)), value], type);
  });
  table.int_wrap = conversion(wrap, isIntegerType, isIntegerType);
  return table;
}
