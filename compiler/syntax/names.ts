/** Checks and normalises identifiers. The lexer takes any character beyond ASCII that is no operator or space. */
import type { Position } from "../../runtime/expr.ts";
import { namePattern } from "../../runtime/identifiers.ts";
import { encodeUtf8, isAscii } from "../../runtime/utf8.ts";
import { type Sym, symbol } from "../../runtime/values.ts";
import { reject } from "./problem.ts";

/** Latin and Greek letters, with subscripts and primes. */
const COMMON_NAME = /^[A-Za-z_À-ÖØ-öø-ÿΑ-ΡΣ-Ωα-ωϕϵℯ∂∇∞][\w!À-ÖØ-öø-ÿΑ-ΡΣ-Ωα-ωϕϵℯ∂∇∞₀-₉²³′]*$/;

/** Made at first need, since Unicode properties are slow to compile. */
let validStart: RegExp | undefined;

const LOOKALIKES: Record<string, string> = { "\u025b": "\u03b5", "\u00b5": "\u03bc", "\u210f": "\u0127" };

/** As much of `text` as is a valid name. */
export function leadingName(text: string): string {
  if (COMMON_NAME.test(text)) return text;
  validStart ??= new RegExp(namePattern(), "u");
  return validStart.exec(text)?.[0] ?? "";
}

export function nameOf(text: string, position: Position): Sym {
  if (isAscii(text)) return symbol(text);
  const valid = leadingName(text);
  if (valid.length < text.length) {
    rejectCharacter(text.slice(valid.length), { ...position, column: position.column + [...valid].length });
  }
  return symbol(encodeUtf8(normaliseName(text)));
}

export const normaliseName = (text: string): string =>
  text.normalize("NFC").replace(/[\u025b\u00b5\u210f]/g, (character) => LOOKALIKES[character]);

/** Reports the first character of `text`. */
export function rejectCharacter(text: string, position: Position): never {
  const [character] = text;
  const code = `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
  if ("“”„«»".includes(character)) {
    reject(`\`${character}\` is a curly quote`, position, 'Write a string with straight quotes: `"text"`.');
  }
  if ("‘’‚".includes(character)) {
    reject(`\`${character}\` is a curly quote`, position, "Write a character as `'c'`, and a string as `\"text\"`.");
  }
  if ("‐‑‒–—".includes(character)) reject(`\`${character}\` is a dash`, position, "Write a minus sign as `-`.");
  if (/\p{C}/u.test(character)) reject(`invisible character ${code}`, position, "Delete it.");
  reject(`unexpected character \`${character}\` (${code})`, position);
}
