/**
 * Writes one typed function as a JavaScript function.
 *
 *   loop L { t = int_lt(i, n); if t {} else { break L }; i = int_add(i, 1) }
 *   ==>   for (;;) { if (!(i < n)) break; i = i + 1; }
 */
import type * as t from "@babel/types";
import type { Position } from "../../runtime/expr.ts";
import { Any, Bool } from "../../runtime/types/index.ts";
import type { RuntimeName } from "../ir/compiled.ts";
import type { Instance } from "../ir/instance.ts";
import * as IR from "../ir/typed.ts";
import { Effects, effectsOf, isAtom } from "../ir/typed.ts";
import { countUsage, isCold, type Usage } from "../ir/walk-typed.ts";
import { unsureVariables } from "../optimize/changes.ts";
import { Emission, emitAtom, type Surroundings } from "./emission.ts";
import { convert } from "./forms.ts";
import { type ArrayProperty, invariantProperties } from "./hoisting.ts";
import { ifStatement, labelledBlock } from "./idioms.ts";
import * as js from "./js.ts";
import type { Linker } from "./linker.ts";
import { Operands } from "./operands.ts";
import { EMITTERS } from "./primitives/index.ts";

/** A `resumable` one is a generator, which may switch task. */
export const emitFunction = (
  code: IR.TypedFunction,
  name: string,
  linker: Linker,
  resumable: boolean,
): t.FunctionDeclaration => new FunctionEmitter(code, linker, resumable).emit(name);

class FunctionEmitter implements Surroundings {
  readonly operands = new Operands();
  hoisted = new Map<IR.Atom, Partial<Record<ArrayProperty, t.Identifier>>>();
  private readonly usage: Map<IR.Variable, Usage>;
  private readonly labels = new Map<IR.Label, t.Identifier>();
  private readonly jumps = new Map<IR.Label, number>();
  private readonly loops: IR.Label[] = [];
  private readonly unsure: Set<IR.Variable>;
  private scratch: t.Identifier | undefined;
  private readonly locals = new Map<RuntimeName, t.Identifier>();
  private cold = false;
  private position: Position | undefined;

  constructor(
    private readonly code: IR.TypedFunction,
    readonly linker: Linker,
    readonly resumable: boolean,
  ) {
    this.usage = countUsage(code.parameters, code.body);
    this.unsure = unsureVariables(code.body);
  }

  temporary(): t.Identifier {
    return (this.scratch ??= this.operands.fresh("r"));
  }

  atHand(name: RuntimeName): js.Expression {
    if (!this.loops.length) return this.linker.runtime(name);
    if (!this.locals.has(name)) this.locals.set(name, this.operands.fresh(`${name}_here`));
    return this.locals.get(name) as t.Identifier;
  }

  isAssignedOnce(variable: IR.Variable): boolean {
    return this.usage.get(variable)?.writes === 1;
  }

  emit(name: string): t.FunctionDeclaration {
    const parameters = this.code.parameters.flatMap((atom) =>
      atom.kind === "variable" ? this.operands.parameter(atom) : [],
    );
    const body = this.block(this.code.body);
    const last = body.at(-1);
    if (last?.type === "ReturnStatement" && !last.argument) body.pop();
    for (const [own, local] of this.locals) body.unshift(js.declare("var", local.name, this.linker.runtime(own)));
    if (this.scratch) body.unshift(js.declare("var", this.scratch.name));
    return { ...js.functionDeclaration(name, parameters, body), generator: this.resumable };
  }

  private block(block: IR.Block): js.Statement[] {
    const { operands, cold } = this;
    const outer = operands.out;
    const out: js.Statement[] = (operands.out = []);
    this.cold ||= isCold(block);
    for (const statement of block) this.statement(statement);
    operands.flush();
    operands.out = outer;
    this.cold = cold;
    return out;
  }

