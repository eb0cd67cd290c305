/** The JIT: compiles each instance when it is first called, and loads it with `new Function`. */
import { Expr, GlobalRef, LineNumberNode, QuoteNode } from "../../runtime/expr.ts";
import * as runtime from "../../runtime/index.ts";
import { layoutOf, needsBox, running } from "../../runtime/index.ts";
import * as border from "../../runtime/library/border/index.ts";
import * as library from "../../runtime/library/index.ts";
import type { Resumable } from "../../runtime/tasks.ts";
import * as T from "../../runtime/types/index.ts";
import { Box, type Raw, type Value } from "../../runtime/values.ts";
import * as js from "../emit/js.ts";
import { Engine } from "../infer/engine.ts";
import { findTarget, generalInstance, type Target, thunkMethod } from "../infer/entries.ts";
import type { InferenceHost } from "../infer/host.ts";
import type { Binding } from "../ir/binding.ts";
import type { Convention, Precompiled, Reference } from "../ir/compiled.ts";
import type { Instance } from "../ir/instance.ts";
import { factOf } from "../ir/lattice.ts";
import type { Code } from "../ir/lowered.ts";
import type { Service } from "../ir/services.ts";
import type { OptimizerOptions } from "../optimize/index.ts";
import type { Method } from "../program/method.ts";
import type { Program } from "../program/program.ts";
import { jitCode, sourceReturning } from "./code.ts";
import type { Deadline } from "./deadline.ts";
import { maySwitch } from "./switching.ts";

type Compiled = (...args: Raw[]) => Raw;
type Callee = Instance | Precompiled;

export type Services = Record<
  Exclude<Service, "dispatch" | "dispatch_resumable" | "invoke_latest">,
  (...args: Value[]) => Value
>;

export interface JitHost {
  readonly inference: InferenceHost;
  readonly services: Services;
  /** Set where the code runs within a build. */
  readonly deadline: Deadline | undefined;
  /** An object whose `value` is the global's. */
  cellOf(binding: Binding): { value: Value | undefined };
}

type Class = new (...slots: never[]) => object;

/** The compiler takes these apart, so the objects that Julia code makes must be of its own classes. */
const classes = new WeakMap<T.DataType, Class>([
  [T.ExprType, Expr],
  [T.QuoteNodeType, QuoteNode],
  [T.LineNumberNodeType, LineNumberNode],
  [T.GlobalRefType, GlobalRef],
]);
for (const type of [T.ExprType, T.QuoteNodeType, T.LineNumberNodeType, T.GlobalRefType]) {
  layoutOf(type).prototype = (classes.get(type) as Class).prototype;
}

const load = <Loaded>(source: string, references: readonly unknown[]): Loaded =>
  new Function(...references.map((_, index) => `$${index}`), source)(...references);

function classOf(type: T.DataType): Class {
  let found = classes.get(type);
  if (!found) {
    const slots = layoutOf(type).slots.map((slot) => slot.name);
    classes.set(type, (found = load<Class>(sourceReturning(js.classOfSlots("$", slots), "$"), [])));
    found.prototype.$type = type;
  }
  return found;
}

/** Stands for each function that could hand compile-time code an object of JavaScript's. */
const refuseJavaScript = (): void => runtime.requireRunTime("JavaScript");

function rawArguments({ args: facts, rest }: Convention, given: Value[]): Raw[] {
  const args = rest ? [...given.slice(0, facts.length - 1), runtime.makeTuple(given.slice(facts.length - 1))] : given;
  const passed: Raw[] = [];
  facts.forEach(({ value, type }, index) => {
    if (value === undefined) passed.push(needsBox(type) ? (args[index] as Box).value : args[index]);
  });
  return passed;
}

const boxedResult = ({ result: { value, type } }: Convention, result: Raw): Value =>
  value !== undefined ? value : needsBox(type) ? new Box(type, result as number) : result;

const typesOf = (args: Value[]): T.DataType => T.concreteTuple(args.map(T.dispatchTypeOf));

export class Jit {
  readonly engine: Engine;
  /** While the library is built: gathers the calls that `expand` would look for among those precompiled. */
  recording: Map<T.Type, Instance> | undefined;
  /** Whether the running code has only the library's values in hand, so that precompiled code is right for it. */
  private expanding = false;
  /** Of each instance as a plain function, and as a generator for tasks to call. */
  private readonly cells = [0, 1].map(() => new Map<Callee, { run: Compiled }>());
  private readonly targets = new Map<T.DataType, Target>();
  private readonly services: Record<Service, (...args: never[]) => unknown>;

