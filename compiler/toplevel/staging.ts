/**
 * The statements that make up a program's body, and which of them must run at compile time instead.
 *
 * Compile-time code must find the globals as the earlier statements leave them. So the statements that assign what it
 * reads, or that change an object that it looks into, run first. Each is replaced in the body by its effects: what it
 * printed, and the values that it assigned. A statement that only reads stays in the program.
 *
 *   const UNITS = Dict(:m => 1)     runs when the macro reads UNITS, and the program starts with the Dict
 *   println(UNITS, rand())          stays
 *   @unit km 1000                   adds a key as it expands: the line above is given a copy of the Dict as it was
 *
 * Where a copy will not do, because the reader keeps the object or knows it by another name, the reader runs first too.
 */
import { JuliaError } from "../../runtime/exceptions.ts";
import type { Position } from "../../runtime/expr.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { Base, Core, type Module, type Value } from "../../runtime/values.ts";
import { NeedsCompiler } from "../errors/needs-compiler.ts";
import { Binding } from "../ir/binding.ts";
import type { Code, Constant, Statement } from "../ir/lowered.ts";
import type { Method } from "../program/method.ts";
import type { Program } from "../program/program.ts";
import { type Analysed, Uses } from "./conflicts.ts";
import { cannotChange, Footprint, Region } from "./footprint.ts";
import { History, type Moment } from "./history.ts";
import { MentionFinder } from "./mentions.ts";

export interface BodyStatement {
  readonly code: Code;
  readonly module: Module;
  readonly world: number;
  readonly position: Position | undefined;
}

type Scheduled = BodyStatement & Analysed;

export interface StagingHost {
  run(statement: BodyStatement): void;
  call(values: Value[]): Value;
}

/** A piece of compile-time code that is running. */
interface Activation {
  /** None for the library's code, which changes none of the user's objects. */
  readonly analysed: () => Analysed | undefined;
  /** The statement that it is, or runs within. None where it runs at the end of the body so far. */
  readonly replayed: Moment | undefined;
  /** The globals that are ready for it, each with the length that the body had then. */
  readonly ready: Map<Binding, number>;
}

const constant = (value: Value): Constant => ({ kind: "constant", value });

function statementOf(step: Statement, module: Module, world: number): BodyStatement {
  const body: Statement[] = [step, { kind: "return", value: constant(null) }];
  const code = { name: "toplevel", locals: [], parameterCount: 0, vararg: false, body };
  return { code, module, world, position: undefined };
}

const alwaysAssigns = ({ body }: Code, { module, name }: Binding): boolean =>
  body.some((step) => step.kind === "setGlobal" && step.target.module === module && step.target.name === name);

export class Staging {
  readonly finder: MentionFinder;
  private readonly statements: Scheduled[] = [];
  private readonly ran = new Set<Scheduled>();
  private readonly touched = new Set<Binding>();
  /** Those of them that are a package's, and that something other than an `__init__` touches. */
  private readonly postponed = new Set<Binding>();
  private readonly histories = new Map<Binding, History>();
  /** The calls that the program makes on behalf of compile-time code. */
  private readonly effects: (Moment & { call: Value[]; module: Module })[] = [];
  private active: Activation = { analysed: () => undefined, replayed: undefined, ready: new Map() };
  /** The generated methods, and the globals of theirs, that are ready for the linker to run and read. */
  private readonly prepared = new Set<Method | Binding>();
  private finished = false;

  constructor(
    private readonly program: Program,
    private readonly host: StagingHost,
  ) {
    this.finder = new MentionFinder(program);
  }

  /** `isInitializer` says that it is the call of an `__init__`. */
  add(statement: Scheduled, isInitializer: boolean): void {
    this.statements.push(statement);
    for (const binding of statement.mentions.globals) {
      this.touched.add(binding);
      if (!isInitializer && this.program.loaded.owning(binding.module)) this.postponed.add(binding);
    }
  }

