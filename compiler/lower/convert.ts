/**
 * Turns the draft into the lowered IR: hoists closures, boxes the variables that need it, numbers the locals, and drops
 * needless copies, unused labels and code that cannot be reached.
 *
 *   f = () -> x   ==>   define closure C(x);  (#self#::C)() = getfield(#self#, :x);  f = closure(C, x)
 */
import type { Position } from "../../runtime/expr.ts";
import type * as IR from "../ir/lowered.ts";
import { core } from "../ir/lowered.ts";
import type { LoweringContext } from "./builder.ts";
import {
  type Closure,
  constant,
  type DraftDefinition,
  type Expression,
  type Lambda,
  lambdasOf,
  type Operand,
  quoted,
  type Statement,
  Variable,
} from "./draft.ts";

const CONTENTS = quoted("contents");
const call = (name: string, ...args: IR.Operand[]): IR.Call => ({ kind: "call", callee: core(name), args });

/** The definitions that one top-level statement needs first. */
export class Hoister {
  readonly definitions: IR.Definition[] = [];
  private readonly boxes = new Map<Variable, IR.Global>();
  private readonly fields = new Map<Closure, string[]>();

  constructor(private readonly context: LoweringContext) {}

  private global(name: string): IR.Global {
    return { kind: "global", module: this.context.module, name };
  }

  boxType(variable: Variable): IR.Global {
    let type = this.boxes.get(variable);
    if (!type) {
      this.boxes.set(variable, (type = this.global(this.context.gensym(variable.name))));
      this.definitions.push({ kind: "box", name: type.name });
    }
    return type;
  }

  closureType(closure: Closure): IR.Global {
    if (!this.fields.has(closure)) {
      const names = closure.captures!.map(({ name }) => name);
      const unique = names.map((name, index) =>
        name && names.indexOf(name) === index ? name : `${name}#${index + 1}`,
      );
      this.fields.set(closure, unique);
      const fieldNames = [...closure.typeFields.map(({ name }) => name.name), ...unique];
      const boxes = [
        ...closure.typeFields.map(() => undefined),
        ...closure.captures!.map((variable) => (variable.boxed ? this.boxType(variable).name : undefined)),
      ];
      this.definitions.push({ kind: "closure", name: closure.typeName, label: closure.label, fieldNames, boxes });
      for (const name of closure.helpers)
        this.definitions.push({ kind: "function", module: this.context.module, name });
      for (const method of closure.methods) this.definitions.push(this.definition(method, []));
    }
    return this.global(closure.typeName);
  }

  fieldOf(closure: Closure, variable: Variable): string {
    return this.fields.get(closure)![closure.captures!.indexOf(variable)];
  }

  /** `captures` are the variables that the enclosing `define` statement hands over. */
  code(lambda: Lambda, captures: readonly Variable[] = []): IR.Code {
    return new Converter(this, lambda).convert(captures);
  }

  definition(draft: DraftDefinition, captures: readonly Variable[]): IR.Definition {
    const code = (lambda: Lambda): IR.Code => this.code(lambda, captures);
    switch (draft.kind) {
      case "method":
        return { ...draft, signature: code(draft.signature), code: code(draft.code) };
      case "type":
        return { ...draft, variables: code(draft.variables), shape: code(draft.shape) };
      case "global":
        return {
          kind: "global",
          module: draft.module,
          name: draft.name,
          ...(draft.type && { type: code(draft.type) }),
        };
      default:
        return draft;
    }
  }
}

class Converter {
  private readonly names: string[] = [];
  /** Of a boxed variable, the local holds the box. */
  private readonly locals = new Map<Variable, IR.Local>();
  private readonly brokenOutOf = new Set<number>();
  private output: IR.Statement[] = [];
  private position: Position | undefined;
  private loopDepth = 0;

  constructor(
    private readonly hoister: Hoister,
    private readonly lambda: Lambda,
  ) {
    this.position = lambda.position;
  }

