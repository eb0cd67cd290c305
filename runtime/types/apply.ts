/** `T{parameters...}`, with Julia's checks. */
import { Module, Sym, type Value } from "../values.ts";
import { Int64, SymbolType } from "./builtin.ts";
import {
  Any,
  AnyTuple,
  Bottom,
  countUses,
  fieldTypesOf,
  freeVariables,
  instantiate,
  occursInvariantly,
  substitute,
  supertypeOf,
  TupleName,
  tupleType,
  TypeTypeName,
  unionAll,
  UnionAllType,
  unionOf,
  UnionTypeType,
  unwrap,
  varargOf,
} from "./construct.ts";
import { DataType, isType, isTypeOrVariable, type Parameter, type Type, TypeVar, UnionAll, Vararg } from "./model.ts";
import { isSubtype } from "./subtype.ts";
import { typeOf } from "./type-of.ts";
import { isBitsType } from "./union-order.ts";

/** The parts of a `TypeError`. `expected` is the variable where a bound is not met. */
export class TypeProblem {
  constructor(
    readonly expected: Type,
    readonly got: Value,
    readonly context: string,
  ) {}
}

export function applyType(head: Value, parameters: Parameter[]): Type | Vararg | TypeProblem {
  if (head === AnyTuple) return applyTuple(parameters);
  if (head instanceof Vararg) return applyVararg(head, parameters);
  if (head === UnionTypeType) {
    const bad = parameters.find((member) => !isTypeOrVariable(member));
    return bad === undefined ? unionOf(parameters as Type[]) : new TypeProblem(TypeTypeName.wrapper, bad, "Union");
  }
  if (!isType(head)) return new TypeProblem(UnionAllType, head, "Type{...} expression");
  let type: Type = head;
  // `NTuple{0}` has no use for its second variable, which may be given all the same.
  let declared: Type = head;
  for (const parameter of parameters) {
    const expected = declared instanceof UnionAll;
    if (declared instanceof UnionAll) declared = declared.body;
    if (!(type instanceof UnionAll) && expected) continue;
    if (!(type instanceof UnionAll)) return new TypeProblem(UnionAllType, type, "Type{...} expression");
    if (!isParameter(parameter)) return new TypeProblem(TypeTypeName.wrapper, parameter, "parameter");
    const body = unwrap(type);
    if (!isWithinBounds(parameter, type.variable)) {
      return new TypeProblem(type.variable, parameter, body instanceof DataType ? body.name.name : "UnionAll");
    }
    if (!isCount(parameter) && countsElements(type.variable, body)) return new TypeProblem(Int64, parameter, "Vararg");
    type = instantiate(type, head === TypeTypeName.wrapper ? parameter : normalised(parameter));
  }
  return (type instanceof DataType && !type.free.length && unmetBound(type)) || type;
}

/** Equal parameters must be spelt alike, so a `where` that adds nothing goes: `Tuple{<:Real}` is `Tuple{Real}`. */
function normalised(type: Parameter): Parameter {
  if (!(type instanceof UnionAll)) return type;
  const { variable } = type;
  const body = normalised(type.body) as Type;
  const { lower, upper } = variable;
  const isConcrete = upper instanceof DataType && upper.concrete;
  if (lower === upper || (!occursInvariantly(variable, body) && (isConcrete || countUses(variable, body) < 2)))
    return substitute(body, new Map([[variable, upper]]));
  const rest = body instanceof DataType && body.name === TupleName ? varargOf(body) : undefined;
  if (rest?.count === variable) {
    const open = tupleType((body as DataType).parameters.with(-1, new Vararg(rest.element, undefined)));
    if (!freeVariables(open).includes(variable)) return open;
  }
  return body === type.body ? type : unionAll(variable, body);
}

/** A parameter may be handed on to a supertype that has a narrower bound for it. */
function unmetBound(type: DataType): TypeProblem | undefined {
  if (!type.name.supertype?.free.length) return undefined;
  const parent = supertypeOf(type);
  const { variables, name } = parent.name;
  const index = variables.findIndex((variable, place) => !isWithinBounds(parent.parameters[place], variable));
  return index < 0 ? unmetBound(parent) : new TypeProblem(variables[index], parent.parameters[index], name);
}

const isCount = (value: Value): value is TypeVar | number =>
  value instanceof TypeVar || (typeof value === "number" && value >= 0);

function countsElements(variable: TypeVar, type: Parameter): boolean {
  if (type instanceof Vararg) return type.count === variable;
  return type instanceof DataType && type.free.length > 0 && type.parameters.some((x) => countsElements(variable, x));
}

function isParameter(value: Value): boolean {
  return isTypeOrVariable(value) || value instanceof Sym || value instanceof Module || isPlainData(typeOf(value));
}

/** Bits, and tuples that also hold symbols. */
function isPlainData(type: Type): boolean {
  if (isBitsType(type)) return true;
  if (!(type instanceof DataType)) return false;
  return type.name === TupleName ? fieldTypesOf(type).every(isPlainData) : type === SymbolType;
}

function isWithinBounds(value: Parameter, { lower, upper }: TypeVar): boolean {
  if (lower === Bottom && upper === Any) return true;
  if (!isTypeOrVariable(value)) return false;
  if (freeVariables(value).length) return true;
  const fitsBelow = freeVariables(upper).length > 0 || isSubtype(value, upper);
  return fitsBelow && (freeVariables(lower).length > 0 || isSubtype(lower, value));
}

function applyTuple(elements: Parameter[]): Type | TypeProblem {
  const bad = elements.find((x, i) => (x instanceof Vararg ? i < elements.length - 1 : !isParameter(x)));
  return bad === undefined ? tupleType(elements) : new TypeProblem(TypeTypeName.wrapper, bad, "Tuple");
}

function applyVararg(head: Vararg, parameters: Parameter[]): Vararg | TypeProblem {
  const given = head.element === Any ? parameters : [head.element, ...parameters];
  const [element = Any, count = head.count] = given;
  if (given.length > 2) return new TypeProblem(UnionAllType, head, "Type{...} expression");
  if (!isTypeOrVariable(element)) return new TypeProblem(TypeTypeName.wrapper, element, "Vararg");
  return count === undefined || isCount(count) ? new Vararg(element, count) : new TypeProblem(Int64, count, "Vararg");
}
