/** The table of intrinsics, and the functions of `Core` that stand for them. */
import { singletonOf } from "../../runtime/layout.ts";
import { declareFunction } from "../../runtime/type-values.ts";
import { Core, type Module, type Value } from "../../runtime/values.ts";
import { arrayIntrinsics } from "./arrays.ts";
import { borderIntrinsics } from "./border.ts";
import { callingIntrinsics } from "./calling.ts";
import { controlIntrinsics } from "./control.ts";
import { floatIntrinsics } from "./floats.ts";
import { hostIntrinsics } from "./host.ts";
import { integerIntrinsics } from "./integers.ts";
import { keywordIntrinsics } from "./keywords.ts";
import { objectIntrinsics } from "./objects.ts";
import type { Intrinsic } from "./primitive.ts";
import { stringIntrinsics } from "./strings.ts";
import { taskIntrinsics } from "./tasks.ts";
import { tupleIntrinsics } from "./tuples.ts";
import { typeIntrinsics } from "./types.ts";

export const makeFunction = (module: Module, name: string): Value =>
  singletonOf(declareFunction(module, name).wrapper) as Value;

export interface NamedIntrinsic extends Intrinsic {
  readonly name: string;
}

let table: Map<Value | undefined, NamedIntrinsic> | undefined;

/** Made on first use, since the modules of the intrinsics and of inference import each other. */
export function intrinsics(): Map<Value | undefined, NamedIntrinsic> {
  const groups = (): Record<string, Intrinsic>[] => [
    objectIntrinsics(),
    typeIntrinsics(),
    controlIntrinsics(),
    callingIntrinsics(),
    tupleIntrinsics(),
    integerIntrinsics(),
    floatIntrinsics(),
    arrayIntrinsics(),
    stringIntrinsics(),
    hostIntrinsics(),
    borderIntrinsics(),
    keywordIntrinsics(),
    taskIntrinsics(),
  ];
  return (table ??= new Map(
    groups()
      .flatMap((group) => Object.entries(group))
      .map(([name, intrinsic]) => [makeFunction(Core, name), { name, ...intrinsic }]),
  ));
}

export const intrinsicOf = (callee: Value | undefined): NamedIntrinsic | undefined => intrinsics().get(callee);
