/** The token pass, at what ends an expression: a line break, a comma, a semicolon, a closing bracket or `end`. */
import { type Context, Expect, isKeyword, isOperator, Mode } from "./context.ts";
import type { Lexeme } from "./lexer.ts";
import { rejectCloser, rejectEndOfInput, rejectLexeme, rejectMissingOperand } from "./mistakes.ts";
import { COMMA } from "./operators.ts";
import { reject } from "./problem.ts";

export function readSeparator(context: Context, next: Lexeme): void {
  const { frame, expect } = context;
  if (next.kind === "newline" && (expect === Expect.Operand || frame.mode === Mode.List)) {
    context.take();
    return;
  }
  if (next.kind === "eof" && (frame.closer || expect === Expect.Operand)) rejectEndOfInput(context);
  if (expect === Expect.Operand) rejectMissingOperand(context, context.lastToken!, next);
  if (next.kind === "," && expect === Expect.Operator) return readComma(context);
  switch (frame.mode) {
    case Mode.List:
    case Mode.Array:
      return readInBrackets(context, next);
    case Mode.Statements:
      return expect === Expect.Operator ? endExpression(context, next) : readBetweenStatements(context, next);
    default:
      if (isDocMacroContinued(context, next)) {
        frame.gaps++;
        return context.emitThen(Expect.Operand, "gap", context.take(), 0);
      }
      return endExpression(context, next);
  }
}

/** `@doc "text"` takes what it documents from the next line. */
function isDocMacroContinued(context: Context, next: Lexeme): boolean {
  const { opener, gaps } = context.frame;
  if (opener.text !== "@doc" || gaps > 0 || next.kind !== "newline" || context.expect === Expect.Start) return false;
  return context.peek(1).kind !== "newline" && !context.isCloser(context.peek(1));
}

function requireWholeExpression({ frame, tokens }: Context): void {
  const position = frame.conditionals.at(-1);
  if (position) reject("`?` has no `:`", position, "Write `condition ? a : b`, or `condition && a`.");
  if (frame.iteration === "target") {
    const { position } = tokens.findLast(({ type }) => type === "for" || type === "generatorFor")!;
    reject("`for` needs a variable and what it runs over", position, "Write `for x in collection`.");
  }
}

/** Ends the current statement, header or macro call before `next`, which is left to be read again. */
export function endExpression(context: Context, next: Lexeme): void {
  const { frame } = context;
  requireWholeExpression(context);
  if (frame.mode === Mode.Statements) {
    context.emitThen(Expect.Start, "break", next);
    frame.statementStart = context.tokens.length;
    if (context.outer.length === 0 && next.kind !== "newline" && next.kind !== ";" && next.kind !== "eof") {
      rejectCloser(context, next);
    }
  } else if (frame.closer) context.startBody(next);
  else context.close("stop", next);
}

function readComma(context: Context): void {
  const { frame } = context;
  requireWholeExpression(context);
  const comma = context.take();
  if (frame.iteration) {
    frame.iteration = "target";
    context.emitThen(Expect.Operand, "also", comma);
  } else if (frame.mode === Mode.List || frame.mode === Mode.Array) {
    frame.mode = Mode.List;
    frame.spacesSeparate = false;
    context.emitThen(Expect.Start, "comma", comma);
  } else if (frame.mode === Mode.Bindings) context.emitThen(Expect.Operand, "comma", comma);
  else if (frame.mode === Mode.Header || frame.mode === Mode.Signature) rejectLexeme(comma);
  else if (isOperator(context.peek(), "=")) context.emit("postfix", comma, null, COMMA);
  else context.emitThen(Expect.Operand, "infix", comma, null, COMMA);
}

function readInBrackets(context: Context, next: Lexeme): void {
  const { frame } = context;
  requireWholeExpression(context);
  if (next.kind === frame.closer) return context.close("close", context.take());
  if (next.kind !== ";" && next.kind !== "newline") rejectCloser(context, next);
  if (frame.mode === Mode.Array) return readRowBreak(context, next);
  frame.iteration = undefined;
  context.emitThen(Expect.Start, "semicolon", context.take());
}

/** Reads a run of line breaks and semicolons in an array as one gap, or none. */
function readRowBreak(context: Context, start: Lexeme): void {
  const { frame } = context;
  let semicolons = 0;
  let last = start;
  for (let next = start; next.kind === ";" || next.kind === "newline"; next = context.peek()) {
    if (next.kind === ";" && semicolons++ > 0 && next.spaced) {
      reject("unexpected `;`", next.position, "Write `;;` without a space to join along a further dimension.");
    }
    last = context.take();
  }
  const next = context.peek();
  if (semicolons === 0) {
    const continues = next.kind === "," || (isKeyword(next, "for") && frame.gaps === 0);
    if (context.expect === Expect.Start || next.kind === frame.closer || continues) return;
  } else if (context.expect === Expect.Start && next.kind !== frame.closer) {
    frame.mode = Mode.List;
    frame.spacesSeparate = false;
    return context.emit("semicolon", start);
  }
  const wrapsRow = semicolons === 2 && frame.hasSpaceGap && last.kind === "newline";
  frame.gaps++;
  context.emitThen(Expect.Start, "gap", start, wrapsRow ? 0 : Math.max(semicolons, 1));
}

const CLAUSES: Record<string, readonly string[] | undefined> = {
  if: ["elseif", "else"],
  try: ["catch", "else", "finally"],
};

function readBetweenStatements(context: Context, next: Lexeme): void {
  const { frame } = context;
  if (next.kind === "newline" || next.kind === ";") {
    context.take();
    return;
  }
  if (!frame.closer || next.kind !== "keyword") rejectCloser(context, next);
  if (next.position.column === next.indent) {
    if (next.indent < frame.indent) context.suspect ??= frame;
    // An `end` in line with its block clears the suspicion, unless it could as well be that of a block around it.
    else if (
      context.suspect === frame &&
      context.outer.every(({ indent, closer }) => !closer || indent < frame.indent)
    ) {
      context.suspect = undefined;
    }
  }
  if (next.text === "end") return context.close("end", context.take());
  if (!CLAUSES[frame.opener.text]?.includes(next.text)) rejectCloser(context, next);
  if (frame.hasElse && next.text !== "finally") rejectCloser(context, next);
  frame.hasElse ||= next.text === "else";
  const clause = next.text as "elseif" | "else" | "catch" | "finally";
  context.emit(clause, context.take());
  if (clause === "else" && isKeyword(context.peek(), "if") && frame.opener.text === "if") {
    reject("`else if` is not Julia", next.position, "Write `elseif`.");
  }
  if (clause === "else" || clause === "finally") return context.startBody(next);
  frame.mode = Mode.Header;
  if (clause === "elseif") context.expect = Expect.Operand;
}