  constructor(
    private readonly program: Program,
    private readonly host: JitHost,
    private readonly options: OptimizerOptions,
  ) {
    this.engine = new Engine(program, host.inference);
    this.services = {
      ...host.services,
      dispatch: (args: Value[]) => this.dispatch(args),
      dispatch_resumable: (args: Value[]) => this.dispatchResumable(args),
      invoke_latest: (args: Value[]) => this.call(args, program.world),
    };
  }

  /** Calls the first of `args` with the others, as the methods stood in `world`. */
  call(args: Value[], world: number): Value {
    return this.inWorld(world, world, () => this.dispatch(args));
  }

  /** Calls a macro of the library's on trees that hold none of the program's objects. */
  expand(macro: Method, args: Value[]): Value {
    const { world } = this.program;
    const stored = this.program.library.precompiled?.(macro.signature);
    const instance = this.recording && generalInstance(this.engine, macro, world);
    if (instance) this.recording?.set(macro.signature, instance);
    return this.inWorld(world, world, () => {
      this.expanding = true;
      if (stored) return this.enter(stored, args, stored.code);
      return instance ? this.enter(instance, args, instance) : this.dispatch(args);
    });
  }

  /** The same for any function of the library's. */
  callOnSyntax(args: Value[]): Value {
    return this.inWorld(this.program.world, this.program.world, () => {
      this.expanding = true;
      return this.dispatch(args);
    });
  }

  /** Runs top-level code. */
  run(code: Code, module: runtime.Module, world: number, args: Value[] = [], captures: readonly Value[] = []): Value {
    const facts = args.map(() => factOf(T.Any));
    const instance = this.engine.instanceOf(thunkMethod(code, module, captures), facts, false, world);
    return this.inWorld(world, instance, () => this.enter(instance, args, instance));
  }

  /** Runs an instance that takes nothing, and gives its result as it is. */
  start(instance: Instance): unknown {
    return this.cell(instance).run();
  }

  /** The macros of one statement share a time limit, and so a `task`. */
  private inWorld(world: number, task: unknown, action: () => Value): Value {
    const outer = [running.world, this.expanding] as const;
    [running.world, this.expanding] = [world, false];
    try {
      return this.host.deadline ? this.host.deadline.during(task, action) : action();
    } finally {
      [running.world, this.expanding] = outer;
    }
  }

  private dispatch(args: Value[]): Value {
    const types = typesOf(args);
    const stored = this.expanding ? this.program.library.precompiled?.(types) : undefined;
    if (stored) return this.enter(stored, args, stored.code);
    const instance = this.targetOf(types);
    if (this.expanding) this.recording?.set(types, instance);
    return this.enter(instance, args, instance);
  }

  private *dispatchResumable(args: Value[]): Resumable<Value> {
    const instance = this.targetOf(typesOf(args));
    if (!maySwitch(instance)) return this.enter(instance, args, instance);
    const started = this.cell(instance, true).run(...rawArguments(instance, args)) as unknown as Resumable<Raw>;
    return boxedResult(instance, yield* started);
  }

  private targetOf(types: T.DataType): Instance {
    let target = this.targets.get(types);
    if (!target?.validity.holdsIn(running.world)) {
      this.targets.set(types, (target = findTarget(this.engine, types, running.world)));
    }
    return target.instance;
  }

  private enter(convention: Convention, args: Value[], callee: Callee): Value {
    return boxedResult(convention, this.cell(callee).run(...rawArguments(convention, args)));
  }

  private cell(callee: Callee, resumable = false): { run: Compiled } {
    const cells = this.cells[Number(resumable)];
    let found = cells.get(callee);
    if (!found) {
      const cell = { run: (...args: Raw[]): Raw => (cell.run = this.compile(callee, resumable))(...args) };
      cells.set(callee, (found = cell));
    }
    return found;
  }

  private compile(callee: Callee, resumable: boolean): Compiled {
    const timed = this.host.deadline !== undefined;
    const { source, references } =
      typeof callee === "function" ? callee() : jitCode(callee, this.options, { resumable, timed });
    return load(
      source,
      references.map((reference) => this.resolve(reference)),
    );
  }

  private resolve([kind, object]: Reference): unknown {
    const { deadline } = this.host;
    switch (kind) {
      case "runtime":
        return runtime[object];
      case "library":
        return deadline && object in border ? refuseJavaScript : library[object as keyof typeof library];
      case "service":
        return this.services[object];
      case "constant":
        return object;
      case "class":
        return classOf(object);
      case "global":
        return this.host.cellOf(object);
      case "deadline":
        return deadline ?? { steps: Infinity };
      default:
        return this.cell(object, kind === "resumable");
    }
  }
}
