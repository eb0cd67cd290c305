/** Makes and takes apart the tuples and closures that generic code lives on, with what each type needs worked out once. */
import { elementsOf, getElement } from "../arrays.ts";
import { fieldNamesOf, Form, layoutOf, needsBox, singletonOf } from "../layout.ts";
import { construct, makeClosure, makeTuple } from "../objects.ts";
import { AnyVector, Float64 } from "../types/builtin.ts";
import { TupleName } from "../types/construct.ts";
import { type DataType, Kind, type Type } from "../types/model.ts";
import { typeOf } from "../types/type-of.ts";
import { Box, JuliaArray, type Raw, symbol, type Tagged, type Value } from "../values.ts";
import { callValue } from "./calls.ts";
import { slotAt, withSlots } from "./slots.ts";
import { dispatchKey, TypeTrie } from "./type-trie.ts";

/** Where one field lies. */
interface Place {
  readonly type: DataType;
  readonly form: Form;
  readonly start: number;
  /** How many slots it takes. */
  readonly span: number;
  readonly isUnboxed: boolean;
}

interface Plan {
  readonly type: DataType;
  readonly places: readonly Place[];
  readonly byName: ReadonlyMap<Value, Place>;
}

function findPlan(type: DataType): Plan {
  const { fields, slots } = layoutOf(type);
  const places = fields.map(({ type, form, start }, index) => {
    const end = fields[index + 1]?.start ?? slots.length;
    return { type: type as DataType, form, start, span: end - start, isUnboxed: needsBox(type) };
  });
  const names = type.name === TupleName ? [] : fieldNamesOf(type);
  return { type, places, byName: new Map(names.map((name, index) => [symbol(name), places[index]])) };
}

const plans = /* @__PURE__ */ new TypeTrie<Plan>();

const planOf = (type: DataType): Plan => (plans.step(type.id).item ??= findPlan(type));

function readField(object: Value, { type, form, start, span, isUnboxed }: Place): Value | undefined {
  if (form === Form.Slot) return isUnboxed ? new Box(type, slotAt(object, start) as number) : slotAt(object, start);
  if (form === Form.Absent) return singletonOf(type);
  const slots = [];
  for (let index = 0; index < span; index++) slots.push(slotAt(object, start + index));
  return withSlots(type, slots);
}

function fill({ type, places }: Plan, values: Value[]): Tagged {
  const slots: (Raw | undefined)[] = [];
  for (let index = 0; index < places.length; index++) {
    const { form, span, isUnboxed } = places[index];
    const value = values[index];
    if (form === Form.Slot) slots.push(isUnboxed ? (value as Box).value : value);
    else for (let inner = 0; inner < span; inner++) slots.push(slotAt(value, inner));
  }
  return withSlots(type, slots);
}

export function plannedConstruct(type: DataType, fields: Value[]): Tagged {
  const plan = planOf(type);
  const isWhole = type.name.kind === Kind.Immutable && fields.length === plan.places.length;
  return isWhole ? fill(plan, fields) : construct(type, fields);
}

const madeTypes = /* @__PURE__ */ new TypeTrie<Plan>();

export function rememberedTuple(items: Value[]): Tagged {
  let trie = madeTypes;
  for (let index = 0; index < items.length; index++) trie = trie.step(typeOf(items[index]).id);
  return fill((trie.item ??= planOf(makeTuple(items).$type)), items);
}

export const boxedTuple = (...items: Value[]): Value => rememberedTuple(items);

export const boxedClosure = (family: Type, ...captured: Value[]): Value => rememberedClosure(family, captured);

export function rememberedClosure(family: Type, captured: Value[]): Value {
  let trie = madeTypes.step(-family.id);
  for (let index = 0; index < captured.length; index++) trie = trie.step(dispatchKey(captured[index]));
  return fill((trie.item ??= planOf(makeClosure(family, captured).$type)), captured);
}

export const isTuple = (value: Value): boolean => typeOf(value).name === TupleName;

/** The items of a tuple or an array. */
export function boxedItems(collection: Value): Value[] {
  if (collection instanceof JuliaArray) {
    if (collection.$type !== AnyVector) return elementsOf(collection) as Value[];
    return (collection.data as Value[]).slice(collection.offset + 1, collection.offset + 1 + collection.length);
  }
  const { places } = planOf(typeOf(collection));
  const items: Value[] = [];
  for (let index = 0; index < places.length; index++) items.push(readField(collection, places[index]) as Value);
  return items;
}

export function boxedElement(array: JuliaArray, index: number): Value | undefined {
  const isOfFloats = array.$type.parameters[0] === Float64;
  return isOfFloats ? new Box(Float64, array.data[index + array.offset] as number) : getElement(array, index);
}

export function boxedTupleMap(f: Value, tuple: Value): Value {
  const items = boxedItems(tuple);
  for (let index = 0; index < items.length; index++) items[index] = callValue(f, items[index]);
  return rememberedTuple(items);
}

export function boxedTupleFold(f: Value, folded: Value, tuple: Value): Value {
  for (const item of boxedItems(tuple)) folded = callValue(f, folded, item);
  return folded;
}

export const plannedFieldAt = (object: Value, index: number): Value | undefined =>
  readField(object, planOf(typeOf(object)).places[index]);

/** The field that a number or a symbol names, or `undefined` where there is none or it is unset. */
export function plannedField(object: Value, key: Value): Value | undefined {
  const { places, byName } = planOf(typeOf(object));
  const place = typeof key === "number" ? places[key - 1] : byName.get(key);
  return place && readField(object, place);
}
