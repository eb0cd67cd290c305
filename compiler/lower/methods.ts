/**
 * Builds one method: the code that computes its signature, and its body.
 *
 *   f(x::T) where T = body   ==>   signature { Tuple{Typeof(f), T} where T }   code(#self#, x) { body }
 */
import { expr } from "../../runtime/expr.ts";
import { Sym, symbol, type Value } from "../../runtime/values.ts";
import {
  headOf,
  isPlaceholder,
  itemsOf,
  lastName,
  mentions,
  type Parameter,
  parseTypeVariable,
  targetNames,
  typeVariableNames,
} from "../expand/forms.ts";
import { assignTo } from "./assignment.ts";
import { type Builder, coreName, Lowered } from "./builder.ts";
import { type Closure, type Method, Variable } from "./draft.ts";
import { compute, deliver } from "./expressions.ts";

/** What the methods of one definition share. */
export interface Family {
  readonly name: string;
  /** The callee, as a parameter. */
  readonly self: Parameter;
  readonly statics: readonly Value[];
  readonly closure: Closure | undefined;
}

export interface MethodPlan {
  /** All of them, from the callee on. One is the family's `self`. */
  readonly parameters: readonly Parameter[];
  readonly keywords?: readonly string[];
  readonly generated?: boolean;
  /** Emits the body, given a variable for each parameter. */
  fill(inner: Builder, variables: readonly Variable[]): void;
}

const namesVararg = (type: Value | undefined): boolean =>
  headOf(type) === "curly" || headOf(type) === "where" ? namesVararg(itemsOf(type)[0]) : lastName(type) === "Vararg";

export const isVararg = (parameter: Parameter | undefined): boolean =>
  parameter !== undefined && (parameter.slurps === true || namesVararg(parameter.type));

function typeOf({ type = coreName("Any"), slurps }: Parameter): Value {
  return slurps ? expr("curly", [coreName("Vararg"), type]) : type;
}

/** The `where` variables that `types` depend on. A type drops any other, which would upset their numbering. */
export function usedStatics(statics: readonly Value[], types: readonly (Value | undefined)[]): Value[] {
  const users = [...types];
  const used: Value[] = [];
  for (const variable of statics.toReversed()) {
    const { name, lower, upper } = parseTypeVariable(variable);
    if (name instanceof Sym && !users.some((type) => mentions(type, (other) => other === name))) continue;
    used.unshift(variable);
    users.push(lower, upper);
  }
  return used;
}

const nameOf = ({ target }: Parameter): Sym | undefined =>
  target instanceof Sym && !isPlaceholder(target.name) ? target : undefined;

export function bindStatics(b: Builder, names: readonly Sym[]): void {
  names.forEach((name, index) => {
    const variable = new Variable(name.name, b.lambda);
    variable.staticIndex = index;
    b.scope.names.set(name, variable);
  });
}

export function buildMethod(b: Builder, family: Family, plan: MethodPlan): Method {
  const { parameters, keywords } = plan;
  const types = parameters.map(typeOf);
  const statics = usedStatics(family.statics, types);
  const staticNames = typeVariableNames(statics);
  const signature = b.nested(family.name, (inner) => {
    deliver(inner, expr("where", [expr("curly", [coreName("Tuple"), ...types]), ...statics]), "return");
  });
  const vararg = isVararg(parameters.at(-1));
  const code = b.nested(family.name, (inner) => {
    // A variable that the signature does not determine is in scope, but has no value.
    for (const name of typeVariableNames(family.statics)) if (!staticNames.includes(name)) inner.declare(name);
    if (plan.generated) staticNames.forEach((name) => inner.parameter(name));
    else bindStatics(inner, staticNames);
    const variables = parameters.map((parameter) => inner.parameter(nameOf(parameter)));
    for (const [index, { unspecialized }] of parameters.entries())
      if (unspecialized && !plan.generated) inner.lambda.unspecialized.add(index);
    const self = variables[parameters.indexOf(family.self)];
    if (family.closure) inner.lambda.self = { closure: family.closure, parameter: self };
    if (constructsWithParameters(family.self)) inner.scope.constructed = self;
    inner.lambda.vararg = vararg;
    plan.fill(inner, variables);
  });
  const generated = plan.generated && {
    staticNames: staticNames.map(({ name }) => name),
    parameterNames: parameters.map((parameter, index) => nameOf(parameter)?.name ?? `#unused${index}#`),
    vararg,
  };
  return { kind: "method", signature, code, ...(generated && { generated }), ...(keywords && { keywords }) };
}

/** Whether the callee is `Type{Name{…}}`. */
const constructsWithParameters = ({ type }: Parameter): boolean =>
  lastName(itemsOf(type)[0]) === "Type" && headOf(itemsOf(type)[1]) === "curly";

/** Binds the names in the parameters that are patterns, as in `f((a, b)) = …`. */
export function destructureParameters(
  b: Builder,
  parameters: readonly Parameter[],
  variables: readonly Variable[],
): void {
  parameters.forEach(({ target }, index) => {
    if (headOf(target) !== "tuple") return;
    for (const name of targetNames(target)) b.declare(name);
    assignTo(b, target!, variables[index]);
  });
}

/** Emits the body that the user wrote. */
export function lowerBody(b: Builder, body: Value, returnType: Value | undefined): void {
  b.declareAll([body]);
  if (returnType !== undefined) b.returnType = b.keep(compute(b, returnType));
  deliver(b, body, "return");
}

/** The arguments that pass `variables` on to another method. */
export function forwarded(parameters: readonly Parameter[], variables: readonly Variable[]): Value[] {
  return variables.map((variable, index) =>
    isVararg(parameters[index]) ? expr("...", [new Lowered(variable)]) : new Lowered(variable),
  );
}

/** Marks a method that only passes its arguments on. */
export function markForwarding(b: Builder): void {
  b.lambda.inline = "always";
  b.lambda.propagatesInbounds = true;
}

export const hiddenParameter = (name: string, type?: Value): Parameter => ({ target: symbol(name), type });
