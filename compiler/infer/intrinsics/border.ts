/** The intrinsics through which JavaScript holds Julia's values and calls its functions. `R` is a type for raw values. */
import { isType, Nothing, type Type } from "../../../runtime/types/index.ts";
import type { Instance } from "../../ir/instance.ts";
import { factOf, isLeaf } from "../../ir/lattice.ts";
import { type Builder, constant, type Known } from "../builder.ts";
import type { Synthetic } from "../synthetic.ts";
import { taking, typeConstant } from "./rule.ts";
import { instancesOf } from "./types.ts";

/** Calls its first argument with the others. */
export const CALL: Synthetic = { name: "call", build: (builder, args) => builder.call(args) };

/** A JavaScript function that calls `callee` with `f` and the array of its arguments. */
export const hostFunction = (builder: Builder, raw: Type, callee: Instance, f: Known): Known =>
  builder.callLater("host_function", callee, f, raw);

const rawType = (known: Known): Type => typeConstant(known) as Type;

export const borderIntrinsics = () => ({
  host_keep: taking(2, 2, (builder, raw, value) => builder.apply("keep", [value], rawType(raw))),
  host_kept: taking(2, 2, (builder, type, raw) =>
    builder.apply("kept", [raw], typeConstant(type) ?? instancesOf(type.fact.type)),
  ),
  host_function: taking(2, 2, (builder, raw, f) => {
    const facts = [f.fact.type, rawType(raw)].map(factOf);
    return hostFunction(builder, rawType(raw), builder.engine.instanceOf(CALL, facts, false, builder.world), f);
  }),
  host_entry: taking(2, 2, (builder, raw, f) =>
    isLeaf(f.fact.type)
      ? hostFunction(builder, rawType(raw), builder.engine.host.callbackEntry(builder, f.fact.type), f)
      : undefined,
  ),
  host_import: taking(2, 2, (builder, raw, specifier) => {
    builder.wantsConstants ||= specifier.fact.value === undefined;
    return builder.apply("host_import", [specifier], rawType(raw));
  }),
  request_signature: taking(1, 1, (builder, signature) => {
    builder.wantsConstants ||= !isType(signature.fact.value);
    return isType(signature.fact.value) ? builder.apply("precompile", [signature], Nothing) : constant(null);
  }),
});
