/**
 * The primitives: the operations of the typed IR. Here each is a name, with what holds of it whatever the back end.
 * The rest is in tables by name, in the layers that use them:
 *
 *   infer/intrinsics           the type rules, which turn calls into primitives
 *   infer/folds.ts             the result for constant arguments
 *   optimize/primitive-rules   simpler equivalents, and the ranges of results
 *   emit/primitives            the JavaScript
 *   link/flow/rules.ts         where the values go
 */
import { Effects } from "./effects.ts";
import { SERVICE_PRIMITIVES } from "./services.ts";
import { memberOf, tableOf } from "./tables.ts";

export interface Traits {
  readonly effects: Effects;
  /** Whether it makes a type, or an object of one, that inference could not work out. */
  readonly makesTypes: boolean;
  /** Whether it works on its arguments as the types that the IR gives them, and asks none of them what it is. */
  readonly trustsTypes: boolean;
}

const having = (effects: Effects): Traits => ({ effects, makesTypes: false, trustsTypes: false });
const trusting = (effects: Effects): Traits => ({ effects, makesTypes: false, trustsTypes: true });

const PURE = having(Effects.None);
const READS = having(Effects.Reads);
const WRITES = having(Effects.Writes);
const THROWS = having(Effects.Throws);
const MAKES_TYPES: Traits = { ...PURE, makesTypes: true };

export const INTEGER_OPERATORS = [
  "int_add",
  "int_sub",
  "int_mul",
  "int_div",
  "int_rem",
  "int_and",
  "int_or",
  "int_xor",
  "int_shl",
  "int_shr",
  "int_ushr",
] as const;
export const INTEGER_COMPARISONS = ["int_eq", "int_lt", "int_le"] as const;
export const FLOAT_OPERATORS = ["float_add", "float_sub", "float_mul", "float_div", "float_rem"] as const;
export const FLOAT_COMPARISONS = ["float_eq", "float_lt", "float_le"] as const;

/** Each does what the function of that name in JavaScript's `Math` does. */
export const MATH_FUNCTIONS = [
  ...(["abs", "sign", "min", "max", "ceil", "floor", "round", "trunc", "fround"] as const),
  ...(["sqrt", "cbrt", "hypot", "pow", "exp", "expm1", "log", "log1p", "log2", "log10"] as const),
  ...(["sin", "cos", "tan", "asin", "acos", "atan", "atan2"] as const),
  ...(["sinh", "cosh", "tanh", "asinh", "acosh", "atanh"] as const),
];

/** A narrow float is computed as a double, and then rounded. */
export const NUMBER_PRIMITIVES = [
  ...INTEGER_OPERATORS,
  ...INTEGER_COMPARISONS,
  "int_min",
  "int_max",
  // `1 <= i <= n`.
  "int_within",
  // Its argument, which the library promises to be an int32, as a position in a string or an array is.
  "int_small",
  "int_wrap",
  // `(a * b + c) % m` on `Int64`s.
  "int_mul_rem",
  "not",
  ...FLOAT_OPERATORS,
  ...FLOAT_COMPARISONS,
  ...MATH_FUNCTIONS,
  "float_neg",
  "int_to_float",
  "float_to_int",
  "float_convert",
] as const;

/** Strings hold one UTF-8 byte to a character. */
export const STRING_PRIMITIVES = [
  "string_length",
  "string_byte",
  "string_slice",
  "string_concat",
  "string_lt",
] as const;

/** On structs and tuples: by slot where the type is known, and by field where it is not. Both count from 0. */
const OBJECTS = {
  /** Takes a value for each slot. */
  new: PURE,
  /** Reads a slot of an immutable value. */
  slot: trusting(Effects.None),
  load: trusting(Effects.Reads),
  store: trusting(Effects.Assigns),
  is_unset: trusting(Effects.None),
  /** Makes a tuple or closure whose type depends on the values in it. */
  pack: PURE,
  /** Takes a type that is not known, and the fields. */
  construct: MAKES_TYPES,
  construct_from_list: MAKES_TYPES,
  /** Reads a field of an immutable value. */
  field_at: PURE,
  load_field_at: READS,
  /** Takes an object and a key. Its result is unset where there is no such field, or that has no value. */
  load_named_field: READS,
  store_named_field: WRITES,
  /** These two take a type and a key. */
  has_field: PURE,
  is_field_mutable: PURE,
  count_fields: PURE,
  egal: PURE,
};

