/** Writes out the values that a bundle's code refers to: types, classes, and objects made at compile time. Each is made once. */
import { layoutOf, shortSlotName, singletonOf } from "../../../runtime/layout.ts";
import { box, slotsOf } from "../../../runtime/objects.ts";
import { packingOf } from "../../../runtime/storage.ts";
import * as T from "../../../runtime/types/index.ts";
import { decodeUtf8, encodeUtf8 } from "../../../runtime/utf8.ts";
import { Base, Box, Core, JuliaArray, Main, Module, Sym, type Tagged, type Value } from "../../../runtime/values.ts";
import { classFor } from "../../emit/classes.ts";
import { emitLiteral } from "../../emit/forms.ts";
import * as js from "../../emit/js.ts";
import { identifierFrom, type Names } from "../../emit/names.ts";
import type { RuntimeName } from "../../ir/compiled.ts";
import { contentsOf, isForeign } from "../../program/contents.ts";
import { canFixTypes, writeFixedTypes } from "./fixed-types.ts";
import { Tags } from "./tags.ts";
import type { TypeNeeds } from "./type-needs.ts";
import { builtinName, nameHint, type TypeContext, typeLabel, type TypeValue, usualSpelling } from "./type-writer.ts";
import type { VirtualMethod } from "./virtual-calls.ts";
import { writeWholeTypes } from "./whole-types.ts";

const LEAST_SAVED_BYTES = 24;

export class Constants implements TypeContext {
  readonly tags = new Tags();
  /** Types get their names at once, and are written last, when it is known what the program asks of them. */
  readonly requested = new Map<TypeValue, string>();
  private readonly typeValues = new Set<TypeValue>();
  private readonly testedTypes = new Set<T.Type>();
  private readonly symbols: js.Statement[] = [];
  /** All the uses of a class are one node, so that it can be renamed. */
  private readonly classes = new Map<T.DataType, ReturnType<typeof js.id>>();
  private readonly singletons = new Map<T.DataType, string>();
  private readonly methods: VirtualMethod[] = [];
  private readonly objects: js.Statement[] = [];
  private readonly known = new Map<unknown, js.Expression>();
  private readonly finished: js.Statement[] = [];

  constructor(
    readonly names: Names,
    readonly imported: (name: string) => js.Expression,
    private readonly shortSlots: boolean,
  ) {}

  /** `mayFix` says whether the runtime with fixed types is at hand, and `fixed` whether the statements are for that one. */
  write(needs: TypeNeeds, mayFix: boolean): { statements: js.Statement[]; fixed: boolean } {
    const classes = this.writeClasses(needs.tags || this.requested.size > 0);
    const fixed = mayFix && canFixTypes(needs, [...this.typeValues], this.testedTypes);
    const generic = !fixed || needs.layouts;
    const singletons = [...this.singletons].map(([type, name]) =>
      js.declare("const", name, this.singleton(type, generic)),
    );
    const methods = this.methods.map((method) => js.statement(this.method(method, generic)));
    const types = fixed ? writeFixedTypes(this, needs, this.testedTypes) : writeWholeTypes(this);
    const settings = generic && this.shortSlots ? [js.statement(this.call("useShortSlotNames"))] : [];
    const { symbols, objects, finished } = this;
    return {
      statements: [...settings, ...symbols, ...types, ...classes, ...singletons, ...objects, ...finished, ...methods],
      fixed,
    };
  }

  /** `tagged` says whether code may ask an object for its type. */
  private writeClasses(tagged: boolean): js.Statement[] {
    const shared = new Map<string, string>();
    return [...this.classes].flatMap(([type, uses]): js.Statement[] => {
      const { name } = uses;
      const declare = (): js.Statement => classFor(name, type, this.imported, this.shortSlots);
      if (tagged && this.tags.has(type))
        return [declare(), js.statement(this.call("tagClass", uses, this.constant(type)))];
      const shape = this.tags.shapeOf(type);
      shared.set(shape, (uses.name = shared.get(shape) ?? name));
      return uses.name === name ? [declare()] : [];
    });
  }

  /** `generic` says whether code that goes by layouts may come upon the same object, or make one of the type. */
  private singleton(type: T.DataType, generic: boolean): js.Expression {
    if (generic) return this.call("singletonOf", this.constant(type));
    return this.classes.has(type) ? js.construct(this.classOf(type), []) : js.object([["$type", this.constant(type)]]);
  }

