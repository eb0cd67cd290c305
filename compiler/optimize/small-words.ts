/**
 * Computes the `UInt64`s that are known to be small as `Int64`s, which are plain numbers. An unsigned remainder gives such.
 *
 *   u::UInt64 = int_wrap(k); v = int_add(u, 1); i::Int64 = int_wrap(v)   ==>   i = int_add(k, 1)
 *
 * Each stays a word as well, for the uses that need one. Where there is none, that is dead code.
 */
import { Int64, UInt64 } from "../../runtime/types/index.ts";
import { integerOf, isSafe, isWord, rangeOfType } from "../ir/integers.ts";
import { INTEGER_COMPARISONS, isIntegerOperator, type Primitive } from "../ir/primitives.ts";
import {
  type Apply,
  apply,
  assign,
  type Atom,
  type Block,
  type Interval,
  literal,
  type TypedFunction,
  Variable,
} from "../ir/typed.ts";
import { countUsage, mapChildren, someStatement } from "../ir/walk-typed.ts";
import { resultRange } from "./primitive-rules.ts";

const READERS = new Set<Primitive>([...INTEGER_COMPARISONS, "int_wrap", "int_to_float"]);

const isSmall = (range: Interval | undefined): boolean => range !== undefined && range[0] >= 0n && isSafe(range);

export function narrowWords(code: TypedFunction): boolean {
  if (!someStatement(code.body, (statement) => statement.kind === "assign" && statement.target?.type === UInt64))
    return false;
  const usage = countUsage(code.parameters, code.body);
  const numbers = new Map<Atom, Variable>();
  let changed = false;

  /** The operands, where none of them needs to be a word. */
  function operandsOf({ args, ranges }: Apply): Atom[] | undefined {
    const operands = args.map((arg, index) => {
      if (!isWord(arg.type)) return arg;
      if (arg.kind === "variable") return numbers.get(arg);
      return arg.value !== undefined && isSmall(ranges?.[index]) ? literal(Number(integerOf(arg.value))) : undefined;
    });
    return operands.includes(undefined) ? undefined : (operands as Atom[]);
  }

  const visit = (block: Block): Block =>
    block.flatMap((statement): Block => {
      mapChildren(statement, visit);
      if (statement.kind !== "assign" || statement.value.kind !== "apply" || !statement.value.ranges)
        return [statement];
      const { target, value } = statement;
      const { primitive, type, ranges = [] } = value;
      const operands = target && (isIntegerOperator(primitive) || READERS.has(primitive)) && operandsOf(value);
      if (!operands) return [statement];
      if (type !== UInt64) {
        if (isWord(type) || !value.args.some((arg) => numbers.has(arg))) return [statement];
        changed = true;
        return [{ ...statement, value: apply(primitive, operands, type) }];
      }
      const fits = rangeOfType(operands[0].type) && isSmall(resultRange(value, ranges));
      if (!fits || target.type !== type || usage.get(target)?.writes !== 1) return [statement];
      const number = new Variable(Int64, target.name);
      numbers.set(target, number);
      changed = true;
      return [
        assign(number, apply(primitive, operands, Int64)),
        { ...statement, value: apply("int_wrap", [number], UInt64) },
      ];
    });
  code.body = visit(code.body);
  return changed;
}
