/** Writes typed IR, while keeping track of what is known about each value. */
import type { Position } from "../../runtime/expr.ts";
import { Bool, Bottom, type Type } from "../../runtime/types/index.ts";
import { Core, type Value } from "../../runtime/values.ts";
import type { Binding } from "../ir/binding.ts";
import type { Instance } from "../ir/instance.ts";
import { constantFact, type Fact, factOf, isLeaf, join, meet, NEVER } from "../ir/lattice.ts";
import { type Primitive, TRAITS } from "../ir/primitives.ts";
import {
  apply,
  type Atom,
  type Block,
  Effects,
  effectsOf,
  Label,
  literal,
  move,
  type Operation,
  UNREACHABLE,
  UNSET,
  Variable,
} from "../ir/typed.ts";
import type { Validity } from "../ir/validity.ts";
import { callUnspecialized, inferCall } from "./calls.ts";
import type { Engine } from "./engine.ts";
import { fold } from "./folds.ts";

/** A local variable between two assignments to it. */
export interface Subject {
  readonly place: number;
}

/** What a `Bool` says about a variable. */
export interface Test {
  readonly subject: Subject;
  readonly then: Fact;
  readonly otherwise: Fact;
}

/** A value that the code being built has at hand. */
export interface Known {
  readonly fact: Fact;
  readonly atom: Atom;
  /** The variable that it was read from. */
  readonly subject?: Subject;
  readonly test?: Test;
}

export interface Case {
  test(): Known;
  then(): Known;
}

/** The result of what never returns. */
export const NO_VALUE: Known = { fact: NEVER, atom: UNSET };

export const constant = (value: Value): Known => ({ fact: constantFact(value), atom: literal(value) });

export const holding = (fact: Fact, atom: Atom): Known => ({
  fact,
  atom: fact.value === undefined ? atom : literal(fact.value),
});

/** Adds to a `Bool` what it says about `about`, or about that which `about` itself tests. */
export function testing(result: Known, about: Known, then: Fact, otherwise: Fact): Known {
  const inner = about.test;
  if (inner && typeof then.value === "boolean" && typeof otherwise.value === "boolean") {
    const given = (outcome: Fact): Fact => (outcome.value ? inner.then : inner.otherwise);
    return { ...result, test: { subject: inner.subject, then: given(then), otherwise: given(otherwise) } };
  }
  return about.subject ? { ...result, test: { subject: about.subject, then, otherwise } } : result;
}

export class Builder {
  block: Block = [];
  reachable = true;
  effects = Effects.None;
  /** Whether the code works on with types, or results of calls, that are found only at run time. */
  needsTypes = false;
  /** Whether it, or anything that it calls, would do at compile time with constants what it now does at run time. */
  wantsConstants = false;
  /** Whether nothing uses the result of the call being inferred. */
  discarding = false;
  position: Position | undefined;
  /** Whether the call being inferred stands within `@inbounds`. */
  inbounds = false;
  /** How many unions are being gone through member by member. */
  splitting = 0;
  /** Whether the code is the library's or the compiler's, rather than the program's own. */
  isLibrary = true;
  /**
   * What is done where the object of `getfield` or its kin may be a module. The code for that names every global, so
   * it is usually left to a dynamic call, which links it only if a module gets there.
   */
  onModule: "dispatch" | "inline" | "impossible" = "dispatch";
  /** Whether each call of a method is dynamic. */
  isShallow = false;

  constructor(
    readonly engine: Engine,
    readonly world: number,
    readonly validity: Validity,
  ) {}

  emit(operation: Operation, fact: Fact, effects = effectsOf(operation)): Known {
    if (!this.reachable) return NO_VALUE;
    const { position } = this;
    if (operation.kind === "invoke") this.wantsConstants ||= operation.instance.wantsConstants;
    else if (operation.kind === "apply") this.wantsConstants ||= TRAITS[operation.primitive].makesTypes;
    const open = operation.args.some((arg) => !isLeaf(arg.type));
    if (operation.kind === "invoke") this.needsTypes ||= open && operation.instance.needsTypes;
    else if (operation.kind === "dispatch") this.needsTypes ||= !this.discarding;
    if (fact.type === Bottom) {
      this.effects |= effects;
      this.block.push({ kind: "assign", target: undefined, value: operation, position });
      return this.stop();
    }
    if (fact.value !== undefined && !(effects & Effects.Observable)) return holding(fact, UNSET);
    const target = fact.value === undefined ? new Variable(fact.type) : undefined;
    this.effects |= effects;
    this.block.push({ kind: "assign", target, value: operation, position });
    return holding(fact, target ?? UNSET);
  }

  /** Marks the place as one that control never gets to. */
  stop(): Known {
    if (this.reachable) this.block.push(UNREACHABLE);
    this.reachable = false;
    return NO_VALUE;
  }

  /** The same where that rests on a promise of the library's, which is checked. */
  fault(): Known {
    return this.apply("broken_promise", [], Bottom);
  }

