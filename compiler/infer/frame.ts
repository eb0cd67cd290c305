/**
 * Infers one method body for one tuple of arguments, and writes its typed IR on the way.
 *
 *   f(x) = x isa Int ? x + 1 : 0    for x::Union{Int,String}
 *   ==>   if isa(x, Int) { n::Int = x; return invoke +(n, 1) } else { return 0 }
 *
 * A loop is walked until the state at its head holds still; only the last walk's code is kept.
 */
import { Any, Bool, Bottom, Nothing } from "../../runtime/types/index.ts";
import { Module, Sym, symbol, type Value } from "../../runtime/values.ts";
import { widen } from "../ir/growth.ts";
import { ANY, BOOL, type Fact, factOf, includes, join, meet, NEVER } from "../ir/lattice.ts";
import type * as Lowered from "../ir/lowered.ts";
import { isGetProperty } from "../ir/lowered.ts";
import { type Block, Effects, Label, literal, move, UNSET, Variable } from "../ir/typed.ts";
import { type Builder, constant, holding, type Known, NO_VALUE } from "./builder.ts";
import { isGlobalDefined, readGlobal, writeGlobal } from "./globals.ts";
import { requireType } from "./intrinsics/types.ts";
import { DEFINED, type Edge, type Entry, isCertain, Locals, placesIn, type State } from "./locals.ts";
import { inferSplatCall } from "./splats.ts";
import type { StaticParameters } from "./static-parameters.ts";
import { type Survey, surveyOf } from "./survey.ts";

type Compound<Kind> = Lowered.Statement & { kind: Kind };

export interface Surroundings {
  readonly module: Module;
  readonly captures: readonly Value[];
  readonly staticParameters: StaticParameters;
}

interface Jump extends Edge {
  readonly label: number;
  readonly repeats: boolean;
}

/** A copy of a local, kept up to date within a `try` for its handler to read. */
interface Shadow {
  readonly value: Variable;
  readonly defined: Variable;
  fact: Fact;
  certain: boolean;
}

export class Frame {
  /** Each value that is returned, with the state at that point. */
  readonly returned: [Known, State][] = [];
  private readonly survey: Survey;
  private readonly locals: Locals;
  private readonly temporaries: Known[] = [];
  private readonly labels = new Map<number, Label>();
  private readonly shadows: Map<number, Shadow>[] = [];
  /** What each loop's head has had to allow so far, which an outer loop's next walk starts from. */
  private readonly heads = new Map<Lowered.Statement, Map<number, { fact: Fact; certain: boolean }>>();
  private jumps: Jump[] = [];
  private state: State = [];

  constructor(
    private readonly builder: Builder,
    private readonly code: Lowered.Code,
    private readonly surroundings: Surroundings,
  ) {
    this.survey = surveyOf(code);
    this.locals = new Locals(code.locals.filter((_, index) => this.survey.places[index] >= 0));
  }

  run(parameters: readonly Known[]): void {
    parameters.forEach((known, place) => {
      // A parameter that never changes needs no variable of its own.
      const { fact, atom, subject = { place } } = known;
      if (this.survey.writes[place]) this.assign(place, known);
      else this.state[place] = { fact, home: atom, defined: DEFINED, subject };
    });
    this.walk(this.code.body);
    this.builder.stop();
  }

  private walk(block: Lowered.Block): void {
    const { builder } = this;
    for (const statement of block) {
      if (!builder.reachable) return;
      builder.position = statement.position ?? builder.position;
      this.step(statement);
    }
  }

  private step(statement: Lowered.Statement): void {
    const { builder } = this;
    switch (statement.kind) {
      case "assign": {
        builder.discarding = !statement.target;
        const value = this.evaluate(statement.value);
        builder.discarding = false;
        if (statement.target && builder.reachable) this.assign(statement.target.index, value);
        return;
      }
      case "setGlobal":
        return writeGlobal(builder, statement.target, this.read(statement.value), statement.constant === true);
      case "unset":
        return this.update(this.survey.places[statement.target.index], undefined);
      case "if":
        return this.walkIf(statement);
      case "block":
        return this.walkBlock(statement);
      case "loop":
        return this.walkLoop(statement);
      case "try":
        return this.walkTry(statement);
      case "break":
      case "continue":
        return this.jump(statement.kind, statement.label);
      case "return":
        return this.return(this.read(statement.value));
      case "define": {
        const captures = statement.captures.map((operand) => this.read(operand));
        const pending = builder.engine.program.pendingDefinitions.handleOf({
          statement,
          module: this.surroundings.module,
        });
        builder.apply("define", [constant(pending), ...captures], Nothing);
      }
    }
  }

  private jump(kind: "break" | "continue", label: number): void {
    const { builder, state } = this;
    builder.block.push({ kind, label: this.labels.get(label) as Label });
    this.jumps.push({ label, repeats: kind === "continue", state, block: builder.block, jumps: true });
    builder.reachable = false;
  }

  private return(value: Known): void {
    const { builder } = this;
    if (!builder.reachable) return;
    this.returned.push([value, this.state]);
    builder.block.push({ kind: "return", value: value.atom });
    builder.reachable = false;
  }

