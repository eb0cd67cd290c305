/** The token pass, at a keyword that begins something. */
import { expr } from "../../runtime/expr.ts";
import { symbol } from "../../runtime/values.ts";
import { type Context, Expect, isKeyword, isOperator, isWord, Mode, touches } from "./context.ts";
import { readExports, readImports } from "./imports.ts";
import type { Lexeme } from "./lexer.ts";
import { rejectLexeme } from "./mistakes.ts";
import type { TokenType } from "./tokens.ts";

const BLOCKS: Record<string, [TokenType, Mode] | undefined> = {
  begin: ["begin", Mode.Statements],
  quote: ["begin", Mode.Statements],
  try: ["try", Mode.Statements],
  if: ["if", Mode.Header],
  while: ["while", Mode.Header],
  for: ["for", Mode.Iterations],
  let: ["let", Mode.Bindings],
  function: ["function", Mode.Signature],
  macro: ["function", Mode.Signature],
  struct: ["struct", Mode.Header],
  module: ["module", Mode.Header],
  baremodule: ["module", Mode.Header],
};

export function openBlock(context: Context, keyword: Lexeme, type: TokenType, mode: Mode): void {
  context.emit(type, keyword);
  const frame = context.open(mode, keyword, "end");
  if (mode === Mode.Statements) context.startBody(keyword);
  else if (mode !== Mode.Bindings) context.expect = Expect.Operand;
  if (mode === Mode.Iterations) frame.iteration = "target";
  if (type === "primitive") frame.spacesSeparate = true;
}

export function readKeyword(context: Context, keyword: Lexeme): void {
  const { text, position } = keyword;
  if (context.frame.inIndex && (text === "end" || text === "begin")) return context.emitAtom(keyword, symbol(text));
  const block = BLOCKS[text];
  if (block) return openBlock(context, keyword, ...block);
  switch (text) {
    case "break":
    case "continue":
      return context.emitAtom(keyword, expr(text, [], position));
    case "return":
      context.emit("return", keyword);
      context.open(Mode.Rest, keyword);
      return;
    case "const":
    case "global":
    case "local":
      context.emit("declare", keyword);
      context.open(Mode.Rest, keyword);
      context.expect = Expect.Operand;
      return;
    case "using":
    case "import":
      return readImports(context, keyword);
    case "export":
      return readExports(context, keyword);
    default:
      rejectLexeme(keyword);
  }
}

/** Reads a name that is a keyword only where it stands, and says whether it was one. */
export function readContextualKeyword(context: Context, word: Lexeme): boolean {
  switch (word.text) {
    case "mutable":
      return isKeyword(context.peek(), "struct") && openTwoWordBlock(context, word, "struct");
    case "abstract":
    case "primitive":
      return isWord(context.peek(), "type") && openTwoWordBlock(context, word, word.text);
    case "outer":
      if (!isOuter(context)) return false;
      context.emitThen(Expect.Operand, "outer", word);
      return true;
    case "public":
      if (!isPublic(context)) return false;
      readExports(context, word);
      return true;
    default:
      return false;
  }
}

function openTwoWordBlock(context: Context, word: Lexeme, type: TokenType): true {
  openBlock(context, { ...word, text: `${word.text} ${context.take().text}` }, type, Mode.Header);
  return true;
}

function isOuter(context: Context): boolean {
  const next = context.peek();
  if (context.frame.iteration !== "target" || !next.spaced) return false;
  return next.kind === "name" ? next.text !== "in" : next.kind === "(" || isOperator(next, "$");
}

function isPublic(context: Context): boolean {
  const { frame, outer, expect } = context;
  const isGlobal = outer.length === 0 || (frame.closer === "end" && frame.opener.text.endsWith("module"));
  if (!isGlobal || frame.mode !== Mode.Statements || expect !== Expect.Start) return false;
  const next = context.peek();
  if (next.kind === "newline") return startsNameOnLaterLine(context);
  if (next.kind === "operator") return next.spaced && next.text !== "=";
  return (next.kind === "name" || next.kind === "@") && !touches(next, "@");
}

function startsNameOnLaterLine(context: Context): boolean {
  let distance = 0;
  while (context.peek(distance).kind === "newline") distance++;
  return context.peek(distance).kind === "name" || context.peek(distance).kind === "@";
}
