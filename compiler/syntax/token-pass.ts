/**
 * Settles all that depends on context, so that the grammar need not: which spaces and line breaks separate, which
 * operators are prefixes, which `:` belongs to a `?`, and where a macro's arguments stop.
 *
 *   @show [a -b] 2x   ==>   macro square atom gap prefix atom close gap atom infix atom stop break
 */
import { encodeUtf8 } from "../../runtime/utf8.ts";
import { symbol } from "../../runtime/values.ts";
import { type Context, Expect, isKeyword, isOperator, Mode, touches } from "./context.ts";
import { openBlock } from "./keywords.ts";
import type { Lexeme } from "./lexer.ts";
import { rejectExtraOperand, rejectLexeme } from "./mistakes.ts";
import { openBracket, readOperand, readStringPart } from "./operands.ts";
import { DOCUMENT, JUXTAPOSE, Level, type Operator, operatorOf, OTHERWISE } from "./operators.ts";
import { reject } from "./problem.ts";
import { endExpression, readSeparator } from "./separators.ts";

/** Fills `context.tokens` with one top-level statement, and stops before the line break or `;` that ends it. */
export function readStatement(context: Context): void {
  do step(context);
  while (context.outer.length > 0 || context.lastToken?.type !== "break");
}

/** Takes at least one lexeme, or ends one frame or header. */
export function step(context: Context): void {
  const next = context.peek();
  if (context.frame.mode === Mode.Text && next.kind !== "eof") readStringPart(context);
  else if (context.expect === Expect.Operator && isDocumented(context, next)) {
    if (next.kind === "newline") context.take();
    context.emitThen(Expect.Operand, "infix", next, null, DOCUMENT);
  } else if (next.kind === "newline" || context.isCloser(next)) readSeparator(context, next);
  else if (context.expect === Expect.Operator) readAfterOperand(context, next);
  else if (context.expect === Expect.Start && startsGenerator(context, next)) endExpression(context, next);
  else {
    if (context.expect === Expect.Start) noteIndentation(context, next);
    readOperand(context);
  }
}

const HOLDS_DOCSTRINGS = new Set(["begin", "quote", "module", "baremodule"]);

/** Whether the statement so far is one string, and something to document follows on this line or the next. */
function isDocumented(context: Context, next: Lexeme): boolean {
  const { frame, tokens } = context;
  if (context.previous.kind !== "stringClose" || frame.mode !== Mode.Statements) return false;
  if (context.outer.length > 0 && !HOLDS_DOCSTRINGS.has(frame.opener.text)) return false;
  if (context.lastString !== tokens[frame.statementStart].position) {
    return false;
  }
  if (next.kind !== "newline") return next.spaced && !context.isCloser(next) && !infixOf(context, next);
  const following = context.peek(1);
  return following.kind !== "newline" && !context.isCloser(following);
}

/** A statement that is no longer indented suggests that its block's `end` is missing. */
function noteIndentation(context: Context, start: Lexeme): void {
  const { frame } = context;
  if (frame.mode !== Mode.Statements) return;
  frame.statementIndent = start.indent;
  if (!frame.closer || start.position.column !== start.indent) return;
  if (start.indent > frame.indent) frame.isIndented = true;
  else if (frame.isIndented && start.kind !== "@") context.suspect ??= frame;
}

function startsGenerator(context: Context, next: Lexeme): boolean {
  return context.frame.mode === Mode.Macro && context.frame.inCall && isKeyword(next, "for");
}

function readAfterOperand(context: Context, next: Lexeme): void {
  const { frame } = context;
  const operator = infixOf(context, next);
  if (operator) return readInfix(context, next, operator);
  const { type } = context.lastToken!;
  if (!next.spaced && type !== "postfix" && type !== "stop" && readSuffix(context, next)) return;
  if (next.kind === "keyword") {
    if (next.text === "do") return openBlock(context, context.take(), "do", Mode.Bindings);
    if (readGeneratorKeyword(context, next)) return;
  }
  if (isJuxtaposed(context, next)) return context.emitThen(Expect.Operand, "infix", next, null, JUXTAPOSE);
  if (frame.spacesSeparate && next.spaced && !(frame.closer === "end" && frame.gaps > 0)) {
    frame.gaps++;
    frame.hasSpaceGap = true;
    return context.emitThen(Expect.Operand, "gap", next, 0);
  }
  // In `if a b end`, the body begins where the condition cannot go on.
  const endsHeader = frame.closer === "end" && frame.mode !== Mode.Statements && frame.opener.text !== "let";
  const isStrayBracket = "([{".includes(next.kind) && !(frame.mode === Mode.Signature && context.previous.kind === ")");
  if ((endsHeader && !isStrayBracket) || frame.mode === Mode.Rest) return endExpression(context, next);
  rejectExtraOperand(context, next);
}

/** Operators that begin a new entry in `[a -b]`. */
const PREFIX_OR_INFIX = /^(\.?[-+±∓⋆~]|[&$:])$/;

/** The operator that `next` is, where it continues the expression before it. */
function infixOf(context: Context, next: Lexeme): Operator | undefined {
  const { frame } = context;
  const { kind, text } = next;
  if (kind !== "operator" && (kind !== "name" || (text !== "in" && text !== "isa" && text !== "where")))
    return undefined;
  const operator = operatorOf(text);
  if (operator.level === Level.None && text !== "...") return undefined;
  if (frame.mode === Mode.Signature && text !== "::" && text !== "where") {
    if (!frame.hasWhere || operator.level !== Level.Comparison) return undefined;
  }
  if (frame.spacesSeparate && next.spaced && PREFIX_OR_INFIX.test(operator.text)) {
    const following = context.peek(1);
    const startsEntry = !following.spaced && following.kind !== "newline";
    if (startsEntry && !(text === ":" && frame.conditionals.length > 0)) return undefined;
  }
  return operator;
}

