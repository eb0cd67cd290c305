/** How code on the JIT reaches the globals that are not fixed. */
import { typeOf } from "../../runtime/types/index.ts";
import type { Value } from "../../runtime/values.ts";
import { NeedsCompiler } from "../errors/needs-compiler.ts";
import type { Binding } from "../ir/binding.ts";
import type { Toplevel } from "./toplevel.ts";

export interface Cell {
  value: Value | undefined;
}

/** Stands for the value of an `eval` that is left to the compiled program. Even its type cannot be asked. */
export const POSTPONED = {
  get $type(): never {
    throw new NeedsCompiler("the result of `eval` is used");
  },
};

export class Cells {
  private readonly watched = new Map<Binding, Cell>();

  constructor(private readonly toplevel: Toplevel) {}

  /** The binding itself, unless a read or a write must first run its initializer or earlier statements. */
  of(binding: Binding): Cell {
    const { program, staging } = this.toplevel;
    const initializer = binding.value === undefined ? undefined : program.library.initializers.get(binding.value);
    if (!initializer && (!staging || (program.isLibrary(binding.module) && !binding.staged))) return binding;
    let cell = this.watched.get(binding);
    if (!cell) this.watched.set(binding, (cell = this.watch(binding, initializer)));
    return cell;
  }

  private watch(binding: Binding, initializer: Value | undefined): Cell {
    const { program, staging, jit } = this.toplevel;
    let started = false;
    return {
      get value(): Value | undefined {
        if (!initializer) return staging?.read(binding);
        if (!started) {
          started = true;
          jit.call([initializer], program.world);
        }
        return binding.value;
      },
      set value(value: Value | undefined) {
        // To store the stand-in is to use it, which throws.
        if (value === POSTPONED) typeOf(value);
        if (staging && !initializer) staging.write(binding, value as Value);
        else binding.value = value;
      },
    };
  }
}
