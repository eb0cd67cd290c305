/**
 * Lowers definitions of functions and macros, global or local.
 *
 *   f(x, y = 2) = body   ==>   f(x, y) = body;  f(x) = f(x, 2)
 */
import { Expr, expr, GlobalRef } from "../../runtime/expr.ts";
import { Sym, symbol, type Value } from "../../runtime/values.ts";
import {
  headOf,
  isSplat,
  itemsOf,
  lastName,
  mentions,
  type Parameter,
  parseSignature,
  type Signature,
  targetNames,
  typeVariableNames,
  withItems,
} from "../expand/forms.ts";
import { base, core } from "../ir/lowered.ts";
import { assignVariable } from "./assignment.ts";
import { baseName, type Builder, callTree, coreName } from "./builder.ts";
import { Closure, type Expression, type Method, NOTHING, Variable } from "./draft.ts";
import { compute, deliver, valueOf } from "./expressions.ts";
import { checkKeywords, keywordNames, keywordPlans, kwcallParameters } from "./keywords.ts";
import {
  buildMethod,
  destructureParameters,
  type Family,
  forwarded,
  hiddenParameter,
  isVararg,
  lowerBody,
  markForwarding,
  type MethodPlan,
} from "./methods.ts";

const SELF = "#self#";

export function lowerFunction(b: Builder, tree: Expr): Expression {
  const signature = parseSignature(tree);
  const { callee } = signature;
  const body: Value | undefined = tree.items[1];
  checkParameters(b, signature);
  if (callee === undefined) {
    const name = b.context.gensym("");
    const closure = new Closure(name, name, undefined);
    b.emit({ kind: "block", label: b.newLabel(), body: closure.prelude });
    addClosureMethods(b, closure, signature, body ?? null);
    return { kind: "closure", closure };
  }
  const named = callee instanceof Sym || callee instanceof GlobalRef ? compute(b, callee) : undefined;
  if (named instanceof Variable) return lowerLocalFunction(b, named, signature, body);
  b.requireTopLevel("adding a method to a global function");
  if (named?.kind === "global") b.define({ kind: "function", module: named.module, name: named.name });
  if (body !== undefined) {
    const family = {
      name: labelOf(callee),
      self: selfParameter(callee),
      statics: signature.statics,
      closure: undefined,
    };
    const defineHelper = (name: string): void => b.define({ kind: "function", module: b.context.module, name });
    for (const method of buildMethods(b, family, signature, body, defineHelper)) b.define(method);
  }
  return named ?? NOTHING;
}

export function lowerMacro(b: Builder, tree: Expr): Expression {
  b.requireTopLevel("a macro definition");
  const rename = (signature: Value): Value => {
    const [first, ...rest] = itemsOf(signature);
    if (headOf(signature) === "where") return withItems(signature as Expr, [rename(first), ...rest]);
    if (headOf(signature) === "call") {
      if (rest.some((item) => headOf(item) === "parameters")) b.fail("a macro cannot take keyword arguments");
      const source = expr("::", [symbol("__source__"), coreName("LineNumberNode")]);
      const module = expr("::", [symbol("__module__"), coreName("Module")]);
      return withItems(signature as Expr, [rename(first), source, module, ...rest]);
    }
    const name = lastName(signature) ?? b.fail("invalid macro definition", "Write `macro name(arguments) … end`.");
    const full = symbol(`@${name}`);
    if (signature instanceof Expr) return expr(".", [first, expr("inert", [full])]);
    return new GlobalRef(signature instanceof GlobalRef ? signature.mod : b.context.module, full);
  };
  return lowerFunction(b, expr("function", [rename(tree.items[0]), ...tree.items.slice(1)], tree.position));
}

function checkParameters(b: Builder, { positional, keywords }: Signature): void {
  checkKeywords(b, keywords);
  const names = [...positional, ...keywords].flatMap(({ target }) => targetNames(target));
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) b.fail(`the parameter \`${repeated.name}\` is named twice`);
  positional.forEach((parameter, index) => {
    const { target } = parameter;
    if (target !== undefined && !(target instanceof Sym) && headOf(target) !== "tuple") {
      b.fail("invalid parameter", "A parameter is a name or a tuple of names, perhaps with a type and a default.");
    }
    if (parameter.slurps && index < positional.length - 1) b.fail("only the last parameter can have `...`");
    if (positional[index - 1]?.default !== undefined && parameter.default === undefined && !isVararg(parameter)) {
      b.fail("optional parameters must come after the required ones");
    }
  });
}

