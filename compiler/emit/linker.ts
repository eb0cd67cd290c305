/** What the emitter asks of a linker: how its code refers to everything outside one function. */
import type * as t from "@babel/types";
import type { DataType, Type } from "../../runtime/types/index.ts";
import type { Value } from "../../runtime/values.ts";
import type { Binding } from "../ir/binding.ts";
import type { RuntimeName } from "../ir/compiled.ts";
import type { Instance } from "../ir/instance.ts";
import type { Service } from "../ir/services.ts";
import type { Atom, Dispatch, Effects } from "../ir/typed.ts";
import type { Argument, Expression } from "./js.ts";

export interface Linker {
  runtime(name: RuntimeName): Expression;
  library(name: string): Expression;
  /** An object, as it stands in an abstract slot. */
  constant(value: Value): Expression;
  /** A string, where there is a shorter way to write it than as a literal. */
  text?(value: string): Expression | undefined;
  /** A type that values are only tested against. */
  tested(type: Type): Expression;
  classOf(type: DataType): Expression;
  /** Whether slots have short names, rather than those of their fields. */
  readonly shortSlots?: boolean;
  callee(instance: Instance): Expression;
  /** The instance as a generator, where it may switch task. */
  resumable(instance: Instance): Expression | undefined;
  /** Counts a step against a time limit, where there is one. */
  readonly tick?: () => Expression;
  /** Whether all that the program can reach is known. */
  readonly closed: boolean;
  /** Whether other tasks may run while one writes its output. */
  readonly outputSwitches: boolean;
  /** Another JavaScript module, where the bundle can import it. */
  imported?(specifier: string): Expression;
  /** The instance that chooses the method for a dynamic call, unless the `dispatch` service does. */
  dispatcher(call: Dispatch): Instance | undefined;
  /** A call through the method tables, where there are any. `boxed` gives the callee and its arguments from one on. */
  tableCall?(callee: Atom, boxed: (from: number) => Argument[], resumable: boolean): Expression;
  /** Where a dynamic call is that of a JavaScript method: its name, and which arguments it is called on and with. */
  method?(call: Dispatch): { name: string; receiver: number; passed: number[] } | undefined;
  /** What a dynamic call may do, where all that it can reach is known. */
  effectsOf?(call: Dispatch): Effects;
  global(binding: Binding, access: "read" | "write"): { place: t.Identifier | t.MemberExpression; type: Type };
  service(name: Service): Expression;
}
