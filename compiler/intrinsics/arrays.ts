/** The intrinsics on `Array`. Where the element type is known they touch its storage directly. */
import { storageClassOf } from "../../runtime/arrays.ts";
import { initialValue } from "../../runtime/layout.ts";
import { box } from "../../runtime/objects.ts";
import * as T from "../../runtime/types/index.ts";
import { Any, Bool, DataType, Int64, Nothing, type Type } from "../../runtime/types/index.ts";
import type { Emission } from "../emit/emission.ts";
import * as js from "../emit/js.ts";
import { type Builder, constant, type Known } from "../infer/builder.ts";
import { factOf, isLeaf } from "../infer/lattice.ts";
import { itemType, listOf } from "../infer/splats.ts";
import { Effects, effectsOf, type Interval, type Statement } from "../ir/typed.ts";
import type { PrimitiveFlow } from "../link/flow.ts";
import { setGlobal } from "./control.ts";
import { fitsInt32, isInt32Test } from "./int64.ts";
import { joinLists, listType } from "./lists.ts";
import { isUnset, storeSlot } from "./object-primitives.ts";
import { type Intrinsic, type Primitive, runtimePrimitive } from "./primitive.ts";
import { promised, taking } from "./rule.ts";
import { instancesOf } from "./types.ts";

const ARRAYS = T.ArrayName.wrapper;

/** The library makes no longer array, so that every index is an int32. */
const LENGTHS: Interval = [0n, 2n ** 31n - 1n];

const elementOf = (array: Type): Type | undefined => (isLeaf(array) ? (array.parameters[0] as Type) : undefined);

function rankOf(array: Type): number | undefined {
  const body = T.unwrap(array);
  return body instanceof DataType && typeof body.parameters[1] === "number" ? body.parameters[1] : undefined;
}

function initial(emission: Emission, element: Type): js.Expression {
  const raw = initialValue(element);
  return raw === undefined ? js.UNDEFINED : emission.literal(box(element, raw), element);
}

/** The place of the element whose index is the second argument. */
function place(emission: Emission) {
  const moves = rankOf(emission.operation.args[0].type) === 1;
  const index = emission.simple(1);
  return js.index(
    emission.arrayProperty("data"),
    moves ? js.binary(index, "+", emission.arrayProperty("offset")) : js.binary(index, "-", 1),
  );
}

/** Runs `fill` on each array that an operation can make, whose first argument is the type. */
const forEachMade = ({ graph, argument, result }: PrimitiveFlow, fill?: (array: Type) => void): void =>
  graph.watchInstances(argument(0), (type) => {
    const array = graph.allocate(result, type);
    fill?.(array);
  });

/** Takes the type and the dimensions. */
const newKnownArray: Primitive = {
  name: "array_new",
  flow: forEachMade,
  effects: Effects.None,
  emit(emission) {
    const type = emission.operation.type;
    const element = elementOf(type) as Type;
    const dims = emission.operation.args.slice(1).map((_, index) => emission.simple(index + 1));
    const length = dims.length ? dims.reduce((product, size) => js.binary(product, "*", size)) : js.number(1);
    const typed = storageClassOf(element);
    const data = typed
      ? js.construct(js.id(typed.name), [length])
      : emission.call("plainStorage", length, initial(emission, element));
    const shape = dims.length === 1 ? [] : [js.array(dims)];
    return js.construct(emission.runtime("JuliaArray"), [emission.value(0), data, length, ...shape]);
  },
};

const newArray = runtimePrimitive("newArray", Effects.None, { makesTypes: true, flow: forEachMade });

/** Takes the type and the items. */
const knownVectorOf: Primitive = {
  name: "array_of",
  effects: Effects.None,
  emit(emission) {
    const { type, args } = emission.operation;
    const element = elementOf(type) as Type;
    const items = js.array(args.slice(1).map((_, index) => emission.as(index + 1, element)));
    const typed = storageClassOf(element);
    const narrow = element !== Int64 || args.every((_, index) => !index || fitsInt32(emission.range(index)));
    const data = !typed
      ? items
      : narrow
        ? js.construct(js.id(typed.name), [items])
        : emission.call("integerStorage", items);
    return js.construct(emission.runtime("JuliaArray"), [emission.value(0), data, args.length - 1]);
  },
  flow: (flow) =>
    forEachMade(flow, (array) =>
      flow.operation.args.forEach((_, index) => index && flow.graph.store(flow.argument(index), array, 0)),
    ),
};

const vectorOf = runtimePrimitive("vectorOf", Effects.None, {
  makesTypes: true,
  flow: (flow) => forEachMade(flow, (array) => flow.graph.store(flow.argument(1), array, 0)),
});

