/** Reads the parts of a pattern that stand for one character: literals, escapes and classes. */
import { encodeUtf8 } from "../../utf8.ts";
import { escapedClass, literal, type Members, posixClass, propertyClass, setNode } from "./classes.ts";
import { character, type Node, PatternProblem } from "./tree.ts";

const CONTROLS: Record<string, number | undefined> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };

export class Scanner {
  protected at = 0;

  constructor(
    protected readonly text: string,
    /** The letters of the options in force. */
    protected options: string,
    /** Whether `\w` and its kin need to cover only ASCII. */
    protected readonly ascii: boolean,
  ) {}

  protected has(option: string): boolean {
    return this.options.includes(option);
  }

  /** Whether a class keeps to ASCII, as the options `(?aD)`, `(?aS)` and `(?aW)` ask by their last letter. */
  protected isAscii(letter: string): boolean {
    return this.ascii || this.has(letter);
  }

  protected fail(message: string, at = this.at): never {
    const before = this.text.slice(0, at);
    const offset = (this.has("a") ? before : encodeUtf8(before)).length;
    throw new PatternProblem(`PCRE compilation error: ${message} at offset ${offset}`);
  }

  protected unsupported(construct: string): never {
    throw new PatternProblem(`jl2js does not support ${construct} in a regular expression`);
  }

  /** Moves past what the sticky `pattern` matches here, if it does. */
  protected take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  protected nextCode(): number {
    const code = this.text.codePointAt(this.at) as number;
    this.at += code > 0xffff ? 2 : 1;
    return code;
  }

  /** The codes of the text between `\Q` and `\E`. */
  protected quoted(): number[] | undefined {
    const found = this.take(/\\Q([^]*?)(?:\\E|$)/y);
    return found ? [...found[1]].map((part) => part.codePointAt(0) as number) : undefined;
  }

  protected literalNode(code: number): Node {
    const text = String.fromCodePoint(code);
    if (text.toLowerCase() === text.toUpperCase()) return character(literal(code));
    return character(literal(code), this.has("i") && (code < 128 || !this.has("a")));
  }

  /** What follows a backslash, where it means the same inside and outside of a class. */
  protected escape(): number | Members {
    if (this.at >= this.text.length) this.fail("\\ at end of pattern");
    let found;
    if ((found = this.take(/[dhsvw]/iy))) return escapedClass(found[0], this.isAscii(found[0].toUpperCase()));
    if ((found = this.take(/(p)(?:\{(\^?)([^}]*)\}|([a-z]))/iy))) {
      const name = found[3] ?? found[4];
      // Without case, a letter of any case has the property of each.
      const meant = this.has("i") && /^l[ult]$/i.test(name) ? "lc" : name;
      const source = propertyClass(meant) ?? this.fail("unknown property after \\P or \\p");
      return {
        source,
        complement: (found[1] === "P") !== !!found[2],
        keepsCase: /^(l[ultc&]$|upper|lower)/i.test(name),
      };
    }
    if ((found = this.take(/x([\da-fA-F]{2})|u([\da-fA-F]{4})|N\{U\+([\da-fA-F]+)\}/y))) {
      return this.checkedCode(parseInt(found[1] ?? found[2] ?? found[3], 16));
    }
    if ((found = this.take(/o\{([0-7]+)\}|([0-7]{1,3})/y))) return this.checkedCode(parseInt(found[1] ?? found[2], 8));
    if ((found = this.take(/c([ -~])/y))) return found[1].toUpperCase().charCodeAt(0) ^ 64;
    const letter = this.text[this.at];
    if (letter === "C") this.unsupported("\\C");
    // Julia has PCRE read `\x`, `\u` and `\U` as JavaScript once did: without their digits, they are letters.
    if (/[a-zA-Z]/.test(letter) && !/[aefnrtxuU]/.test(letter)) this.fail("unrecognized character follows \\");
    const code = this.nextCode();
    return CONTROLS[letter] ?? code;
  }

  private checkedCode(code: number): number {
    if (code > (this.has("a") ? 0xff : 0x10ffff)) this.fail("character code point value is too large");
    if (code >= 0xd800 && code <= 0xdfff) this.fail("disallowed Unicode code point (>= 0xd800 && <= 0xdfff)");
    return code;
  }

  private classItem(): number | Members {
    const posix = this.take(/\[:(\^?)(\w+):\]/y);
    if (posix) {
      const [, complement, name] = posix;
      const isNarrowed = this.has("P") || (this.has("T") && name.endsWith("digit"));
      const source =
        posixClass(name, this.ascii || isNarrowed) ?? this.fail("unknown POSIX class name", posix.index + 2);
      // Only the classes of ASCII follow the `i` flag.
      const keepsCase = /^(upper|lower)$/.test(name) && !this.has("a") && !isNarrowed;
      return { source, complement: !!complement, keepsCase };
    }
    if (this.take(/\\b/y)) return 8;
    return this.take(/\\/y) ? this.escape() : this.nextCode();
  }

  /** A class, after its `[`. */
  protected bracketedClass(): Node {
    const negated = !!this.take(/\^/y);
    const members: Members[] = [];
    while (!members.length || !this.take(/\]/y)) {
      if (this.at >= this.text.length) this.fail("missing terminating ] for character class");
      if (this.take(/\\E/y) || (this.has("xx") && this.take(/[ \t]/y))) continue;
      const quoted = this.quoted();
      if (quoted?.length === 0) continue;
      const low = quoted?.pop() ?? this.classItem();
      members.push(...(quoted ?? []).map((code) => ({ source: literal(code) })));
      if (!this.take(/-(?=[^\]])/y)) {
        members.push(typeof low === "number" ? { source: literal(low) } : low);
        continue;
      }
      const [high = this.classItem(), ...after] = this.quoted() ?? [];
      members.push(...after.map((code) => ({ source: literal(code) })));
      if (typeof low !== "number" || typeof high !== "number") this.fail("invalid range in character class");
      if (low > high) this.fail("range out of order in character class", this.at - 1);
      members.push({ source: `${literal(low)}-${literal(high)}` });
    }
    return setNode(members, negated, this.has("i"));
  }
}
