/**
 * Builds the methods of a definition that has keywords.
 *
 *   f(x; k = 1) = body   ==>   #f#body(k, #self#, x) = body
 *                              f(x) = #f#body(1, f, x)
 *                              kwcall(given, ::typeof(f), x) = #f#body(given has :k ? given.k : 1, f, x)
 */
import { expr, GlobalRef } from "../../runtime/expr.ts";
import { Sym, symbol, type Value } from "../../runtime/values.ts";
import { mentions, type Parameter, typeVariableNames } from "../expand/forms.ts";
import { base, core } from "../ir/lowered.ts";
import { type Builder, callTree, coreName, Lowered } from "./builder.ts";
import { constant, type Expression, type Operand, quoted, type Variable } from "./draft.ts";
import { compute, deliver, valueOf } from "./expressions.ts";
import {
  destructureParameters,
  type Family,
  forwarded,
  hiddenParameter,
  markForwarding,
  type MethodPlan,
  usedStatics,
} from "./methods.ts";
import { namedTupleOf, namesTuple } from "./tuples.ts";

const nameOf = (keyword: Parameter): string => (keyword.target as Sym).name;
const typeOfFunction = (name: GlobalRef): Value => callTree(coreName("Typeof"), name);

/** The parameters that a method of `kwcall` has before the callee. */
export const kwcallParameters = (): Parameter[] => [
  hiddenParameter("#kwcall#", typeOfFunction(coreName("kwcall"))),
  hiddenParameter("#keywords#", coreName("NamedTuple")),
];

export const keywordNames = (keywords: readonly Parameter[]): string[] =>
  keywords.map((keyword) => (keyword.slurps ? "..." : nameOf(keyword)));

export function checkKeywords(b: Builder, keywords: readonly Parameter[]): void {
  keywords.forEach((keyword, index) => {
    if (!(keyword.target instanceof Sym)) b.fail("a keyword parameter needs a name");
    if (keyword.slurps && index < keywords.length - 1) b.fail("only the last keyword parameter can have `...`");
  });
}

/** `main` is the method as it would be with no keywords, and `bodyName` names the hidden function. */
export function keywordPlans(
  b: Builder,
  family: Family,
  main: MethodPlan,
  keywords: readonly Parameter[],
  bodyName: string,
): MethodPlan[] {
  const body = new GlobalRef(b.context.module, symbol(bodyName));
  const { parameters } = main;
  const leading = [
    hiddenParameter("#body#", typeOfFunction(body)),
    ...keywords.map(({ target, type, slurps, unspecialized }) => ({
      target,
      type: slurps ? undefined : type,
      unspecialized,
    })),
  ];
  const known = typeVariableNames(
    usedStatics(
      family.statics,
      parameters.map(({ type }) => type),
    ),
  );
  const undetermined = typeVariableNames(family.statics).filter((name) => !known.includes(name));
  // Dispatch on the hidden function checks a type that has a variable of its own.
  const checked = keywords.map((keyword) =>
    mentions(keyword.type, (name) => undetermined.includes(name)) ? { ...keyword, type: undefined } : keyword,
  );
  const forward = (inner: Builder, variables: readonly Variable[], given: Variable | undefined): void => {
    markForwarding(inner);
    if (keywords.some((keyword) => keyword.default !== undefined)) destructureParameters(inner, parameters, variables);
    const args = forwarded(parameters, variables);
    const values = bindKeywords(inner, checked, given, args);
    deliver(inner, callTree(body, ...values.map((value) => new Lowered(value)), ...args), "return");
  };
  return [
    {
      ...main,
      parameters: [...leading, ...parameters],
      fill: (inner, variables) => main.fill(inner, variables.slice(leading.length)),
    },
    { parameters, fill: (inner, variables) => forward(inner, variables, undefined) },
    {
      parameters: [...kwcallParameters(), ...parameters],
      keywords: keywordNames(keywords),
      fill: (inner, variables) => forward(inner, variables.slice(2), variables[1]),
    },
  ];
}

/** Binds each keyword to its value in the named tuple `given`, or to its default, which sees those before it. */
function bindKeywords(
  b: Builder,
  keywords: readonly Parameter[],
  given: Variable | undefined,
  args: Value[],
): Operand[] {
  const named = keywords.filter((keyword) => !keyword.slurps);
  const slurps = named.length < keywords.length;
  const found = given && !slurps ? b.copy(constant(0)) : undefined;
  b.declareAll(named.map((keyword) => keyword.default ?? null));
  const values: Operand[] = named.map((keyword) => {
    const name = quoted(nameOf(keyword));
    const value = b.temporary();
    const useDefault = (): void => b.assign(value, defaultOf(b, keyword));
    const useGiven = (): void => {
      b.assign(value, b.call(core("keyword"), [given!, quoted("get"), name]));
      if (found) b.assign(found, b.call(core("int_add"), [found, constant(1)]));
      if (keyword.type === undefined) return;
      const type = valueOf(b, keyword.type);
      b.when(
        b.invoke(core("isa"), value, type),
        () => {},
        () => b.perform(base("throw_keyword_type"), name, type, value),
      );
    };
    if (given) b.when(b.invoke(core("keyword"), given, quoted("has"), name), useGiven, useDefault);
    else useDefault();
    const variable = b.declare(keyword.target as Sym);
    b.assign(variable, value);
    return variable;
  });
  if (given && found) {
    const all = expr("tuple", [new Lowered(given), ...args]);
    const reject = (): void => deliver(b, callTree(coreName("throw_no_method"), coreName("kwcall"), all), "effect");
    b.when(b.invoke(core("==="), b.invoke(core("keyword"), given, quoted("count")), found), () => {}, reject);
  }
  if (!slurps) return values;
  let others = given ? b.invoke(core("keyword"), given, quoted("all")) : namedTupleOf(b, [], []);
  if (given && named.length > 0) {
    const taken = b.invoke(core("apply_type"), core("NamedTuple"), namesTuple(b, named.map(nameOf)));
    others = b.invoke(base("structdiff"), others, taken);
  }
  return [...values, b.invoke(base("pairs"), others)];
}

function defaultOf(b: Builder, keyword: Parameter): Expression {
  if (keyword.default !== undefined) return compute(b, keyword.default);
  return b.call(base("throw_undefined_keyword"), [quoted(nameOf(keyword))]);
}
