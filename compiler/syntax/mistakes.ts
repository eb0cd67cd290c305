/** Words the syntax errors that need a guess at their cause. */
import type { Position } from "../../runtime/expr.ts";
import { type Context, type Frame, isKeyword, Mode } from "./context.ts";
import { JOINING_WORDS, LEADING_WORDS } from "./habits.ts";
import type { Lexeme } from "./lexer.ts";
import { nameOf, rejectCharacter } from "./names.ts";
import { reject, rejectIncomplete, SyntaxProblem } from "./problem.ts";
import type { Token } from "./tokens.ts";

function describe(text: string): string {
  if (text === "") return "end of input";
  if (/^\r?\n$/.test(text)) return "line break";
  if (text.startsWith("`")) return "command";
  if (text.startsWith('"')) return "string";
  const characters = [...text];
  return `\`${characters.length > 30 ? `${characters.slice(0, 30).join("")}…` : text}\``;
}

const place = ({ line, column }: Position): string => `line ${line}, column ${column}`;

function rejectIfMalformed({ kind, text, position }: Lexeme): void {
  switch (kind) {
    case "name":
      nameOf(text, position);
      return;
    case "badCharacter":
      return rejectCharacter(text, position);
    case "openComment":
      return rejectIncomplete("this comment is never closed", position, "Close it with `=#`.");
    case "openRaw":
      return rejectIncomplete(...unclosedString(/^(?:"""|```|.)/.exec(text)![0], position));
    case "openChar":
      return reject(
        "this character is never closed",
        position,
        "Write a character as `'c'`, and a string as `\"text\"`.",
      );
    case "badDollar":
      return reject("`$` in a string must be followed by a name or `(`", position, "Write `\\$` for a dollar sign.");
    case "badOperator": {
      const hint =
        text === "--" ? "Write `x -= 1`, or `a - -b`." : `Write \`x${text.replace("**", "^")}y\` for a power.`;
      return reject(`\`${text}\` is not an operator`, position, hint);
    }
  }
}

/** A lexeme that is malformed, or cannot stand where it does. */
export function rejectLexeme(lexeme: Lexeme, hint?: string): never {
  rejectIfMalformed(lexeme);
  return reject(`unexpected ${describe(lexeme.text)}`, lexeme.position, hint);
}

/** A token at which the grammar cannot go on. */
export function rejectToken({ type, text, position }: Token): never {
  const hint = type === "do" ? "A `do` block follows a call: `f(x) do y`." : undefined;
  return reject(`unexpected ${describe(text)}`, position, hint);
}

type Wording = [message: string, position: Position, hint: string];

function unclosedString(quote: string, position: Position): Wording {
  if (quote[0] === "`") return ["this command is never closed", position, "Close it with the backticks that open it."];
  return ["this string is never closed", position, `Close it with \`${quote}\`.`];
}

function unclosed({ opener, closer }: Frame): Wording {
  if (closer === "end")
    return [`this \`${opener.text}\` has no \`end\``, opener.position, "Add `end` where the block finishes."];
  return [`this \`${opener.text}\` is never closed`, opener.position, `Add \`${closer}\`.`];
}

/** A string that ran over a line break, up to a mistake, most likely took the next string's opening quote for its end. */
export function blameRunawayString({ runawayString }: Context, problem: SyntaxProblem): SyntaxProblem {
  if (!runawayString || problem.diagnostic.position?.line !== runawayString.end.line) return problem;
  const [message, position, hint] = unclosedString('"', runawayString.start);
  const notes = [`As written, it runs to the quote at ${place(runawayString.end)}.`];
  return new SyntaxProblem({ message, position, hint, notes }, problem.kind === "error" ? "derailed" : problem.kind);
}

const incrementHint = (text: string): string | undefined => (text === "++" ? "Write `x += 1`." : undefined);

export function rejectMissingOperand({ previous: { text } }: Context, last: Token, next: Lexeme): never {
  const found = /^\r?\n$/.test(text) ? `${describe(next.text)} on line ${next.position.line}` : describe(next.text);
  return reject(
    `expected an expression after ${describe(last.text)}, not ${found}`,
    last.position,
    incrementHint(last.text),
  );
}

export function rejectEndOfInput({ frame, lastToken, suspect }: Context): never {
  if (frame.mode === Mode.Text) rejectIncomplete(...unclosedString(frame.opener.text, frame.opener.position));
  if (frame.closer) rejectIncomplete(...unclosed(frame.closer === "end" ? (suspect ?? frame) : frame));
  const { text, position } = lastToken!;
  return rejectIncomplete(
    `expected an expression after ${describe(text)}, but the input ends`,
    position,
    incrementHint(text),
  );
}

/** A closing bracket, a comma or a keyword that does not fit what is open. */
export function rejectCloser({ frame, suspect, outer }: Context, next: Lexeme): never {
  const { opener, closer } = frame;
  const inBrackets = outer.at(-1)?.mode === Mode.List || outer.at(-1)?.mode === Mode.Array;
  if (next.kind === "," && !(closer === "end" && inBrackets)) rejectLexeme(next);
  if (!closer) rejectLexeme(next, `No ${next.kind === "keyword" ? "block" : "bracket"} is open here.`);
  if (closer !== "end") {
    const [message, position] = unclosed(frame);
    reject(message, position, `Expected \`${closer}\` before the ${describe(next.text)} at ${place(next.position)}.`);
  }
  if (suspect) reject(...unclosed(suspect));
  if (next.kind === "," || outer.some((around) => around.closer === next.kind)) reject(...unclosed(frame));
  return rejectLexeme(next, `The innermost open block is the \`${opener.text}\` at ${place(opener.position)}.`);
}

/** An operand that follows another, with no operator between them. */
export function rejectExtraOperand(context: Context, next: Lexeme): never {
  const { frame, previous } = context;
  rejectIfMalformed(next);
  rejectHabit(context, next);
  const inBrackets = frame.mode === Mode.List || frame.mode === Mode.Array;
  if (inBrackets && previous.kind === "newline" && next.indent <= frame.indent) reject(...unclosed(frame));
  if (previous.kind === "operator" && context.lastToken!.type === "atom") {
    const hint = previous.text === "//" ? "A comment begins with `#`." : undefined;
    reject(`\`${previous.text}\` needs an operand on its left`, previous.position, hint);
  }
  if (next.kind === "{" && next.spaced && !inBrackets)
    rejectLexeme(next, "A block takes no braces: it runs to its `end`.");
  if ("([{".includes(next.kind) && next.spaced && previous.kind !== "newline") {
    const hint = inBrackets ? "Remove the space, or add a comma." : "Remove the space.";
    reject(`a space cannot come before this \`${next.text}\``, next.position, hint);
  }
  return rejectLexeme(next, extraOperandHint(context, next, inBrackets));
}

function extraOperandHint({ frame, previous, tokens }: Context, next: Lexeme, inBrackets: boolean): string {
  if (isKeyword(next, "if") && !isKeyword(previous, "end")) return "Write `condition ? a : b`, or `condition && a`.";
  if (isKeyword(next, "for") && !inBrackets) return "Put a generator in parentheses, or a comprehension in `[ ]`.";
  if (next.text === ".") return "A dot takes no space before it.";
  if (previous.kind === "stringClose" && !next.spaced)
    return 'Write `\\"` for a quote inside a string, or join strings with `*`.';
  if (inBrackets || frame.mode === Mode.Bindings) return "Add a comma or an operator before it.";
  if (previous.kind === "name" && tokens.length === frame.statementStart + 1) {
    return `A call needs parentheses: \`${previous.text}(...)\`.`;
  }
  return "Add an operator, a `;` or a line break before it.";
}

function rejectHabit({ previous, lastToken }: Context, next: Lexeme): void {
  // In `if a and b`, the body begins at `and`, so that the mistake shows only at `b`.
  const leading = previous.kind === "name" && (LEADING_WORDS.get(previous.text) ?? JOINING_WORDS.get(previous.text));
  if (leading) reject(leading[0], lastToken!.position, leading[1]);
  const joining = next.kind === "name" && JOINING_WORDS.get(next.text);
  if (joining) reject(joining[0], next.position, joining[1]);
}
