/**
 * Writes the generic body of a method straight from its lowered code. Every value is boxed, and every call of a
 * function goes through that function's table.
 *
 *   mean(v) = sum(v) / length(v)   ==>   (v) => over$(sum$(v), length$(v))
 *
 * It is for the library's code, which never reads a local that has no value.
 */
import type * as t from "@babel/types";
import { Any, Bool, type TypeName, typeOf } from "../../../runtime/types/index.ts";
import { Sym } from "../../../runtime/values.ts";
import { convert, emitLiteral } from "../../emit/forms.ts";
import { ifStatement, labelledBlock } from "../../emit/idioms.ts";
import * as js from "../../emit/js.ts";
import type { Linker } from "../../emit/linker.ts";
import { identifierFrom, Names } from "../../emit/names.ts";
import type { Instance } from "../../ir/instance.ts";
import type { Block, Call, Code, Expression, Operand, Statement } from "../../ir/lowered.ts";
import { forEachLowered, operandsOf } from "../../ir/walk-lowered.ts";
import { testedBy, testedType } from "../generic/bodies.ts";
import { countWrites, valueOf } from "../generic/resolving.ts";
import type { GenericTier } from "../generic/tier.ts";

export interface BodyContext {
  readonly linker: Linker;
  readonly tier: GenericTier;
  /** Whether each body is a generator, and each call through the tables gives one. */
  readonly isResumable: boolean;
  /** What calls a named function. */
  tableOf(name: TypeName): js.Expression;
  /** What gives the list of arguments that `value...` stands for. */
  splatter(): js.Expression;
}

/** The functions of the runtime that always give a `Bool`. */
const PREDICATES = /^(egal|boxedIsaConstant|boxed(Int|Float)(Eq|Lt|Le|Within|Fits))$/;

export const staticName = (index: number): string => `$static${index}`;

/** Calls an instance with boxed arguments, of which the first is the callee unless it is no method. */
export function callBoxed(linker: Linker, instance: Instance, args: js.Argument[], waits: boolean): js.Expression {
  const fixed = instance.args.length - Number(instance.rest);
  const passed = instance.args.flatMap(({ value, type }, index) => {
    if (index === fixed) return js.call(linker.runtime("boxedTuple"), ...args.slice(fixed));
    return value === undefined ? convert(linker, args[index] as js.Expression, Any, type) : [];
  });
  const started = js.callWith(linker.callee(instance), passed);
  const finish = waits ? js.delegate : (steps: js.Expression) => js.call(linker.runtime("finishNow"), steps);
  const call = linker.resumable(instance) ? finish(started) : started;
  const { value, type } = instance.result;
  return value === undefined ? convert(linker, call, type, Any) : js.sequence(call, emitLiteral(linker, value, Any));
}

export const writeGenericBody = (code: Code, context: BodyContext): js.Expression =>
  new BodyWriter(code, context).write();

class BodyWriter {
  private readonly names = new Names();
  private readonly localNames: string[] = [];
  private readonly writes: number[];
  private readonly reads: number[] = [];
  private readonly splatReads: number[] = [];
  /** The locals that `isdefined` is asked of. */
  private readonly tested = new Set<number>();
  /** The temporaries that wait for their one reader, in the order in which they were computed. */
  private readonly waiting: { readonly index: number; readonly value: js.Expression }[] = [];
  private readonly booleans = new Set<js.Expression>();
  private readonly jumps = new Map<number, number>();
  private readonly loops: number[] = [];
  private out: js.Statement[] = [];

  constructor(
    private readonly code: Code,
    private readonly context: BodyContext,
  ) {
    this.writes = countWrites(code);
    const count = (counts: number[], operand: Operand): void =>
      void (operand.kind === "local" && (counts[operand.index] = (counts[operand.index] ?? 0) + 1));
    forEachLowered(code.body, (statement) => {
      for (const operand of operandsOf(statement)) count(this.reads, operand);
      const value = statement.kind === "assign" ? statement.value : undefined;
      if (value?.kind === "isDefined" && value.variable.kind === "local") this.tested.add(value.variable.index);
      if (value?.kind === "call") value.args.forEach((arg, at) => value.splats?.[at] && count(this.splatReads, arg));
    });
  }