  private assign(local: number, value: Known): void {
    const place = this.survey.places[local];
    const { block } = this.builder;
    const { fact, atom, test } = value;
    if (place < 0) {
      // A temporary keeps its value even where the variable that it was read from is assigned again.
      const changes = atom.kind === "variable" && value.subject !== undefined;
      const copy = changes ? new Variable(atom.type) : atom;
      if (changes) block.push(move(copy as Variable, atom));
      this.temporaries[local] = { ...value, atom: copy };
      return;
    }
    const entry = { ...this.locals.common(place, fact, true), test };
    if (entry.home.kind === "variable") block.push(move(entry.home, atom));
    this.update(place, entry);
  }

  private update(place: number, entry: Entry | undefined): void {
    this.state[place] = entry;
    for (const shadows of this.shadows) {
      const shadow = shadows.get(place);
      if (!shadow) continue;
      shadow.certain &&= entry !== undefined;
      if (entry) shadow.fact = join(shadow.fact, entry.fact);
      if (entry) this.builder.block.push(move(shadow.value, entry.home));
      this.builder.block.push(move(shadow.defined, literal(entry !== undefined)));
    }
  }

  private read(operand: Lowered.Operand): Known {
    const { builder } = this;
    if (!builder.reachable) return NO_VALUE;
    if (operand.kind === "constant") return constant(operand.value);
    if (operand.kind === "global") return readGlobal(builder, operand.module, operand.name);
    const place = this.survey.places[operand.index];
    if (place < 0) return this.temporaries[operand.index];
    const entry = this.state[place];
    const missing = (): Known =>
      builder.throwVia("throw_undefined", constant(symbol(this.locals.names[place])), constant(symbol("local")));
    // Lowering reads its own temporaries only where it has set them, though the flow may not show that.
    const temporary = !this.locals.names[place];
    if (!entry) return temporary ? builder.stop() : missing();
    if (!isCertain(entry) && !temporary) {
      builder.guard({ fact: BOOL, atom: entry.defined }, true, missing);
      this.state[place] = { ...entry, defined: DEFINED };
    }
    return builder.assume({ fact: entry.fact, atom: entry.home, subject: entry.subject, test: entry.test }, entry.fact);
  }

  private evaluate(expression: Lowered.Expression): Known {
    const { builder, surroundings } = this;
    switch (expression.kind) {
      case "call":
        return this.call(expression);
      case "staticParameter":
        return surroundings.staticParameters.read(expression.index);
      case "captured":
        return constant(surroundings.captures[expression.index]);
      case "boundscheck":
        return builder.apply("boundscheck", [], Bool);
      case "isDefined": {
        const { variable } = expression;
        if (variable.kind === "global") return isGlobalDefined(builder, variable.module, variable.name);
        if (variable.kind === "staticParameter") return surroundings.staticParameters.isDefined(variable.index);
        const place = this.survey.places[variable.index];
        const entry = this.state[place];
        if (place < 0 || !entry || isCertain(entry)) return constant(place < 0 || entry !== undefined);
        return { fact: BOOL, atom: entry.defined, subject: { place } };
      }
      default:
        return this.read(expression);
    }
  }

  private call({ callee, args, splats, inbounds }: Lowered.Call): Known {
    const { builder } = this;
    const values = args.map((arg) => this.read(arg));
    if (isGetProperty(callee) && values.length === 2) {
      const [owner, key] = values.map((value) => value.fact.value);
      if (owner instanceof Module && key instanceof Sym) return readGlobal(builder, owner, key.name);
    }
    values.unshift(this.read(callee));
    if (!builder.reachable) return NO_VALUE;
    builder.inbounds = inbounds === true;
    const result = splats ? inferSplatCall(builder, values, [false, ...splats]) : builder.call(values);
    builder.inbounds = false;
    return result;
  }

  /** Walks `block` from `state`, into `out`. Gives the path that runs off its end, if any does. */
  private walkFrom(state: State, block: Lowered.Block, out: Block, first?: () => void): Edge[] {
    const { builder } = this;
    const outer = builder.block;
    builder.block = out;
    builder.reachable = true;
    this.state = state.slice();
    first?.();
    this.walk(block);
    builder.block = outer;
    return builder.reachable ? [{ state: this.state, block: out, jumps: false }] : [];
  }

  private continueFrom(edges: readonly Edge[], statement: Lowered.Statement): void {
    const merged = this.locals.merge(edges, (this.survey.liveAfter.get(statement) ?? 0n) | this.survey.unchanging);
    this.builder.reachable = merged !== undefined;
    this.state = merged?.slice() ?? [];
  }

  private takeJumps(label: number): Jump[] {
    const taken = this.jumps.filter((jump) => jump.label === label);
    if (taken.length) this.jumps = this.jumps.filter((jump) => jump.label !== label);
    return taken;
  }

