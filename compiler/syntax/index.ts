/** Parses Julia's source text to the trees that `Meta.parse` gives: lexer, token pass, grammar, then precedence. */
import { type Expr, expr, type Position } from "../../runtime/expr.ts";
import type { Value } from "../../runtime/values.ts";
import { CompileError, type Diagnostic } from "../diagnostics.ts";
import { Context } from "./context.ts";
import { parseTokens } from "./earley.ts";
import { Lexer } from "./lexer.ts";
import { SyntaxProblem } from "./problem.ts";
import { readStatement } from "./token-pass.ts";
import { lineNode } from "./trees.ts";

export { toSexpr } from "./sexpr.ts";
export { decodeSource } from "./source.ts";

/** Offsets count UTF-16 units of the JavaScript text. */
export type ParsedStatement =
  /** `tree` is `null` where only blanks and comments were left. `next` is past the statement's line break. */
  | { readonly kind: "statement"; readonly tree: Value; readonly position: Position; readonly next: number }
  /** "incomplete" where more input could still make it valid. */
  | { readonly kind: "incomplete" | "error"; readonly diagnostic: Diagnostic };

const MOST_ERRORS = 20;

/** Gives an `Expr(:toplevel)` of each statement after its line. Throws a `CompileError` with each statement's error. */
export function parseFile(text: string, file: string): Expr {
  const lexer = new Lexer(text, file);
  const items: Value[] = [];
  const errors: Diagnostic[] = [];
  while (errors.length < MOST_ERRORS && skipToStatement(lexer)) {
    const { position } = lexer.peek();
    try {
      items.push(lineNode(position), parseLine(lexer));
    } catch (error) {
      if (!(error instanceof SyntaxProblem)) throw error;
      errors.push(error.diagnostic);
      break;
    }
  }
  if (errors.length > 0) throw new CompileError(errors, () => text);
  return expr("toplevel", items, { file, line: 1, column: 1 });
}

/** Parses the first statement from `offset` on. */
export function parseStatement(text: string, offset: number, file: string): ParsedStatement {
  const lexer = new Lexer(text, file, offset);
  const found = skipToStatement(lexer);
  const { position } = lexer.peek();
  try {
    const tree = found ? parseLine(lexer) : null;
    const end = lexer.peek();
    return { kind: "statement", tree, position, next: end.offset + end.text.length };
  } catch (error) {
    if (!(error instanceof SyntaxProblem)) throw error;
    return { kind: error.incomplete ? "incomplete" : "error", diagnostic: error.diagnostic };
  }
}

/** Says whether there is one. */
function skipToStatement(lexer: Lexer): boolean {
  while (lexer.peek().kind === "newline" || lexer.peek().kind === ";") lexer.take();
  return lexer.peek().kind !== "eof";
}

/** Statements that semicolons join on one line make a `toplevel` of their own. */
function parseLine(lexer: Lexer): Value {
  const { position } = lexer.peek();
  const first = parseOne(lexer);
  if (lexer.peek().kind !== ";") return first;
  const items = [first];
  for (let { kind } = lexer.peek(); kind !== "newline" && kind !== "eof"; { kind } = lexer.peek()) {
    if (kind === ";") lexer.take();
    else items.push(parseOne(lexer));
  }
  return expr("toplevel", items, position);
}

function parseOne(lexer: Lexer): Value {
  const context = new Context(lexer);
  try {
    readStatement(context);
  } catch (error) {
    // The grammar may find an earlier mistake, which is the likelier cause.
    if (error instanceof SyntaxProblem) parseTokens(context.tokens);
    throw error;
  }
  return parseTokens(context.tokens)!;
}
