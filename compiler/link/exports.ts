/** Links what a module exports to JavaScript. */
import { type DataType, type Type, unwrap } from "../../runtime/types/index.ts";
import type { Module } from "../../runtime/values.ts";
import { isOwnStruct } from "../border/candidates.ts";
import { trialEntry } from "../border/entry.ts";
import { type Export, Exporter } from "../border/exports.ts";
import type { Signature } from "../border/signatures.ts";
import { calleesOf, doubtsAbout } from "../border/verdicts.ts";
import type { Diagnostic } from "../errors/diagnostics.ts";
import { isLeaf } from "../ir/lattice.ts";
import { isService } from "../ir/services.ts";
import { type Capacity, Reach } from "./reach.ts";
import type { LinkOptions } from "./static.ts";

const MOST_ROUNDS = 3;

/** Each signature of each export adds its own to a node such as that of the exceptions, though none feeds on another. */
const MOST_TYPES_WITH_EXPORTS = 1000;

/** What a signature that nobody asked for may link, and what it may where the method would otherwise be of no use. */
const ON_TRIAL: Capacity = { all: 250, forUser: 30 };
const IF_NEEDED: Capacity = { all: 500, forUser: 200 };

export function linkExports(
  reach: Reach,
  module: Module,
  options: LinkOptions & { readonly requested: readonly Type[]; readonly isScript: boolean },
): { exports: Export[]; warnings: Diagnostic[] } {
  const { engine } = reach;
  const { world } = engine.program;

  function staysSmall(callee: Type, signature: Signature, isNeeded: boolean): boolean {
    // Such a signature's dynamic calls are no fault of the user's.
    if (options.checks) return false;
    const trial = new Reach(engine, options, isNeeded ? IF_NEEDED : ON_TRIAL);
    trial.onApply = ({ primitive }, owner) => isService(primitive) && trial.saturate(owner);
    trial.graph.mostTypes = MOST_TYPES_WITH_EXPORTS;
    trial.advance(world);
    trial.link(trialEntry(engine, world, callee, signature));
    trial.settle();
    return !trial.isSaturated;
  }

  const givenOut = (): Type[] =>
    reach.graph.kept.distinct.filter((type) => {
      const { name } = unwrap(type) as DataType;
      return name.variables.length > 0 && isOwnStruct(engine.program, name);
    });

  reach.advance(world);
  if (!reach.isSaturated) reach.graph.mostTypes = MOST_TYPES_WITH_EXPORTS;
  if (options.isScript) reach.effort.stopGuessing();
  // What one export gives out, another may be given back.
  for (let round = 1; ; round++) {
    const known = givenOut();
    const exporter = new Exporter(engine, world, { requested: options.requested, staysSmall, givenOut: known });
    const exports = exporter.exportsOf(module);
    if (!options.isScript && round === 1) linkLikeliest(reach, exports);
    for (const { make } of exports) reach.link(make);
    reach.settle();
    if (givenOut().length === known.length || round === MOST_ROUNDS) return { exports, warnings: exporter.warnings };
  }
}

/** What goes wrong in a method's likeliest signature is reported. The others are guesses, as a dynamic call's are. */
function linkLikeliest(reach: Reach, exports: readonly Export[]): void {
  for (const { signatures } of exports) {
    // That a guess does not suit the method is no news, so long as another does.
    const doubts = ({ via, call }: Signature): number => (via.every(isLeaf) ? doubtsAbout(call) : Number.MAX_VALUE);
    const ranked = signatures.toSorted((a, b) => doubts(a) - doubts(b));
    const likeliest = ranked.filter((a, index) => ranked.findIndex((b) => b.method === a.method) === index);
    for (const { call } of likeliest)
      for (const callee of calleesOf(call)) if (!callee.code.library) reach.link(callee);
  }
  reach.settle();
}
