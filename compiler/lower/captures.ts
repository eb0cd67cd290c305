/**
 * Finds what each closure captures, and which of those variables need a box. A variable is captured by value where it
 * certainly has one, and no assignment to it can follow.
 *
 *   x = 1; x += 1; f = () -> x     by value
 *   x = 1; f = () -> x; x += 1     in a box
 */
import { blocksOf } from "../ir/walk-lowered.ts";
import { type Closure, type Lambda, lambdasOf, operandsOf, type Statement, Variable } from "./draft.ts";

/** Fills in `free`, `captures`, `boxed` and `maybeUnset`, in `lambda` and in all the functions within it. */
export function analyseCaptures(lambda: Lambda): void {
  survey(lambda);
  new Flow(lambda).run(lambda.body, { assigned: 0n, captured: 0n });
}

function capturesOf(closure: Closure): Variable[] {
  if (closure.captures) return closure.captures;
  // One of its own methods may add a method to it, and so make it again.
  closure.captures = [];
  const lambdas = closure.methods.flatMap(lambdasOf);
  lambdas.forEach(analyseCaptures);
  const free = new Set(lambdas.flatMap((lambda) => [...lambda.free]));
  return (closure.captures = [...free].filter((variable) => !closure.isNamedBy(variable)));
}

/** Collects the free variables, and finds the copies that are needed because their variable changes before their use. */
function survey(lambda: Lambda): void {
  const versions = new Map<Variable, number>();
  const use = (variable: Variable): void => {
    if (variable.owner !== lambda) lambda.free.add(variable);
    if (!variable.copyOf) return;
    if (variable.owner !== lambda || versions.get(variable) !== versions.get(variable.copyOf))
      variable.copyOf = undefined;
  };
  const visit = (statement: Statement): void => {
    for (const operand of operandsOf(statement)) if (operand instanceof Variable) use(operand);
    if (statement.kind === "define") {
      for (const inner of lambdasOf(statement.definition)) {
        analyseCaptures(inner);
        inner.free.forEach(use);
      }
    } else if (statement.kind === "assign") {
      const { target, value } = statement;
      if (value.kind === "closure") capturesOf(value.closure).forEach(use);
      if (target?.copyOf) versions.set(target, versions.get(target.copyOf)!);
      else if (target) versions.set(target, (versions.get(target) ?? 0) + 1);
      if (target && target.owner !== lambda) {
        target.boxed = true;
        use(target);
      }
    }
    for (const block of blocksOf(statement)) block.forEach(visit);
  };
  lambda.body.forEach(visit);
}

/** Sets of variables, as bits: those that certainly have a value, and those that a closure may hold. */
interface State {
  readonly assigned: bigint;
  readonly captured: bigint;
}

/** `undefined` is the state of code that is not reached. */
const join = (a: State | undefined, b: State | undefined): State | undefined =>
  a && b ? { assigned: a.assigned & b.assigned, captured: a.captured | b.captured } : (a ?? b);

class Flow {
  private readonly bits = new Map<Variable, bigint>();
  private readonly breaks = new Map<number, State | undefined>();
  private readonly continues = new Map<number, State | undefined>();
  private readonly parameters: bigint;
  private everCaptured = 0n;

  constructor(private readonly lambda: Lambda) {
    this.parameters = lambda.parameters.reduce((all, parameter) => all | this.bit(parameter), 0n);
  }

  /** Zero for temporaries and static parameters, which never change under a closure, and for others' variables. */
  private bit(variable: Variable): bigint {
    if (variable.name === "" || variable.owner !== this.lambda || variable.staticIndex !== undefined) return 0n;
    let bit = this.bits.get(variable);
    if (bit === undefined) this.bits.set(variable, (bit = 1n << BigInt(this.bits.size)));
    return bit;
  }

  run(block: readonly Statement[], entry: State): State | undefined {
    let state: State | undefined = entry;
    for (const statement of block) if (!(state = this.step(statement, state))) break;
    return state;
  }

  /** Notes a read, and tells whether the variable may have no value. */
  private read(variable: Variable, state: State): boolean {
    const unset = (this.bit(variable) & ~(state.assigned | this.parameters)) !== 0n;
    variable.maybeUnset ||= unset;
    return unset;
  }

  private capture(variables: Iterable<Variable>, state: State): State {
    let { captured } = state;
    for (const variable of variables) {
      if (this.read(variable, state)) variable.boxed = true;
      captured |= this.bit(variable);
    }
    this.everCaptured |= captured;
    return { assigned: state.assigned, captured };
  }

  private step(statement: Statement, before: State): State | undefined {
    for (const operand of operandsOf(statement)) if (operand instanceof Variable) this.read(operand, before);
    switch (statement.kind) {
      case "assign": {
        const { target, value } = statement;
        const state = value.kind === "closure" ? this.capture(value.closure.captures!, before) : before;
        const bit = target ? this.bit(target) : 0n;
        if (bit === 0n) return state;
        if (state.captured & bit) target!.boxed = true;
        return { assigned: state.assigned | bit, captured: state.captured };
      }
      case "declare": {
        const others = ~this.bit(statement.variable);
        return { assigned: before.assigned & others, captured: before.captured & others };
      }
      case "define": {
        // Only a method's body runs later. The other parts of a definition just read.
        const { definition } = statement;
        for (const part of lambdasOf(definition)) for (const variable of part.free) this.read(variable, before);
        return definition.kind === "method" ? this.capture(definition.code.free, before) : before;
      }
      case "if":
        return join(this.run(statement.then, before), this.run(statement.otherwise, before));
      case "block":
        this.breaks.delete(statement.label);
        return join(this.run(statement.body, before), this.breaks.get(statement.label));
      case "loop":
        return this.runLoop(statement.label, statement.body, before);
      case "break":
      case "continue": {
        const arrivals = statement.kind === "break" ? this.breaks : this.continues;
        arrivals.set(statement.label, join(arrivals.get(statement.label), before));
        return undefined;
      }
      case "return":
        return undefined;
      case "try": {
        const outer = this.everCaptured;
        this.everCaptured = before.captured;
        const completed = this.run(statement.body, before);
        const thrown = { assigned: before.assigned, captured: this.everCaptured };
        this.everCaptured |= outer;
        return join(completed, this.run(statement.handler, thrown));
      }
      default:
        return before;
    }
  }

  private runLoop(label: number, body: readonly Statement[], before: State): State | undefined {
    for (let entry = before; ;) {
      this.breaks.delete(label);
      this.continues.delete(label);
      const again = join(entry, join(this.run(body, entry), this.continues.get(label)))!;
      if (again.captured === entry.captured) return this.breaks.get(label);
      entry = again;
    }
  }
}