const property = (name: string, effects: Effects): Primitive => ({
  name: `array_${name}`,
  effects,
  emit: (emission) => js.member(emission.value(0), name),
  range: () => LENGTHS,
});

export const vectorLength: Primitive = {
  ...property("length", Effects.Reads),
  emit: (emission) => emission.arrayProperty("length"),
};
const fixedLength = property("length", Effects.None);
const dimensions = [property("rows", Effects.None), property("columns", Effects.None)];
const sizeAlong = runtimePrimitive("sizeAlong", Effects.Reads, { range: () => LENGTHS });

/** Takes an array and an index for each dimension, all within bounds, so that nothing can overflow. */
const linearIndex: Primitive = {
  name: "array_index",
  effects: Effects.None,
  emit(emission) {
    const array = emission.simple(0);
    const size = (dimension: number): js.Expression =>
      dimension < 2 ? js.member(array, dimension ? "columns" : "rows") : js.index(js.member(array, "dims"), dimension);
    const last = emission.operation.args.length - 1;
    const from = (index: number): js.Expression => {
      const own = index === 1 ? emission.value(1) : emission.fromZero(index);
      return index === last ? own : js.binary(own, "+", js.binary(size(index - 1), "*", from(index + 1)));
    };
    return from(1);
  },
  range: () => LENGTHS,
};

export const getElement: Primitive = {
  name: "array_get",
  effects: Effects.Reads,
  emit(emission) {
    const { args, type } = emission.operation;
    const element = elementOf(args[0].type);
    if (!element) return emission.convert(emission.call("getElement", emission.value(0), emission.value(1)), Any, type);
    return element === Bool ? js.binary(place(emission), "!==", 0) : place(emission);
  },
  flow: ({ graph, argument, result }) => graph.watch(argument(0), (type) => graph.load(type, undefined, result)),
};

export const setElement: Primitive = {
  name: "array_set",
  effects: Effects.Writes,
  emit(emission) {
    const element = elementOf(emission.operation.args[0].type);
    if (!element) return emission.call("setElement", ...emission.allBoxed());
    if (element === Bool) {
      const known = emission.constant(2);
      return js.assign(place(emission), known === undefined ? js.conditional(emission.value(2), 1, 0) : Number(known));
    }
    if (element !== Int64 || fitsInt32(emission.range(2))) return js.assign(place(emission), emission.as(2, element));
    const wide = emission.call("storeWide", emission.simple(0), emission.simple(1), emission.simple(2));
    return js.conditional(isInt32Test(emission, 2), js.assign(place(emission), emission.simple(2)), wide);
  },
  flow: ({ graph, argument }) => graph.watch(argument(0), (type) => graph.store(argument(2), type, 0)),
};

/** Whether a statement may change the length of a vector, or move its storage other than by widening it. */
export function mayResize(statement: Statement): boolean {
  if (statement.kind !== "assign" || !(effectsOf(statement.value) & Effects.Writes)) return false;
  const { value } = statement;
  return value.kind !== "apply" || ![setElement, storeSlot, setGlobal].includes(value.primitive);
}

const copyElements = runtimePrimitive("copyElements", Effects.Writes | Effects.Reads, {
  flow({ graph, argument }) {
    if (argument(0).plain) return;
    const items = graph.node(Any);
    graph.watch(argument(2), (type) => graph.load(type, undefined, items));
    graph.watch(argument(0), (type) => graph.store(items, type, 0));
  },
});

const resize: Primitive = {
  name: "array_resize",
  effects: Effects.Writes,
  emit(emission) {
    const element = elementOf(emission.operation.args[0].type);
    const args = emission.allBoxed();
    if (!element || element === Int64) return emission.call(element ? "resizeIntegers" : "resizeAny", ...args);
    if (storageClassOf(element)) return emission.call("resizeTyped", ...args);
    return emission.call("resizePlain", ...args, initial(emission, element));
  },
};

const shift: Primitive = {
  name: "array_shift",
  effects: Effects.Writes,
  emit(emission) {
    const element = elementOf(emission.operation.args[0].type);
    const args = emission.allBoxed();
    return element
      ? emission.call("shiftFront", ...args, initial(emission, element))
      : emission.call("shiftAny", ...args);
  },
};

const reshape = runtimePrimitive("reshape", Effects.Writes | Effects.Reads, {
  flow(flow) {
    const { graph, argument } = flow;
    forEachMade(flow, (alias) => graph.watch(argument(1), (type) => graph.shareElements(type, alias)));
  },
});

const integers = (builder: Builder, values: readonly Known[]): Known[] =>
  values.map((value) => promised(builder, value, Int64));

const resultFor = (type: Known): Type => T.intersect(instancesOf(type.fact.type), ARRAYS);

