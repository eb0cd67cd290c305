/**
 * What a type's parameter stands for, told from its uses. Julia has no way to declare that.
 *
 *   struct Grid{N,T,Unit}; cells::Array{T,N}; end   ==>   N is a count, T is a type, and Unit could be anything
 */
import * as T from "../../runtime/types/index.ts";

export type Role = "type" | "count" | "unknown";

const firstKnown = (roles: Role[]): Role => roles.find((role) => role !== "unknown") ?? "unknown";

function roleOfParameter(name: T.TypeName, index: number, open: readonly T.TypeName[]): Role {
  if (name === T.ArrayName || name.name === "AbstractArray") return index ? "count" : "type";
  if (name === T.TupleName) return "type";
  if (T.isNamedTuple(name)) return index ? "type" : "unknown";
  if (open.includes(name)) return "unknown";
  const uses = [...name.fieldTypes, ...(name.supertype ? [name.supertype] : [])];
  const role = firstKnown(uses.map((use) => roleIn(use, name.variables[index], [...open, name])));
  // An abstract type has no fields to tell by, so its subtypes' own come first.
  return role === "unknown" && name.kind === T.Kind.Abstract && !open.length ? "type" : role;
}

/** `open` has the types whose fields are being looked at. */
export function roleIn(type: T.Parameter, variable: T.TypeVar, open: readonly T.TypeName[] = []): Role {
  const within = (inner: T.Parameter): Role => roleIn(inner, variable, open);
  if (type === variable) return "type";
  if (type instanceof T.Vararg) return type.count === variable ? "count" : within(type.element);
  if (type instanceof T.UnionType) return firstKnown(type.members.map(within));
  if (type instanceof T.UnionAll) return firstKnown([type.body, type.variable.upper].map(within));
  if (!(type instanceof T.DataType) || !type.free.includes(variable)) return "unknown";
  return firstKnown(
    type.parameters.map((each, index) => (each === variable ? roleOfParameter(type.name, index, open) : within(each))),
  );
}
