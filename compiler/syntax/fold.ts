/**
 * Folds a flat chain of operands and operators into a tree, by precedence.
 *
 *   - a ^ 2 + b (c)   ==>   (call + (call - (call ^ a 2)) (call b c))
 */
import { expr, isExpr, type Position } from "../../runtime/expr.ts";
import { symbol, type Value } from "../../runtime/values.ts";
import { callArguments, type Contents, isArgumentList, tupleOf } from "./brackets.ts";
import { COMMA, Level, type Operator, OTHERWISE } from "./operators.ts";
import { reject } from "./problem.ts";
import type { Token } from "./tokens.ts";
import { coreMacroCall, functionBody, isSignature, lineNode, type List, toArray } from "./trees.ts";

export interface Atom {
  readonly type: "operand";
  readonly value: Value;
  readonly position: Position;
  /** What stood in its parentheses, since `-(a, b)` and `function (a; b)` read them another way. */
  readonly parenthesised: Contents | undefined;
  /** Set on an operator that stands as a name. */
  readonly operator: Operator | undefined;
}

/** A call, an index, a field or an adjoint. */
export interface Suffix {
  readonly type: "suffix";
  readonly isCall: boolean;
  apply(target: Value, position: Position): Value;
}

type Link = Atom | Suffix | Token;
export type Chain = List<Link>;

export function fold(chain: Chain): Value {
  if (!chain.earlier) return (chain.last as Atom).value;
  return new Folder(toArray(chain)).whole();
}

/** Folds what follows `function`, where `::` binds tighter than `where`, and bare parentheses are a tuple. */
export const foldSignature = (chain: Chain): Value => new Folder(toArray(chain)).signature();

export function startOf(chain: Chain): Position {
  while (chain.earlier) chain = chain.earlier;
  return (chain.last as Atom | Token).position;
}

const RIGHT_ASSOCIATIVE = new Set([Level.Pair, Level.Arrow, Level.Or, Level.And, Level.PipeLeft]);
const VARIADIC = new Set(["+", "++", "*"]);

const applyOperator = (operator: Operator, operands: Value[], position: Position): Value =>
  operator.isHead
    ? expr(operator.symbol.name, operands, position)
    : expr("call", [operator.symbol, ...operands], position);

class Folder {
  private index = 0;
  /** Off in the bounds of a `where`, so that the next `where` applies to the whole. */
  private allowsWhere = true;

  constructor(private readonly links: readonly Link[]) {}

  whole(): Value {
    const position = this.position();
    let value = this.assignment(true);
    if (this.takeAt(Level.Docstring)) {
      value = coreMacroCall("@doc", [lineNode(position), value, this.assignment(true)], position);
    }
    return this.finish(value);
  }

  signature(): Value {
    const first = this.links[0];
    const position = this.position();
    if (first.type !== "operand") return this.whole();
    let value = this.primary();
    const isLoneSplat = isExpr(value, "...") && first.parenthesised?.length === 1;
    if (this.index === 1 && first.parenthesised && !isSignature(value) && !isLoneSplat)
      value = tupleOf(first.parenthesised, position);
    if (this.takeAt(Level.Declaration)) value = expr("::", [value, this.primary()], position);
    return this.finish(this.whereClauses(value, position));
  }

  private finish(value: Value): Value {
    if (this.index === this.links.length) return value;
    const { text, position } = this.links[this.index] as Token;
    return reject(`unexpected \`${text}\``, position, "Add parentheses to show what it applies to.");
  }

  private position(): Position {
    return (this.links[this.index] as Atom | Token).position;
  }

  /** The operator that comes next, after an operand. */
  private next(): Operator | undefined {
    return this.index < this.links.length ? (this.links[this.index] as Token).operator : undefined;
  }

  private takeAt(level: Level): Operator | undefined {
    const operator = this.next();
    if (operator?.level !== level) return undefined;
    this.index++;
    return operator;
  }

  private assignment(withCommas: boolean): Value {
    const targets: [Value, Operator, Position][] = [];
    let value: Value;
    for (;;) {
      const position = this.position();
      value = withCommas ? this.commas() : this.binary(Level.Pair);
      const operator = this.takeAt(Level.Assignment);
      if (!operator) break;
      targets.push([value, operator, position]);
    }
    for (const [target, operator, position] of targets.reverse()) {
      if (operator.text === "=" && isSignature(target)) value = functionBody(value, position);
      value = applyOperator(operator, [target, value], position);
    }
    return value;
  }

  private commas(): Value {
    const position = this.position();
    const first = this.binary(Level.Pair);
    if (this.next() !== COMMA) return first;
    const items = [first];
    while (this.next() === COMMA && this.links[this.index++].type === "infix") items.push(this.binary(Level.Pair));
    return expr("tuple", items, position);
  }

  /** Reads operators of level `lowest` and tighter. */
  private binary(lowest: Level): Value {
    const position = this.position();
    let left = this.subtypeOperand();
    for (let operator = this.next(); operator; operator = this.next()) {
      const isSplat = operator.text === "...";
      const level = isSplat ? Level.Range : operator.level;
      if (level < lowest || level > Level.Shift) break;
      if (isSplat) {
        this.index++;
        left = expr("...", [left], position);
      } else if (level === Level.Conditional) left = this.conditional(left, position);
      else if (level === Level.Comparison) left = this.comparison(left, position);
      else if (RIGHT_ASSOCIATIVE.has(level)) left = this.rightToLeft(left, level, position);
      else left = this.leftToRight(left, operator, position);
    }
    return left;
  }

