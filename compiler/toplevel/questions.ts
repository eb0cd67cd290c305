/**
 * Answers at compile time what a package asks about the program's definitions, where it then chooses a type by that.
 *
 *   takes_four(f) = any(m -> length(m.sig.parameters) == 5, methods(f));  takes_four(lorenz!)   ==>   true
 *
 * The call runs on a JIT of its own, which has no variables, no `eval` and no outside world. So where it ends, it
 * would give the same in the program.
 */
import { JuliaError } from "../../runtime/exceptions.ts";
import type { Value } from "../../runtime/values.ts";
import { CompileError } from "../errors/diagnostics.ts";
import { NeedsCompiler } from "../errors/needs-compiler.ts";
import { Jit, type JitHost, type Services } from "../jit/jit.ts";
import type { OptimizerOptions } from "../optimize/index.ts";
import { cannotChange } from "./footprint.ts";
import type { Toplevel } from "./toplevel.ts";

function refuse(): never {
  throw new NeedsCompiler("a question depends on the program's state");
}

const NO_VARIABLE = {
  get value(): Value {
    return refuse();
  },
  set value(_: Value) {
    refuse();
  },
};

export class Questions {
  private readonly jit: Jit;

  constructor(
    private readonly toplevel: Toplevel,
    host: JitHost,
    options: OptimizerOptions,
  ) {
    const refusals = Object.fromEntries(Object.keys(host.services).map((name) => [name, refuse]));
    const services = { ...refusals, reflect: host.services.reflect } as Services;
    this.jit = new Jit(toplevel.program, { ...host, services, cellOf: () => NO_VARIABLE }, options);
  }

  /** Gives `undefined` where the call must be left to the program. */
  answer(call: Value[], world: number): boolean | undefined {
    if (!call.every(cannotChange)) return undefined;
    try {
      const result = this.toplevel.confined(() => this.jit.call(call, world));
      return typeof result === "boolean" ? result : undefined;
    } catch (error) {
      if (error instanceof JuliaError || error instanceof NeedsCompiler || error instanceof CompileError)
        return undefined;
      throw error;
    }
  }
}