  convert(captures: readonly Variable[]): IR.Code {
    const { lambda, hoister } = this;
    const { self, parameters, position, inline } = lambda;
    const incoming = parameters.map((parameter) => this.local(parameter));
    parameters.forEach((parameter, index) => {
      if (!parameter.boxed) return;
      this.locals.delete(parameter);
      this.assign(this.local(parameter), call("new", hoister.boxType(parameter), incoming[index]));
    });
    for (const variable of lambda.free) {
      if (!self) this.assign(this.local(variable), { kind: "captured", index: captures.indexOf(variable) });
      else if (self.closure.isNamedBy(variable)) this.aliasSelf(variable, this.local(self.parameter));
      else {
        const field = quoted(hoister.fieldOf(self.closure, variable));
        const stored = call("getfield", this.local(self.parameter), field);
        this.assign(
          this.local(variable),
          variable.staticIndex === undefined ? stored : call("static_value", this.temporary(stored)),
        );
      }
    }
    this.statements(lambda.body);
    return {
      name: lambda.name,
      locals: this.names,
      parameterCount: parameters.length,
      vararg: lambda.vararg,
      body: this.output,
      ...(position && { position }),
      ...(inline && { inline }),
      ...(lambda.propagatesInbounds && { propagatesInbounds: true }),
      ...(lambda.unspecialized.size > 0 && { unspecialized: [...lambda.unspecialized] }),
    };
  }

  /** A local function's own name. Where others see that through a box, the closures made here expect one too. */
  private aliasSelf(variable: Variable, self: IR.Local): void {
    if (variable.boxed) this.assign(this.local(variable), call("new", this.hoister.boxType(variable), self));
    else this.locals.set(variable, self);
  }

  private newLocal(name: string): IR.Local {
    return { kind: "local", index: this.names.push(name) - 1 };
  }

  private local(variable: Variable): IR.Local {
    let local = this.locals.get(variable);
    if (!local) this.locals.set(variable, (local = this.newLocal(variable.name)));
    return local;
  }

  private emit(statement: IR.Statement, position = this.position): void {
    this.output.push(position ? { ...statement, position } : statement);
  }

  private assign(target: IR.Local | undefined, value: IR.Expression): void {
    this.emit({ kind: "assign", target, value });
  }

  private temporary(value: IR.Expression): IR.Local {
    const target = this.newLocal("");
    this.assign(target, value);
    return target;
  }

  private isStatic(variable: Variable): variable is Variable & { staticIndex: number } {
    return variable.staticIndex !== undefined && variable.owner === this.lambda;
  }

  private readonly operand = (operand: Operand): IR.Operand => {
    const value = this.read(operand);
    return value.kind === "local" || value.kind === "constant" || value.kind === "global"
      ? value
      : this.temporary(value);
  };

  /** What a closure stores for `variable`: its box, if it has one. */
  private readonly capture = (variable: Variable): IR.Operand =>
    variable.boxed ? this.local(variable) : this.operand(variable);

  /** A static parameter goes into the closure's type, so that it is a constant within it too. */
  private readonly field = (variable: Variable): IR.Operand => {
    if (variable.staticIndex === undefined) return this.capture(variable);
    return this.temporary(call("new", this.temporary(call("apply_type", core("Static"), this.operand(variable)))));
  };

  private read(operand: Operand): IR.Expression {
    if (!(operand instanceof Variable)) return operand;
    if (operand.copyOf && !operand.copyOf.boxed) return this.read(operand.copyOf);
    if (this.isStatic(operand)) return { kind: "staticParameter", index: operand.staticIndex };
    const local = this.local(operand);
    if (!operand.boxed) return local;
    if (operand.maybeUnset) {
      const condition = this.temporary(call("isdefined", local, CONTENTS));
      const complain = (): void =>
        this.assign(undefined, call("throw_undefined", quoted(operand.name), quoted("local")));
      this.emit({ kind: "if", condition, then: [], otherwise: this.collect(complain) });
    }
    return call("getfield", local, CONTENTS);
  }

