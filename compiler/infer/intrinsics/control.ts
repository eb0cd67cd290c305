/** The intrinsics that throw, and those that need the compiler itself. */
import { Any, Bottom, Nothing } from "../../../runtime/types/index.ts";
import { SERVICE_INTRINSICS } from "../../ir/services.ts";
import { namesIn, tableOf } from "../../ir/tables.ts";
import { taking } from "./rule.ts";

export const controlIntrinsics = () => ({
  throw: taking(1, 1, (builder, value) => builder.apply("throw", [value], Bottom)),
  throw_again: taking(1, 1, (builder, value) => builder.apply("throw_again", [value], Bottom)),
  rethrow_current: taking(0, 0, (builder) => {
    builder.apply("rethrow_current", [], Nothing);
    return builder.throwVia("throw_nothing_caught");
  }),
  ...tableOf(namesIn(SERVICE_INTRINSICS), (service) => {
    const { argumentCount } = SERVICE_INTRINSICS[service];
    return taking(argumentCount, argumentCount, (builder, ...args) => builder.apply(service, args, Any));
  }),
});
