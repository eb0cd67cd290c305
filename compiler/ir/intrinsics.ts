/** The intrinsics: the functions of `Core` that the compiler knows. Inference turns a call of one into primitives. */
import {
  FLOAT_COMPARISONS,
  FLOAT_OPERATORS,
  INTEGER_COMPARISONS,
  INTEGER_OPERATORS,
  STRING_PRIMITIVES,
} from "./primitives.ts";
import { SERVICE_INTRINSICS } from "./services.ts";
import { namesIn } from "./tables.ts";

export const INTRINSICS = [
  ...(["===", "tuple", "closure", "new", "getfield", "setfield!", "isdefined", "nfields"] as const),
  ...(["typeof", "Typeof", "is_constant", "isa", "<:", "typeassert", "coerce", "fieldtype"] as const),
  ...(["apply_type", "type_variable", "union_all"] as const),
  ...(["throw", "throw_again", "rethrow_current"] as const),
  ...namesIn(SERVICE_INTRINSICS),
  ...(["invoke", "invokelatest", "call_early", "return_type", "has_method", "reflect", "same_method"] as const),
  "setglobal!",
  ...(["tuple_map", "tuple_fold", "tuple_build", "tuple_unrolls", "tuple_item_type"] as const),
  ...INTEGER_OPERATORS,
  ...INTEGER_COMPARISONS,
  ...(["int_min", "int_max", "int_within", "int_small", "int_fits", "int_neg", "int_not", "int_wrap"] as const),
  ...FLOAT_OPERATORS,
  ...FLOAT_COMPARISONS,
  ...(["float_neg", "int_to_float", "float_to_int", "float_convert", "float_math"] as const),
  ...(["array_new", "array_of", "array_reshape", "array_length", "array_size", "array_index", "array_get"] as const),
  ...(["array_isassigned", "array_set!", "array_copy!", "array_resize!", "array_shift!"] as const),
  ...STRING_PRIMITIVES,
  ...(["host_call", "host_pure", "host_reflect", "host_keep", "host_kept"] as const),
  ...(["host_function", "host_entry", "host_import", "request_signature"] as const),
  "keyword",
  ...(["suspend", "suspend_for_lock", "write_output", "host_coroutine"] as const),
] as const;

export type IntrinsicName = (typeof INTRINSICS)[number];
