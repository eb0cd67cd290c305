/** An instance as the JIT loads it: the text of a function, and a list of all that it refers to. */
import type * as Runtime from "../../runtime/index.ts";
import type { DataType, Type } from "../../runtime/types/index.ts";
import type { Value } from "../../runtime/values.ts";
import type { Binding } from "./binding.ts";
import type { Instance } from "./instance.ts";
import type { Service } from "./services.ts";

export type RuntimeName = keyof typeof Runtime;

/** An instance that was compiled with the library, so that only its code is left. */
export type Precompiled = () => JitCode;

export type Reference =
  | readonly ["runtime", RuntimeName]
  | readonly ["library", string]
  | readonly ["service", Service]
  | readonly ["constant", Value]
  | readonly ["class", DataType]
  | readonly ["global", Binding]
  | readonly ["callee" | "resumable", Instance | Precompiled]
  | readonly ["deadline", null];

export interface JitCode {
  /** The body of a function that takes the references, as `$0`, `$1` and so on, and returns the compiled one. */
  readonly source: string;
  readonly references: readonly Reference[];
}

/** What a dynamic call must know of an instance, to pass the arguments and to box the result. */
export type Convention = Pick<Instance, "args" | "rest" | "result">;

/** Finds the code for a macro's signature, or for the types of a dynamic call that such code makes. */
export type PrecompiledCalls = (types: Type) => (Convention & { readonly code: Precompiled }) | undefined;
