/** The type rules of the intrinsics that test and make types. On constants they all fold. */
import { fieldTypeOf } from "../../../runtime/type-values.ts";
import * as T from "../../../runtime/types/index.ts";
import { Any, Bool, Bottom, DataType, isType, type Type, TypeTypeName, TypeVar } from "../../../runtime/types/index.ts";
import { Sym, symbol, type Value } from "../../../runtime/values.ts";
import { BOOL, exclude, isLeaf, meet } from "../../ir/lattice.ts";
import { isListType } from "../../ir/lists.ts";
import { type Builder, constant, type Known, NO_VALUE, testing } from "../builder.ts";
import { forEachMember } from "../calls.ts";
import { listOf, withLeading } from "../splats.ts";
import { typesBelow } from "../static-parameters.ts";
import { taking, typeConstant } from "./rule.ts";

const TYPES = TypeTypeName.wrapper;

/** What a value is whose type is one of `types`: `Vector` for `Type{<:Vector}`. */
export function instancesOf(types: Type): Type {
  return T.unionOf(
    T.membersOf(types).map((member) => {
      const body = T.unwrap(member);
      return body instanceof DataType && body.name === TypeTypeName
        ? T.rewrap(body.parameters[0] as Type, member)
        : Any;
    }),
  );
}

export function testType(builder: Builder, value: Known, type: Type): Known {
  const { fact } = value;
  if (T.isSubtype(fact.type, type)) return constant(true);
  const then = meet(fact, type);
  if (then.type === Bottom) return constant(false);
  return testing(builder.apply("isa", [value, constant(type)], BOOL), value, then, exclude(fact, type));
}

function isaRule(builder: Builder, value: Known, type: Known): Known {
  const known = typeConstant(type);
  if (known) return testType(builder, value, known);
  const checked = requireType(builder, type, constant(TYPES), "isa");
  const then = meet(value.fact, instancesOf(checked.fact.type));
  if (then.type === Bottom) return constant(false);
  return testing(builder.apply("isa_value", [value, checked], Bool), value, then, value.fact);
}

/** `value::type`, where the `TypeError` names `context`. */
export function requireType(builder: Builder, value: Known, type: Known, context: string): Known {
  if (!builder.reachable) return NO_VALUE;
  const fail = (): Known => builder.throwVia("throw_type_error", constant(symbol(context)), type, value);
  builder.guard(isaRule(builder, value, type), true, fail);
  return builder.narrow(value, instancesOf(type.fact.type));
}

export function coerce(builder: Builder, type: Known, value: Known): Known {
  const target = instancesOf(type.fact.type);
  return builder.branch(
    isaRule(builder, value, type),
    () => builder.narrow(value, target),
    () => {
      const known = typeConstant(type);
      const other = known ? builder.assume(value, exclude(value.fact, known)) : value;
      return builder.narrow(builder.callCore("coerce_by_convert", type, other), target);
    },
  );
}

export function typeOfValue(builder: Builder, value: Known): Known {
  const { type } = value.fact;
  if (value.fact.value !== undefined) return constant(T.typeOf(value.fact.value));
  if (type instanceof DataType && type.concrete) return constant(type);
  if (type instanceof T.UnionType) return forEachMember(builder, value, (member) => typeOfValue(builder, member));
  return builder.apply("type_of", [value], T.mayIntersect(type, TYPES) ? T.DataTypeType : typesBelow(type));
}

export function fieldTypeRule(builder: Builder, owner: Known, key: Known): Known {
  const missing = (): Known => builder.throwVia("throw_bad_field", owner, key);
  const exact = typeConstant(owner);
  const instances = instancesOf(owner.fact.type);
  const known = key.fact.value === undefined ? undefined : fieldTypeOf(instances, key.fact.value);
  if (exact && key.fact.value !== undefined) return known ? constant(known) : missing();
  const body = T.unwrap(instances);
  if (known && body instanceof DataType && body.name.fieldNames.length) {
    // A field whose type mentions no parameter has it in every member of the family.
    const declared = fieldTypeOf(T.unwrap(body.name.wrapper), key.fact.value as Value) as Type;
    if (!T.freeVariables(declared).length) return constant(known);
  }
  const found = builder.apply("field_type", [requireType(builder, owner, constant(TYPES), "fieldtype"), key], TYPES);
  builder.requireSet(found, missing);
  return known ? builder.narrow(found, typesBelow(known)) : found;
}

