/**
 * Writes a bundle's types as the compiler has them, for a program that makes or compares types as it runs.
 *
 *   Vector{Point}   ==>   Point$type = declareStruct(Main, "Point", …); dataType(ArrayName, [Point$type, 1])
 */
import * as T from "../../../runtime/types/index.ts";
import { Box, Module, Sym, type Tagged, type Value } from "../../../runtime/values.ts";
import { emitLiteral } from "../../emit/forms.ts";
import * as js from "../../emit/js.ts";
import type { RuntimeName } from "../../ir/compiled.ts";
import { runtimeTypeNames } from "../../program/builtins.ts";
import { contentsOf } from "../../program/contents.ts";
import { builtinName, nameHint, usualSpelling, type TypeContext, type TypeValue } from "./type-writer.ts";

export function writeWholeTypes(context: TypeContext): js.Statement[] {
  const writer = new WholeTypes(context);
  for (const [type, name] of context.requested) {
    const written = writer.constant(type);
    if (usualSpelling(type) !== type) writer.statements.push(js.declare("const", name, written));
  }
  return writer.statements.flat();
}

/** Whether it is a closure of the library's with no box. A bundle with method tables has hundreds. */
const isPlainClosure = ({ name, supertype, variables, fieldTypes, visible }: T.TypeName): boolean =>
  name.startsWith("#") &&
  supertype === T.FunctionType &&
  !visible &&
  variables.every((variable, index) => variable.upper === T.Any && fieldTypes[index] === variable);

class WholeTypes {
  /** An empty list keeps the place of a part that has been used only once so far. */
  readonly statements: (js.Statement | js.Statement[])[] = [];
  private readonly parts = new Map<Value, { readonly node: js.Expression; readonly place: js.Statement[] }>();
  private readonly known = new Map<unknown, js.Expression>();

  constructor(private readonly context: TypeContext) {}

  private call(name: RuntimeName, ...args: js.Operand[]): js.Expression {
    return js.callWith(this.context.imported(name), args);
  }

  private define(key: unknown, name: string, value: js.Expression): js.Expression {
    this.statements.push(js.declare("const", name, value));
    this.known.set(key, js.id(name));
    return js.id(name);
  }

  /** A type, or a value that stands in one. */
  constant(value: Value): js.Expression {
    const { context, known } = this;
    if (known.has(value)) return known.get(value) as js.Expression;
    if (typeof value !== "object" || value === null) return emitLiteral(this, value, T.Any);
    if (value instanceof Sym || value instanceof Module) return context.named(value);
    if (value instanceof Box)
      return js.construct(context.imported("Box"), [this.constant(value.$type), js.number(value.value)]);
    if ("$type" in value) return this.object(value);
    const builtin = builtinName(value);
    if (builtin) return context.imported(builtin);
    const spelt = usualSpelling(value);
    if (spelt !== value) return this.constant(spelt);
    const name = context.requested.get(value);
    const body = value instanceof T.Vararg ? value : T.unwrap(value);
    if (body instanceof T.DataType && body.name.wrapper === value && !runtimeTypeNames().has(body.name))
      return this.declare(body.name);
    const shared = this.share(value);
    if (shared) return shared;
    const made = this.describe(value);
    // Describing a type may have needed that very type.
    if (known.has(value) || this.parts.has(value)) return this.constant(value);
    if (name) return this.define(value, name, made);
    const place: js.Statement[] = [];
    this.statements.push(place);
    this.parts.set(value, { node: made, place });
    return made;
  }

  /** Gives a name to a part of a type that is used again. Its first use becomes the name too. */
  private share(value: TypeValue): js.Expression | undefined {
    const part = this.parts.get(value);
    if (!part) return undefined;
    const name = js.id(this.context.names.fresh(nameHint(value)));
    part.place.push(js.declare("const", name.name, { ...part.node }));
    js.replace(part.node, name);
    this.known.set(value, name);
    return name;
  }

  private describe(type: TypeValue): js.Expression {
    const { context } = this;
    const inner = (parameter: T.Parameter | undefined): js.Expression =>
      parameter === undefined ? js.UNDEFINED : this.constant(parameter);
    if (type instanceof T.TypeVar)
      return js.construct(context.imported("TypeVar"), [js.string(type.name), inner(type.lower), inner(type.upper)]);
    if (type instanceof T.Vararg)
      return js.construct(context.imported("Vararg"), [inner(type.element), inner(type.count)]);
    if (type === T.Bottom) return context.imported("Bottom");
    if (type instanceof T.UnionType) return this.call("unionOf", js.array(type.members.map(inner)));
    const body = T.unwrap(type);
    if (body instanceof T.DataType && type === body.name.wrapper) return js.member(this.typeName(body.name), "wrapper");
    if (type instanceof T.UnionAll) return this.call("unionAll", inner(type.variable), inner(type.body));
    return this.call("dataType", this.typeName(type.name), js.array(type.parameters.map(inner)));
  }

  /** An object within a type cannot wait for the classes, so generic code makes it. */
  private object(value: Tagged): js.Expression {
    const fields = js.array(contentsOf(value).map((field) => this.constant(field as Value)));
    const made =
      value.$type.name === T.TupleName
        ? this.call("makeTuple", fields)
        : this.call("construct", this.constant(value.$type), fields);
    return this.define(value, this.context.names.fresh("value$"), made);
  }

  private typeName(name: T.TypeName): js.Expression {
    const exported = runtimeTypeNames().get(name);
    if (exported && !builtinName(name.wrapper)) return this.context.imported(exported);
    const wrapper = this.constant(name.wrapper);
    return name.variables.length ? this.call("typeNameOf", wrapper) : js.member(wrapper, "name");
  }

  /** Gives the type with no parameter applied. */
  private declare(name: T.TypeName): js.Expression {
    const { context, known } = this;
    const { wrapper } = name;
    const define = (made: js.Expression): js.Expression =>
      this.define(wrapper, context.requested.get(wrapper) ?? context.names.fresh(nameHint(wrapper)), made);
    const module = context.named(name.module);
    if (name.functionName !== undefined)
      return define(
        this.call("functionNamed", module, js.string(name.functionName), ...(name.visible ? [] : [js.boolean(false)])),
      );
    if (isPlainClosure(name))
      return define(this.call("declareClosure", module, js.string(name.name), ...name.fieldNames.map(js.string)));
    const variables = js.array(name.variables.map((variable) => this.constant(variable)));
    const supertype = name.supertype as T.DataType;
    const plain = !supertype.parameters.length;
    const parent = plain ? this.constant(supertype) : js.UNDEFINED;
    // A bound may have mentioned a type that mentions this one.
    if (known.has(wrapper)) return this.constant(wrapper);
    const fields = name.fieldNames.length ? [js.array(name.fieldNames.map(js.string)), name.initialized] : [];

    const reference = define(
      this.call("declareStruct", module, js.string(name.name), name.kind, variables, parent, ...fields),
    );
    const set = (property: string, value: js.Operand): void =>
      void this.statements.push(js.statement(js.assign(js.member(this.typeName(name), property), value)));
    if (!plain) set("supertype", this.constant(supertype));
    if (!name.visible) set("visible", js.boolean(false));
    if (name.bits) set("bits", name.bits);
    if (name.constFields.length) set("constFields", js.array(name.constFields));
    // These may mention the type itself, so they are set once it exists.
    if (fields.length) set("fieldTypes", js.array(name.fieldTypes.map((type) => this.constant(type))));
    const aliases = name.shownAs?.map(([text, type]) => js.array([js.string(text), this.constant(type)]));
    if (aliases) set("shownAs", js.array(aliases));
    return reference;
  }
}
