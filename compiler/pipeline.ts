/**
 * The way from a Julia file to JavaScript, step by step. The comments name the folders that do the work.
 * `bundle/` then joins the result with the runtime.
 */
import { CompileError, type Diagnostic } from "./errors/diagnostics.ts";
import { NeedsCompiler } from "./errors/needs-compiler.ts";
import { type Image, programFrom } from "./image/read.ts";
import type { BuildMemory } from "./infer/memory.ts";
import { closeProgram, type LinkOptions } from "./link/static.ts";
import { type LinkedModule, writeModule } from "./link/write/module.ts";
import type { Sources } from "./packages/sources.ts";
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
  /** None where the program must run on the JIT, with the compiler in its bundle. */
  readonly module: LinkedModule | undefined;
  readonly warnings: readonly Diagnostic[];
}

export function compileProgram(entry: string, sources: Sources, image: Image, options: PipelineOptions): Compiled {
  const { memory, target } = options;
  sources.labels = target !== undefined;
  try {
    // image, program: the library, loaded a name at a time.
    const program = memory?.take(() => programFrom(image)) ?? programFrom(image);

    // toplevel, with packages, syntax, expand and lower: definitions take effect, and the rest becomes the body.
    const toplevel = new Toplevel(program, sources, { ...options, staged: true, kept: memory?.kept });
    evaluateEntry(toplevel, entry, target);
    if (memory?.suits(program) === false) return compileProgram(entry, sources, image, options);
    const staging = toplevel.staging as Staging;
    const body = staging.finish();
    if (!staging.hasRun) memory?.keep(program);

    // link, with infer, optimize and border: all that the body and the exports can reach, as typed IR.
    const closed = closeProgram(program, toplevel.inference, body, options);

    // emit: the same as Babel's trees.
    return { module: writeModule(closed, options), warnings: [...toplevel.warnings, ...closed.warnings] };
  } catch (error) {
    // session: the bundle holds the compiler instead.
    if (error instanceof NeedsCompiler) return { module: undefined, warnings: [needsCompiler(error, options)] };
    throw error;
  }
}

function needsCompiler({ message: reason, position }: NeedsCompiler, { noEval }: PipelineOptions): Diagnostic {
  const message = `this program needs the compiler at run time, because ${reason}`;
  if (noEval) throw new CompileError([{ message, position }]);
  return { message, position, hint: "its bundle holds the compiler, and generates code as it runs" };
}
