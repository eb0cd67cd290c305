/** Links what a module exports to JavaScript. */
import type { Type } from "../../runtime/types/index.ts";
import type { Module } from "../../runtime/values.ts";
import { trialEntry } from "../border/entry.ts";
import { type Export, Exporter } from "../border/exports.ts";
import type { Signature } from "../border/signatures.ts";
import { calleesOf } from "../border/verdicts.ts";
import type { Diagnostic } from "../diagnostics.ts";
import { Unstageable } from "../fault.ts";
import { Reach } from "./reach.ts";
import type { LinkOptions } from "./static.ts";

/** How many of the library's instances a signature that nobody asked for may link through dynamic calls. */
const MOST_ON_TRIAL = { all: 250, forUser: 30 };

export function linkExports(
  reach: Reach,
  module: Module,
  options: LinkOptions & { readonly requested: readonly Type[]; readonly isScript: boolean },
): { exports: Export[]; warnings: Diagnostic[] } {
  const { engine } = reach;
  const { world } = engine.program;

  function staysSmall(callee: Type, signature: Signature): boolean {
    // Such a signature's dynamic calls are no fault of the user's.
    if (options.checks) return false;
    const trial = new Reach(engine, options, MOST_ON_TRIAL);
    trial.onApply = ({ primitive }) => {
      if ("service" in primitive) throw new Unstageable("it needs the compiler");
    };
    try {
      trial.advance(world);
      trial.link(trialEntry(engine, world, callee, signature));
      trial.settle();
      return true;
    } catch (error) {
      if (error instanceof Unstageable) return false;
      throw error;
    }
  }

  reach.advance(world);
  const exporter = new Exporter(engine, world, { requested: options.requested, staysSmall });
  const exports = exporter.exportsOf(module);
  // What goes wrong in a method's likeliest signature is reported. The others are guesses, as a dynamic call's are.
  for (const { signatures } of options.isScript ? [] : exports) {
    const likeliest = signatures.filter((a, index) => signatures.findIndex((b) => b.method === a.method) === index);
    for (const { call } of likeliest)
      for (const callee of calleesOf(call)) if (!callee.code.library) reach.link(callee);
  }
  reach.settle();
  for (const { make } of exports) reach.link(make);
  reach.settle();
  return { exports, warnings: exporter.warnings };
}
