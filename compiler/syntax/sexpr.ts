/** Prints a tree as an s-expression: `f(x) + 1.0` gives `(call + (call f x) 1.0)`. */
import { Expr, GlobalRef, LineNumberNode, QuoteNode } from "../../runtime/expr.ts";
import { decodeUtf8, encodeUtf8 } from "../../runtime/utf8.ts";
import { Box, Module, Sym, type Value } from "../../runtime/values.ts";

export interface SexprOptions {
  /** Whether to show each `LineNumberNode`, as `#3`. */
  readonly lines?: boolean;
}

export function toSexpr(value: Value, { lines = false }: SexprOptions = {}): string {
  // An explicit stack, since a chain of `elseif`s nests thousands deep.
  const pending: (Value | undefined)[] = [value];
  let text = "";
  while (pending.length > 0) {
    const next = pending.pop();
    if (next === undefined) text += ")";
    else if (next instanceof Expr || next instanceof QuoteNode) {
      const items = next instanceof Expr ? next.items : [next.value];
      text += ` (${next instanceof Expr ? decodeUtf8(next.head.name) : "inert"}`;
      pending.push(undefined);
      for (const item of items.toReversed()) if (lines || !(item instanceof LineNumberNode)) pending.push(item);
    } else text += ` ${leafText(next)}`;
  }
  return text.slice(1);
}

function leafText(value: Value): string {
  if (value === null) return "nothing";
  if (typeof value === "string") return `"${escapeBytes(value)}"`;
  if (typeof value !== "object") return String(value);
  if (value instanceof Sym) return decodeUtf8(value.name);
  if (value instanceof LineNumberNode) return `#${value.line}`;
  if (value instanceof GlobalRef) return `${leafText(value.mod)}.${leafText(value.name)}`;
  if (value instanceof Module) return decodeUtf8(value.name);
  return value instanceof Box ? boxText(value) : "<object>";
}

function escapeBytes(bytes: string): string {
  const text = decodeUtf8(bytes);
  if (encodeUtf8(text) === bytes) return JSON.stringify(text).slice(1, -1);
  return JSON.stringify(bytes)
    .slice(1, -1)
    .replace(/[\x80-\xff]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16)}`);
}

function boxText({ $type, value }: Box): string {
  const { name, bits } = $type.name;
  if (name === "Char") {
    const bytes = [24, 16, 8, 0].map((shift) => (Number(value) >>> shift) & 0xff).filter((byte, at) => byte || !at);
    return `'${escapeBytes(String.fromCharCode(...bytes))}'`;
  }
  if (name.startsWith("UInt")) return `0x${value.toString(16).padStart(bits / 4, "0")}`;
  const digits = Object.is(value, -0) ? "-0" : String(value);
  if (name === "Float64") return /^-?\d+$/.test(digits) ? `${digits}.0` : digits;
  return `${name}(${digits})`;
}
