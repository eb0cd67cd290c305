/** The token pass, where an operand is due: names, literals, prefix operators, brackets and macro calls. */
import { expr, QuoteNode } from "../../runtime/expr.ts";
import { decodeUtf8, encodeUtf8 } from "../../runtime/utf8.ts";
import { type Sym, symbol, type Value } from "../../runtime/values.ts";
import { type Context, Expect, isOperator, Mode, touches } from "./context.ts";
import { readContextualKeyword, readKeyword } from "./keywords.ts";
import type { Lexeme } from "./lexer.ts";
import { rejectLexeme } from "./mistakes.ts";
import { leadingName, nameOf, normaliseName } from "./names.ts";
import { numberValue } from "./numbers.ts";
import { Level, operatorOf } from "./operators.ts";
import { reject } from "./problem.ts";
import { charValue, rawValue } from "./strings.ts";
import type { TokenType } from "./tokens.ts";
import { coreMacroCall, lineNode, operatorValue, quoted } from "./trees.ts";

export function readOperand(context: Context): void {
  const lexeme = context.take();
  switch (lexeme.kind) {
    case "name":
      if (!readContextualKeyword(context, lexeme)) readName(context, lexeme);
      return;
    case "keyword":
      return readKeyword(context, lexeme);
    case "number":
      return readNumber(context, lexeme, "");
    case "operator":
      return readOperator(context, lexeme);
    case "char":
      return context.emitAtom(lexeme, charValue(lexeme.text, lexeme.position));
    case "raw": {
      const { text, position } = lexeme;
      if (text[0] === '"') rejectLexeme(lexeme, "Put a space before it.");
      return context.emitAtom(lexeme, coreMacroCall("@cmd", [lineNode(position), rawValue(text)], position));
    }
    case "stringOpen":
      context.emit("stringOpen", lexeme);
      context.open(Mode.Text, lexeme, lexeme.text);
      return;
    case "(":
      return openBracket(context, "paren", lexeme);
    case "[":
      return openBracket(context, "square", lexeme);
    case "{":
      return openBracket(context, "brace", lexeme);
    case "@":
      return readMacro(context, lexeme);
    default:
      rejectLexeme(lexeme);
  }
}

export function openBracket(context: Context, type: TokenType, opener: Lexeme): void {
  const isQuoted = context.lastToken?.type === "quote";
  const isArray = type === "square" || type === "index" || type === "brace";
  context.emit(type, opener);
  const closer = opener.kind === "[" ? "]" : opener.kind === "{" ? "}" : ")";
  const frame = context.open(isArray ? Mode.Array : Mode.List, opener, closer);
  if (type !== "paren") frame.inCall = true;
  if (type === "index") frame.inIndex = true;
  else if (isQuoted) frame.inIndex = frame.inCall = false;
}

const isVar = (context: Context, lexeme: Lexeme): boolean =>
  lexeme.text === "var" && touches(context.peek(), "raw") && /^"(?!"")/.test(context.peek().text);

/** The symbol that a name just taken spells, which may be `var"any text"`. */
export function takeSymbol(context: Context, lexeme: Lexeme): Sym {
  if (!isVar(context, lexeme)) return nameOf(lexeme.text, lexeme.position);
  return symbol(encodeUtf8(normaliseName(decodeUtf8(rawValue(context.take().text)))));
}

const wordValue = (name: Sym, { text }: Lexeme): Value => (text === "true" ? true : text === "false" ? false : name);

