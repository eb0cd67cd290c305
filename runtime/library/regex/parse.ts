/**
 * Parses a pattern in PCRE's syntax, with the options that Julia sets.
 *
 *   (?i)a++\z   ==>   sequence(atomic(repeat(atom "a", caseless)), atom "$")
 */
import { anyExcept, escapedClass, setNode, VERTICAL_SPACE } from "./classes.ts";
import { Scanner } from "./scanner.ts";
import { ahead, allNodes, assertion, character, choice, type Node, type Pattern, sequence, widthOf } from "./tree.ts";

/** `options` has the letters of Julia's flags. With `ascii`, the result serves only for subjects in ASCII. */
export const parsePattern = (text: string, options: string, ascii: boolean): Pattern =>
  new Parser(text, options, ascii).pattern();

const repeated = (body: Node, min: number, max: number, lazy = false): Node => ({
  kind: "repeat",
  min,
  max,
  lazy,
  body,
});

/** `\X`: a cluster of characters that reads as one. */
function grapheme(): Node {
  const flag = character("\\p{Regional_Indicator}");
  const picture = character("\\p{Extended_Pictographic}");
  const mark = character("[\\p{Grapheme_Extend}\\p{Mc}\\p{Emoji_Modifier}\\u200d\\u1160-\\u11ff]");
  const marks = repeated(choice(sequence(character("\\u200d"), picture), mark), 0, Infinity);
  const cluster = sequence(choice(sequence(flag, flag), character(anyExcept(""))), marks);
  return { kind: "atomic", body: choice(sequence(character("\\r"), character("\\n")), character("\\p{Cc}"), cluster) };
}

/** What ends a line, under each of the settings that a pattern may begin with. */
const LINE_ENDS: Record<string, string> = {
  LF: "\\n",
  CR: "\\r",
  CRLF: "\\r\\n",
  NUL: "\\x00",
  ANYCRLF: "(?:\\r\\n|[\\r\\n])",
  ANY: /* @__PURE__ */ ["(?:\\r\\n|[", VERTICAL_SPACE, "])"].join(""),
};

const SETTING = "\\^?(?:[imnsxJU-]|a[DSWPT]?)*";

/** `(*pla:…)` and `(*positive_lookahead:…)` are `(?=…)`, and so on. */
const LOOK_NAME = /\*(?:([pn])l([ab])|(?:(p)ositive|(n)egative)_look(?:(a)head|(b)ehind)):/y;

class Parser extends Scanner {
  private lineEnd = LINE_ENDS.LF;
  /** The characters that `\R` matches. */
  private lineBreaks = VERTICAL_SPACE;
  private readonly names: string[] = [];
  private opened = 0;
  /** Groups may be named before they are opened, so their numbers are filled in at the end. */
  private readonly mentions: { key: number | string; at: number; groups: number[] }[] = [];

  pattern(): Pattern {
    for (
      let found;
      (found = this.take(/\(\*(UTF8?|UCP|LF|CR|CRLF|NUL|ANY|ANYCRLF|BSR_\w+|NO_\w+|LIMIT_\w+=\d+)\)/y));
    ) {
      this.lineEnd = LINE_ENDS[found[1]] ?? this.lineEnd;
      if (found[1].startsWith("BSR")) this.lineBreaks = found[1] === "BSR_ANYCRLF" ? "\\r\\n" : VERTICAL_SPACE;
    }
    const body = choice(...this.branches());
    if (this.at < this.text.length) this.fail("unmatched closing parenthesis");
    for (const { key, at, groups } of this.mentions) {
      if (typeof key === "string") this.names.forEach((name, i) => name === key && groups.push(i + 1));
      else if (key >= 0 && key <= this.names.length) groups.push(key);
      if (!groups.length) this.fail("reference to non-existent subpattern", at);
    }
    this.checkCuts(body);
    return { root: { kind: "group", index: 0, body }, names: this.names };
  }

