/** Parses Julia's source text to the trees that `Meta.parse` gives: lexer, token pass, grammar, then precedence. */
import { type Expr, expr, type Position } from "../../runtime/expr.ts";
import type { Value } from "../../runtime/values.ts";
import { CompileError, type Diagnostic, overflowAt } from "../errors/diagnostics.ts";
import { Context } from "./context.ts";
import { parseTokens } from "./earley.ts";
import { type Lexeme, Lexer } from "./lexer.ts";
import { blameRunawayString } from "./mistakes.ts";
import { findDeepNesting } from "./nesting.ts";
import { findOldParameters } from "./old-parameters.ts";
import { bodyWithin, outlines, withoutBody } from "./outline.ts";
import { SyntaxProblem } from "./problem.ts";
import { readStatement } from "./token-pass.ts";
import type { Token } from "./tokens.ts";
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

type Finisher = (statement: Expr) => void;

/**
 * Gives an `Expr(:toplevel)` of each statement after its line. Throws a `CompileError` with each statement's error.
 * With `finish`, functions come as outlines, and each is handed to it once it is parsed in full.
 */
export function parseFile(text: string, file: string, finish?: Finisher): Expr {
  const lexer = new Lexer(text, file);
  const items: Value[] = [];
  const errors: Diagnostic[] = [];
  while (errors.length < MOST_ERRORS && skipToStatement(lexer)) {
    const start = lexer.peek();
    try {
      items.push(lineNode(start.position), parseLine(lexer, finish));
    } catch (error) {
      if (!(error instanceof SyntaxProblem)) throw error;
      // The `end` of a block that an earlier error cut short is no further mistake.
      if (errors.length === 0 || !closesSomething(start)) errors.push(error.diagnostic);
      if (error.kind !== "error") break;
      skipToMargin(lexer, start);
    }
  }
  const tree = expr("toplevel", items, { file, line: 1, column: 1 });
  const deep = findDeepNesting(tree);
  errors.push(...(deep.length ? deep : findOldParameters(tree)));
  if (errors.length === 0) return tree;
  errors.sort((left, right) => left.position!.line - right.position!.line);
  throw new CompileError(errors, () => text);
}

const closesSomething = ({ text }: Lexeme): boolean => /^(?:[,)\]}]|end|else|elseif|catch|finally)$/.test(text);

/** After an error, the next top-level statement most likely begins where a line is not indented. */
function skipToMargin(lexer: Lexer, failed: Lexeme): void {
  for (let next = lexer.peek(); next.kind !== "eof"; next = lexer.peek()) {
    if (next !== failed && next.spaced && next.position.column === 1 && next.kind !== "newline") return;
    lexer.take();
  }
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
    return { kind: error.kind === "incomplete" ? "incomplete" : "error", diagnostic: error.diagnostic };
  }
}

/** Parses as little as makes an expression: a name, a literal, or something in brackets. */
export function parseAtom(text: string, file: string): ParsedStatement {
  const lexer = new Lexer(text, file);
  // Only one lexer can be at work at a time, so the tokens are found first.
  const ends: number[] = [];
  try {
    while (skipToStatement(lexer)) ends.push(lexer.peek().offset + lexer.take().text.length);
  } catch (error) {
    if (!(error instanceof SyntaxProblem)) throw error;
  }
  for (const end of ends) {
    if (text[end - 1] === "@") continue;
    const parsed = parseStatement(text.slice(0, end), 0, file);
    if (parsed.kind !== "incomplete") return parsed;
  }
  return parseStatement(text, 0, file);
}

/** Says whether there is one. */
function skipToStatement(lexer: Lexer): boolean {
  while (lexer.peek().kind === "newline" || lexer.peek().kind === ";") lexer.take();
  return lexer.peek().kind !== "eof";
}

/** Statements that semicolons join on one line make a `toplevel` of their own. */
function parseLine(lexer: Lexer, finish?: Finisher): Value {
  const { position } = lexer.peek();
  const first = parseOne(lexer, finish);
  if (lexer.peek().kind !== ";") return first;
  const items = [first];
  for (let { kind } = lexer.peek(); kind !== "newline" && kind !== "eof"; { kind } = lexer.peek()) {
    if (kind === ";") lexer.take();
    else items.push(parseOne(lexer));
  }
  return expr("toplevel", items, position);
}

function parseOne(lexer: Lexer, finish?: Finisher): Value {
  const context = new Context(lexer);
  let problem: SyntaxProblem | undefined;
  try {
    readStatement(context);
  } catch (error) {
    if (!(error instanceof SyntaxProblem)) throw error;
    problem = blameRunawayString(context, error);
  }
  const body = finish && !problem && bodyWithin(context.tokens);
  if (finish && body) return outlineOf(context.tokens, body, finish);
  // Even after a problem, since the grammar may find an earlier mistake, which is the likelier cause.
  const tree = problem?.kind === "derailed" ? undefined : parseWithinStack(context.tokens);
  if (problem) throw problem;
  return tree!;
}

function outlineOf(tokens: readonly Token[], body: [number, number], finish: Finisher): Value {
  const tree = parseWithinStack(withoutBody(tokens, body)) as Expr;
  const whole = (): Expr => {
    try {
      const parsed = parseWithinStack(tokens) as Expr;
      finish(parsed);
      return parsed;
    } catch (error) {
      throw error instanceof SyntaxProblem ? new CompileError([error.diagnostic]) : error;
    }
  };
  outlines.set(tree, { tokens: tokens.slice(...body), whole });
  return tree;
}

function parseWithinStack(tokens: readonly Token[]): Value | undefined {
  try {
    return parseTokens(tokens);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new SyntaxProblem(overflowAt(tokens[0].position), "error");
  }
}