  write(): js.Expression {
    const { parameterCount, vararg, body } = this.code;
    const last = parameterCount - 1;
    const parameters: (t.Identifier | t.RestElement)[] = [];
    for (let index = 1; index < parameterCount; index++) parameters.push(this.variable(index));
    const statements = this.block(body);
    if (vararg) {
      const rest = this.variable(last);
      parameters[last - 1] = { type: "RestElement", argument: rest };
      if (!this.isList(last)) statements.unshift(js.statement(js.assign(rest, this.runtime("makeTuple", rest))));
    }
    const locals = this.localNames.slice(parameterCount).filter(Boolean);
    statements.unshift(...locals.map((name) => js.declare("var", name)));
    return js.lambda(parameters, statements, { generator: this.context.isResumable, usesThis: this.reads[0] > 0 });
  }

  /** Whether a local is the remaining arguments, and these are only ever splatted, so that they need be no tuple. */
  private isList(index: number): boolean {
    const isRest = this.code.vararg && index === this.code.parameterCount - 1;
    return isRest && !this.writes[index] && this.reads[index] === this.splatReads[index];
  }

  private variable(index: number): t.Identifier {
    return js.id((this.localNames[index] ??= this.names.fresh(identifierFrom(this.code.locals[index]) || "t")));
  }

  private runtime(name: Parameters<Linker["runtime"]>[0], ...args: js.Argument[]): js.Expression {
    return js.callWith(this.context.linker.runtime(name), args);
  }

  private invoke(instance: Instance, ...args: js.Argument[]): js.Expression {
    return callBoxed(this.context.linker, instance, args, this.context.isResumable);
  }

  private flush(): void {
    for (const { index, value } of this.waiting.splice(0))
      this.out.push(js.statement(js.assign(this.variable(index), value)));
  }

  private push(statement: js.Statement): void {
    this.flush();
    this.out.push(statement);
  }

  /** Takes the waiting temporaries into the expression that reads them, as far as that keeps their order. */
  private operands(operands: readonly Operand[]): js.Expression[] {
    const { waiting, context } = this;
    if (operands.some(({ kind }) => kind === "global")) this.flush();
    const values = operands.toReversed().map((operand): js.Expression => {
      if (operand.kind === "constant") return this.constant(operand);
      if (operand.kind === "global") return this.invoke(context.tier.operations.read(operand));
      if (waiting.at(-1)?.index === operand.index) return (waiting.pop() as (typeof waiting)[0]).value;
      if (waiting.some(({ index }) => index === operand.index)) this.flush();
      return operand.index ? this.variable(operand.index) : { type: "ThisExpression" };
    });
    return values.reverse();
  }

  private constant(operand: Operand): js.Expression {
    return emitLiteral(this.context.linker, valueOf(operand), Any);
  }

  private block(block: Block): js.Statement[] {
    const outer = this.out;
    const out: js.Statement[] = (this.out = []);
    block.forEach((statement, index) => this.statement(statement, block[index - 1]));
    this.flush();
    this.out = outer;
    return out;
  }

  private statement(statement: Statement, before: Statement | undefined): void {
    const { operations, made } = this.context.tier;
    switch (statement.kind) {
      case "assign":
        return this.assign(statement.target?.index, this.expression(statement.value));
      case "setGlobal":
        return this.assign(
          undefined,
          this.invoke(operations.write(statement.target), ...this.operands([statement.value])),
        );
      case "unset":
        return this.tested.has(statement.target.index) ? this.assign(statement.target.index, js.UNDEFINED) : undefined;
      case "return":
        return this.push(js.returning(this.operands([statement.value])[0]));
      case "if": {
        const [value] = this.operands([statement.condition]);
        const test = this.booleans.has(value) ? value : this.invoke(operations.condition(), value);
        const tested = testedType(statement, before);
        this.flush();
        const then = tested && !made.allows(tested) ? [] : this.block(statement.then);
        return this.push(ifStatement(test, then, this.block(statement.otherwise)));
      }
      case "block":
      case "loop":
        return this.labelled(statement);
      case "break":
      case "continue": {
        const isInnermost = this.loops.at(-1) === statement.label;
        if (!isInnermost) this.jumps.set(statement.label, (this.jumps.get(statement.label) ?? 0) + 1);
        const label = isInnermost ? null : js.id(`L${statement.label}`);
        return this.push({ type: statement.kind === "break" ? "BreakStatement" : "ContinueStatement", label });
      }
      case "try":
        return this.tryCatch(statement);
      case "define":
        throw new Error("a method cannot hold a definition");
    }
  }

  private assign(index: number | undefined, value: js.Expression): void {
    if (index === undefined || !this.reads[index]) return this.push(js.statement(value));
    const isPassing = this.writes[index] === 1 && this.reads[index] === 1 && index >= this.code.parameterCount;
    if (isPassing && !this.tested.has(index)) this.waiting.push({ index, value });
    else this.push(js.statement(js.assign(this.variable(index), value)));
  }

