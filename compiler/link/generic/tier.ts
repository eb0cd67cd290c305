/**
 * Links a program whose flow has saturated, so that any dynamic call may have to go through a method table.
 *
 * It is rapid type analysis (Bacon and Sweeney, 1996), by worklist: a method is linked once its function is called with
 * that many arguments, and each of its parameters has a type that is made. A method of the library or of a package then
 * gets its generic body, which takes no inference. Any other gets the instance for its declared types.
 *
 * It ends because each method, each instance and each name of a type is taken once, and a method has one entry for
 * each world in which its meaning differs.
 */
import * as T from "../../../runtime/types/index.ts";
import { Module, type Value } from "../../../runtime/values.ts";
import type { Engine } from "../../infer/engine.ts";
import { blame } from "../../infer/fault.ts";
import type { Instance } from "../../ir/instance.ts";
import { factOf, isLeaf } from "../../ir/lattice.ts";
import { type Apply, type Assign, type Block, type Dispatch, isAtom, type TypedFunction } from "../../ir/typed.ts";
import { isService } from "../../ir/services.ts";
import { childrenOf, isCold } from "../../ir/walk-typed.ts";
import { optimized, type OptimizerOptions } from "../../optimize/index.ts";
import { contentsOf } from "../../program/contents.ts";
import { Method, Table, type TableKey } from "../../program/method.ts";
import { failureInstance } from "../dispatcher.ts";
import type { Owner } from "../flow/call-site.ts";
import { forEachEscape } from "../write/tags.ts";
import { type BodyNeeds, readBody } from "./bodies.ts";
import { Demand } from "./demand.ts";
import { Guesses } from "./guesses.ts";
import { MadeTypes } from "./made-types.ts";
import { FIELD_ACCESSES, Operations } from "./operations.ts";
import { type Entry, MethodEntries } from "./entries.ts";
import type { Reach } from "../reach.ts";

/** What the runtime makes by itself. */
const ALWAYS_MADE = [
  ...[T.Int64, T.Bool, T.StringType, T.SymbolType, T.Nothing, T.ModuleType, T.AnyTuple, T.AnyVector],
  ...[T.DataTypeType, T.UnionTypeType, T.UnionAllType, T.BottomType, T.TypeVarType, T.VarargType],
];

/** The call or the method for whose sake something is linked. */
export type Cause = Owner | Method | undefined;

export interface TierHost {
  readonly reach: Reach;
  readonly options: OptimizerOptions;
  /** Those in which the program runs, in order. */
  readonly worlds: readonly number[];
  onApply(operation: Apply, owner: Owner): void;
  onConstant(value: Value): void;
}

export class GenericTier implements BodyNeeds {
  readonly engine: Engine;
  readonly operations: Operations;
  readonly guesses: Guesses;
  readonly made = new MadeTypes((name) => this.pending.push(this.caused(() => this.takeName(name))));
  /** Each instance, with those that wait for it to return. */
  readonly instances = new Map<Instance, Set<Instance>>();
  /** The instances that make a call through the tables, other than on their way to throwing. */
  readonly tableCallers = new Set<Instance>();
  /** The calls through the tables that the program's own code makes. */
  readonly ownCalls: (Owner & { readonly call: Dispatch })[] = [];
  readonly entries: Entry[] = [];
  readonly causes = new Map<Method | Instance, Cause>();
  /** The concrete types of the values that specialised code lets go of. */
  readonly escaped = new Set<T.DataType>();
  private readonly methods: MethodEntries;
  private readonly pending: (() => void)[] = [];
  private waiting: { readonly isReady: () => boolean; readonly action: () => void }[] = [];
  private readonly demands = new Map<T.TypeName, Demand>();
  private readonly held = new Set<Value>();
  private cause: Cause;

  constructor(private readonly host: TierHost) {
    const world = host.worlds[host.worlds.length - 1];
    this.engine = host.reach.engine;
    this.operations = new Operations(this.engine, world);
    this.guesses = new Guesses(host.reach, host.options, host.worlds[0]);
    this.methods = new MethodEntries(this.engine, host.worlds);
    for (const type of ALWAYS_MADE) this.made.add(type);
    for (const instance of [this.operations.condition(), ...this.failures]) this.link(instance);
  }

