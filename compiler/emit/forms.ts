/** The JavaScript form of a value, which depends on the type of the place where it stands. */
import { isWide, needsBox } from "../../runtime/layout.ts";
import { Bool, type DataType, Int64, type Type } from "../../runtime/types/index.ts";
import { Box, type Value } from "../../runtime/values.ts";
import type { Linker } from "./linker.ts";
import * as js from "./js.ts";

/** Boxes or unboxes a value that moves between places of two types. */
export function convert(linker: Linker, value: js.Expression, from: Type, to: Type): js.Expression {
  if (needsBox(from)) return needsBox(to) ? value : js.construct(linker.runtime("Box"), [linker.constant(from), value]);
  return needsBox(to) ? js.member(value, "value") : value;
}

/** A constant, for a place of type `to`. `undefined` fills a place that has no value yet. */
export function emitLiteral(
  linker: Pick<Linker, "constant" | "text">,
  value: Value | undefined,
  to: Type,
): js.Expression {
  if (value === undefined) {
    // V8 keeps a variable unboxed only if it never holds anything but numbers.
    if (to === Int64 || needsBox(to)) return js.number(isWide(to as DataType) ? 0n : 0);
    return to === Bool ? js.boolean(false) : js.UNDEFINED;
  }
  if (value === null) return js.NULL;
  if (typeof value === "boolean") return js.boolean(value);
  if (typeof value === "string") return linker.text?.(value) ?? js.string(value);
  if (typeof value !== "object") return js.number(value);
  return value instanceof Box && needsBox(to) ? js.number(value.value) : linker.constant(value);
}