  private labelled({ kind, label, body }: Statement & { kind: "block" | "loop" }): void {
    this.flush();
    if (kind === "loop") this.loops.push(label);
    const statements = this.block(body);
    const [name, jumps] = [js.id(`L${label}`), this.jumps.get(label)];
    if (kind === "block")
      return void this.out.push(...(jumps ? labelledBlock(name, statements, jumps === 1) : statements));
    this.loops.pop();
    const loop: js.Statement = { type: "ForStatement", body: js.block(statements) };
    this.push(jumps ? { type: "LabeledStatement", label: name, body: loop } : loop);
  }

  private tryCatch({ body, exception, handler }: Statement & { kind: "try" }): void {
    this.flush();
    const error = js.id("$error");
    const caught = this.invoke(this.context.tier.operations.caught(), this.runtime("enterCatch", error));
    const block = js.block(this.block(body));
    const finalizer = js.block([js.statement(this.runtime("leaveCatch"))]);
    const handling = js.block([
      js.statement(js.assign(this.variable(exception.index), caught)),
      { type: "TryStatement", block: js.block(this.block(handler)), finalizer },
    ]);
    this.push({ type: "TryStatement", block, handler: { type: "CatchClause", param: error, body: handling } });
  }

  private expression(value: Expression): js.Expression {
    if (value.kind === "call") return this.call(value);
    if (value.kind === "staticParameter") return js.id(staticName(value.index));
    if (value.kind !== "isDefined") return this.operands([value as Operand])[0];
    const { variable } = value;
    if (variable.kind === "global") return this.invoke(this.context.tier.operations.isDefined(variable));
    return this.boolean(js.binary(this.expression(variable), "!==", js.UNDEFINED));
  }

  private boolean(value: js.Expression): js.Expression {
    this.booleans.add(value);
    return value;
  }

  /** The arguments from `first` on. */
  private argumentsOf({ args, splats }: Call, first = 0, leading: Operand[] = []): js.Argument[] {
    return this.operands([...leading, ...args.slice(first)]).map((value, at) => {
      const index = at + first - leading.length;
      const operand = args[index];
      if (at < leading.length || !splats?.[index]) return value;
      if (operand.kind === "local" && this.isList(operand.index)) return js.spread(value);
      return js.spread(this.waitFor(js.call(this.context.splatter(), value)));
    });
  }

  private waitFor(call: js.Expression): js.Expression {
    return this.context.isResumable ? js.delegate(call) : call;
  }

  private callNamed(callee: Operand, args: js.Argument[]): js.Expression {
    return this.waitFor(js.callWith(this.context.tableOf(typeOf(valueOf(callee) ?? null).name), args));
  }

  private call(call: Call): js.Expression {
    const { linker, tier } = this.context;
    const operation = tier.operations.of(call);
    const tested = testedBy(call);
    if (tested && !tier.made.allows(tested))
      return this.boolean(js.sequence(...this.operands(call.args.slice(0, 1)), js.boolean(false)));
    switch (operation.kind) {
      case "instance": {
        if (operation.shortcut && !this.context.isResumable)
          return this.runtime(operation.shortcut, ...this.argumentsOf(call));
        const value = this.invoke(operation.instance, js.UNDEFINED, ...this.argumentsOf(call));
        return operation.instance.result.type === Bool ? this.boolean(value) : value;
      }
      case "host":
        return operation.takesBoxed
          ? js.callWith(linker.library(operation.name), this.argumentsOf(call, 2))
          : this.runtime("boxedHostCall", linker.library(operation.name), ...this.argumentsOf(call, 1));
      case "runtime": {
        const args = this.argumentsOf(call);
        if (operation.name === "egal" && call.args.some(hasOneForm))
          return this.boolean(js.binary(args[0] as js.Expression, "===", args[1] as js.Expression));
        const value = this.runtime(operation.name, ...args);
        if (operation.isCall) return this.waitFor(value);
        return PREDICATES.test(operation.name) ? this.boolean(value) : value;
      }
      default: {
        const callee = valueOf(call.callee);
        if (callee !== undefined && typeOf(callee).name.functionName !== undefined)
          return this.callNamed(call.callee, this.argumentsOf(call));
        return this.waitFor(this.runtime("callValue", ...this.argumentsOf(call, 0, [call.callee])));
      }
    }
  }
}

/** Whether JavaScript's `===` with this operand is Julia's. */
function hasOneForm(operand: Operand): boolean {
  const value = valueOf(operand);
  return value === null || value instanceof Sym || (value !== undefined && typeof value !== "object");
}
