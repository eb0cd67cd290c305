/** Builds types from others, and takes them apart. */
import { Core } from "../values.ts";
import { bind, dataType, deepest, freeInAll, freeVariables } from "./declare.ts";
import { child, representative, type Trie } from "./intern.ts";
import { DataType, type Parameter, type Type, type TypeName, TypeVar, UnionAll, UnionType, Vararg } from "./model.ts";
import { Any, Bottom, descendsFrom, isKind, TupleName, TypeTypeName } from "./roots.ts";
import { isSubtype } from "./subtype.ts";
import { compareMembers } from "./union-order.ts";

export { dataType, declareType, depthOf, freeVariables } from "./declare.ts";
export * from "./roots.ts";

/* @__NO_SIDE_EFFECTS__ */
export function typeType(type: Parameter): DataType {
  return dataType(TypeTypeName, [type]);
}

/* @__NO_SIDE_EFFECTS__ */
export function concreteTuple(elements: DataType[]): DataType {
  return dataType(TupleName, elements);
}

/* @__NO_SIDE_EFFECTS__ */
export function tupleType(elements: Parameter[]): Type {
  const last = elements.at(-1);
  if (last instanceof Vararg) {
    const count = last.count ?? (last.element === Bottom ? 0 : undefined);
    if (typeof count === "number") elements = elements.slice(0, -1).concat(Array<Type>(count).fill(last.element));
  }
  return elements.includes(Bottom) ? Bottom : dataType(TupleName, elements);
}

const unions: Trie = {};

/* @__NO_SIDE_EFFECTS__ */
export function unionOf(types: readonly Type[]): Type {
  if (types.length === 1) return types[0];
  let members: Type[] = [];
  for (const type of types) {
    for (const member of type instanceof UnionType ? type.members : [type]) {
      if (members.some((other) => absorbs(other, member))) continue;
      members = members.filter((other) => !absorbs(member, other));
      members.push(member);
    }
  }
  if (members.length < 2) return members[0] ?? Bottom;
  const free = freeInAll(members);
  let node: Trie = {};
  if (!free.length) {
    const keys = members.map((member) => (member instanceof UnionAll ? representative(member) : member));
    node = keys.sort((a, b) => a.id - b.id).reduce(child, unions);
  }
  return (node.value ??= new UnionType(members.sort(compareMembers), free, deepest(members)));
}

function absorbs(wide: Type, narrow: Type): boolean {
  if (wide === narrow || wide === Any) return true;
  return !(wide instanceof TypeVar || narrow instanceof TypeVar) && isSubtype(narrow, wide);
}

/** `body where variable`. */
/* @__NO_SIDE_EFFECTS__ */
export function unionAll(variable: TypeVar, body: Type): Type {
  if (body === variable) return variable.upper;
  return freeVariables(body).includes(variable) ? bind(variable, body) : body;
}

/** `Array`, for `Vector{Int}` and for `Vector`. */
export const typeNameOf = (nominal: Type): TypeName => (unwrap(nominal) as DataType).name;

export const isClosed = (parameter: Parameter): boolean => !freeVariables(parameter).length;

/** Whether dispatch can learn no more about a value of this type. `DataType` is no leaf, but `Type{Int}` is. */
export function isDispatchLeaf(type: Parameter): boolean {
  if (!(type instanceof DataType)) return false;
  return type.name === TypeTypeName ? !type.free.length : type.concrete && !isKind(type);
}

export function substitute(type: Type, env: Map<TypeVar, Parameter>): Type;
export function substitute(type: Parameter, env: Map<TypeVar, Parameter>): Parameter;
export function substitute(type: Parameter, env: Map<TypeVar, Parameter>): Parameter {
  if (type instanceof TypeVar) return env.has(type) ? (env.get(type) as Parameter) : type;
  if (!freeVariables(type).some((variable) => env.has(variable))) return type;
  if (type instanceof DataType) {
    const parameters = type.parameters.map((parameter) => substitute(parameter, env));
    return type.name === TupleName ? tupleType(parameters) : dataType(type.name, parameters);
  }
  if (type instanceof UnionType) return unionOf(type.members.map((member) => substitute(member, env)));
  if (type instanceof Vararg) {
    const count = type.count instanceof TypeVar ? (substitute(type.count, env) as TypeVar | number) : type.count;
    return new Vararg(substitute(type.element, env), count);
  }
  // A fresh variable cannot capture one that `env` brings in.
  const { variable, body } = type as UnionAll;
  const fresh = new TypeVar(variable.name, substitute(variable.lower, env), substitute(variable.upper, env));
  return unionAll(fresh, substitute(body, new Map(env).set(variable, fresh)));
}