  /** Within a group that is matched by itself, PCRE confines a verb in ways that the matcher does not follow. */
  private checkCuts(body: Node): void {
    const hasCut = (node: Node): boolean => allNodes(node).some(({ kind }) => kind === "cut");
    if (!hasCut(body)) return;
    const confines = (node: Node): boolean => node.kind === "call" || (/atomic|look/.test(node.kind) && hasCut(node));
    if (allNodes(body).some(confines)) this.unsupported("(*SKIP) or (*PRUNE) with recursion, or in an atomic group");
  }

  /** With `sharesNumbers`, as in `(?|…)`, each branch numbers its groups from the same start. */
  private branches(sharesNumbers = false): Node[] {
    const first = this.opened;
    let most = first;
    const branches = [];
    do {
      if (sharesNumbers) this.opened = first;
      branches.push(this.branch());
      most = Math.max(most, this.opened);
    } while (this.take(/\|/y));
    this.opened = most;
    return branches;
  }

  private skipComments(): void {
    while (this.take(/\(\?#[^)]*\)|\\E/y) || (this.has("x") && this.take(/[\t-\r \x85\u2028\u2029]+|#[^\n]*/y)));
  }

  private branch(): Node {
    const items: Node[] = [];
    for (this.skipComments(); this.at < this.text.length && !"|)".includes(this.text[this.at]); this.skipComments()) {
      const setting = this.take(new RegExp(`\\(\\?(${SETTING})\\)`, "y"));
      if (setting) {
        this.setOptions(setting[1]);
        continue;
      }
      items.push(...(this.quoted()?.map((code) => this.literalNode(code)) ?? [this.item()]));
      this.skipComments();
      const last = items.at(-1);
      if (last && !(last.kind === "atom" && !last.width)) items[items.length - 1] = this.quantified(last);
    }
    return items.length === 1 && items[0].kind !== "atom" ? items[0] : { kind: "sequence", items };
  }

  private setOptions(setting: string): void {
    // Julia's own flag `a` is another thing than PCRE's option, which is kept as the letters of the classes that it narrows.
    const letters = setting.replace(/a([DSWPT]?)/g, (_, letter: string) => letter || "DSWPT");
    const [added, removed = ""] = letters.split("-");
    const dropped = added[0] === "^" ? "imnsx" : removed + added;
    this.options = [...this.options].filter((option) => !dropped.includes(option)).join("") + added.replace("^", "");
  }

  private quantifier(): [number, number] | undefined {
    const found = this.take(/[*+?]|\{ *(?=,? *\d)(\d*) *(?:(,) *(\d*) *)?\}/y);
    if (!found) return undefined;
    if (found[1] === undefined) return [found[0] === "+" ? 1 : 0, found[0] === "?" ? 1 : Infinity];
    const [min, max] = [+found[1], !found[2] ? +found[1] : found[3] ? +found[3] : Infinity];
    if (min > 65535 || (max > 65535 && max < Infinity)) this.fail("number too big in {} quantifier", this.at - 1);
    if (min > max) this.fail("numbers out of order in {} quantifier", this.at - 1);
    return [min, max];
  }

  private quantified(body: Node): Node {
    const bounds = this.quantifier();
    if (!bounds) return body;
    this.skipComments();
    if (this.take(/\+/y)) return { kind: "atomic", body: repeated(body, ...bounds) };
    return repeated(body, ...bounds, !!this.take(/\?/y) !== this.has("U"));
  }

  private item(): Node {
    if (this.quantifier()) this.fail("quantifier does not follow a repeatable item", this.at - 1);
    if (this.take(/\(/y)) return this.parenthesised();
    if (this.take(/\\/y)) return this.escapedItem();
    const edge = this.take(/\[\[:([<>]):\]\]/y);
    if (edge) return assertion(this.wordEdge(edge[1] === "<" ? "start" : "end"));
    if (this.take(/\[:\w+:\]/y)) this.fail("POSIX named classes are supported only within a class");
    if (this.take(/\[/y)) return this.bracketedClass();
    if (this.take(/\./y)) return this.has("s") ? character(anyExcept("")) : this.withinLine();
    if (this.take(/\^/y)) return assertion(this.has("m") ? `(?:^|(?<=${this.lineEnd})(?!$))` : "^");
    if (this.take(/\$/y)) return this.has("m") ? assertion(`(?=${this.lineEnd}|$)`) : this.endOfLastLine();
    return this.literalNode(this.nextCode());
  }

  private withinLine(): Node {
    if (this.lineEnd === LINE_ENDS.LF) return character(anyExcept("\\n"));
    return sequence(assertion(`(?!${this.lineEnd})`), character(anyExcept("")));
  }

  private endOfLastLine(): Node {
    return assertion(`(?=(?:${this.lineEnd})?$)`);
  }

  private wordEdge(side: "start" | "end" | "neither"): string {
    const word = `[${escapedClass("w", this.isAscii("W")).source}]`;
    if (side === "neither") return `(?:(?<=${word})(?=${word})|(?<!${word})(?!${word}))`;
    return side === "start" ? `(?<!${word})(?=${word})` : `(?<=${word})(?!${word})`;
  }

  /** The groups that a name, a number or a signed distance from here stands for. */
  private groupsOf(text: string): number[] {
    const shift = text[0] === "-" ? this.opened + 1 : text[0] === "+" ? this.opened : 0;
    const key = /^[-+]?\d+$/.test(text) ? +text + shift : text;
    const groups: number[] = [];
    this.mentions.push({ key: key === 0 && shift ? -1 : key, at: this.at - 1, groups });
    return groups;
  }

  private reference(text: string): Node {
    return { kind: "reference", groups: this.groupsOf(text), caseless: this.has("i") };
  }

  private escapedItem(): Node {
    let found;
    if ((found = this.take(/g<([-+]?[\p{L}\p{N}_]+)>|g'([-+]?[\p{L}\p{N}_]+)'/uy))) {
      return { kind: "call", groups: this.groupsOf(found[1] ?? found[2]) };
    }
    if ((found = this.take(/g([-+]?\d+)|[gk]\{([-+]?[\p{L}\p{N}_]+)\}|k<([^>]+)>|k'([^']+)'/uy))) {
      return this.reference(found[1] ?? found[2] ?? found[3] ?? found[4]);
    }
    if ((found = this.take(/[1-9]\d*/y))) {
      if (+found[0] < 10 || +found[0] <= this.opened || found[0][0] > "7") return this.reference(found[0]);
      this.at = found.index;
    }
    if ((found = this.take(/[AzZbBGKRX]|N(?!\{U)/y))) return this.namedEscape(found[0]);
    const escaped = this.escape();
    return typeof escaped === "number" ? this.literalNode(escaped) : setNode([escaped], false, undefined);
  }

  private namedEscape(letter: string): Node {
    if (letter === "G" || letter === "K") return { kind: letter === "G" ? "origin" : "keep" };
    if (letter === "N") return this.withinLine();
    if (letter === "X") return grapheme();
    if (letter === "R") {
      const body = choice(sequence(character("\\r"), character("\\n")), character(`[${this.lineBreaks}]`));
      return { kind: "atomic", body };
    }
    if (letter === "Z") return this.endOfLastLine();
    if (letter === "A" || letter === "z") return assertion(letter === "A" ? "^" : "$");
    if (this.ascii) return assertion(`\\${letter}`);
    return assertion(
      letter === "B" ? this.wordEdge("neither") : `(?:${this.wordEdge("end")}|${this.wordEdge("start")})`,
    );
  }

  /** The branches up to the closing parenthesis, where the options that they set end. */
  private enclosed(setting = "", sharesNumbers = false): Node[] {
    const outer = this.options;
    this.setOptions(setting);
    const branches = this.branches(sharesNumbers);
    if (!this.take(/\)/y)) this.fail("missing closing parenthesis");
    this.options = outer;
    return branches;
  }

  private parenthesised(): Node {
    let found;
    if (this.take(/\*F(?:AIL)?\)/y)) return assertion("(?!)");
    if ((found = this.take(/\*(SKIP|PRUNE)\)/y))) return { kind: "cut", skips: found[1] === "SKIP" };
    if (this.take(/\*atomic:/y)) return { kind: "atomic", body: choice(...this.enclosed()) };
    if ((found = this.take(LOOK_NAME))) return this.look(found.includes("b"), found.includes("n"));
    if ((found = this.take(/\*[\w:]+/y))) this.unsupported(`(${found[0]})`);
    if (!this.take(/\?/y)) return this.has("n") ? choice(...this.enclosed()) : this.group("");
    if ((found = this.take(new RegExp(`(${SETTING}):`, "y")))) return choice(...this.enclosed(found[1]));
    if (this.take(/\|/y)) return choice(...this.enclosed("", true));
    if (this.take(/>/y)) return { kind: "atomic", body: choice(...this.enclosed()) };
    if ((found = this.take(/(<?)([=!])/y))) return this.look(!!found[1], found[2] === "!");
    if ((found = this.take(/P?<([\p{L}\p{N}_]+)>|'([\p{L}\p{N}_]+)'/uy))) return this.group(found[1] ?? found[2]);
    if ((found = this.take(/P=([^)]+)\)/y))) return this.reference(found[1]);
    if ((found = this.take(/(?:R|([-+]?\d+)|(?:&|P>)([^)]+))\)/y))) {
      return { kind: "call", groups: this.groupsOf(found[1] ?? found[2] ?? "0") };
    }
    if (this.take(/\(/y)) return this.conditional();
    if (this.take(/C/y)) this.unsupported("the callout (?C)");
    if (this.take(/P?<|'/y)) this.fail("subpattern name expected");
    this.fail(this.at < this.text.length ? "unrecognized character after (? or (?-" : "missing closing parenthesis");
  }

  private group(name: string): Node {
    const index = ++this.opened;
    if (/^\d/.test(name)) this.fail("subpattern name must start with a non-digit");
    if (name && !this.has("J") && this.names.some((other, i) => other === name && i !== index - 1)) {
      this.fail("two named subpatterns have the same name (PCRE2_DUPNAMES not set)");
    }
    this.names[index - 1] ||= name;
    return { kind: "group", index, body: choice(...this.enclosed()) };
  }

  private look(behind: boolean, negated: boolean): Node {
    const start = this.at - 4;
    const body = choice(...this.enclosed());
    if (behind && widthOf(body)[1] === Infinity) this.fail("length of lookbehind assertion is not limited", start);
    return { kind: "look", behind, negated, body };
  }

  /** `(?(condition)yes|no)`, after its second `(`. */
  private conditional(): Node {
    if (this.take(/DEFINE\)/y)) return repeated(choice(...this.enclosed()), 0, 0);
    let found, holds: Node, fails: Node;
    if ((found = this.take(/\?(<?)([=!])/y))) {
      holds = this.look(!!found[1], found[2] === "!");
      fails = ahead(holds, true);
    } else {
      found = this.take(/(?:(R)(?:&(\w+)|(\d*))|[<']?([-+]?\w+)[>']?)\)/y);
      if (!found) this.fail("assertion expected after (?( or (?(?C)");
      const key = found[2] ?? found[3] ?? found[4];
      holds = { kind: "test", groups: key ? this.groupsOf(key) : [], called: !!found[1], negated: false };
      fails = { ...holds, negated: true };
    }
    const [yes, no = sequence(), ...others] = this.enclosed();
    if (others.length) this.fail("conditional subpattern contains more than two branches");
    return choice(sequence(holds, yes), sequence(fails, no));
  }
}
