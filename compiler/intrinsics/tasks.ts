/** The two intrinsics that tasks stand on: making a coroutine, and leaving the running one. */
import { Nothing, type Type } from "../../runtime/types/index.ts";
import type { Emission } from "../emit/emission.ts";
import * as js from "../emit/js.ts";
import type { Instance } from "../infer/instance.ts";
import { factOf } from "../infer/lattice.ts";
import { Effects } from "../ir/typed.ts";
import { CALL, withCallee } from "./border.ts";
import type { Intrinsic, Primitive } from "./primitive.ts";
import { taking, typeConstant } from "./rule.ts";

const emitSuspend = (emission: Emission): js.Expression =>
  emission.resumable ? { type: "YieldExpression", argument: null, delegate: false } : emission.call("block");

export const suspend: Primitive = { name: "suspend", effects: Effects.All, emit: emitSuspend };

/** A lock is contended only where its holder has been suspended, so this alone makes no generator. */
export const suspendForLock: Primitive = { ...suspend, name: "suspend_for_lock" };

function emitCoroutine(emission: Emission): js.Expression {
  const callee = emission.operation.primitive.callee as Instance;
  const resumable = emission.linker.resumable(callee);
  const body = withCallee(emission, (leading) =>
    resumable
      ? js.callWith(resumable, leading)
      : emission.call("atOnce", js.arrow(js.callWith(emission.linker.callee(callee), leading))),
  );
  return emission.call("newCoroutine", body);
}

export const makesCoroutine = (primitive: Primitive): boolean => primitive.emit === emitCoroutine;

export const taskIntrinsics = (): Record<string, Intrinsic> => ({
  suspend: taking(0, 0, (builder) => builder.apply(suspend, [], Nothing)),
  suspend_for_lock: taking(0, 0, (builder) => builder.apply(suspendForLock, [], Nothing)),
  host_coroutine: taking(2, 2, (builder, raw, f) => {
    const callee = builder.engine.instanceOf(CALL, [factOf(f.fact.type)], false, builder.world);
    builder.validity.relyOn(callee.validity);
    const primitive = { name: "coroutine", effects: Effects.Writes, callee, emit: emitCoroutine };
    return builder.apply(primitive, [f], typeConstant(raw) as Type);
  }),
});
