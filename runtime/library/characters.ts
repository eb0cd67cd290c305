/** UTF-8 in byte strings. A character is its bytes, left-aligned in 32 bits; indices count from 1. */
import { isAscii } from "../utf8.ts";

/** The index just after the character at `index`. Bad UTF-8 is cut where a continuation byte is missing. */
export function characterEnd(text: string, index: number): number {
  const lead = text.charCodeAt(index - 1);
  const limit = index + (lead < 0xc0 || lead > 0xf7 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3);
  while (index < limit && (text.charCodeAt(index) & 0xc0) === 0x80) index++;
  return index + 1;
}

/** The index of the character that holds the byte at `index`. */
export function characterStart(text: string, index: number): number {
  let start = index;
  while (start > 1 && start > index - 3 && (text.charCodeAt(start - 1) & 0xc0) === 0x80) start--;
  return characterEnd(text, start) > index ? start : index;
}

export function characterBits(text: string, index: number): number {
  let bits = 0;
  for (let at = index, end = characterEnd(text, index); at < end; at++) {
    bits |= text.charCodeAt(at - 1) << (24 - 8 * (at - index));
  }
  return bits >>> 0;
}

export function characterCount(text: string): number {
  // On short text, the loop is faster than the test.
  if (text.length > 16 && isAscii(text)) return text.length;
  let count = 0;
  for (let index = 1; index <= text.length; count++)
    index = text.charCodeAt(index - 1) < 0x80 ? index + 1 : characterEnd(text, index);
  return count;
}

export function characterText(bits: number): string {
  let text = String.fromCharCode(bits >>> 24);
  while ((bits <<= 8)) text += String.fromCharCode(bits >>> 24);
  return text;
}

export function bitsOfCodePoint(code: number): number {
  if (code < 0x80) return (code << 24) >>> 0;
  const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  let bits = 0;
  for (let k = 0; k < following; k++, code >>= 6) bits = (bits >>> 8) | ((0x80 | (code & 0x3f)) << 24);
  return ((bits >>> 8) | (((0xff80 >> following) | code) << 24)) >>> 0;
}

/** -1 where the bytes are malformed. They may be overlong. */
export function lenientCodePointOf(bits: number): number {
  const length = Math.clz32(~bits);
  if (length === 1 || length > 4 || characterText(bits).length !== (length || 1)) return -1;
  let code = (bits >>> 24) & (0x7f >> length);
  for (let k = 1; k < length; k++) code = (code << 6) | ((bits >>> (24 - 8 * k)) & 0x3f);
  return code;
}

/** -1 where the bytes are malformed or overlong. */
export function codePointOf(bits: number): number {
  const length = Math.clz32(~bits);
  let code = (bits >>> 24) & (0x7f >> length);
  for (let k = 1; k < length && k < 4; k++) code = (code << 6) | ((bits >>> (24 - 8 * k)) & 0x3f);
  return bitsOfCodePoint(code) === bits ? code : -1;
}

export function isValidCharacter(bits: number): boolean {
  const code = codePointOf(bits);
  return code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

const decoded = (bits: number): string => (isValidCharacter(bits) ? String.fromCodePoint(codePointOf(bits)) : "");

const properties: Record<string, RegExp> = {};

export const hasUnicodeProperty = (bits: number, property: string): boolean =>
  (properties[property] ??= new RegExp(`\\p{${property}}`, "u")).test(decoded(bits));

export const isPrintable = (bits: number): boolean => /[\p{L}\p{M}\p{N}\p{P}\p{S}\p{Zs}]/u.test(decoded(bits));

/** Where Unicode's mapping to one character is not the start of JavaScript's mapping to several. */
function irregularCase(code: number, wanted: string): number | undefined {
  if (wanted === "lower") return undefined;
  if (code === 0xdf) return 0x1e9e;
  if (code >= 0x1f80 && code <= 0x1faf) return code | 8;
  if (code === 0x1fb3 || code === 0x1fc3 || code === 0x1ff3) return code + 9;
  if (wanted === "upper") return undefined;
  // The digraphs have three cases, and Georgian has no title case.
  if (code >= 0x1c4 && code <= 0x1cc) return code - ((code - 0x1c4) % 3) + 1;
  return code >= 0x1f1 && code <= 0x1f3 ? 0x1f2 : code >= 0x10d0 && code <= 0x10ff ? code : undefined;
}

/** `wanted` is "upper", "lower" or "title". A character whose upper case is several characters stays as it is. */
export function changeCase(bits: number, wanted: string): number {
  const [first, second] = wanted === "lower" ? decoded(bits).toLowerCase() : decoded(bits).toUpperCase();
  const code = irregularCase(codePointOf(bits), wanted);
  if (code === undefined && (!first || (second && wanted !== "lower"))) return bits;
  return bitsOfCodePoint(code ?? (first.codePointAt(0) as number));
}

export function changeTextCase(text: string, wanted: string): string {
  if (isAscii(text)) return wanted === "lower" ? text.toLowerCase() : text.toUpperCase();
  let result = "";
  for (let index = 1; index <= text.length; index = characterEnd(text, index)) {
    result += characterText(changeCase(characterBits(text, index), wanted));
  }
  return result;
}