/** Where the element type is known, these touch an array's storage directly. */
const ARRAYS = {
  /** Takes a known type, and the dimensions. */
  array_new: PURE,
  /** The same for a packed array. It also takes one that is no longer needed, if there is one yet. */
  array_renew: having(Effects.Stores),
  /** Takes any type, and a list of dimensions. */
  array_new_from_list: MAKES_TYPES,
  /** Takes a known type, and the items or, where they are packed, their parts. */
  array_of: PURE,
  array_of_list: MAKES_TYPES,
  /** Of what may be a vector. The `fixed` ones are of an array that cannot be resized. */
  array_length: trusting(Effects.Reads),
  array_size: READS,
  array_fixed_length: PURE,
  array_fixed_size: PURE,
  array_rows: PURE,
  array_columns: PURE,
  /** Takes an index, and then each size and the next index. All are within bounds, so nothing can overflow. */
  array_index: PURE,
  /** Takes an array, an index and, for a packed struct, which of its slots to read. */
  array_get: trusting(Effects.Reads),
  /** Takes an array, an index, and the element or, where that is packed, its parts. */
  array_set: trusting(Effects.Stores),
  array_set_widening: trusting(Effects.Stores | Effects.Widens),
  array_copy: having(Effects.Stores | Effects.Widens | Effects.Reads),
  array_resize: trusting(Effects.Moves),
  array_shift: having(Effects.Moves),
  array_reshape: having(Effects.Moves | Effects.Widens | Effects.Reads),
};

const LISTS = {
  list: PURE,
  join_lists: PURE,
  /** Of a tuple or an array. */
  list_from: READS,
  tuple_from_list: PURE,
  list_length: PURE,
  list_item: PURE,
  /** Without its first so many items. */
  list_tail: PURE,
};

const TYPES = {
  /** Takes a value and a literal type. */
  isa: PURE,
  /** The same for a type that is not known. */
  isa_value: PURE,
  is_subtype: PURE,
  type_of: PURE,
  dispatch_type_of: PURE,
  /** Takes a head and its parameters. Its result is unset where they do not fit. */
  apply_type: MAKES_TYPES,
  apply_type_to_list: MAKES_TYPES,
  type_problem_part: PURE,
  type_variable: PURE,
  union_all: PURE,
  /** Takes a type and a key. Its result is unset where there is no such field. */
  field_type: PURE,
  /** Takes a signature, the index of one of its variables, and arguments that match it. */
  match_parameter: MAKES_TYPES,
  /** Takes a signature and a list. */
  matches: PURE,
  /** `Any`, where inference must not count on that: a sharper instance of the same method may know better. */
  unknown_type: PURE,
  /** The same for `false`. */
  unknown_truth: PURE,
};

const CONTROL = {
  throw: THROWS,
  throw_again: THROWS,
  rethrow_current: THROWS,
  broken_promise: THROWS,
  /** True, until inlining into an `@inbounds` call makes it false. */
  boundscheck: PURE,
  /** These three are on the operation's `binding`. */
  global: READS,
  is_global_set: READS,
  assign_global: having(Effects.Stores),
  /** Takes the first and the last world of a range. */
  world_within: READS,
  suspend: having(Effects.All),
  /** A lock is contended only where its holder has been suspended, so this alone makes no generator. */
  suspend_for_lock: having(Effects.All),
  /** Takes a descriptor and a string. In a script that has tasks, the others run meanwhile. */
  write_output: having(Effects.Writes | Effects.Reads),
  /** Makes a coroutine of the operation's `callee`. */
  coroutine: WRITES,
  /** Takes the number of a cell, and a word to keep there until the loop's next round. */
  park: having(Effects.Stores),
  unpark: READS,
};

/** These make no code. They stand where a later step has something to check, or to tell the user. */
const NOTICES = {
  /** Takes a name and a module. */
  undefined_name: THROWS,
  /** Takes the name of a `@generated` function. */
  interpreted_generator: THROWS,
  /** Takes the call's type, and whether it is ambiguous. */
  unmatched_call: THROWS,
  /** Takes a signature, for which the program asks that an export be compiled. */
  precompile: WRITES,
  /** Something about a vector was taken on trust, so what makes the vector stays to be checked. */
  trusted: THROWS,
};

const HOST = {
  /** These four take the name of an export of `runtime/library`, the type of its result, and its arguments. */
  host_call: having(Effects.Writes | Effects.Reads),
  /** Through its arguments the function can reach no array and no field. */
  host_call_inert: having(Effects.Stores | Effects.Reads),
  host_pure: PURE,
  /** Its arguments and its result are boxed. */
  host_reflect: PURE,
  /** Gives JavaScript a value to hold. */
  keep: WRITES,
  /** Takes such a value back. */
  kept: READS,
  /** A JavaScript function that calls the operation's `callee` with the argument, and the array of its own. */
  host_function: WRITES,
  host_import: WRITES,
};

export const TRAITS = {
  ...tableOf(NUMBER_PRIMITIVES, () => PURE),
  ...tableOf(STRING_PRIMITIVES, () => PURE),
  ...OBJECTS,
  ...ARRAYS,
  ...LISTS,
  ...TYPES,
  ...CONTROL,
  ...NOTICES,
  ...HOST,
  ...tableOf(SERVICE_PRIMITIVES, () => having(Effects.All)),
};

export type Primitive = keyof typeof TRAITS;
export type IntegerOperator = (typeof INTEGER_OPERATORS)[number];

export const isIntegerOperator = memberOf(INTEGER_OPERATORS);
export const isIntegerComparison = memberOf(INTEGER_COMPARISONS);
export const isMathFunction = memberOf(MATH_FUNCTIONS);
