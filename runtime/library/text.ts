/** Whole strings and symbols. */
import { namePattern } from "../identifiers.ts";
import { bytesToString, decodeUtf8 } from "../utf8.ts";
import { type JuliaArray, type Sym, symbol } from "../values.ts";
import { bitsOfCodePoint, characterBits, characterEnd, characterText, codePointOf, isPrintable } from "./characters.ts";

export const symbolName = (name: Sym): string => name.name;
export const byteText = (byte: number): string => String.fromCharCode(byte);
export const repeatText = (text: string, count: number): string => text.repeat(count);
export const startsWith = (text: string, prefix: string): boolean => text.startsWith(prefix);
export const endsWith = (text: string, suffix: string): boolean => text.endsWith(suffix);
export const findText = (text: string, needle: string, from: number): number => text.indexOf(needle, from - 1) + 1;

/** The engine's `join` keeps a growing list of its own, which beyond this length would take fresh pages of memory. */
const MOST_JOINED = 2048;

export function joinTexts({ data, offset, length }: JuliaArray, between: string): string {
  const runs: string[] = [];
  for (let start = offset + 1, end = start + length; start < end; start += MOST_JOINED)
    runs.push((data as string[]).slice(start, Math.min(end, start + MOST_JOINED)).join(between));
  return runs.length === 1 ? runs[0] : runs.join(between);
}

/** Whether the `count` bytes after the first `offset` are `other`. */
export function isSliceEqual(text: string, offset: number, count: number, other: string): boolean {
  if (count !== other.length) return false;
  if (count > 16) return text.startsWith(other, offset);
  for (let index = 0; index < count; index++)
    if (text.charCodeAt(offset + index) !== other.charCodeAt(index)) return false;
  return true;
}

/** The index of the last `needle` that ends at or before `to`, or 0. */
export const findLastText = (text: string, needle: string, to: number): number =>
  to < needle.length ? 0 : text.lastIndexOf(needle, to - needle.length) + 1;

/** The number that a substitution's `\g<…>` holds, or -1 for a name. */
export const groupNumber = (key: string): number => (/^\d{1,9}$/.test(key) ? +key : -1);

/** Orders the identifiers of two versions, each list with its leading sign. Numbers come before words. */
export function identifiersPrecede(a: string, b: string): boolean {
  const [left, right] = [a, b].map((list) => list.slice(1).split("."));
  const at = left.findIndex((identifier, i) => identifier !== right[i]);
  if (at < 0 || at >= right.length) return left.length < right.length;
  const [x, y] = [left[at], right[at]].map((identifier) => (/^\d+$/.test(identifier) ? +identifier : Infinity));
  return x === y ? left[at] < right[at] : x < y;
}

let generated = 0;

export const gensym = (tag: string): Sym => symbol(tag ? `##${tag}#${++generated}` : `##${++generated}`);

/** Node's view of some bytes, which converts long runs of them much faster than a loop does. */
const bufferOver = (bytes: Uint8Array, start: number, count: number): Buffer | undefined =>
  count > 64 ? globalThis.Buffer?.from(bytes.buffer, bytes.byteOffset + start, count) : undefined;

export function bytesText({ data, offset, length }: JuliaArray): string {
  const bytes = data as Uint8Array;
  const text = bufferOver(bytes, offset + 1, length)?.toString("latin1");
  return text ?? bytesToString(bytes.subarray(offset + 1, offset + 1 + length));
}

/** Through bytes, since joining millions of short strings keeps the collector busy. */
export function charactersText({ data, offset, length }: JuliaArray): string {
  const bytes = new Uint8Array(4 * length);
  let count = 0;
  for (let index = 1; index <= length; index++) {
    let bits = data[offset + index] as number;
    do bytes[count++] = bits >>> 24;
    while ((bits <<= 8));
  }
  return bufferOver(bytes, 0, count)?.toString("latin1") ?? bytesToString(bytes.subarray(0, count));
}

export function storeBytes({ data, offset }: JuliaArray, text: string, before = 0): null {
  const start = offset + 1 + before;
  if (bufferOver(data as Uint8Array, start, text.length)?.write(text, "latin1")) return null;
  for (let index = 0; index < text.length; index++) data[start + index] = text.charCodeAt(index);
  return null;
}

const hex = (value: number, width: number): string => value.toString(16).padStart(width, "0");