  /**
   * Whether a package's statement must wait for the program, since one that is left to the program shares a global with
   * it. It does not wait for an `__init__`: Julia too runs the top level first, when it precompiles.
   */
  mustWait(code: Code): boolean {
    return (
      this.postponed.size > 0 && [...this.finder.find(code).globals].some((binding) => this.postponed.has(binding))
    );
  }

  /** Whether a statement of the body is running at compile time. */
  get replaying(): boolean {
    return this.active.replayed !== undefined;
  }

  /** Whether any of the program's statements has run at compile time, and so may have changed the library's state. */
  get hasRun(): boolean {
    return this.ran.size > 0 || this.histories.size > 0;
  }

  private get now(): Moment {
    return this.active.replayed ?? { index: this.statements.length, world: this.program.world };
  }

  /** Runs `action`, which is what `code` does. */
  during<Result>(code: Code, action: () => Result, replayed = this.active.replayed): Result {
    const outer = this.active;
    const { world } = replayed ?? this.program;
    let analysed: Analysed | undefined;
    const analyse = (): Analysed => (analysed ??= { code, world, mentions: this.finder.find(code) });
    this.active = { analysed: analyse, replayed, ready: new Map() };
    try {
      // No global is read on the way to an object that a macro or a closure has put into the code.
      if (this.ran.size < this.statements.length && !this.finished && !this.program.loaded.isLoading)
        for (const object of analyse().mentions.objects) this.settle(object, object);
      return action();
    } finally {
      this.active = outer;
    }
  }

  /** Leaves a call to the program, which makes it at this place. */
  leaveToProgram(call: Value[], module: Module): void {
    this.effects.push({ ...this.now, call, module });
  }

  /** Leaves output to the program, in one piece with what was written just before. */
  print(fd: number, bytes: string, module: Module): void {
    const replay = this.program.lookup(Core, "replay_output")?.value as Value;
    const last = this.effects.at(-1);
    const continues = last?.index === this.now.index && last.call[0] === replay && last.call[1] === fd;
    if (continues) last.call[2] = (last.call[2] as string) + bytes;
    else this.leaveToProgram([replay, fd, bytes], module);
  }

  read(binding: Binding): Value | undefined {
    const history = this.historyOf(binding);
    const { ready } = this.active;
    const { index } = this.now;
    if (ready.get(binding) !== index) {
      const isPrepared = this.finished && this.prepared.has(binding);
      if (!isPrepared) this.runAssignments(history);
      const value = history.at(index)?.value;
      // A package's generators may count on its tables as its top level left them.
      const isFinal = this.finished && this.program.loaded.owning(binding.module) !== undefined;
      if (value !== undefined && !isFinal && !cannotChange(value)) this.settle(value, binding, isPrepared);
      ready.set(binding, index);
    }
    return history.at(index)?.value;
  }

  write(binding: Binding, value: Value): void {
    if (this.finished && !this.replaying && this.touched.has(binding)) this.refuseChange(binding);
    this.historyOf(binding).assign(this.now, value);
  }

  /** Generators run as the program is linked, when its body is settled. So what they read is made ready beforehand. */
  prepareGenerators(methods: readonly Method[]): void {
    for (const method of methods) {
      if (!this.finder.generated.has(method)) continue;
      this.prepared.add(method);
      const { code } = method.content;
      this.during(code, () => {
        for (const binding of this.active.analysed()?.mentions.globals ?? []) {
          this.prepared.add(binding);
          this.read(binding);
        }
      });
    }
  }

  private historyOf(binding: Binding): History {
    let history = this.histories.get(binding);
    if (!history) this.histories.set(binding, (history = new History(binding)));
    return history;
  }

  /** The statements from `start` to the present that are still left to the program, with their indices. */
  private *waiting(start = 0): Iterable<[Scheduled, number]> {
    for (let index = start; index < this.now.index; index++)
      if (!this.ran.has(this.statements[index])) yield [this.statements[index], index];
  }