function labelOf(callee: Value): string {
  if (headOf(callee) === "::") return labelOf(itemsOf(callee).at(-1)!);
  if (headOf(callee) !== "curly") return lastName(callee) ?? "call";
  const [name, instance] = itemsOf(callee);
  return labelOf(lastName(name) === "Type" && instance !== undefined ? instance : name);
}

function selfParameter(callee: Value): Parameter {
  const items = itemsOf(callee);
  if (headOf(callee) === "::")
    return items.length === 2 ? { target: items[0], type: items[1] } : hiddenParameter(SELF, items[0]);
  if (headOf(callee) === "curly") return hiddenParameter(SELF, expr("curly", [coreName("Type"), callee]));
  return hiddenParameter(SELF, callTree(coreName("Typeof"), callee));
}

/** All the methods of one local function belong to one closure, which its first definition makes. */
function lowerLocalFunction(b: Builder, variable: Variable, signature: Signature, body: Value | undefined): Expression {
  const closure = (variable.closure ??= new Closure(b.context.gensym(variable.name), variable.name, variable));
  if (body !== undefined) addClosureMethods(b, closure, signature, body);
  if (!closure.sites.includes(b.block)) {
    closure.sites.push(b.block);
    b.emit({ kind: "block", label: b.newLabel(), body: closure.prelude });
    assignVariable(b, variable, { kind: "closure", closure });
  }
  return variable;
}

function addClosureMethods(b: Builder, closure: Closure, written: Signature, body: Value): void {
  const own = [...written.positional, ...written.keywords].flatMap(({ target }) => targetNames(target));
  const isOuterLocal = (name: Sym): boolean => !own.includes(name) && b.lookup(name) instanceof Variable;
  if (!b.topLevel && isGenerator(body) && mentions(body, isOuterLocal)) {
    b.fail("a `@generated` method cannot use the variables of a function around it", "Pass them as arguments.");
  }
  const signature = liftLocalTypes(b, closure, written);
  const lifted = closure.typeFields.map(({ name }) => name);
  const type = new GlobalRef(b.context.module, symbol(closure.typeName));
  const fieldTypes = lifted.map((name) => expr("curly", [coreName("Type"), expr("curly", [baseName("Val"), name])]));
  const self = hiddenParameter(SELF, lifted.length > 0 ? expr("curly", [type, ...fieldTypes]) : type);
  const family = { name: closure.label, self, statics: [...lifted, ...signature.statics], closure };
  closure.methods.push(...buildMethods(b, family, signature, body, (name) => closure.helpers.push(name)));
}

/**
 * A closure's methods are defined before the code around them runs. So what their signatures take from that code goes
 * into the closure's type, where a `where` variable finds it.
 *
 *   (x::Vector{T}) -> …   ==>   (#self#::C{Type{Val{S}}})(x::Vector{S}) where S = …
 */
function liftLocalTypes(b: Builder, closure: Closure, signature: Signature): Signature {
  const lift = (tree: Value, bound: readonly Sym[]): Value => {
    const isLate = (name: Sym): boolean =>
      !bound.includes(name) && (b.lookup(name) instanceof Variable || b.lateGlobals.has(name));
    if (!mentions(tree, isLate)) return tree;
    if (tree instanceof Expr) {
      const inner = tree.head.name === "where" ? [...bound, ...typeVariableNames(tree.items.slice(1))] : bound;
      const structural =
        ["curly", "where", "<:", ">:", "comparison"].includes(tree.head.name) && !tree.items.some(isSplat);
      if (structural || mentions(tree, (name) => bound.includes(name))) {
        return withItems(
          tree,
          tree.items.map((item) => lift(item, inner)),
        );
      }
    }
    const name = symbol(`#T${closure.typeFields.length + 1}`);
    b.collect(() => {
      closure.typeFields.push({ name, value: b.invoke(core("apply_type"), base("Val"), valueOf(b, tree)) });
    }, closure.prelude);
    return name;
  };
  const own = typeVariableNames(signature.statics);
  const liftType = (parameter: Parameter): Parameter =>
    parameter.type === undefined ? parameter : { ...parameter, type: lift(parameter.type, own) };
  return {
    ...signature,
    statics: signature.statics.map((variable) => lift(variable, own)),
    positional: signature.positional.map(liftType),
    keywords: signature.keywords.map(liftType),
  };
}

