/** The grammar's postprocessors for all that closes with `end`. */
import { type Expr, expr, isExpr, type Position } from "../../runtime/expr.ts";
import { Sym, type Value } from "../../runtime/values.ts";
import { type Atom, type Chain, fold, foldSignature, startOf } from "./fold.ts";
import { reject } from "./problem.ts";
import type { Token } from "./tokens.ts";
import { functionBody, isName, isSignature, lineNode, type List, toArray } from "./trees.ts";

export function atom(value: Value, position: Position): Atom {
  return { type: "operand", value, position, parenthesised: undefined, operator: undefined };
}

const form = (head: string, items: Value[], { position }: Token): Atom => atom(expr(head, items, position), position);

interface Body {
  readonly position: Position;
  /** Each statement, after its line. */
  readonly items: List<Value> | undefined;
}

export const emptyBody = ([{ position }]: [Token]): Body => ({ position, items: undefined });
export const appendStatement = ([{ position, items }, chain]: [Body, Chain]): Body => ({
  position,
  items: { earlier: { earlier: items, last: lineNode(startOf(chain)) }, last: fold(chain) },
});

const blockOf = ({ position, items }: Body): Expr =>
  expr("block", items ? toArray(items) : [lineNode(position)], position);

export function beginBlock([keyword, body]: [Token, Body]): Atom {
  const block = blockOf({ ...body, position: keyword.position });
  return keyword.text === "quote" ? form("quote", [block], keyword) : atom(block, keyword.position);
}

// Branches

interface Branch {
  readonly keyword: Token;
  readonly condition: Chain;
  readonly body: Body;
}

export const firstBranch = ([keyword, condition, body]: [Token, Chain, Body]): List<Branch> => ({
  earlier: undefined,
  last: { keyword, condition, body },
});
export const appendBranch = ([earlier, keyword, condition, body]: [
  List<Branch>,
  Token,
  Chain,
  Body,
]): List<Branch> => ({
  earlier,
  last: { keyword, condition, body },
});

function ifOf(branches: List<Branch>, otherwise: Value[]): Atom {
  for (; branches.earlier; branches = branches.earlier) {
    const { keyword, condition, body } = branches.last;
    const start = startOf(condition);
    const test = expr("block", [lineNode(start), fold(condition)], start);
    otherwise = [expr("elseif", [test, blockOf(body), ...otherwise], keyword.position)];
  }
  const { keyword, condition, body } = branches.last;
  return form("if", [fold(condition), blockOf(body), ...otherwise], keyword);
}

export const ifBlock = ([branches]: [List<Branch>]): Atom => ifOf(branches, []);
export const ifElseBlock = ([branches, , body]: [List<Branch>, Token, Body]): Atom => ifOf(branches, [blockOf(body)]);

// Loops

export interface Iteration {
  readonly outer: Token | undefined;
  readonly target: Chain;
  readonly source: Chain;
}

export const iteration = ([target, , source]: [Chain, Token, Chain]): Iteration => ({
  outer: undefined,
  target,
  source,
});
export const outerIteration = ([outer, target, , source]: [Token, Chain, Token, Chain]): Iteration => ({
  outer,
  target,
  source,
});

export function iterationOf({ outer, target, source }: Iteration): Expr {
  const variable = outer ? expr("outer", [fold(target)], outer.position) : fold(target);
  return expr("=", [variable, fold(source)], startOf(target));
}

/** A loop's body ends with the line of its `end`. */
const loopBody = (body: Body, end: Token): Expr =>
  expr("block", [...blockOf(body).items, lineNode(end.position)], body.position);

export const whileLoop = ([keyword, condition, body, end]: [Token, Chain, Body, Token]): Atom =>
  form("while", [fold(condition), loopBody(body, end)], keyword);

export function forLoop([keyword, list, body, end]: [Token, List<Iteration>, Body, Token]): Atom {
  const ranges = toArray(list).map(iterationOf);
  const header = ranges.length === 1 ? ranges[0] : expr("block", ranges, keyword.position);
  return form("for", [header, loopBody(body, end)], keyword);
}

// Scopes

export const bareLet = ([keyword, body]: [Token, Body]): Atom =>
  form("let", [expr("block", [], keyword.position), blockOf(body)], keyword);

export function letBlock([keyword, list, body]: [Token, List<Chain>, Body]): Atom {
  const bindings = toArray(list).map(fold);
  const [only] = bindings;
  const standsAlone = bindings.length === 1 && (only instanceof Sym || isExpr(only, "=") || isExpr(only, "::"));
  return form("let", [standsAlone ? only : expr("block", bindings, keyword.position), blockOf(body)], keyword);
}

