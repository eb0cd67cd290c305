/** Writes out the values that a bundle's code refers to: types, classes, and objects made at compile time. Each is made once. */
import { layoutOf, singletonOf } from "../../runtime/layout.ts";
import { box, slotsOf } from "../../runtime/objects.ts";
import { packingOf } from "../../runtime/storage.ts";
import * as T from "../../runtime/types/index.ts";
import { Base, Box, Core, JuliaArray, Main, Module, Sym, type Tagged, type Value } from "../../runtime/values.ts";
import { classFor } from "../emit/classes.ts";
import { emitLiteral } from "../emit/forms.ts";
import * as js from "../emit/js.ts";
import { identifierFrom, type Names } from "../emit/names.ts";
import type { RuntimeName } from "../intrinsics/primitive.ts";
import { runtimeTypeNames } from "../program/builtins.ts";
import { contentsOf, isForeign } from "../program/contents.ts";
import { Tags } from "./tags.ts";

export const typeLabel = (type: T.Type): string =>
  identifierFrom(T.showType(type).replace(/^typeof\((.*)\)$/, "$1")).slice(0, 30);

export class Constants {
  /** Types come before the objects, whose layouts need them whole. */
  private readonly types: js.Statement[] = [];
  readonly tags = new Tags();
  /** All the uses of a class are one node, so that it can be renamed. */
  private readonly classes = new Map<T.DataType, ReturnType<typeof js.id>>();
  private readonly objects: js.Statement[] = [];
  private readonly known = new Map<unknown, js.Expression>();
  private readonly parameters = new Map<unknown, js.Expression>();
  private readonly finished: js.Statement[] = [];

  constructor(
    private readonly names: Names,
    private readonly runtime: (name: RuntimeName) => js.Expression,
  ) {}

  /** `reflective` says whether code may ask an object for its type. */
  statements(reflective: boolean): js.Statement[] {
    const shared = new Map<string, string>();
    const classes = [...this.classes].flatMap(([type, uses]): js.Statement[] => {
      const { name } = uses;
      if (reflective && this.tags.has(type))
        return [classFor(name, type, this.runtime), js.statement(this.call("tagClass", uses, this.constant(type)))];
      const shape = this.tags.shapeOf(type);
      shared.set(shape, (uses.name = shared.get(shape) ?? name));
      return uses.name === name ? [classFor(name, type, this.runtime)] : [];
    });
    return [...this.types, ...classes, ...this.objects, ...this.finished];
  }

  get hasTypes(): boolean {
    return this.types.length > 0;
  }

  classOf(type: T.DataType): js.Expression {
    if (!this.classes.has(type)) this.classes.set(type, js.id(this.names.fresh(`${typeLabel(type)}$`)));
    return this.classes.get(type) as js.Expression;
  }

  private call(name: RuntimeName, ...args: js.Operand[]): js.Expression {
    return js.callWith(this.runtime(name), args);
  }

  private name(
    key: unknown,
    hint: string,
    value: js.Expression,
    into: js.Statement[],
    known = this.known,
  ): js.Expression {
    const name = js.id(this.names.fresh(hint));
    into.push(js.declare("const", name.name, value));
    known.set(key, name);
    return name;
  }

  constant(value: Value): js.Expression {
    const known = this.known.get(value);
    if (known) return known;
    if (typeof value !== "object" || value === null) return emitLiteral(this, value, T.Any);
    if (value instanceof Box)
      return js.construct(this.runtime("Box"), [this.constant(value.$type), js.number(value.value)]);
    if ("$type" in value) return this.object(value);
    const hint =
      value instanceof Sym || value instanceof Module || value instanceof T.TypeVar
        ? identifierFrom(value.name)
        : T.isType(value)
          ? typeLabel(value)
          : "";
    const made = this.describe(value);
    // Describing a type may have needed that very type.
    return (
      this.known.get(value) ??
      (made.type === "Identifier"
        ? made
        : this.name(value, `${hint}$${value instanceof Sym ? "symbol" : "type"}`, made, this.types))
    );
  }

  private describe(value: Exclude<Value, Tagged | string | number | bigint | boolean | null>): js.Expression {
    const inner = (parameter: T.Parameter | undefined): js.Expression =>
      parameter === undefined ? js.UNDEFINED : this.parameter(parameter);
    if (value instanceof Sym) return this.call("symbol", js.string(value.name));
    if (value instanceof Module) {
      if (value === Core || value === Base || value === Main) return this.runtime(value.name as RuntimeName);
      return js.construct(this.runtime("Module"), [
        js.string(value.name),
        ...(value.parent === value ? [] : [inner(value.parent)]),
      ]);
    }
    if (value instanceof T.TypeVar)
      return js.construct(this.runtime("TypeVar"), [js.string(value.name), inner(value.lower), inner(value.upper)]);
    if (value instanceof T.Vararg)
      return js.construct(this.runtime("Vararg"), [inner(value.element), inner(value.count)]);
    if (value === T.Bottom) return this.runtime("Bottom");
    if (value instanceof T.UnionType) return this.call("unionOf", js.array(value.members.map(inner)));
    const body = T.unwrap(value);
    if (body instanceof T.DataType && body.name.wrapper === value) {
      const exported = runtimeTypeNames().get(body.name) as RuntimeName | undefined;
      return exported && !body.parameters.length
        ? this.runtime(exported)
        : js.member(this.typeName(body.name), "wrapper");
    }
    if (value instanceof T.UnionAll) return this.call("unionAll", inner(value.variable), inner(value.body));
    return this.call("dataType", this.typeName(value.name), js.array(value.parameters.map(inner)));
  }

