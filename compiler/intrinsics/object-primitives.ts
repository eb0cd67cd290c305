/** The primitives on structs and tuples: by slot where the type is known, and by field where it is not. */
import { fromSlots, layoutOf, needsBox, shortSlotName } from "../../runtime/layout.ts";
import { box, egal, fieldIndex as findField, slotsOf, unbox } from "../../runtime/objects.ts";
import * as T from "../../runtime/types/index.ts";
import { DataType, Kind, type Type, unwrap } from "../../runtime/types/index.ts";
import type { Emission } from "../emit/emission.ts";
import * as js from "../emit/js.ts";
import { storedType } from "../infer/lattice.ts";
import { type Apply, Effects, literal } from "../ir/typed.ts";
import { isPlain } from "../link/flow/flow-graph.ts";
import { numberArgument, type Primitive, runtimePrimitive } from "./primitive.ts";

const slotOf = (operation: Apply) => layoutOf(operation.args[0].type as DataType).slots[numberArgument(operation, 1)];

function slotPlace(emission: Emission): ReturnType<typeof js.member> {
  const { linker, operation } = emission;
  const name = linker.shortSlots ? shortSlotName(numberArgument(operation, 1)) : slotOf(operation).name;
  return js.member(emission.value(0), name);
}

/** Takes a value for each slot. */
export const newObject: Primitive = {
  name: "new",
  effects: Effects.None,
  emit(emission) {
    const type = emission.operation.type as DataType;
    const values = layoutOf(type).slots.map((slot, index) => emission.as(index, slot.type));
    return js.construct(emission.linker.classOf(type), values);
  },
  fold(args, { type }) {
    if ((type as DataType).name.kind === Kind.Mutable) return undefined;
    const { slots } = layoutOf(type as DataType);
    const values = args.map((arg, index) => (needsBox(slots[index].type) ? unbox(arg) : arg));
    return fromSlots(type as DataType, values);
  },
  flow(flow) {
    const type = flow.operation.type as DataType;
    const made = flow.graph.allocate(flow.result, type);
    layoutOf(type).fields.forEach((field, index) => {
      if (!isPlain(field.type)) flow.graph.store(flow.argument(field.start), made, index);
    });
  },
};

const fieldOfSlot = (operation: Apply): number =>
  layoutOf(operation.args[0].type as DataType).fields.findLastIndex(
    (field) => field.start <= numberArgument(operation, 1),
  );

const readSlot: Omit<Primitive, "name" | "effects"> = {
  emit(emission) {
    return emission.convert(slotPlace(emission), slotOf(emission.operation).type, emission.operation.type);
  },
  flow({ graph, operation, argument, result }) {
    if (!isPlain(slotOf(operation).type))
      graph.watch(argument(0), (type) => graph.load(type, fieldOfSlot(operation), result));
  },
};

/** Of an immutable value. */
export const getSlot: Primitive = {
  ...readSlot,
  name: "slot",
  effects: Effects.None,
  fold([object], operation) {
    const { name, type } = slotOf(operation);
    const raw = slotsOf(object)[name];
    return raw === undefined ? undefined : box(type, raw);
  },
};

export const loadSlot: Primitive = { ...readSlot, name: "load", effects: Effects.Reads };

export const storeSlot: Primitive = {
  name: "store",
  effects: Effects.Assigns,
  emit: (emission) => js.assign(slotPlace(emission), emission.as(2, slotOf(emission.operation).type)),
  flow({ graph, operation, argument }) {
    if (!isPlain(slotOf(operation).type))
      graph.watch(argument(0), (type) => graph.store(argument(2), type, fieldOfSlot(operation)));
  },
};

export const isUnset: Primitive = {
  name: "is_unset",
  effects: Effects.None,
  emit: (emission) => js.binary(emission.value(0), "===", js.UNDEFINED),
  fold: () => false,
};

const FEW_TUPLES = 9;

/** A tuple or closure whose type depends on the values in it. */
export const packFields: Primitive = {
  name: "pack",
  effects: Effects.None,
  emit(emission) {
    const family = unwrap(emission.operation.type) as DataType;
    const fields = js.array(emission.allBoxed());
    if (family.name === T.TupleName) return emission.call("makeTuple", fields);
    return emission.call("makeClosure", emission.linker.constant(family.name.wrapper), fields);
  },
  flow({ graph, operation, result, argument }) {
    const { name } = unwrap(operation.type) as DataType;
    const fields = operation.args.map((_, index) => argument(index));
    const make = (type: Type): void => {
      const made = graph.allocate(result, type);
      fields.forEach((field, index) => graph.store(field, made, index));
    };
    const makeFamily = (): void => {
      make(operation.type);
      name.variables.forEach((_, index) =>
        graph.watch(fields[index], (type) => graph.addTypeOf(graph.parameterOf(name, index), type)),
      );
    };
    // Generic code for a tuple is small, so it soon gives way. A closure goes on into the types of generators.
    if (name === T.TupleName)
      graph.combine(fields, (types) => make(T.tupleType(types.map(storedType))), makeFamily, FEW_TUPLES);
    else graph.combine(fields, (types) => make(T.dataType(name, types)), makeFamily);
  },
};

/** Takes a type that is not known, and the fields. */
export const constructObject: Primitive = {
  name: "construct",
  effects: Effects.None,
  makesTypes: true,
  emit: (emission) => emission.call("construct", emission.value(0), js.array(emission.allBoxed(1))),
  flow({ graph, operation, result, argument }) {
    graph.watchInstances(argument(0), (type) => {
      const made = graph.allocate(result, type);
      for (let index = 1; index < operation.args.length; index++) graph.store(argument(index), made, index - 1);
    });
  },
};

/** The same with a list of fields. */
export const constructFromList = runtimePrimitive("construct", Effects.None, {
  makesTypes: true,
  flow({ graph, result, argument }) {
    graph.watchInstances(argument(0), (type) => {
      graph.store(argument(1), graph.allocate(result, type), undefined);
    });
  },
});

const readField: Partial<Primitive> = {
  flow({ graph, operation, argument, result }) {
    graph.watch(argument(0), (type) => graph.load(type, numberArgument(operation, 1), result));
  },
};

/** Fields count from 0. */
export const getFieldAt = runtimePrimitive("getField", Effects.None, readField);
export const loadFieldAt = runtimePrimitive("getField", Effects.Reads, readField);

/** Takes an object and a key. Its result is unset where there is no such field, or that has no value. */
export const loadNamedField = runtimePrimitive("getNamedField", Effects.Reads, {
  flow({ graph, operation, argument, result }) {
    graph.watch(argument(0), (type) => graph.load(type, graph.indexFor(type, operation.args[1]), result));
  },
});

export const storeNamedField = runtimePrimitive("setNamedField", Effects.Writes, {
  flow({ graph, operation, argument }) {
    graph.watch(argument(0), (type) => graph.store(argument(2), type, graph.indexFor(type, operation.args[1])));
  },
});

/** Takes a type and a key. */
export const hasField = runtimePrimitive("isFieldOf", Effects.None, {
  fold: ([type, key]) => (type instanceof DataType ? findField(type, key) >= 0 : undefined),
});
export const isFieldMutable = runtimePrimitive("isFieldMutable");
export const countFields = runtimePrimitive("countFields", Effects.None, { range: () => [0n, 2n ** 31n - 1n] });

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

export const isEgal: Primitive = {
  name: "egal",
  effects: Effects.None,
  emit: emitEgal,
  fold: ([a, b]) => egal(a, b),
  reduce: ([a, b]) => (T.mayIntersect(a.type, b.type) ? undefined : literal(false)),
};