  private method({ owner, name, code }: VirtualMethod, generic: boolean): js.Expression {
    if (generic) return this.call("addMethod", this.constant(owner), this.classOf(owner), js.string(name), code);
    return js.assign(js.member(js.member(this.classOf(owner), "prototype"), name), code);
  }

  addMethod(method: VirtualMethod): void {
    // Types that shared a class would share the method too.
    this.tags.expose(method.owner);
    this.classOf(method.owner);
    this.constant(method.owner);
    this.methods.push(method);
  }

  classOf(type: T.DataType): js.Expression {
    if (!this.classes.has(type)) this.classes.set(type, js.id(this.names.fresh(`${typeLabel(type)}$`)));
    return this.classes.get(type) as js.Expression;
  }

  private call(name: RuntimeName, ...args: js.Operand[]): js.Expression {
    return js.callWith(this.imported(name), args);
  }

  private name(key: unknown, hint: string, value: js.Expression, into: js.Statement[]): js.Expression {
    const name = js.id(this.names.fresh(hint));
    into.push(js.declare("const", name.name, value));
    this.known.set(key, name);
    return name;
  }

  constant(value: Value): js.Expression {
    if (typeof value !== "object" || value === null) return emitLiteral(this, value, T.Any);
    if (value instanceof Sym || value instanceof Module) return this.named(value);
    if (value instanceof Box)
      return js.construct(this.imported("Box"), [this.constant(value.$type), js.number(value.value)]);
    if ("$type" in value) return this.known.get(value) ?? this.object(value);
    const type = usualSpelling(value);
    this.typeValues.add(type);
    return this.type(type);
  }

  /** Escaping each byte of a text that is not ASCII takes up to twice the room of escaping each character. */
  text(bytes: string): js.Expression | undefined {
    const decoded = decodeUtf8(bytes);
    if (bytes.length - decoded.length < LEAST_SAVED_BYTES || encodeUtf8(decoded) !== bytes) return undefined;
    return (
      this.known.get(bytes) ??
      this.name(bytes, "text$", js.call(this.imported("encodeUtf8"), js.string(decoded)), this.symbols)
    );
  }

  tested(type: T.Type): js.Expression {
    this.testedTypes.add(type);
    return this.type(type);
  }

  private type(type: TypeValue): js.Expression {
    const builtin = builtinName(type);
    if (!this.requested.has(type)) this.requested.set(type, builtin ?? this.names.fresh(nameHint(type)));
    return builtin ? this.imported(builtin) : js.id(this.requested.get(type) as string);
  }

  named(value: Sym | Module): js.Expression {
    if (value === Core || value === Base || value === Main) return this.imported(value.name);
    if (this.known.has(value)) return this.known.get(value) as js.Expression;
    const [name, hint] = [js.string(value.name), identifierFrom(value.name)];
    if (value instanceof Sym) return this.name(value, `${hint}$symbol`, this.call("symbol", name), this.symbols);
    const parts = value.parent === value ? [name] : [name, this.named(value.parent)];
    return this.name(value, `${hint}$module`, js.construct(this.imported("Module"), parts), this.symbols);
  }

  private object(value: Tagged): js.Expression {
    const type = value.$type;
    // It may stand in another constant, or in a global, where its type is not known.
    this.tags.expose(type);
    const hint = `${typeLabel(type)}$value`;
    if (singletonOf(type) !== undefined) {
      this.constant(type);
      if (!this.singletons.has(type)) this.singletons.set(type, this.names.fresh(hint));
      return js.id(this.singletons.get(type) as string);
    }
    if (value instanceof JuliaArray) return this.array(value, hint);
    const mutable = type.name.kind === T.Kind.Mutable;
    const late: [string, Value, T.Type][] = [];
    const slots = layoutOf(type).slots.map(({ name, type: slotType }, index) => {
      const raw = slotsOf(value)[name];
      if (raw === undefined || isForeign(raw)) return js.UNDEFINED;
      // It may lead back here, so it is set once this exists.
      if (mutable && typeof raw === "object" && raw && "$type" in raw)
        return late.push([this.shortSlots ? shortSlotName(index) : name, raw, slotType]) && js.UNDEFINED;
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
      js.construct(this.imported("JuliaArray"), [this.constant(value.$type), js.array([]), value.length, ...dims]),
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
