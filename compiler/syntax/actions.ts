/** The grammar's postprocessors for expressions. Each takes what its rule matched, and changes none of it. */
import { type Expr, expr, isExpr, type Position, QuoteNode } from "../../runtime/expr.ts";
import { Sym, symbol, type Value } from "../../runtime/values.ts";
import { atom, type Iteration, iterationOf } from "./block-actions.ts";
import {
  bracesOf,
  callArguments,
  type Contents,
  type Entry,
  macroArguments,
  parenthesesOf,
  squareOf,
  typeArguments,
} from "./brackets.ts";
import { type Atom, type Chain, fold, startOf, type Suffix } from "./fold.ts";
import { reject } from "./problem.ts";
import { checkEscapes, dedent, normaliseLineEnds, unescape } from "./strings.ts";
import type { Token } from "./tokens.ts";
import { lineNode, type List, quoted, toArray } from "./trees.ts";

export * from "./block-actions.ts";

export const statement = ([chain]: [Chain]): Value => fold(chain);
export const second = <Item>([, item]: [unknown, Item]): Item => item;
export const first = <Item>([last]: [Item]): List<Item> => ({ earlier: undefined, last });
export const append = <Item>([earlier, last]: [List<Item>, Item]): List<Item> => ({ earlier, last });
export const appendAfterSeparator = <Item>([earlier, , last]: [List<Item>, Token, Item]): List<Item> => ({
  earlier,
  last,
});

export function leaf([{ value, position, operator }]: [Token]): Atom {
  return { type: "operand", value, position, parenthesised: undefined, operator };
}

export const quote = ([{ position }, { value }]: [Token, Atom]): Atom => atom(quoted(value, position), position);
export const interpolate = ([{ position }, { value }]: [Token, Atom]): Atom =>
  atom(expr("$", [value], position), position);

// Brackets

interface Loop {
  readonly iterations: List<Iteration>;
  readonly condition: Chain | undefined;
}

interface Generator {
  readonly body: Chain;
  readonly loops: List<Loop>;
}

export const loop = ([, iterations, , condition]: [Token, List<Iteration>, Token?, Chain?]): Loop => ({
  iterations,
  condition,
});
export const generator = ([body, loops]: [Chain, List<Loop>]): Generator => ({ body, loops });

function generatorEntry({ body, loops }: Generator): Entry {
  const position = startOf(body);
  let value = fold(body);
  for (const [depth, { iterations, condition }] of toArray(loops).reverse().entries()) {
    const ranges = toArray(iterations).map(iterationOf);
    const sources = condition ? [expr("filter", [fold(condition), ...ranges], startOf(condition))] : ranges;
    value = expr("generator", [value, ...sources], position);
    if (depth > 0) value = expr("flatten", [value], position);
  }
  return { type: "entry", value, position, isGenerator: true };
}

export const noContents = (): Contents => [];
export const contents = ([parts]: [List<Chain | Generator | Token>]): Contents =>
  toArray(parts).map((part) => {
    if ("last" in part) return { type: "entry", value: fold(part), position: startOf(part), isGenerator: false };
    return "loops" in part ? generatorEntry(part) : part;
  });

export function parentheses([{ position }, inside]: [Token, Contents]): Atom {
  const value = parenthesesOf(inside, position);
  return { type: "operand", value, position, parenthesised: inside, operator: undefined };
}

export const square = ([{ position }, inside]: [Token, Contents]): Atom => atom(squareOf(inside, position), position);
export const braces = ([{ position }, inside]: [Token, Contents]): Atom => atom(bracesOf(inside, position), position);

// Suffixes

const suffix = (apply: Suffix["apply"], isCall = false): Suffix => ({ type: "suffix", isCall, apply });

const withDoBlock = (call: Expr, lambda: Expr | undefined): Expr =>
  lambda ? expr("do", [call, lambda], call.position) : call;

export const call = ([inside, lambda]: [Contents, Expr?]): Suffix =>
  suffix((callee, position) => withDoBlock(expr("call", [callee, ...callArguments(inside)], position), lambda), true);

export const dotCall = ([opener, inside, lambda]: [Token, Contents, Expr?]): Suffix =>
  suffix((callee, position) =>
    withDoBlock(expr(".", [callee, expr("tuple", callArguments(inside), opener.position)], position), lambda),
  );

export const index = ([, inside]: [Token, Contents]): Suffix =>
  suffix((target, position) => squareOf(inside, position, target));

export const curly = ([, inside]: [Token, Contents]): Suffix =>
  suffix((target, position) => expr("curly", [target, ...typeArguments(inside)], position));

export const adjoint = ([{ text, value }]: [Token]): Suffix =>
  suffix((target, position) =>
    text === "'" ? expr("'", [target], position) : expr("call", [value, target], position),
  );

