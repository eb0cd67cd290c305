/** The type rule of each intrinsic. */
import type { Value } from "../../../runtime/values.ts";
import type { IntrinsicName } from "../../ir/intrinsics.ts";
import { intrinsicFunctions } from "../../program/builtins.ts";
import { arrayIntrinsics } from "./arrays.ts";
import { borderIntrinsics } from "./border.ts";
import { callingIntrinsics } from "./calling.ts";
import { controlIntrinsics } from "./control.ts";
import { floatIntrinsics } from "./floats.ts";
import { hostIntrinsics } from "./host.ts";
import { integerIntrinsics } from "./integers.ts";
import { keywordIntrinsics } from "./keywords.ts";
import { objectIntrinsics } from "./objects.ts";
import type { Intrinsic } from "./rule.ts";
import { stringIntrinsics } from "./strings.ts";
import { taskIntrinsics } from "./tasks.ts";
import { tupleIntrinsics } from "./tuples.ts";
import { typeIntrinsics } from "./types.ts";

export interface NamedIntrinsic extends Intrinsic {
  readonly name: IntrinsicName;
}

let table: Map<Value | undefined, NamedIntrinsic> | undefined;

/** Made on first use, since the modules of the intrinsics and of inference import each other. */
function makeTable(): Map<Value | undefined, NamedIntrinsic> {
  const rules: Record<IntrinsicName, Intrinsic> = {
    ...objectIntrinsics(),
    ...typeIntrinsics(),
    ...controlIntrinsics(),
    ...callingIntrinsics(),
    ...tupleIntrinsics(),
    ...integerIntrinsics(),
    ...floatIntrinsics(),
    ...arrayIntrinsics(),
    ...stringIntrinsics(),
    ...hostIntrinsics(),
    ...borderIntrinsics(),
    ...keywordIntrinsics(),
    ...taskIntrinsics(),
  };
  return new Map(Array.from(intrinsicFunctions(), ([callee, name]) => [callee, { name, ...rules[name] }]));
}

export const intrinsicOf = (callee: Value | undefined): NamedIntrinsic | undefined =>
  (table ??= makeTable()).get(callee);
