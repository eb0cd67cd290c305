/** Julia's operators: how each is spelled, and how tightly it binds. */
import { encodeUtf8 } from "../../runtime/utf8.ts";
import { type Sym, symbol } from "../../runtime/values.ts";

/** From loosest to tightest. */
export enum Level {
  /** Never stands between two operands. */
  None,
  Docstring,
  Assignment,
  Comma,
  Pair,
  Conditional,
  Arrow,
  Or,
  And,
  Comparison,
  PipeLeft,
  PipeRight,
  Range,
  Plus,
  Times,
  Rational,
  Shift,
  Where,
  Juxtaposition,
  Power,
  Declaration,
  Lambda,
}

export interface Operator {
  /** The normalised spelling, with its dot and suffix. */
  readonly text: string;
  readonly symbol: Sym;
  readonly level: Level;
  readonly dotted: boolean;
  /** May stand before its one operand. */
  readonly prefix: boolean;
  /** Is the head of its `Expr`, where others make a call. */
  readonly isHead: boolean;
  /** Names a value, so that it may stand alone as in `reduce(+, xs)`. */
  readonly isName: boolean;
}

const ASCII_OPERATORS: [Level, string][] = [
  [Level.None, "! ... ."],
  [Level.Assignment, "= += -= *= /= //= \\= ^= %= <<= >>= >>>= |= &= ~ := $="],
  [Level.Pair, "=>"],
  [Level.Conditional, "?"],
  [Level.Arrow, "--> <-- <-->"],
  [Level.Or, "||"],
  [Level.And, "&&"],
  [Level.Comparison, "< > <= >= == === != !== <: >:"],
  [Level.PipeLeft, "<|"],
  [Level.PipeRight, "|>"],
  [Level.Range, ": .."],
  [Level.Plus, "+ - ++ | $"],
  [Level.Times, "* / % & \\"],
  [Level.Rational, "//"],
  [Level.Shift, "<< >> >>>"],
  [Level.Power, "^"],
  [Level.Declaration, "::"],
  [Level.Lambda, "->"],
];

/** Each character is one operator. */
const UNICODE_OPERATORS: [Level, string][] = [
  [Level.None, "¬√∛∜"],
  [Level.Assignment, "≔≕⩴"],
  [
    Level.Arrow,
    "←→↔↚↛↜↝↞↠↢↣↤↦↩↪↫↬↮↶↷↺↻↼↽⇀⇁⇄⇆⇇⇉⇋⇌⇍⇎⇏⇐⇒⇔⇚⇛⇜⇝⇠⇢⇴⇶⇷⇸⇹⇺⇻⇼⇽⇾⇿⟵⟶⟷⟹⟺⟻⟼⟽⟾⟿⤀⤁⤂⤃⤄⤅⤆⤇⤌⤍⤎⤏⤐⤑⤔" +
      "⤕⤖⤗⤘⤝⤞⤟⤠⥄⥅⥆⥇⥈⥊⥋⥎⥐⥒⥓⥖⥗⥚⥛⥞⥟⥢⥤⥦⥧⥨⥩⥪⥫⥬⥭⥰⧴⬰⬱⬲⬳⬴⬵⬶⬷⬸⬹⬺⬻⬼⬽⬾⬿⭀⭁⭂⭃⭄⭇⭈⭉⭊⭋⭌￩￫⥷⥺🢲",
  ],
  [
    Level.Comparison,
    "∈∉∊∋∌∍∝∥∦∷∺∻∽∾≁≂≃≄≅≆≇≈≉≊≋≌≍≎≐≑≒≓≖≗≘≙≚≛≜≝≞≟≠≡≢≣≤≥≦≧≨≩≪≫≬≭≮≯≰≱≲≳≴≵≶≷≸≹≺≻≼≽≾≿⊀⊁⊂⊃⊄⊅" +
      "⊆⊇⊈⊉⊊⊋⊏⊐⊑⊒⊜⊢⊣⊩⊬⊮⊰⊱⊲⊳⊴⊵⊶⊷⋍⋐⋑⋕⋖⋗⋘⋙⋚⋛⋜⋝⋞⋟⋠⋡⋢⋣⋤⋥⋦⋧⋨⋩⋪⋫⋬⋭⋲⋳⋴⋵⋶⋷⋸⋹⋺⋻⋼⋽⋾⋿⟂⟈⟉⟒⦷⧀⧁⧡⧣⧤⧥⩦⩧⩪" +
      "⩫⩬⩭⩮⩯⩰⩱⩲⩳⩵⩶⩷⩸⩹⩺⩻⩼⩽⩾⩿⪀⪁⪂⪃⪄⪅⪆⪇⪈⪉⪊⪋⪌⪍⪎⪏⪐⪑⪒⪓⪔⪕⪖⪗⪘⪙⪚⪛⪜⪝⪞⪟⪠⪡⪢⪣⪤⪥⪦⪧⪨⪩⪪⪫⪬⪭⪮⪯⪰⪱⪲⪳⪴⪵⪶⪷⪸⪹⪺⪻" +
      "⪼⪽⪾⪿⫀⫁⫂⫃⫄⫅⫆⫇⫈⫉⫊⫋⫌⫍⫎⫏⫐⫑⫒⫓⫔⫕⫖⫗⫘⫙⫷⫸⫹⫺⫪⫫",
  ],
  [Level.Range, "…⁝⋮⋯⋰⋱"],
  [Level.Plus, "±∓∔∨∪∸≏⊎⊔⊕⊖⊞⊟⊻⊽⋎⋓⧺⧻⨈⨢⨣⨤⨥⨦⨧⨨⨩⨪⨫⨬⨭⨮⨹⨺⩁⩂⩅⩊⩌⩏⩐⩒⩔⩖⩗⩛⩝⩡⩢⩣¦⟇−"],
  [Level.Times, "×÷⅋∗∘∙∤∧∩≀⊍⊓⊗⊘⊙⊚⊛⊠⊡⊼⋄⋅⋆⋇⋉⋊⋋⋌⋏⋒▷⟑⟕⟖⟗⦸⦼⦾⦿⧶⧷⨇⨝⨟⨰⨱⨲⨳⨴⨵⨶⨷⨸⨻⨼⨽⩀⩃⩄⩋⩍⩎⩑⩓⩕⩘⩚⩜⩞⩟⩠⫛⌿·\u0387"],
  [Level.Power, "↑↓⇵⟰⟱⤈⤉⤊⤋⤒⤓⥉⥌⥍⥏⥑⥔⥕⥘⥙⥜⥝⥠⥡⥣⥥⥮⥯￪￬"],
];

