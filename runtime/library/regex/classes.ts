/** PCRE's named sets of characters, as what stands between the brackets of a JavaScript class. */
import { ahead, character, choice, type Node, sequence } from "./tree.ts";

export interface Members {
  source: string;
  complement?: boolean;
  /** Whether it means the same under the `i` flag, as `[[:upper:]]` does, although JavaScript would fold it. */
  keepsCase?: boolean;
}

/** The matcher reads each byte of bad UTF-8 as a lone surrogate, which nothing may match. */
const INVALID = "\\u{d800}-\\u{dfff}";

export const anyExcept = (source: string): string => `[^${source}${INVALID}]`;

export const literal = (code: number): string =>
  code < 128 && /\w/.test(String.fromCharCode(code)) ? String.fromCharCode(code) : `\\u{${code.toString(16)}}`;

export const VERTICAL_SPACE = "\\n-\\r\\x85\\u2028\\u2029";
const BLANK = "\\t\\p{Zs}\\u180e";
const SPACE = "\\t-\\r\\x85\\u180e\\p{Z}";
const WORD = "\\p{L}\\p{N}\\p{Mn}\\p{Pc}";
const VISIBLE = "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}";

/** Each within ASCII, and within all of Unicode. */
const POSIX: Record<string, [string, string] | undefined> = {
  alnum: ["0-9A-Za-z", "\\p{L}\\p{N}"],
  alpha: ["A-Za-z", "\\p{L}"],
  ascii: ["\\x00-\\x7f", "\\x00-\\x7f"],
  blank: ["\\t ", BLANK],
  cntrl: ["\\x00-\\x1f\\x7f", "\\p{Cc}"],
  digit: ["0-9", "\\p{Nd}"],
  graph: ["!-~", VISIBLE],
  lower: ["a-z", "\\p{Ll}"],
  print: [" -~", "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Zs}"],
  punct: ["!-\\/:-@\\[-`{-~", "\\p{P}$+<=>\\^`|~"],
  space: ["\\t-\\r ", SPACE],
  upper: ["A-Z", "\\p{Lu}"],
  word: ["\\w", WORD],
  xdigit: ["0-9A-Fa-f", "\\p{Hex_Digit}"],
};

export const posixClass = (name: string, ascii: boolean): string | undefined =>
  Object.hasOwn(POSIX, name) ? POSIX[name]?.[ascii ? 0 : 1] : undefined;

/** The class of `\d`, `\h`, `\s`, `\v` or `\w`, in either case. */
export function escapedClass(letter: string, ascii: boolean): Members {
  const lower = letter.toLowerCase();
  const name = { d: "digit", h: "blank", s: "space", w: "word" }[lower] ?? "";
  return { source: posixClass(name, ascii) ?? VERTICAL_SPACE, complement: letter !== lower };
}

const PCRE_PROPERTIES: Record<string, string> = {
  "l&": "\\p{LC}",
  lc: "\\p{LC}",
  xan: "\\p{L}\\p{N}",
  xps: SPACE,
  xsp: SPACE,
  xwd: WORD,
  xuc: "$@`\\xa0-\\u{10ffff}",
};

function isKnown(source: string): boolean {
  try {
    return !!new RegExp(source, "u");
  } catch {
    return false;
  }
}

/** Each way to write `letters` as capitalised words with up to `cuts` underscores, since JavaScript takes only the exact name. */
function wordSplits(letters: string, cuts: number): string[] {
  const word = letters.charAt(0).toUpperCase() + letters.slice(1);
  const splits = [word];
  for (let end = 2; cuts > 0 && end < letters.length - 1; end++)
    splits.push(...wordSplits(letters.slice(end), cuts - 1).map((rest) => `${word.slice(0, end)}_${rest}`));
  return splits;
}

/** The class of `\p{name}`, where case and spacing do not count, and a script needs no prefix. */
export function propertyClass(name: string): string | undefined {
  if (Object.hasOwn(PCRE_PROPERTIES, name.toLowerCase())) return PCRE_PROPERTIES[name.toLowerCase()];
  const [, prefix, given] = /^(?:(\w+)[:=])?\s*([\w -]{1,40})$/.exec(name.trim()) ?? [];
  if (!given || (prefix && !/^(sc|script|scx|script_?extensions)$/i.test(prefix))) return undefined;
  const letters = given.toLowerCase().replace(/[ _-]/g, "");
  const spellings = [given, letters.toUpperCase(), ...wordSplits(letters, 2)];
  for (const spelling of [...spellings])
    if (spelling.startsWith("Ascii")) spellings.push(spelling.replace("Ascii", "ASCII"));
  const keys = !prefix ? ["", "scx="] : /^(sc|script)$/i.test(prefix) ? ["sc="] : ["scx="];
  return keys.flatMap((key) => spellings.map((spelling) => `\\p{${key}${spelling}}`)).find(isKnown);
}

/** One character that is among `all`, or that is not. JavaScript's classes do not nest, so complements look ahead. */
export function setNode(all: Members[], negated: boolean, caseless: boolean | undefined): Node {
  const standsApart = (members: Members): boolean =>
    !!(members.complement || (members.keepsCase && caseless !== false));
  const plain = all.filter((members) => !standsApart(members));
  const parts = all.filter(standsApart);
  const covers = parts.some((part) => part.complement && plain.some(({ source }) => source === part.source));
  if (covers) return character(negated ? "[]" : anyExcept(""));
  if (plain.length) parts.push({ source: plain.map(({ source }) => source).join("") });

  const one = ({ source, complement = false, keepsCase }: Members, flipped: boolean): Node =>
    character(complement === flipped ? `[${source}]` : anyExcept(source), keepsCase ? false : caseless);
  if (parts.length === 1) return one(parts[0], negated);
  return sequence(ahead(choice(...parts.map((part) => one(part, false))), negated), character(anyExcept("")));
}
