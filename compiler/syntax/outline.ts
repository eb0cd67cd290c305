/**
 * Leaves the body of a top-level function unparsed, since the grammar takes most of the time and few of a package's
 * functions are ever needed.
 *
 *   function f(x) x + g(x) end   ==>   function f(x) nothing end, with the tokens kept beside it
 */
import type { Expr } from "../../runtime/expr.ts";
import type { Token, TokenType } from "./tokens.ts";

export interface Outline {
  /** Those of the body. */
  readonly tokens: readonly Token[];
  /** Parses the statement in full. */
  whole(): Expr;
}

/** The statements that lack their body. Whoever asks for outlines must look here before using one. */
export const outlines = new WeakMap<Expr, Outline>();

const OPENERS = new Set<TokenType>([
  "begin",
  "if",
  "while",
  "for",
  "let",
  "do",
  "try",
  "function",
  "struct",
  "abstract",
  "primitive",
  "module",
]);

/** Where the body begins and ends, if the statement's one outer block is a function. */
export function bodyWithin(tokens: readonly Token[]): [number, number] | undefined {
  const opener = tokens.findIndex(({ type }) => OPENERS.has(type));
  if (tokens[opener]?.text !== "function") return undefined;
  let [start, depth] = [0, 1];
  for (let index = opener + 1; index < tokens.length; index++) {
    const { type } = tokens[index];
    if (type === "body" && depth === 1) start ||= index + 1;
    else if (OPENERS.has(type)) depth++;
    else if (type === "end" && --depth === 0) return start && start < index ? [start, index] : undefined;
  }
  return undefined;
}

export function withoutBody(tokens: readonly Token[], [start, end]: [number, number]): Token[] {
  const blank = (type: TokenType): Token => ({ ...tokens[start], type, value: null, operator: undefined });
  return [...tokens.slice(0, start), blank("atom"), blank("break"), ...tokens.slice(end)];
}
