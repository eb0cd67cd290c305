/**
 * The static linker: starts from a program's top-level statements, and finds all that they can reach.
 *
 *   f(x) = 2x; g(x) = 3x; println(f(1))   ==>   the statement, f(::Int64), println(::Int64), and what those call
 */
import type { Type } from "../../runtime/types/index.ts";
import { Main, type Module, type Value } from "../../runtime/values.ts";
import { type Export, exportingModule } from "../border/exports.ts";
import { CompileError, type Diagnostic } from "../errors/diagnostics.ts";
import { NeedsCompiler } from "../errors/needs-compiler.ts";
import { constant } from "../infer/builder.ts";
import { Engine } from "../infer/engine.ts";
import { thunkMethod } from "../infer/entries.ts";
import { caughtValue } from "../infer/frame.ts";
import { GlobalTypes } from "../infer/globals.ts";
import type { InferenceHost } from "../infer/host.ts";
import type { Synthetic } from "../infer/synthetic.ts";
import type { Instance } from "../ir/instance.ts";
import { ANY } from "../ir/lattice.ts";
import type { Block, Code } from "../ir/lowered.ts";
import { Effects, typeArgument } from "../ir/typed.ts";
import { mapBlocks } from "../ir/walk-lowered.ts";
import type { OptimizerOptions } from "../optimize/index.ts";
import type { Method } from "../program/method.ts";
import type { Program } from "../program/program.ts";
import type { BodyStatement } from "../toplevel/staging.ts";
import { type Budget, FRUGAL, OverBudget, USUAL } from "./budget.ts";
import { linkExports } from "./exports.ts";
import { Reach } from "./reach.ts";
import { dynamicCallsInLoops } from "./report/checks.ts";
import { Findings } from "./report/findings.ts";
import { Switching } from "./switching.ts";
import type { Target } from "./target.ts";

export interface Root {
  readonly instance: Instance;
  readonly world: number;
}

export interface ClosedProgram {
  readonly reach: Reach;
  readonly globals: GlobalTypes;
  /** What runs, in order. */
  readonly roots: readonly Root[];
  /** Prints an uncaught exception, where there can be one. */
  readonly reporter: Root | undefined;
  readonly exports: readonly Export[];
  /** Whether it is there for its exports, rather than to be run. */
  readonly isLibrary: boolean;
  readonly switching: Switching;
  readonly warnings: readonly Diagnostic[];
}

export interface LinkOptions extends OptimizerOptions {
  /** None where the program is only to be run, so that nothing is exported. */
  readonly target?: Target;
  /** Whether to warn of dynamic calls in loops. */
  readonly checks?: boolean;
}

const REPORTER: Synthetic = {
  name: "report",
  build(builder, [exception]) {
    builder.callCore("report_uncaught", caughtValue(builder, exception));
    return constant(null);
  },
};

const calling = (callee: Value): Synthetic => ({
  name: "start",
  build(builder) {
    builder.call([constant(callee)]);
    return constant(null);
  },
});

/** Nothing uses the value of a top-level statement. */
function withoutResult(code: Code): Code {
  const strip = (block: Block): Block =>
    block.map((statement) =>
      statement.kind === "return" && statement.value.kind !== "global"
        ? { ...statement, value: { kind: "constant", value: null } }
        : mapBlocks(statement, strip),
    );
  return { ...code, body: strip(code.body) };
}

export function closeProgram(
  program: Program,
  host: InferenceHost,
  body: readonly BodyStatement[],
  options: LinkOptions,
): ClosedProgram {
  const { target } = options;
  const exporting = target && exportingModule(program);
  // A script may have a module for its own use, and must not fail for the sake of that module's exports.
  const isScript = exporting !== Main && !target?.imported && body.some(({ module }) => module === Main);
  const attempt = (budget: Budget, exported: Module | undefined): ClosedProgram =>
    close(program, host, body, { ...options, budget }, exported, isScript);
  if (!exporting || !isScript) return withinBudget((budget) => attempt(budget, exporting));
  try {
    return attempt(USUAL, exporting);
  } catch (error) {
    if (!(error instanceof NeedsCompiler)) throw error;
    const closed = withinBudget((budget) => attempt(budget, undefined));
    return {
      ...closed,
      warnings: [
        ...closed.warnings,
        { message: `nothing is exported, because ${error.message}`, position: error.position },
      ],
    };
  }
}

