/** The JavaScript for the primitives on structs, tuples, lists and strings. */
import { layoutOf, needsBox, shortSlotName } from "../../../runtime/layout.ts";
import * as T from "../../../runtime/types/index.ts";
import { DataType, Kind, type Type, unwrap } from "../../../runtime/types/index.ts";
import { slotOf } from "../../ir/places.ts";
import { numberArgument } from "../../ir/typed.ts";
import { type Emission, type Emitter, viaRuntime } from "../emission.ts";
import * as js from "../js.ts";

function slotPlace(emission: Emission): ReturnType<typeof js.member> {
  const { linker, operation } = emission;
  const name = linker.shortSlots ? shortSlotName(numberArgument(operation, 1)) : slotOf(operation).name;
  return js.member(emission.value(0), name);
}

/** Whether JavaScript's `===` is Julia's wherever one side has this type. */
function comparesByIdentity(type: Type): boolean {
  return T.membersOf(type).every((member) => {
    const body = unwrap(member);
    if (!(body instanceof DataType) || body.name === T.TypeTypeName || T.isKind(body)) return false;
    if (body === T.Int64 || body === T.Bool || body.name.kind === Kind.Mutable) return true;
    return body.concrete && body.name.kind === Kind.Immutable && !layoutOf(body).slots.length;
  });
}

function emitEgal(emission: Emission): js.Expression {
  const [a, b] = emission.operation.args.map((arg) => arg.type);
  if (a === b && needsBox(a)) {
    const [left, right] = [emission.value(0), emission.value(1)];
    const float = T.isSubtype(a, T.AbstractFloat);
    return float ? js.call(js.member(js.id("Object"), "is"), left, right) : js.binary(left, "===", right);
  }
  const interned = (index: number): boolean => {
    const value = emission.constant(index);
    return value instanceof DataType && !value.free.length;
  };
  const [left, right] = emission.allBoxed();
  const simple = comparesByIdentity(a) || comparesByIdentity(b) || interned(0) || interned(1);
  return simple ? js.binary(left, "===", right) : emission.call("egal", left, right);
}

const emitRead: Emitter = (emission) =>
  emission.convert(slotPlace(emission), slotOf(emission.operation).type, emission.operation.type);

export const OBJECT_EMITTERS = {
  new(emission) {
    const { type, args } = emission.operation;
    const values = args.map((_, index) => emission.placed(index));
    return js.construct(emission.linker.classOf(type as DataType), values);
  },
  slot: emitRead,
  load: emitRead,
  store: (emission) => js.assign(slotPlace(emission), emission.placed(2)),
  is_unset: (emission) => js.binary(emission.value(0), "===", js.UNDEFINED),
  pack(emission) {
    const family = unwrap(emission.operation.type) as DataType;
    const fields = js.array(emission.allBoxed());
    if (family.name === T.TupleName) return emission.call("makeTuple", fields);
    return emission.call("makeClosure", emission.linker.constant(family.name.wrapper), fields);
  },
  construct: (emission) => emission.call("construct", emission.value(0), js.array(emission.allBoxed(1))),
  construct_from_list: viaRuntime("construct"),
  field_at: viaRuntime("getField"),
  load_field_at: viaRuntime("getField"),
  load_named_field: viaRuntime("getNamedField"),
  store_named_field: viaRuntime("setNamedField"),
  has_field: viaRuntime("isFieldOf"),
  is_field_mutable: viaRuntime("isFieldMutable"),
  count_fields: viaRuntime("countFields"),
  egal: emitEgal,
} satisfies Record<string, Emitter>;

export const LIST_EMITTERS = {
  list: (emission) => js.array(emission.allBoxed()),
  join_lists(emission) {
    const [first, ...others] = emission.allBoxed();
    return js.callWith(js.member(first, "concat"), others);
  },
  list_from: viaRuntime("spreadItems"),
  tuple_from_list: viaRuntime("makeTuple"),
  list_length: (emission) => js.member(emission.value(0), "length"),
  list_item(emission) {
    const item = js.index(emission.value(0), numberArgument(emission.operation, 1));
    return emission.convert(item, T.Any, emission.operation.type);
  },
  list_tail: (emission) => js.call(js.member(emission.value(0), "slice"), numberArgument(emission.operation, 1)),
} satisfies Record<string, Emitter>;

export const STRING_EMITTERS = {
  string_length: (emission) => js.member(emission.value(0), "length"),
  string_byte: (emission) => js.call(js.member(emission.value(0), "charCodeAt"), emission.fromZero(1)),
  string_slice: (emission) => js.call(js.member(emission.value(0), "slice"), emission.fromZero(1), emission.value(2)),
  string_concat: (emission) => js.binary(emission.value(0), "+", emission.value(1)),
  string_lt: (emission) => js.binary(emission.value(0), "<", emission.value(1)),
} satisfies Record<string, Emitter>;
