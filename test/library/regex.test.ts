import fc from "fast-check";
import { expect, test } from "vitest";
import { Mode, regexBound, regexGroupCount, searchRegex } from "../../runtime/library/regex/match.ts";
import { parsePattern } from "../../runtime/library/regex/parse.ts";
import { programOf } from "../../runtime/library/regex/program.ts";
import { translateRegex } from "../../runtime/library/regex/translate.ts";
import { decodeUtf8, encodeUtf8 } from "../../runtime/utf8.ts";

function bounds(plan, bytes, mode = Mode.Groups) {
  if (!searchRegex(plan, bytes, 1, mode)) return null;
  return Array.from({ length: regexGroupCount(plan) + 1 }, (_, g) => [regexBound(2 * g), regexBound(2 * g + 1)]);
}

function groups(pattern, flags, subject) {
  const bytes = encodeUtf8(subject);
  const found = bounds(translateRegex(encodeUtf8(pattern), flags), bytes);
  return found && found.map(([start, end]) => (start < 0 ? null : decodeUtf8(bytes.slice(start, end))));
}

const r = String.raw;

test.each([
  [r`\Aa\z`, "", "a\n", null],
  [r`a\Z`, "", "a\n", ["a"]],
  [r`a$`, "", "a\r\n", null],
  [r`^$`, "m", "a\n", null],
  [r`^b$`, "m", "a\nb\nc", ["b"]],
  [r`a.b`, "", "a\rb", ["a\rb"]],
  [r`\h+\R\v`, "", "a \t\r\n\n", [" \t\r\n\n"]],
  [r`\R\n`, "", "\r\n", null],
  [r`\w+\b`, "", "größe!", ["größe"]],
  [r`\w+`, "a", "größe", ["gr"]],
  [r`\d`, "", "x٣", ["٣"]],
  [r`[[:alpha:]]+[[:^space:]]`, "", "1 éa!", ["éa!"]],
  [r`[^\W\d]+`, "", "1é_2", ["é_"]],
  [r`[\s\S]+`, "", "a\nb", ["a\nb"]],
  [r`[]a-]+`, "", "x]-a", ["]-a"]],
  [r`\p{Greek}\PL\p{^Lu}`, "", "aα1b", ["α1b"]],
  [r`\p{Lu}b`, "i", "1b aB", ["aB"]],
  [r`[[:lower:]]b`, "i", "AB aB", ["aB"]],
  [r`(?aD)\d\w`, "", "٣é1é", ["1é"]],
  [r`(?x)a+ ?`, "", "aa", ["a"]],
  [r`(*CR)a.b`, "", "a\rb a\nb", ["a\nb"]],
  [r`(*ANYCRLF)^b$`, "m", "a\r\nb\r\n", ["b"]],
  [r`(*nlb:a)(*positive_lookahead:b).`, "", "ab cb", ["b"]],
  [r`[[:<:]]\p{olditalic}[[:>:]]`, "", "a𐌀 𐌁", ["𐌁"]],
  [r`[\Qa\E-\Qc!\E]+`, "", "xb!", ["b!"]],
  [r`"[^"]*"(*SKIP)(*FAIL)|\d`, "", '"1" 2', ["2"]],
  [r`(?<é>a)\k<é>`, "", "aa", ["aa", "a"]],
  [r`\Qa.\E+`, "", "ab a..", ["a.."]],
  ["\\x41\\u00e9\\101\\o{102}\\cI\\N{U+1F600}", "", "AéAB\t😀", ["AéAB\t😀"]],
  ["a b # note\n [ ]c{1, 2}", "x", "ab cc", ["ab cc"]],
  [r`a{,2}b{`, "", "aaab{", ["aab{"]],
  [r`a(?i)b(?-i:c)`, "", "ABc aBC aBc", ["aBc"]],
  [r`(?U)a+`, "", "aaa", ["a"]],
  [r`a++a`, "", "aaa", null],
  [r`(?>a|ab)(c)`, "", "abc ac", ["ac", "c"]],
  [r`(?:(a)|b)+`, "", "ab", ["ab", "a"]],
  [r`(a*)?b`, "", "b", ["b", ""]],
  [r`(|a)*`, "", "a", ["", ""]],
  [r`(a\1|){1,2}`, "", "a", ["a", "a"]],
  [r`(a)?\1b`, "", "b", null],
  [r`(?<q>['"])(.*?)\k<q>\g{-1}`, "", `'a'a`, [`'a'a`, "'", "a"]],
  [r`(a)\1`, "i", "aA", ["aA", "a"]],
  [r`(?|(a)|(b))c`, "", "bc", ["bc", "b"]],
  [r`\((?:[^()]|(?R))*\)`, "", "x(a(b)c", ["(b)"]],
  [r`^((.)(?1)\2|.?)$`, "", "abcba", ["abcba", "abcba", "a"]],
  [r`(?(DEFINE)(?<n>\d+))(?&n)-(?&n)`, "", "12-3", ["12-3", null]],
  [r`(<)?a(?(1)>|!)`, "", "<a!", ["a!", null]],
  [r`(?(?=a)ab|c)`, "", "ac", ["c"]],
  [r`é\Kb`, "", "éb", ["b"]],
  [r`(?<=(é|😀a))b`, "", "😀ab", ["b", "😀a"]],
  [r`\X`, "", "e\u0301x", ["e\u0301"]],
  [r`(?<!^)(?<!😀)`, "", "😀", null],
  [r`a(*FAIL)|b`, "", "ab", ["b"]],
])("%s with flags %j on %j", (pattern, flags, subject, expected) =>
  expect(groups(pattern, flags, subject)).toEqual(expected),
);