  private walkIf(statement: Compound<"if">): void {
    const { builder } = this;
    const condition = requireType(builder, this.read(statement.condition), constant(Bool), "if");
    if (!builder.reachable) return;
    if (condition.fact.value !== undefined) return this.walk(statement[condition.fact.value ? "then" : "otherwise"]);
    const { state } = this;
    const { test } = condition;
    const blocks = { then: [] as Block, otherwise: [] as Block };
    const edges = (["then", "otherwise"] as const).flatMap((side) =>
      this.walkFrom(state, statement[side], blocks[side], () => {
        const entry = test && state[test.subject.place];
        if (!test || entry?.subject !== test.subject) return;
        const fact = includes(entry.fact, test[side]) ? test[side] : meet(entry.fact, test[side].type);
        if (fact.type === Bottom) builder.stop();
        else this.state[test.subject.place] = { ...entry, fact };
      }),
    );
    builder.block.push({ kind: "if", condition: condition.atom, ...blocks });
    this.continueFrom(edges, statement);
  }

  private walkBlock(statement: Compound<"block">): void {
    const label = new Label();
    const body: Block = [];
    this.labels.set(statement.label, label);
    const end = this.walkFrom(this.state, statement.body, body);
    this.builder.block.push({ kind: "block", label, body });
    this.continueFrom([...end, ...this.takeJumps(statement.label)], statement);
  }

  /** The places that the body of a loop or a `try` assigns, and that its head or handler may read. */
  private changing(statement: Lowered.Statement): number[] {
    return [...placesIn((this.survey.assigned.get(statement) ?? 0n) & (this.survey.liveWithin.get(statement) ?? 0n))];
  }

  private walkLoop(statement: Compound<"loop">): void {
    const { builder, locals } = this;
    const entry: Edge = { state: this.state, block: builder.block, jumps: false };
    const label = new Label();
    const outerJumps = this.jumps.slice();
    const allowed = this.heads.get(statement) ?? new Map<number, { fact: Fact; certain: boolean }>();
    const places = this.changing(statement);
    this.heads.set(statement, allowed);
    this.labels.set(statement.label, label);
    builder.effects |= Effects.Loops;

    /** Makes the head allow what a path brings, and says whether it did not before. */
    const admit = ({ state }: Edge, round: number): boolean =>
      places.filter((place) => {
        const old = allowed.get(place) ?? { fact: NEVER, certain: true };
        // What the body assigns will not stay constant.
        const fact = widen(old.fact, factOf(state[place]?.fact.type ?? Bottom), round);
        const certain = old.certain && isCertain(state[place]);
        allowed.set(place, { fact, certain });
        return fact !== old.fact || certain !== old.certain;
      }).length > 0;

    admit(entry, 0);
    for (let round = 1; ; round++) {
      const head = entry.state.slice();
      for (const [place, { fact, certain }] of allowed) {
        head[place] = fact.type === Bottom ? undefined : locals.common(place, fact, certain);
      }
      const body: Block = [];
      this.jumps = outerJumps.slice();
      const end = this.walkFrom(head, statement.body, body);
      const jumps = this.takeJumps(statement.label);
      const repeats = [...end, ...jumps.filter((jump) => jump.repeats)];
      if (repeats.filter((edge) => admit(edge, round)).length) continue;
      for (const place of places) {
        const target = head[place];
        if (target) for (const edge of [entry, ...repeats]) locals.arrive(edge, place, target);
      }
      builder.block.push({ kind: "loop", label, body });
      const exits = jumps.filter((jump) => !jump.repeats);
      return this.continueFrom(exits, statement);
    }
  }

  private walkTry(statement: Compound<"try">): void {
    const { builder, state } = this;
    const shadows = new Map<number, Shadow>();
    for (const place of this.changing(statement)) {
      const entry = state[place];
      const [value, defined] = [new Variable(Any, this.locals.names[place]), new Variable(Bool)];
      builder.block.push(move(value, entry?.home ?? UNSET), move(defined, entry?.defined ?? literal(false)));
      shadows.set(place, { value, defined, fact: entry?.fact ?? NEVER, certain: isCertain(entry) });
    }
    const body: Block = [];
    this.shadows.push(shadows);
    const end = this.walkFrom(state, statement.body, body);
    this.shadows.pop();

    const caught = state.slice();
    for (const [place, { value, defined, fact, certain }] of shadows) {
      value.type = fact.type === Bottom ? Any : fact.type;
      const entry = { fact, home: value, defined: certain ? DEFINED : defined, subject: { place } };
      caught[place] = fact.type === Bottom ? undefined : entry;
    }
    const handler: Block = [];
    const exception = new Variable(Any);
    const handled = this.walkFrom(caught, statement.handler, handler, () => {
      this.assign(statement.exception.index, caughtValue(builder, holding(ANY, exception)));
    });
    builder.block.push({ kind: "try", body, exception, handler });
    this.continueFrom([...end, ...handled], statement);
  }
}

/** What `catch` sees, given what the runtime hands it. */
export const caughtValue = (builder: Builder, raw: Known): Known =>
  builder.branch(
    builder.apply("is_unset", [raw], Bool),
    () => builder.callCore("exhaustion"),
    () => raw,
  );
