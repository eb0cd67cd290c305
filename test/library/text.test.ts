import fc from "fast-check";
import { expect, test } from "vitest";
import * as characters from "../../runtime/library/characters.ts";
import { escapeText } from "../../runtime/library/text.ts";
import { encodeUtf8 } from "../../runtime/utf8.ts";

test("a code point survives the way through its bytes", () =>
  fc.assert(
    fc.property(fc.string({ unit: "binary", minLength: 1, maxLength: 1 }), (character) => {
      const bytes = encodeUtf8(character);
      const bits = characters.bitsOfCodePoint(character.codePointAt(0));
      expect(characters.characterText(bits)).toBe(bytes);
      expect(characters.characterBits(`a${bytes}b`, 2)).toBe(bits);
      expect(characters.characterStart(`a${bytes}b`, bytes.length + 1)).toBe(2);
      expect(characters.codePointOf(bits)).toBe(character.codePointAt(0));
    }),
    { seed: 1, numRuns: 500 },
  ));

test.each([
  ["\xe2\x88a", 2],
  ["\x80\x80", 2],
  ["\xc3\xa9\xa9", 2],
  ["\xff", 1],
])("bad UTF-8 %j has %i characters", (bytes, count) => expect(characters.characterCount(bytes)).toBe(count));

test.each([
  ['a\t"$\\', 'a\\t\\"\\$\\\\'],
  ["\x001\x00\x1b\x7f", "\\x001\\0\\e\\x7f"],
  ["\xe2\x88\xff\xc0\x80", "\\xe2\\x88\\xff\\xc0\\x80"],
  ["\xc2\x85 \xc2\x85a\xc3\xa9", "\\u85 \\u0085a\xc3\xa9"],
])("%j is escaped as %s", (bytes, escaped) => expect(escapeText(bytes, '"$')).toBe(escaped));