  private leftToRight(left: Value, operator: Operator, position: Position): Value {
    const most = VARIADIC.has(operator.text) ? Infinity : operator.text === ":" ? 3 : 2;
    const operands = [left];
    do {
      this.index++;
      operands.push(this.binary(operator.level + 1));
    } while (operands.length < most && this.next() === operator);
    return applyOperator(operator, operands, position);
  }

  /** A loop, not recursion: generated code has `&&` chains of thousands of terms. */
  private rightToLeft(first: Value, level: Level, position: Position): Value {
    const lefts: [Value, Operator, Position][] = [];
    let value = first;
    for (let operator = this.takeAt(level); operator; operator = this.takeAt(level)) {
      lefts.push([value, operator, position]);
      position = this.position();
      value = this.binary(level + 1);
    }
    for (const [left, operator, start] of lefts.reverse()) value = applyOperator(operator, [left, value], start);
    return value;
  }

  private conditional(condition: Value, position: Position): Value {
    const branches: [Value, Value, Position][] = [];
    let value = condition;
    while (this.takeAt(Level.Conditional)) {
      branches.push([value, this.assignment(false), position]);
      if (this.next() !== OTHERWISE) reject("`?` has no `:`", position, "Write `condition ? a : b`.");
      this.index++;
      const start = this.index;
      position = this.position();
      value = this.binary(Level.Arrow);
      const level = this.next()?.level;
      if (level === Level.Pair || level === Level.Assignment) {
        this.index = start;
        value = this.assignment(false);
      }
    }
    for (const [test, then, start] of branches.reverse()) value = expr("if", [test, then, value], start);
    return value;
  }

  private comparison(first: Value, position: Position): Value {
    const only = this.next()!;
    const items = [first];
    for (let operator = this.takeAt(only.level); operator; operator = this.takeAt(only.level)) {
      items.push(operator.symbol, this.binary(Level.PipeLeft));
    }
    return items.length === 3 ? applyOperator(only, [first, items[2]], position) : expr("comparison", items, position);
  }

  private subtypeOperand(): Value {
    const link = this.links[this.index] as Atom | Token;
    if (link.type === "prefix" && link.operator!.level === Level.Comparison && !this.isOperatorCall()) {
      this.index++;
      return applyOperator(link.operator!, [this.subtypeOperand()], link.position);
    }
    return this.whereClauses(this.juxtaposition(), link.position);
  }

  private whereClauses(value: Value, position: Position): Value {
    while (this.allowsWhere && this.takeAt(Level.Where)) {
      const link = this.links[this.index];
      this.allowsWhere = false;
      const bounds =
        link.type === "operand" && isExpr(link.value, "braces") ? this.primary() : this.binary(Level.Comparison);
      this.allowsWhere = true;
      value = expr("where", [value, ...(isExpr(bounds, "braces") ? bounds.items : [bounds])], position);
    }
    return value;
  }

  private juxtaposition(): Value {
    const position = this.position();
    const first = this.unary();
    if (this.next()?.level !== Level.Juxtaposition) return first;
    const items = [symbol("*"), first];
    while (this.takeAt(Level.Juxtaposition)) items.push(this.unary());
    return expr("call", items, position);
  }

  /** Whether the prefix operator here is called like a function: `+(a, b)`. */
  private isOperatorCall(): boolean {
    const operand = this.links[this.index + 1];
    return operand.type === "operand" && !!operand.parenthesised && isArgumentList(operand.parenthesised);
  }

  private unary(): Value {
    const link = this.links[this.index] as Atom | Token;
    const { position, operator } = link;
    if (link.type !== "prefix" || isSyntacticPrefix(operator!)) return this.power(this.primary(), position);
    if (!this.isOperatorCall()) {
      this.index++;
      return applyOperator(operator!, [this.unary()], position);
    }
    const { parenthesised } = this.links[this.index + 1] as Atom;
    this.index += 2;
    const call = applyOperator(operator!, callArguments(parenthesised!), position);
    return this.power(this.suffixes(call, position), position);
  }

  private power(base: Value, position: Position): Value {
    while (this.takeAt(Level.Declaration)) base = expr("::", [base, this.declaredType()], position);
    if (this.takeAt(Level.Lambda)) return expr("->", [base, functionBody(this.assignment(false), position)], position);
    const operator = this.takeAt(Level.Power);
    return operator ? applyOperator(operator, [base, this.juxtaposition()], position) : base;
  }

  private declaredType(): Value {
    const position = this.position();
    return this.whereClauses(this.primary(), position);
  }

  private primary(): Value {
    const link = this.links[this.index] as Atom | Token;
    const { operator, position } = link;
    if (link.type === "prefix" && !isSyntacticPrefix(operator!)) return this.unary();
    this.index++;
    if (link.type === "prefix") return expr(operator!.text, [this.declaredType()], position);
    const following = this.links[this.index];
    if (!operator || following?.type !== "suffix" || !following.isCall) return this.suffixes(link.value, position);
    return this.suffixes(operator.symbol, position);
  }

  private suffixes(value: Value, position: Position): Value {
    for (; this.index < this.links.length; this.index++) {
      const link = this.links[this.index];
      if (link.type !== "suffix") break;
      value = link.apply(value, position);
    }
    return value;
  }
}

const isSyntacticPrefix = ({ text }: Operator): boolean => text === "::" || text === "&";
