/** The values of a method's `where` variables: constants where the argument types settle them, else found at run time. */
import {
  AbstractArrayName,
  Any,
  Bottom,
  DataType,
  freeVariables,
  Int64,
  isType,
  matchSignature,
  type Parameter,
  rewrap,
  supertypeOf,
  TupleName,
  tupleType,
  type Type,
  typeType,
  TypeTypeName,
  TypeVar,
  unionAll,
  UnionType,
  unwrap,
  Vararg,
  variablesOf,
} from "../../runtime/types/index.ts";
import { symbol } from "../../runtime/values.ts";
import { isLeaf } from "../ir/lattice.ts";
import { parametersOf } from "../program/method.ts";
import { type Builder, constant, type Known } from "./builder.ts";
import { typeOfValue } from "./intrinsics/types.ts";

/** The tuple type of a call, where `rest` says that the last of `types` is the tuple of the remaining arguments. */
function callType(types: readonly Type[], rest: boolean): Type {
  if (!rest) return tupleType(types as Type[]);
  const last = types[types.length - 1];
  const tail = unwrap(last);
  const items = tail instanceof DataType ? (tail.parameters as Type[]) : [new Vararg(Any, undefined)];
  return rewrap(tupleType([...types.slice(0, -1), ...items]), last);
}

/** The types below `upper`, as a type of values. */
export function typesBelow(upper: Type): Type {
  const variable = new TypeVar("T", Bottom, upper);
  return unionAll(variable, typeType(variable));
}

/** Whether `variable` is a tuple's length or an array's number of dimensions in `type`, and so an `Int`. */
function isCount(variable: TypeVar, type: Parameter): boolean {
  if (type instanceof Vararg) return type.count === variable;
  const body = isType(type) ? unwrap(type) : undefined;
  if (body instanceof UnionType) return body.members.every((member) => isCount(variable, member));
  if (!(body instanceof DataType) || !body.free.includes(variable)) return false;
  if (body.name === AbstractArrayName && body.parameters[1] === variable) return true;
  return body.parameters.some((parameter) => isCount(variable, parameter)) || isCount(variable, supertypeOf(body));
}

export class StaticParameters {
  private readonly variables: TypeVar[];
  private known: (Parameter | undefined)[] | undefined;

  constructor(
    private readonly builder: Builder,
    private readonly signature: Type,
    private readonly args: readonly Known[],
    private readonly rest: boolean,
  ) {
    this.variables = variablesOf(signature);
  }

  private constantAt(index: number): Parameter | undefined {
    const types = this.args.map((arg) => arg.fact.type);
    this.known ??= matchSignature(callType(types, this.rest), this.signature) ?? [];
    return this.known[index];
  }

  read(index: number): Known {
    const { builder } = this;
    const value = this.find(index);
    const variable = this.variables[index];
    const missing = (): Known =>
      builder.throwVia("throw_undefined", constant(symbol(variable.name)), constant(symbol("static_parameter")));
    if (!value) return missing();
    if (value.fact.type !== Any) return value;
    builder.requireSet(value, missing);
    if (isCount(variable, this.signature)) return builder.narrow(value, Int64);
    const bounded = variable.upper !== Any && !freeVariables(variable.upper).length;
    return bounded ? builder.narrow(value, typesBelow(variable.upper)) : value;
  }

  isDefined(index: number): Known {
    const { builder } = this;
    const value = this.find(index);
    if (value?.fact.type !== Any) return constant(value !== undefined);
    return builder.isSet(value);
  }

  /** A result of type `Any` may turn out unset. */
  private find(index: number): Known | undefined {
    const { builder, args } = this;
    const known = this.constantAt(index);
    if (known !== undefined) return constant(known);
    if (args.every((arg) => isLeaf(arg.fact.type))) return undefined;

    const variable = this.variables[index];
    const declared = parametersOf(this.signature);
    const fixed = declared.slice(0, args.length - Number(this.rest)).filter((type) => !(type instanceof Vararg));
    const holder = fixed.findIndex((type) => {
      const body = unwrap(type as Type);
      return body instanceof DataType && body.name !== TupleName && body.free.includes(variable);
    });
    if (holder >= 0) {
      const type = fixed[holder];
      if (type instanceof DataType && type.name === TypeTypeName && type.parameters[0] === variable)
        return args[holder];
      return this.matched(variable, [type as Type], [args[holder]]);
    }
    if (fixed.includes(variable)) return typeOfValue(builder, args[fixed.indexOf(variable)]);
    const remaining = tupleType(declared.slice(fixed.length) as Type[]);
    return this.matched(variable, (this.rest ? [...fixed, remaining] : declared) as Type[], args);
  }

  /** The value of `variable` with which `args` have the types `declared`. */
  private matched(variable: TypeVar, declared: Type[], args: readonly Known[]): Known | undefined {
    const pattern = rewrap(tupleType(declared), this.signature);
    const index = variablesOf(pattern).indexOf(variable);
    if (index < 0) return undefined;
    const known = matchSignature(tupleType(args.map((arg) => arg.fact.type)), pattern)?.[index];
    if (known !== undefined) return constant(known);
    return this.builder.apply("match_parameter", [constant(pattern), constant(index), ...args], Any);
  }
}
