/** Whole strings and symbols. */
import { decodeUtf8 } from "../utf8.ts";
import { type JuliaArray, type Sym, symbol } from "../values.ts";
import { characterBits, characterEnd, codePointOf, isPrintable } from "./characters.ts";

export const symbolName = (name: Sym): string => name.name;
export const byteText = (byte: number): string => String.fromCharCode(byte);
export const repeatText = (text: string, count: number): string => text.repeat(count);
export const startsWith = (text: string, prefix: string): boolean => text.startsWith(prefix);
export const endsWith = (text: string, suffix: string): boolean => text.endsWith(suffix);
export const findText = (text: string, needle: string, from: number): number => text.indexOf(needle, from - 1) + 1;

let generated = 0;

export const gensym = (tag: string): Sym => symbol(tag ? `##${tag}#${++generated}` : `##${++generated}`);

export function bytesText({ data, offset, length }: JuliaArray): string {
  let text = "";
  // In pieces, since a call takes only so many arguments.
  for (let done = 0; done < length; done += 8192) {
    const piece = (data as number[]).slice(offset + 1 + done, offset + 1 + Math.min(length, done + 8192));
    text += Reflect.apply(String.fromCharCode, null, piece);
  }
  return text;
}

export function storeBytes({ data, offset }: JuliaArray, text: string): null {
  for (let index = 0; index < text.length; index++) data[offset + 1 + index] = text.charCodeAt(index);
  return null;
}

const hex = (value: number, width: number): string => value.toString(16).padStart(width, "0");

/** Escapes backslashes, all that does not print, and the characters of `special`. */
export function escapeText(text: string, special: string): string {
  let result = "";
  for (let index = 1, end; index <= text.length; index = end) {
    end = characterEnd(text, index);
    const character = text.slice(index - 1, end - 1);
    const bits = characterBits(text, index);
    const code = codePointOf(bits);
    // An escape is written in full where the next character would read as part of it.
    const next = text.charAt(end - 1);
    const full = /[\da-f]/i.test(next);
    if (character === "\\" || special.includes(character)) result += `\\${character}`;
    else if ((code >= 32 && code < 127) || (code > 127 && isPrintable(bits))) result += character;
    else if (code === 0) result += /[0-7]/.test(next) ? "\\x00" : "\\0";
    else if (code === 27) result += "\\e";
    else if (code >= 7 && code <= 13) result += `\\${"abtnvfr"[code - 7]}`;
    else if (code < 128) result += [...character].map((byte) => `\\x${hex(byte.charCodeAt(0), 2)}`).join("");
    else result += code <= 0xffff ? `\\u${hex(code, full ? 4 : 2)}` : `\\U${hex(code, full ? 8 : 4)}`;
  }
  return result;
}

const isIdentifier = (name: string): boolean =>
  /^[\p{L}\p{Nl}\p{Sc}\p{So}_∂∇∞][\p{L}\p{M}\p{N}\p{Sc}\p{Sk}\p{So}\p{Pc}!′-‷∂∇∞]*$/u.test(decodeUtf8(name)) &&
  !/[$^`]|^(true|false)$/.test(name);

export const nameLiteral = ({ name }: Sym): string => (isIdentifier(name) ? name : `var"${name}"`);
