/** Matches types against the aliases that a program has for them, so that they print as in Julia. */
import { membersOf, unwrap, variablesOf } from "./construct.ts";
import { DataType, type Parameter, type Type, TypeVar, UnionType } from "./model.ts";

export interface AliasUse {
  text: string;
  /** The alias's own variables, and what each stands for. */
  variables: TypeVar[];
  parameters: Parameter[];
  /** The members of the type that it covers. */
  covered: Type[];
}

type Bindings = Map<TypeVar, Parameter | undefined>;

const aliasesOf = (type: Type): [string, Type][] => (unwrap(type) as Partial<DataType>).name?.shownAs ?? [];

/** Goes by the names of types alone, so that printing needs no subtyping. */
function isWithin(parameter: Parameter, bound: Type): boolean {
  if (parameter instanceof TypeVar) return isWithin(parameter.upper, bound);
  const names = membersOf(unwrap(bound)).map((member) => (unwrap(member) as DataType).name);
  if (names.some((name) => !name?.supertype)) return true;
  return membersOf(parameter as Type).every((member) => {
    let name = (unwrap(member) as Partial<DataType>).name;
    while (name && !names.includes(name)) name = name.supertype?.name;
    return name !== undefined;
  });
}

function matches(pattern: Parameter, given: Parameter, bindings: Bindings): boolean {
  if (pattern instanceof TypeVar && bindings.has(pattern)) {
    if (bindings.get(pattern) !== undefined) return bindings.get(pattern) === given;
    bindings.set(pattern, given);
    return isWithin(given, pattern.upper);
  }
  if (pattern instanceof UnionType && given instanceof UnionType)
    return cover(pattern.members, given.members, bindings)?.length === given.members.length;
  if (!(pattern instanceof DataType && given instanceof DataType)) return pattern === given;
  return (
    pattern.name === given.name &&
    pattern.parameters.length === given.parameters.length &&
    pattern.parameters.every((part, index) => matches(part, given.parameters[index], bindings))
  );
}

/** The member that each of `patterns` matches, if all do. */
function cover(patterns: readonly Type[], members: readonly Type[], bindings: Bindings): Type[] | undefined {
  const covered: Type[] = [];
  for (const pattern of patterns) {
    const member = members.find((each) => !covered.includes(each) && matches(pattern, each, new Map(bindings)));
    if (!member) return undefined;
    matches(pattern, member, bindings);
    covered.push(member);
  }
  return covered;
}

/** The aliases that cover some of `members`, the widest first. */
export function aliasesAmong(members: readonly Type[]): AliasUse[] {
  const uses: AliasUse[] = [];
  for (const [text, type] of new Map(members.flatMap(aliasesOf))) {
    const variables = variablesOf(type);
    const bindings: Bindings = new Map(variables.map((variable) => [variable, undefined]));
    const covered = cover(membersOf(unwrap(type)), members, bindings);
    const parameters = variables.map((variable) => bindings.get(variable));
    if (covered && parameters.every((parameter) => parameter !== undefined))
      uses.push({ text, variables, parameters, covered });
  }
  return uses.sort((a, b) => b.covered.length - a.covered.length);
}

/** The alias of a whole type. Where several fit, Julia uses none. */
export function soleAlias(type: Type): AliasUse | undefined {
  const members = membersOf(type);
  const fitting = aliasesAmong(members).filter(({ covered }) => covered.length === members.length);
  return fitting.length === 1 ? fitting[0] : undefined;
}
