/** Julia's strings are held one UTF-8 byte to a character. These convert at the edges. */

// eslint-disable-next-line no-control-regex
const NOT_ASCII = /[^\x00-\x7f]/;

export const isAscii = (text: string): boolean => !NOT_ASCII.test(text);

export function bytesToString(bytes: Uint8Array): string {
  let result = "";
  // In pieces, since a call takes only so many arguments.
  for (let start = 0; start < bytes.length; start += 8192) {
    result += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + 8192));
  }
  return result;
}

export function stringToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** JavaScript text to a Julia string. */
export const encodeUtf8 = (text: string): string =>
  isAscii(text) ? text : bytesToString(new TextEncoder().encode(text));

/** A Julia string to JavaScript text. */
export const decodeUtf8 = (text: string): string =>
  isAscii(text) ? text : new TextDecoder("utf-8", { ignoreBOM: true }).decode(stringToBytes(text));
