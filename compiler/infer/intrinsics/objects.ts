/** The type rules of the intrinsics that make, read and compare objects. */
import { fieldNamesOf, Form, initialValue, isBits, layoutOf, singletonOf } from "../../../runtime/layout.ts";
import { box, fieldIndex, getField, isFieldMutable as canSet } from "../../../runtime/objects.ts";
import { fieldTypeOf } from "../../../runtime/type-values.ts";
import * as T from "../../../runtime/types/index.ts";
import { Any, Bool, Bottom, DataType, Int64, Kind, Nothing, type Type, unwrap } from "../../../runtime/types/index.ts";
import { Core, Module, Sym, symbol, type Value } from "../../../runtime/values.ts";
import { limitPartialDepth } from "../../ir/growth.ts";
import {
  ANY,
  constantFact,
  exclude,
  type Fact,
  factOf,
  isLeaf,
  meet,
  partialFact,
  storedType,
} from "../../ir/lattice.ts";
import { Effects, UNSET } from "../../ir/typed.ts";
import { type Builder, constant, type Known, NO_VALUE, testing } from "../builder.ts";
import { dispatch, forEachMember } from "../calls.ts";
import { readGlobal } from "../globals.ts";
import type { GlobalTypes } from "../globals.ts";
import { itemType, tupleLength, tupleOfList, withLeading } from "../splats.ts";
import { moduleHas, moduleMember, setModuleMember } from "./modules.ts";
import { type Intrinsic, misuse, taking, typeConstant } from "./rule.ts";
import { fieldTypeRule, instancesOf, requireType, testType, typeOfValue } from "./types.ts";

/** With more fields than this, an unknown key is looked up rather than tested against each. */
const MOST_TESTED_FIELDS = 16;

const UNSET_VALUE: Known = { fact: { type: Any }, atom: UNSET };

/** What follows the type of a box's contents, if `type` is a box and the program is closed. */
const boxTypes = ({ engine }: Builder, type: DataType): GlobalTypes | undefined =>
  engine.program.types.boxes.has(type.name) ? engine.closedWorld : undefined;

/** The values of the slots that a field of this type and value fills. */
function slotsFor(builder: Builder, owner: DataType, index: number, value: Known | undefined): Known[] {
  const { type, form } = layoutOf(owner).fields[index];
  if (form === Form.Absent) return [];
  const initial = value ? undefined : initialValue(type);
  const known = value ?? (initial === undefined ? UNSET_VALUE : constant(box(type, initial)));
  if (form === Form.Slot) return [known];
  return layoutOf(type as DataType).slots.map((slot, inner) =>
    builder.apply("slot", [known, constant(inner)], slot.type),
  );
}

function makeObject(builder: Builder, type: DataType, fields: readonly Known[]): Known {
  if (!builder.reachable) return NO_VALUE;
  const only = singletonOf(type);
  if (only !== undefined) return constant(only);
  if (!builder.engine.closedWorld) builder.engine.program.types.boxes.delete(type.name);
  if (fields.length) boxTypes(builder, type)?.assign(type.name, fields[0].fact);
  const declared = T.fieldTypesOf(type);
  const slots = declared.flatMap((_, index) => slotsFor(builder, type, index, fields[index]));
  const complete = type.name.kind === Kind.Immutable && fields.length === declared.length;
  const facts = fields.map((field) => field.fact);
  return builder.apply("new", slots, complete ? partialFact(type, facts, declared) : type);
}

export function makeTuple(builder: Builder, items: readonly Known[]): Known {
  const types = items.map((item) => limitPartialDepth(storedType(item.fact.type)));
  const type = T.tupleType(types);
  if (isLeaf(type)) return makeObject(builder, type, items);
  const facts = items.map((item) => item.fact);
  return builder.apply("pack", items, partialFact(type, facts, types));
}

