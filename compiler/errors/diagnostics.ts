/** Errors and warnings about the user's program, and how they print. */
import type { Position } from "../../runtime/expr.ts";

export interface Diagnostic {
  /** JavaScript text, as are the hint and the notes. */
  readonly message: string;
  readonly position?: Position;
  readonly hint?: string;
  /** Further lines, such as the chain of calls that reaches the place. */
  readonly notes?: readonly string[];
  /** Set where the stack ran out, so that a larger one may do. */
  readonly overflow?: true;
}

export interface FormatOptions {
  /** The text of the file that the diagnostic points into. */
  readonly source: string | undefined;
  readonly severity: "error" | "warning";
  readonly colour: boolean;
}

export class CompileError extends Error {
  override readonly name = "CompileError";
  /** With `sourceOf`, the message is the text that a user sees: places, source lines and hints. */
  constructor(
    readonly diagnostics: readonly Diagnostic[],
    sourceOf?: (file: string) => string | undefined,
  ) {
    super(sourceOf ? formatErrors(diagnostics, sourceOf) : diagnostics.map(({ message }) => message).join("\n"));
  }
}

export function fail(message: string, position: Position | undefined, hint?: string): never {
  throw new CompileError([{ message, position, hint }]);
}

export const overflowAt = (position: Position | undefined): Diagnostic => ({
  message: "the compiler's stack has run out: this nests too deeply, or runs code that recurses for ever",
  position,
  overflow: true,
});

/** For an error that no step has explained. The system's own refusal, such as a full disk, is nobody's fault. */
export const faultOf = ({ message, syscall }: Error & { syscall?: string }): Diagnostic => ({
  message: syscall ? message : `a fault in jl2js, not in your program: ${message}`,
});

function formatErrors(diagnostics: readonly Diagnostic[], sourceOf: (file: string) => string | undefined): string {
  return diagnostics
    .map((diagnostic) => {
      const source = diagnostic.position && sourceOf(diagnostic.position.file);
      return formatDiagnostic(diagnostic, { source, severity: "error", colour: false });
    })
    .join("\n\n");
}

const STYLES = { error: "1;31", warning: "1;33", place: "1", gutter: "2", hint: "36" };

/** The most characters of a source line that are shown. */
const EXCERPT_WIDTH = 100;

/**
 *     area.jl:3:9: error: `**` is not an operator
 *       3 | a = pi*r**2
 *         |         ^
 *       hint: Write `x^y` for a power.
 */
export function formatDiagnostic(diagnostic: Diagnostic, { source, severity, colour }: FormatOptions): string {
  const { message, position, hint, notes = [] } = diagnostic;
  const paint = (style: keyof typeof STYLES, text: string): string =>
    colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;

  const place = position ? `${paint("place", `${formatPosition(position)}:`)} ` : "";
  const lines = [`${place}${paint(severity, `${severity}:`)} ${message}`];
  const sourceLine = position && source?.split("\n", position.line)[position.line - 1];
  if (position && sourceLine !== undefined) {
    const { text, indent } = excerpt(sourceLine, position.column);
    const number = String(position.line);
    lines.push(`  ${paint("gutter", `${number} |`)} ${text}`.trimEnd());
    if (position.column > 0) {
      lines.push(`  ${paint("gutter", `${" ".repeat(number.length)} |`)} ${indent}${paint(severity, "^")}`);
    }
  }
  if (hint) lines.push(`  ${paint("hint", "hint:")} ${hint}`);
  for (const note of notes) lines.push(`  ${note}`);
  return lines.join("\n");
}

const formatPosition = ({ file, line, column }: Position): string =>
  column > 0 ? `${file}:${line}:${column}` : `${file}:${line}`;

/** The part of a line around a column, and the blanks that reach that column on a terminal. */
function excerpt(line: string, column: number): { text: string; indent: string } {
  const characters = [...line.replace(/^\ufeff|\r$/g, "")].map(visible);
  const caret = Math.max(column - 1, 0);
  const start = Math.max(0, Math.min(caret - EXCERPT_WIDTH / 2, characters.length - EXCERPT_WIDTH));
  const end = start + EXCERPT_WIDTH;
  const lead = start > 0 ? ["…"] : [];
  return {
    text: [...lead, ...characters.slice(start, end), end < characters.length ? "…" : ""].join(""),
    indent: [...lead, ...characters.slice(start, caret)].map(blankFor).join(""),
  };
}

/** Control characters in the user's file must not drive the terminal. */
const visible = (character: string): string =>
  character !== "\t" && /[\p{Cc}\u202a-\u202e\u2066-\u2069]/u.test(character) ? "\ufffd" : character;

function blankFor(character: string): string {
  if (character === "\t") return "\t";
  if (/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) return "";
  return /[\p{Emoji_Presentation}\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60]/u.test(character) ? "  " : " ";
}
