/** The types that all others are made with: `Any`, `Union{}`, `Tuple`, `Type` and the types of types. */
import { Core } from "../values.ts";
import { dataType, declareType } from "./declare.ts";
import { DataType, Kind, type Parameter, type TypeName, TypeVar, UnionAll, UnionType, Vararg } from "./model.ts";

export const Bottom = /* @__PURE__ */ new UnionType([], [], 0);

/** @asks nothing */
/* @__NO_SIDE_EFFECTS__ */
function typeNamed(name: TypeName): DataType {
  return name.wrapper as DataType;
}

/** @asks nothing */
/* @__NO_SIDE_EFFECTS__ */
function declareTuple(): TypeName {
  const name = declareType(Core, "Tuple", Kind.Immutable, [], Any);
  name.wrapper = dataType(name, [new Vararg(Any, undefined)]);
  return name;
}

/** @asks nothing */
/* @__NO_SIDE_EFFECTS__ */
function declareKind(name: string): DataType {
  return typeNamed(declareType(Core, name, Kind.Mutable, [], dataType(TypeTypeName, TypeTypeName.variables)));
}

export const Any = typeNamed(declareType(Core, "Any", Kind.Abstract, []));
export const TupleName = declareTuple();
export const AnyTuple = typeNamed(TupleName);
export const TypeTypeName = declareType(
  Core,
  "Type",
  Kind.Abstract,
  [/* @__PURE__ */ new TypeVar("T", Bottom, Any)],
  Any,
);

/** The types of types. Each is a subtype of `Type`. */
export const DataTypeType = declareKind("DataType");
export const UnionTypeType = declareKind("Union");
export const UnionAllType = declareKind("UnionAll");
export const BottomType = declareKind("TypeofBottom");

export const isKind = (type: Parameter): boolean =>
  type instanceof DataType && type.name.supertype?.name === TypeTypeName;

export function kindOf(type: DataType | UnionType | UnionAll): DataType {
  if (type instanceof DataType) return DataTypeType;
  return type instanceof UnionAll ? UnionAllType : type === Bottom ? BottomType : UnionTypeType;
}

/** A name, and then those above it. */
export function ancestryOf(name: TypeName): TypeName[] {
  const chain: TypeName[] = [];
  for (let next: TypeName | undefined = name; next; next = next.supertype?.name) chain.push(next);
  return chain;
}

/** Whether `name` is `ancestor`, or is declared below it. */
export function descendsFrom(name: TypeName | undefined, ancestor: TypeName): boolean {
  while (name && name !== ancestor) name = name.supertype?.name;
  return name !== undefined || ancestor === Any.name;
}
