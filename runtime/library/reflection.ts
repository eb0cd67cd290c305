/** Answers Base's questions about types. All arguments and results are boxed. */
import { fieldNamesOf } from "../layout.ts";
import { makeTuple, tupleItems } from "../objects.ts";
import { ArrayName, Char, Float64, Int64, StringType, SymbolType } from "../types/builtin.ts";
import {
  Any,
  Bottom,
  elementOf,
  fieldTypesOf,
  isNamedTuple,
  membersOf,
  rewrap,
  supertypeOf,
} from "../types/construct.ts";
import { TupleName, tupleType, unionOf, unwrap, varargOf } from "../types/construct.ts";
import { typeJoin } from "../types/join.ts";
import { DataType, isType, Kind, type Parameter, type Type, TypeVar, UnionType, Vararg } from "../types/model.ts";
import { showModule } from "../types/show.ts";
import { isSubtype } from "../types/subtype.ts";
import { isSingletonType } from "../types/union-order.ts";
import { Base, type Box, Core, Module, type Sym, symbol, type Tagged, type Value } from "../values.ts";

const bodyOf = (type: Type): DataType => unwrap(type) as DataType;

export const isConcreteType = (type: Value): boolean => type instanceof DataType && type.concrete;
export const declaredSupertype = (type: Type): Type => rewrap(supertypeOf(bodyOf(type)), type);

export function isDeclaredAs(type: Value, form: Sym): boolean {
  const body = isType(type) && unwrap(type);
  if (!(body instanceof DataType)) return false;
  const kinds = {
    abstract: Kind.Abstract,
    immutable: Kind.Immutable,
    mutable: Kind.Mutable,
    primitive: Kind.Primitive,
  };
  return body.name.kind === kinds[form.name as keyof typeof kinds];
}

const standsApart = (type: Type): boolean =>
  type instanceof DataType &&
  /^(Nothing|Missing)$/.test(type.name.name) &&
  (type.name.module === Core || type.name.module === Base);

/** The join of a union's members, with `Nothing` and `Missing` kept beside it. */
export function joinMembers(type: Type): Type {
  const members = membersOf(type);
  const joined = members.filter((member) => !standsApart(member)).reduce(typeJoin, Bottom);
  return unionOf([joined, ...members.filter(standsApart)]);
}

export const joinKeepingNothing = (a: Type, b: Type): Type => joinMembers(unionOf([a, b]));

export const withoutMember = (type: Type, dropped: Type): Type =>
  unionOf(membersOf(type).filter((member) => !isSubtype(member, dropped)));

/** -1 where the type does not settle it. */
export function fieldCount(type: Type): number {
  const body = unwrap(type);
  if (!(body instanceof DataType) || body.name.kind === Kind.Abstract) return -1;
  if (body.name === TupleName) return varargOf(body) ? -1 : body.parameters.length;
  return isNamedTuple(body.name) && body.parameters[0] instanceof TypeVar ? -1 : fieldNamesOf(body).length;
}

export function fieldNames(type: Type): Tagged {
  const body = bodyOf(type);
  return makeTuple(body.name === TupleName ? body.parameters.map((_, i) => i + 1) : fieldNamesOf(body).map(symbol));
}

export const hasField = (type: Type, name: Sym): boolean =>
  fieldCount(type) > 0 && bodyOf(type).name !== TupleName && fieldNamesOf(bodyOf(type)).includes(name.name);

export const nameOf = (x: Type | Module): Sym => symbol(x instanceof Module ? x.name : bodyOf(x).name.name);
export const dataTypeName = (type: DataType): Sym => symbol(type.name.name);
export const parentModuleOf = (x: Type | Module): Module => (x instanceof Module ? x.parent : bodyOf(x).name.module);
export const functionNameOf = (type: DataType): Sym => symbol(functionLabel(type) || type.name.name);

/** How a function of this type prints; empty for a struct that is declared a `Function`. */
export const functionLabel = ({ name }: DataType): string =>
  name.functionName ?? (name.name[0] === "#" ? name.name.replace(/^#+/, "#") : "");

export function qualifiedFunctionLabel(type: DataType): string {
  const { functionName, visible, module } = type.name;
  return functionName === undefined || visible ? functionLabel(type) : `${showModule(module)}.${functionName}`;
}

export const signatureOf = (callee: Type, types: Type): Type =>
  rewrap(tupleType([callee, ...bodyOf(types).parameters]), types);

export function tupleTypeTail(type: Type): Type {
  const { parameters } = bodyOf(type);
  return parameters[0] instanceof Vararg ? type : rewrap(tupleType(parameters.slice(1)), type);
}

export const tupleTypeAppend = (type: Type, last: Type): Type =>
  type instanceof DataType ? tupleType([...type.parameters, last]) : Bottom;
export const tupleElementAt = (type: Type, index: number): Type => rewrap(elementOf(bodyOf(type), index - 1), type);

export function tupleElementType(type: Type): Type {
  const body = unwrap(type);
  if (body instanceof UnionType) return joinMembers(unionOf(membersOf(type).map(tupleElementType)));
  if (!(body instanceof DataType)) return Any;
  return joinMembers(unionOf(body.parameters.map((_, i) => tupleElementAt(type, i + 1))));
}

export function allowsLength(type: Type, length: number): boolean {
  const body = unwrap(type);
  if (body instanceof UnionType) return false;
  const { parameters } = body as DataType;
  return varargOf(body as DataType) ? length >= parameters.length - 1 : length === parameters.length;
}

export const mergeNames = (a: Tagged, b: Tagged): Tagged =>
  makeTuple([...new Set([...tupleItems(a), ...tupleItems(b)])]);
export const namesExcept = (a: Tagged, b: Tagged): Tagged =>
  makeTuple(tupleItems(a).filter((name) => !tupleItems(b).includes(name)));

/** Whether a printed value shows its type plainly enough that an array of them need not name it. */
export function isEvidentType(type: Parameter): boolean {
  if (!(type instanceof DataType) || !type.concrete) return false;
  if ([Int64, Float64, Char, StringType, SymbolType].includes(type) || isSingletonType(type)) return true;
  const { name, parameters } = type;
  if (name.module.name === "Dates" && name.module.parent === name.module) return name.name !== "CompoundPeriod";
  if (name.module !== Core && name.module !== Base) return false;
  if (isNamedTuple(name)) return isEvidentType(parameters[1]);
  if (name.name === "Array") return isEvidentType(parameters[0]);
  if (name.name === "Pairs") return parameters.slice(0, 2).every(isEvidentType);
  return /^(Tuple|Pair|Dict)$/.test(name.name) && parameters.every(isEvidentType);
}

export const primitiveHex = ({ $type: { name }, value }: Box): string =>
  BigInt.asUintN(name.bits, BigInt(value))
    .toString(16)
    .padStart(name.bits / 4, "0");

/** How deep `mayHoldItself` looks before it gives up. */
const MOST_LEVELS = 6;

/** Whether what can be reached from a value of this type is not known to end. */
export function mayHoldItself(type: Type, levels = MOST_LEVELS): boolean {
  if (type instanceof UnionType) return type.members.some((member) => mayHoldItself(member, levels));
  if (!(type instanceof DataType) || !type.concrete || !levels) return true;
  const parts = type.name === ArrayName ? [type.parameters[0] as Type] : fieldTypesOf(type);
  return parts.some((part) => mayHoldItself(part, levels - 1));
}