const lambda = ({ position }: Token, parameters: Value[], body: Body): Expr =>
  expr("->", [expr("tuple", parameters, position), blockOf(body)], position);

export const doBlock = ([keyword, body]: [Token, Body]): Expr => lambda(keyword, [], body);
export const doBlockWithParameters = ([keyword, list, body]: [Token, List<Chain>, Body]): Expr =>
  lambda(keyword, toArray(list).map(fold), body);

// try

interface Clause {
  readonly keyword: Token;
  readonly variable?: Chain;
  readonly body: Body;
}

export const firstClause = ([keyword, body]: [Token, Body]): List<Clause> => ({
  earlier: undefined,
  last: { keyword, body },
});
export const appendClause = ([earlier, keyword, body]: [List<Clause>, Token, Body]): List<Clause> => ({
  earlier,
  last: { keyword, body },
});
export const appendCatch = ([earlier, keyword, variable, body]: [List<Clause>, Token, Chain, Body]): List<Clause> => ({
  earlier,
  last: { keyword, variable, body },
});

export function tryBlock([list]: [List<Clause>]): Atom {
  const [attempt, ...rest] = toArray(list);
  const clauses: Record<string, Clause | undefined> = {};
  let previous = "try";
  for (const clause of rest) {
    const { text, position } = clause.keyword;
    if (clauses[text] || (text === "else" && previous !== "catch")) {
      reject(`unexpected \`${text}\``, position, "The order is `try`, `catch`, `else`, `finally`, each at most once.");
    }
    clauses[(previous = text)] = clause;
  }
  if (rest.length === 0)
    reject("`try` has no `catch` or `finally`", attempt.keyword.position, "Add `catch` before its `end`.");
  const variable = clauses.catch?.variable;
  const name = variable ? fold(variable) : false;
  if (variable && !isName(name)) {
    reject("expected a variable after `catch`", startOf(variable), "Put `;` or a line break before a statement.");
  }
  const blockIn = (clause: Clause | undefined): Value => (clause ? blockOf(clause.body) : false);
  const items = [blockOf(attempt.body), name, blockIn(clauses.catch)];
  if (clauses.finally || clauses.else) items.push(blockIn(clauses.finally));
  if (clauses.else) items.push(blockIn(clauses.else));
  return form("try", items, attempt.keyword);
}

// Definitions

function hasParameters(signature: Value): boolean {
  while (isExpr(signature, "where") || isExpr(signature, "::")) signature = signature.items[0];
  return ["call", "tuple", "...", "macrocall", "$"].some((head) => isExpr(signature, head));
}

export function functionDefinition([keyword, header, body]: [Token, Chain, Body]): Atom {
  const signature = foldSignature(header);
  if (!body.items && (isName(signature) || isExpr(signature, "."))) return form(keyword.text, [signature], keyword);
  if (!isSignature(signature) && !hasParameters(signature)) {
    reject(`this ${keyword.text} has no parameter list`, startOf(header), `Write \`${keyword.text} name(x, y)\`.`);
  }
  return form(keyword.text, [signature, functionBody(blockOf(body), keyword.position)], keyword);
}

/** No line stands between a field's docstring and the field. */
export function structDefinition([keyword, header, body]: [Token, Chain, Body]): Atom {
  const { items, position } = blockOf(body);
  const isDocstring = (item: Value | undefined): boolean => typeof item === "string" || isExpr(item ?? null, "string");
  const fields = items.filter((_, index) => !isDocstring(items[index - 1]));
  return form("struct", [keyword.text !== "struct", fold(header), expr("block", fields, position)], keyword);
}

function requireEmpty(keyword: Token, body: Body): void {
  if (body.items) reject(`\`${keyword.text}\` takes no body`, keyword.position, "Only a `struct` has fields.");
}

export function abstractType([keyword, header, body]: [Token, Chain, Body]): Atom {
  requireEmpty(keyword, body);
  return form("abstract", [fold(header)], keyword);
}

export function primitiveType([keyword, header, , bits, body]: [Token, Chain, Token, Chain, Body]): Atom {
  requireEmpty(keyword, body);
  return form("primitive", [fold(header), fold(bits)], keyword);
}

export function moduleDefinition([keyword, header, body]: [Token, Chain, Body]): Atom {
  const name = fold(header);
  if (!isName(name)) reject("expected the module's name", startOf(header));
  return form("module", [keyword.text === "module", name, functionBody(blockOf(body), keyword.position)], keyword);
}
