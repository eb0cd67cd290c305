/** Makes and takes apart the tuples and closures that generic code lives on, with what each type needs worked out once. */
import { elementsOf } from "../arrays.ts";
import { fieldNamesOf, Form, layoutOf, needsBox } from "../layout.ts";
import { construct, getField, makeClosure, makeTuple, slotsOf } from "../objects.ts";
import { TupleName } from "../types/construct.ts";
import type { DataType, Type } from "../types/model.ts";
import { isa, typeOf } from "../types/type-of.ts";
import { Box, JuliaArray, symbol, type Tagged, type Value } from "../values.ts";
import { callValue } from "./calls.ts";
import { dispatchKey, TypeTrie } from "./type-trie.ts";

/** For each field: its slot, its type if it is unboxed there, or `null` where it has no one slot. */
type Places = readonly (readonly [slot: string, unboxed: DataType | undefined] | null)[];

const placesById: Places[] = [];

function findPlaces(type: DataType): Places {
  const { fields, slots } = layoutOf(type);
  return fields.map((field) =>
    field.form === Form.Slot ? [slots[field.start].name, needsBox(field.type) ? field.type : undefined] : null,
  );
}

const placesOf = (type: DataType): Places => (placesById[type.id] ??= findPlaces(type));

function fill(type: DataType, values: Value[]): Tagged {
  const places = placesOf(type);
  if (!places.length || places.includes(null)) return construct(type, values);
  const object = Object.create(layoutOf(type).prototype);
  for (let index = 0; index < places.length; index++) {
    const [slot, unboxed] = places[index] as NonNullable<Places[0]>;
    object[slot] = unboxed ? (values[index] as Box).value : values[index];
  }
  return object;
}

const madeTypes = /* @__PURE__ */ new TypeTrie<DataType>();

export function rememberedTuple(items: Value[]): Tagged {
  let trie = madeTypes;
  for (let index = 0; index < items.length; index++) trie = trie.step(typeOf(items[index]).id);
  return fill((trie.item ??= makeTuple(items).$type), items);
}

export const boxedTuple = (...items: Value[]): Value => rememberedTuple(items);

export const boxedClosure = (family: Type, ...captured: Value[]): Value => rememberedClosure(family, captured);

export function rememberedClosure(family: Type, captured: Value[]): Value {
  let trie = madeTypes.step(-family.id);
  for (let index = 0; index < captured.length; index++) trie = trie.step(dispatchKey(captured[index]));
  return fill((trie.item ??= makeClosure(family, captured).$type), captured);
}

/** The items of a tuple or an array. */
export function boxedItems(collection: Value): Value[] {
  if (collection instanceof JuliaArray) return elementsOf(collection) as Value[];
  const places = placesOf(typeOf(collection));
  const items: Value[] = [];
  for (let index = 0; index < places.length; index++) {
    const place = places[index];
    const raw = place ? slotsOf(collection)[place[0]] : getField(collection, index);
    items.push(place?.[1] ? new Box(place[1], raw as number) : (raw as Value));
  }
  return items;
}

export const boxedTupleMap = (f: Value, tuple: Value): Value =>
  rememberedTuple(boxedItems(tuple).map((item) => callValue(f, item)));

export const boxedTupleFold = (f: Value, initial: Value, tuple: Value): Value =>
  boxedItems(tuple).reduce((folded, item) => callValue(f, folded, item), initial);

const answers = /* @__PURE__ */ new TypeTrie<boolean>();

/** `value isa type`, for a type that the compiler knew. */
export const boxedIsaConstant = (value: Value, type: Type): boolean =>
  (answers.step(type.id).step(dispatchKey(value)).item ??= isa(value, type));

/** For each type, the index of each field by its symbol. */
const indicesById: Map<Value, number>[] = [];

const findIndices = (type: DataType): Map<Value, number> =>
  new Map(type.name === TupleName ? [] : fieldNamesOf(type).map((name, index) => [symbol(name), index]));

/** `getfield`. `general` does the same, and gets all but the plainest cases. */
export const withPlainFields =
  (general: (object: Value, key: Value) => Value) =>
  (object: Value, key: Value): Value => {
    const type = typeOf(object);
    const index = typeof key === "number" ? key - 1 : (indicesById[type.id] ??= findIndices(type)).get(key);
    const place = index === undefined ? undefined : placesOf(type)[index];
    const raw = place ? slotsOf(object)[place[0]] : undefined;
    if (raw === undefined) return general(object, key);
    return place?.[1] ? new Box(place[1], raw as number) : raw;
  };
