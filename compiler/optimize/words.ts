/**
 * Computes the `Int64`s that keep wrapping around, as in hashes and random generators, as machine words.
 *
 *   s = int_mul(s, 6364136223846793005); t = int_shr(s, 48)
 *   ==>   s::Word = int_mul(s, 6364136223846793005); u::Word = int_shr(s, 48); t = int_wrap(u)
 *
 * As an `Int64`, each such value would be a new bigint. Which variables are chosen changes the time, never the result.
 */
import { Int64 } from "../../runtime/types/index.ts";
import { integerOf, isSafe, isWord, Word, wrapInteger } from "../ir/integers.ts";
import { INTEGER_COMPARISONS, isIntegerOperator, type Primitive } from "../ir/primitives.ts";
import {
  type Apply,
  apply,
  type Assign,
  assign,
  type Atom,
  type Block,
  isAtom,
  type Label,
  literal,
  move,
  type Statement,
  type TypedFunction,
  Variable,
} from "../ir/typed.ts";
import { childrenOf, isCold, readsOf, rewriteUses, writeOf } from "../ir/walk-typed.ts";
import { resultRange } from "./primitive-rules.ts";

const SHIFTS = new Set<Primitive>(["int_shl", "int_shr", "int_ushr"]);
const DIVISIONS = new Set<Primitive>(["int_div", "int_rem"]);
const CONSUMERS = new Set<Primitive>([...INTEGER_COMPARISONS, "int_wrap", "int_to_float"]);

const isArithmetic = (value: Assign["value"]): value is Apply =>
  value.kind === "apply" && value.type === Int64 && isIntegerOperator(value.primitive);

function mayBeLarge(operation: Apply): boolean {
  const range = operation.ranges && resultRange(operation, operation.ranges);
  return !!operation.ranges && (!range || !isSafe(range));
}

const isHuge = (atom: Atom, least: bigint): boolean =>
  atom.kind === "literal" &&
  atom.value !== undefined &&
  (integerOf(atom.value) >= least || integerOf(atom.value) <= -least);

/** The operands that are as wide as the result. A shift's count is not. */
const operandsOf = ({ primitive, args }: Apply): Atom[] => (SHIFTS.has(primitive) ? [args[0]] : args);

interface Use {
  readonly statement: Statement;
  readonly loop: Label | undefined;
}

function findWords(code: TypedFunction): Set<Variable> {
  const uses = new Map<Atom, Use[]>();
  const candidates: Use[] = [];

  function visit(block: Block, loop: Label | undefined): void {
    if (isCold(block) && block !== code.body) return;
    for (const statement of block) {
      for (const atom of readsOf(statement)) {
        if (atom.kind !== "variable" || atom.type !== Int64) continue;
        if (!uses.has(atom)) uses.set(atom, []);
        uses.get(atom)?.push({ statement, loop });
      }
      if (statement.kind === "assign" && statement.target?.type === Int64 && (loop || !code.library))
        candidates.push({ statement, loop });
      for (const child of childrenOf(statement)) visit(child, statement.kind === "loop" ? statement.label : loop);
    }
  }

  /** The variable that a statement passes a large value on to. */
  function successor(statement: Statement, from: Atom): Variable | undefined {
    if (statement.kind !== "assign" || statement.target?.type !== Int64) return undefined;
    const { value, target } = statement;
    if (isAtom(value)) return target;
    const passes = isArithmetic(value) && !DIVISIONS.has(value.primitive) && operandsOf(value).includes(from);
    return passes && mayBeLarge(value) ? target : undefined;
  }

  /** Whether a product comes round to be multiplied again, with nothing in the loop to keep it small or look at it. */
  function keepsGrowing(product: Variable, { args }: Apply, loop: Label): boolean {
    const reached = new Set<Atom>([product]);
    for (const variable of reached) {
      for (const use of uses.get(variable) ?? []) {
        if (use.loop !== loop) continue;
        const next = successor(use.statement, variable);
        if (!next) return false;
        reached.add(next);
      }
    }
    return args.some((arg) => reached.has(arg));
  }

  function isSeed({ statement, loop }: Use): boolean {
    const { value, target } = statement as Assign & { target: Variable };
    if (value.kind !== "apply" || !mayBeLarge(value)) return false;
    const { primitive, args } = value;
    if (primitive === "int_wrap") return isWord(args[0].type);
    if (primitive === "int_xor") return args.some((arg) => isHuge(arg, 2n ** 53n));
    if (primitive === "int_mul" && args.some((arg) => isHuge(arg, 2n ** 40n))) return true;
    if (primitive !== "int_mul" && primitive !== "int_shl") return false;
    const mixes = ({ statement: use }: Use): boolean =>
      use.kind === "assign" &&
      use.value.kind === "apply" &&
      use.value.primitive === "int_xor" &&
      use.value.args.includes(args[0]);
    return (
      (primitive === "int_shl" && !!uses.get(target)?.some(mixes)) || (!!loop && keepsGrowing(target, value, loop))
    );
  }

  visit(code.body, undefined);
  const seeds = candidates.filter(isSeed);
  // A sum in such a loop is a word too: its overflow check would be the loop's only branch, and makes V8 box it.
  const sums = candidates.filter(({ statement, loop }) => {
    const { value, target } = statement as Assign & { target: Variable };
    if (!loop || !isArithmetic(value) || value.primitive !== "int_add" || !mayBeLarge(value)) return false;
    return seeds.some((seed) => seed.loop === loop) && keepsGrowing(target, value, loop);
  });
  const words = new Set([...seeds, ...sums].map(({ statement }) => writeOf(statement) as Variable));
  for (const word of words) {
    for (const { statement } of uses.get(word) ?? []) {
      const next = successor(statement, word);
      if (next) words.add(next);
    }
  }
  for (const parameter of code.parameters) words.delete(parameter as Variable);
  return words;
}

