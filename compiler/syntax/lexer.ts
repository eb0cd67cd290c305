/**
 * Cuts text into lexemes, on demand. Spaces and comments are dropped, but each lexeme knows whether any came before it.
 *
 *   f(x') # note   ==>   name ( name adjoint )
 */
import moo from "moo";
import type { Position } from "../../runtime/expr.ts";
import { ASTRAL_OPERATOR, OPERATOR_CHARACTERS, operatorPattern, SUFFIX_CHARACTERS } from "./operators.ts";

export type LexemeKind =
  | ("name" | "keyword" | "number" | "operator" | "adjoint" | "char" | "raw" | "newline" | "eof")
  | ("(" | ")" | "[" | "]" | "{" | "}" | "," | ";" | "@")
  | ("stringOpen" | "chunk" | "stringName" | "interpolation" | "stringClose")
  | ("badCharacter" | "badOperator" | "badDollar" | "openChar" | "openRaw" | "openComment");

export interface Lexeme {
  readonly kind: LexemeKind;
  readonly text: string;
  readonly position: Position;
  readonly offset: number;
  /** Follows a space, a comment or a line break. */
  readonly spaced: boolean;
  /** The column at which its line's first lexeme stands. */
  readonly indent: number;
}

const KEYWORDS = new Set(
  (
    "baremodule begin break catch const continue do else elseif end export finally for function global if import " +
    "let local macro module quote return struct try using while"
  ).split(" "),
);

const SPACES = " \\t\\u0085\\u00a0\\u1680\\u2000-\\u200a\\u202f\\u205f\\u3000\\ufeff";