function withinBudget(attempt: (budget: Budget) => ClosedProgram): ClosedProgram {
  try {
    return attempt(USUAL);
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    return attempt(FRUGAL);
  }
}

function close(
  program: Program,
  host: InferenceHost,
  body: readonly BodyStatement[],
  options: LinkOptions & { readonly budget: Budget },
  exporting: Module | undefined,
  isScript: boolean,
): ClosedProgram {
  const globals = host.kept?.globals ?? new GlobalTypes();
  const engine = new Engine(program, host, globals);
  const statements = body.map(({ code, module, world }) => ({
    method: thunkMethod(withoutResult(code), module),
    world,
  }));

  // A global's type grows as its assignments are found, and what had counted on less is then done again.
  for (;;) {
    const { revisions } = globals;
    const roots = statements.map(({ method, world }) => inferRoot(engine, method, world));
    if (globals.revisions !== revisions) continue;
    const { reach, findings, switching, starters, requested, entered } = linkRoots(
      new Reach(engine, options, options.budget),
      roots,
    );
    const { exports, warnings } = exporting
      ? linkExports(reach, exporting, { ...options, requested, isScript })
      : { exports: [], warnings: [] };
    const mayThrow = switching.hasTasks || entered.some(({ effects }) => effects & Effects.Throws);
    const reporter = mayThrow ? linkReporter(reach, program.world) : undefined;
    if (globals.revisions !== revisions) continue;
    if (findings.needsCompiler) throw findings.needsCompiler;
    if (findings.errors.length) throw new CompileError(findings.errors);
    switching.close(reach);
    return {
      reach,
      globals,
      roots: [...starters, ...roots].filter(({ instance }) => instance.effects & Effects.Observable),
      reporter,
      exports,
      isLibrary: exports.length > 0 && !isScript,
      switching,
      warnings: [...findings.warnings, ...warnings, ...(options.checks ? dynamicCallsInLoops(reach) : [])],
    };
  }
}

function inferRoot(engine: Engine, method: Method, world: number): Root {
  let instance: Instance;
  do instance = engine.instanceOf(method, [], false, world);
  while (!instance.validity.holdsIn(world));
  instance.validity.endAfter(world);
  return { instance, world };
}

/** What is noted as code is reached. It goes on growing as more is linked. */
interface Linking {
  readonly reach: Reach;
  readonly findings: Findings;
  readonly switching: Switching;
  /** The initializers of the library's constants that are reached. */
  readonly starters: Root[];
  /** The signatures that `precompile` asks for. */
  readonly requested: Type[];
  /** The instances that no Julia code calls: the roots, tasks and callbacks. */
  readonly entered: Instance[];
}

function linkRoots(reach: Reach, roots: readonly Root[]): Linking {
  const { engine } = reach;
  const findings = new Findings(reach);
  const starters: Root[] = [];
  const switching = new Switching();
  const requested: Type[] = [];
  const entered = roots.map(({ instance }) => instance);
  reach.onApply = (operation, owner) => {
    findings.note(operation, owner);
    switching.note(operation, owner.instance);
    if (operation.primitive === "precompile") requested.push(typeArgument(operation, 0));
    if (operation.callee) entered.push(operation.callee);
  };
  reach.graph.onConstant = (value) => {
    const initializer = engine.program.library.initializers.get(value);
    if (initializer === undefined) return;
    starters.push({ instance: engine.instanceOf(calling(initializer), [], false, reach.world), world: reach.world });
    reach.link(starters[starters.length - 1].instance);
  };
  for (const { instance, world } of roots) {
    reach.advance(world);
    reach.link(instance);
    reach.settle();
    if (findings.needsCompiler) throw findings.needsCompiler;
  }
  return { reach, findings, switching, starters, requested, entered };
}

function linkReporter(reach: Reach, world: number): Root {
  reach.advance(world);
  const instance = reach.engine.instanceOf(REPORTER, [ANY], false, world);
  reach.graph.connect(reach.graph.exceptions, reach.link(instance).parameters[0]);
  reach.settle();
  return { instance, world };
}
