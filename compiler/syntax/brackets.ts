/** Gives the entries between brackets their meaning: arguments, a tuple, a block, an array or a comprehension. */
import { type Expr, expr, isExpr, type Position } from "../../runtime/expr.ts";
import type { Value } from "../../runtime/values.ts";
import { reject } from "./problem.ts";
import type { Token } from "./tokens.ts";
import { lineNode } from "./trees.ts";

export interface Entry {
  readonly type: "entry";
  readonly value: Value;
  readonly position: Position;
  /** A generator without parentheses of its own. */
  readonly isGenerator: boolean;
}

/** Entries and separators, in order. */
export type Contents = readonly (Entry | Token)[];

const has = (contents: Contents, type: Token["type"]): boolean => contents.some((part) => part.type === type);
const entriesOf = (contents: Contents): Entry[] => contents.filter((part) => part.type === "entry");
const startsWithSplat = ([first]: Contents): boolean => first.type === "entry" && isExpr(first.value, "...");

const asKeyword = (value: Value): Value => (isExpr(value, "=") ? expr("kw", [...value.items], value.position) : value);
const asWritten = (value: Value): Value => value;
type Convert = (value: Value) => Value;

/** What follows a semicolon goes first, as `parameters`. */
function withParameters(contents: Contents, positional: Convert, named: Convert): Value[] {
  const groups: Value[][] = [[]];
  const starts: Position[] = [];
  for (const part of contents) {
    if (part.type === "entry") groups.at(-1)!.push((starts.length ? named : positional)(part.value));
    else if (part.type === "semicolon") {
      groups.push([]);
      starts.push(part.position);
    }
  }
  while (starts.length) {
    const parameters = expr("parameters", groups.pop()!, starts.pop());
    groups.at(-1)!.unshift(parameters);
  }
  return groups[0];
}

export const callArguments = (contents: Contents): Value[] => withParameters(contents, asKeyword, asKeyword);
export const macroArguments = (contents: Contents): Value[] => withParameters(contents, asWritten, asKeyword);
export const typeArguments = (contents: Contents): Value[] => withParameters(contents, asWritten, asWritten);
export const tupleOf = (contents: Contents, position: Position): Expr =>
  expr("tuple", macroArguments(contents), position);

/** Whether parentheses after a prefix operator are its arguments, and not its one operand. */
export const isArgumentList = (contents: Contents): boolean =>
  contents.length === 0 || contents[0].type === "semicolon" || has(contents, "comma") || startsWithSplat(contents);

export function parenthesesOf(contents: Contents, position: Position): Value {
  if (contents.length === 1 && contents[0].type === "entry") return contents[0].value;
  const entries = entriesOf(contents);
  const onlySemicolons = entries.length === 0 && contents.length > 1;
  if (isArgumentList(contents) && !onlySemicolons) return tupleOf(contents, position);
  const statements = entries.flatMap((entry) => [lineNode(entry.position), entry.value]);
  return expr("block", statements.slice(1), position);
}

/** `[...]`, or with `target` before it an index or a typed array. */
export function squareOf(contents: Contents, position: Position, target?: Value): Expr {
  const make = (head: string, items: Value[]): Expr =>
    target === undefined ? expr(head, items, position) : expr(`typed_${head}`, [target, ...items], position);
  if (has(contents, "gap")) return make(...concatenation(contents));
  const [first] = contents;
  if (contents.length === 1 && first.type === "entry" && first.isGenerator) return make("comprehension", [first.value]);
  if (target === undefined) return expr("vect", typeArguments(contents), position);
  return expr("ref", [target, ...withParameters(contents, asKeyword, asWritten)], position);
}

export function bracesOf(contents: Contents, position: Position): Expr {
  if (!has(contents, "gap")) return expr("braces", typeArguments(contents), position);
  const [head, items] = concatenation(contents);
  const rows = head === "vcat" ? items : [expr(head === "hcat" ? "row" : "nrow", items, position)];
  return expr("bracescat", rows, position);
}

/** A gap's dimension is 0 for a space, 1 for `;` or a line break, and 2 for `;;`. The highest binds loosest. */
function concatenation(contents: Contents): [head: string, items: Value[]] {
  const separators = contents.filter((part) => part.type !== "entry");
  const comma = separators.find(({ type }) => type !== "gap");
  if (comma) {
    reject(
      "an array cannot mix commas with spaces or line breaks",
      comma.position,
      "Write `[a, b, c]` for a vector, or `[a b; c d]` for a matrix.",
    );
  }
  const double = separators.find(({ value }) => value === 2);
  if (double && separators.some(({ value }) => value === 0)) {
    reject("an array cannot mix spaces with `;;`", double.position, "Both join columns: use one of them throughout.");
  }
  const [dimension, items] = split(contents);
  if (dimension > 1) return ["ncat", [dimension, ...items]];
  return items.length ? [dimension ? "vcat" : "hcat", items] : ["ncat", [1]];
}

function split(contents: Contents): [dimension: number, items: Value[]] {
  let dimension = 0;
  for (const part of contents) if (part.type === "gap") dimension = Math.max(dimension, part.value as number);
  const items: Value[] = [];
  let start = 0;
  for (let end = 0; end <= contents.length; end++) {
    if (end < contents.length && (contents[end].type !== "gap" || contents[end].value !== dimension)) continue;
    if (end > start) items.push(end === start + 1 ? contents[start].value : row(contents.slice(start, end)));
    start = end + 1;
  }
  return [dimension, items];
}

function row(contents: Contents): Expr {
  const [dimension, items] = split(contents);
  const { position } = contents[0];
  return dimension === 0 ? expr("row", items, position) : expr("nrow", [dimension, ...items], position);
}