  get firstWorld(): number {
    return this.host.worlds[0];
  }

  /** They throw for a call that has no method, and for one that is ambiguous. */
  get failures(): Instance[] {
    return [false, true].map((ambiguous) => failureInstance(this.engine, ambiguous, this.operations.world));
  }

  /** Links all that has been asked for so far, and all that follows from it. */
  settle(): void {
    do {
      for (let version = -1; version !== this.made.version || this.pending.length;) {
        version = this.made.version;
        for (const action of this.pending) action();
        this.pending.length = 0;
        this.waiting = this.waiting.filter(({ isReady, action }) => !(isReady() && this.pending.push(action)));
      }
      for (const entry of this.methods.specialised(this)) this.add(entry);
    } while (this.pending.length);
  }

  /** Whether a function is only ever called by name, and with this many arguments. */
  isCalledOnlyWith(name: T.TypeName, count: number): boolean {
    return this.demands.get(name)?.isOnlyFor(count) === true;
  }

  /** Whether an instance is there for generic bodies alone. */
  isOnlyGeneric(instance: Instance): boolean {
    return !(instance.source instanceof Method) && !this.instances.get(instance)?.size;
  }

  /** Whether an instance is there only because a table may lead to a method of a package that the program uses. */
  isForDependency(instance: Instance): boolean {
    for (let cause = this.causes.get(instance); cause;) {
      if (cause instanceof Method && !cause.library) return this.methods.isDependency(cause);
      cause = this.causes.get(cause instanceof Method ? cause : cause.instance);
    }
    return false;
  }

  /** The nearest call in specialised code on the way to an instance or a method. */
  callerOf(linked: Instance | Method): Owner | undefined {
    const cause = this.causes.get(linked);
    return cause instanceof Method ? this.callerOf(cause) : cause;
  }

  /** `action`, to be run later for the cause that there is now. */
  private caused(action: () => void, cause = this.cause): () => void {
    return () => {
      this.cause = cause;
      action();
    };
  }

  link(instance: Instance, caller?: Instance): void {
    if (!this.instances.has(instance)) {
      this.instances.set(instance, new Set());
      this.causes.set(instance, this.cause);
      this.pending.push(() => blame(instance, () => this.readInstance(instance)));
    }
    if (caller) this.instances.get(instance)?.add(caller);
  }

  hold(value: Value): void {
    this.made.add(value);
    this.holdContents(value);
  }

  private holdContents(value: Value): void {
    if (typeof value !== "object" || !value || !("$type" in value) || this.held.has(value)) return;
    this.held.add(value);
    this.host.onConstant(value);
    const element = value.$type.name === T.ArrayName ? value.$type.parameters[0] : undefined;
    if (T.isType(element) && T.isBitsType(element)) return;
    for (const item of contentsOf(value)) if (item !== undefined) this.hold(item);
  }

  pass(name: T.TypeName): void {
    this.made.addPassed(name);
  }

  onceMade(type: T.Type, action: () => void): void {
    if (this.made.allows(type)) action();
    else this.waiting.push({ isReady: () => this.made.allows(type), action: this.caused(action) });
  }

  call(callee: Value | undefined, args: readonly T.Type[], isOpen: boolean): void {
    // Whatever else is called is a value, all of whose methods are wanted once its type is made.
    if (callee === undefined) return;
    const type = T.typeOf(callee);
    if (type.name.functionName === undefined) return this.hold(callee);
    this.request({ name: type.name, table: Table.Call }, args, isOpen);
    const isKeywordCall = type === this.engine.program.methods.keywordCaller && args.length > 1;
    const keyworded = isKeywordCall ? factOf(args[1]).value : undefined;
    if (keyworded !== undefined)
      this.request({ name: T.typeOf(keyworded).name, table: Table.WithKeywords }, args, isOpen);
  }

  private takeName(name: T.TypeName): void {
    for (const table of [Table.Call, Table.Construct])
      for (const keywords of [0, Table.WithKeywords]) this.request({ name, table: table + keywords }, [], true);
  }

