/**
 * The static linker: starts from a program's top-level statements, and finds all that they can reach.
 *
 *   f(x) = 2x; g(x) = 3x; println(f(1))   ==>   the statement, f(::Int64), println(::Int64), and what those call
 *
 * `reach.ts` follows the flow of types, and links for each dynamic call just the instances that its types reach. Where
 * the types are too many, the flow *saturates*: it goes on from where it is, but only as a guide to what is worth
 * specialising, and `generic/tier.ts` puts method tables under every dynamic call.
 *
 * Linking always ends. A node of the flow holds a bounded number of types, so the work on each edge is bounded. Dynamic
 * calls link a bounded number of the library's instances before the flow saturates, and a bounded number for each
 * method after it. Inference bounds what an instance calls directly. The tier takes each method once.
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
import { isService } from "../ir/services.ts";
import { type Apply, Effects, typeArgument } from "../ir/typed.ts";
import { mapBlocks } from "../ir/walk-lowered.ts";
import type { OptimizerOptions } from "../optimize/index.ts";
import type { Method } from "../program/method.ts";
import type { Program } from "../program/program.ts";
import type { BodyStatement } from "../toplevel/staging.ts";
import { linkExports } from "./exports.ts";
import type { Owner } from "./flow/call-site.ts";
import { GenericTier } from "./generic/tier.ts";
import { Reach } from "./reach.ts";
import { dynamicCallsInLoops } from "./report/checks.ts";
import { Findings } from "./report/findings.ts";
import { genericWarnings } from "./report/generic-lines.ts";
import { Switching } from "./switching.ts";
import type { Target } from "./target.ts";

export interface Root {
  readonly instance: Instance;
  readonly world: number;
}

export interface ClosedProgram {
  readonly reach: Reach;
  /** None where the flow has found every target of every call. */
  readonly tier: GenericTier | undefined;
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
  /** Whether to leave a loosely typed program to the JIT, which runs it sooner and faster than the generic tier would. */
  readonly withoutTier?: boolean;
  /** For the tests: every call of the library goes through the method tables. */
  readonly allGeneric?: boolean;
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
  const link = (exported: Module | undefined): ClosedProgram => close(program, host, body, options, exported, isScript);
  if (!exporting || !isScript) return link(exporting);
  try {
    return link(exporting);
  } catch (error) {
    if (!(error instanceof NeedsCompiler)) throw error;
    const closed = link(undefined);
    return {
      ...closed,
      warnings: [
        ...closed.warnings,
        { message: `nothing is exported, because ${error.message}`, position: error.position },
      ],
    };
  }
}

function close(
  program: Program,
  host: InferenceHost,
  body: readonly BodyStatement[],
  options: LinkOptions,
  exporting: Module | undefined,
  isScript: boolean,
): ClosedProgram {
  const globals = host.kept?.globals ?? new GlobalTypes();
  const engine = new Engine(program, host, globals);
  engine.dispatchesLibrary = options.allGeneric === true;
  const statements = body.map(({ code, module, world }) => ({
    method: thunkMethod(withoutResult(code), module),
    world,
  }));

  // A global's type grows as its assignments are found, and what had counted on less is then done again.
  for (;;) {
    const { revisions } = globals;
    const roots = statements.map(({ method, world }) => inferRoot(engine, method, world));
    if (globals.revisions !== revisions) continue;
    const reach = new Reach(engine, options);
    if (options.withoutTier) reach.onSaturate = leaveToJit;
    if (options.allGeneric) reach.saturate(undefined);
    const linking = linkRoots(reach, roots);
    const { findings, starters, requested, entered } = linking;
    const { exports, warnings } = exporting
      ? linkExports(reach, exporting, { ...options, requested, isScript })
      : { exports: [], warnings: [] };
    const mayThrow = linking.switching.hasTasks || entered.some(({ effects }) => effects & Effects.Throws);
    const reporter = mayThrow ? linkReporter(reach, program.world) : undefined;
    if (globals.revisions !== revisions) continue;
    const started = [...roots, ...(reporter ? [reporter] : [])].map(({ instance }) => instance);
    const entries = [...started, ...exports.map(({ make }) => make)];
    const worlds = [...new Set([...roots.map(({ world }) => world), program.world])];
    const tier = reach.isSaturated ? linkTier(linking, entries, worlds, options) : undefined;
    if (globals.revisions !== revisions) continue;
    if (findings.needsCompiler) throw findings.needsCompiler;
    if (findings.errors.length) throw new CompileError(findings.errors);
    const { switching } = linking;
    switching.close(
      (instance) => (tier ? tier.instances.get(instance) : reach.linked.get(instance)?.callers) ?? [],
      tier?.tableCallers ?? [],
    );
    return {
      reach,
      tier,
      globals,
      roots: [...starters.values(), ...roots].filter(({ instance }) => instance.effects & Effects.Observable),
      reporter,
      exports,
      isLibrary: exports.length > 0 && !isScript,
      switching,
      warnings: [...findings.warnings, ...warnings, ...(options.checks ? checksOf(reach, tier) : [])],
    };
  }
}

