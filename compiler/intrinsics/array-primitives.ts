/** The primitives on `Array`. Where the element type is known they touch its storage directly. */
import { initialValue } from "../../runtime/layout.ts";
import { box } from "../../runtime/objects.ts";
import { Float64Pool, type Packing, packingOf } from "../../runtime/storage.ts";
import * as T from "../../runtime/types/index.ts";
import { Any, Bool, DataType, Int64, type Type } from "../../runtime/types/index.ts";
import type { Emission } from "../emit/emission.ts";
import * as js from "../emit/js.ts";
import { isLeaf } from "../infer/lattice.ts";
import { Effects, type Interval } from "../ir/typed.ts";
import type { PrimitiveFlow } from "../link/flow/flow.ts";
import { fitsInt32, isInt32Test, isSafe, numberTests } from "./int64.ts";
import { isFloatType } from "./integer-types.ts";
import { type Primitive, type RuntimeName, runtimePrimitive } from "./primitive.ts";

/** The library makes no longer array, so that every index is an int32. */
const LENGTHS: Interval = [0n, 2n ** 31n - 1n];

/** A literal of up to this many numbers is filled in place. */
const MOST_DIRECT_PARTS = 4;

export const elementOf = (array: Type): Type | undefined => (isLeaf(array) ? (array.parameters[0] as Type) : undefined);

export function packingOfArray(array: Type): Packing | undefined {
  const element = elementOf(array);
  return element && packingOf(element);
}

/** Whether storing an element may move the array to wider storage. */
export const mayWiden = (array: Type): boolean => !isLeaf(array) || !!packingOfArray(array)?.parts.includes(Int64);

export function rankOf(array: Type): number | undefined {
  const body = T.unwrap(array);
  return body instanceof DataType && typeof body.parameters[1] === "number" ? body.parameters[1] : undefined;
}

const poolName = ({ pool }: Packing): RuntimeName => pool.Class.name.replace("Array", "Pool") as RuntimeName;

function initial(emission: Emission, element: Type): js.Expression {
  const raw = initialValue(element);
  return raw === undefined ? js.UNDEFINED : emission.literal(box(element, raw), element);
}

/** `position` counts elements from the start of the storage. */
function placeAt(emission: Emission, data: js.Expression, position: js.Expression, width: number, part: number) {
  const first = width === 1 ? position : js.binary(emission.int32(position), "*", width);
  return js.index(data, emission.int32(part ? js.binary(first, "+", part) : first));
}

/** The place of one number of the element whose index is the second argument. */
function place(emission: Emission, part = 0) {
  const width = packingOfArray(emission.operation.args[0].type)?.parts.length ?? 1;
  const position = js.binary(emission.simple(1), "+", emission.arrayProperty("offset"));
  return placeAt(emission, emission.arrayProperty("data"), position, width, part);
}

/** An argument as storage holds it. */
function stored(emission: Emission, index: number, type: Type, repeatable = false): js.Expression {
  const known = emission.constant(index);
  if (type === Bool && known !== undefined) return js.number(Number(known));
  const value = repeatable ? emission.simple(index, type) : emission.as(index, type);
  return type === Bool ? js.conditional(value, 1, 0) : value;
}

/** Which of the arguments from `first` on are `Int64`s that the typed array may not hold. */
function unsureParts(emission: Emission, { parts, pool }: Packing, first: number): number[] {
  const fits = pool === Float64Pool ? isSafe : fitsInt32;
  return emission.operation.args.flatMap((_, index) =>
    index >= first && parts[(index - first) % parts.length] === Int64 && !fits(emission.range(index)) ? index : [],
  );
}

/** Runs `fill` on each array that an operation can make, whose first argument is the type. */
const forEachMade = ({ graph, argument, result }: PrimitiveFlow, fill?: (array: Type) => void): void =>
  graph.watchInstances(argument(0), (type) => {
    const array = graph.allocate(result, type);
    fill?.(array);
  });

/** What the runtime's makers of packed arrays take first. */
const packedKind = (emission: Emission, packing: Packing): js.Operand[] => [
  emission.value(0),
  emission.runtime(poolName(packing)),
  packing.parts.length,
];

/** The length of a new array, and unless it is a vector, the array of its dimensions. */
function extentsOf(emission: Emission, rank: number): js.Expression[] {
  const dims = Array.from({ length: rank }, (_, index) => emission.simple(index + 1));
  const length = rank ? dims.reduce((product, size) => js.binary(product, "*", size)) : js.number(1);
  return rank === 1 ? [length] : [length, js.array(dims)];
}