  private request(key: TableKey, args: readonly T.Type[], isOpen: boolean): void {
    const demand = this.demands.get(key.name) ?? new Demand();
    this.demands.set(key.name, demand);
    for (const method of demand.add(key.table, args, isOpen, () => this.methods.filedUnder(key))) {
      const action = this.caused(() => this.take(method));
      this.waiting.push({ isReady: () => this.made.allowsArgumentsOf(method), action });
    }
  }

  private take(method: Method): void {
    this.causes.set(method, this.cause);
    this.cause = method;
    for (const entry of this.methods.general(method)) this.add(entry);
  }

  private add(entry: Entry): void {
    this.entries.push(entry);
    if ("body" in entry) return readBody(entry.body, entry.method.signature, this);
    const { result } = entry.instance;
    this.link(entry.instance);
    this.escape(result.type);
    if (result.value !== undefined) this.hold(result.value);
  }

  private escape(type: T.Type): void {
    if (!isLeaf(type)) return;
    this.escaped.add(type);
    this.made.add(type);
  }

  codeOf(instance: Instance): TypedFunction {
    return optimized(instance, this.host.options);
  }

  private readInstance(instance: Instance): void {
    const code = this.codeOf(instance);
    this.cause = { instance, position: undefined };
    forEachEscape(
      code,
      () => [],
      (type) => this.escape(type),
    );
    const visit = (block: Block, cold: boolean): void => {
      for (const statement of block) {
        if (statement.kind === "assign") this.readAssignment(statement, instance, cold);
        if (statement.kind === "return" && statement.value.kind === "literal") this.readLiteral(statement.value.value);
        for (const inner of childrenOf(statement)) visit(inner, cold || isCold(inner));
      }
    };
    visit(code.body, false);
  }

  private readLiteral(value: Value | undefined): void {
    if (value !== undefined) this.holdContents(value);
  }

  private readAssignment({ value, position }: Assign, instance: Instance, cold: boolean): void {
    const owner = (this.cause = { instance, position });
    const isHandedOn = !cold && !instance.code.library && value.type !== T.Bottom;
    for (const atom of isAtom(value) ? [value] : value.args) {
      if (atom.kind !== "literal") continue;
      this.readLiteral(atom.value);
      if (atom.value instanceof Module && isHandedOn && value.kind !== "apply") this.takeModules(instance);
    }
    if (value.kind === "invoke") this.link(value.instance, instance);
    else if (value.kind === "dispatch") this.readDispatch(value, owner, cold);
    else if (value.kind === "apply") {
      this.host.onApply(value, owner);
      if (isService(value.primitive)) this.link(this.operations.refusal(value.primitive));
      if (!isLeaf(value.type)) this.made.add(value.type);
      if (value.binding?.initial !== undefined) this.hold(value.binding.initial);
      const { callee } = value;
      if (callee) this.link(callee);
      if (callee) this.escape(callee.result.type);
    }
  }

  private takeModules({ source }: Instance): void {
    const { takingModules } = this.operations;
    // The expression that a generator gives only reads the globals of its module.
    const accesses = source instanceof Method && source.content.generated ? ["getfield"] : FIELD_ACCESSES;
    if (accesses.every((name) => takingModules.has(name))) return;
    for (const name of accesses) takingModules.add(name);
    for (const entry of this.entries)
      if ("body" in entry) this.pending.push(() => readBody(entry.body, entry.method.signature, this));
  }

  private readDispatch(call: Dispatch, owner: Owner, cold: boolean): void {
    const { instance } = owner;
    if (!instance.code.library) this.ownCalls.push({ ...owner, call });
    const guard = this.guesses.guardOf(call);
    if (guard) {
      this.link(guard, instance);
      return this.escape(guard.result.type);
    }
    for (const guessed of this.guesses.instancesOf(call)) this.methods.propose(guessed);
    const [callee, ...args] = call.args.slice(0, call.spread ? -1 : undefined).map(({ type }) => type);
    const { value } = factOf(callee);
    // A constant with fields is called as a value of its type.
    if (value === undefined) this.escape(callee);
    this.call(value, args, call.spread === true);
    if (!cold) this.tableCallers.add(instance);
  }
}