function readInfix(context: Context, next: Lexeme, operator: Operator): void {
  const { frame } = context;
  const { text } = operator;
  if (text === ":" && frame.conditionals.length === 0 && next.spaced && isInsideConditional(context)) {
    return endExpression(context, next);
  }
  context.take();
  if (frame.iteration === "target" && (text === "in" || text === "=" || text === "∈")) {
    frame.iteration = "source";
    return context.emitThen(Expect.Operand, "in", next);
  }
  if (text === "...") return context.emit("postfix", next, null, operator);
  if (text === "where") frame.hasWhere = true;
  if (text === "=" && frame.mode === Mode.Header && /^(if|while)$/.test(frame.opener.text)) {
    reject(
      "a condition cannot be an assignment",
      next.position,
      "Write `==` to compare, or put the assignment in parentheses.",
    );
  }
  if (text === "?" || (text === ":" && frame.conditionals.length > 0)) {
    const following = context.peek();
    if (!next.spaced || !(following.spaced || following.kind === "newline")) {
      const hint = "Write `condition ? a : b`, with a range in parentheses.";
      reject(`\`${text}\` needs a space on each side`, next.position, hint);
    }
    if (text === "?") frame.conditionals.push(next.position);
    else {
      frame.conditionals.pop();
      operator = OTHERWISE;
    }
  } else if (text === ":" && frame.mode !== Mode.List && context.peek().kind === "newline") {
    const hint =
      frame.closer === "end" && frame.mode !== Mode.Statements
        ? "A block takes no colon: it runs to its `end`."
        : undefined;
    reject("a line cannot end with `:`", next.position, hint ?? "Keep a range on one line, or put it in parentheses.");
  }
  context.emitThen(Expect.Operand, "infix", next, null, operator);
}

/** Whether this is the macro call or `return` in `a ? @m b : c`. */
function isInsideConditional({ frame, outer }: Context): boolean {
  for (let depth = outer.length - 1; depth >= 0 && !frame.closer; frame = outer[depth--]) {
    if (outer[depth].conditionals.length > 0) return true;
  }
  return false;
}

/** Reads what touches the operand before it and applies to it, and says whether there was any. */
function readSuffix(context: Context, next: Lexeme): boolean {
  if (next.kind === "(" && !endsInNumber(context)) openBracket(context, "call", context.take());
  else if (next.kind === "[") openBracket(context, "index", context.take());
  else if (next.kind === "{") openBracket(context, "curly", context.take());
  else if (next.kind === "adjoint") context.emit("adjoint", context.take(), symbol(encodeUtf8(next.text)));
  else if (isOperator(next, ".")) {
    context.take();
    const member = context.peek();
    if (touches(member, "(")) openBracket(context, "dotCall", context.take());
    else if (member.kind === "adjoint") reject("`.'` is not an operator", next.position, "Write `transpose(x)`.");
    else if (member.kind === "number") rejectLexeme(member);
    else if (member.kind === "operator" && member.text !== ":" && member.text !== "$")
      readOperatorAsField(context, next);
    else context.emitThen(Expect.Operand, "dot", next);
  } else return false;
  return true;
}

/** The `+` of `Base. +`, where the space keeps the lexer from reading `.+`. */
function readOperatorAsField(context: Context, dot: Lexeme): void {
  context.emit("dot", dot);
  const member = context.take();
  context.emitAtom(member, operatorOf(member.text).symbol);
}

function readGeneratorKeyword(context: Context, next: Lexeme): boolean {
  const { frame } = context;
  const inBrackets = frame.mode === Mode.List || frame.mode === Mode.Array;
  if (startsGenerator(context, next)) endExpression(context, next);
  else if (inBrackets && next.text === "for") {
    frame.mode = Mode.List;
    frame.spacesSeparate = false;
    frame.iteration = "target";
    context.emitThen(Expect.Operand, "generatorFor", context.take());
  } else if (inBrackets && next.text === "if" && frame.iteration) {
    frame.iteration = undefined;
    context.emitThen(Expect.Operand, "generatorIf", context.take());
  } else return false;
  return true;
}

/** Whether the last operand is a number, bare or in parentheses. */
function endsInNumber({ previous, tokens }: Context): boolean {
  if (previous.kind !== ")" || tokens[tokens.length - 3]?.type !== "paren") return previous.kind === "number";
  return /^[-+]$|^\.?\d/.test(tokens[tokens.length - 2].text) && !tokens[tokens.length - 2].operator;
}

/** Whether `next` multiplies what it touches, as in `2x` and `(a + b)c`. */
function isJuxtaposed(context: Context, next: Lexeme): boolean {
  const { previous, lastToken, frame } = context;
  if (next.spaced || previous.kind === "keyword" || previous.kind === "stringClose") return false;
  if (lastToken!.operator || lastToken!.type === "stop" || frame.mode === Mode.Signature) return false;
  if (next.kind === "operator") return /^[√∛∜]/.test(next.text);
  if (next.kind === "name" || (frame.inIndex && isKeyword(next, "end"))) return true;
  return (next.kind === "(" || next.kind === "@" || next.kind === "raw") && endsInNumber(context);
}