test.each([
  ["(open", "missing closing parenthesis at offset 5"],
  ["é)", "unmatched closing parenthesis at offset 2"],
  ["[a", "missing terminating ] for character class"],
  ["[z-a]", "range out of order"],
  ["a**", "quantifier does not follow a repeatable item at offset 2"],
  ["^*", "quantifier does not follow a repeatable item"],
  ["a{2,1}", "numbers out of order"],
  [r`\y`, "unrecognized character follows"],
  [r`(a)\2`, "non-existent subpattern"],
  [r`\p{Foo}`, "unknown property"],
  ["(?<=a*)b", "lookbehind"],
  ["(?<a>.)(?<a>.)", "same name"],
  ["a(*COMMIT)b", "jl2js does not support (*COMMIT)"],
  [r`\C`, r`jl2js does not support \C`],
])("%s is refused", (pattern, message) => {
  const answer = translateRegex(encodeUtf8(pattern), "");
  expect(answer[0]).toBe("!");
  expect(answer).toContain(message);
});

test("offsets are in bytes, and bad bytes match nothing", () => {
  expect(bounds(translateRegex("(b).+", ""), `${encodeUtf8("é😀b€")}\xffc`)).toEqual([
    [6, 10],
    [6, 7],
  ]);
});

test("an anchored search tries every way to reach the end", () => {
  expect(bounds(translateRegex("a|ab", ""), "ab", Mode.AtEnd)).toEqual([[0, 2]]);
  expect(bounds(translateRegex("|a", ""), "a", Mode.AtStart | Mode.NotEmpty)).toEqual([[0, 1]]);
});

test("a long subject does not overflow the stack", () => {
  expect(groups("(?:(a)|b)+", "", "ab".repeat(50_000))[1]).toBe("a");
});

const { pattern } = fc.letrec((tie) => ({
  item: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("a", "b", "é", ".", "[ab]", r`\w`, r`\W`, "(?:^)", "(?:$)", r`(?:\b)`, "(?<=a)", r`\1`),
    fc
      .tuple(fc.constantFrom("(", "(", "(?:", "(?>", "(?=", "(?!"), tie("pattern"))
      .map(([open, body]) => `${open}${body})`),
  ),
  branch: fc
    .array(fc.tuple(tie("item"), fc.constantFrom("", "", "", "*", "+", "?", "+?", "*+", "{2}")), { maxLength: 3 })
    .map((parts) => parts.flat().join("")),
  pattern: fc.array(tie("branch"), { minLength: 1, maxLength: 2 }).map((branches) => branches.join("|")),
}));

test("a RegExp is used only where it agrees with the backtracking matcher", () =>
  fc.assert(
    fc.property(pattern, fc.string({ unit: fc.constantFrom("a", "b", "é", " "), maxLength: 6 }), (source, subject) => {
      const plan = translateRegex(encodeUtf8(source), "");
      fc.pre(plan[0] !== "!" && !!JSON.parse(plan).general);
      const { root, names } = parsePattern(source, "", false);
      const bySteps = JSON.stringify({ names, steps: programOf(root, names.length) });
      expect(bounds(plan, encodeUtf8(subject))).toEqual(bounds(bySteps, encodeUtf8(subject)));
    }),
    { seed: 1, numRuns: 400 },
  ));
