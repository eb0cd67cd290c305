/** The intrinsics that tasks stand on: making a coroutine, and the ways of leaving the running one. */
import { Int64, Nothing, StringType, type Type } from "../../../runtime/types/index.ts";
import { factOf } from "../../ir/lattice.ts";
import { CALL } from "./border.ts";
import { promised, taking, typeConstant } from "./rule.ts";

export const taskIntrinsics = () => ({
  suspend: taking(0, 0, (builder) => builder.apply("suspend", [], Nothing)),
  suspend_for_lock: taking(0, 0, (builder) => builder.apply("suspend_for_lock", [], Nothing)),
  write_output: taking(2, 2, (builder, descriptor, text) =>
    builder.apply("write_output", [promised(builder, descriptor, Int64), promised(builder, text, StringType)], Nothing),
  ),
  host_coroutine: taking(2, 2, (builder, raw, f) => {
    const callee = builder.engine.instanceOf(CALL, [factOf(f.fact.type)], false, builder.world);
    return builder.callLater("coroutine", callee, f, typeConstant(raw) as Type);
  }),
});
