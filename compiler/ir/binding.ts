/** A global of a module. */
import type { Type } from "../../runtime/types/index.ts";
import type { Module, Value } from "../../runtime/values.ts";

export class Binding {
  /** What the compiler has of it. A variable that only the compiled program sets has none. */
  value: Value | undefined;
  /** Whether `value` is final, so that code may be compiled for it. */
  fixed = false;
  /** Whether it is a `const`, a function, a type or a module. */
  constant = false;
  declaredType: Type | undefined;
  /** What the compiled program starts with, where the statements that set it ran at compile time instead. */
  initial: Value | undefined;
  /** The world from which the compiled program has certainly assigned it. */
  assignedFrom = Infinity;
  /** Whether it is the library's, and yet staged like a global of the program's. */
  staged = false;
  /** What jl2js lacks to give it a value. */
  lack: string | undefined;

  constructor(
    readonly module: Module,
    readonly name: string,
  ) {}
}
