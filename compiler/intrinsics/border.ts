/** The intrinsics through which JavaScript holds Julia's values and calls its functions. `R` is a type for raw values. */
import { Any, isType, Nothing, type Type } from "../../runtime/types/index.ts";
import { callbackEntry } from "../border/entry.ts";
import type { Emission } from "../emit/emission.ts";
import * as js from "../emit/js.ts";
import { type Builder, constant, type Known } from "../infer/builder.ts";
import type { Instance, Synthetic } from "../infer/instance.ts";
import { factOf, isLeaf } from "../infer/lattice.ts";
import { Effects } from "../ir/typed.ts";
import type { Intrinsic, Primitive } from "./primitive.ts";
import { taking, typeConstant } from "./rule.ts";
import { instancesOf } from "./types.ts";

/** Calls its first argument with the others. */
export const CALL: Synthetic = { name: "call", build: (builder, args) => builder.call(args) };

const keep: Primitive = {
  name: "keep",
  effects: Effects.Writes,
  emit: (emission) => emission.as(0, Any),
  flow: ({ graph, argument }) => graph.connect(argument(0), graph.kept),
};

const kept: Primitive = {
  name: "kept",
  effects: Effects.Reads,
  emit: (emission) => emission.convert(emission.value(0), Any, emission.operation.type),
  flow: ({ graph, result }) => graph.connect(graph.kept, result),
};

/** Gives `make` the arguments that pass a primitive's first argument to its callee, fixed as they are now. */
export function withCallee(emission: Emission, make: (leading: js.Expression[]) => js.Expression): js.Expression {
  const { type, value } = (emission.operation.primitive.callee as Instance).args[0];
  if (value !== undefined) return make([]);
  return js.call(js.arrow(make([js.id("$f")]), ["$f"]), emission.as(0, type));
}

/**
 *   function (...args) { const mark = writeBacks.length; try { return callee(args) } catch (e) { throw explain(e) } finally { leaveJulia(mark) } }
 *
 * Each site has its own, since V8 would not inline the callee into one that they all shared.
 */
function emitHostFunction(emission: Emission): js.Expression {
  const { linker } = emission;
  const callee = emission.operation.primitive.callee as Instance;
  const [args, error, mark] = ["$args", "$error", "$mark"].map(js.id);
  return withCallee(emission, (leading) => {
    const resumable = linker.resumable(callee);
    if (resumable) {
      const started = emission.call("callResumable", js.call(resumable, ...leading, args), js.boolean(linker.closed));
      return js.variadic(args, [js.returning(started)]);
    }
    const rethrow: js.Statement = { type: "ThrowStatement", argument: js.UNDEFINED };
    const throws = callee.effects & Effects.Throws;
    if (throws) rethrow.argument = emission.call("explain", error);
    return js.variadic(args, [
      js.declare("const", mark.name, js.member(emission.runtime("writeBacks"), "length")),
      {
        type: "TryStatement",
        block: js.block([js.returning(js.call(linker.callee(callee), ...leading, args))]),
        handler: throws ? { type: "CatchClause", param: error, body: js.block([rethrow]) } : null,
        finalizer: js.block([js.statement(emission.call("leaveJulia", mark))]),
      },
    ]);
  });
}

/** A JavaScript function that calls `callee` with `f` and the array of its arguments. */
export function hostFunction(builder: Builder, raw: Type, callee: Instance, f: Known): Known {
  builder.validity.relyOn(callee.validity);
  return builder.apply({ name: "host_function", effects: Effects.Writes, callee, emit: emitHostFunction }, [f], raw);
}

const importModule: Primitive = {
  name: "host_import",
  effects: Effects.Writes,
  emit(emission) {
    const specifier = emission.constant(0);
    const known = typeof specifier === "string" ? emission.linker.imported?.(specifier) : undefined;
    return js.call(emission.linker.library(known ? "foreignValue" : "requireModule"), known ?? emission.value(0));
  },
};

/** Stands where a program asks, with a constant signature, that an export be compiled for it. */
export const precompiled: Primitive = { name: "precompile", effects: Effects.Writes, emit: () => js.UNDEFINED };

const rawType = (known: Known): Type => typeConstant(known) as Type;

export const borderIntrinsics = (): Record<string, Intrinsic> => ({
  host_keep: taking(2, 2, (builder, raw, value) => builder.apply(keep, [value], rawType(raw))),
  host_kept: taking(2, 2, (builder, type, raw) =>
    builder.apply(kept, [raw], typeConstant(type) ?? instancesOf(type.fact.type)),
  ),
  host_function: taking(2, 2, (builder, raw, f) => {
    const facts = [f.fact.type, rawType(raw)].map(factOf);
    return hostFunction(builder, rawType(raw), builder.engine.instanceOf(CALL, facts, false, builder.world), f);
  }),
  host_entry: taking(2, 2, (builder, raw, f) =>
    isLeaf(f.fact.type) ? hostFunction(builder, rawType(raw), callbackEntry(builder, f.fact.type), f) : undefined,
  ),
  host_import: taking(2, 2, (builder, raw, specifier) => {
    builder.wantsConstants ||= specifier.fact.value === undefined;
    return builder.apply(importModule, [specifier], rawType(raw));
  }),
  request_signature: taking(1, 1, (builder, signature) => {
    builder.wantsConstants ||= !isType(signature.fact.value);
    return isType(signature.fact.value) ? builder.apply(precompiled, [signature], Nothing) : constant(null);
  }),
});