/** What is known of `head{parameters...}` where some parameters are not: `Type{Vector{T}} where T`. */
function appliedFamily(head: Value | undefined, parameters: (Value | undefined)[] | undefined): Type {
  if (head instanceof T.Vararg) return T.VarargType;
  if (head === undefined) return T.unionOf([TYPES, T.VarargType]);
  if (head === T.AnyTuple) return typesBelow(T.AnyTuple);
  if (!(head instanceof T.UnionAll)) return head === T.UnionTypeType ? T.unionOf([TYPES, T.TypeVarType]) : TYPES;
  const declared = T.variablesOf(head);
  if (!parameters || parameters.length > declared.length) return typesBelow(head);
  const variables: TypeVar[] = [];
  const filled = parameters.map((parameter, index) => {
    if (parameter !== undefined && !T.freeVariables(parameter).length) return parameter;
    const { name, upper } = declared[index];
    return variables[variables.push(new TypeVar(name, Bottom, T.freeVariables(upper).length ? Any : upper)) - 1];
  });
  const applied = T.applyType(head, filled);
  if (!isType(applied)) return typesBelow(head);
  return variables.reduceRight<Type>((body, variable) => T.unionAll(variable, body), T.typeType(applied));
}

/** `parameters` may be one list. */
function applyAtRunTime(builder: Builder, head: Known, parameters: Known[], family: Type): Known {
  const listed = parameters.length === 1 && isListType(parameters[0].fact.type);
  const applied = builder.apply(listed ? "apply_type_to_list" : "apply_type", [head, ...parameters], family);
  builder.requireSet(applied, () => {
    const list = listed ? parameters[0] : listOf(builder, parameters);
    const parts = [true, false].map((which) => builder.apply("type_problem_part", [head, list, constant(which)], Any));
    return builder.throwVia("throw_type_error", constant(symbol("Type")), ...parts);
  });
  return applied;
}

const mentionsVariable = ({ fact }: Known): boolean =>
  fact.value === undefined ? fact.type === T.TypeVarType : T.freeVariables(fact.value).length > 0;

function applyTypeRule(builder: Builder, head: Known, ...parameters: Known[]): Known {
  const values = parameters.map((parameter) => parameter.fact.value);
  if (head.fact.value === undefined || values.includes(undefined)) {
    // A type with free variables is no member of any `Type{…}`.
    const open = parameters.some(mentionsVariable) && !(head.fact.value instanceof T.Vararg);
    const family = open ? T.unionOf([TYPES, T.TypeVarType]) : appliedFamily(head.fact.value, values);
    return applyAtRunTime(builder, head, parameters, family);
  }
  const applied = T.applyType(head.fact.value, values as Value[]);
  if (!(applied instanceof T.TypeProblem)) return constant(applied);
  const { context, expected, got } = applied;
  return builder.throwVia("throw_type_error", constant(symbol(context)), constant(expected), constant(got));
}

function subtypeRule(builder: Builder, a: Known, b: Known): Known {
  const [narrow, wide] = [a, b].map((side) => requireType(builder, side, constant(TYPES), "<:"));
  const bound = typeConstant(wide);
  if (bound && builder.reachable && T.isSubtype(instancesOf(narrow.fact.type), bound)) return constant(true);
  return builder.apply("is_subtype", [narrow, wide], Bool);
}

export const typeIntrinsics = () => ({
  typeof: taking(1, 1, typeOfValue),
  Typeof: taking(1, 1, (builder, value) => {
    const { type } = value.fact;
    if (isLeaf(type)) return constant(type);
    return T.mayIntersect(type, TYPES)
      ? builder.apply("dispatch_type_of", [value], TYPES)
      : typeOfValue(builder, value);
  }),
  // An open program can compile any code that turns out to be needed.
  is_constant: taking(1, 1, (builder, { fact }) => constant(fact.value !== undefined || !builder.engine.closedWorld)),
  isa: taking(2, 2, isaRule),
  "<:": taking(2, 2, subtypeRule),
  typeassert: taking(2, 2, (builder, value, type) => requireType(builder, value, type, "typeassert")),
  coerce: taking(2, 2, coerce),
  fieldtype: taking(2, 3, fieldTypeRule),
  apply_type: taking(1, Infinity, applyTypeRule, {
    inferSpread(builder, [head, ...leading], list) {
      const parameters = withLeading(builder, leading, list);
      return head && applyAtRunTime(builder, head, [parameters], appliedFamily(head.fact.value, undefined));
    },
  }),
  type_variable: taking(3, 3, (builder, ...args) => {
    const [name, lower, upper] = args.map((arg) => arg.fact.value);
    if (name instanceof Sym && T.isTypeOrVariable(lower) && T.isTypeOrVariable(upper))
      return constant(new TypeVar(name.name, lower, upper));
    const bounds = args
      .slice(1)
      .map((arg) => requireType(builder, arg, constant(T.unionOf([TYPES, T.TypeVarType])), "TypeVar"));
    return builder.apply("type_variable", [args[0], ...bounds], T.TypeVarType);
  }),
  union_all: taking(2, 2, (builder, variable, body) => {
    const [v, b] = [variable.fact.value, body.fact.value];
    if (v instanceof TypeVar && T.isTypeOrVariable(b)) return constant(T.unionAll(v, b));
    const checked = requireType(builder, body, constant(T.unionOf([TYPES, T.TypeVarType])), "UnionAll");
    return builder.apply("union_all", [builder.narrow(variable, T.TypeVarType), checked], TYPES);
  }),
});