/** Takes the type and the dimensions. */
export const newKnownArray: Primitive = {
  name: "array_new",
  flow: forEachMade,
  effects: Effects.None,
  emit(emission) {
    const { type, args } = emission.operation;
    const [length, ...shape] = extentsOf(emission, args.length - 1);
    const packing = packingOfArray(type);
    if (packing) return emission.call("packedArray", ...packedKind(emission, packing), length, ...shape);
    const data =
      args.length > 1 && emission.constant(1) === 0
        ? js.array([])
        : emission.call("plainStorage", length, initial(emission, elementOf(type) as Type));
    return js.construct(emission.runtime("JuliaArray"), [emission.value(0), data, length, ...shape]);
  },
};

/** The same for a packed array. It also takes one that is no longer needed, if there is one yet. */
export const renewArray: Primitive = {
  name: "array_renew",
  flow: forEachMade,
  effects: Effects.Stores,
  emit(emission) {
    const { type, args } = emission.operation;
    const extents = extentsOf(emission, args.length - 2);
    const kind = packedKind(emission, packingOfArray(type) as Packing);
    return emission.call("renewedArray", emission.value(args.length - 1), ...kind, ...extents);
  },
};

export const newArray = runtimePrimitive("newArray", Effects.None, { makesTypes: true, flow: forEachMade });

function emitPackedVector(emission: Emission, packing: Packing): js.Expression {
  const { parts } = packing;
  const count = emission.operation.args.length - 1;
  const unsure = unsureParts(emission, packing, 1).length > 0;
  const direct = !unsure && !emission.rare && count <= MOST_DIRECT_PARTS;
  const items = Array.from({ length: count }, (_, at) => stored(emission, at + 1, parts[at % parts.length], direct));
  const kind = packedKind(emission, packing);
  if (!direct) return emission.call(unsure ? "integerVector" : "packedVector", ...kind, js.array(items));
  const vector = emission.temporary();
  const stores = items.map((item, at) => {
    const position = js.binary(js.member(vector, "offset"), "+", Math.floor(at / parts.length) + 1);
    return js.assign(placeAt(emission, js.member(vector, "data"), position, parts.length, at % parts.length), item);
  });
  return js.sequence(js.assign(vector, emission.call("packedArray", ...kind, count / parts.length)), ...stores, vector);
}

/** Takes the type, and the items or, where they are packed, their parts. */
export const knownVectorOf: Primitive = {
  name: "array_of",
  effects: Effects.None,
  emit(emission) {
    const { type, args } = emission.operation;
    const packing = packingOfArray(type);
    if (packing) return emitPackedVector(emission, packing);
    const items = js.array(args.slice(1).map((_, index) => emission.as(index + 1, elementOf(type) as Type)));
    return js.construct(emission.runtime("JuliaArray"), [emission.value(0), items, args.length - 1]);
  },
  flow: (flow) =>
    forEachMade(flow, (array) => {
      if (packingOfArray(flow.operation.type)) return;
      flow.operation.args.forEach((_, index) => index && flow.graph.store(flow.argument(index), array, 0));
    }),
};

export const vectorOf = runtimePrimitive("vectorOf", Effects.None, {
  makesTypes: true,
  flow: (flow) => forEachMade(flow, (array) => flow.graph.store(flow.argument(1), array, 0)),
});

const extent = (name: "length" | "rows" | "columns", effects: Effects): Primitive => ({
  name: `array_${name}`,
  effects,
  emit: (emission) => emission.arrayProperty(name),
  range: () => LENGTHS,
});

export const vectorLength = extent("length", Effects.Reads);
export const fixedLength = extent("length", Effects.None);
export const dimensions = [extent("rows", Effects.None), extent("columns", Effects.None)];
export const sizeAlong = runtimePrimitive("sizeAlong", Effects.Reads, { range: () => LENGTHS });
export const fixedSizeAlong: Primitive = {
  name: "array_size",
  effects: Effects.None,
  emit: (emission) => js.index(js.member(emission.value(0), "dims"), emission.fromZero(1)),
  range: () => LENGTHS,
};

