/** The values of string, command and character literals: escapes, and the indentation of triple quotes. */
import type { Position } from "../../runtime/expr.ts";
import { Char } from "../../runtime/types/builtin.ts";
import { decodeUtf8, encodeUtf8 } from "../../runtime/utf8.ts";
import { Box } from "../../runtime/values.ts";
import { reject } from "./problem.ts";

export const normaliseLineEnds = (text: string): string => text.replace(/\r\n?/g, "\n");

/**
 * Removes the common indentation and the first line break of a triple-quoted literal.
 * `chunks` are the pieces of text around its interpolations.
 */
export function dedent(chunks: readonly string[]): string[] {
  let common: string | undefined;
  for (const chunk of chunks) {
    for (const [, indent] of chunk.matchAll(/\n([ \t]*)(?![ \t\n])/g)) {
      let length = 0;
      common ??= indent;
      while (length < common.length && common[length] === indent[length]) length++;
      common = common.slice(0, length);
    }
  }
  const result = chunks.map((chunk) => (common ? chunk.replaceAll(`\n${common}`, "\n") : chunk));
  if (result[0].startsWith("\n")) result[0] = result[0].slice(1);
  return result;
}

/** The content of a literal without interpolation, in which a backslash escapes only the delimiter. */
export function rawValue(literal: string): string {
  const [quote] = literal;
  const width = literal.length >= 6 && literal.startsWith(quote.repeat(3)) ? 3 : 1;
  const text = normaliseLineEnds(literal.slice(width, -width));
  const content = width === 3 ? dedent([text])[0] : text;
  return encodeUtf8(
    content.replace(/\\+/g, (run, at: number) =>
      (content[at + run.length] ?? quote) === quote ? run.slice(0, run.length >> 1) : run,
    ),
  );
}

const ESCAPES: Record<string, string | undefined> = {
  ...{ a: "\x07", b: "\b", e: "\x1b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" },
  ...{ "\\": "\\", '"': '"', "'": "'", $: "$", "`": "`" },
};

const ESCAPE = /\\(?:x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|[0-7]{1,3}|\r?\n[ \t]*|[^][\udc00-\udfff]?)/g;

/** The bytes that an escape stands for, or `undefined` where it is not valid. */
function escapeValue(escape: string): string | undefined {
  const letter = escape[1];
  if (letter === "\n" || letter === "\r") return "";
  if (letter >= "0" && letter <= "7") {
    const byte = parseInt(escape.slice(1), 8);
    return byte <= 0xff ? String.fromCharCode(byte) : undefined;
  }
  if (escape.length === 2 || !"xuU".includes(letter)) return ESCAPES[letter];
  const code = parseInt(escape.slice(2), 16);
  if (letter === "x") return String.fromCharCode(code);
  if (code > 0x10ffff) return undefined;
  // Julia encodes a lone surrogate like any other code point, which TextEncoder refuses to do.
  if (code >= 0xd800 && code <= 0xdfff) return String.fromCharCode(0xed, 0x80 | ((code >> 6) & 63), 0x80 | (code & 63));
  return encodeUtf8(String.fromCodePoint(code));
}

/** `text` stands in the source at `position`. */
export function checkEscapes(text: string, position: Position): void {
  if (!text.includes("\\")) return;
  for (const { 0: escape, index } of text.matchAll(ESCAPE)) {
    if (escapeValue(escape) !== undefined) continue;
    const lines = text.slice(0, index).split("\n");
    const column = [...lines.at(-1)!].length + (lines.length > 1 ? 1 : position.column);
    reject(
      `invalid escape sequence \`${escape}\``,
      { file: position.file, line: position.line + lines.length - 1, column },
      'Write `\\\\` for a backslash, or use `raw"..."`.',
    );
  }
}

/** The bytes of text whose escapes have been checked. */
export const unescape = (text: string): string => encodeUtf8(text).replace(ESCAPE, (escape) => escapeValue(escape)!);

export function charValue(literal: string, position: Position): Box {
  const text = literal.slice(1, -1);
  if (!text) reject("empty character literal", position, 'Write `""` for an empty string.');
  checkEscapes(text, { ...position, column: position.column + 1 });
  const bytes = unescape(text);
  const first = bytes.charCodeAt(0);
  const room = first < 0xc0 || first >= 0xf8 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  if (bytes.length > room || /[^\x80-\xbf]/.test(bytes.slice(1))) {
    const example = decodeUtf8(bytes).length > 20 || /["$]/.test(text) ? "text" : text;
    reject("a character literal holds one character", position, `Write a string in double quotes: \`"${example}"\`.`);
  }
  let value = 0;
  for (let index = 0; index < 4; index++) value = value * 256 + (bytes.charCodeAt(index) || 0);
  return new Box(Char, value);
}
