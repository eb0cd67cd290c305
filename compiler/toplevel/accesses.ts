/**
 * Whether a statement may read or change one mutable value, judged from its lowered code and that of the user's methods.
 *
 *   println(UNITS[:m])                  ==>   reads the whole
 *   for r in RULES; reset!(r); end      ==>   reads the whole, and does to the parts what `reset!` does
 *
 * It is a taint analysis, insensitive to flow and to context: each local has the relations that its values may bear to
 * the value in question, and they grow until they hold still. It needs no types, so it costs far less than inference.
 */
import * as T from "../../runtime/types/index.ts";
import { Module, Sym, type Value } from "../../runtime/values.ts";
import { intrinsicOf } from "../infer/intrinsics/index.ts";
import { Binding } from "../ir/binding.ts";
import { type Call, type Code, type Expression, isGetProperty, type Operand, type Statement } from "../ir/lowered.ts";
import { forEachLowered } from "../ir/walk-lowered.ts";
import { calleeOf, type Method, nameOfCallee } from "../program/method.ts";
import type { Program } from "../program/program.ts";
import { Region, Relation } from "./footprint.ts";
import { type Role, roleOf } from "./library-roles.ts";

const { IsWhole, IsPart, HoldsWhole, HoldsPart } = Relation;

export interface Accesses {
  /** Sets of `Region`s. */
  reads: number;
  writes: number;
  /** The relations of what it assigns to globals, and of what it stores in other objects. */
  readonly assigned: Map<Binding, number>;
  stored: number;
}

export interface Question {
  readonly code: Code;
  readonly world: number;
  /** The user's methods that the code may reach. */
  readonly methods: readonly Method[];
  /** The globals and the constant objects that are related to the value, and how. */
  readonly sources: ReadonlyMap<Binding | Value, number>;
  readonly hasParts: boolean;
}

/** The relation of an object that holds such a value. */
export const holding = (relation: number): number =>
  (relation & (IsWhole | HoldsWhole) ? HoldsWhole : 0) | (relation & (IsPart | HoldsPart) ? HoldsPart : 0);

const regionOf = (relation: number): number =>
  (relation & IsWhole ? Region.Whole : 0) | (relation & IsPart ? Region.Parts : 0);

const union = (relations: readonly number[]): number => relations.reduce((all, relation) => all | relation, 0);

/** What is known of one `Code`. */
class Frame {
  readonly relations: number[];
  result = 0;
  /** What defines each local that is assigned only once. */
  readonly definitions = new Map<number, Expression | undefined>();
  readonly statements: Statement[] = [];

  constructor(
    readonly code: Code,
    readonly method?: Method,
  ) {
    this.relations = code.locals.map(() => 0);
    for (let index = 0; index < code.parameterCount; index++) this.definitions.set(index, undefined);
    forEachLowered(code.body, (statement) => {
      this.statements.push(statement);
      if (statement.kind !== "assign" || !statement.target) return;
      const { index } = statement.target;
      this.definitions.set(index, this.definitions.has(index) ? undefined : statement.value);
    });
  }
}

export function findAccesses(program: Program, question: Question): Accesses {
  return new Analysis(program, question).run();
}

class Analysis {
  private readonly found: Accesses = { reads: 0, writes: 0, assigned: new Map(), stored: 0 };
  private readonly frames: Frame[];
  private readonly framesOf = new Map<T.TypeName | undefined, Frame[]>();
  /** The functions that are handed to others, and so may be what an unknown callee is. */
  private readonly passed = new Set<T.TypeName>();
  private grew = true;

  constructor(
    private readonly program: Program,
    private readonly question: Question,
  ) {
    this.frames = [new Frame(question.code)];
    // A package's methods that are not lowered yet go by their names, as the library's do.
    for (const method of question.methods.filter(({ deferred }) => !deferred)) {
      const frame = new Frame(method.content.code, method);
      this.frames.push(frame);
      this.framesOf.set(calleeOf(method), [...(this.framesOf.get(calleeOf(method)) ?? []), frame]);
    }
  }

  run(): Accesses {
    while (this.grew) {
      this.grew = false;
      for (const frame of this.frames) for (const statement of frame.statements) this.visit(frame, statement);
    }
    return this.found;
  }

  private joined(old: number, relation: number): number {
    this.grew ||= (old | relation) !== old;
    return old | relation;
  }

  private addTo({ relations }: Frame, local: number, relation: number): void {
    relations[local] = this.joined(relations[local], relation);
  }