/** Takes an index, and then each size and the next index. All are within bounds, so nothing can overflow. */
export const linearIndex: Primitive = {
  name: "array_index",
  effects: Effects.None,
  emit(emission) {
    const last = emission.operation.args.length - 1;
    const from = (index: number): js.Expression => {
      const own = index ? emission.int32(emission.fromZero(index)) : emission.value(0);
      if (index === last) return own;
      const [size, rest] = [emission.value(index + 1), from(index + 2)];
      return emission.int32(
        js.binary(own, "+", emission.compact ? js.binary(size, "*", rest) : js.math("imul", size, rest)),
      );
    };
    return from(0);
  },
  range: () => LENGTHS,
};

/** Takes an array, an index and, for a packed struct, which of its slots to read. */
export const getElement: Primitive = {
  name: "array_get",
  effects: Effects.Reads,
  emit(emission) {
    const { args, type } = emission.operation;
    if (!elementOf(args[0].type))
      return emission.convert(emission.call("getElement", emission.value(0), emission.value(1)), Any, type);
    const raw = place(emission, args.length > 2 ? (emission.constant(2) as number) : 0);
    if (type === Bool) return js.binary(raw, "!==", 0);
    if (packingOfArray(args[0].type)?.pool !== Float64Pool || isFloatType(type)) return raw;
    // An integer that came out of a double would make V8 compute with doubles from there on.
    return emission.call("asSmall", raw);
  },
  flow({ graph, argument, result, operation }) {
    if (operation.args.length === 2) graph.watch(argument(0), (type) => graph.load(type, undefined, result));
  },
};

function emitStore(emission: Emission): js.Expression {
  const { type } = emission.operation.args[0];
  const [element, packing] = [elementOf(type), packingOfArray(type)];
  if (!element) return emission.call("setElement", ...emission.allBoxed());
  if (!packing) return js.assign(place(emission), emission.as(2, element));
  const unsure = unsureParts(emission, packing, 2);
  // A part may have been read from the very element that the parts before it overwrite.
  const values = packing.parts.map((part, at) => stored(emission, at + 2, part, unsure.length > 0 || packing.struct));
  const direct = js.sequence(...values.map((value, at) => js.assign(place(emission, at), value)));
  if (!unsure.length) return direct;
  const tests =
    packing.pool === Float64Pool
      ? numberTests(emission, ...unsure)
      : unsure.map((index) => isInt32Test(emission, index));
  const wide = emission.call("storeWide", emission.simple(0), emission.simple(1), ...values);
  return js.conditional(js.and(...tests), direct, js.sequence(wide, ...emission.rereadStorage(element)));
}

/** Takes an array, an index, and the element or, where that is packed, its parts. */
export const setElement: Primitive = {
  name: "array_set",
  effects: Effects.Stores,
  emit: emitStore,
  flow({ graph, argument, operation }) {
    if (!packingOfArray(operation.args[0].type)) graph.watch(argument(0), (type) => graph.store(argument(2), type, 0));
  },
};

export const setWidening: Primitive = { ...setElement, effects: Effects.Stores | Effects.Widens };

export const copyElements = runtimePrimitive("copyElements", Effects.Stores | Effects.Widens | Effects.Reads, {
  flow({ graph, argument }) {
    if (argument(0).plain) return;
    const items = graph.node(Any);
    graph.watch(argument(2), (type) => graph.load(type, undefined, items));
    graph.watch(argument(0), (type) => graph.store(items, type, 0));
  },
});

function resizing(name: "resize" | "shift"): Primitive {
  return {
    name: `array_${name}`,
    effects: Effects.Moves,
    emit(emission) {
      const { type } = emission.operation.args[0];
      const [element, packing] = [elementOf(type), packingOfArray(type)];
      const args = emission.allBoxed();
      if (!element) return emission.call(`${name}Any`, ...args);
      if (!packing) return emission.call(`${name}Plain`, ...args, initial(emission, element));
      return emission.call(
        `${name}Packed`,
        ...args,
        ...(name === "resize" ? [emission.runtime(poolName(packing))] : []),
      );
    },
  };
}

export const resize = resizing("resize");
export const shift = resizing("shift");

export const reshape = runtimePrimitive("reshape", Effects.Moves | Effects.Widens | Effects.Reads, {
  flow(flow) {
    const { graph, argument } = flow;
    forEachMade(flow, (alias) => graph.watch(argument(1), (type) => graph.shareElements(type, alias)));
  },
});