function readName(context: Context, lexeme: Lexeme): void {
  const name = takeSymbol(context, lexeme);
  if (context.previous !== lexeme || !touches(context.peek(), "raw")) {
    return context.emitAtom(lexeme, wordValue(name, lexeme));
  }
  const { text } = context.take();
  const macro = symbol(`@${name.name}_${text[0] === "`" ? "cmd" : "str"}`);
  const items: Value[] = [macro, lineNode(lexeme.position), rawValue(text)];
  const flags = context.peek();
  if (touches(flags, "name") || touches(flags, "keyword")) items.push(encodeUtf8(context.take().text));
  else if (touches(flags, "number")) items.push(numberValue(context.take().text, flags.position));
  context.emitAtom(lexeme, expr("macrocall", items, lexeme.position));
}

function readNumber(context: Context, start: Lexeme, sign: string): void {
  const { text, position } = context.previous;
  const next = context.peek();
  if (!next.spaced && text.endsWith(".") && couldTakeDot(next)) {
    const hint = `Write \`${text}0\` for the number, or put a space before the dot.`;
    reject(`\`${text}${next.text}\` is ambiguous`, position, hint);
  }
  if (touches(next, "number") || (touches(next, "name") && /^0[box]/.test(text + next.text))) {
    reject(`\`${text}${next.text}\` is not a valid number`, position);
  }
  context.emitAtom(start, numberValue(sign + text, start.position));
}

/** `1.+x` could be `1. + x` or `1 .+ x`. */
function couldTakeDot({ kind, text }: Lexeme): boolean {
  return kind === "operator" ? !/^[.:?$=]$|^(::|->|\.\..*)$/.test(text) : kind === "name" || kind === "(";
}

/** Whether the sign just taken belongs to a literal. It does not in `-2^x`, which is `-(2^x)`. */
function isSignOfLiteral(context: Context, sign: string): boolean {
  const number = context.peek();
  if (!touches(number, "number") || (sign === "-" && /^0[box][^p]*$/i.test(number.text))) return false;
  const after = context.peek(1);
  if (after.kind === "operator") return operatorOf(after.text).level !== Level.Power;
  return !touches(after, "[") && !touches(after, "{");
}

function readOperator(context: Context, lexeme: Lexeme): void {
  const operator = operatorOf(lexeme.text);
  const { text } = operator;
  if ((text === "-" || text === "+") && isSignOfLiteral(context, text)) {
    context.take();
    return readNumber(context, lexeme, text === "-" ? text : "");
  }
  const next = context.significant(0);
  if (text === ":" && !next.spaced && next.kind !== "newline" && (next.kind === "keyword" || !context.isCloser(next))) {
    return readQuote(context, lexeme);
  }
  const standsAlone = context.isCloser(next) || next.kind === "newline" || isOperator(next, "=");
  if (text === "$" && !standsAlone) return context.emitThen(Expect.Operand, "dollar", lexeme);
  const before = context.lastToken?.type;
  const mustBeName =
    before === "function" || before === "dollar" || (touches(next, "{") && text !== "&" && text !== "::");
  if (operator.prefix && !standsAlone && !mustBeName) {
    return context.emitThen(Expect.Operand, "prefix", lexeme, null, operator);
  }
  if (!operator.isName) rejectLexeme(lexeme);
  context.emitAtom(lexeme, operatorValue(operator, lexeme.position), operator);
}

/** After a colon, keywords and punctuation are symbols like any other: `:end`, `:(=)`. */
function readQuote(context: Context, colon: Lexeme): void {
  const next = context.peek();
  if (next.kind === "keyword" || next.kind === "name") {
    context.take();
    return context.emitAtom(colon, quoted(wordValue(takeSymbol(context, next), next), colon.position));
  }
  if (next.kind === "operator" && !(next.text === "$" && /^(name|\()$/.test(context.peek(1).kind))) {
    return context.emitAtom(colon, new QuoteNode(operatorOf(context.take().text).symbol));
  }
  if (next.kind === "(" && context.peek(1).kind === "operator" && context.peek(2).kind === ")") {
    const operator = operatorOf(context.peek(1).text);
    if (!operator.isName) {
      for (let count = 0; count < 3; count++) context.take();
      return context.emitAtom(colon, new QuoteNode(operator.symbol));
    }
  }
  context.emitThen(Expect.Operand, "quote", colon);
}

/** One part of a macro's name, after `@` or a dot. */
export function takeMacroName(context: Context): Sym {
  const lexeme = context.take();
  if (touches(lexeme, "name")) return takeSymbol(context, lexeme);
  if (touches(lexeme, "operator")) return lexeme.text === "." ? symbol("__dot__") : operatorOf(lexeme.text).symbol;
  if (touches(lexeme, "(") && context.peek(1).kind === ")") {
    const name = takeMacroName(context);
    context.take();
    return name;
  }
  return reject("expected a macro's name after `@`", lexeme.position);
}

function readMacro(context: Context, at: Lexeme): void {
  let module: Value | undefined;
  let last = takeMacroName(context);
  const qualify = (name: Sym): Value =>
    module === undefined ? name : expr(".", [module, new QuoteNode(name)], at.position);
  while (isOperator(context.peek(), ".") && !context.peek().spaced && touches(context.peek(1), "name")) {
    context.take();
    module = qualify(last);
    last = takeMacroName(context);
  }
  const name = qualify(symbol(`@${last.name}`));
  const opener = { ...at, text: `@${decodeUtf8(last.name)}` };
  const next = context.peek();
  if (touches(next, "(")) {
    context.emit("macroCall", opener, name);
    openBracket(context, "call", context.take());
  } else if (touches(next, "[") || touches(next, "{")) {
    context.emitThen(Expect.Operand, "macroCall", opener, name);
  } else {
    context.emit("macro", opener, name);
    context.open(Mode.Macro, opener);
  }
}

/** The next piece of a string with interpolation. */
export function readStringPart(context: Context): void {
  const lexeme = context.take();
  switch (lexeme.kind) {
    case "chunk":
      return context.emit("chunk", lexeme);
    case "stringName":
      return readInterpolatedName(context, lexeme);
    case "interpolation":
      return openBracket(context, "paren", lexeme);
    case "stringClose":
      return closeString(context, lexeme);
    default:
      rejectLexeme(lexeme);
  }
}

/** The name ends at the first character that no name may hold, such as the dash in `"$from–$to"`. */
function readInterpolatedName(context: Context, lexeme: Lexeme): void {
  const { position } = lexeme;
  const text = leadingName(lexeme.text.slice(1));
  if (!text) rejectLexeme({ ...lexeme, kind: "badDollar" });
  context.emit("atom", lexeme, wordValue(nameOf(text, position), { ...lexeme, text }));
  if (text.length + 1 < lexeme.text.length)
    context.emit("chunk", { text: lexeme.text.slice(text.length + 1), position });
}

function closeString(context: Context, quote: Lexeme): void {
  const { position } = context.frame.opener;
  context.lastString = position;
  if (quote.text === '"' && quote.position.line > position.line) {
    const earlier = context.runawayString;
    const start = earlier?.end.line === position.line ? earlier.start : position;
    context.runawayString = { start, end: quote.position };
  }
  context.close("stringClose", quote);
}
