/** Typed calls into `runtime/library`. */
import { Bottom, Nothing, StringType, type Type } from "../../../runtime/types/index.ts";
import { Sym } from "../../../runtime/values.ts";
import { isPrimitive } from "../../ir/integers.ts";
import { isLeaf } from "../../ir/lattice.ts";
import { tableOf } from "../../ir/tables.ts";
import { hostFunctions } from "../folds.ts";
import { type Intrinsic, taking, typeConstant } from "./rule.ts";
import { instancesOf } from "./types.ts";

/** Whether a host function that is given such a value can reach no array and no field through it. */
const isInert = (type: Type): boolean => type === StringType || isPrimitive(type);

function hostIntrinsic(name: "host_call" | "host_pure" | "host_reflect"): Intrinsic {
  return taking(2, Infinity, (builder, callee, result, ...args) => {
    const { value } = callee.fact;
    if (!(value instanceof Sym) || !Object.hasOwn(hostFunctions, value.name)) {
      throw new Error(
        `${name} needs the name of an export of runtime/library, not ${value instanceof Sym && value.name}`,
      );
    }
    const type = typeConstant(result) ?? instancesOf(result.fact.type);
    const inert = args.every((arg) => isLeaf(arg.fact.type) && isInert(arg.fact.type));
    const primitive = name === "host_call" && inert ? "host_call_inert" : name;
    const known = builder.apply(primitive, [callee, result, ...args], type === Bottom ? Nothing : type);
    return type === Bottom ? builder.stop() : known;
  });
}

export const hostIntrinsics = () => tableOf(["host_call", "host_pure", "host_reflect"], hostIntrinsic);