  private visit(frame: Frame, statement: Statement): void {
    if (statement.kind === "assign") {
      const relation = this.evaluate(frame, statement.value);
      if (statement.target) this.addTo(frame, statement.target.index, relation);
    } else if (statement.kind === "return") {
      frame.result = this.joined(frame.result, this.evaluate(frame, statement.value));
    } else if (statement.kind === "setGlobal") {
      const binding = this.denoted(frame, statement.target);
      const relation = this.evaluate(frame, statement.value);
      const { assigned } = this.found;
      if (binding instanceof Binding && relation)
        assigned.set(binding, this.joined(assigned.get(binding) ?? 0, relation));
    }
  }

  /** The constant, or the global that is not fixed, for which an expression certainly stands. */
  private denoted(frame: Frame, value: Expression | undefined): Binding | Value | undefined {
    const global = (module: Module, name: string): Binding | Value | undefined => {
      const { binding } = this.program.scopeOf(module).resolve(name, this.question.world);
      return binding?.fixed ? binding.value : binding;
    };
    switch (value?.kind) {
      case "constant":
        return value.value;
      case "captured":
        return frame.method?.content.captures[value.index];
      case "global":
        return global(value.module, value.name);
      case "local": {
        const definition = frame.definitions.get(value.index);
        // A named local may be defined by way of itself.
        return definition?.kind === "local" && frame.code.locals[definition.index]
          ? undefined
          : this.denoted(frame, definition);
      }
      case "call": {
        if (!isGetProperty(value.callee) || value.args.length !== 2) return undefined;
        const [owner, key] = value.args;
        const isNamed = owner.kind !== "local" || !frame.code.locals[owner.index];
        const module = isNamed ? this.denoted(frame, owner) : undefined;
        const name = key.kind === "constant" ? key.value : undefined;
        return module instanceof Module && name instanceof Sym ? global(module, name.name) : undefined;
      }
      default:
        return undefined;
    }
  }

  /** The function, closure or type that an operand certainly is. */
  private functionOf(frame: Frame, operand: Operand): T.TypeName | undefined {
    const made = operand.kind === "local" ? frame.definitions.get(operand.index) : undefined;
    const maker = made?.kind === "call" && made.callee.kind === "global" ? made.callee.name : undefined;
    const isFromType = made?.kind === "call" && (maker === "closure" || maker === "apply_type");
    const value = this.denoted(frame, isFromType ? made.args[0] : operand);
    if (value === undefined || value instanceof Binding) return undefined;
    if (T.isType(value)) return nameOfCallee(value);
    const { name } = T.typeOf(value);
    return name.functionName !== undefined || intrinsicOf(value) ? name : undefined;
  }

  private evaluate(frame: Frame, value: Expression): number {
    if (value.kind === "local") return frame.relations[value.index];
    const denoted = this.denoted(frame, value);
    if (denoted === undefined) return value.kind === "call" ? this.call(frame, value) : 0;
    const assigned = denoted instanceof Binding ? this.found.assigned.get(denoted) : undefined;
    return (this.question.sources.get(denoted) ?? 0) | (assigned ?? 0);
  }

  /** The relation of what lies directly within such a value. */
  private inside(relation: number): number {
    let found = relation & (IsPart | HoldsPart) ? IsPart : 0;
    if (relation & IsWhole && this.question.hasParts) found |= IsPart;
    if (relation & HoldsWhole) found |= IsWhole | HoldsWhole;
    return found;
  }

  private readAllOf(relation: number): void {
    const within = this.inside(relation);
    this.found.reads |= regionOf(relation | within | this.inside(within));
  }

  private change(relation: number): void {
    this.found.reads |= regionOf(relation);
    this.found.writes |= regionOf(relation);
  }