function compileLexer(): moo.Lexer {
  const letter = `(?!${ASTRAL_OPERATOR})[^\\x00-\\x7f${SPACES}${OPERATOR_CHARACTERS}]`;
  const name = `(?![\\d!])(?:\\w|!(?!=)|${letter})+`;
  const digits = "\\d+(?:_\\d+)*";
  const hex = "[\\da-fA-F]+(?:_[\\da-fA-F]+)*";
  const number = [
    `0x(?:${hex}(?:\\.(?:${hex})?)?|\\.${hex})[pP][-+−]?\\d+`,
    `0x${hex}|0[bo]${digits}`,
    `(?:${digits}(?:\\.(?!\\.)(?:${digits})?)?|\\.${digits})(?:[eEf][-+−]?\\d+)?`,
  ];
  const insideString = (close: string, chunk: RegExp): moo.Rules => ({
    stringClose: { match: new RegExp(close), pop: 1 },
    chunk: { match: chunk, lineBreaks: true },
    interpolation: { match: /\$\(/, push: "code" },
    stringName: new RegExp(`\\$${name}`),
    badDollar: /\$/,
    // Only at the very end of the input.
    space: /\\/,
  });
  const raw = (quote: string): RegExp =>
    new RegExp(
      `${quote}{3}[^${quote}\\\\]*(?:(?:\\\\[^]|${quote}(?!${quote}{2}))[^${quote}\\\\]*)*${quote}{3}|` +
        `(?!${quote}{3})${quote}[^${quote}\\\\]*(?:\\\\[^][^${quote}\\\\]*)*${quote}`,
    );
  return moo.states({
    code: {
      "(": { match: "(", push: "code" },
      ")": { match: ")", pop: 1 },
      "[": "[",
      "]": "]",
      "{": "{",
      "}": "}",
      ",": ",",
      ";": ";",
      "@": "@",
      newline: { match: /\r?\n/, lineBreaks: true },
      space: new RegExp(`[${SPACES}]+|\\r`),
      name: new RegExp(name),
      number: new RegExp(number.join("|")),
      badOperator: /\.?\*\*|--(?!>)/,
      operator: new RegExp(operatorPattern()),
      commentOpen: { match: /#=/, push: "comment" },
      comment: /#[^\n]*/,
      tripleOpen: { match: /"""/, push: "triple" },
      stringOpen: { match: /"/, push: "string" },
      adjoint: new RegExp(`'[${SUFFIX_CHARACTERS}]*`),
      raw: { match: raw("`"), lineBreaks: true },
      openRaw: { match: /`[^]*/, lineBreaks: true },
      badCharacter: { match: /[^]/, lineBreaks: true },
    },
    string: insideString('"', /(?:[^"\\$]|\\[^])[^"\\$]*(?:\\[^][^"\\$]*)*/),
    triple: insideString('"""', /(?:[^"\\$]|\\[^]|")[^"\\$]*(?:(?:\\[^]|"(?!""))[^"\\$]*)*/),
    comment: {
      commentOpen: { match: /#=/, push: "comment" },
      comment: { match: /=#/, pop: 1 },
      space: { match: /[^#=]+|[#=]/, lineBreaks: true },
    },
    // The next two states last for one lexeme. Which lexeme came before decides whether they are entered.
    char: {
      char: { match: /'''|'(?:[^'\\\n]|\\.)*'/, pop: 1 },
      openChar: { match: /'/, pop: 1 },
    },
    raw: {
      raw: { match: raw('"'), lineBreaks: true, pop: 1 },
      openRaw: { match: /"[^]*/, lineBreaks: true, pop: 1 },
    },
  });
}

/** The parser never runs inside itself, so one moo lexer serves every text. */
let shared: moo.Lexer | undefined;

const ENDS_VALUE = new Set<LexemeKind>(["name", "number", "adjoint", "char", "raw", "stringClose", ")", "]", "}"]);
const WORD_OPERATORS = new Set(["in", "isa", "where"]);
const LOW_SURROGATES = /[\udc00-\udfff]/g;

export class Lexer {
  private readonly moo = (shared ??= compileLexer());
  private readonly ahead: Lexeme[] = [];
  private last: Lexeme | undefined;
  private offset: number;
  private indent = 1;
  private commentDepth = 0;
  private readonly hasSurrogates: boolean;
  /** moo counts UTF-16 units; this many of them on the current line were second halves. */
  private surrogatesOnLine = 0;

  constructor(
    readonly text: string,
    readonly file: string,
    start = 0,
  ) {
    this.offset = start === 0 && text.startsWith("\ufeff") ? 1 : start;
    this.hasSurrogates = text.search(LOW_SURROGATES) >= 0;
    let line = 1;
    let lineStart = text.startsWith("\ufeff") ? 1 : 0;
    for (let at = text.indexOf("\n"); at >= 0 && at < start; at = text.indexOf("\n", at + 1)) {
      line++;
      lineStart = at + 1;
    }
    const col = [...text.slice(lineStart, this.offset)].length + 1;
    this.moo.reset(text.slice(this.offset), { line, col, state: "code" });
  }

  peek(distance = 0): Lexeme {
    while (this.ahead.length <= distance) this.ahead.push(this.scan());
    return this.ahead[distance];
  }

  take(): Lexeme {
    return this.ahead.shift() ?? this.scan();
  }

  private scan(): Lexeme {
    const { last } = this;
    let spaced = last?.kind === "newline";
    let commentStart: Position | undefined;
    for (;;) {
      const { offset } = this;
      this.chooseState(this.text[offset], spaced ? undefined : last);
      const token = this.moo.next();
      if (!token) {
        const { line, col, state } = this.moo.save();
        if (state === "comment" && commentStart) {
          return this.make("openComment", "#=", commentStart, offset, true);
        }
        return this.make("eof", "", { file: this.file, line, column: col - this.surrogatesOnLine }, offset, true);
      }
      const { text, type, line } = token;
      const column = token.col - this.surrogatesOnLine;
      this.offset += text.length;
      if (this.hasSurrogates) this.countSurrogates(token);
      if (type === "commentOpen" && this.commentDepth++ === 0) {
        commentStart = { file: this.file, line, column };
      } else if (type === "comment" && text === "=#") this.commentDepth--;
      if (type === "space" || type === "comment" || type === "commentOpen") spaced = true;
      else return this.make(this.kindOf(type!, text, spaced), text, { file: this.file, line, column }, offset, spaced);
    }
  }

  /** A quote mark means one thing directly after a value, and another elsewhere. */
  private chooseState(next: string | undefined, touching: Lexeme | undefined): void {
    if ((next !== "'" && next !== '"') || this.moo.save().state !== "code") return;
    const isWord = touching?.kind === "name" && WORD_OPERATORS.has(touching.text);
    if (next === '"') {
      if (touching?.kind !== "name" || isWord) return;
      // In `@m"text"`, the string is an ordinary argument.
      if (this.text[touching.offset - 1] !== "@" || touching.text === "var") this.moo.pushState("raw");
    } else if (!touching || isWord || !(ENDS_VALUE.has(touching.kind) || /^(end|\.)$/.test(touching.text))) {
      this.moo.pushState("char");
    }
  }

  private kindOf(type: string, text: string, spaced: boolean): LexemeKind {
    if (type === "tripleOpen") return "stringOpen";
    if (type !== "name" || !KEYWORDS.has(text)) return type as LexemeKind;
    const { last } = this;
    return !spaced && last && (last.kind === "@" || (last.kind === "operator" && last.text === ".")) ? type : "keyword";
  }

  private countSurrogates({ text, lineBreaks }: moo.Token): void {
    if (lineBreaks > 0) this.surrogatesOnLine = 0;
    this.surrogatesOnLine += text.slice(text.lastIndexOf("\n") + 1).match(LOW_SURROGATES)?.length ?? 0;
  }

  private make(kind: LexemeKind, text: string, position: Position, offset: number, spaced: boolean): Lexeme {
    if (!this.last || this.last.kind === "newline") this.indent = position.column;
    return (this.last = { kind, text, position, offset, spaced, indent: this.indent });
  }
}
