/** The parts of types that Julia shows as fields, and what it says of a type at its prompt. All is boxed. */
import { fieldNamesOf, singletonOf } from "../layout.ts";
import { fieldIndex, isFieldMutable, makeTuple } from "../objects.ts";
import { fieldTypesOf, membersOf, supertypeOf, TupleName, TypeTypeName, unionOf, unwrap } from "../types/construct.ts";
import { isDispatchLeaf } from "../types/index.ts";
import { DataType, Kind, type Type, TypeVar, UnionAll, UnionType, Vararg } from "../types/model.ts";
import { showType, showWithoutAlias } from "../types/show.ts";
import { type Module, type Sym, symbol, type Tagged, type Value } from "../values.ts";

export { rewrap, unwrap } from "../types/construct.ts";

export const familyOf = (type: Type): Type => (unwrap(type) as DataType).name.wrapper;
export const unionMembers = (type: Type): Tagged => makeTuple(membersOf(type));

function dataTypePart(type: DataType, key: string): Value | undefined {
  if (key === "parameters") return makeTuple(type.parameters);
  if (key === "types") return makeTuple(type.name === TupleName ? type.parameters : fieldTypesOf(type));
  if (key === "super") return supertypeOf(type);
  if (key === "instance") return type.name === TypeTypeName ? undefined : singletonOf(type);
  return key === "name" ? type.name.wrapper : undefined;
}

export function typePart(whole: Value, { name: key }: Sym): Value | undefined {
  if (whole instanceof DataType) return dataTypePart(whole, key);
  let parts: Record<string, Value | undefined> = {};
  if (whole instanceof UnionAll) parts = { var: whole.variable, body: whole.body };
  if (whole instanceof TypeVar) parts = { name: symbol(whole.name), lb: whole.lower, ub: whole.upper };
  if (whole instanceof Vararg) parts = { T: whole.element, N: whole.count };
  if (whole instanceof UnionType && whole.members.length) {
    parts = { a: whole.members[0], b: unionOf(whole.members.slice(1)) };
  }
  return Object.hasOwn(parts, key) ? parts[key] : undefined;
}

export const hasTypePart = (whole: Value, key: Sym): boolean => typePart(whole, key) !== undefined;

export const fieldNumber = (type: Type, name: Sym): number =>
  fieldNamesOf(unwrap(type) as DataType).indexOf(name.name) + 1;

export function isFixedField(type: Type, key: Value): boolean {
  const body = unwrap(type);
  return body instanceof DataType && fieldIndex(body, key) >= 0 && !isFieldMutable(body, key);
}

export const isDispatchTuple = (type: Value): boolean =>
  type instanceof DataType && type.name === TupleName && type.parameters.every(isDispatchLeaf);

const namesOf = (module: Module): Sym[] => [
  ...(module.parent === module ? [] : namesOf(module.parent)),
  symbol(module.name),
];

export const fullNameOf = (module: Module): Tagged => makeTuple(namesOf(module));

export function noSizeMessage(type: Type): string {
  const body = unwrap(type);
  if (!(body instanceof DataType)) return "Argument is an abstract type and does not have a definite size.";
  const { name, kind } = body.name;
  if (kind === Kind.Abstract) return `Abstract type ${name} does not have a definite size.`;
  if (!body.concrete) return `Argument is an incomplete ${name} type and does not have a definite size.`;
  return `Type ${name} does not have a definite size.`;
}

/** What follows a type that is displayed by itself. */
export function typeRemark(type: Type): string {
  if (type instanceof DataType && type.name.functionName !== undefined) {
    return ` (singleton type of function ${type.name.functionName}, subtype of Function)`;
  }
  const plain = showWithoutAlias(type);
  return plain && plain !== showType(type) ? ` (alias for ${plain})` : "";
}
