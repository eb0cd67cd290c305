/** Words the syntax errors, with hints for habits from other languages and from Julia before 1.0. */
import type { Position } from "../../runtime/expr.ts";
import { type Context, type Frame, Mode } from "./context.ts";
import type { Lexeme } from "./lexer.ts";
import { rejectCharacter } from "./names.ts";
import { reject, rejectIncomplete } from "./problem.ts";
import type { Token } from "./tokens.ts";

function describe(text: string): string {
  if (text === "") return "end of input";
  if (/^\r?\n$/.test(text)) return "line break";
  const [line] = text.split(/\r?\n/, 1);
  return `\`${line.length > 30 ? `${line.slice(0, 30)}…` : line}\``;
}

const place = ({ line, column }: Position): string => `line ${line}, column ${column}`;

/** A lexeme that is malformed, or cannot begin an operand. */
export function rejectLexeme({ kind, text, position }: Lexeme): never {
  if (kind === "badCharacter") rejectCharacter(text, position);
  if (kind === "openComment") rejectIncomplete("this comment is never closed", position, "Close it with `=#`.");
  if (kind === "openRaw") rejectOpenString(text[0], position);
  if (kind === "openChar") {
    reject(
      "this character literal is never closed",
      position,
      "Write a character as `'c'`, and a string as `\"text\"`.",
    );
  }
  if (kind === "badDollar") {
    if (text === "\\") rejectIncomplete("the input ends inside a string", position);
    reject("`$` in a string must be followed by a name or `(`", position, "Write `\\$` for a dollar sign.");
  }
  if (kind === "badOperator") {
    const hint = text === "--" ? "Write `x -= 1`, or `a - -b`." : `Write \`x${text.replace("**", "^")}y\` for a power.`;
    reject(`\`${text}\` is not an operator`, position, hint);
  }
  return reject(`unexpected ${describe(text)}`, position);
}

function rejectOpenString(quote: string, position: Position): never {
  const noun = quote === "`" ? "command" : "string";
  return rejectIncomplete(
    `this ${noun} is never closed`,
    position,
    `Close it with ${quote === "`" ? "a backtick" : `\`${quote}\``}.`,
  );
}

/** A token at which the grammar cannot go on. */
export function rejectToken(tokens: readonly Token[], index: number): never {
  const { type, text, position } = tokens[index];
  const hint = type === "do" ? "A `do` block follows a call: `f(x) do y`." : undefined;
  return reject(`unexpected ${describe(text)}`, position, hint);
}

export function rejectMissingOperand({ lastToken }: Context, next: Lexeme): never {
  return reject(
    `expected an expression after ${describe(lastToken!.text)}, but found ${describe(next.text)}`,
    next.position,
  );
}

function missingEnd({ opener }: Frame): [string, Position, string] {
  return [`this \`${opener.text}\` has no \`end\``, opener.position, "Add `end` where the block finishes."];
}

export function rejectEndOfInput(context: Context): never {
  const { frame, lastToken } = context;
  const { opener, closer } = frame;
  if (frame.mode === Mode.Text) rejectOpenString(opener.text, opener.position);
  if (closer === "end") rejectIncomplete(...missingEnd(context.suspect ?? frame));
  if (closer) rejectIncomplete(`this \`${opener.text}\` is never closed`, opener.position, `Add \`${closer}\`.`);
  return rejectIncomplete(
    `expected an expression after ${describe(lastToken!.text)}, but the input ends`,
    lastToken!.position,
  );
}

/** A closing bracket, a comma or a keyword that does not fit what is open. */
export function rejectCloser(context: Context, next: Lexeme): never {
  const { opener, closer } = context.frame;
  const found = describe(next.text);
  if (next.kind === "," || !closer) {
    const hint = next.kind === "," ? undefined : `No ${next.kind === "keyword" ? "block" : "bracket"} is open here.`;
    reject(`unexpected ${found}`, next.position, hint);
  }
  if (closer !== "end") {
    reject(
      `this \`${opener.text}\` is never closed`,
      opener.position,
      `Expected \`${closer}\` before the ${found} at ${place(next.position)}.`,
    );
  }
  if (context.suspect) reject(...missingEnd(context.suspect));
  return reject(
    `unexpected ${found}`,
    next.position,
    `The \`${opener.text}\` at ${place(opener.position)} is still open.`,
  );
}

/** An operand that follows another, with no operator between them. */
export function rejectExtraOperand(context: Context, next: Lexeme): never {
  if (/^(bad|open)/.test(next.kind)) rejectLexeme(next);
  return reject(`unexpected ${describe(next.text)}`, next.position);
}
