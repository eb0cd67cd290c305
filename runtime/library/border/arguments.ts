/** The arguments of a call from JavaScript, and the error for those that fit no method. */
import { decodeUtf8 } from "../../utf8.ts";

export const listCount = (list: ArrayLike<unknown>): number => list.length;
export const listAt = (list: ArrayLike<unknown>, index: number): unknown => list[index];
export const listFrom = (list: unknown[], start: number, end: number): unknown[] => list.slice(start, end);

/** A trailing `undefined` is an argument left out, as JavaScript has it. */
export function givenCount(args: unknown[]): number {
  let count = args.length;
  while (count && args[count - 1] === undefined) count--;
  return count;
}

function describe(value: unknown, depth = 0): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || !value) return String(value) + (typeof value === "bigint" ? "n" : "");
  const list = Array.isArray(value);
  if (depth > 1 || (!list && value.constructor !== Object)) return value.constructor?.name ?? "an object";
  const items = Object.entries(list ? value.slice(0, 7) : value).map(([key, item], index) =>
    index > 5 ? "..." : (list ? "" : `${key}: `) + describe(item, depth + 1),
  );
  return list ? `[${items.join(", ")}]` : `{${items.slice(0, 7).join(", ")}}`;
}

export function rejectArguments(name: string, takes: string, args: unknown[]): never {
  throw new TypeError(
    `${decodeUtf8(name)} cannot take (${args.map((arg) => describe(arg)).join(", ")}): ${decodeUtf8(takes)}`,
  );
}

export const describeForeign = (value: unknown): string => describe(value);
