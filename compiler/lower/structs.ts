/**
 * Lowers definitions of types, with their constructors.
 *
 *   struct P{T}; x::T; end   ==>   define type P;  P{T}(x) where T = new{T}(x);  P(x::T) where T = new{T}(x)
 */
import { type Expr, expr, GlobalRef, QuoteNode } from "../../runtime/expr.ts";
import { Sym, symbol, type Value } from "../../runtime/values.ts";
import {
  headOf,
  isFunctionDefinition,
  isKeywordArgument,
  isLine,
  isSplat,
  itemsOf,
  lastName,
  parseTypeHeader,
  typeVariableNames,
} from "../expand/forms.ts";
import { base, core } from "../ir/lowered.ts";
import { baseName, type Builder, callTree, coreName, Lowered } from "./builder.ts";
import { callWith } from "./calls.ts";
import { constant, type Expression } from "./draft.ts";
import { compute, deliver, valuesOf } from "./expressions.ts";
import { usedStatics } from "./methods.ts";
import { bindTypeVariable } from "./types.ts";

interface Field {
  readonly name: Sym;
  readonly type: Value | undefined;
  readonly constant: boolean;
  readonly atomic?: boolean;
}

function parseField(tree: Value): Field | undefined {
  const [first, second] = itemsOf(tree);
  if (tree instanceof Sym) return { name: tree, type: undefined, constant: false };
  if (headOf(tree) === "::" && first instanceof Sym) return { name: first, type: second, constant: false };
  const inner = headOf(tree) === "const" || headOf(tree) === "atomic" ? parseField(first) : undefined;
  return inner && { ...inner, constant: headOf(tree) === "const", atomic: headOf(tree) === "atomic" };
}

/** The fields and the code of a struct, without its docstrings. */
function membersOf(body: Value): Value[] {
  if (headOf(body) === "block") return itemsOf(body).flatMap(membersOf);
  return isLine(body) || typeof body === "string" || body === null ? [] : [body];
}

/** The fewest fields that any `new` in `tree` sets. */
function fewestInitialized(tree: Value, all: number): number {
  const [callee, ...args] = itemsOf(tree);
  const isNew = headOf(tree) === "call" && (headOf(callee) === "curly" ? itemsOf(callee)[0] : callee) === symbol("new");
  const here = isNew && !args.some(isSplat) ? Math.min(args.length, all) : all;
  return itemsOf(tree).reduce<number>((fewest, item) => fewestInitialized(item, fewest), here);
}

export function lowerTypeDefinition(b: Builder, tree: Expr): void {
  b.requireTopLevel("a type definition");
  const head = tree.head.name;
  const { name: written, variables, supertype = coreName("Any") } = parseTypeHeader(tree);
  const name =
    written instanceof Sym || written instanceof GlobalRef ? lastName(written)! : b.fail("invalid name for a type");
  const members = head === "struct" ? membersOf(tree.items[2]) : [];
  const fields = members.map(parseField).filter((field) => field !== undefined);
  const code = members.filter((member) => !parseField(member));
  const form = head === "struct" ? (tree.items[0] === true ? "mutable" : "struct") : (head as "abstract" | "primitive");
  checkMembers(b, fields, code, form === "mutable");

  b.scoped("hard", () => {
    b.scope.names.set(symbol(name), "global");
    const shape = head === "primitive" ? [tree.items[1]] : fields.map(({ type = coreName("Any") }) => type);
    b.define({
      kind: "type",
      name,
      form,
      variables: b.nested(name, (inner) => {
        inner.return(
          inner.call(
            core("tuple"),
            variables.map((variable) => bindTypeVariable(inner, variable)),
          ),
        );
      }),
      shape: b.nested(name, (inner) => {
        typeVariableNames(variables).forEach((variable) => inner.parameter(variable));
        deliver(inner, expr("tuple", [supertype, ...shape]), "return");
      }),
      fieldNames: fields.map((field) => field.name.name),
      constFields: fields.flatMap((field, index) => (field.constant ? [index] : [])),
      initialized: fewestInitialized(expr("block", code), fields.length),
    });
    if (head !== "struct") return;
    const type = new GlobalRef(b.context.module, symbol(name));
    b.scope.construction = {
      type,
      parameterCount: variables.length,
      typed: fields.map((field) => field.type !== undefined),
    };
    const constructors = code.length > 0 ? code : defaultConstructors(type, variables, fields);
    b.declareAll(constructors);
    for (const constructor of constructors) deliver(b, constructor, "effect");
    if (fields.some((field) => field.atomic)) deliver(b, atomicFieldsMethod(type, fields), "effect");
  });
}

