/** What inference needs of the layers above it. The top level provides it, since that runs Julia code. */
import type { Type } from "../../runtime/types/index.ts";
import type { Value } from "../../runtime/values.ts";
import type { Instance } from "../ir/instance.ts";
import type { Code } from "../ir/lowered.ts";
import type { Method } from "../program/method.ts";
import type { Builder } from "./builder.ts";
import type { InstanceTable } from "./engine.ts";
import type { GlobalTypes } from "./globals.ts";

export interface InferenceHost {
  /** Runs the generator of a `@generated` method. */
  generate(method: Method, types: readonly Type[]): Code;
  /** Calls the first of the values with the others, at compile time. */
  callNow(values: Value[]): Value;
  /** The instance through which JavaScript calls a function of this type. */
  callbackEntry(builder: Builder, callee: Type): Instance;
  /** What earlier builds inferred, in watch mode. */
  readonly kept: KeptInference | undefined;
}

export interface KeptInference {
  readonly open: InstanceTable;
  readonly closed: InstanceTable;
  readonly globals: GlobalTypes;
}