/** The body of `type`, with `value` for its variable. Unchecked. */
export const instantiate = (type: UnionAll, value: Parameter): Type =>
  substitute(type.body, new Map([[type.variable, value]]));

const environmentOf = (type: DataType): Map<TypeVar, Parameter> =>
  new Map(type.name.variables.map((variable, i) => [variable, type.parameters[i]]));

/** `Any` is its own supertype. */
export function supertypeOf(type: DataType): DataType {
  if (type.cachedSupertype) return type.cachedSupertype;
  const declared = type.name.supertype;
  if (!declared) return Any;
  return (type.cachedSupertype = declared.free.length
    ? (substitute(declared, environmentOf(type)) as DataType)
    : declared);
}

/** The supertype of `type`, or itself, that is named `name`. */
export function ancestorOf(type: DataType, name: TypeName): DataType | undefined {
  if (!descendsFrom(type.name, name)) return undefined;
  while (type.name !== name) type = supertypeOf(type);
  return type;
}

export const isNamedTuple = (name: TypeName): boolean => name.name === "NamedTuple" && name.module === Core;

export function fieldTypesOf(type: DataType): Type[] {
  if (type.cachedFieldTypes) return type.cachedFieldTypes;
  const { name, parameters } = type;
  if (name === TupleName) return parameters as Type[];
  if (isNamedTuple(name)) return parameters[1] instanceof DataType ? (parameters[1].parameters as Type[]) : [];
  const env = environmentOf(type);
  const types = name.fieldTypes.map((field) => substitute(field, env));
  if (types.length === name.fieldNames.length) type.cachedFieldTypes = types;
  return types;
}

/** The `Vararg` that ends a tuple type. */
export function varargOf(tuple: DataType): Vararg | undefined {
  const last = tuple.parameters[tuple.parameters.length - 1];
  return last instanceof Vararg ? last : undefined;
}

/** The type of a tuple's element at the 0-based `index`, which must be possible. */
export function elementOf(tuple: DataType, index: number): Type {
  const element = tuple.parameters[Math.min(index, tuple.parameters.length - 1)];
  return element instanceof Vararg ? element.element : (element as Type);
}

export function unwrap(type: Type): Type {
  while (type instanceof UnionAll) type = type.body;
  return type;
}

/** What a type shares with the others of its name. */
export const declarationOf = (type: Type): TypeName => (unwrap(type) as DataType).name;

export function variablesOf(type: Type): TypeVar[] {
  const variables: TypeVar[] = [];
  for (; type instanceof UnionAll; type = type.body) variables.push(type.variable);
  return variables;
}

/** Puts `body` under those `where`s of `original` that it needs. */
export function rewrap(body: Type, original: Type): Type {
  return original instanceof UnionAll ? unionAll(original.variable, rewrap(body, original.body)) : body;
}

/** The members of a union, each under its own `where`s. Any other type is its only member. */
export function membersOf(type: Type): Type[] {
  if (type instanceof UnionType) return type.members;
  const body = unwrap(type);
  return body instanceof UnionType ? body.members.flatMap((member) => membersOf(rewrap(member, type))) : [type];
}

/** Whether `variable` occurs in `type` other than as an element of tuples and unions. */
export function occursInvariantly(variable: TypeVar, type: Parameter, inBounds = true): boolean {
  const within = (part: Parameter): boolean => occursInvariantly(variable, part, inBounds);
  if (type instanceof TypeVar || !freeVariables(type).includes(variable)) return false;
  if (type instanceof UnionType) return type.members.some(within);
  if (type instanceof Vararg) return type.count === variable || within(type.element);
  if (type instanceof UnionAll) {
    const { lower, upper } = type.variable;
    return (inBounds ? freeInAll([lower, upper]).includes(variable) : within(upper)) || within(type.body);
  }
  const { name, parameters } = type as DataType;
  return name !== TupleName || parameters.some(within);
}

/** How many elements `variable` may stand for. One in a `Vararg` counts as two. */
export function countUses(variable: TypeVar, type: Parameter): number {
  if (type === variable) return 1;
  if (type instanceof Vararg) return 2 * countUses(variable, type.element);
  if (type instanceof UnionAll) return countUses(variable, type.body);
  if (!freeVariables(type).includes(variable)) return 0;
  const parts = type instanceof UnionType ? type.members : (type as DataType).parameters;
  return parts.reduce<number>((sum, part) => sum + countUses(variable, part), 0);
}
