/**
 * Types for a bundle that makes none as it runs, beyond tuples. The linker has then worked out all that the program can
 * ask of them, so they are names with answers, and the bundle does without subtyping, substitution and printing.
 *
 * In `runtime-fixed.js`, each function here stands in for its namesake: see `scripts/runtime/stand-ins.mjs`.
 * `scripts/runtime/type-needs.mjs` explains the tag that says what one asks of types.
 */
import { Main, type Module, type Value } from "../values.ts";
import {
  DataType,
  isType,
  Kind,
  type Parameter,
  type Type,
  TypeName,
  type TypeVar,
  UnionAll,
  UnionType,
  type Vararg,
} from "./model.ts";
import { Any, TupleName, TypeTypeName } from "./roots.ts";
import { tupleText } from "./show.ts";
import { typeOf } from "./type-of.ts";

/** The parts that any code may read. A program whose code reads another gets whole types. */
export type FixedPart =
  | keyof Pick<TypeName, "name" | "kind" | "bits" | "functionName" | "instances">
  | keyof Pick<DataType, "concrete" | "depth">
  | keyof Pick<DataType, "cachedSupertype" | "cachedFieldTypes" | "cachedLayout" | "cachedInstance" | "cachedIsBits">
  // Code reads these only of an object that it has found to be of that class, and none such is made.
  | keyof Pick<TypeVar, "lower" | "upper">
  | keyof Pick<Vararg, "element" | "count">
  // Other objects have a `body` too, so it counts only in code that also names `UnionAll`.
  | keyof Pick<UnionAll, "body">;

/** @asks nothing */
/* @__NO_SIDE_EFFECTS__ */
export function declareType(
  module: Module,
  name: string,
  kind: Kind,
  variables: TypeVar[],
  supertype?: DataType,
): TypeName {
  const declared = new TypeName(module, name, kind, variables);
  declared.supertype = supertype;
  declared.wrapper = new DataType(declared, [], [], kind !== Kind.Abstract, 0);
  return declared;
}

interface Step {
  next?: Map<unknown, Step>;
  type?: DataType;
}

/* @__NO_SIDE_EFFECTS__ */
export function dataType(name: TypeName, parameters: Parameter[]): DataType {
  let step = (name.instances ??= {}) as Step;
  for (const parameter of parameters) {
    const next = (step.next ??= new Map());
    if (!next.has(parameter)) next.set(parameter, {});
    step = next.get(parameter);
  }
  return (step.type ??= new DataType(name, parameters, [], name.kind !== Kind.Abstract, 0));
}

const texts = /* @__PURE__ */ new Map<Type, string>();

/** @asks texts */
export const showType = (type: Type): string => texts.get(type) ?? (type as DataType).name.name;

export function withText(type: Type, text: string): Type {
  texts.set(type, text);
  return type;
}

/** @asks layouts tuples */
export const concreteTuple = (elements: DataType[]): Type =>
  withText(dataType(TupleName, elements), tupleText(elements, showType));

/** @asks layouts tuples */
export const typeType = (type: Type): Type => withText(dataType(TypeTypeName, [type]), `Type{${showType(type)}}`);

/** A type's name, where it prints as nothing more than that with its module and its parameters. */
export const bareName = (text: string): string => text.replace(/^[\w.]*\.|\{[^]*/g, "");

export const describeUnion = (text: string): Type => withText(new UnionType([], [], 0), text);
export const describeUnionAll = (text: string): Type => withText(new UnionAll(Any as never, Any, [], 0), text);

/** A type with no parameters. `text` is how it prints, and `facts` has what else differs from a struct of that name. */
export function describeType(text: string, kind = Kind.Immutable, facts?: Partial<TypeName>): Type {
  const declared = declareType(Main, bareName(text), kind, [], Any);
  return withText(Object.assign(declared, facts).wrapper, text);
}

export function describeFields({ name }: DataType, names: string[], types: Type[]): void {
  name.fieldNames = names;
  name.fieldTypes = types;
}

export const fieldTypesOf = ({ name, parameters }: DataType): Type[] =>
  name === TupleName ? (parameters as Type[]) : name.fieldTypes;

const declarations = /* @__PURE__ */ new Map<Type, TypeName>();

export function describeDeclaration(type: Type, { name }: DataType): void {
  declarations.set(type, name);
}

/** @asks declarations */
export const declarationOf = (type: Type): TypeName => declarations.get(type) ?? (type as DataType).name;

/** The linker writes equal types as one object. */
export const typesEqual = (a: Parameter, b: Parameter): boolean => a === b;

const members = /* @__PURE__ */ new Map<Type, [byType: Set<Type>, byItself: Set<Type>]>();

/** A value is a `type` if its own type is among `types`, or if it is among `values`. */
export function describeMembers(type: Type, types: Type[], values: Type[]): void {
  members.set(type, [new Set(types), new Set(values)]);
}

/** @asks tags */
export function isaKnown(value: Value, type: Type): boolean {
  const [types, values] = members.get(type) as [Set<Type>, Set<Type>];
  return types.has(typeOf(value)) || (isType(value) && values.has(value));
}
