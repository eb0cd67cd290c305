/** What the two ways of writing a bundle's types have in common. */
import * as T from "../../../runtime/types/index.ts";
import type { Module, Sym } from "../../../runtime/values.ts";
import type * as js from "../../emit/js.ts";
import { identifierFrom, type Names } from "../../emit/names.ts";
import type { RuntimeName } from "../../ir/compiled.ts";
import { canonical } from "../../ir/lattice.ts";
import { runtimeTypeNames } from "../../program/builtins.ts";

export type TypeValue = T.Type | T.Vararg;

export interface TypeContext {
  readonly names: Names;
  /** The types that code refers to, each with the name that it does so by. */
  readonly requested: ReadonlyMap<TypeValue, string>;
  /** An export of the runtime. */
  imported(name: string): js.Expression;
  named(value: Sym | Module): js.Expression;
}

export const typeLabel = (type: T.Type): string =>
  identifierFrom(T.showType(type).replace(/^typeof\((.*)\)$/, "$1")).slice(0, 30);

export const nameHint = (type: TypeValue): string => `${type instanceof T.Vararg ? "" : typeLabel(type)}$type`;

/** The name under which the runtime exports this very type. */
export const builtinName = (type: TypeValue): RuntimeName | undefined =>
  type instanceof T.DataType && type.name.wrapper === type && type.name !== T.TupleName
    ? (runtimeTypeNames().get(type.name) as RuntimeName | undefined)
    : undefined;

/** The image gives each use of `Dict` a `where` of its own. This gives the one of its declaration. */
export function usualSpelling(type: TypeValue): TypeValue {
  const body = type instanceof T.UnionAll && !type.free.length ? T.unwrap(type) : undefined;
  if (!(body instanceof T.DataType)) return type;
  const { wrapper } = body.name;
  const namesOf = (each: T.Type): string => String(T.variablesOf(each).map(({ name }) => name));
  const isSame = canonical(type as T.Type) === canonical(wrapper) && namesOf(type as T.Type) === namesOf(wrapper);
  return isSame ? wrapper : type;
}
