/** Makes named types. One without free variables is interned, so that equal concrete types are one object. */
import type { Module } from "../values.ts";
import { descend, type Trie } from "./intern.ts";
import { DataType, Kind, type Parameter, type Type, TypeName, TypeVar, UnionAll, UnionType, Vararg } from "./model.ts";

const none: TypeVar[] = [];

export function freeVariables(parameter: Parameter | undefined): readonly TypeVar[] {
  if (parameter instanceof DataType || parameter instanceof UnionAll || parameter instanceof UnionType) {
    return parameter.free;
  }
  if (parameter instanceof TypeVar) return [parameter];
  return parameter instanceof Vararg ? freeInAll([parameter.element, parameter.count]) : none;
}

export function freeInAll(parameters: readonly (Parameter | undefined)[]): readonly TypeVar[] {
  let all: readonly TypeVar[] = none;
  for (const parameter of parameters) {
    for (const variable of freeVariables(parameter)) if (!all.includes(variable)) all = [...all, variable];
  }
  return all;
}

export function depthOf(parameter: Parameter): number {
  if (parameter instanceof DataType || parameter instanceof UnionAll || parameter instanceof UnionType) {
    return parameter.depth;
  }
  return parameter instanceof Vararg ? depthOf(parameter.element) : 0;
}

export const deepest = (parameters: Parameter[]): number =>
  parameters.reduce<number>((depth, parameter) => Math.max(depth, depthOf(parameter)), 0);

/** `name{parameters...}`, unchecked. It keeps `parameters`, which must not change afterwards. */
/* @__NO_SIDE_EFFECTS__ */
export function dataType(name: TypeName, parameters: Parameter[]): DataType {
  const free = freeInAll(parameters);
  let node: Trie = {};
  if (!free.length) {
    node = name.instances ??= node;
    for (const parameter of parameters) node = descend(node, parameter, none);
    if (node.value) return node.value as DataType;
  }
  // Only tuple types have more parameters than variables, and they are covariant.
  const concrete =
    !free.length &&
    name.kind !== Kind.Abstract &&
    (name.variables.length > 0 || parameters.every((element) => element instanceof DataType && element.concrete));
  return (node.value = new DataType(name, parameters, free, concrete, parameters.length && deepest(parameters) + 1));
}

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
  declared.wrapper = variables.reduceRight<Type>((body, v) => bind(v, body), dataType(declared, variables));
  return declared;
}

export function bind(variable: TypeVar, body: Type): UnionAll {
  const free = freeInAll([variable.lower, variable.upper, ...freeVariables(body).filter((v) => v !== variable)]);
  return new UnionAll(variable, body, free, Math.max(depthOf(body), depthOf(variable.upper)));
}
