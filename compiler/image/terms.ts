/** Values as the image's terms. */
import * as T from "../../runtime/types/index.ts";
import { Box, Module, Sym, type Value } from "../../runtime/values.ts";
import { builtinValues, runtimeTypeNames } from "../program/builtins.ts";
import { contentsOf } from "../program/contents.ts";
import { Tag, type Term } from "./format.ts";

export class TermWriter {
  private readonly builtins = new Map([...builtinValues()].map(([name, value]) => [value, name]));
  /** How the image writes the names of the runtime's own types, and of the types of builtin functions. */
  readonly builtinNames = new Map([...this.builtins].map(([value, name]) => [T.typeOf(value).name, `#${name}`]));

  /** `numberOf` gives the place of a type's name, or of an object that can change, among the shared entries. */
  constructor(
    readonly modules: readonly Module[],
    private readonly numberOf: (item: T.TypeName | Value) => number,
  ) {
    for (const name of runtimeTypeNames().keys()) this.builtinNames.set(name, name.name);
  }

  /** Makes the terms of one entry. A type variable is spelt out the first time, and is a number after that. */
  terms(): (value: Value | undefined) => Term {
    const { builtins, builtinNames, modules, numberOf } = this;
    const variables: T.TypeVar[] = [];
    return function term(value): Term {
      if (value === undefined) return [Tag.Unset];
      if (typeof value === "bigint") return [Tag.BigInteger, String(value)];
      if (typeof value !== "object" || value === null) return value;
      if (value instanceof Sym) return [Tag.Symbol, value.name];
      if (value instanceof Module) return [Tag.Module, modules.indexOf(value)];
      if (builtins.has(value)) return [Tag.Builtin, builtins.get(value)];
      if (value instanceof Box)
        return [Tag.Box, term(value.$type), Object.is(value.value, -0) ? "-0" : String(value.value)];
      if (value instanceof T.DataType) {
        return [Tag.DataType, builtinNames.get(value.name) ?? numberOf(value.name), ...value.parameters.map(term)];
      }
      if (value instanceof T.UnionType) return [Tag.Union, ...value.members.map(term)];
      if (value instanceof T.UnionAll) return [Tag.UnionAll, term(value.variable), term(value.body)];
      if (value instanceof T.Vararg) return [Tag.Vararg, term(value.element), term(value.count)];
      if (value instanceof T.TypeVar) {
        if (variables.includes(value)) return [Tag.TypeVar, variables.indexOf(value)];
        return [Tag.TypeVar, variables.push(value) - 1, value.name, term(value.lower), term(value.upper)];
      }
      if (value.$type.name.kind === T.Kind.Mutable) return [Tag.Shared, numberOf(value)];
      return [Tag.Immutable, term(value.$type), ...contentsOf(value).map(term)];
    };
  }
}
