/** The JavaScript for calls into `runtime/library`, for the border with JavaScript, and for tasks. */
import { Any } from "../../../runtime/types/index.ts";
import type { Sym } from "../../../runtime/values.ts";
import type { Instance } from "../../ir/instance.ts";
import { isLeaf } from "../../ir/lattice.ts";
import { Effects } from "../../ir/typed.ts";
import type { Emission, Emitter } from "../emission.ts";
import * as js from "../js.ts";

function emitHostCall(emission: Emission): js.Expression {
  const { primitive, args, type } = emission.operation;
  const boxed = primitive === "host_reflect";
  function argument(index: number): js.Expression {
    if (boxed) return emission.as(index, Any);
    return isLeaf(args[index].type) ? emission.value(index) : emission.call("unbox", emission.value(index));
  }
  const values = args.slice(2).map((_, index) => argument(index + 2));
  const result = js.callWith(emission.linker.library((emission.constant(0) as Sym).name), values);
  if (boxed) return emission.convert(result, Any, type);
  return args[1].kind === "literal" ? result : emission.call("box", emission.value(1), result);
}

/** Gives `make` the arguments that pass a primitive's first argument to its callee, fixed as they are now. */
function withCallee(emission: Emission, make: (leading: js.Expression[]) => js.Expression): js.Expression {
  const { type, value } = (emission.operation.callee as Instance).args[0];
  if (value !== undefined) return make([]);
  return js.call(js.arrow(make([js.id("$f")]), ["$f"]), emission.as(0, type));
}

/**
 *   function (...args) { const mark = writeBacks.length; try { return callee(args) } catch (e) { throw explain(e) } finally { leaveJulia(mark) } }
 *
 * Each site has its own, since V8 would not inline the callee into one that they all shared.
 */
function emitHostFunction(emission: Emission): js.Expression {
  const { linker } = emission;
  const callee = emission.operation.callee as Instance;
  const [args, error, mark] = ["$args", "$error", "$mark"].map(js.id);
  return withCallee(emission, (leading) => {
    const resumable = linker.resumable(callee);
    if (resumable) {
      const started = emission.call("callResumable", js.call(resumable, ...leading, args), js.boolean(linker.closed));
      return js.variadic(args, [js.returning(started)]);
    }
    const rethrow: js.Statement = { type: "ThrowStatement", argument: js.UNDEFINED };
    const throws = callee.effects & Effects.Throws;
    if (throws) rethrow.argument = emission.call("explain", error);
    return js.variadic(args, [
      js.declare("const", mark.name, js.member(emission.runtime("writeBacks"), "length")),
      {
        type: "TryStatement",
        block: js.block([js.returning(js.call(linker.callee(callee), ...leading, args))]),
        handler: throws ? { type: "CatchClause", param: error, body: js.block([rethrow]) } : null,
        finalizer: js.block([js.statement(emission.call("leaveJulia", mark))]),
      },
    ]);
  });
}

const emitSuspend = (emission: Emission): js.Expression =>
  emission.resumable ? { type: "YieldExpression", argument: null, delegate: false } : emission.call("block");

function emitWriteOutput(emission: Emission): js.Expression {
  const args = [emission.value(0), emission.value(1)];
  if (!emission.linker.outputSwitches) return emission.call("writeOutput", ...args);
  return emission.resumable
    ? js.delegate(emission.call("writeInTurn", ...args))
    : emission.call("writeBlocking", ...args);
}

function emitCoroutine(emission: Emission): js.Expression {
  const callee = emission.operation.callee as Instance;
  const resumable = emission.linker.resumable(callee);
  const body = withCallee(emission, (leading) =>
    resumable
      ? js.callWith(resumable, leading)
      : emission.call("atOnce", js.arrow(js.callWith(emission.linker.callee(callee), leading))),
  );
  return emission.call("newCoroutine", body);
}

export const HOST_EMITTERS = {
  host_call: emitHostCall,
  host_call_inert: emitHostCall,
  host_pure: emitHostCall,
  host_reflect: emitHostCall,
  keep: (emission) => emission.as(0, Any),
  kept: (emission) => emission.convert(emission.value(0), Any, emission.operation.type),
  host_import(emission) {
    const specifier = emission.constant(0);
    const known = typeof specifier === "string" ? emission.linker.imported?.(specifier) : undefined;
    return js.call(emission.linker.library(known ? "foreignValue" : "requireModule"), known ?? emission.value(0));
  },
  host_function: emitHostFunction,
  suspend: emitSuspend,
  suspend_for_lock: emitSuspend,
  write_output: emitWriteOutput,
  coroutine: emitCoroutine,
} satisfies Record<string, Emitter>;
