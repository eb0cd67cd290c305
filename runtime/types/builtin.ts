/** The types that the runtime itself must know. All others are declared in Julia. */
import { Base, Core, type Module } from "../values.ts";
import { Any, AnyTuple, Bottom, dataType, declareType } from "./construct.ts";
import { type DataType, Kind, type Type, type TypeName, TypeVar } from "./model.ts";

export { Any, AnyTuple, Bottom, TupleName, TypeTypeName } from "./construct.ts";
export { BottomType, DataTypeType, UnionAllType, UnionTypeType } from "./construct.ts";

/** @asks nothing */
/* @__NO_SIDE_EFFECTS__ */
function plain(name: string, kind: Kind, supertype: DataType, bits = 0, module: Module = Core): DataType {
  const declared = declareType(module, name, kind, [], supertype);
  declared.bits = bits;
  return declared.wrapper as DataType;
}

/** @asks nothing */
/* @__NO_SIDE_EFFECTS__ */
function struct(name: string, kind: Kind, fields: () => Record<string, Type>): DataType {
  const type = plain(name, kind, Any);
  type.name.fieldNames = Object.keys(fields());
  type.name.fieldTypes = Object.values(fields());
  type.name.initialized = type.name.fieldNames.length;
  return type;
}

/* @__NO_SIDE_EFFECTS__ */
function arrayFamily(name: string, kind: Kind, parent?: TypeName): TypeName {
  const variables = [new TypeVar("T", Bottom, Any), new TypeVar("N", Bottom, Any)];
  return declareType(Core, name, kind, variables, parent ? dataType(parent, variables) : Any);
}

export const NumberType = plain("Number", Kind.Abstract, Any);
export const Real = plain("Real", Kind.Abstract, NumberType);
export const AbstractFloat = plain("AbstractFloat", Kind.Abstract, Real);
export const Integer = plain("Integer", Kind.Abstract, Real);
export const Signed = plain("Signed", Kind.Abstract, Integer);
export const Unsigned = plain("Unsigned", Kind.Abstract, Integer);
export const AbstractChar = plain("AbstractChar", Kind.Abstract, Any);
export const AbstractString = plain("AbstractString", Kind.Abstract, Any);
export const FunctionType = plain("Function", Kind.Abstract, Any);

export const Bool = plain("Bool", Kind.Primitive, Integer, 8);
export const Int8 = plain("Int8", Kind.Primitive, Signed, 8);
export const Int16 = plain("Int16", Kind.Primitive, Signed, 16);
export const Int32 = plain("Int32", Kind.Primitive, Signed, 32);
export const Int64 = plain("Int64", Kind.Primitive, Signed, 64);
export const Int128 = plain("Int128", Kind.Primitive, Signed, 128);
export const UInt8 = plain("UInt8", Kind.Primitive, Unsigned, 8);
export const UInt16 = plain("UInt16", Kind.Primitive, Unsigned, 16);
export const UInt32 = plain("UInt32", Kind.Primitive, Unsigned, 32);
export const UInt64 = plain("UInt64", Kind.Primitive, Unsigned, 64);
export const UInt128 = plain("UInt128", Kind.Primitive, Unsigned, 128);
export const BigIntType = plain("BigInt", Kind.Primitive, Signed, Infinity, Base);
export const Float16 = plain("Float16", Kind.Primitive, AbstractFloat, 16);
export const Float32 = plain("Float32", Kind.Primitive, AbstractFloat, 32);
export const Float64 = plain("Float64", Kind.Primitive, AbstractFloat, 64);
export const Char = plain("Char", Kind.Primitive, AbstractChar, 32);

export const Nothing = plain("Nothing", Kind.Immutable, Any);
export const StringType = plain("String", Kind.Mutable, AbstractString);
export const SymbolType = plain("Symbol", Kind.Mutable, Any);
export const ModuleType = plain("Module", Kind.Mutable, Any);

export const TypeVarType = plain("TypeVar", Kind.Mutable, Any);
export const VarargType = plain("TypeofVararg", Kind.Mutable, Any);

export const AbstractArrayName = arrayFamily("AbstractArray", Kind.Abstract);
export const DenseArrayName = arrayFamily("DenseArray", Kind.Abstract, AbstractArrayName);
export const ArrayName = arrayFamily("Array", Kind.Mutable, DenseArrayName);

export const AnyVector = /* @__PURE__ */ dataType(ArrayName, [Any, 1]);

export const NamedTupleName = /* @__PURE__ */ declareType(
  Core,
  "NamedTuple",
  Kind.Immutable,
  [/* @__PURE__ */ new TypeVar("names", Bottom, Any), /* @__PURE__ */ new TypeVar("T", Bottom, AnyTuple)],
  Any,
);

export const ExprType = struct("Expr", Kind.Mutable, () => ({ head: SymbolType, args: AnyVector }));
export const QuoteNodeType = struct("QuoteNode", Kind.Immutable, () => ({ value: Any }));
export const LineNumberNodeType = struct("LineNumberNode", Kind.Immutable, () => ({ line: Int64, file: Any }));
export const GlobalRefType = struct("GlobalRef", Kind.Immutable, () => ({ mod: ModuleType, name: SymbolType }));
