/** Exceptions, globals, and the operations that need the compiler itself. */
import { Any, Bottom, Nothing } from "../../runtime/types/index.ts";
import type { Emission } from "../emit/emission.ts";
import * as js from "../emit/js.ts";
import { Effects } from "../ir/typed.ts";
import type { Service } from "../emit/linker.ts";
import type { Binding } from "../program/scope.ts";
import { type Intrinsic, numberArgument, type Primitive, runtimePrimitive } from "./primitive.ts";
import { taking } from "./rule.ts";

const thrown: Partial<Primitive> = { flow: ({ graph, argument }) => graph.connect(argument(0), graph.exceptions) };

export const throwValue = runtimePrimitive("raise", Effects.Throws, thrown);
const throwAgain = runtimePrimitive("throwAgain", Effects.Throws, thrown);
const rethrowCurrent = runtimePrimitive("rethrowCurrent", Effects.Throws);

export const brokenPromise = runtimePrimitive("brokenPromise", Effects.Throws);

/** True, until inlining into an `@inbounds` call makes it false. */
export const boundsChecked: Primitive = { name: "boundscheck", effects: Effects.None, emit: () => js.boolean(true) };

const bindingOf = (emission: Emission): Binding => emission.operation.binding as Binding;

export const getGlobal: Primitive = {
  name: "global",
  effects: Effects.Reads,
  emit(emission) {
    const { place, type } = emission.linker.global(bindingOf(emission));
    return emission.convert(place, type, emission.operation.type);
  },
  flow: ({ graph, operation, result }) => graph.connect(graph.global(operation.binding as Binding), result),
};

export const hasGlobal: Primitive = {
  name: "has_global",
  effects: Effects.Reads,
  emit: (emission) => js.binary(emission.linker.global(bindingOf(emission)).place, "!==", js.UNDEFINED),
};

export const setGlobal: Primitive = {
  name: "set_global",
  effects: Effects.Stores,
  emit(emission) {
    const { place, type } = emission.linker.global(bindingOf(emission));
    return js.assign(place, emission.as(0, type));
  },
  flow: ({ graph, operation, argument }) => graph.connect(argument(0), graph.global(operation.binding as Binding)),
};

/** An operation that makes no code. It stands where the static linker has something to tell the user. */
const notice = (name: string): Primitive => ({ name, effects: Effects.Throws, emit: () => js.UNDEFINED });

/** Takes a name and a module. */
export const undefinedName = notice("undefined_name");
/** Takes the call's type, and whether it is ambiguous. */
export const unmatchedCall = notice("unmatched_call");

export interface ServicePrimitive extends Primitive {
  readonly service: Service;
}

/** An operation that only the JIT can carry out. */
export function servicePrimitive(service: Service): ServicePrimitive {
  return {
    service,
    name: service,
    effects: Effects.All,
    emit(emission) {
      const result = js.callWith(emission.linker.service(service), emission.allBoxed());
      return emission.convert(result, Any, emission.operation.type);
    },
  };
}

export const define = servicePrimitive("define");

/** Takes the first and the last world of a range. */
export const isWorldWithin: Primitive = {
  name: "world_within",
  effects: Effects.Reads,
  emit(emission) {
    const world = js.member(emission.runtime("running"), "world");
    const [first, last] = [0, 1].map((index) => numberArgument(emission.operation, index));
    return js.and(js.binary(world, ">=", first), js.binary(world, "<=", last));
  },
};

const SERVICES = {
  eval: 2,
  expand_macros: 3,
  parse_code: 4,
  include_file: 2,
  include_changed: 3,
  include_text: 3,
  new_module: 2,
} as const;

export const controlIntrinsics = (): Record<string, Intrinsic> => ({
  throw: taking(1, 1, (builder, value) => builder.apply(throwValue, [value], Bottom)),
  throw_again: taking(1, 1, (builder, value) => builder.apply(throwAgain, [value], Bottom)),
  rethrow_current: taking(0, 0, (builder) => {
    builder.apply(rethrowCurrent, [], Nothing);
    return builder.throwVia("throw_nothing_caught");
  }),
  ...Object.fromEntries(
    Object.entries(SERVICES).map(([name, count]) => {
      const primitive = servicePrimitive(name as Service);
      return [name, taking(count, count, (builder, ...args) => builder.apply(primitive, args, Any))];
    }),
  ),
});
