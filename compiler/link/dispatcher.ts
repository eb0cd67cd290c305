/**
 * Writes the function that chooses among a dynamic call's routes, as typed IR like any other.
 *
 *   area(s)   ==>   if s isa Circle { return area$Circle(s) }; if s isa Ring { return area$Ring(s) }; throw_no_method(…)
 */
import {
  Any,
  AnyTuple,
  Bool,
  Int64,
  isSubtype,
  moreSpecific,
  tupleType,
  type Type,
} from "../../runtime/types/index.ts";
import { type Builder, type Case, constant, holding, type Known } from "../infer/builder.ts";
import { invoke } from "../infer/calls.ts";
import type { Engine } from "../infer/engine.ts";
import { testType } from "../infer/intrinsics/types.ts";
import { listOf } from "../infer/splats.ts";
import type { Synthetic } from "../infer/synthetic.ts";
import { identityOf, type Instance } from "../ir/instance.ts";
import { factOf, meet } from "../ir/lattice.ts";
import { itemTypeOf, listType } from "../ir/lists.ts";
import type { Method } from "../program/method.ts";
import { inOrderOfPrecedence } from "../program/precedence.ts";
import type { CallSite, Route } from "./flow/call-site.ts";

/** Exact routes first, then the generic ones from the most specific method on. */
function ordered(routes: readonly Route[]): Route[] {
  const isExact = (route: Route): boolean => !route.method && !route.instance.rest;
  const precedes = (a: Route, b: Route): boolean =>
    a.method === b.method
      ? isSubtype(tupleType([...a.types]), tupleType([...b.types]))
      : a.method !== undefined && b.method !== undefined && moreSpecific(a.method.signature, b.method.signature);
  const generic = routes.filter((route) => !isExact(route));
  return [...routes.filter(isExact), ...inOrderOfPrecedence(generic, precedes)];
}

export function worldsOf({ validity, method }: Route): [number, number] {
  const last = Math.min(validity.last, method?.until ?? Infinity, Number.MAX_SAFE_INTEGER);
  return [Math.max(validity.first, method?.since ?? 0), last];
}

/** Two sites with one key can share a dispatcher. */
export function dispatcherKey(site: CallSite): string {
  const routes = site.routes.map(
    (route) =>
      `${route.types.map((type) => type.id)}>${identityOf(route.instance)}${site.spansWorlds ? worldsOf(route) : ""}`,
  );
  return `${routes.sort()}|${site.mayFail}|${site.ambiguities.size}|${site.byCount.map(dispatcherKey).join(";")}`;
}

/** Throws the `MethodError` for a list of a callee and its arguments. All dispatchers share these two. */
const FAILURES = ["throw_no_method", "throw_ambiguous"].map((name): Synthetic => ({
  name,
  build(builder, [list]) {
    const callee = builder.apply("list_item", [list, constant(0)], Any);
    const rest = builder.apply("list_tail", [list, constant(1)], listType(Any));
    return builder.throwVia(name, callee, builder.apply("tuple_from_list", [rest], AnyTuple));
  },
}));

export const failureInstance = (engine: Engine, ambiguous: boolean, world: number): Instance =>
  engine.instanceOf(FAILURES[Number(ambiguous)], [factOf(listType(Any))], false, world);

const fail = (builder: Builder, list: Known, ambiguous: boolean): Known =>
  invoke(builder, failureInstance(builder.engine, ambiguous, builder.world), [list]);

export function callRoute(builder: Builder, instance: Instance, args: readonly Known[], result: Type): Known {
  const known = invoke(builder, instance, args);
  return builder.assume(known, meet(known.fact, result));
}

const matches = (builder: Builder, method: Method, list: Known): Known =>
  builder.apply("matches", [constant(method.signature), list], Bool);

function worldTests(builder: Builder, site: CallSite, route: Route): (() => Known)[] {
  return site.spansWorlds ? [() => builder.apply("world_within", worldsOf(route).map(constant), Bool)] : [];
}

function chooseFixed(builder: Builder, site: CallSite, args: readonly Known[], result: Type): Known {
  const cases = ordered(site.routes).map((route): Case => {
    const { types, method, instance } = route;
    const whole = method && !isSubtype(tupleType([...types]), method.signature);
    const tests = [
      ...args.map((arg, index) => () => testType(builder, arg, types[index])),
      ...(whole ? [() => matches(builder, method, listOf(builder, args))] : []),
      ...worldTests(builder, site, route),
    ];
    return {
      test: () => builder.all(tests),
      then() {
        for (const other of (method && site.ambiguities.get(method)) ?? []) {
          builder.guard(matches(builder, other, listOf(builder, args)), false, () =>
            fail(builder, listOf(builder, args), true),
          );
        }
        return callRoute(builder, instance, args, result);
      },
    };
  });
  return builder.choose(cases, () => (site.mayFail ? fail(builder, listOf(builder, args), false) : builder.fault()));
}

function chooseSpread(builder: Builder, site: CallSite, args: readonly Known[], result: Type): Known {
  const leading = args.slice(0, -1);
  const list = args[args.length - 1];
  const item = (from: Known, index: number, type: Type): Known =>
    builder.apply("list_item", [from, constant(index)], { type });
  const count = builder.apply("list_length", [list], Int64);
  const all = builder.apply("join_lists", [listOf(builder, leading), list], listType(Any));
  const tail = (from: number, type: Type): Known =>
    builder.apply("tuple_from_list", [builder.apply("list_tail", [all, constant(from)], listType(Any))], { type });

  const fixed = site.byCount.flatMap((inner, length): Case => ({
    test: () => builder.apply("int_eq", [count, constant(length)], Bool),
    then() {
      const type = itemTypeOf(list.fact.type);
      const items = Array.from({ length }, (_, index) => holding(factOf(type), item(list, index, type).atom));
      return chooseFixed(builder, inner, [...leading, ...items], result);
    },
  }));
  const open = ordered(site.routes).map((route): Case => {
    const { types, method, instance } = route;
    const test = (): Known => (method ? matches(builder, method, all) : testType(builder, leading[0], types[0]));
    return {
      test: () => builder.all([test, ...worldTests(builder, site, route)]),
      then() {
        const first = types.map((_, index) => leading[index] ?? item(all, index, Any));
        return callRoute(builder, instance, [...first, tail(types.length, instance.args[types.length].type)], result);
      },
    };
  });
  return builder.choose([...fixed, ...open], () => fail(builder, all, false));
}

export const dispatcherFor = (site: CallSite, name: string, result: Type): Synthetic => ({
  name,
  build: (builder, args) => (site.items ? chooseSpread : chooseFixed)(builder, site, args, result),
});
