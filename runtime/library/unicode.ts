/** What Unicode says of characters beyond their classes: categories, widths, clusters and normal forms. */
import { decodeUtf8, encodeUtf8, isAscii } from "../utf8.ts";
import { characterBits, characterEnd, codePointOf, hasUnicodeProperty, isValidCharacter } from "./characters.ts";

/** In the order of the numbers that Julia gives them. */
const CATEGORIES = "CnLuLlLtLmLoMnMcMeNdNlNoPcPdPsPePiPfPoSmScSkSoZsZlZpCcCfCsCoInMa";

export const categoryName = (code: number): string => CATEGORIES.slice(2 * code, 2 * code + 2);

const DESCRIPTIONS =
  "Other, not assigned|Letter, uppercase|Letter, lowercase|Letter, titlecase|Letter, modifier|Letter, other|" +
  "Mark, nonspacing|Mark, spacing combining|Mark, enclosing|Number, decimal digit|Number, letter|Number, other|" +
  "Punctuation, connector|Punctuation, dash|Punctuation, open|Punctuation, close|Punctuation, initial quote|" +
  "Punctuation, final quote|Punctuation, other|Symbol, math|Symbol, currency|Symbol, modifier|Symbol, other|" +
  "Separator, space|Separator, line|Separator, paragraph|Other, control|Other, format|Other, surrogate|" +
  "Other, private use|Invalid, too high|Malformed, bad data";

export const categoryDescription = (code: number): string => DESCRIPTIONS.split("|")[code];

/** `code` is a code point, or -1 for malformed bytes. */
export function categoryCode(code: number): number {
  if (code < 0 || code > 0x10ffff) return code < 0 ? 31 : 30;
  let category = 29;
  while (category && !new RegExp(`\\p{${categoryName(category)}}`, "u").test(String.fromCodePoint(code))) category--;
  return category;
}

const NO_WIDTH = /(?!\xad)[\p{M}\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u;

/** Emoji, and the blocks of East Asian scripts. JavaScript has no property for the latter. */
const DOUBLE_WIDTH =
  /(?!\p{RI})[\p{EPres}\u1100-\u115f\u2329\u232a\u2e80-\u303e\u3041-\u3247\u3250-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{1f200}-\u{1f265}\u{20000}-\u{3fffd}]/u;

export function characterWidth(bits: number): number {
  if (bits < 0x80000000) return +(bits >= 0x20000000 && bits < 0x7f000000);
  if (!isValidCharacter(bits)) return 1;
  const character = String.fromCodePoint(codePointOf(bits));
  return NO_WIDTH.test(character) ? 0 : DOUBLE_WIDTH.test(character) ? 2 : 1;
}

export function textWidth(text: string): number {
  let width = 0;
  for (let index = 1; index <= text.length; index = characterEnd(text, index)) {
    width += characterWidth(characterBits(text, index));
  }
  return width;
}

export const isValidText = (text: string): boolean => isAscii(text) || encodeUtf8(decodeUtf8(text)) === text;

let segmenter: Intl.Segmenter | undefined;

/** The index just after the cluster of characters that starts at `index`. A bad character stands alone. */
export function graphemeEnd(text: string, index: number): number {
  segmenter ??= new Intl.Segmenter();
  let cluster = "";
  let end = index;
  for (; end <= text.length && isValidCharacter(characterBits(text, end)); end = characterEnd(text, end)) {
    const bits = characterBits(text, end);
    const before = cluster.length;
    cluster += String.fromCodePoint(codePointOf(bits));
    // Most clusters are one character, and the segmenter is slow.
    if (before === 1 && isAscii(cluster) && !hasUnicodeProperty(bits, "Cc")) break;
    if (before && segmenter.segment(cluster).containing(before)?.index) break;
  }
  return Math.max(end, characterEnd(text, index));
}

export const normalizeText = (text: string, form: string): string => encodeUtf8(decodeUtf8(text).normalize(form));

/** A character at a time, so that a final sigma is no exception. */
export const foldCase = (text: string): string =>
  encodeUtf8(decodeUtf8(text).replace(/[^ı]/gu, (character) => character.toLowerCase().toUpperCase().toLowerCase()));

export const withoutProperty = (text: string, property: string): string =>
  encodeUtf8(decodeUtf8(text).replace(new RegExp(`\\p{${property}}`, "gu"), ""));
