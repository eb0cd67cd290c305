/**
 * Lowers the expressions that make types.
 *
 *   Vector{<:Real}   ==>   S = type_variable(:S, Union{}, Real); union_all(S, apply_type(Vector, S))
 */
import type { Expr } from "../../runtime/expr.ts";
import { Any, Bottom } from "../../runtime/types/builtin.ts";
import { Sym, type Value } from "../../runtime/values.ts";
import { headOf, isSplat, itemsOf, lastName, parseTypeVariable, unsplat } from "../expand/forms.ts";
import { core } from "../ir/lowered.ts";
import type { Builder } from "./builder.ts";
import { constant, type Expression, type Operand, quoted } from "./draft.ts";
import { compute, valueOf } from "./expressions.ts";

function typeVariable(b: Builder, name: string, lower: Value | undefined, upper: Value | undefined): Expression {
  const bounds = [
    lower === undefined ? constant(Bottom) : valueOf(b, lower),
    upper === undefined ? constant(Any) : valueOf(b, upper),
  ];
  return b.call(core("type_variable"), [quoted(name), ...bounds]);
}

/** Makes the `TypeVar` that `tree` describes, and binds its name in the current scope. */
export function bindTypeVariable(b: Builder, tree: Value): Operand {
  const { name, lower, upper } = parseTypeVariable(tree);
  if (!(name instanceof Sym)) b.fail("invalid type variable", "Write `T`, `T <: Upper` or `Lower <: T <: Upper`.");
  const made = typeVariable(b, name.name, lower, upper);
  const variable = b.declare(name);
  b.assign(variable, made);
  return variable;
}

const closeOver = (b: Builder, variables: readonly Operand[], body: Expression): Expression =>
  variables.reduceRight<Expression>((inner, variable) => b.call(core("union_all"), [variable, b.operand(inner)]), body);

export function lowerWhere(b: Builder, variables: readonly Value[], body: Value): Expression {
  return b.scoped("hard", () => {
    const bound = variables.map((variable) => bindTypeVariable(b, variable));
    return closeOver(b, bound, compute(b, body));
  });
}

export function lowerCurly(b: Builder, tree: Expr): Expression {
  const implicit: Operand[] = [];
  const args = tree.items.map((item) => {
    const head = headOf(item);
    if ((head !== "<:" && head !== ">:") || itemsOf(item).length !== 1) return valueOf(b, unsplat(item));
    const [bound] = itemsOf(item);
    // A `Vararg` is no type, so no `where` can wrap it.
    if (head === "<:" && lastName(tree.items[0]) === "Vararg") return valueOf(b, bound);
    const [lower, upper] = head === "<:" ? [undefined, bound] : [bound, undefined];
    implicit.push(b.operand(typeVariable(b, `#s${implicit.length + 1}`, lower, upper)));
    return implicit.at(-1)!;
  });
  return closeOver(b, implicit, b.call(core("apply_type"), args, tree.items.map(isSplat)));
}