function makeClosure(builder: Builder, family: Known, ...captured: Known[]): Known {
  const { name } = unwrap(typeConstant(family) as Type) as DataType;
  const types = captured.map((value) => value.fact.type);
  const parameters = types.map((type) =>
    isLeaf(type) ? type : new T.TypeVar("T", Bottom, T.membersOf(type).every(isLeaf) ? type : Any),
  );
  const type = parameters.reduceRight<Type>(
    (body, parameter) => (parameter instanceof T.TypeVar ? T.unionAll(parameter, body) : body),
    T.dataType(name, parameters),
  );
  if (isLeaf(type)) return makeObject(builder, type, captured);
  const facts = captured.map((value) => value.fact);
  builder.needsTypes = true;
  return builder.apply(
    "pack",
    captured,
    partialFact(
      factOf(type).type,
      facts,
      parameters.map((each) => T.rewrap(each, type)),
    ),
  );
}

function newRule(builder: Builder, target: Known, ...fields: Known[]): Known {
  const type = typeConstant(target);
  if (!type) return builder.apply("construct", [target, ...fields], instancesOf(target.fact.type));
  if (!isLeaf(type) || fields.length > T.fieldTypesOf(type).length) return misuse(builder, fields);
  const declared = T.fieldTypesOf(type);
  const checked = fields.map((field, index) => requireType(builder, field, constant(declared[index]), "new"));
  return makeObject(builder, type, checked);
}

/** The struct or tuple type that all values of `type` share, where its fields are known by position. */
function shapeOf(type: Type): DataType | undefined {
  const body = unwrap(type);
  if (!(body instanceof DataType) || body.name.kind === Kind.Abstract) return undefined;
  if (body.name === T.TupleName) return tupleLength(body) === undefined ? undefined : body;
  return T.isNamedTuple(body.name) && body.parameters[0] instanceof T.TypeVar ? undefined : body;
}

const mayBeUnset = ({ name }: DataType, index: number, type: Type): boolean =>
  index >= name.initialized && name !== T.TupleName && !T.isNamedTuple(name) && !isBits(type);

/** A field's value, which may be unset. */
function rawField(builder: Builder, object: Known, index: number): Known {
  const owner = shapeOf(object.fact.type) as DataType;
  const { value, fields } = object.fact;
  const changes = canSet(owner, index + 1);
  const stored = value === undefined || changes ? undefined : getField(value, index);
  if (stored !== undefined) return constant(stored);
  const declared = fieldTypeOf(object.fact.type, index + 1) as Type;
  const fact: Fact = fields?.[index] ?? factOf(declared);
  if (!isLeaf(object.fact.type)) {
    const unsure = !fields && mayBeUnset(owner, index, declared);
    return builder.apply(changes ? "load_field_at" : "field_at", [object, constant(index)], unsure ? Any : fact);
  }
  const { type, form, start } = layoutOf(owner).fields[index];
  if (fact.value !== undefined) return constant(fact.value);
  const read = (slot: number, result: Type | Fact): Known =>
    builder.apply(changes ? "load" : "slot", [object, constant(slot)], result);
  if (form === Form.Slot) return read(start, fact);
  const slots = layoutOf(type as DataType).slots.map((slot, inner) => read(start + inner, slot.type));
  return builder.apply("new", slots, fact);
}

/** The field at `index`, counted from 0, of a value whose fields are known by position. */
export function fieldOf(builder: Builder, object: Known, index: number): Known {
  if (!builder.reachable) return NO_VALUE;
  const value = rawField(builder, object, index);
  const declared = fieldTypeOf(object.fact.type, index + 1) as Type;
  if (object.fact.fields || !mayBeUnset(shapeOf(object.fact.type) as DataType, index, declared)) return value;
  builder.requireSet(value);
  const owner = shapeOf(object.fact.type) as DataType;
  const contents = boxTypes(builder, owner)?.factOf(owner.name, builder.validity);
  return contents ? builder.assume(value, contents) : builder.narrow(value, declared);
}

interface Access {
  readonly intrinsic: "getfield" | "setfield!" | "isdefined";
  /** What is stored, if anything is. */
  readonly value?: Known;
  known(object: Known, index: number): Known;
  missing(object: Known): Known;
  /** Where the object's type or the key must be looked at as the program runs. */
  generic(object: Known): Known;
  module(object: Known): Known;
}

