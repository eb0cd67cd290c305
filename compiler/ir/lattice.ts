/** What inference can know about a value, and how that knowledge merges. */
import { singletonOf } from "../../runtime/layout.ts";
import { egal } from "../../runtime/objects.ts";
import {
  ancestryOf,
  Any,
  ArrayName,
  Bool,
  Bottom,
  DataType,
  dispatchTypeOf,
  fieldTypesOf,
  freeVariables,
  intersect,
  isDispatchLeaf,
  isSubtype,
  membersOf,
  Nothing,
  type Type,
  typeJoin,
  typeOf,
  TypeTypeName,
  UnionAll,
  unionOf,
  UnionType,
  unwrap,
} from "../../runtime/types/index.ts";
import { representative } from "../../runtime/types/intern.ts";
import type { Value } from "../../runtime/values.ts";

export interface Fact {
  readonly type: Type;
  /** The value itself, where it is a constant. */
  readonly value?: Value;
  /** Of an immutable value, its fields, where more is known of them than `type` says. */
  readonly fields?: readonly Fact[];
}

const MOST_UNION_MEMBERS = 4;
export const NEVER: Fact = { type: Bottom };
export const ANY: Fact = { type: Any };
export const BOOL: Fact = { type: Bool };

/** Whether dispatch can learn no more about a value of this type. One that is no leaf may still be a `DataType`. */
export const isLeaf = isDispatchLeaf as (type: Type) => type is DataType & { readonly leaf?: never };

export const constantFact = (value: Value): Fact => ({ type: dispatchTypeOf(value), value });

export function factOf(type: Type): Fact {
  const value = singletonOf(type);
  return value === undefined ? { type: canonical(type) } : { type, value };
}

/** The one object that stands for all the ways to write a type, so that types can be keys. */
export function canonical(type: Type): Type {
  if (!(type instanceof UnionAll)) return type;
  return freeVariables(type.body).includes(type.variable) ? representative(type) : canonical(type.body);
}

/** Whether a fact says more than its type. */
export const isRefined = (fact: Fact): boolean =>
  fact.fields !== undefined || (fact.value !== undefined && singletonOf(fact.type) === undefined);

/** The fact about an immutable value made of `fields`, whose declared types are `declared`. */
export function partialFact(type: Type, fields: readonly Fact[], declared: readonly Type[]): Fact {
  const informative = fields.some((field, index) => isRefined(field) || !isSubtype(declared[index], field.type));
  return informative ? { type, fields } : factOf(type);
}

/** Whether every value that `narrow` allows, `wide` allows too. */
export function includes(wide: Fact, narrow: Fact): boolean {
  if (wide === narrow || narrow.type === Bottom) return true;
  if (wide.value !== undefined) return narrow.value !== undefined && egal(wide.value, narrow.value);
  if (!isSubtype(narrow.type, wide.type)) return false;
  const { fields } = narrow;
  return !wide.fields || (fields !== undefined && wide.fields.every((field, index) => includes(field, fields[index])));
}

export function join(a: Fact, b: Fact): Fact {
  if (includes(a, b)) return a;
  if (includes(b, a)) return b;
  const [left, right] = [a.fields, b.fields];
  if (a.type === b.type && left && right) {
    return { type: a.type, fields: left.map((field, index) => join(field, right[index])) };
  }
  return factOf(joinTypes(a.type, b.type));
}

export function joinTypes(a: Type, b: Type): Type {
  if (isSubtype(b, a)) return a;
  if (isSubtype(a, b)) return b;
  const union = unionOf([a, b]);
  const members = membersOf(union);
  const others = members.filter((member) => member !== Nothing);
  if (others.length <= MOST_UNION_MEMBERS) return union;
  const joined = others.reduce((all, member) => typeJoin(all, member));
  return others.length < members.length ? unionOf([joined, Nothing]) : joined;
}

/** What is left of a fact once its value is known to be a `type`. */
export function meet(fact: Fact, type: Type): Fact {
  if (isSubtype(fact.type, type)) return fact;
  if (isLeaf(fact.type)) return NEVER;
  return factOf(isSubtype(type, fact.type) ? type : intersect(fact.type, type));
}

/** What is left of a fact once its value is known not to be a `type`. */
export function exclude(fact: Fact, type: Type): Fact {
  if (isSubtype(fact.type, type)) return NEVER;
  if (!(fact.type instanceof UnionType)) return fact;
  return factOf(unionOf(fact.type.members.filter((member) => !isSubtype(member, type))));
}

/** The type that a tuple gives an item of this type. It says `DataType` where a call would say `Type{Int}`. */
export function storedType(type: Type): Type {
  const members = membersOf(type).map((member) => {
    const body = unwrap(member);
    if (!(body instanceof DataType) || body.name !== TypeTypeName) return member;
    return isLeaf(member) ? typeOf(body.parameters[0]) : TypeTypeName.wrapper;
  });
  return members.length === 1 ? members[0] : unionOf(members);
}

const plainness = new WeakMap<Type, boolean>();

/** Whether a type says all there is to know of its values, down to their last field. */
export function isPlain(type: Type): type is DataType & { readonly plain?: never } {
  if (!isLeaf(type)) return false;
  if (!plainness.has(type)) {
    // A type that leads back to itself is plain only if all the rest is, which is not known yet.
    plainness.set(type, false);
    const contents = type.name === ArrayName ? [type.parameters[0] as Type] : fieldTypesOf(type);
    plainness.set(type, contents.every(isPlain));
  }
  return plainness.get(type) as boolean;
}

/** A key for a list of types. */
export const typesKey = (types: readonly Type[]): string => types.map((type) => type.id).join();

export const isStream = (type: Type): boolean =>
  isLeaf(type) && ancestryOf(type.name).some(({ name }) => name === "IO");
