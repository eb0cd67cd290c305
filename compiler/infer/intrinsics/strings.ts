/** The intrinsics on strings. */
import { Bool, Int64, StringType, type Type, UInt8 } from "../../../runtime/types/index.ts";
import type { Primitive } from "../../ir/primitives.ts";
import { type Intrinsic, promised, taking } from "./rule.ts";

const onStrings = (primitive: Primitive, parameters: Type[], result: Type): Intrinsic =>
  taking(parameters.length, parameters.length, (builder, ...args) => {
    const known = args.map((arg, index) => promised(builder, arg, parameters[index]));
    return builder.apply(primitive, known, result);
  });

export const stringIntrinsics = () => ({
  string_length: onStrings("string_length", [StringType], Int64),
  string_byte: onStrings("string_byte", [StringType, Int64], UInt8),
  string_slice: onStrings("string_slice", [StringType, Int64, Int64], StringType),
  string_concat: onStrings("string_concat", [StringType, StringType], StringType),
  string_lt: onStrings("string_lt", [StringType, StringType], Bool),
});
