/** Operations on types as values, for code that did not know them at compile time. */
import { fieldIndex } from "./objects.ts";
import { applyType, TypeProblem } from "./types/apply.ts";
import { Any, Bottom, elementOf, fieldTypesOf, isNamedTuple, membersOf, rewrap } from "./types/construct.ts";
import { declareType, TupleName, typeNameOf, unionOf, unwrap, varargOf } from "./types/construct.ts";
import { FunctionType } from "./types/builtin.ts";
import { child, type Trie } from "./types/intern.ts";
import { DataType, isType, Kind, type Type, type TypeName, TypeVar } from "./types/model.ts";
import type { Module, Sym, Value } from "./values.ts";

const applications: Trie = {};

/** `head{parameters...}`, or `undefined` where they do not fit. */
export function tryApplyType(head: Value, parameters: Value[]): Value | undefined {
  let known = child(applications, head);
  for (const parameter of parameters) known = child(known, parameter);
  if (known.value) return known.value;
  const applied = applyType(head, parameters);
  if (isType(applied)) known.value = applied;
  return applied instanceof TypeProblem ? undefined : applied;
}

/** What the `TypeError` of a failed `tryApplyType` expected, or what it got. */
export function typeProblemPart(head: Value, parameters: Value[], expected: boolean): Value {
  const problem = applyType(head, parameters) as TypeProblem;
  return expected ? problem.expected : problem.got;
}

export const makeTypeVariable = (name: Sym, lower: Type, upper: Type): TypeVar => new TypeVar(name.name, lower, upper);

function fieldTypeOfMember(type: Type, key: Value): Type | undefined {
  const body = unwrap(type);
  if (!(body instanceof DataType)) return undefined;
  if (body.name === TupleName) {
    const present = typeof key === "number" && key >= 1 && (key <= body.parameters.length || varargOf(body));
    return present ? rewrap(elementOf(body, key - 1), type) : undefined;
  }
  // A named tuple whose types are not known has fields of any type, or none if there can be no such types.
  const unknown = isNamedTuple(body.name) && rewrap(body.parameters[1] as Type, type) === Bottom ? Bottom : Any;
  if (isNamedTuple(body.name) && body.parameters[0] instanceof TypeVar) return unknown;
  const index = fieldIndex(body, key);
  return index < 0 ? undefined : rewrap(fieldTypesOf(body)[index] ?? unknown, type);
}

/** Julia's `fieldtype`, or `undefined` where there is no such field. */
export function fieldTypeOf(type: Type, key: Value): Type | undefined {
  const found = membersOf(type).map((member) => fieldTypeOfMember(member, key));
  return type === Bottom || found.includes(undefined) ? undefined : unionOf(found as Type[]);
}

/* @__NO_SIDE_EFFECTS__ */
export function declareFunction(module: Module, name: string, visible = true): TypeName {
  const facts: Partial<TypeName> = { functionName: name, visible };
  return Object.assign(declareType(module, `#${name}`, Kind.Immutable, [], FunctionType), facts);
}

const namedFunctions = /* @__PURE__ */ new Map<Module, Map<string, TypeName>>();

/** The same, where a bundle's types and its method tables may both declare it. */
export function functionNamed(module: Module, name: string, visible = true): Type {
  const known = namedFunctions.get(module) ?? new Map<string, TypeName>();
  namedFunctions.set(module, known);
  if (!known.has(name)) known.set(name, declareFunction(module, name, visible));
  return (known.get(name) as TypeName).wrapper;
}

/** Declares a type of any kind, and leaves its field types to be set. */
/* @__NO_SIDE_EFFECTS__ */
export function declareStruct(
  module: Module,
  name: string,
  kind: Kind,
  variables: TypeVar[],
  supertype: DataType | undefined,
  fieldNames: string[] = [],
  initialized = 0,
): Type {
  const facts: Partial<TypeName> = { fieldNames, initialized };
  return Object.assign(declareType(module, name, kind, variables, supertype), facts).wrapper;
}

/* @__NO_SIDE_EFFECTS__ */
export function declareClosure(module: Module, name: string, ...captured: string[]): Type {
  const variables = captured.map((field) => new TypeVar(field, Bottom, Any));
  const declared = declareStruct(module, name, Kind.Immutable, variables, FunctionType, captured, captured.length);
  const facts: Partial<TypeName> = { fieldTypes: variables, visible: false };
  Object.assign(typeNameOf(declared), facts);
  return declared;
}
