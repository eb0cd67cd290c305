/** A short Julia-like spelling of a constant, for printed IR and messages. */
import { tupleItems } from "../../runtime/objects.ts";
import { Float64, isType, showType, TupleName, typeOf } from "../../runtime/types/index.ts";
import { Box, Module, Sym, type Value } from "../../runtime/values.ts";

export function describeValue(value: Value): string {
  if (value === null) return "nothing";
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object") return String(value);
  if (value instanceof Sym) return `:${value.name}`;
  if (value instanceof Module) return value.name;
  if (isType(value)) return showType(value);
  const type = typeOf(value);
  if (value instanceof Box) {
    if (type !== Float64) return `${showType(type)}(${value.value})`;
    return Number.isInteger(value.value) ? Number(value.value).toFixed(1) : String(value.value);
  }
  if (type.name === TupleName) return `(${tupleItems(value).map(describeValue).join(", ")})`;
  return type.name.functionName ?? `${showType(type)}(..)`;
}
