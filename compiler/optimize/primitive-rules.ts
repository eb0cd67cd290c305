/** What the passes know of single primitives: simpler equivalents, and the bounds of integer results. */
import * as T from "../../runtime/types/index.ts";
import type { Type } from "../../runtime/types/index.ts";
import { exactRange, INDICES, max, min, type Operator, OPERATORS } from "../ir/integer-operators.ts";
import { fitsInt32, integerOf, rangeOfType, within } from "../ir/integers.ts";
import { INTEGER_OPERATORS, type IntegerOperator, type Primitive } from "../ir/primitives.ts";
import { tableOf } from "../ir/tables.ts";
import { type Apply, type Atom, type Interval, literal, type Literal } from "../ir/typed.ts";

/** Gives a simpler equivalent, for arguments that may be of narrower types than inference saw. */
type Reduction = (args: readonly Atom[]) => Atom | undefined;

function withoutNeutral([a, b]: readonly Atom[], { neutral, commutes }: Operator): Atom | undefined {
  const isNeutral = (atom: Atom): boolean =>
    atom.kind === "literal" && atom.value !== undefined && integerOf(atom.value) === neutral;
  return isNeutral(b) ? a : commutes && isNeutral(a) ? b : undefined;
}

const withItself =
  (holds: boolean): Reduction =>
  ([a, b]) =>
    a === b && a.kind === "variable" ? literal(holds) : undefined;

const REDUCTIONS: Partial<Record<Primitive, Reduction>> = {
  ...tableOf(
    INTEGER_OPERATORS,
    (name): Reduction =>
      (args) =>
        withoutNeutral(args, OPERATORS[name]),
  ),
  int_eq: withItself(true),
  int_lt: withItself(false),
  int_le: withItself(true),
  egal: ([a, b]) => (T.mayIntersect(a.type, b.type) ? undefined : literal(false)),
  isa([{ type }, tested]) {
    const wanted = (tested as Literal).value as Type;
    return T.isSubtype(type, wanted) ? literal(true) : T.mayIntersect(type, wanted) ? undefined : literal(false);
  },
};

export const reduce = ({ primitive, args }: Apply): Atom | undefined => REDUCTIONS[primitive]?.(args);

type Ranges = readonly (Interval | undefined)[];
type RangeRule = (args: Ranges, operation: Apply) => Interval | undefined;

function operatorRange(name: IntegerOperator, [a, b]: Ranges, operation: Apply): Interval | undefined {
  const exact = exactRange(name, a, b, operation);
  return within(exact, rangeOfType(operation.type)) ? exact : undefined;
}

/** The library makes no longer array, so that every index is an int32. */
const LENGTHS: Interval = [0n, 2n ** 31n - 1n];

const RANGES: Partial<Record<Primitive, RangeRule>> = {
  ...tableOf(
    INTEGER_OPERATORS,
    (name): RangeRule =>
      (args, operation) =>
        operatorRange(name, args, operation),
  ),
  int_mul_rem([a, b, c, m], operation) {
    const sum = operatorRange("int_add", [operatorRange("int_mul", [a, b], operation), c], operation);
    return operatorRange("int_rem", [sum ?? rangeOfType(T.Int64), m], operation);
  },
  int_min: ([a, b]) => a && b && [min(a[0], b[0]), min(a[1], b[1])],
  int_max: ([a, b]) => a && b && [max(a[0], b[0]), max(a[1], b[1])],
  int_small: ([range]) =>
    range && fitsInt32(range) ? range : [range && range[0] >= 0n ? 0n : -INDICES[1] - 1n, INDICES[1]],
  int_wrap([range], { type, args }) {
    const known: Interval | undefined = args[0].type === T.Bool ? [0n, 1n] : range;
    return within(known, rangeOfType(type)) ? known : undefined;
  },
  string_length: () => [0n, 2n ** 30n],
  count_fields: () => LENGTHS,
  array_length: () => LENGTHS,
  array_fixed_length: () => LENGTHS,
  array_size: () => LENGTHS,
  array_fixed_size: () => LENGTHS,
  array_rows: () => LENGTHS,
  array_columns: () => LENGTHS,
  array_index: () => LENGTHS,
};

/** The bounds of an integer result, given those of the arguments. */
export const resultRange = (operation: Apply, args: Ranges): Interval | undefined =>
  RANGES[operation.primitive]?.(args, operation);
