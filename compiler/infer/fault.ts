/** A fault in the compiler itself, as opposed to one in the user's program. */
import { isStackOverflow } from "../../runtime/exceptions.ts";
import { showType } from "../../runtime/types/index.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { CompileError } from "../errors/diagnostics.ts";
import { NeedsCompiler } from "../errors/needs-compiler.ts";
import type { Instance } from "../ir/instance.ts";

class CompilerFault extends Error {
  constructor(cause: Error, instance: Instance) {
    const types = instance.args.slice(1).map((fact) => `::${showType(fact.type)}`);
    super(`${cause.message}, while compiling ${decodeUtf8(`${instance.name}(${types.join(", ")})`)}`, { cause });
  }
}

/** Runs a step of compiling `instance`, and names that in any fault. */
export function blame<Result>(instance: Instance, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const ours = error instanceof Error && !(error instanceof CompileError || error instanceof CompilerFault);
    throw ours && !(error instanceof NeedsCompiler) && !isStackOverflow(error)
      ? new CompilerFault(error, instance)
      : error;
  }
}
