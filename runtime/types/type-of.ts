/** The type of a value. */
import { Module, Sym, type Tagged, type Value } from "../values.ts";
import { Bool, Int64, ModuleType, Nothing, StringType, SymbolType, TypeVarType, VarargType } from "./builtin.ts";
import { kindOf, typeType } from "./construct.ts";
import { type DataType, isType, type Type, TypeVar } from "./model.ts";
import { isSubtype } from "./subtype.ts";

/** @asks tags */
export function typeOf(value: Value): DataType {
  if (typeof value !== "object")
    return typeof value === "string" ? StringType : typeof value === "boolean" ? Bool : Int64;
  if (value === null) return Nothing;
  const tag = (value as Partial<Tagged>).$type;
  if (tag) return tag;
  if (value instanceof Sym) return SymbolType;
  if (isType(value)) return kindOf(value);
  return value instanceof Module ? ModuleType : value instanceof TypeVar ? TypeVarType : VarargType;
}

/**
 * What dispatch sees: `Type{Int}` for `Int`. A type with free variables has only its kind.
 * @asks layouts tuples
 */
export const dispatchTypeOf = (value: Value): DataType =>
  isType(value) && !value.free.length ? typeType(value) : typeOf(value);

export const isa = (value: Value, type: Type): boolean => isSubtype(dispatchTypeOf(value), type);

/** The same for a type that the compiler knew. */
export const isaKnown = (value: Value, type: Type): boolean => isa(value, type);
