/** The token pass, in `using`, `import`, `export` and `public`, where operators and macros are only names. */
import { expr } from "../../runtime/expr.ts";
import { symbol, type Value } from "../../runtime/values.ts";
import { type Context, Expect, isOperator, isWord } from "./context.ts";
import type { Lexeme } from "./lexer.ts";
import { rejectLexeme } from "./mistakes.ts";
import { takeMacroName, takeSymbol } from "./operands.ts";
import { operatorOf } from "./operators.ts";
import { reject, rejectIncomplete } from "./problem.ts";
import { step } from "./token-pass.ts";

export function readImports(context: Context, keyword: Lexeme): void {
  context.emit("import", keyword);
  for (let allowsColon = true; ; allowsColon = false) {
    readPath(context);
    if (isWord(context.peek(), "as")) {
      context.emit("as", context.take());
      readName(context);
    }
    const next = context.peek();
    if (next.kind === ",") context.emit("comma", context.take());
    else if (allowsColon && isOperator(next, ":") && !next.spaced) context.emit("colon", context.take());
    else if (isOperator(next, ":"))
      rejectLexeme(next, `Write \`${keyword.text} Module: a, b\`, with one module and no space before the colon.`);
    else break;
  }
  context.emitThen(Expect.Operator, "stop", context.peek());
}

export function readExports(context: Context, keyword: Lexeme): void {
  context.emit("export", keyword);
  for (readName(context); context.peek().kind === ","; readName(context)) context.emit("comma", context.take());
  context.emitThen(Expect.Operator, "stop", context.peek());
}

function skipLineBreaks(context: Context): void {
  while (context.peek().kind === "newline") context.take();
}

const isDots = ({ kind, text }: Lexeme): boolean => kind === "operator" && /^\.+$/.test(text);

function readPath(context: Context): void {
  skipLineBreaks(context);
  // Leading dots name parent modules, unless they are the operator `..` itself.
  while (isDots(context.peek()) && context.peek(1).kind !== "newline" && !context.isCloser(context.peek(1))) {
    const dots = context.take();
    for (let count = 0; count < dots.text.length; count++) {
      context.emit("atom", dots, symbol("."));
      context.emit("dot", dots);
    }
  }
  // The lexer reads the start of `import .⋆` as one operator, whose name the loop below takes.
  const start = context.peek();
  if (start.kind === "operator" && operatorOf(start.text).dotted) context.emit("atom", start, symbol("."));
  else readName(context);
  for (let next = context.peek(); next.kind === "operator" && next.text[0] === "."; next = context.peek()) {
    context.emit("dot", context.take());
    // The lexer reads the end of `Base.+` as one operator.
    if (next.text === ".") readName(context);
    else context.emit("atom", next, operatorOf(next.text.slice(1)).symbol);
  }
}

function readName(context: Context): void {
  skipLineBreaks(context);
  const start = context.peek();
  if (isOperator(start, "$") && context.peek(1).kind === "(") return readSplice(context);
  context.emit("atom", start, takeName(context));
}

/** `$(any expression)`, which the main pass reads. */
function readSplice(context: Context): void {
  const { frame } = context;
  context.emitThen(Expect.Operand, "dollar", context.take());
  do step(context);
  while (context.frame !== frame);
}

function takeName(context: Context): Value {
  const lexeme = context.take();
  switch (lexeme.kind) {
    case "name":
      return takeSymbol(context, lexeme);
    case "@":
      return symbol(`@${takeMacroName(context).name}`);
    case "(": {
      const name = takeName(context);
      return context.peek().kind === ")" ? (context.take(), name) : rejectLexeme(context.peek());
    }
    case "operator": {
      const next = context.peek();
      const applies = !next.spaced && (next.kind === "name" || next.kind === "operator" || next.kind === "(");
      if (applies && lexeme.text === ":") return takeName(context);
      if (applies && lexeme.text === "$") return expr("$", [takeName(context)], lexeme.position);
      return operatorOf(lexeme.text).symbol;
    }
    case "eof":
      return rejectIncomplete("expected a name, but the input ends", context.lastToken!.position);
    default:
      return reject("expected a name", lexeme.position);
  }
}
