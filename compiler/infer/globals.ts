/** Reading and writing globals. */
import { Any, Bool, Bottom, Nothing, type TypeName } from "../../runtime/types/index.ts";
import { type Module, symbol } from "../../runtime/values.ts";
import type { Binding } from "../ir/binding.ts";
import { widen } from "../ir/growth.ts";
import { constantFact, type Fact, factOf, NEVER } from "../ir/lattice.ts";
import type { Global } from "../ir/lowered.ts";
import { Validity } from "../ir/validity.ts";
import { describeLack } from "../program/lacks.ts";
import { type Builder, constant, type Known } from "./builder.ts";
import { coerce } from "./intrinsics/types.ts";

/** A global, or the box of a variable that closures share. */
type Place = Binding | TypeName;

/**
 * Gives each variable the type of all that is ever assigned to it, which only a closed program can know.
 * A type starts empty and grows as assignments are inferred. What had relied on the smaller type is then inferred again.
 */
export class GlobalTypes {
  /** How often a type has grown after it was relied on. */
  revisions = 0;
  private readonly slots = new Map<Place, { fact: Fact; readers: Validity | undefined; growth: number }>();

  private slot(binding: Place) {
    let slot = this.slots.get(binding);
    if (!slot) {
      const initial = "initial" in binding && binding.initial !== undefined ? constantFact(binding.initial) : NEVER;
      this.slots.set(binding, (slot = { fact: initial, readers: undefined, growth: 0 }));
    }
    return slot;
  }

  factOf(binding: Place, reader?: Validity): Fact {
    const slot = this.slot(binding);
    reader?.relyOn((slot.readers ??= new Validity()));
    return slot.fact;
  }

  assign(binding: Place, fact: Fact): void {
    const slot = this.slot(binding);
    const grown = widen(slot.fact, fact, slot.growth);
    if (grown === slot.fact) return;
    slot.fact = grown;
    slot.growth++;
    if (slot.readers) this.revisions++;
    slot.readers?.endAfter(-1);
    slot.readers = undefined;
  }
}

function resolve(builder: Builder, module: Module, name: string): Binding | undefined {
  const { binding, validity } = builder.engine.program.scopeOf(module).resolve(name, builder.world);
  builder.validity.relyOn(validity);
  return binding;
}

function isAssigned(builder: Builder, binding: Binding): Known {
  const { closedWorld } = builder.engine;
  if (binding.fixed) return constant(true);
  if (closedWorld?.factOf(binding, builder.validity).type === Bottom) return constant(false);
  if (!closedWorld || binding.assignedFrom > builder.world) return builder.apply("is_global_set", [], Bool, binding);
  builder.validity.first = Math.max(builder.validity.first, binding.assignedFrom);
  return constant(true);
}

export function isGlobalDefined(builder: Builder, module: Module, name: string): Known {
  const binding = resolve(builder, module, name);
  if (binding || builder.engine.closedWorld) return binding ? isAssigned(builder, binding) : constant(false);
  return builder.apply("has_global", [constant(module), constant(symbol(name))], Bool);
}

export function readGlobal(builder: Builder, module: Module, name: string): Known {
  const binding = resolve(builder, module, name);
  if (binding?.fixed && binding.value !== undefined) return constant(binding.value);
  const place = [constant(symbol(name)), constant(module)];
  const missing = (): Known => builder.throwVia("throw_undefined", ...place);
  if (!binding || binding.lack) {
    const lack = describeLack(builder.engine.program, module, name, false);
    // In an open program `eval` may define it before this is reached.
    if (!builder.engine.closedWorld && !lack) return builder.apply("get_global", place.toReversed(), Any);
    builder.apply("undefined_name", place, Nothing);
    return lack ? builder.throwVia("throw_unsupported", constant(lack)) : missing();
  }
  builder.guard(isAssigned(builder, binding), true, missing);
  const fact = builder.engine.closedWorld?.factOf(binding, builder.validity) ?? factOf(binding.declaredType ?? Any);
  return builder.apply("global", [], fact, binding);
}

export function writeGlobal(builder: Builder, target: Omit<Global, "kind">, value: Known, defining: boolean): void {
  if (!builder.reachable) return;
  const binding = resolve(builder, target.module, target.name);
  if (!binding || (binding.constant && !defining)) {
    builder.throwVia("throw_assignment", constant(symbol(target.name)), constant(target.module), constant(!!binding));
    return;
  }
  // Its value is known already.
  if (binding.fixed) return;
  const converted = binding.declaredType ? coerce(builder, constant(binding.declaredType), value) : value;
  if (!builder.reachable) return;
  builder.engine.closedWorld?.assign(binding, converted.fact);
  builder.apply("assign_global", [converted], Nothing, binding);
}
