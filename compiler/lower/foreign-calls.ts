/**
 * Lowers a call into C to a call of the library's function for that name. The name of C's library plays no part.
 *
 *   ccall((:erf, libm), R, (T,), x)   ==>   held = cconvert(T, x); c_result(R, var"C erf"(unsafe_convert(T, held)))
 */
import { QuoteNode } from "../../runtime/expr.ts";
import { Sym, type Value } from "../../runtime/values.ts";
import { headOf, isSplat, itemsOf, lastName, unsplat } from "../expand/forms.ts";
import { base, C_FUNCTION_PREFIX } from "../ir/lowered.ts";
import { assignTo } from "./assignment.ts";
import type { Builder } from "./builder.ts";
import { type Expression, type Operand, Variable } from "./draft.ts";
import { compute, valuesOf } from "./expressions.ts";

const CONVENTIONS = ["cdecl", "stdcall", "fastcall", "thiscall", "llvmcall"];

/** The libraries whose functions write into a `BigInt` or a `BigFloat`. */
const WRITES_NUMBERS = /^(__gmp|mpfr_)/;

/** The `erf` of `:erf`, `"erf"` and `(:erf, libm)`. Anything else is a pointer to a function. */
function literalName(callee: Value): string | undefined {
  const [name] = headOf(callee) === "tuple" ? itemsOf(callee) : [callee];
  if (typeof name === "string") return name;
  if (name instanceof QuoteNode) return typeof name.value === "string" ? name.value : lastName(name.value);
  return headOf(name) === "quote" ? lastName(itemsOf(name)[0]) : undefined;
}

/** The type of each of `count` arguments. `(Cstring, Cint...)` repeats its last. */
function argumentTypes(b: Builder, list: Value, count: number): Value[] {
  if (headOf(list) !== "tuple") b.fail("the argument types of a `ccall` must be a tuple, such as `(Cint,)`");
  const written = itemsOf(list);
  const repeats = written.length > 0 && isSplat(written[written.length - 1]);
  if (repeats ? count < written.length - 1 : count !== written.length)
    b.fail(`this \`ccall\` has ${written.length} argument types and ${count} arguments`);
  return Array.from({ length: count }, (_, index) => unsplat(written[Math.min(index, written.length - 1)]));
}

/** A number cannot change, so a local variable gets the result in its place. A caller's number is out of reach. */
function takeWrittenNumber(b: Builder, argument: Value, given: Operand, held: Operand): void {
  const variable = argument instanceof Sym ? b.lookup(argument) : undefined;
  const isOwn = variable instanceof Variable && !variable.owner.parameters.includes(variable);
  if (isOwn) assignTo(b, argument, b.call(base("written_number"), [given, held]));
  else b.perform(base("check_unwritten"), given, held);
}

export function lowerForeignCall(b: Builder, parts: readonly Value[]): Expression {
  const hasConvention = CONVENTIONS.includes(lastName(parts[1]) ?? "");
  const [callee, resultType, typeList, ...args] = hasConvention ? [parts[0], ...parts.slice(2)] : parts;
  if (typeList === undefined) b.fail("`ccall` needs a function, a result type and a tuple of argument types");
  const kept = (tree: Value): Operand => b.keep(compute(b, tree));
  const name = literalName(callee);
  const target = name === undefined ? kept(callee) : b.keep(base(C_FUNCTION_PREFIX + name));
  const types = argumentTypes(b, typeList, args.length).map(kept);
  const given = args.map(kept);
  const held = given.map((value, index) => b.invoke(base("cconvert"), types[index], value));
  const passed = held.map((value, index) => b.invoke(base("unsafe_convert"), types[index], value));
  const result = name === undefined ? b.invoke(base("call_pointer"), target, ...passed) : b.invoke(target, ...passed);
  if (name !== undefined && WRITES_NUMBERS.test(name))
    args.forEach((argument, index) => takeWrittenNumber(b, argument, given[index], held[index]));
  return b.call(base("c_result"), [kept(resultType), result]);
}

/** `cglobal((:name, library), T)`, where the name is written out. */
export function lowerForeignGlobal(b: Builder, [variable, ...type]: readonly Value[]): Expression | undefined {
  const name = literalName(variable);
  if (name === undefined) return undefined;
  return b.call(base("c_global"), [b.keep(base(C_FUNCTION_PREFIX + name)), ...valuesOf(b, type)]);
}
