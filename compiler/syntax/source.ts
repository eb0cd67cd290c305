/** Turns the bytes of a source file into text. */
import { CompileError } from "../errors/diagnostics.ts";

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : "utf-8";
}

/** Reads UTF-8, or UTF-16 with its byte-order mark. The mark is dropped. */
export function decodeSource(bytes: Uint8Array, file: string): string {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  if (encoding === "utf-8" && bytes.length >= 4 && ((!bytes[0] && !bytes[2]) || (!bytes[1] && !bytes[3]))) {
    rejectEncoding("this file seems to be UTF-16 without a byte-order mark", text, 0, file);
  }
  // Julia takes such a file for one line, and so runs none of it where it starts with a comment.
  if (!text.includes("\n") && /\r\s*\S/.test(text)) {
    const hint = "Save the file with the line endings LF or CRLF.";
    rejectEncoding("the lines of this file end in a carriage return alone", text, text.indexOf("\r"), file, hint);
  }
  if (encoding !== "utf-8") return text;
  // The decoder puts U+FFFD for bad bytes, but the file may also hold that character itself.
  const encoder = new TextEncoder();
  let offset = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  let counted = 0;
  for (let index = text.indexOf("\ufffd"); index >= 0; index = text.indexOf("\ufffd", index + 1)) {
    offset += encoder.encode(text.slice(counted, index)).length;
    counted = index;
    if (bytes[offset] === 0xef && bytes[offset + 1] === 0xbf && bytes[offset + 2] === 0xbd) continue;
    const byte = `0x${bytes[offset].toString(16)}`;
    rejectEncoding(
      `this file is not UTF-8: byte ${byte} suggests a legacy encoding such as Windows-1252`,
      text,
      index,
      file,
    );
  }
  return text;
}

function rejectEncoding(
  message: string,
  text: string,
  index: number,
  file: string,
  hint = "Save the file with the encoding UTF-8.",
): never {
  const lines = text.slice(0, index).split("\n");
  const position = { file, line: lines.length, column: [...lines.at(-1)!].length + 1 };
  throw new CompileError([{ message, position, hint }], () => text);
}
