/** The order of a union's members, which shows when it is printed: singletons, bits types, then the rest, by name. */
import { fieldTypesOf, unwrap } from "./construct.ts";
import { DataType, Kind, type Parameter, type Type, UnionAll } from "./model.ts";

/** `isbitstype`. */
export function isBitsType(type: Parameter): boolean {
  if (!(type instanceof DataType) || !type.concrete) return false;
  const { kind, bits, fieldNames, fieldTypes } = type.name;
  if (kind !== Kind.Immutable) return kind === Kind.Primitive && bits !== Infinity;
  if (fieldNames.length !== fieldTypes.length) return false;
  if (type.cachedIsBits === undefined) {
    // A type that reaches itself through its fields is no bits type.
    type.cachedIsBits = false;
    type.cachedIsBits = !fieldTypes.some(isNeverBits) && fieldTypesOf(type).every(isBitsType);
  }
  return type.cachedIsBits;
}

/** Spares instantiating the fields of a recursive type, whose parameters may grow without end. */
const isNeverBits = (field: Type): boolean =>
  field instanceof DataType ? field.name.kind === Kind.Mutable || field.name.kind === Kind.Abstract : "free" in field;

/** `Base.issingletontype`. */
export const isSingletonType = (type: Type): boolean =>
  type instanceof DataType &&
  type.name.kind === Kind.Immutable &&
  isBitsType(type) &&
  fieldTypesOf(type).every(isSingletonType);

const rank = (type: Type): number =>
  isSingletonType(type) ? 0 : isBitsType(type) ? 1 : type instanceof DataType ? 2 : 3;

const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

function compareNames(a: Parameter | undefined, b: Parameter | undefined): number {
  if (a instanceof UnionAll) a = unwrap(a);
  if (b instanceof UnionAll) b = unwrap(b);
  if (a === b) return 0;
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (!(a instanceof DataType && b instanceof DataType)) return +(b instanceof DataType) - +(a instanceof DataType);
  let order =
    compareText(a.name.module.name, b.name.module.name) ||
    compareText(a.name.name, b.name.name) ||
    a.parameters.length - b.parameters.length;
  for (let i = 0; !order && i < a.parameters.length; i++) order = compareNames(a.parameters[i], b.parameters[i]);
  return order;
}

export const compareMembers = (a: Type, b: Type): number => rank(a) - rank(b) || compareNames(a, b);
