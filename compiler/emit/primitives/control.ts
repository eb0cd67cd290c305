/** The JavaScript for exceptions, globals, and the operations that need the compiler itself. */
import { Any } from "../../../runtime/types/index.ts";
import type { Binding } from "../../ir/binding.ts";
import { type Service, SERVICE_PRIMITIVES } from "../../ir/services.ts";
import { tableOf } from "../../ir/tables.ts";
import { numberArgument } from "../../ir/typed.ts";
import { type Emission, type Emitter, viaRuntime } from "../emission.ts";
import * as js from "../js.ts";

const bindingOf = (emission: Emission): Binding => emission.operation.binding as Binding;

function emitService(emission: Emission, service: Service): js.Expression {
  const result = js.callWith(emission.linker.service(service), emission.allBoxed());
  return emission.convert(result, Any, emission.operation.type);
}

const noCode: Emitter = () => js.UNDEFINED;

export const CONTROL_EMITTERS = {
  throw: viaRuntime("raise"),
  throw_again: viaRuntime("throwAgain"),
  rethrow_current: viaRuntime("rethrowCurrent"),
  broken_promise: viaRuntime("brokenPromise"),
  boundscheck: () => js.boolean(true),
  global(emission) {
    const { place, type } = emission.linker.global(bindingOf(emission), "read");
    return emission.convert(place, type, emission.operation.type);
  },
  is_global_set: (emission) =>
    js.binary(emission.linker.global(bindingOf(emission), "read").place, "!==", js.UNDEFINED),
  assign_global(emission) {
    const { place, type } = emission.linker.global(bindingOf(emission), "write");
    return js.assign(place, emission.as(0, type));
  },
  world_within(emission) {
    const world = js.member(emission.runtime("running"), "world");
    const [first, last] = [0, 1].map((index) => numberArgument(emission.operation, index));
    return js.and(js.binary(world, ">=", first), js.binary(world, "<=", last));
  },
  undefined_name: noCode,
  interpreted_generator: noCode,
  unmatched_call: noCode,
  precompile: noCode,
  trusted: noCode,
  ...tableOf(
    SERVICE_PRIMITIVES,
    (service): Emitter =>
      (emission) =>
        emitService(emission, service),
  ),
} satisfies Record<string, Emitter>;
