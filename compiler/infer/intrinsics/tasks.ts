/** The two intrinsics that tasks stand on: making a coroutine, and leaving the running one. */
import { Nothing, type Type } from "../../../runtime/types/index.ts";
import { factOf } from "../../ir/lattice.ts";
import { CALL } from "./border.ts";
import { taking, typeConstant } from "./rule.ts";

export const taskIntrinsics = () => ({
  suspend: taking(0, 0, (builder) => builder.apply("suspend", [], Nothing)),
  suspend_for_lock: taking(0, 0, (builder) => builder.apply("suspend_for_lock", [], Nothing)),
  host_coroutine: taking(2, 2, (builder, raw, f) => {
    const callee = builder.engine.instanceOf(CALL, [factOf(f.fact.type)], false, builder.world);
    return builder.callLater("coroutine", callee, f, typeConstant(raw) as Type);
  }),
});
