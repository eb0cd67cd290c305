/**
 * Reads the signatures in a bundle's method tables. They are written as nested arrays, and become types only when their
 * function is first called.
 *
 *   [ArrayWrapper, "T", 1]   ==>   Vector{T}
 */
import { Any, Bottom, dataType, TupleName, tupleType, unionAll, unionOf, unwrap } from "../types/construct.ts";
import { UnionTypeType, VarargType } from "../types/builtin.ts";
import { type DataType, type Parameter, type Type, TypeVar, Vararg } from "../types/model.ts";

/** A string is a type variable. An array is a head with its parameters, or a `VariableTerm` with the body that it binds. */
export type Term = Parameter | readonly Term[];

/** A name, an upper bound and a lower one. */
export type VariableTerm = readonly [string, Term?, Term?];

type Scope = Readonly<Record<string, TypeVar>>;

const closedTerms = /* @__PURE__ */ new Map<Term, Parameter>();

function read(term: Term, scope: Scope): Parameter {
  if (typeof term === "string") return scope[term];
  if (!Array.isArray(term)) return term as Parameter;
  const known = closedTerms.get(term);
  if (known) return known;
  const made = readCompound(term, scope);
  if ((made as DataType).free?.length === 0) closedTerms.set(term, made);
  return made;
}

function readCompound([head, ...rest]: readonly Term[], scope: Scope): Parameter {
  if (Array.isArray(head))
    return binding([head as unknown as VariableTerm], scope, (inner) => read(rest[0], inner) as Type);
  const parameters = rest.map((term) => read(term, scope));
  if (head === UnionTypeType) return unionOf(parameters as Type[]);
  if (head === VarargType) return new Vararg(parameters[0] as Type, parameters[1] as TypeVar | undefined);
  const { name } = unwrap(head as Type) as DataType;
  return name === TupleName ? tupleType(parameters) : dataType(name, parameters);
}

function binding([first, ...rest]: readonly VariableTerm[], scope: Scope, body: (scope: Scope) => Type): Type {
  if (!first) return body(scope);
  const [name, upper = Any, lower = Bottom] = first;
  const variable = new TypeVar(name, read(lower, scope) as Type, read(upper, scope) as Type);
  return unionAll(variable, binding(rest, { ...scope, [name]: variable }, body));
}

export const readSignature = (variables: readonly VariableTerm[], parameters: readonly Term[]): Type =>
  binding(variables, {}, (scope) => tupleType(parameters.map((term) => read(term, scope))));