export function chooseWords(code: TypedFunction): boolean {
  const chosen = new Map<Atom, Variable>([...findWords(code)].map((old) => [old, new Variable(Word, old.name)]));
  if (!chosen.size) return false;

  function converted(atom: Atom, type: typeof Word, out: Block): Variable {
    const result = new Variable(type);
    out.push(assign(result, apply("int_wrap", [atom], type)));
    return result;
  }

  const asInt64 = (atom: Atom, out: Block): Atom =>
    chosen.has(atom) ? converted(chosen.get(atom) as Variable, Int64, out) : atom;

  function asWord(atom: Atom, out: Block): Atom {
    if (atom.kind === "literal")
      return literal(wrapInteger(Word, atom.value === undefined ? 0n : integerOf(atom.value)));
    if (atom.type === Int64) return chosen.get(atom) ?? converted(atom, Word, out);
    const unboxed = new Variable(Int64);
    out.push(move(unboxed, atom));
    return converted(unboxed, Word, out);
  }

  function inWords(value: Assign["value"], target: Variable | undefined, out: Block): Atom | Apply | undefined {
    if (isAtom(value)) return target && asWord(value, out);
    if (value.kind === "apply" && value.primitive === "int_wrap" && target)
      return apply("int_wrap", [value.args[0]], Word);
    if (!isArithmetic(value)) return undefined;
    const operands = operandsOf(value);
    if (!operands.some((arg) => chosen.has(arg)) && !(target && mayBeLarge(value) && !DIVISIONS.has(value.primitive)))
      return undefined;
    const args = value.args.map((arg, index) => (index < operands.length ? asWord(arg, out) : asInt64(arg, out)));
    return apply(value.primitive, args, Word);
  }

  function rewrite(statement: Assign, out: Block): void {
    const { value: old } = statement;
    const target = statement.target && chosen.get(statement.target);
    const word = inWords(old, target, out);
    if (word && target) return void out.push({ ...statement, target, value: word });
    if (word) {
      const result = new Variable(Word);
      return void out.push(assign(result, word), { ...statement, value: apply("int_wrap", [result], Int64) });
    }
    const direct = old.kind === "apply" && CONSUMERS.has(old.primitive);
    const operand = (arg: Atom): Atom => (direct ? (chosen.get(arg) ?? arg) : asInt64(arg, out));
    const value = isAtom(old) ? asInt64(old, out) : { ...old, args: old.args.map(operand) };
    if (!target) return void out.push({ ...statement, value });
    const result = new Variable(Int64);
    out.push({ ...statement, target: result, value }, assign(target, apply("int_wrap", [result], Word)));
  }

  code.body = rewriteUses(code.body, { assign: rewrite, returned: asInt64 });
  return true;
}
