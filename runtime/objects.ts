/** Structs and tuples, for code that does not know their type. */
import { fieldNamesOf, Form, fromSlots, initialValue, layoutOf, needsBox, singletonOf } from "./layout.ts";
import { TupleName } from "./types/builtin.ts";
import { concreteTuple, dataType, unwrap } from "./types/construct.ts";
import { DataType, isType, Kind, type Type } from "./types/model.ts";
import { typesEqual } from "./types/subtype.ts";
import { dispatchTypeOf, typeOf } from "./types/type-of.ts";
import { Box, type Raw, Sym, type Tagged, type Value } from "./values.ts";

type Slots = Record<string, Raw | undefined>;

export const slotsOf = (object: Value): Slots => object as unknown as Slots;

export const box = (type: Type, raw: Raw): Value => (needsBox(type) ? new Box(type, raw as number | bigint) : raw);

export const unbox = (value: Value): Raw => (value instanceof Box ? value.value : value);

/** The field at `index`, counted from 0, or `undefined` where it is unset. */
export function getField(object: Value, index: number): Value | undefined {
  const { fields, slots } = layoutOf(typeOf(object));
  const { type, form, start } = fields[index];
  if (form === Form.Absent) return singletonOf(type);
  if (form === Form.Flat) {
    const values = layoutOf(type as DataType).slots.map((_, inner) => slotsOf(object)[slots[start + inner].name]);
    return fromSlots(type as DataType, values);
  }
  const raw = slotsOf(object)[slots[start].name];
  return raw === undefined ? raw : box(type, raw);
}

export function setField(object: Value, index: number, value: Value): void {
  const { fields, slots } = layoutOf(typeOf(object));
  const { type, form, start } = fields[index];
  if (form === Form.Slot) slotsOf(object)[slots[start].name] = needsBox(type) ? unbox(value) : value;
  if (form !== Form.Flat) return;
  layoutOf(type as DataType).slots.forEach((slot, inner) => {
    slotsOf(object)[slots[start + inner].name] = slotsOf(value)[slot.name];
  });
}

export function construct(type: DataType, fields: Value[]): Tagged {
  const { slots, fields: all } = layoutOf(type);
  const object = fromSlots(type, fields.length < all.length ? slots.map((slot) => initialValue(slot.type)) : []);
  fields.forEach((value, index) => setField(object, index, value));
  return object;
}

export const makeTuple = (items: Value[]): Tagged => construct(concreteTuple(items.map(typeOf)), items);

export const makeClosure = (family: Type, captured: Value[]): Tagged =>
  construct(dataType((unwrap(family) as DataType).name, captured.map(dispatchTypeOf)), captured);

export const countFields = (object: Value): number => layoutOf(typeOf(object)).fields.length;

export const tupleItems = (tuple: Value): Value[] =>
  layoutOf(typeOf(tuple)).fields.map((_, index) => getField(tuple, index) as Value);

/**
 * The index, from 0, of the field that a symbol or a number names; -1 where there is none.
 * @asks layouts
 */
export function fieldIndex(type: DataType, key: Value): number {
  const tuple = type.name === TupleName;
  if (key instanceof Sym) return tuple ? -1 : fieldNamesOf(type).indexOf(key.name);
  const count = tuple ? type.parameters.length : fieldNamesOf(type).length;
  return typeof key === "number" && key >= 1 && key <= count ? key - 1 : -1;
}

export const isFieldOf = (type: Value, key: Value): boolean => type instanceof DataType && fieldIndex(type, key) >= 0;

export const isFieldMutable = (type: DataType, key: Value): boolean =>
  type.name.kind === Kind.Mutable && !type.name.constFields.includes(fieldIndex(type, key));

export function getNamedField(object: Value, key: Value): Value | undefined {
  const index = fieldIndex(typeOf(object), key);
  return index < 0 ? undefined : getField(object, index);
}

export const setNamedField = (object: Value, key: Value, value: Value): void =>
  setField(object, fieldIndex(typeOf(object), key), value);

/** Julia's `===`. It also takes two unboxed values of one type. */
export function egal(a: Raw | undefined, b: Raw | undefined): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (isType(a)) return isType(b) && a.constructor === b.constructor && typesEqual(a, b);
  const type = (a as Tagged).$type;
  if (!type || type !== (b as Tagged).$type || type.name.kind === Kind.Mutable) return false;
  return Object.keys(a).every((slot) => egal(slotsOf(a)[slot], slotsOf(b)[slot]));
}
