/**
 * The few `ccall`s in packages that need no native code, since the library has the same function.
 *
 *   ccall(:jl_getpagesize, Clong, ())   ==>   Base.jl_getpagesize()
 */
import { expr, QuoteNode } from "../../runtime/expr.ts";
import { Sym, symbol, type Value } from "../../runtime/values.ts";
import { headOf, itemsOf, lastName } from "../expand/forms.ts";
import { baseName, callTree } from "./builder.ts";

/** The functions of Julia's own runtime that Base has too. */
const RUNTIME_FUNCTIONS = new Set(["jl_generating_output", "jl_getpagesize", "jl_arrayunset"]);

/** The `log2` of `(:mpfr_const_log2, :libmpfr)`, by which a package defines an irrational number. */
function mpfrConstantIn(foreign: Value | undefined): string | undefined {
  const [name] = headOf(foreign) === "tuple" ? itemsOf(foreign) : [];
  const text = typeof name === "string" ? name : name instanceof QuoteNode ? lastName(name.value) : undefined;
  return text?.match(/^mpfr_const_(log2|pi|euler|catalan)$/)?.[1];
}

/** The code to lower in place of a `ccall` with these arguments, if there is any. */
export function standInForForeignCall([foreign, , , ...passed]: readonly Value[]): Value | undefined {
  const runtimeName = foreign instanceof QuoteNode ? lastName(foreign.value) : undefined;
  if (runtimeName && RUNTIME_FUNCTIONS.has(runtimeName)) return callTree(baseName(runtimeName), ...passed);
  const constantName = mpfrConstantIn(foreign);
  if (!constantName || !(passed[0] instanceof Sym)) return undefined;
  // A `BigFloat` cannot be changed in place, so the variable that holds it gets the result.
  const value = callTree(baseName("mpfr_constant"), new QuoteNode(symbol(constantName)), ...passed);
  return expr("block", [expr("=", [passed[0], value]), 0]);
}
