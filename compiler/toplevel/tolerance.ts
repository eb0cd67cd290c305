/** Goes on past what a package, or its tests, cannot do here. */
import { JuliaError } from "../../runtime/exceptions.ts";
import { typeOf } from "../../runtime/types/index.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import type { Module, Value } from "../../runtime/values.ts";
import type { Code, Expression } from "../ir/lowered.ts";
import { lackBehind, markLacking, tolerates } from "../program/lacks.ts";
import type { Toplevel } from "./toplevel.ts";

export class Tolerance {
  /** What the first test set that failed has thrown. */
  private failure: JuliaError | undefined;
  private depth = 0;
  private readonly said = new Set<string>();

  constructor(private readonly toplevel: Toplevel) {}

  /**
   * Leaves out a step that needs what jl2js lacks, and gives `null`. The names that it was to define then say why they
   * have no value. A step without such names could be missed unnoticed, so it gets a warning.
   */
  step<Result>(module: Module, defined: string[] | undefined, run: () => Result): Result | null {
    const { program, position } = this.toplevel;
    try {
      return run();
    } catch (error) {
      const lack = tolerates(program, module) && lackBehind(program, error);
      if (!lack) throw error;
      for (const name of defined ?? []) markLacking(program, module, name, lack);
      const message = `this is left out, because jl2js does not support ${decodeUtf8(lack)}`;
      // The tests of a package are the place to learn all that it loses.
      const owner = program.loaded.owning(module);
      const isTested =
        program.testing && (!owner || owner.source.project === this.toplevel.sources.finder.tested?.file);
      const key = defined ? lack : `${lack} ${position?.file}`;
      if ((!defined || isTested) && !this.said.has(key))
        this.toplevel.warn({ message, position, notes: program.loaded.describeOwner(module) });
      this.said.add(key);
      return null;
    }
  }

  statement(code: Code, module: Module, run: () => Value | undefined): Value | undefined {
    if (!tolerates(this.toplevel.program, module)) return run();
    const assigned = code.body.flatMap((each) =>
      each.kind === "setGlobal" && each.target.module === module ? each.target.name : [],
    );
    // A definition ends by giving its function, and a macro that is lacking leaves a made-up name.
    const [{ value }] = code.body as readonly { value?: Expression }[];
    const idle = code.body.length <= 2 && value?.kind === "global" && !value.name.includes("#");
    this.depth++;
    try {
      return this.step(module, assigned.length || idle ? assigned : undefined, run);
    } catch (error) {
      // One test set that cannot pass here must not keep the later ones from running.
      const failed = error instanceof JuliaError && typeOf(error.value).name.name === "TestSetException";
      if (!failed || this.depth > 1 || !this.toplevel.program.testing) throw error;
      this.failure ??= error;
      return null;
    } finally {
      this.depth--;
    }
  }

  /** Ends a run of tests as its first failure would have. */
  finish(): void {
    if (this.failure) throw this.failure;
  }
}