  private tick(): js.Statement[] {
    return this.linker.tick ? [js.statement(this.linker.tick())] : [];
  }

  private push(statement: js.Statement): void {
    this.operands.flush();
    this.operands.out.push(statement);
  }

  private label(label: IR.Label): t.Identifier {
    this.jumps.set(label, (this.jumps.get(label) ?? 0) + 1);
    if (!this.labels.has(label)) this.labels.set(label, js.id(`L${this.labels.size + 1}`));
    return this.labels.get(label) as t.Identifier;
  }

  private labelled(label: IR.Label, body: js.Statement): js.Statement {
    const name = this.labels.get(label);
    return name ? { type: "LabeledStatement", label: name, body } : body;
  }

  private statement(statement: IR.Statement): void {
    const { operands } = this;
    switch (statement.kind) {
      case "assign":
        return this.assignment(statement);
      case "if":
        return this.conditional(statement);
      case "block": {
        operands.flush();
        const body = this.block(statement.body);
        const name = this.labels.get(statement.label);
        for (const inner of name ? labelledBlock(name, body, this.jumps.get(statement.label) === 1) : body)
          operands.out.push(inner);
        return;
      }
      case "loop": {
        operands.flush();
        const outer = this.hoist(statement.body);
        this.loops.push(statement.label);
        const body = js.block([...this.tick(), ...this.block(statement.body)]);
        this.loops.pop();
        this.hoisted = outer;
        return this.push(this.labelled(statement.label, { type: "ForStatement", body }));
      }
      case "break":
      case "continue": {
        const label = this.loops.at(-1) === statement.label ? null : this.label(statement.label);
        return this.push({ type: statement.kind === "break" ? "BreakStatement" : "ContinueStatement", label });
      }
      case "return": {
        const argument = this.code.resultKnown ? null : emitAtom(this, statement.value, this.code.result);
        return this.push({ type: "ReturnStatement", argument });
      }
      case "try":
        return this.tryCatch(statement);
      case "unreachable":
        return operands.flush();
    }
  }

  /** Reads what a loop need not read again, and gives what had been read before. */
  private hoist(loop: IR.Block): typeof this.hoisted {
    const { operands, hoisted: outer } = this;
    this.hoisted = new Map(outer);
    const effectsOfCall = (call: IR.Dispatch): Effects => this.linker.effectsOf?.(call) ?? Effects.All;
    for (const [array, property] of invariantProperties(loop, this.unsure, effectsOfCall)) {
      if (outer.get(array)?.[property]) continue;
      const source = operands.identifier(array);
      const name = operands.fresh(`${source.name}_${property}`);
      operands.out.push(js.declare("var", name.name, js.member(source, property)));
      this.hoisted.set(array, { ...this.hoisted.get(array), [property]: name });
    }
    return outer;
  }

  private conditional({ condition, then, otherwise }: IR.Statement & { kind: "if" }): void {
    const test = emitAtom(this, condition, Bool);
    this.operands.flush();
    if (test.type === "BooleanLiteral")
      for (const inner of this.block(test.value ? then : otherwise)) this.operands.out.push(inner);
    else this.push(ifStatement(test, this.block(then), this.block(otherwise)));
  }

  private tryCatch({ body, exception, handler }: IR.Statement & { kind: "try" }): void {
    const { operands, linker } = this;
    operands.flush();
    const block = js.block(this.block(body));
    const error = operands.fresh("error");
    const caught = js.declare("var", operands.parameter(exception), js.call(linker.runtime("enterCatch"), error));
    const finalizer = js.block([js.statement(js.call(linker.runtime("leaveCatch")))]);
    const handling: js.Statement = { type: "TryStatement", block: js.block(this.block(handler)), finalizer };
    this.push({
      type: "TryStatement",
      block,
      handler: { type: "CatchClause", param: error, body: js.block([caught, handling]) },
    });
  }

