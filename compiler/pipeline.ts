/** The way from a Julia file to JavaScript, step by step. */
import { CompileError, type Diagnostic } from "./errors/diagnostics.ts";
import { Unstageable } from "./errors/unstageable.ts";
import { type Image, programFrom } from "./image/read.ts";
import { type LinkedModule, writeModule } from "./link/module.ts";
import { closeProgram, type LinkOptions } from "./link/static.ts";
import type { Sources } from "./packages/sources.ts";
import type { BuildMemory } from "./program/memory.ts";
import { evaluateEntry } from "./toplevel/entry.ts";
import type { Staging } from "./toplevel/staging.ts";
import { Toplevel, type ToplevelOptions } from "./toplevel/toplevel.ts";

export interface PipelineOptions extends Omit<ToplevelOptions, "staged">, LinkOptions {
  /** Whether a program that needs the compiler as it runs is an error. */
  readonly noEval?: boolean;
  /** Carries work over from the last build of the same program, with the same options. */
  readonly memory?: BuildMemory;
}

export interface Compiled {
  /** None where the program must be linked live, with the compiler in its bundle. */
  readonly module: LinkedModule | undefined;
  readonly warnings: readonly Diagnostic[];
}

export function compileProgram(entry: string, sources: Sources, image: Image, options: PipelineOptions): Compiled {
  sources.labels = options.target !== undefined;
  try {
    // The library, loaded a name at a time.
    const program = options.memory?.take(() => programFrom(image)) ?? programFrom(image);
    // Parse, expand and lower each statement. Definitions take effect, and the rest becomes the program's body.
    const toplevel = new Toplevel(program, sources, { ...options, staged: true });
    evaluateEntry(toplevel, entry, options.target?.imported);
    if (options.memory?.suits(program) === false) return compileProgram(entry, sources, image, options);
    const staging = toplevel.staging as Staging;
    const body = staging.finish();
    if (!staging.hasRun) options.memory?.keep(program);
    // Infer and optimise all that the body and the exports can reach.
    const closed = closeProgram(program, body, options);
    // Write that out as Babel's trees.
    return { module: writeModule(closed, options), warnings: [...toplevel.warnings, ...closed.warnings] };
  } catch (error) {
    if (!(error instanceof Unstageable)) throw error;
    const needs = {
      message: `this program needs the compiler at run time, because ${error.message}`,
      position: error.position,
    };
    if (options.noEval) throw new CompileError([needs]);
    return {
      module: undefined,
      warnings: [{ ...needs, hint: "its bundle holds the compiler, and generates code as it runs" }],
    };
  }
}