/** Escapes backslashes, all that does not print, and the characters of `special`; but none of those in `keep`. */
export function escapeText(text: string, special: string, keep = "", ascii = false, fullHex = false): string {
  let result = "";
  for (let index = 1, end; index <= text.length; index = end) {
    end = characterEnd(text, index);
    const character = text.slice(index - 1, end - 1);
    const bits = characterBits(text, index);
    const code = codePointOf(bits);
    // An escape is written in full where the next character would read as part of it.
    const next = text.charAt(end - 1);
    const full = fullHex || /[\da-f]/i.test(next);
    if (special.includes(character)) result += `\\${character}`;
    else if (keep.includes(character)) result += character;
    else if (character === "\\") result += "\\\\";
    else if ((code >= 32 && code < 127) || (code > 127 && !ascii && isPrintable(bits))) result += character;
    else if (code === 0) result += /[0-7]/.test(next) ? "\\x00" : "\\0";
    else if (code === 27) result += "\\e";
    else if (code >= 7 && code <= 13) result += `\\${"abtnvfr"[code - 7]}`;
    else if (code < 128) result += [...character].map((byte) => `\\x${hex(byte.charCodeAt(0), 2)}`).join("");
    else result += code <= 0xffff ? `\\u${hex(code, full ? 4 : 2)}` : `\\U${hex(code, full ? 8 : 4)}`;
  }
  return result;
}

/** Gives `=` and the text, or `!` and what is wrong. An escape of a character in `keep` stays as it is. */
export function unescapeText(text: string, keep: string): string {
  let problem = "";
  const escapes = /\\(x[\da-fA-F]{0,2}|u[\da-fA-F]{0,4}|U[\da-fA-F]{0,8}|[0-7]{1,3}|[^])/g;
  const result = text.replace(escapes, (whole, body: string) => {
    const kind = body[0];
    if (keep.includes(kind)) return whole;
    if ("\\\"'$`".includes(kind)) return kind;
    if ("abtnvfre".includes(kind)) return String.fromCharCode(kind === "e" ? 27 : 7 + "abtnvfr".indexOf(kind));
    const octal = /[0-7]/.test(kind);
    const code = octal ? parseInt(body, 8) : parseInt(body.slice(1), 16);
    if ((octal || kind === "x") && code < 256) return String.fromCharCode(code);
    if (/u/i.test(kind) && code <= 0x10ffff) return characterText(bitsOfCodePoint(code));
    if (octal) problem ||= "octal escape sequence out of range";
    else if (/[xuU]/.test(kind)) problem ||= `invalid ${kind === "x" ? "hex" : "unicode"} (\\${kind}) escape sequence`;
    else problem ||= `invalid escape sequence \\${kind}`;
    return "";
  });
  return problem ? `!${problem}` : `=${result}`;
}

/** In a raw literal, backslashes count only before the delimiter and at the end. */
export const escapeRawText = (text: string, delimiter: string): string =>
  text
    .split(delimiter)
    .map((part) => part.replace(/\\+$/, "$&$&"))
    .join(`\\${delimiter}`);

let wholeName: RegExp | undefined;

export const isIdentifier = (name: string): boolean =>
  (wholeName ??= new RegExp(`${namePattern()}$`, "u")).test(decodeUtf8(name)) && !/[$^`]|^(true|false)$/.test(name);

export const nameLiteral = ({ name }: Sym): string => (isIdentifier(name) ? name : `var"${name}"`);

const OPERATOR =
  /^(\.?([-+*/\\^%&|<>!~÷⊻$]|[<>]{2}|>>>|\/\/|!=|=|==)=|\.?([-+*/\\^%&|<>!~=¬×÷±·\p{Sm}]|<<|>>>?|\/\/|\+\+|&&|\|\||[<>]:|<\||\|>|<?-->|<--|=>)|->|[$?]|\.{1,3})[\p{M}\p{Lm}\p{No}′-‷]*$/u;

/** A symbol as it would be written. */
export function symbolLiteral({ name }: Sym): string {
  if (/^(::?|:=|={1,3}|=>)$/.test(name)) return `:(${name})`;
  return isIdentifier(name) || OPERATOR.test(decodeUtf8(name)) ? `:${name}` : `Symbol("${escapeText(name, '"$')}")`;
}