/** `Base.atomic_fields(::Union{T,Type{<:T}}) = (:a, :b)`, by which `setproperty!` refuses a plain write to one of them. */
function atomicFieldsMethod(type: GlobalRef, fields: readonly Field[]): Value {
  const names = fields.filter((field) => field.atomic).map((field) => new QuoteNode(field.name));
  const either = expr("curly", [coreName("Union"), type, expr("curly", [coreName("Type"), expr("<:", [type])])]);
  return expr("function", [callTree(baseName("atomic_fields"), expr("::", [either])), expr("tuple", names)]);
}

function checkMembers(b: Builder, fields: readonly Field[], code: readonly Value[], mutable: boolean): void {
  fields.forEach(({ name, constant }, index) => {
    if (fields.findIndex((field) => field.name === name) < index) b.fail(`the field \`${name.name}\` is named twice`);
    if (constant && !mutable) b.fail("only a field of a mutable struct can be `const`");
  });
  if (
    code.some((member) => headOf(member) === "=" && !isFunctionDefinition(member) && parseField(itemsOf(member)[0]))
  ) {
    b.fail("a field cannot have a default value here", "Put `@kwdef` before `struct`.");
  }
}

function defaultConstructors(type: GlobalRef, variables: readonly Value[], fields: readonly Field[]): Value[] {
  const names = typeVariableNames(variables);
  const args = fields.map(({ name }) =>
    names.includes(name) || /^(_+|new)$/.test(name.name) ? symbol(`#${name.name}`) : name,
  );
  const typedArgs = fields.map((field, index) =>
    field.type === undefined ? args[index] : expr("::", [args[index], field.type]),
  );
  const applied = (callee: Value): Value => (names.length > 0 ? expr("curly", [callee, ...names]) : callee);
  const method = (callee: Value, parameters: readonly Value[], result: Value): Value => {
    const signature = expr("where", [expr("call", [callee, ...parameters]), ...variables]);
    return expr("function", [signature, expr("block", [expr("meta", [symbol("inline")]), result])]);
  };
  const self = (instance: Value): Value => expr("::", [expr("curly", [coreName("Type"), instance])]);
  const converting = method(self(applied(type)), args, expr("call", [applied(symbol("new")), ...args]));
  const exact = method(self(type), typedArgs, expr("new", [applied(type), ...args]));
  if (names.length === 0) return fields.some((field) => field.type !== undefined) ? [exact, converting] : [exact];
  const inferable =
    usedStatics(
      variables,
      fields.map((field) => field.type),
    ).length === variables.length;
  return inferable ? [exact, converting] : [converting];
}

/** `new(args...)` or `new{T}(args...)`. */
export function lowerNew(b: Builder, callee: Value, args: readonly Value[]): Expression {
  const { type, parameterCount, typed } = b.scope.construction!;
  const parameters = itemsOf(callee).slice(1);
  let created = parameters.length > 0 ? expr("curly", [type, ...parameters]) : type;
  if (parameters.length === 0 && parameterCount > 0 && b.scope.constructed) created = new Lowered(b.scope.constructed);
  else if (parameters.length !== parameterCount && !parameters.some(isSplat)) {
    b.fail(`\`new\` needs ${parameterCount} type parameters here, not ${parameters.length}`);
  }
  if (args.some(isKeywordArgument)) b.fail("`new` takes no keyword arguments");
  if (args.some(isSplat)) return callWith(b, base("new_from_tuple"), [created, expr("tuple", [...args])]);
  if (args.length > typed.length) b.fail(`\`new\` has ${args.length} arguments for ${typed.length} fields`);
  const instance = b.operand(compute(b, created));
  const fields = valuesOf(b, args).map((value, index) =>
    typed[index] ? b.invoke(core("coerce"), b.invoke(core("fieldtype"), instance, constant(index + 1)), value) : value,
  );
  return b.call(core("new"), [instance, ...fields]);
}