  private call(frame: Frame, { callee, args, splats }: Call): number {
    const takesKeywords = callee.kind === "global" && callee.name === "kwcall" && args.length > 1;
    const called = takesKeywords ? args[1] : callee;
    const operands = takesKeywords ? [...args.slice(2), args[0]] : args;
    const relations = operands.map((operand) => {
      const relation = this.evaluate(frame, operand);
      if (!splats?.[args.indexOf(operand)]) return relation;
      this.found.reads |= regionOf(relation);
      return this.inside(relation);
    });
    const name = this.functionOf(frame, called);
    const own = this.evaluate(frame, called);
    const given = operands.flatMap((operand) => this.functionOf(frame, operand) ?? []);
    const isQuote = name?.functionName === "new" && given[0] === T.ExprType.name;
    const role = name && roleOf(isQuote ? T.ExprType.name : name);
    if (role !== "ignores") for (const item of given) this.notePassed(item);

    if (!name || role === "calls") return this.callUnknown(own | union(relations));
    let result = this.enter(name, [own, ...relations], !takesKeywords && !splats);
    // A method may have stored something in an argument.
    for (const { code, relations: inner } of this.framesOf.get(name) ?? []) {
      const filled = (index: number): number => (index < code.parameterCount ? inner[index] & this.found.stored : 0);
      operands.forEach((operand, index) => this.fill(frame, operand, filled(index + 1), false));
    }
    const isOpaque = this.program.isLibrary(name.module) || this.program.loaded.owning(name.module) !== undefined;
    if (!role || !isOpaque) return result;
    if (["views", "collects", "changes", "measures"].includes(role)) {
      // Where it is given no function by name, its first argument may still be one.
      const mayTakeFunction = role !== "measures" && relations.length > 1 && !regionOf(relations[0]);
      const callbacks = given.length || !mayTakeFunction ? given : [...this.passed];
      const elements = this.inside(union(relations));
      const returned = union(callbacks.map((callback) => this.callBack(callback, elements)));
      if (role !== "measures" && (given.length || elements)) result |= returned | holding(returned);
    }
    const isStore = role === "stores" || role === "copies";
    if (isStore) this.fill(frame, operands[0], union(relations.slice(1)), role === "copies");
    return result | this.callLibrary(role, relations);
  }

  /** An object that is given a related value holds it from then on, and so does the one that it was taken from. */
  private fill(frame: Frame, target: Expression | undefined, relation: number, byElement: boolean): void {
    const held = holding(byElement ? this.inside(relation) : relation);
    this.found.stored = this.joined(this.found.stored, held);
    for (let place = target; held && place?.kind === "local";) {
      this.addTo(frame, place.index, held);
      const from = frame.code.locals[place.index] ? undefined : frame.definitions.get(place.index);
      place = from?.kind === "call" ? from.args[0] : from;
    }
  }

  private notePassed(name: T.TypeName): void {
    this.grew ||= !this.passed.has(name);
    this.passed.add(name);
  }

  private callUnknown(relation: number): number {
    this.readAllOf(relation);
    const results = [...this.passed].map((name) => this.callBack(name, relation));
    return union(results) | this.inside(relation);
  }

  private callBack(name: T.TypeName, relation: number): number {
    if (!this.framesOf.has(name) && name.functionName?.endsWith("!")) this.change(relation);
    return this.enter(name, [relation], false);
  }

  /** Passes the callee and its arguments to the user's methods of a function, and gives their results. */
  private enter(name: T.TypeName, relations: readonly number[], byPosition: boolean): number {
    let result = 0;
    const any = union(relations);
    for (const frame of this.framesOf.get(name) ?? []) {
      const { parameterCount, vararg } = frame.code;
      const { generated, keywords } = frame.method?.content ?? {};
      // What a generated method does is not known until it is generated.
      if (generated) this.change(any | this.inside(any));
      if (byPosition && (keywords || (!vararg && parameterCount !== relations.length))) continue;
      for (let index = 0; index < parameterCount && !generated; index++) {
        const isPacked = keywords || (vararg && index === parameterCount - 1);
        if (isPacked) this.addTo(frame, index, holding(any) | (keywords ? any : 0));
        else this.addTo(frame, index, byPosition ? (relations[index] ?? 0) : any);
      }
      result |= frame.result;
    }
    return result;
  }

  private callLibrary(role: Role, relations: readonly number[]): number {
    const [first = 0, ...others] = relations;
    const any = union(relations);
    switch (role) {
      case "ignores":
        return 0;
      case "wraps":
        return holding(any);
      case "passes":
        return any;
      case "counts":
      case "selects":
        this.found.reads |= regionOf(first);
        this.readAllOf(union(others));
        return role === "counts" ? 0 : this.inside(first) | union(others) | holding(union(others));
      case "stores":
      case "copies":
        this.change(first);
        if (role === "copies") this.readAllOf(union(others));
        return first;
      case "changes":
        this.readAllOf(any);
        this.change(any);
        this.found.stored |= holding(union(others));
        return any | this.inside(any);
      default:
        this.readAllOf(any);
        return role === "measures" ? 0 : this.inside(any) | (role === "views" ? any : 0);
    }
  }
}
