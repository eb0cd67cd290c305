/**
 * Makes the remainder of a product one operation, so that the product, which may pass 2^53, is never made.
 *
 *   p = int_mul(a, b); s = int_add(p, c); r = int_rem(s, m)   ==>   r = int_mul_rem(a, b, c, m)
 */
import { Int64 } from "../../runtime/types/index.ts";
import { isSafe } from "../ir/integers.ts";
import {
  type Apply,
  apply,
  assign,
  type Atom,
  type Block,
  literal,
  type TypedFunction,
  Variable,
} from "../ir/typed.ts";
import { assignedIn, childrenOf, countUsage, forEachStatement, isCold } from "../ir/walk-typed.ts";
import { resultRange } from "./primitive-rules.ts";

export function fuseRemainders(code: TypedFunction): boolean {
  let usage: ReturnType<typeof countUsage> | undefined;
  let changed = false;

  /** The operation that gives `atom` to one reader alone, if it would give the same just before `block[index]`. */
  function sourceOf(atom: Atom, block: Block, index: number): Apply | undefined {
    usage ??= countUsage(code.parameters, code.body);
    if (atom.kind !== "variable" || usage.get(atom)?.writes !== 1 || usage.get(atom)?.reads !== 1) return undefined;
    const at = block.findLastIndex((each, place) => place < index && each.kind === "assign" && each.target === atom);
    const found = block[at];
    if (found?.kind !== "assign" || found.value.kind !== "apply") return undefined;
    const since = assignedIn(block.slice(at, index));
    return found.value.args.some((arg) => since.has(arg as Variable)) ? undefined : found.value;
  }

  function fuse([dividend, modulus]: Atom[], block: Block, index: number, before: Block): Apply | undefined {
    const negated = (atom: Atom): Atom => {
      const result = new Variable(Int64);
      before.push(assign(result, apply("int_sub", [literal(0), atom], Int64)));
      return result;
    };
    const fused = (...args: Atom[]): Apply => apply("int_mul_rem", [...args, modulus], Int64);
    const top = sourceOf(dividend, block, index);
    if (!top?.ranges) return undefined;
    const range = resultRange(top, top.ranges);
    if (range && isSafe(range)) return undefined;
    if (top.primitive === "int_mul") return fused(...top.args, literal(0));
    if (top.primitive !== "int_add" && top.primitive !== "int_sub") return undefined;
    const products = top.args.map((arg) => sourceOf(arg, block, index));
    const side = products.findIndex((product) => product?.primitive === "int_mul");
    if (side < 0) return undefined;
    const [[a, b], c] = [(products[side] as Apply).args, top.args[1 - side]];
    if (top.primitive === "int_add") return fused(a, b, c);
    return side ? fused(negated(a), b, c) : fused(a, b, negated(c));
  }

  function visit(block: Block): void {
    for (let index = 0; index < block.length; index++) {
      const statement = block[index];
      if (statement.kind !== "assign" || statement.value.kind !== "apply") continue;
      if (statement.value.primitive !== "int_rem" || statement.value.type !== Int64 || isCold(block)) continue;
      const before: Block = [];
      const fused = fuse(statement.value.args, block, index, before);
      if (!fused) continue;
      statement.value = fused;
      block.splice(index, 0, ...before);
      changed = true;
    }
  }

  visit(code.body);
  forEachStatement(code.body, (statement) => childrenOf(statement).forEach(visit));
  return changed;
}