  /** A value within a type, which cannot wait for the classes. */
  private parameter(value: T.Parameter): js.Expression {
    if (typeof value !== "object" || value === null || !("$type" in value) || value instanceof Box)
      return this.constant(value);
    const known = this.parameters.get(value);
    if (known) return known;
    const fields = js.array(contentsOf(value).map((field) => this.parameter(field as Value)));
    if (value.$type.name === T.TupleName)
      return this.name(value, "tuple$", this.call("makeTuple", fields), this.types, this.parameters);
    return this.name(
      value,
      "value$",
      this.call("construct", this.constant(value.$type), fields),
      this.types,
      this.parameters,
    );
  }

  private typeName(name: T.TypeName): js.Expression {
    const exported = runtimeTypeNames().get(name) as RuntimeName | undefined;
    if (exported)
      return name.wrapper instanceof T.DataType && name !== T.TupleName
        ? js.member(this.runtime(exported), "name")
        : this.runtime(exported);
    const known = this.known.get(name);
    if (known) return known;
    const hint = `${identifierFrom(name.name)}$name`;
    const module = this.constant(name.module);
    if (name.functionName !== undefined) {
      return this.name(
        name,
        hint,
        this.call("declareFunction", module, js.string(name.functionName), js.boolean(name.visible)),
        this.types,
      );
    }
    const variables = js.array(name.variables.map((variable) => this.constant(variable)));
    const supertype = name.supertype as T.DataType;
    const plain = !supertype.parameters.length;
    const parent = plain ? this.constant(supertype) : js.UNDEFINED;
    const fields = name.fieldNames.length ? [js.array(name.fieldNames.map(js.string)), name.initialized] : [];
    const made = this.call(
      fields.length ? "declareStruct" : "declareType",
      module,
      js.string(name.name),
      name.kind,
      variables,
      parent,
      ...fields,
    );
    // A bound may have mentioned a type that mentions this one.
    if (this.known.has(name)) return this.typeName(name);
    const reference = this.name(name, hint, made, this.types);
    const set = (property: string, value: js.Operand): void =>
      void this.types.push(js.statement(js.assign(js.member(reference, property), value)));
    if (!plain) set("supertype", this.constant(supertype));
    if (!name.visible) set("visible", js.boolean(false));
    if (name.bits) set("bits", name.bits);
    if (name.constFields.length) set("constFields", js.array(name.constFields));
    // These may mention the type itself, so they are set once it exists.
    if (fields.length) set("fieldTypes", js.array(name.fieldTypes.map((type) => this.parameter(type))));
    return reference;
  }

  private object(value: Tagged): js.Expression {
    const type = value.$type;
    // It may stand in another constant, or in a global, where its type is not known.
    this.tags.expose(type);
    const hint = `${typeLabel(type)}$value`;
    if (singletonOf(type) !== undefined)
      return this.name(value, hint, this.call("singletonOf", this.constant(type)), this.objects);
    if (value instanceof JuliaArray) return this.array(value, hint);
    const mutable = type.name.kind === T.Kind.Mutable;
    const late: [string, Value, T.Type][] = [];
    const slots = layoutOf(type).slots.map(({ name, type: slotType }) => {
      const raw = slotsOf(value)[name];
      if (raw === undefined || isForeign(raw)) return js.UNDEFINED;
      // It may lead back here, so it is set once this exists.
      if (mutable && typeof raw === "object" && raw && "$type" in raw)
        return late.push([name, raw, slotType]) && js.UNDEFINED;
      return emitLiteral(this, box(slotType, raw), slotType);
    }) as js.Expression[];
    const made = this.known.get(value) ?? this.name(value, hint, js.construct(this.classOf(type), slots), this.objects);
    for (const [name, inner, slotType] of late) {
      this.finished.push(js.statement(js.assign(js.member(made, name), emitLiteral(this, inner, slotType))));
    }
    return made;
  }

  private array(value: JuliaArray, hint: string): js.Expression {
    const element = value.$type.parameters[0] as T.Type;
    const { width, length } = value;
    const packing = packingOf(element);
    const data = (): js.Expression => {
      if (!packing)
        return js.array(
          contentsOf(value).map((item) => (item === undefined ? js.UNDEFINED : emitLiteral(this, item, element))),
        );
      const start = (value.offset + 1) * width;
      const parts = Array.from({ length: length * width }, (_, index) => value.data[start + index] as number | bigint);
      const list = js.array(parts.map(js.number));
      // A bundle does not list an array's aliases, and so could not widen them together.
      if (Array.isArray(value.data) || (value.aliases && packing.parts.includes(T.Int64))) return list;
      return js.construct(js.id(packing.pool.Class.name), [
        parts.every((part) => Object.is(part, 0)) ? parts.length : list,
      ]);
    };
    const shape = value.dims ? js.array(value.dims) : js.UNDEFINED;
    const dims = width > 1 ? [shape, -1, width] : value.dims ? [shape] : [];
    const made = this.name(
      value,
      hint,
      js.construct(this.runtime("JuliaArray"), [this.constant(value.$type), js.array([]), value.length, ...dims]),
      this.objects,
    );
    const set = (property: string, to: js.Expression): void =>
      void this.finished.push(js.statement(js.assign(js.member(made, property), to)));
    const key = value.aliases && value.offset === -1 ? value.data : {};
    const storage = this.known.get(key) ?? this.name(key, "storage$", data(), this.objects);
    set("data", storage);
    if (value.aliases) set("aliases", js.array([]));
    return made;
  }
}