export const field = ([, { value }]: [Token, Atom]): Suffix =>
  suffix((target, position) => qualified(target, value, position));

/** In `A.@m x` and `A.r"x"`, it is the macro's name that `A` qualifies. */
function qualified(target: Value, member: Value, position: Position): Expr {
  if (isExpr(member, "macrocall") || isExpr(member, "do")) {
    const [name, ...rest] = member.items;
    return expr(member.head.name, [qualified(target, name, position), ...rest], position);
  }
  const isQuoted = member instanceof QuoteNode || isExpr(member, "quote");
  return expr(".", [target, isQuoted ? member : new QuoteNode(member)], position);
}

// Macro calls

const macroCall = ({ value, position }: Token, items: Value[]): Expr =>
  expr("macrocall", [value, lineNode(position), ...items], position);

export const bareMacro = ([name]: [Token]): Atom => atom(macroCall(name, []), name.position);
export const macroWithSpaces = ([name, chains]: [Token, List<Chain>]): Atom =>
  atom(macroCall(name, toArray(chains).map(fold)), name.position);
export const macroWithBrackets = ([name, { value }]: [Token, Atom]): Atom =>
  atom(macroCall(name, [value]), name.position);
export const macroWithParentheses = ([name, inside, lambda]: [Token, Contents, Expr?]): Atom =>
  atom(withDoBlock(macroCall(name, macroArguments(inside)), lambda), name.position);

// Strings

export function string([list]: [List<Token | Atom>]): Atom {
  const [opener, ...parts] = toArray(list) as [Token, ...(Token | Atom)[]];
  const { position } = opener;
  const texts = [""];
  const values: Value[] = [];
  for (const part of parts) {
    if (part.type === "operand") {
      values.push(interpolated(part));
      texts.push("");
    } else {
      checkEscapes(part.text, part.position);
      texts[texts.length - 1] += normaliseLineEnds(part.text);
    }
  }
  const chunks = (opener.text === '"""' ? dedent(texts) : texts).map(unescape);
  if (values.length === 0) return atom(chunks[0], position);
  const items = chunks.flatMap((chunk, at) => [...(chunk ? [chunk] : []), ...values.slice(at, at + 1)]);
  return atom(expr("string", items, position), position);
}

function interpolated({ value, position, parenthesised }: Atom): Value {
  if (parenthesised && (parenthesised.length !== 1 || parenthesised[0].type !== "entry")) {
    reject("`$(...)` in a string takes one expression", position, "Write `$((a, b))` to show a tuple.");
  }
  return typeof value === "string" ? expr("string", [value], position) : value;
}

// Forms that run to the end of the line

export const bareReturn = ([{ position }]: [Token]): Atom => atom(expr("return", [null], position), position);
export const returnValue = ([{ position }, chain]: [Token, Chain]): Atom =>
  atom(expr("return", [fold(chain)], position), position);

export function declaration([{ text, position }, chain]: [Token, Chain]): Atom {
  const value = fold(chain);
  if (text === "const") return atom(expr("const", [value], position), position);
  if (isExpr(value, "const")) return atom(expr("const", [expr(text, [...value.items], position)], position), position);
  return atom(expr(text, isExpr(value, "tuple") ? [...value.items] : [value], position), position);
}

function importedName({ value, position }: Atom): Value {
  const name = value instanceof QuoteNode ? value.value : value;
  if (isExpr(name, ".") && name.items.length === 1) return symbol(`.${(name.items[0] as Sym).name}`);
  return name instanceof Sym || isExpr(name, "$") ? name : reject("expected a name", position);
}

export function importPath([list, , alias]: [List<Atom>, Token?, Atom?]): Expr {
  const parts = toArray(list);
  const path = expr(".", parts.map(importedName), parts[0].position);
  return alias ? expr("as", [path, importedName(alias)], path.position) : path;
}

export function importModules([{ text, position }, list]: [Token, List<Expr>]): Atom {
  const paths = toArray(list);
  if (text === "using" && paths.some((path) => isExpr(path, "as"))) {
    reject("`using` cannot rename a module", position, "Write `import A as B`.");
  }
  return atom(expr(text, paths, position), position);
}

export function importNames([{ text, position }, from, , names]: [Token, Expr, Token, List<Expr>]): Atom {
  if (from.head.name === "as") reject("`as` cannot come before `:`", position, `Write \`${text} A: x as y\`.`);
  return atom(expr(text, [expr(":", [from, ...toArray(names)], from.position)], position), position);
}

export const exportNames = ([{ text, position }, names]: [Token, List<Atom>]): Atom =>
  atom(expr(text, toArray(names).map(importedName), position), position);
