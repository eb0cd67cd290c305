/** A byte string as the UTF-16 that a RegExp reads, with the way between the two kinds of offset. */
import { isAscii } from "../../utf8.ts";
import { characterBits, characterEnd, codePointOf, isValidCharacter } from "../characters.ts";

export interface Subject {
  bytes: string;
  text: string;
  /** Both count from 0, and are absent where the subject is in ASCII. */
  unitAtByte?: number[];
  byteAtUnit?: number[];
}

function decode(bytes: string): Subject {
  if (isAscii(bytes)) return { bytes, text: bytes };
  let text = "";
  const unitAtByte: number[] = [];
  const byteAtUnit: number[] = [];
  for (let index = 1; index <= bytes.length; index = characterEnd(bytes, index)) {
    const bits = characterBits(bytes, index);
    while (unitAtByte.length < index) unitAtByte.push(text.length);
    text += isValidCharacter(bits) ? String.fromCodePoint(codePointOf(bits)) : "\udc00";
    while (byteAtUnit.length < text.length) byteAtUnit.push(index - 1);
  }
  while (unitAtByte.length <= bytes.length) unitAtByte.push(text.length);
  byteAtUnit.push(bytes.length);
  return { bytes, text, unitAtByte, byteAtUnit };
}

/** A loop over the matches in a long text must not decode it anew each turn, even if it searches others meanwhile. */
let recent: Subject[] = [];

export function subjectOf(bytes: string): Subject {
  if (recent[0]?.bytes === bytes) return recent[0];
  if (bytes.length < 256 && isAscii(bytes)) return { bytes, text: bytes };
  const subject = recent.find((other) => other.bytes === bytes) ?? decode(bytes);
  recent = [subject, ...recent.filter((other) => other !== subject).slice(0, 3)];
  return subject;
}
