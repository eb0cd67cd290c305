/** The intrinsics on strings, which hold one UTF-8 byte to a character. */
import { Bool, Int64, StringType, type Type, UInt8 } from "../../runtime/types/index.ts";
import { Box } from "../../runtime/values.ts";
import * as js from "../emit/js.ts";
import { Effects } from "../ir/typed.ts";
import type { Intrinsic, Primitive } from "./primitive.ts";
import { promised, taking } from "./rule.ts";

export function stringIntrinsics(): Record<string, Intrinsic> {
  const table: Record<string, Intrinsic> = {};
  function add(
    name: string,
    parameters: Type[],
    result: Type,
    parts: Pick<Primitive, "emit" | "fold" | "range">,
  ): void {
    const primitive = { name, effects: Effects.None, ...parts };
    table[name] = taking(parameters.length, parameters.length, (builder, ...args) => {
      const known = args.map((arg, index) => promised(builder, arg, parameters[index]));
      return builder.apply(primitive, known, result);
    });
  }

  add("string_length", [StringType], Int64, {
    emit: (emission) => js.member(emission.value(0), "length"),
    fold: ([text]) => (text as string).length,
    range: () => [0n, 2n ** 30n],
  });
  add("string_byte", [StringType, Int64], UInt8, {
    emit: (emission) => js.call(js.member(emission.value(0), "charCodeAt"), emission.fromZero(1)),
    fold: ([text, index]) => new Box(UInt8, (text as string).charCodeAt(Number(index) - 1) || 0),
  });
  add("string_slice", [StringType, Int64, Int64], StringType, {
    emit: (emission) => js.call(js.member(emission.value(0), "slice"), emission.fromZero(1), emission.value(2)),
  });
  add("string_concat", [StringType, StringType], StringType, {
    emit: (emission) => js.binary(emission.value(0), "+", emission.value(1)),
    fold: ([a, b]) => (a as string) + (b as string),
  });
  add("string_lt", [StringType, StringType], Bool, {
    emit: (emission) => js.binary(emission.value(0), "<", emission.value(1)),
  });
  return table;
}