const withLeading = (builder: Builder, leading: readonly Known[], list: Known): Known =>
  builder.apply(joinLists, [listOf(builder, leading), list], listType(Any));

/** An intrinsic that takes an array and then `count` integers, and perhaps more. */
function onArray(count: number, more: number, rule: (builder: Builder, array: Known, ...args: Known[]) => Known) {
  return taking(count + 1, count + 1 + more, (builder, subject, ...args) => {
    if (subject.fact.type instanceof T.UnionType) return undefined;
    const array = promised(builder, subject, ARRAYS);
    const known = [...integers(builder, args.slice(0, count)), ...args.slice(count)];
    return builder.reachable ? rule(builder, array, ...known) : builder.stop();
  });
}

const mayBeUnset = (element: Type | undefined): boolean => !element || initialValue(element) === undefined;

function rawElement(builder: Builder, array: Known, index: Known): Known {
  const element = elementOf(array.fact.type);
  return builder.apply(getElement, [array, index], element && element !== T.Bottom ? element : Any);
}

function lengthRule(builder: Builder, array: Known): Known {
  return builder.apply((rankOf(array.fact.type) ?? 1) === 1 ? vectorLength : fixedLength, [array], Int64);
}

export const arrayIntrinsics = (): Record<string, Intrinsic> => ({
  array_new: taking(
    1,
    Infinity,
    (builder, type, ...sizes) => {
      const dims = integers(builder, sizes);
      if (isLeaf(resultFor(type))) return builder.apply(newKnownArray, [type, ...dims], resultFor(type));
      return builder.apply(newArray, [type, listOf(builder, dims)], resultFor(type));
    },
    {
      inferSpread: (builder, [type, ...leading], list) =>
        type && builder.apply(newArray, [type, withLeading(builder, leading, list)], resultFor(type)),
    },
  ),
  array_of: taking(
    1,
    Infinity,
    (builder, type, ...items) => {
      const element = elementOf(resultFor(type));
      if (!element) return builder.apply(vectorOf, [type, listOf(builder, items)], resultFor(type));
      return builder.apply(
        knownVectorOf,
        [type, ...items.map((item) => promised(builder, item, element))],
        resultFor(type),
      );
    },
    {
      inferSpread: (builder, [type, ...leading], list) =>
        type && builder.apply(vectorOf, [type, withLeading(builder, leading, list)], resultFor(type)),
    },
  ),
  array_reshape: taking(
    2,
    Infinity,
    (builder, type, array, ...sizes) =>
      builder.apply(reshape, [type, array, listOf(builder, integers(builder, sizes))], resultFor(type)),
    {
      inferSpread: (builder, [type, array, ...leading], list) =>
        array && builder.apply(reshape, [type, array, withLeading(builder, leading, list)], resultFor(type)),
    },
  ),
  array_length: onArray(0, 0, lengthRule),
  array_size: onArray(1, 0, (builder, array, dimension) => {
    const rank = rankOf(array.fact.type);
    if (rank === 1) return lengthRule(builder, array);
    const direct = rank !== undefined && dimensions[(dimension.fact.value as number) - 1];
    return direct ? builder.apply(direct, [array], Int64) : builder.apply(sizeAlong, [array, dimension], Int64);
  }),
  array_index: onArray(1, Infinity, (builder, array, ...indices) =>
    builder.apply(linearIndex, [array, ...integers(builder, indices)], Int64),
  ),
  array_get: onArray(1, 0, (builder, array, index) => {
    const value = rawElement(builder, array, index);
    if (mayBeUnset(elementOf(array.fact.type))) {
      builder.guard(builder.apply(isUnset, [value], Bool), false, () => builder.throwVia("throw_undefined_reference"));
    }
    return builder.assume(value, factOf(itemType(array.fact.type)));
  }),
  array_isassigned: onArray(1, 0, (builder, array, index) => {
    if (!mayBeUnset(elementOf(array.fact.type))) return constant(true);
    const unset = builder.apply(isUnset, [rawElement(builder, array, index)], Bool);
    return builder.branch(
      unset,
      () => constant(false),
      () => constant(true),
    );
  }),
  "array_set!": onArray(1, 1, (builder, array, index, value) =>
    builder.apply(setElement, [array, index, promised(builder, value, itemType(array.fact.type))], Nothing),
  ),
  "array_copy!": onArray(1, 3, (builder, to, at, from, ...more) =>
    builder.apply(copyElements, [to, at, from, ...integers(builder, more)], Nothing),
  ),
  "array_resize!": onArray(1, 0, (builder, ...args) => builder.apply(resize, args, Nothing)),
  "array_shift!": onArray(1, 0, (builder, ...args) => builder.apply(shift, args, Nothing)),
});