  apply(primitive: Primitive, args: readonly Known[], result: Type | Fact, binding?: Binding): Known {
    if (!this.reachable) return NO_VALUE;
    this.needsTypes ||= TRAITS[primitive].makesTypes;
    const fact = "type" in result ? result : factOf(result);
    const operation = apply(
      primitive,
      args.map((arg) => arg.atom),
      fact.type,
      binding,
    );
    const folded = args.every((arg) => arg.fact.value !== undefined)
      ? fold(
          operation,
          args.map((arg) => arg.fact.value as Value),
        )
      : undefined;
    return folded === undefined ? this.emit(operation, fact) : constant(folded);
  }

  /** Applies a primitive that has `callee` called later, with `first` as its first argument. */
  callLater(primitive: Primitive, callee: Instance, first: Known, result: Type): Known {
    this.validity.relyOn(callee.validity);
    const fact = factOf(result);
    return this.emit({ ...apply(primitive, [first.atom], fact.type), callee }, fact);
  }

  /** `args` start with the callee. */
  call(args: readonly Known[]): Known {
    return this.reachable ? inferCall(this, args) : NO_VALUE;
  }

  /** Calls one of the functions that `Core.jl` defines for the compiler. */
  callCore(name: string, ...args: Known[]): Known {
    return this.call([this.coreFunction(name), ...args]);
  }

  private coreFunction(name: string): Known {
    const callee = this.engine.program.scopeOf(Core).entry(name)?.value;
    if (callee === undefined) throw new Error(`the library does not define Core.${name}`);
    return constant(callee);
  }

  /** Calls one of those that throw. */
  throwVia(name: string, ...args: Known[]): Known {
    if (this.reachable) callUnspecialized(this, [this.coreFunction(name), ...args]);
    return this.stop();
  }

  /** The same value, now known to satisfy `fact`. */
  assume(known: Known, fact: Fact): Known {
    if (!this.reachable || fact.type === Bottom) return this.fault();
    if (fact.value !== undefined || fact.type === known.atom.type) return { ...known, ...holding(fact, known.atom) };
    const target = new Variable(fact.type);
    this.block.push(move(target, known.atom));
    return { ...known, fact, atom: target };
  }

  narrow(known: Known, type: Type): Known {
    return this.assume(known, meet(known.fact, type));
  }

  /** Builds into `block`, and says how that ended. */
  private within(block: Block, build: () => Known): Known {
    const outer = this.block;
    this.block = block;
    const result = build();
    const ended = this.reachable ? result : NO_VALUE;
    this.block = outer;
    this.reachable = true;
    return ended;
  }

  /** One value for several blocks that each end with their own. */
  private merge(arms: readonly (readonly [Block, Known])[]): Known {
    const reached = arms.filter(([, known]) => known.fact.type !== Bottom);
    if (!reached.length) {
      this.reachable = false;
      return NO_VALUE;
    }
    const fact = reached.map(([, known]) => known.fact).reduce(join);
    if (fact.value !== undefined) return holding(fact, UNSET);
    const target = new Variable(fact.type);
    for (const [block, known] of reached) block.push(move(target, known.atom));
    return { fact, atom: target };
  }

  /** `condition` is a `Bool`. */
  branch(condition: Known, then: () => Known, otherwise: () => Known): Known {
    if (!this.reachable) return NO_VALUE;
    if (condition.fact.value !== undefined) return condition.fact.value ? then() : otherwise();
    const blocks: [Block, Block] = [[], []];
    const arms = [then, otherwise].map((build, index) => [blocks[index], this.within(blocks[index], build)] as const);
    this.block.push({ kind: "if", condition: condition.atom, then: blocks[0], otherwise: blocks[1] });
    return this.merge(arms);
  }

  /** Goes on only where `condition` is `expected`; `fail` throws. */
  guard(condition: Known, expected: boolean, fail: () => Known): void {
    const pass = (): Known => constant(null);
    this.branch(condition, expected ? pass : fail, expected ? fail : pass);
  }

  isSet(value: Known): Known {
    return this.branch(
      this.apply("is_unset", [value], Bool),
      () => constant(false),
      () => constant(true),
    );
  }

  /** Goes on only where a field, an element or the like has a value; `fail` throws. */
  requireSet(value: Known, fail = (): Known => this.throwVia("throw_undefined_reference")): void {
    this.guard(this.apply("is_unset", [value], Bool), false, fail);
  }

  /** The first case whose test holds. The code stays flat, however many there are. */
  choose(cases: readonly Case[], otherwise: () => Known): Known {
    if (!this.reachable) return NO_VALUE;
    const label = new Label();
    const body: Block = [];
    const arms: [Block, Known][] = [];
    const last = this.within(body, () => {
      for (const { test, then } of cases) {
        const condition = test();
        if (condition.fact.value === true) return then();
        if (condition.fact.value === false) continue;
        const block: Block = [];
        arms.push([block, this.within(block, then)]);
        body.push({ kind: "if", condition: condition.atom, then: block, otherwise: [] });
      }
      return otherwise();
    });
    const result = this.merge([...arms, [body, last]]);
    for (const [block, known] of arms) if (known.fact.type !== Bottom) block.push({ kind: "break", label });
    this.block.push({ kind: "block", label, body });
    return result;
  }

  /** Whether all of the tests hold, running no more of them than it takes to tell. */
  all(tests: readonly (() => Known)[]): Known {
    if (tests.length < 2) return tests[0]?.() ?? constant(true);
    return this.branch(
      tests[0](),
      () => this.all(tests.slice(1)),
      () => constant(false),
    );
  }
}
