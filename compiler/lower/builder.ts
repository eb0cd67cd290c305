/** The state of lowering within one function: where statements go, which scope is open, and how to leave it. */
import { expr, GlobalRef, type Position } from "../../runtime/expr.ts";
import { Any } from "../../runtime/types/builtin.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { Base, Core, type Module, type Sym, symbol, type Value } from "../../runtime/values.ts";
import { fail } from "../errors/diagnostics.ts";
import { Declarations } from "../expand/declarations.ts";
import { base, core, type Global } from "../ir/lowered.ts";
import {
  type Call,
  constant,
  type DraftDefinition,
  type Expression,
  Lambda,
  type Operand,
  Scope,
  type Statement,
  Variable,
} from "./draft.ts";
import { structureJumps } from "./goto.ts";

export interface LoweringContext {
  readonly module: Module;
  readonly position: Position | undefined;
  /** A new name, with a `#` in it. */
  gensym(hint: string): string;
  /** In the REPL: whether `name` is a global already, so that a top-level loop assigns to that. */
  readonly softScope?: (name: string) => boolean;
}

/** Where a value goes: nowhere, out of the function, or into a temporary. */
export type Destination = "effect" | "return" | Variable;

/** An operand in a syntax tree, so that a form can be lowered by way of a simpler one. */
export class Lowered {
  readonly $type = Any;
  constructor(readonly operand: Operand) {}
}

export const coreName = (name: string): GlobalRef => new GlobalRef(Core, symbol(name));
export const baseName = (name: string): GlobalRef => new GlobalRef(Base, symbol(name));
export const callTree = (callee: Value, ...args: Value[]): Value => expr("call", [callee, ...args]);

export interface Exit {
  readonly kind: "break" | "continue";
  readonly label: number;
}

/** A `finally` block that is still to run. A jump across it notes in `state` which of `resumptions` follows. */
export interface Finalizer {
  /** Whether the `catch` block of the same `try` is being lowered. */
  inCatch: boolean;
  readonly label: number;
  readonly state: Variable;
  readonly resumptions: (() => void)[];
}

export class Builder {
  block: Statement[];
  position: Position | undefined;
  inbounds = false;
  /** Set within `const`. */
  constant = false;
  /** The innermost loop, and how many `finally` blocks stand outside it. */
  loop: { readonly break: Exit; readonly continue: Exit; readonly finalizers: number } | undefined;
  readonly finalizers: Finalizer[] = [];
  returnType: Operand | undefined;
  /** Within an index, what `begin` and `end` are. */
  indexing: ((bound: "firstindex" | "lastindex") => Expression) | undefined;
  hasLabels = false;
  /** Whether it has called `Base._string_n`, whose result becomes a `String` only as it is returned. */
  buildsString = false;
  private labels = 0;

  constructor(
    readonly context: LoweringContext,
    readonly lambda: Lambda,
    public scope: Scope,
    readonly topLevel: boolean,
    /** The types and globals that this top-level statement defines, which do not exist until it runs. */
    readonly lateGlobals = new Set<Sym>(),
  ) {
    this.block = lambda.body;
    this.position = lambda.position;
  }

  /** Builds a function within this one. `fill` must end it with a return. */
  nested(name: string, fill: (inner: Builder) => void): Lambda {
    const lambda = new Lambda(name, this.position);
    const inner = new Builder(this.context, lambda, new Scope(this.scope, false), false, this.lateGlobals);
    inner.indexing = this.indexing;
    fill(inner);
    return inner.finish();
  }

  finish(): Lambda {
    if (this.hasLabels) this.lambda.body = structureJumps(this, this.lambda.body);
    return this.lambda;
  }

  /** `message` may hold names, which are Julia strings. */
  fail(message: string, hint?: string): never {
    return fail(decodeUtf8(message), this.position, hint);
  }

  emit(statement: Statement): void {
    statement.position ??= this.position;
    this.block.push(statement);
  }

  /** The statements that `fill` emits. */
  collect(fill: () => void, into: Statement[] = []): Statement[] {
    const outer = this.block;
    this.block = into;
    fill();
    this.block = outer;
    return into;
  }

  temporary(): Variable {
    return new Variable("", this.lambda);
  }

  newLabel(): number {
    return this.labels++;
  }

  global(name: string): Global {
    return { kind: "global", module: this.context.module, name };
  }

  call(callee: Operand, args: readonly Operand[], splats?: readonly boolean[]): Call {
    const { inbounds, position } = this;
    return { kind: "call", callee, args, splats: splats?.includes(true) ? splats : undefined, inbounds, position };
  }

  /** Emits a call, and gives its result. */
  invoke(callee: Operand, ...args: Operand[]): Operand {
    return this.operand(this.call(callee, args));
  }

  /** Emits a call for its effect. */
  perform(callee: Operand, ...args: Operand[]): void {
    this.assign(undefined, this.call(callee, args));
  }