function leaveToJit(): never {
  throw new NeedsCompiler("very many types reach its dynamic calls");
}

const checksOf = (reach: Reach, tier: GenericTier | undefined): Diagnostic[] =>
  tier ? genericWarnings(tier, reach.saturatedAt) : dynamicCallsInLoops(reach);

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
  switching: Switching;
  /** The initializer of each of the library's constants that is reached and has one. */
  readonly starters: Map<Value, Root>;
  /** The signatures that `precompile` asks for. */
  readonly requested: Type[];
  /** The instances that no Julia code calls: the roots, tasks and callbacks. */
  readonly entered: Instance[];
}

function linkRoots(reach: Reach, roots: readonly Root[]): Linking {
  const findings = new Findings(reach);
  const starters = new Map<Value, Root>();
  const switching = new Switching();
  const requested: Type[] = [];
  const entered = roots.map(({ instance }) => instance);
  reach.onApply = (operation, owner) => {
    // The flow may well have brought a value here that never comes. The tier decides what then needs the compiler.
    if (isService(operation.primitive) && findings.isBehindDynamicCall(owner)) reach.saturate(owner);
    else findings.note(operation, owner);
    switching.note(operation, owner.instance);
    if (operation.primitive === "precompile") requested.push(typeArgument(operation, 0));
    if (operation.callee) entered.push(operation.callee);
  };
  reach.graph.onConstant = (value) => {
    const starter = starterOf(value, reach, starters);
    if (starter) reach.link(starter);
  };
  for (const { instance, world } of roots) {
    reach.advance(world);
    reach.link(instance);
    reach.settle();
    if (findings.needsCompiler) throw findings.needsCompiler;
  }
  return { reach, findings, switching, starters, requested, entered };
}

function starterOf(constant: Value, { engine, world }: Reach, starters: Linking["starters"]): Instance | undefined {
  const initializer = engine.program.library.initializers.get(constant);
  if (initializer !== undefined && !starters.has(constant))
    starters.set(constant, { instance: engine.instanceOf(calling(initializer), [], false, world), world });
  return starters.get(constant)?.instance;
}

/** Links the program again from `entries`, now with method tables. What only the flow had reached is left out. */
function linkTier(linking: Linking, entries: readonly Instance[], worlds: number[], options: LinkOptions): GenericTier {
  const { reach, findings } = linking;
  const switching = (linking.switching = new Switching());
  const starters = new Map<Value, Root>();
  const services: [Apply, Owner][] = [];
  const tier: GenericTier = new GenericTier({
    reach,
    options,
    worlds,
    onApply(operation, owner) {
      switching.note(operation, owner.instance);
      if (isService(operation.primitive)) services.push([operation, owner]);
      else if (!owner.instance.code.library) findings.note(operation, owner);
    },
    onConstant(value) {
      const starter = starterOf(value, reach, starters);
      if (starter) tier.link(starter);
    },
  });
  findings.tier = tier;
  for (const instance of entries) tier.link(instance);
  tier.settle();
  for (const [operation, owner] of services) {
    // Generic code reaches these in any program: `Module` is a type that can be called, and a function shows its methods.
    const isIncidental =
      operation.primitive === "new_module"
        ? findings.isBehindDynamicCall(owner) || tier.isOnlyGeneric(owner.instance)
        : operation.primitive === "reflect" && tier.isOnlyGeneric(owner.instance);
    // A large package has some method that calls `eval`. Its call throws here, rather than bring in the compiler.
    if (!isIncidental && !tier.isForDependency(owner.instance)) findings.note(operation, owner);
  }
  linking.starters.clear();
  for (const [value, starter] of starters) linking.starters.set(value, starter);
  return tier;
}

function linkReporter(reach: Reach, world: number): Root {
  reach.advance(world);
  const instance = reach.engine.instanceOf(REPORTER, [ANY], false, world);
  reach.graph.connect(reach.graph.exceptions, reach.link(instance).parameters[0]);
  reach.settle();
  return { instance, world };
}
