/** Compares what compile-time code is about to do to a mutable value with what the program's earlier statements do to it. */
import { Expr } from "../../runtime/expr.ts";
import type { Value } from "../../runtime/values.ts";
import { Binding } from "../ir/binding.ts";
import type { Code } from "../ir/lowered.ts";
import type { Program } from "../program/program.ts";
import { type Accesses, findAccesses, holding } from "./accesses.ts";
import { cannotChange, Footprint, Region, Relation } from "./footprint.ts";
import type { MentionFinder, Mentions } from "./mentions.ts";

export interface Analysed {
  readonly code: Code;
  readonly world: number;
  readonly mentions: Mentions;
}

export interface Use {
  readonly reads: number;
  readonly writes: number;
  /** The regions to which it may leave a reference behind. */
  readonly keeps: number;
  /** The globals and objects through which it gets there, each with the regions that it leads to. */
  readonly routes: readonly (readonly [Binding | Value, number])[];
}

const NO_USE: Use = { reads: Region.None, writes: Region.None, keeps: Region.None, routes: [] };

function regionsBehind(relation: number): number {
  if (relation & (Relation.IsWhole | Relation.HoldsWhole)) return Region.Both;
  return relation ? Region.Parts : Region.None;
}

/** What was found for each statement, by its question. Each macro call would otherwise ask again. */
const answers = new WeakMap<Code, Map<string, Accesses>>();

/** The uses of one value. It holds until compile-time code runs again. */
export class Uses {
  readonly footprint: Footprint;
  private readonly relations = new Map<Value, number>();
  /** The globals into which the statements so far may have put something of the value. */
  private readonly aliases = new Map<Binding, number>();

  constructor(
    private readonly program: Program,
    private readonly finder: MentionFinder,
    value: Value,
  ) {
    this.footprint = new Footprint(program, value);
  }

  /** Statements must be asked about in their order. `valueOf` gives a global's value as far as the compiler has it. */
  ofStatement(statement: Analysed, valueOf: (binding: Binding) => Value | undefined): Use {
    const sources = this.sourcesOf(statement.mentions, valueOf);
    if (!sources.size) return NO_USE;
    const accesses = this.accessesOf(statement, sources, this.footprint.parts.size > 0);
    let kept = accesses.stored;
    for (const binding of statement.mentions.globals) {
      const stored = sources.has(binding) ? 0 : holding(accesses.stored);
      const relation = (accesses.assigned.get(binding) ?? 0) | stored;
      this.aliases.set(binding, (this.aliases.get(binding) ?? 0) | relation);
      kept |= relation;
    }
    const routes = Array.from(sources, ([source, relation]) => [source, regionsBehind(relation)] as const);
    return { ...accesses, routes, keeps: regionsBehind(kept) };
  }

  /** Of the code that has just reached the value through `route`. It may add parts, whether or not there are any yet. */
  ofRunning(running: Analysed | undefined, route: Binding | Value): Pick<Use, "reads" | "writes"> {
    const isForeseen = route instanceof Binding ? running?.mentions.globals.has(route) : true;
    if (!running || !isForeseen) return { reads: Region.Both, writes: running ? Region.Both : Region.None };
    if (this.isOpaque(running, [route])) return { reads: Region.Both, writes: Region.Both };
    const relation = this.footprint.whole.size ? Relation.IsWhole : Relation.IsPart;
    const { reads, writes } = this.accessesOf(running, new Map([[route, relation]]), true);
    // The compiler itself reads the syntax that a macro hands on.
    const hasSyntax = [this.footprint.root, ...this.footprint.parts].some((object) => object instanceof Expr);
    return { reads: hasSyntax ? Region.Both : reads, writes };
  }

  private sourcesOf({ globals, objects }: Mentions, valueOf: (binding: Binding) => Value | undefined) {
    const sources = new Map<Binding | Value, number>();
    for (const source of [...globals, ...objects]) {
      const relation =
        source instanceof Binding
          ? this.relationOf(valueOf(source)) | (this.aliases.get(source) ?? 0)
          : this.relationOf(source);
      if (relation) sources.set(source, relation);
    }
    return sources;
  }

  private relationOf(value: Value | undefined): number {
    if (value === undefined || cannotChange(value)) return Relation.None;
    if (!this.relations.has(value))
      this.relations.set(value, this.footprint.relationOf(new Footprint(this.program, value)));
    return this.relations.get(value) as number;
  }

  /** The methods of a package that are not lowered yet may do anything with that package's own globals. */
  private isOpaque({ world, mentions }: Analysed, sources: readonly (Binding | Value)[]): boolean {
    return (
      sources.some((source) => source instanceof Binding && this.program.loaded.owning(source.module)) &&
      this.finder.methodsOf(mentions).some(({ deferred, since }) => deferred && since <= world)
    );
  }

  private accessesOf(analysed: Analysed, sources: Map<Binding | Value, number>, hasParts: boolean) {
    const { code, world, mentions } = analysed;
    const { program } = this;
    const methods = this.finder.methodsOf(mentions).filter(({ since }) => since <= world);
    const relations = [...mentions.globals, ...mentions.objects].map((source) => sources.get(source) ?? 0);
    const key = [hasParts, methods.length, ...relations].join();
    const known = answers.get(code) ?? new Map<string, Accesses>();
    const accesses = known.get(key) ?? findAccesses(program, { code, world, methods, sources, hasParts });
    answers.set(code, known.set(key, accesses));

    if (this.isOpaque(analysed, [...sources.keys()])) return { ...accesses, reads: Region.Both, writes: Region.Both };
    return this.footprint.changesWithUse ? { ...accesses, writes: accesses.reads } : accesses;
  }
}