  private assignment({ target, value, position }: IR.Assign): void {
    const { operands } = this;
    const effects = effectsOf(value);
    operands.prepare(isAtom(value) ? [value] : value.args, effects, value.kind !== "apply");
    const usage = target && this.usage.get(target);
    this.position = position ?? this.position;
    const expression = isAtom(value)
      ? emitAtom(this, value, target?.type ?? value.type)
      : this.operation(value, target);
    if (expression === js.UNDEFINED && !target) return;
    // A name or a literal may be one node that stands in many places.
    if (
      this.position &&
      !isAtom(value) &&
      expression.type !== "Identifier" &&
      expression !== js.UNDEFINED &&
      expression !== js.NULL
    )
      expression.loc = locationOf(this.position);
    if (!target || !usage?.reads) return this.push(js.statement(expression));
    if (usage.writes > 1) operands.assign(target, expression);
    else if (usage.reads > 1 || (target.name && effects & Effects.Observable))
      operands.define(target, expression, effects);
    else operands.defer(target, expression, effects);
  }

  private operation(operation: IR.Operation, target: IR.Variable | undefined): js.Expression {
    const { linker } = this;
    const as = (expression: js.Expression, type = operation.type): js.Expression =>
      target ? convert(linker, expression, type, target.type) : expression;
    if (operation.kind === "apply") {
      const rare = this.cold || (!this.loops.length && !this.code.parameters.length);
      const compact = rare || (!this.loops.length && this.code.library);
      return as(EMITTERS[operation.primitive](new Emission(this, operation, compact, rare)));
    }
    const method = operation.kind === "dispatch" ? linker.method?.(operation) : undefined;
    if (method) {
      const [receiver, ...args] = [method.receiver, ...method.passed].map((index) =>
        emitAtom(this, operation.args[index], operation.args[index].type, true),
      );
      return as(js.callWith(js.member(receiver, method.name), args));
    }
    const instance = operation.kind === "invoke" ? operation.instance : linker.dispatcher(operation);
    if (instance) return this.directCall(instance, operation.args, target);
    return as(this.dynamicCall(operation as IR.Dispatch), Any);
  }

  private dynamicCall({ args, spread }: IR.Dispatch): js.Expression {
    const { linker, resumable } = this;
    const boxed = (from: number): js.Expression[] => args.slice(from).map((arg) => emitAtom(this, arg, Any));
    if (linker.tableCall) {
      const spreading = (values: js.Expression[]): js.Argument[] =>
        spread ? values.map((value, index) => (index < values.length - 1 ? value : js.spread(value))) : values;
      return linker.tableCall(args[0], (from) => spreading(boxed(from)), resumable);
    }
    const items = boxed(0);
    const rest = spread ? items.pop() : undefined;
    const list = rest ? js.call(js.member(js.array(items), "concat"), rest) : js.array(items);
    return resumable
      ? js.delegate(js.call(linker.service("dispatch_resumable"), list))
      : js.call(linker.service("dispatch"), list);
  }

  private directCall(instance: Instance, args: IR.Atom[], target: IR.Variable | undefined): js.Expression {
    const passed = args.flatMap((arg, index) => {
      const { value, type } = instance.args[index];
      return value === undefined ? emitAtom(this, arg, type) : [];
    });
    const resumed = this.resumable && this.linker.resumable(instance);
    const call = resumed
      ? js.delegate(js.callWith(resumed, passed))
      : js.callWith(this.linker.callee(instance), passed);
    const { value, type } = instance.result;
    if (!target) return call;
    if (value === undefined) return convert(this.linker, call, type, target.type);
    return { type: "SequenceExpression", expressions: [call, emitAtom(this, IR.literal(value), target.type)] };
  }
}

function locationOf({ file, line, column }: Position): t.SourceLocation {
  const start = { line, column: Math.max(column - 1, 0), index: 0 };
  return { start, end: start, filename: file, identifierName: undefined };
}
