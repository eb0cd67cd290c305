/** Emits an instance in the form that the JIT loads. */
import { Any } from "../../runtime/types/index.ts";
import { emitFunction } from "../emit/function.ts";
import * as js from "../emit/js.ts";
import type { Linker } from "../emit/linker.ts";
import { identifierFrom } from "../emit/names.ts";
import { printStatements } from "../emit/print.ts";
import { blame } from "../infer/fault.ts";
import type { JitCode, Reference } from "../ir/compiled.ts";
import type { Instance } from "../ir/instance.ts";
import { Effects } from "../ir/typed.ts";
import { optimized, type OptimizerOptions } from "../optimize/index.ts";
import { maySwitch } from "./switching.ts";

export const sourceReturning = (declaration: js.Statement, name: string): string =>
  `"use strict";${printStatements([declaration]).code}\nreturn ${name};`;

/** `timed` code counts its steps against a deadline. */
export function jitCode(
  instance: Instance,
  options: OptimizerOptions,
  { resumable, timed }: Record<"resumable" | "timed", boolean>,
): JitCode {
  const references: Reference[] = [];
  const numbers = new Map<unknown, Partial<Record<Reference[0], number>>>();
  function refer(...reference: Reference): js.Expression {
    const [kind, object] = reference;
    const byKind = numbers.get(object) ?? {};
    numbers.set(object, byKind);
    return js.id(`$${(byKind[kind] ??= references.push(reference) - 1)}`);
  }
  function tick(): js.Expression {
    const argument = js.member(refer("deadline", null), "steps");
    const spent = js.binary({ type: "UpdateExpression", operator: "--", prefix: true, argument }, "<", 0);
    return js.and(spent, js.call(js.member(refer("deadline", null), "check")));
  }
  const linker: Linker = {
    tick: timed ? tick : undefined,
    runtime: (name) => refer("runtime", name),
    library: (name) => refer("library", name),
    constant: (value) => refer("constant", value),
    tested: (type) => refer("constant", type),
    classOf: (type) => refer("class", type),
    callee: (callee) => js.member(refer("callee", callee), "run"),
    resumable: (callee) => (maySwitch(callee) ? js.member(refer("resumable", callee), "run") : undefined),
    closed: false,
    outputSwitches: true,
    dispatcher: () => undefined,
    global: (binding) => ({ place: js.member(refer("global", binding), "value"), type: Any }),
    service: (name) => refer("service", name),
  };
  const name = `${identifierFrom(instance.name)}$`;
  return blame(instance, () => {
    const declaration = emitFunction(optimized(instance, options), name, linker, resumable);
    if (timed && instance.effects & Effects.Loops) declaration.body.body.unshift(js.statement(tick()));
    return { source: sourceReturning(declaration, name), references };
  });
}