function accessModule(builder: Builder, module: Known, key: Known, how: Access): Known {
  if (builder.onModule === "inline" || !builder.engine.closedWorld) return how.module(module);
  // It is so rare that it is no reason to specialise the method that it stands in.
  const { needsTypes, effects } = builder;
  const callee = readGlobal(builder, Core, how.intrinsic);
  const result = dispatch(builder, [callee, module, key, ...(how.value ? [how.value] : [])], ANY);
  Object.assign(builder, {
    needsTypes,
    effects: effects | Effects.Reads | Effects.Throws | (how.value ? Effects.Stores : 0),
  });
  return how.value ?? (how.intrinsic === "isdefined" ? builder.narrow(result, Bool) : result);
}

/** Finds the field that `key` names, as early as it can be found. */
function access(builder: Builder, object: Known, key: Known, how: Access): Known {
  const { type } = object.fact;
  if (type === T.ModuleType) return how.module(object);
  const owner = shapeOf(type);
  if (!owner && type instanceof T.UnionType)
    return forEachMember(builder, object, (one) => access(builder, one, key, how));
  if (!owner) {
    if (builder.onModule === "impossible") return how.generic(object);
    return builder.branch(
      testType(builder, object, T.ModuleType),
      () => accessModule(builder, builder.narrow(object, T.ModuleType), key, how),
      () => how.generic(object),
    );
  }
  if (key.fact.value !== undefined) {
    const index = fieldIndex(owner, key.fact.value);
    return index < 0 ? how.missing(object) : how.known(object, index);
  }
  const names = fieldNamesOf(owner);
  const byName = key.fact.type === T.SymbolType && owner.name !== T.TupleName;
  if (names.length > MOST_TESTED_FIELDS || (!byName && key.fact.type !== Int64)) return how.generic(object);
  const cases = names.map((name, index) => ({
    test: () => builder.apply("egal", [key, constant(byName ? symbol(name) : index + 1)], Bool),
    then: () => how.known(object, index),
  }));
  return builder.choose(cases, () => how.missing(object));
}

function anyFieldType(type: Type, key: Value | undefined): Type {
  const exact = key === undefined ? undefined : fieldTypeOf(type, key);
  if (exact) return exact;
  if (T.isSubtype(type, T.AnyTuple)) return itemType(type);
  return isLeaf(type) ? itemType(T.tupleType(T.fieldTypesOf(type))) : Any;
}

function getFieldRule(builder: Builder, subject: Known, key: Known): Known {
  const missing = (object: Known): Known => builder.throwVia("throw_bad_field", typeOfValue(builder, object), key);
  return access(builder, subject, key, {
    intrinsic: "getfield",
    known: (object, index) => fieldOf(builder, object, index),
    missing,
    module: (object) => moduleMember(builder, object, key),
    generic(object) {
      const value = builder.apply("load_named_field", [object, key], Any);
      builder.requireSet(value, () => {
        builder.guard(builder.apply("has_field", [typeOfValue(builder, object), key], Bool), true, () =>
          missing(object),
        );
        return builder.throwVia("throw_undefined_reference");
      });
      return builder.narrow(value, anyFieldType(object.fact.type, key.fact.value));
    },
  });
}

function setFieldRule(builder: Builder, subject: Known, key: Known, value: Known): Known {
  const fail = (thrower: string, object: Known): Known => builder.throwVia(thrower, typeOfValue(builder, object), key);
  const generic = (object: Known): Known => {
    const type = typeOfValue(builder, object);
    const checked = requireType(builder, value, fieldTypeRule(builder, type, key), "setfield!");
    builder.guard(builder.apply("is_field_mutable", [type, key], Bool), true, () => fail("throw_immutable", object));
    builder.apply("store_named_field", [object, key, checked], Nothing);
    return checked;
  };
  return access(builder, subject, key, {
    intrinsic: "setfield!",
    value,
    generic,
    missing: (object) => fail("throw_bad_field", object),
    module: (object) => setModuleMember(builder, object, key, value),
    known(object, index) {
      const owner = shapeOf(object.fact.type) as DataType;
      if (!canSet(owner, index + 1)) return fail("throw_immutable", object);
      if (!isLeaf(object.fact.type)) return generic(object);
      const { type, start } = layoutOf(owner).fields[index];
      const checked = requireType(builder, value, constant(type), "setfield!");
      if (!builder.reachable) return NO_VALUE;
      boxTypes(builder, owner)?.assign(owner.name, checked.fact);
      slotsFor(builder, owner, index, checked).forEach((slot, inner) => {
        builder.apply("store", [object, constant(start + inner), slot], Nothing);
      });
      return checked;
    },
  });
}

