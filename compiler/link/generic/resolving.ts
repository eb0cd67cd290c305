/**
 * Readies a method of the library for the generic tier: puts in the constants that it names, and the types that it
 * only spells.
 *
 *   %1 = Core.apply_type(Base.Vector, Base.Int); %2 = Base.convert(%1, x)   ==>   %2 = convert(Vector{Int64}, x)
 *
 * A field of a parameter whose struct is declared is read by its position, with no call of `getproperty`.
 */
import { singletonOf } from "../../../runtime/layout.ts";
import { Any, DataType, SymbolType, tupleType, type Type, typeOf, unwrap } from "../../../runtime/types/index.ts";
import { Base, Core, Module, Sym, type Value } from "../../../runtime/values.ts";
import { type Block, type Call, type Code, type Expression, isGetProperty, type Operand } from "../../ir/lowered.ts";
import type { Statement } from "../../ir/lowered.ts";
import { forEachLowered, mapBlocks } from "../../ir/walk-lowered.ts";
import { argumentTypes, type Method, parametersOf } from "../../program/method.ts";
import type { Program } from "../../program/program.ts";
import { foldIntrinsic } from "../../toplevel/folding.ts";

export const constantOperand = (value: Value): Operand => ({ kind: "constant", value });

export const valueOf = (operand: Expression | undefined): Value | undefined =>
  operand?.kind === "constant" ? operand.value : undefined;

/** How often each local is assigned. */
export function countWrites({ body }: Code): number[] {
  const writes: number[] = [];
  forEachLowered(body, (statement) => {
    const target = statement.kind === "try" ? statement.exception : statement.kind === "assign" && statement.target;
    if (target) writes[target.index] = (writes[target.index] ?? 0) + 1;
  });
  return writes;
}

/** Whether `callee` is `getproperty`, and values of this type have none but the library's method for all values. */
function readsFields(program: Program, callee: Value, type: Type): boolean {
  if (callee !== program.lookup(Base, "getproperty")?.value) return false;
  const { matches } = program.methods.lookup(tupleType([typeOf(callee), type, SymbolType]), program.world);
  return matches?.length === 1 && matches[0].method.library && parametersOf(matches[0].method.signature)[1] === Any;
}

export function resolvedCode(program: Program, method: Method): Code {
  const { code, captures } = method.content;
  const writes = countWrites(code);
  const constants = new Map<number, Operand>();
  parametersOf(method.signature).forEach((type, index) => {
    const isFixed = index < code.parameterCount - Number(code.vararg) && !writes[index];
    const only = isFixed && type instanceof DataType ? singletonOf(type) : undefined;
    if (only !== undefined) constants.set(index, constantOperand(only));
  });

  function read(operand: Operand): Operand {
    if (operand.kind !== "global") return (operand.kind === "local" && constants.get(operand.index)) || operand;
    const binding = program.lookup(operand.module, operand.name);
    return binding?.fixed && binding.value !== undefined ? constantOperand(binding.value) : operand;
  }

  const declared = argumentTypes(method.signature, code.parameterCount - Number(code.vararg));
  const getfield = program.lookup(Core, "getfield")?.value as Value;

  function fieldRead(callee: Operand, [object, key, ...others]: readonly Operand[]): Call | undefined {
    const [called, name] = [valueOf(callee), valueOf(key)];
    if (object?.kind !== "local" || writes[object.index] || !(name instanceof Sym) || others.length) return undefined;
    const type = declared[object.index];
    const body = type && unwrap(type);
    const index = body instanceof DataType ? body.name.fieldNames.indexOf(name.name) : -1;
    if (index < 0 || called === undefined) return undefined;
    if (called !== getfield && !readsFields(program, called, type)) return undefined;
    return { kind: "call", callee: constantOperand(getfield), args: [object, constantOperand(index + 1)] };
  }

  function call(original: Call): Expression {
    const [callee, args] = [read(original.callee), original.args.map(read)];
    const values = args.map(valueOf);
    const [module, key] = values;
    if (isGetProperty(original.callee) && module instanceof Module && key instanceof Sym)
      return read({ kind: "global", module, name: key.name });
    const field = original.splats ? undefined : fieldRead(callee, args);
    if (field) return field;
    const isSpelt = !original.splats && !values.includes(undefined);
    const folded = isSpelt ? foldIntrinsic(valueOf(callee), values as Value[]) : undefined;
    return folded === undefined ? { ...original, callee, args } : constantOperand(folded);
  }

  function evaluate(value: Expression): Expression {
    if (value.kind === "call") return call(value);
    if (value.kind === "captured") return constantOperand(captures[value.index]);
    if (value.kind === "boundscheck") return constantOperand(true);
    return value.kind === "staticParameter" || value.kind === "isDefined" ? value : read(value);
  }

  function step(statement: Statement): Statement | Block {
    if (statement.kind === "return" || statement.kind === "setGlobal")
      return { ...statement, value: read(statement.value) };
    if (statement.kind === "if") {
      const condition = read(statement.condition);
      const known = valueOf(condition);
      if (typeof known === "boolean") return resolve(known ? statement.then : statement.otherwise);
      return mapBlocks({ ...statement, condition }, resolve);
    }
    if (statement.kind !== "assign") return mapBlocks(statement, resolve);
    const { target } = statement;
    const value = evaluate(statement.value);
    const isTemporary = target && !code.locals[target.index] && target.index >= code.parameterCount;
    if (value.kind !== "constant" || (target && !(isTemporary && writes[target.index] === 1)))
      return { ...statement, value };
    if (target) constants.set(target.index, value);
    return [];
  }

  const resolve = (block: Block): Block => block.flatMap(step);
  return { ...code, body: resolve(code.body) };
}