const UNICODE_UPDATES = ["÷=", "⊻=", "−="];

/** Primes, subscripts, superscripts and combining marks, as the inside of a character class. */
export const SUFFIX_CHARACTERS =
  "²³¹ʰʲʳʷʸˡˢˣᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁᵂᵃᵇᵈᵉᵍᵏᵐᵒᵖᵗᵘᵛᵝᵞᵟᵠᵡᵢᵣᵤᵥᵦᵧᵨᵩᵪᶜᶠᶥᶦᶫᶰᶸᶻᶿ′″‴‵‶‷⁗⁰ⁱ⁴⁵⁶⁷⁸⁹⁺" +
  "⁻⁼⁽⁾ⁿ₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜⱼⱽꜛꜜꜝ" +
  "\\u0300-\\u036f\\u1ab0-\\u1aff\\u1dc0-\\u1dff\\u20d0-\\u20f0\\ufe00-\\ufe0f";

/** The one operator that takes two UTF-16 units, and so cannot stand in a character class. */
export const ASTRAL_OPERATOR = "🢲";

export const OPERATOR_CHARACTERS = UNICODE_OPERATORS.map(([, characters]) => characters)
  .join("")
  .replace(ASTRAL_OPERATOR, "");

const words = (text: string): Set<string> => new Set(text.split(" "));
const NEVER_DOTTED = words(": :: := $ $= ? -> . .. ...");
const PREFIX = words("+ - ! ~ ¬ √ ∛ ∜ ⋆ ± ∓");
const UNDOTTED_PREFIX = words("<: >: :: & $");
const UNDOTTED_HEADS = words("--> <: >: ::");
const PUNCTUATION = words("&& || -> ? . ... ::");

const LEVELS = new Map<string, Level>([
  ...ASCII_OPERATORS.flatMap(([level, list]) => list.split(" ").map((text): [string, Level] => [text, level])),
  ...UNICODE_UPDATES.map((text): [string, Level] => [text, Level.Assignment]),
]);

/** The source of a regular expression for one operator. */
export function operatorPattern(): string {
  const escape = (text: string): string => text.replace(/[\\^$.*+?|]/g, "\\$&");
  const spellings = [...LEVELS.keys()].sort((left, right) => right.length - left.length);
  const dottable = spellings.filter((text) => !NEVER_DOTTED.has(text)).map(escape);
  const undotted = spellings.filter((text) => NEVER_DOTTED.has(text) && text !== ".").map(escape);
  const body = `${dottable.join("|")}|[${OPERATOR_CHARACTERS}]|${ASTRAL_OPERATOR}`;
  // Punctuation takes no suffix, so that the name in `:ᵀ` and `x=ᵀ` stays whole.
  return `${undotted.join("|")}|\\.?(?:&&|\\|\\||=(?![=>])|(?:${body})[${SUFFIX_CHARACTERS}]*)|\\.`;
}

const known = new Map<string, Operator>();

/** The operator that the lexer matched as `text`, or one of `in`, `isa` and `where`. */
export function operatorOf(text: string): Operator {
  let found = known.get(text);
  if (!found) known.set(text, (found = describe(text.replace("−", "-").replace(/[·\u0387]/, "⋅"))));
  return found;
}

// eslint-disable-next-line no-misleading-character-class -- each mark stands for itself
const SUFFIX = new RegExp(`[${SUFFIX_CHARACTERS}]+$`);

function describe(text: string): Operator {
  const dotted = text.startsWith(".") && !NEVER_DOTTED.has(text);
  const undotted = dotted ? text.slice(1) : text;
  const base = undotted.replace(SUFFIX, "");
  const level = levelOf(base);
  const isUpdate = level === Level.Assignment && base.endsWith("=");
  return {
    text,
    symbol: symbol(encodeUtf8(text)),
    level,
    dotted,
    prefix: PREFIX.has(undotted) || UNDOTTED_PREFIX.has(text),
    isHead: (level === Level.Assignment && base !== "~") || PUNCTUATION.has(base) || UNDOTTED_HEADS.has(text),
    isName: !isUpdate && !PUNCTUATION.has(base),
  };
}

function levelOf(base: string): Level {
  if (base === "in" || base === "isa") return Level.Comparison;
  if (base === "where") return Level.Where;
  return LEVELS.get(base) ?? UNICODE_OPERATORS.find(([, characters]) => characters.includes(base))?.[0] ?? Level.None;
}

const implicit = (text: string, level: Level): Operator => ({ ...describe("*"), text, level });

/** Joins that the token pass puts into a chain. */
export const JUXTAPOSE = implicit("", Level.Juxtaposition);
export const DOCUMENT = implicit("", Level.Docstring);
export const COMMA = implicit(",", Level.Comma);
export const OTHERWISE = implicit(":", Level.None);