  assign(target: Variable | undefined, value: Expression): void {
    if (target) target.assignments++;
    this.emit({ kind: "assign", target, value, position: value.kind === "call" ? value.position : undefined });
  }

  operand(value: Expression): Operand {
    return value.kind === "variable" || value.kind === "constant" || value.kind === "global" ? value : this.copy(value);
  }

  copy(value: Expression): Variable {
    const target = this.temporary();
    this.assign(target, value);
    return target;
  }

  /** An operand that keeps its value whatever runs next. The copy of a variable is dropped later if it can be. */
  keep(value: Expression): Operand {
    if (value.kind === "constant" || (value.kind === "variable" && value.name === "")) return value;
    const copy = this.copy(value);
    if (value.kind === "variable") copy.copyOf = value;
    return copy;
  }

  when(condition: Operand, then: () => void, otherwise?: () => void): void {
    const { position } = this;
    const branches = { then: this.collect(then), otherwise: otherwise ? this.collect(otherwise) : [] };
    this.emit({ kind: "if", condition, ...branches, position });
  }

  /** Emits a block or a loop. */
  labelled(kind: "block" | "loop", fill: (label: number) => void): void {
    const { position } = this;
    const label = this.newLabel();
    this.emit({ kind, label, body: this.collect(() => fill(label)), position });
  }

  define(definition: DraftDefinition): void {
    this.emit({ kind: "define", definition });
  }

  requireTopLevel(what: string): void {
    if (!this.topLevel) this.fail(`${what} is not allowed inside a function`, "Move it to the top level.");
  }

  send(value: Expression, to: Destination): void {
    if (to === "return") this.return(value);
    else if (to !== "effect") this.assign(to, value);
    // Reading a variable is an effect, since it may have no value.
    else if (value.kind !== "constant" && !(value.kind === "variable" && value.name === ""))
      this.assign(undefined, value);
  }

  return(result: Expression): void {
    let value = this.operand(result);
    if (this.buildsString) value = this.invoke(base("finished_string"), value);
    if (this.returnType) value = this.invoke(core("coerce"), this.returnType, value);
    if (this.finalizers.length > 0) value = this.keep(value);
    this.leave(0, () => this.emit({ kind: "return", value }));
  }

  /** Emits `jump`, after all but the outermost `depth` of the pending `finally` blocks have run. */
  leave(depth: number, jump: () => void): void {
    if (this.finalizers.length <= depth) return jump();
    const { label, state, resumptions } = this.finalizers.at(-1)!;
    this.assign(state, constant(resumptions.push(() => this.leave(depth, jump))));
    this.emit({ kind: "break", label });
  }

  /** Runs `fill` in a new scope, which has no variables yet. */
  scoped<T>(kind: "soft" | "hard", fill: () => T): T {
    const outer = this.scope;
    this.scope = new Scope(outer, kind === "soft" && outer.soft);
    const result = fill();
    this.scope = outer;
    return result;
  }

  /** Makes a new variable in the current scope. */
  declare(name: Sym): Variable {
    const variable = new Variable(name.name, this.lambda);
    this.scope.names.set(name, variable);
    this.emit({ kind: "declare", variable });
    return variable;
  }

  parameter(name: Sym | undefined): Variable {
    const variable = new Variable(name?.name ?? "", this.lambda);
    variable.assignments++;
    if (name) this.scope.names.set(name, variable);
    this.lambda.parameters.push(variable);
    return variable;
  }

  /** Makes the variables of the current scope, whose code is `body`. `target` is a binding that may declare types. */
  declareAll(body: readonly Value[], target?: Value): void {
    const { scope } = this;
    const found = new Declarations(body);
    if (target !== undefined) found.scanTypes(target);
    for (const name of found.globals) {
      if (found.locals.has(name) || scope.names.get(name) instanceof Variable) {
        this.fail(`variable \`${name.name}\` is declared both local and global`);
      }
      if (scope.parent) scope.names.set(name, "global");
    }
    // A type's name is global, and so a constructor that is defined beside it is no local function.
    for (const name of found.typeNames) if (scope.parent && !scope.find(name)) scope.names.set(name, "global");
    for (const name of found.locals) if (!scope.names.has(name)) this.declare(name);
    for (const name of found.assigned) {
      const known = scope.find(name);
      if (known instanceof Variable && known.staticIndex === undefined) continue;
      if (known === "global" || !scope.parent || found.inherited.has(name)) {
        if (this.topLevel) this.lateGlobals.add(name);
      } else if (!(scope.soft && this.context.softScope?.(name.name))) this.declare(name);
    }
    for (const name of found.typeNames) this.lateGlobals.add(name);
    for (const [name, type] of found.types) {
      const variable = scope.find(name);
      if (variable instanceof Variable) variable.declared = { type, scope };
    }
  }

  lookup(name: Sym): Variable | Global {
    const found = this.scope.find(name);
    return found instanceof Variable ? found : this.global(name.name);
  }
}
