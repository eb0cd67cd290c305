/** Makes types. A type without free variables is interned, so that equal concrete types are one object. */
import { Core, type Module } from "../values.ts";
import { DataType, Kind, type Parameter, type Type, TypeName, TypeVar, UnionAll, UnionType, Vararg } from "./model.ts";

export const Bottom = /* @__PURE__ */ new UnionType([], [], 0);

export function dataType(name: TypeName, parameters: Parameter[]): DataType {
  return new DataType(name, parameters, [], name.kind !== Kind.Abstract, 0);
}

export function declareType(module: Module, name: string, kind: Kind, variables: TypeVar[], supertype?: DataType) {
  const declared = new TypeName(module, name, kind, variables);
  declared.supertype = supertype;
  declared.wrapper = variables.reduceRight<Type>((body, v) => new UnionAll(v, body, [], 1), dataType(declared, variables));
  return declared;
}

export const Any = declareType(Core, "Any", Kind.Abstract, []).wrapper as DataType;
export const TupleName = declareType(Core, "Tuple", Kind.Immutable, [], Any);
export const TypeTypeName = declareType(Core, "Type", Kind.Abstract, [new TypeVar("T", Bottom, Any)], Any);
export const tupleType = (elements: (Type | Vararg)[]): DataType => dataType(TupleName, elements);
