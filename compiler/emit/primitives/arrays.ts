/** The JavaScript for the primitives on `Array`. */
import { initialValue } from "../../../runtime/layout.ts";
import { box } from "../../../runtime/objects.ts";
import { Float64Pool, type Packing } from "../../../runtime/storage.ts";
import { Any, Bool, Int64, type Type } from "../../../runtime/types/index.ts";
import { elementOf, packingOfArray } from "../../ir/arrays.ts";
import type { RuntimeName } from "../../ir/compiled.ts";
import { fitsInt32, isFloatType, isSafe } from "../../ir/integers.ts";
import { type Emission, type Emitter, viaRuntime } from "../emission.ts";
import * as js from "../js.ts";
import { isInt32Test, numberTests } from "./int64.ts";

/** A literal of up to this many numbers is filled in place. */
const MOST_DIRECT_PARTS = 4;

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

function emitStore(emission: Emission): js.Expression {
  const { type } = emission.operation.args[0];
  const [element, packing] = [elementOf(type), packingOfArray(type)];
  if (!element) return emission.call("setElement", ...emission.allBoxed());
  if (!packing) return js.assign(place(emission), emission.placed(2));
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

function emitResizing(emission: Emission, name: "resize" | "shift"): js.Expression {
  const { type } = emission.operation.args[0];
  const [element, packing] = [elementOf(type), packingOfArray(type)];
  const args = emission.allBoxed();
  if (!element) return emission.call(`${name}Any`, ...args);
  if (!packing) return emission.call(`${name}Plain`, ...args, initial(emission, element));
  return emission.call(`${name}Packed`, ...args, ...(name === "resize" ? [emission.runtime(poolName(packing))] : []));
}

export const ARRAY_EMITTERS = {
  array_new(emission) {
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
  array_renew(emission) {
    const { type, args } = emission.operation;
    const extents = extentsOf(emission, args.length - 2);
    const kind = packedKind(emission, packingOfArray(type) as Packing);
    return emission.call("renewedArray", emission.value(args.length - 1), ...kind, ...extents);
  },
  array_of(emission) {
    const { type, args } = emission.operation;
    const packing = packingOfArray(type);
    if (packing) return emitPackedVector(emission, packing);
    const items = js.array(args.slice(1).map((_, index) => emission.placed(index + 1)));
    return js.construct(emission.runtime("JuliaArray"), [emission.value(0), items, args.length - 1]);
  },
  array_new_from_list: viaRuntime("newArray"),
  array_of_list: viaRuntime("vectorOf"),
  array_length: (emission) => emission.arrayProperty("length"),
  array_fixed_length: (emission) => emission.arrayProperty("length"),
  array_rows: (emission) => emission.arrayProperty("rows"),
  array_columns: (emission) => emission.arrayProperty("columns"),
  array_size: viaRuntime("sizeAlong"),
  array_fixed_size: (emission) => js.index(js.member(emission.value(0), "dims"), emission.fromZero(1)),
  array_index(emission) {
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
  array_get(emission) {
    const { args, type } = emission.operation;
    if (!elementOf(args[0].type))
      return emission.convert(emission.call("getElement", emission.value(0), emission.value(1)), Any, type);
    const raw = place(emission, args.length > 2 ? (emission.constant(2) as number) : 0);
    if (type === Bool) return js.binary(raw, "!==", 0);
    if (packingOfArray(args[0].type)?.pool !== Float64Pool || isFloatType(type)) return raw;
    // An integer that came out of a double would make V8 compute with doubles from there on.
    return emission.call("asSmall", raw);
  },
  array_set: emitStore,
  array_set_widening: emitStore,
  array_copy: viaRuntime("copyElements"),
  array_reshape: viaRuntime("reshape"),
  array_resize: (emission) => emitResizing(emission, "resize"),
  array_shift: (emission) => emitResizing(emission, "shift"),
} satisfies Record<string, Emitter>;
