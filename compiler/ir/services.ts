/** What code can ask of the compiler as it runs. A program that reaches one of these runs on the JIT. */
import { memberOf, namesIn } from "./tables.ts";

/** The services that are also functions of `Core`: how many arguments each takes, and what a user calls to reach it. */
export const SERVICE_INTRINSICS = {
  eval: { argumentCount: 2, calledAs: "eval" },
  expand_macros: { argumentCount: 3, calledAs: "macroexpand" },
  lowering_problem: { argumentCount: 2, calledAs: "Meta.lower" },
  parse_code: { argumentCount: 4, calledAs: "Meta.parse" },
  include_file: { argumentCount: 2, calledAs: "include" },
  include_changed: { argumentCount: 3, calledAs: "include" },
  include_text: { argumentCount: 3, calledAs: "include_string" },
  new_module: { argumentCount: 2, calledAs: "Module" },
} as const;

/** The services that the typed IR applies as primitives. */
export const SERVICE_PRIMITIVES = [
  ...namesIn(SERVICE_INTRINSICS),
  "define",
  "get_global",
  "has_global",
  "set_global",
  "invoke_latest",
  "reflect",
] as const;

export type ServicePrimitive = (typeof SERVICE_PRIMITIVES)[number];

/** A dynamic call is a service too, where no linker has foreseen its targets. */
export type Service = ServicePrimitive | "dispatch" | "dispatch_resumable";

export const isService = memberOf(SERVICE_PRIMITIVES);

const isIntrinsic = memberOf(namesIn(SERVICE_INTRINSICS));

/** What a message calls a service. */
export const describeService = (service: Service): string =>
  isIntrinsic(service) ? SERVICE_INTRINSICS[service].calledAs : service;