/** The function in `Expr(:meta, :generated, generator)`, which gives the method's lowered code. */
function namedGenerator(body: Value): Value | undefined {
  if (headOf(body) === "meta") return lastName(itemsOf(body)[0]) === "generated" ? itemsOf(body)[1] : undefined;
  return headOf(body) === "block"
    ? itemsOf(body)
        .map(namedGenerator)
        .find((found) => found !== undefined)
    : undefined;
}

function isGenerator(body: Value): boolean {
  if (headOf(body) === "meta") return lastName(itemsOf(body)[0]) === "generated";
  return headOf(body) === "block" && itemsOf(body).some(isGenerator);
}

function buildMethods(
  b: Builder,
  family: Family,
  { positional, keywords, returnType }: Signature,
  body: Value,
  defineHelper: (name: string) => void,
): Method[] {
  const generated = isGenerator(body);
  const patterns: Value[] = [];
  const named = (parameter: Parameter, index: number): Parameter => {
    if (!generated || headOf(parameter.target) !== "tuple") return parameter;
    const target = symbol(`#pattern${index}#`);
    patterns.push(expr("=", [parameter.target as Value, target]));
    return { ...parameter, target };
  };
  const parameters = [family.self, ...positional.map(named)];
  const generator = namedGenerator(body);
  const main: MethodPlan = {
    parameters,
    generated,
    fill(inner, variables) {
      if (generator !== undefined) return lowerBody(inner, callTree(baseName("NamedGenerator"), generator), undefined);
      if (generated) return lowerBody(inner, withPrologue(body, patterns), undefined);
      destructureParameters(inner, parameters, variables);
      lowerBody(inner, body, returnType);
    },
  };
  let plans = [main];
  if (keywords.length > 0) {
    const bodyName = b.context.gensym(family.name);
    defineHelper(bodyName);
    plans = keywordPlans(b, family, main, keywords, bodyName);
  }
  parameters.forEach((parameter, count) => {
    if (parameter.default === undefined) return;
    plans.push(defaultingPlan(family, [], parameters, count));
    if (keywords.length === 0) return;
    plans.push({ ...defaultingPlan(family, kwcallParameters(), parameters, count), keywords: keywordNames(keywords) });
  });
  return plans.map((plan) => buildMethod(b, family, plan));
}

/** A generator whose code first takes the parameters apart. As in Julia, a declared return type has no effect on it. */
function withPrologue(generator: Value, patterns: readonly Value[]): Value {
  if (!patterns.length) return generator;
  const unmarked = (tree: Value): Value =>
    headOf(tree) === "block" ? withItems(tree as Expr, itemsOf(tree).map(unmarked)) : isGenerator(tree) ? null : tree;
  const code = expr("$", [callTree(expr("->", [expr("tuple", []), unmarked(generator)]))]);
  return expr("quote", [expr("block", [...patterns, code])]);
}

/** The method that takes only the first `count` of `all`, after `leading`, and supplies defaults. */
function defaultingPlan(
  family: Family,
  leading: readonly Parameter[],
  all: readonly Parameter[],
  count: number,
): MethodPlan {
  const parameters = [...leading, ...all.slice(0, count)];
  const omitted = all.slice(count).filter((parameter) => parameter.default !== undefined);
  // A default that needs an omitted parameter, or a type variable that one determines, is left to the next method.
  const unknown = [...omitted.flatMap(({ target }) => targetNames(target)), ...typeVariableNames(family.statics)];
  const dependent = omitted.some((parameter) => mentions(parameter.default, (name) => unknown.includes(name)));
  const defaults = (dependent ? omitted.slice(0, 1) : omitted).map((parameter) => parameter.default!);
  return {
    parameters,
    fill(inner, variables) {
      markForwarding(inner);
      destructureParameters(inner, parameters, variables);
      inner.declareAll(defaults);
      deliver(inner, expr("call", [...forwarded(parameters, variables), ...defaults]), "return");
    },
  };
}
