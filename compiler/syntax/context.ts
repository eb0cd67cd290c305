/** The state of the token pass: the brackets and blocks that are open, and what may come next. */
import type { Position } from "../../runtime/expr.ts";
import type { Value } from "../../runtime/values.ts";
import type { Lexeme, Lexer } from "./lexer.ts";
import { MOST_NESTING, nestedTooDeeply } from "./nesting.ts";
import type { Operator } from "./operators.ts";
import { SyntaxProblem } from "./problem.ts";
import type { Token, TokenType } from "./tokens.ts";

export enum Mode {
  /** Statements, of the top level or of a block. */
  Statements,
  /** One expression after `if`, `while`, `catch`, `struct` or `module`. */
  Header,
  /** After `function` or `macro`. */
  Signature,
  /** Separated by commas, after `let` or `do`. */
  Bindings,
  /** After a loop's `for`. */
  Iterations,
  /** Separated by commas, in brackets. Spaces and line breaks mean nothing. */
  List,
  /** In square brackets or braces, before any comma: spaces and line breaks separate. */
  Array,
  /** A macro's arguments, separated by spaces. */
  Macro,
  /** The rest of the line, after `return`, `const`, `local` or `global`. */
  Rest,
  Text,
}

export enum Expect {
  /** The start of a statement or an entry, or that there is none. */
  Start,
  /** An operand, because an operator came last. */
  Operand,
  /** An operator or a suffix, because an operand came last. */
  Operator,
}

export class Frame {
  /** Whether spaces separate, as in `[a -b]`. */
  spacesSeparate: boolean;
  /** Whether `end` and `begin` are indices. */
  inIndex = false;
  /** Whether a `for` after a macro's argument begins a generator. */
  inCall = false;
  /** The `?`s that still wait for their `:`. */
  readonly conditionals: Position[] = [];
  /** Within `for`: before the `in`, or after it. */
  iteration: "target" | "source" | undefined = undefined;
  /** The separators so far, in an array or a macro call. */
  gaps = 0;
  hasSpaceGap = false;
  hasElse = false;
  /** In a signature, whether a `where` has come. */
  hasWhere = false;
  /** The index of the first token of the current statement. */
  statementStart = 0;
  /** The indentation of the line on which the current statement began. */
  statementIndent: number;
  /** Whether a statement of this block stood further right than the line that opened it. */
  isIndented = false;

  constructor(
    public mode: Mode,
    readonly opener: Lexeme,
    /** What closes it: a bracket, a quote, `end`, or nothing but the end of the line. */
    readonly closer: string | undefined,
    /** The indentation of the statement that it belongs to. */
    readonly indent: number,
  ) {
    this.statementIndent = indent;
    this.spacesSeparate = mode === Mode.Array || mode === Mode.Macro;
  }
}

export class Context {
  readonly tokens: Token[] = [];
  readonly outer: Frame[] = [];
  frame: Frame;
  expect = Expect.Start;
  /** The lexeme taken last. */
  previous: Lexeme;
  /** Where the string that closed last began. */
  lastString: Position | undefined = undefined;
  /** The latest string in plain quotes that holds a line break, from the first of a run of them. */
  runawayString: { readonly start: Position; readonly end: Position } | undefined = undefined;
  /** The first block whose indentation suggests that it lacks its `end`. */
  suspect: Frame | undefined = undefined;

  constructor(readonly lexer: Lexer) {
    this.previous = lexer.peek();
    this.frame = new Frame(Mode.Statements, this.previous, undefined, this.previous.indent);
  }

  peek(distance = 0): Lexeme {
    return this.lexer.peek(distance);
  }

  take(): Lexeme {
    return (this.previous = this.lexer.take());
  }

  get lastToken(): Token | undefined {
    return this.tokens[this.tokens.length - 1];
  }

  emit(type: TokenType, at: Pick<Lexeme, "text" | "position">, value: Value = null, operator?: Operator): void {
    this.tokens.push({ type, text: at.text, position: at.position, value, operator });
  }

  /** Emits a token after which `expect` holds. */
  emitThen(expect: Expect, type: TokenType, at: Lexeme, value: Value = null, operator?: Operator): void {
    this.emit(type, at, value, operator);
    this.expect = expect;
  }

  emitAtom(at: Lexeme, value: Value, operator?: Operator): void {
    this.emitThen(Expect.Operator, "atom", at, value, operator);
  }

  open(mode: Mode, opener: Lexeme, closer?: string): Frame {
    if (this.outer.length >= MOST_NESTING) throw new SyntaxProblem(nestedTooDeeply(opener.position), "derailed");
    const parent = this.frame;
    this.outer.push(parent);
    this.frame = new Frame(mode, opener, closer, Math.min(opener.indent, parent.statementIndent));
    if (closer !== "end" && mode !== Mode.Rest) {
      this.frame.inIndex = parent.inIndex;
      this.frame.inCall = parent.inCall;
    }
    this.expect = Expect.Start;
    return this.frame;
  }

  /** What the frame held is now one operand of the frame around it. */
  close(type: TokenType, at: Lexeme): void {
    this.emitThen(Expect.Operator, type, at);
    this.frame = this.outer.pop()!;
  }

  /** Ends a block's header. */
  startBody(at: Lexeme): void {
    const { frame } = this;
    this.emitThen(Expect.Start, "body", at);
    frame.mode = Mode.Statements;
    frame.spacesSeparate = false;
    frame.iteration = undefined;
    frame.statementStart = this.tokens.length;
  }

  /** Whether `lexeme` ends the expression before it. */
  isCloser({ kind, text }: Lexeme): boolean {
    if (kind === "keyword") return text === "end" ? !this.frame.inIndex : CLAUSE_KEYWORDS.has(text);
    return kind === ")" || kind === "]" || kind === "}" || kind === "," || kind === ";" || kind === "eof";
  }

  /** The next lexeme from `distance` on that counts here: in a list, line breaks do not. */
  significant(distance: number): Lexeme {
    while (this.frame.mode === Mode.List && this.peek(distance).kind === "newline") distance++;
    return this.peek(distance);
  }
}

const CLAUSE_KEYWORDS = new Set(["else", "elseif", "catch", "finally"]);

export const isOperator = (lexeme: Lexeme, text: string): boolean => lexeme.kind === "operator" && lexeme.text === text;
export const isKeyword = (lexeme: Lexeme, text: string): boolean => lexeme.kind === "keyword" && lexeme.text === text;
export const isWord = (lexeme: Lexeme, text: string): boolean => lexeme.kind === "name" && lexeme.text === text;
export const touches = (lexeme: Lexeme, kind: Lexeme["kind"]): boolean => lexeme.kind === kind && !lexeme.spaced;