function isDefinedRule(builder: Builder, subject: Known, key: Known): Known {
  return access(builder, subject, key, {
    intrinsic: "isdefined",
    missing: () => constant(false),
    module: (object) => moduleHas(builder, object, key),
    generic: (object) => builder.isSet(builder.apply("load_named_field", [object, key], Any)),
    known(object, index) {
      const declared = fieldTypeOf(object.fact.type, index + 1) as Type;
      const unsure = !object.fact.fields && mayBeUnset(shapeOf(object.fact.type) as DataType, index, declared);
      return unsure ? builder.isSet(rawField(builder, object, index)) : constant(true);
    },
  });
}

/** Two small immutable values of one known type are compared in place, without asking for their layout. */
function egalBySlots(builder: Builder, a: Known, b: Known): Known | undefined {
  const { type } = a.fact;
  if (type !== b.fact.type || !isLeaf(type) || type.name.kind !== Kind.Immutable) return undefined;
  const { slots, fields } = layoutOf(type);
  if (slots.length > MOST_TESTED_FIELDS || fields.some((field, index) => mayBeUnset(type, index, field.type)))
    return undefined;
  const slotOf = (object: Known, index: number): Known =>
    builder.apply("slot", [object, constant(index)], slots[index].type);
  return builder.all(slots.map((_, index) => () => egalRule(builder, slotOf(a, index), slotOf(b, index))));
}

function egalRule(builder: Builder, a: Known, b: Known): Known {
  const [x, y] = [a.fact, b.fact];
  if (!T.mayIntersect(x.type, y.type)) return constant(false);
  const result = egalBySlots(builder, a, b) ?? builder.apply("egal", [a, b], Bool);
  const [other, { value, type }] = x.value === undefined ? [a, y] : [b, x];
  if (value === undefined || result.fact.value !== undefined) return result;
  const onlyValue = singletonOf(type) !== undefined;
  const otherwise = typeof value === "boolean" && other.fact.type === Bool ? constantFact(!value) : other.fact;
  // Narrowing a number to a constant would only make loops look less regular than they are.
  const then = onlyValue || typeof value === "boolean" || value instanceof Sym || value instanceof Module;
  return testing(
    result,
    other,
    then ? constantFact(value) : meet(other.fact, type),
    onlyValue ? exclude(other.fact, type) : otherwise,
  );
}

export const objectIntrinsics = () => ({
  "===": taking(2, 2, egalRule),
  tuple: { infer: makeTuple, inferSpread: tupleOfList } satisfies Intrinsic,
  closure: taking(1, Infinity, makeClosure),
  new: taking(1, Infinity, newRule, {
    inferSpread(builder, [target, ...leading], list) {
      const fields = withLeading(builder, leading, list);
      return target && builder.apply("construct_from_list", [target, fields], instancesOf(target.fact.type));
    },
  }),
  // Julia's further arguments, for atomic ordering and bounds checks, make no difference on one thread.
  getfield: taking(2, 4, getFieldRule),
  "setfield!": taking(3, 4, setFieldRule),
  isdefined: taking(2, 3, isDefinedRule),
  nfields: taking(1, 1, (builder, object) => {
    const owner = shapeOf(object.fact.type);
    return owner ? constant(fieldNamesOf(owner).length) : builder.apply("count_fields", [object], Int64);
  }),
});
