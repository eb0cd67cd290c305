/** JavaScript names for Julia's. A local's name never has a `$`, and every other name has one, so they cannot clash. */
import { decodeUtf8 } from "../../runtime/utf8.ts";

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield Array BigInt BigUint64Array
  Float32Array Float64Array Infinity Int16Array Int32Array Int8Array Math NaN Number Object Uint16Array Uint32Array
  Uint8Array`.split(/\s+/),
);

const OPERATORS: Record<string, string> = {
  "+": "plus",
  "-": "minus",
  "*": "times",
  "/": "over",
  "^": "power",
  "%": "rem",
  "<": "less",
  ">": "greater",
  "=": "equal",
  "&": "and",
  "|": "or",
  ":": "colon",
};

/** As much of a Julia name as makes an identifier. */
export function identifierFrom(name: string): string {
  const spelt = decodeUtf8(name)
    .replace(/(?<=\w)-(?=\w)/g, "_")
    .replace(/[-+*/^%<>=&|:]/g, (operator) => OPERATORS[operator]);
  return spelt
    .replace(/[^A-Za-z0-9_\u0391-\u03a1\u03a3-\u03c9]/g, "")
    .replace(/^\d+/, "")
    .slice(0, 60);
}

export class Names {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  fresh(hint: string): string {
    // Only the runtime's names start with a `$`.
    const wanted = hint.replace(/^\$/, "_$$");
    let name = wanted;
    while (this.taken.has(name) || RESERVED.has(name)) {
      const count = (this.counts.get(wanted) ?? 1) + 1;
      this.counts.set(wanted, count);
      name = wanted + count;
    }
    this.taken.add(name);
    return name;
  }
}
