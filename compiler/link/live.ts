/** The live linker: compiles each instance when it is first called, and loads it with `new Function`. */
import { Expr, GlobalRef, LineNumberNode, QuoteNode } from "../../runtime/expr.ts";
import * as runtime from "../../runtime/index.ts";
import { layoutOf, needsBox, running } from "../../runtime/index.ts";
import * as border from "../../runtime/library/border/index.ts";
import * as library from "../../runtime/library/index.ts";
import type { Resumable } from "../../runtime/tasks.ts";
import * as T from "../../runtime/types/index.ts";
import { Box, type Raw, type Value } from "../../runtime/values.ts";
import { emitFunction } from "../emit/function.ts";
import * as js from "../emit/js.ts";
import { identifierFrom } from "../emit/names.ts";
import { printStatements } from "../emit/print.ts";
import { blame } from "../errors/fault.ts";
import { Engine } from "../infer/engine.ts";
import type { Instance } from "../infer/instance.ts";
import { factOf } from "../infer/lattice.ts";
import type { Code } from "../ir/lowered.ts";
import { Effects } from "../ir/typed.ts";
import { optimized, type OptimizerOptions } from "../optimize/index.ts";
import type { Program } from "../program/program.ts";
import type { Binding } from "../program/scope.ts";
import type { Deadline } from "./deadline.ts";
import { maySwitch } from "./switching.ts";
import { findTarget, type Target, thunkMethod } from "./entries.ts";
import type { Linker, Service } from "./linker.ts";

type Compiled = (...args: Raw[]) => Raw;

export type Services = Record<
  Exclude<Service, "dispatch" | "dispatch_resumable" | "invoke_latest">,
  (...args: Value[]) => Value
>;

export interface LiveHost {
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

function load<Loaded>(declaration: js.Statement, name: string, references: Map<unknown, string>): Loaded {
  const source = `"use strict";${printStatements([declaration]).code}\nreturn ${name};`;
  return new Function(...references.values(), source)(...references.keys());
}

function classOf(type: T.DataType): Class {
  let found = classes.get(type);
  if (!found) {
    const slots = layoutOf(type).slots.map((slot) => slot.name);
    classes.set(type, (found = load<Class>(js.classOfSlots("$", slots), "$", new Map())));
    found.prototype.$type = type;
  }
  return found;
}

/** Stands for each function that could hand compile-time code an object of JavaScript's. */
const refuseJavaScript = (): void => runtime.requireRunTime("JavaScript");

function rawArguments({ args: facts, rest }: Instance, given: Value[]): Raw[] {
  const args = rest ? [...given.slice(0, facts.length - 1), runtime.makeTuple(given.slice(facts.length - 1))] : given;
  const passed: Raw[] = [];
  facts.forEach(({ value, type }, index) => {
    if (value === undefined) passed.push(needsBox(type) ? (args[index] as Box).value : args[index]);
  });
  return passed;
}

const boxedResult = ({ result: { value, type } }: Instance, result: Raw): Value =>
  value !== undefined ? value : needsBox(type) ? new Box(type, result as number) : result;

export class LiveLinker {
  readonly engine: Engine;
  /** Of each instance as a plain function, and as a generator for tasks to call. */
  private readonly cells = [0, 1].map(() => new Map<Instance, { run: Compiled }>());
  private readonly targets = new Map<T.DataType, Target>();
  private readonly services: Record<Service, (...args: never[]) => unknown>;

  constructor(
    private readonly program: Program,
    private readonly host: LiveHost,
    private readonly options: OptimizerOptions,
  ) {
    this.engine = new Engine(program);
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

  /** Runs top-level code. */
  run(code: Code, module: runtime.Module, world: number, args: Value[] = [], captures: readonly Value[] = []): Value {
    const facts = args.map(() => factOf(T.Any));
    const instance = this.engine.instanceOf(thunkMethod(code, module, captures), facts, false, world);
    return this.inWorld(world, instance, () => this.enter(instance, args));
  }

  /** Runs an instance that takes nothing, and gives its result as it is. */
  start(instance: Instance): unknown {
    return this.cell(instance).run();
  }

  /** The macros of one statement share a time limit, and so a `task`. */
  private inWorld(world: number, task: unknown, action: () => Value): Value {
    const outer = running.world;
    running.world = world;
    try {
      return this.host.deadline ? this.host.deadline.during(task, action) : action();
    } finally {
      running.world = outer;
    }
  }

  private dispatch(args: Value[]): Value {
    return this.enter(this.targetOf(args), args);
  }

  private *dispatchResumable(args: Value[]): Resumable<Value> {
    const instance = this.targetOf(args);
    if (!maySwitch(instance)) return this.enter(instance, args);
    const started = this.cell(instance, true).run(...rawArguments(instance, args)) as unknown as Resumable<Raw>;
    return boxedResult(instance, yield* started);
  }

  private targetOf(args: Value[]): Instance {
    const types = T.concreteTuple(args.map(T.dispatchTypeOf));
    let target = this.targets.get(types);
    if (!target?.validity.holdsIn(running.world)) {
      this.targets.set(types, (target = findTarget(this.engine, types, running.world)));
    }
    return target.instance;
  }

  private enter(instance: Instance, args: Value[]): Value {
    return boxedResult(instance, this.cell(instance).run(...rawArguments(instance, args)));
  }

  private cell(instance: Instance, resumable = false): { run: Compiled } {
    const cells = this.cells[Number(resumable)];
    let found = cells.get(instance);
    if (!found) {
      const cell = { run: (...args: Raw[]): Raw => (cell.run = this.compile(instance, resumable))(...args) };
      cells.set(instance, (found = cell));
    }
    return found;
  }

  private compile(instance: Instance, resumable: boolean): Compiled {
    const references = new Map<unknown, string>();
    const refer = (object: unknown): js.Expression => {
      if (!references.has(object)) references.set(object, `$${references.size}`);
      return js.id(references.get(object) as string);
    };
    const { deadline } = this.host;
    const tick = (): js.Expression => {
      const left = js.binary(
        { type: "UpdateExpression", operator: "--", prefix: true, argument: js.member(refer(deadline), "steps") },
        "<",
        0,
      );
      return js.and(left, js.call(js.member(refer(deadline), "check")));
    };
    const linker: Linker = {
      tick: deadline && tick,
      runtime: (name) => refer(runtime[name]),
      library: (name) => refer(deadline && name in border ? refuseJavaScript : library[name as keyof typeof library]),
      constant: refer,
      tested: refer,
      classOf: (type) => refer(classOf(type)),
      callee: (callee) => js.member(refer(this.cell(callee)), "run"),
      resumable: (callee) => (maySwitch(callee) ? js.member(refer(this.cell(callee, true)), "run") : undefined),
      closed: false,
      dispatcher: () => undefined,
      global: (binding) => ({ place: js.member(refer(this.host.cellOf(binding)), "value"), type: T.Any }),
      service: (name) => refer(this.services[name]),
    };
    const name = `${identifierFrom(instance.name)}$`;
    return blame(instance, () => {
      const declaration = emitFunction(optimized(instance, this.options), name, linker, resumable);
      if (deadline && instance.effects & Effects.Loops) declaration.body.body.unshift(js.statement(tick()));
      return load(declaration, name, references);
    });
  }
}
