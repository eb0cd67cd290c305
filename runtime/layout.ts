/** Where the fields of a struct or tuple lie in its JavaScript object. The compiler and the bundles agree through this. */
import { Bool, Int64, NamedTupleName, Nothing, TupleName, TypeTypeName } from "./types/builtin.ts";
import { fieldTypesOf } from "./types/construct.ts";
import { slotsOf } from "./types/intern.ts";
import { DataType, Kind, type Type, TypeVar } from "./types/model.ts";
import type { Raw, Sym, Tagged, Value } from "./values.ts";

export const enum Form {
  /** One property. */
  Slot,
  /** A small bits struct, whose own slots lie in the parent. */
  Flat,
  /** The type has one value, so nothing is stored. */
  Absent,
}

export interface Field {
  readonly type: Type;
  readonly form: Form;
  /** The index of its first slot. */
  readonly start: number;
}

export interface Slot {
  readonly name: string;
  readonly type: Type;
}

export interface Layout {
  readonly fields: Field[];
  readonly slots: Slot[];
  /** Whether it is immutable and refers to nothing. */
  readonly bits: boolean;
  /** Of the objects that generic code makes. Compiled code has its own class, with the same slots. */
  prototype: object;
}

const MOST_FLAT_SLOTS = 8;

/** Whether a value of this type is a bare number or bigint where its type is known, and in a `Box` elsewhere. */
export const needsBox = (type: Type): type is DataType & { readonly boxed?: never } =>
  type instanceof DataType && type.name.kind === Kind.Primitive && type.concrete && type !== Int64 && type !== Bool;

export const isBits = (type: Type): boolean =>
  type instanceof DataType &&
  type.concrete &&
  (type.name.kind === Kind.Primitive
    ? type.name.bits !== Infinity
    : type.name.kind === Kind.Immutable && layoutOf(type).bits);

/** @asks layouts */
export function fieldNamesOf(type: DataType): string[] {
  if (type.name === NamedTupleName) return slotsOf(type.parameters[0] as Tagged).map((name) => (name as Sym).name);
  return type.name === TupleName ? type.parameters.map((_, index) => String(index + 1)) : type.name.fieldNames;
}

/**
 * The only value of a type, if it has just one.
 * @asks layouts
 */
export function singletonOf(type: Type): Value | undefined {
  if (!(type instanceof DataType)) return undefined;
  if (type === Nothing) return null;
  if (type.name === TypeTypeName) {
    return type.free.length || type.parameters[0] instanceof TypeVar ? undefined : type.parameters[0];
  }
  if (!type.concrete || type.name.kind !== Kind.Immutable || layoutOf(type).slots.length) return undefined;
  return (type.cachedInstance ??= Object.create(layoutOf(type).prototype) as Tagged);
}

/** A field keeps its name unless JavaScript gives that a meaning, or could confuse it with another slot's. */
const slotName = (name: string, index: number): string =>
  /^[a-z]\w*$/i.test(name) && !(name in Object.prototype) ? name : `_${index + 1}`;

/** A minified bundle names its slots by their position. */
export const shortSlotName = (index: number): string => (index < 26 ? (index + 10).toString(36) : `_${index}`);

let namesShort = false;

export function useShortSlotNames(): void {
  namesShort = true;
}

/** Types whose layout is being made: such a type refers to itself, so it is neither flat nor absent. */
const unfinished = /* @__PURE__ */ new Set<Type>();

/** @asks layouts */
export function layoutOf(type: DataType): Layout {
  if (type.cachedLayout) return type.cachedLayout;
  const names = fieldNamesOf(type);
  const slots: Slot[] = [];
  let bits = type.name.kind === Kind.Immutable;
  unfinished.add(type);
  const fields = fieldTypesOf(type).map((fieldType, index): Field => {
    const start = slots.length;
    const name = slotName(names[index], index);
    const known = !unfinished.has(fieldType);
    const fieldBits = known && isBits(fieldType);
    bits &&= fieldBits;
    if (known && singletonOf(fieldType) !== undefined) return { type: fieldType, form: Form.Absent, start };
    if (fieldBits && (fieldType as DataType).name.kind === Kind.Immutable) {
      const inner = layoutOf(fieldType as DataType).slots;
      if (inner.length <= MOST_FLAT_SLOTS) {
        // A path through several structs would make a long name.
        inner.forEach((slot, at) =>
          slots.push({ name: `${name}$${slot.name.includes("$") ? at : slot.name}`, type: slot.type }),
        );
        return { type: fieldType, form: Form.Flat, start };
      }
    }
    slots.push({ name, type: fieldType });
    return { type: fieldType, form: Form.Slot, start };
  });
  unfinished.delete(type);
  const named = namesShort ? slots.map((slot, index) => ({ ...slot, name: shortSlotName(index) })) : slots;
  return (type.cachedLayout = { fields, slots: named, bits, prototype: { $type: type } });
}

export function fromSlots(type: DataType, values: (Raw | undefined)[]): Tagged {
  const { slots, prototype } = layoutOf(type);
  if (!slots.length && type.name.kind === Kind.Immutable) return singletonOf(type) as Tagged;
  const object = Object.create(prototype);
  slots.forEach((slot, index) => (object[slot.name] = values[index]));
  return object;
}

/** Whether the unboxed form of a primitive type is a bigint. */
export const isWide = (type: DataType): boolean =>
  type.name.bits > 32 && type !== Int64 && type.name.name !== "Float64";

/** What a field or element of this type holds before it is set. */
export function initialValue(type: Type): Raw | undefined {
  if (!isBits(type)) return undefined;
  const known = type as DataType;
  if (known.name.kind === Kind.Primitive) return known === Bool ? false : isWide(known) ? 0n : 0;
  return fromSlots(
    known,
    layoutOf(known).slots.map((slot) => initialValue(slot.type)),
  );
}

/** Makes a class that of a type's objects. */
export function tagClass(owner: { prototype: { $type: DataType } }, type: DataType): void {
  owner.prototype.$type = type;
}