  private expression(value: Expression): IR.Expression {
    switch (value.kind) {
      case "call": {
        const { splats, inbounds } = value;
        const [callee, ...args] = [value.callee, ...value.args].map(this.operand);
        return { kind: "call", callee, args, ...(splats && { splats }), ...(inbounds && { inbounds }) };
      }
      case "closure": {
        const { typeFields, captures } = value.closure;
        const fields = [...typeFields.map((field) => this.operand(field.value)), ...captures!.map(this.field)];
        return call("closure", this.hoister.closureType(value.closure), ...fields);
      }
      case "isDefined": {
        const { variable } = value;
        if (!(variable instanceof Variable)) return { kind: "isDefined", variable };
        if (this.isStatic(variable))
          return { kind: "isDefined", variable: { kind: "staticParameter", index: variable.staticIndex } };
        if (variable.boxed) return call("isdefined", this.local(variable), CONTENTS);
        return variable.maybeUnset ? { kind: "isDefined", variable: this.local(variable) } : constant(true);
      }
      case "boundscheck":
        return value;
      default:
        return this.read(value);
    }
  }

  private collect(fill: () => void): IR.Statement[] {
    const outer = this.output;
    const collected = (this.output = []);
    fill();
    this.output = outer;
    return collected;
  }

  /** Converts a nested block, and tells whether its end is reached. */
  private nested(block: readonly Statement[]): [IR.Block, boolean] {
    let completes = true;
    return [this.collect(() => (completes = this.statements(block))), completes];
  }

  private statements(block: readonly Statement[]): boolean {
    return block.every((statement) => this.statement(statement));
  }

  /** Tells whether the next statement is reached. */
  private statement(statement: Statement): boolean {
    const position = (this.position = statement.position ?? this.position);
    switch (statement.kind) {
      case "assign":
        this.store(statement.target, statement.value);
        return true;
      case "setGlobal": {
        const { target, value } = statement;
        this.emit({
          kind: "setGlobal",
          target,
          value: this.operand(value),
          ...(statement.constant && { constant: true }),
        });
        return true;
      }
      case "declare": {
        const { variable } = statement;
        if (variable.boxed) this.assign(this.local(variable), call("new", this.hoister.boxType(variable)));
        else if (variable.maybeUnset && this.loopDepth > 0) this.emit({ kind: "unset", target: this.local(variable) });
        return true;
      }
      case "if": {
        const condition = this.operand(statement.condition);
        const [then, thenCompletes] = this.nested(statement.then);
        const [otherwise, otherwiseCompletes] = this.nested(statement.otherwise);
        this.emit({ kind: "if", condition, then, otherwise }, position);
        return thenCompletes || otherwiseCompletes;
      }
      case "block":
      case "loop": {
        const { kind, label } = statement;
        if (kind === "loop") this.loopDepth++;
        const [body, completes] = this.nested(statement.body);
        if (kind === "loop") this.loopDepth--;
        const broken = this.brokenOutOf.has(label);
        if (kind === "loop" || broken) this.emit({ kind, label, body }, position);
        else for (const inner of body) this.output.push(inner);
        return broken || (kind === "block" && completes);
      }
      case "break":
      case "continue":
        if (statement.kind === "break") this.brokenOutOf.add(statement.label);
        this.emit({ kind: statement.kind, label: statement.label });
        return false;
      case "return":
        this.emit({ kind: "return", value: this.operand(statement.value) });
        return false;
      case "try": {
        const [body, bodyCompletes] = this.nested(statement.body);
        const [handler, handlerCompletes] = this.nested(statement.handler);
        this.emit({ kind: "try", body, exception: this.local(statement.exception), handler }, position);
        return bodyCompletes || handlerCompletes;
      }
      case "define": {
        const variables = [...new Set(lambdasOf(statement.definition).flatMap((part) => [...part.free]))];
        const captures = variables.map(this.capture);
        this.emit({ kind: "define", definition: this.hoister.definition(statement.definition, variables), captures });
        return true;
      }
      default:
        throw new Error(`a ${statement.kind} is left after jumps were structured`);
    }
  }

  private store(target: Variable | undefined, value: Expression): void {
    if (target?.copyOf && !target.copyOf.boxed) return;
    const converted = this.expression(value);
    if (!target?.boxed) return this.assign(target && this.local(target), converted);
    const stored = converted.kind === "local" || converted.kind === "constant" ? converted : this.temporary(converted);
    this.assign(undefined, call("setfield!", this.local(target), CONTENTS, stored));
  }
}