  private runAssignments(history: History): void {
    const { binding } = history;
    const since = history.at(this.now.index)?.index;
    const assigning = [...this.waiting(since)].filter(([{ mentions }]) => mentions.assigned.has(binding));
    const lastCertain = assigning.findLastIndex(([{ code }]) => alwaysAssigns(code, binding));
    for (const [statement, index] of assigning.slice(Math.max(lastCertain, 0))) this.replay(statement, index);
  }

  /** Makes a mutable value, which the running code has reached through `route`, ready for what that may do with it. */
  private settle(value: Value, route: Binding | Value, isPrepared = false): void {
    if (this.ran.size === this.statements.length) return;
    // Comparing footprints for each global of each package would take longer than all the rest of a build.
    if (route instanceof Binding && this.program.loaded.owning(route.module) && !this.touched.has(route)) return;
    const uses = new Uses(this.program, this.finder, value);
    const running = uses.ofRunning(this.active.analysed(), route);
    const readers: number[] = [];
    let copied: number = Region.None;
    for (const [statement, index] of this.waiting()) {
      const use = uses.ofStatement(statement, (binding) => this.histories.get(binding)?.at(index)?.value);
      const disturbed = running.writes & (use.reads | use.keeps);
      const needed = isPrepared ? Region.None : use.writes & running.reads;
      if (!disturbed && !needed) continue;
      if (this.finished) this.refuseChange(route);
      const hasOtherRoute = use.routes.some(([other, regions]) => other !== route && regions & disturbed);
      const onlyReads = !needed && !(disturbed & (use.keeps | use.writes));
      if (!onlyReads || hasOtherRoute || !(route instanceof Binding) || uses.footprint.changesWithUse) {
        this.replay(statement, index);
        return this.settle(value, route);
      }
      readers.push(index);
      copied |= disturbed;
    }
    if (readers.length) this.historyOf(route as Binding).preserve(this.now, readers, (old) => this.copy(old, copied));
  }

  /** Where only the whole changes, its parts stay shared: the program may still be filling them. */
  private copy(value: Value, changing: number): Value {
    const isShallow = changing === Region.Whole && new Footprint(this.program, value).isCollection;
    return this.host.call([this.program.lookup(Base, isShallow ? "copy" : "deepcopy")?.value as Value, value]);
  }

  private refuseChange(route: Binding | Value): never {
    const name = route instanceof Binding ? `\`${decodeUtf8(route.name)}\`` : "an object";
    throw new NeedsCompiler(`a generator and the program share ${name}, and one of them changes it`);
  }

  private replay(statement: Scheduled, index: number): void {
    if (this.ran.has(statement)) return;
    this.ran.add(statement);
    try {
      this.during(statement.code, () => this.host.run(statement), { index, world: statement.world });
    } catch (error) {
      if (error instanceof JuliaError)
        throw new NeedsCompiler("a statement that must run at compile time throws", statement.position);
      if (error instanceof NeedsCompiler) error.position ??= statement.position;
      throw error;
    }
  }

  /** The statements left for run time, and among them the effects of compile-time code. */
  finish(): BodyStatement[] {
    this.prepareGenerators([...this.finder.generated].filter((method) => !this.prepared.has(method)));
    this.finished = true;
    const left = [...this.waiting()];
    const placed: [BodyStatement, number][] = [];
    for (const { call, module, index, world } of this.effects) {
      const [callee, ...args] = call.map(constant);
      const step: Statement = { kind: "assign", target: undefined, value: { kind: "call", callee, args } };
      placed.push([statementOf(step, module, world), index]);
    }
    for (const [binding, history] of this.histories) {
      const { module, name } = binding;
      const users = left.filter(([{ mentions }]) => mentions.globals.has(binding)).map(([, index]) => index);
      for (const { value, index, world } of history.finish(users)) {
        const target = { kind: "global", module, name } as const;
        const step: Statement = { kind: "setGlobal", target, value: constant(value), constant: true };
        placed.push([statementOf(step, module, world), index]);
      }
    }
    const inOrder = [...placed, ...left].sort(([a, first], [b, second]) => first - second || a.world - b.world);
    return inOrder.map(([statement]) => statement);
  }
}
