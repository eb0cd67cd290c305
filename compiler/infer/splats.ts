/** Calls with `...`. A tuple of known length is spelt out; the rest go into a list that is made at run time. */
import {
  Any,
  AnyTuple,
  ArrayName,
  Bottom,
  DataType,
  isSubtype,
  membersOf,
  rewrap,
  TupleName,
  tupleType,
  type Type,
  unionOf,
  UnionType,
  unwrap,
  Vararg,
} from "../../runtime/types/index.ts";
import { ANY, type Fact, factOf, isLeaf, join, joinTypes, NEVER, storedType } from "../ir/lattice.ts";
import { itemTypeOf, listType } from "../ir/lists.ts";
import type { Match } from "../program/methods.ts";
import { argumentTypes, parametersOf } from "../program/method.ts";
import { type Builder, type Known, NO_VALUE } from "./builder.ts";
import { dispatch, forEachMember, invokeMethod, lookup } from "./calls.ts";
import { intrinsicOf } from "./intrinsics/index.ts";
import { fieldOf } from "./intrinsics/objects.ts";
import { wantsDynamicResult } from "./specialising.ts";

/** A longer call passes its arguments as one tuple. */
export const MOST_ARGUMENTS = 64;

/** The length of a tuple type, where all its values have the same one. */
export function tupleLength(type: Type): number | undefined {
  const body = unwrap(type);
  if (!(body instanceof DataType) || body.name !== TupleName) return undefined;
  return body.parameters.at(-1) instanceof Vararg ? undefined : body.parameters.length;
}

/** What any item of a tuple or array of this type may be. */
export function itemType(collection: Type): Type {
  return membersOf(collection)
    .flatMap((member) => {
      const body = unwrap(member);
      if (!(body instanceof DataType) || (body.name !== TupleName && body.name !== ArrayName)) return [Any];
      const items = body.name === ArrayName ? body.parameters.slice(0, 1) : body.parameters;
      return items.map((item) => rewrap(item instanceof Vararg ? item.element : (item as Type), member));
    })
    .reduce(joinTypes, Bottom);
}

export function itemsOf(builder: Builder, tuple: Known): Known[] | undefined {
  const length = tupleLength(tuple.fact.type);
  if (length === undefined || length > MOST_ARGUMENTS) return undefined;
  return Array.from({ length }, (_, index) => fieldOf(builder, tuple, index));
}

export function listOf(builder: Builder, items: readonly Known[]): Known {
  return builder.apply("list", items, listType(items.map((item) => item.fact.type).reduce(joinTypes, Bottom)));
}

/** One list of `leading` and then the items of `list`, whatever their types. */
export const withLeading = (builder: Builder, leading: readonly Known[], list: Known): Known =>
  builder.apply("join_lists", [listOf(builder, leading), list], listType(Any));

function concatenate(builder: Builder, lists: Known[]): Known {
  if (lists.length === 1) return lists[0];
  return builder.apply(
    "join_lists",
    lists,
    listType(lists.map((list) => itemTypeOf(list.fact.type)).reduce(joinTypes)),
  );
}

export function inferSplatCall(builder: Builder, args: readonly Known[], splats: readonly boolean[]): Known {
  const spreadable = unionOf([AnyTuple, ArrayName.wrapper]);
  const values = args.map((arg, index) =>
    splats[index] && !isSubtype(arg.fact.type, spreadable) ? builder.callCore("splat_items", arg) : arg,
  );
  if (!builder.reachable) return NO_VALUE;
  const mixed = values.filter(({ fact }, index) => splats[index] && fact.type instanceof UnionType);
  if (mixed.length === 1 && membersOf(mixed[0].fact.type).every((member) => tupleLength(member) !== undefined)) {
    return forEachMember(builder, mixed[0], (narrowed) =>
      inferSplatCall(
        builder,
        values.map((value) => (value === mixed[0] ? narrowed : value)),
        splats,
      ),
    );
  }
  const leading: Known[] = [];
  const lists: Known[] = [];
  values.forEach((value, index) => {
    const items = splats[index] ? itemsOf(builder, value) : [value];
    if (!items) lists.push(builder.apply("list_from", [value], listType(itemType(value.fact.type))));
    else if (lists.length) lists.push(listOf(builder, items));
    else leading.push(...items);
  });
  if (!builder.reachable) return NO_VALUE;
  return lists.length ? inferSpreadCall(builder, leading, concatenate(builder, lists)) : builder.call(leading);
}

/** The tuple of `leading` and then the items of `list`. */
export function tupleOfList(builder: Builder, leading: readonly Known[], list: Known): Known {
  const all = leading.length ? concatenate(builder, [listOf(builder, leading), list]) : list;
  const item = itemTypeOf(list.fact.type);
  const items = [...leading.map((known) => storedType(known.fact.type)), new Vararg(storedType(item), undefined)];
  return builder.apply("tuple_from_list", [all], tupleType(items));
}

export function inferSpreadCall(builder: Builder, leading: readonly Known[], list: Known): Known {
  if (itemTypeOf(list.fact.type) === Bottom) return builder.call(leading);
  const special = intrinsicOf(leading[0].fact.value)?.inferSpread?.(builder, leading.slice(1), list);
  if (special) return special;
  const types = tupleType([...leading.map((arg) => arg.fact.type), new Vararg(itemTypeOf(list.fact.type), undefined)]);
  const matches = intrinsicOf(leading[0].fact.value) ? undefined : lookup(builder, types, 4);
  const [only] = matches?.length === 1 ? matches : [];
  if (only?.covers && !only.method.content.generated) {
    const fixed = only.method.content.code.parameterCount - 1;
    if (fixed <= leading.length && leading.slice(0, fixed).every((arg) => isLeaf(arg.fact.type))) {
      const args = [...leading.slice(0, fixed), tupleOfList(builder, leading.slice(fixed), list)];
      return invokeMethod(builder, only.method, args, true);
    }
  }
  return dispatch(builder, [...leading, list], resultOfSpread(builder, matches), true);
}

/** The facts about the parameters of a match's method, where the number of arguments is not known. */
export function spreadFacts({ method, types }: Match): { facts: Fact[]; rest: boolean } {
  const { parameterCount } = method.content.code;
  if (!method.open) return { facts: argumentTypes(types, method.heads.length).map(factOf), rest: false };
  const tails = membersOf(types).map((member) => {
    const parameters = parametersOf(member) as (Type | Vararg)[];
    const open = parameters.at(-1) instanceof Vararg;
    const tail = parameters.slice(Math.min(parameterCount - 1, parameters.length - Number(open)));
    const stored = (item: Type): Type => storedType(rewrap(item, member));
    return tupleType(
      tail.map((item) => (item instanceof Vararg ? new Vararg(stored(item.element), undefined) : stored(item))),
    );
  });
  return { facts: [...argumentTypes(types, parameterCount - 1), unionOf(tails)].map(factOf), rest: true };
}

function resultOfSpread(builder: Builder, matches: Match[] | undefined): Fact {
  if (!wantsDynamicResult(builder)) return ANY;
  let result = matches ? NEVER : ANY;
  for (const match of matches ?? []) {
    if (match.method.content.generated || result.type === Any) return ANY;
    const { facts, rest } = spreadFacts(match);
    result = join(result, builder.engine.calleeInstance(builder, match.method, facts, rest)?.result ?? ANY);
  }
  return factOf(result.type);
}
