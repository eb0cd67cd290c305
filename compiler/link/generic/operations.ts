/**
 * How generic code does what is no call of a method. Most intrinsics are an instance that is inferred for arguments
 * of any type, so their meaning is written once, in their type rules. Those on numbers are functions of the runtime.
 */
import * as boxed from "../../../runtime/generic/intrinsics.ts";
import { AnyTuple, Bool, isType } from "../../../runtime/types/index.ts";
import { Core, type Sym, type Value } from "../../../runtime/values.ts";
import { type Builder, constant, type Known } from "../../infer/builder.ts";
import type { Engine } from "../../infer/engine.ts";
import { bodyOfIntrinsic } from "../../infer/entries.ts";
import { caughtValue } from "../../infer/frame.ts";
import { isGlobalDefined, readGlobal, writeGlobal } from "../../infer/globals.ts";
import type { Instance } from "../../ir/instance.ts";
import type { Synthetic } from "../../infer/synthetic.ts";
import { ANY, constantFact, type Fact, factOf } from "../../ir/lattice.ts";
import { intrinsicOf, type NamedIntrinsic } from "../../infer/intrinsics/index.ts";
import type { RuntimeName } from "../../ir/compiled.ts";
import { requireType } from "../../infer/intrinsics/types.ts";
import type { Call, Global, Operand } from "../../ir/lowered.ts";
import { describeService, type Service } from "../../ir/services.ts";
import { constantOperand, valueOf } from "./resolving.ts";

export type Operation =
  /** `isCall` says that it calls a method, and so may switch task. */
  | { readonly kind: "runtime"; readonly name: RuntimeName; readonly isCall: boolean }
  | { readonly kind: "host"; readonly name: string; readonly takesBoxed: boolean }
  /** The instance takes the callee too. `shortcut` does the same faster, where no call can switch task. */
  | { readonly kind: "instance"; readonly instance: Instance; readonly shortcut: RuntimeName | undefined }
  /** Through the method tables. */
  | { readonly kind: "table" };

/** Those for which the runtime has a function already. */
const PLAIN: Record<string, RuntimeName | undefined> = { "===": "egal", typeof: "typeOf", Typeof: "dispatchTypeOf" };

/** The arguments, counted from 0, that an intrinsic's rule needs as constants. */
export const CONSTANT_ARGUMENTS: Record<string, number[] | undefined> = {
  keyword: [1],
  reflect: [0],
  call_early: [0, 1, 2, 3],
  host_coroutine: [0],
  host_entry: [0],
  host_keep: [0],
  host_kept: [0],
};

const CALLING_BACK = ["tuple_map", "tuple_fold"];

export const FIELD_ACCESSES = ["getfield", "setfield!", "setglobal!", "isdefined"];

function boxedName({ name }: NamedIntrinsic): RuntimeName | undefined {
  const spelt = `boxed${name.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase())}`;
  return spelt in boxed ? (spelt as RuntimeName) : PLAIN[name];
}

type Rule = (builder: Builder, value: Known) => Known;

export class Operations {
  /** The intrinsics on fields whose object can be a module. Those must know all of the program's globals. */
  readonly takingModules = new Set<string>();
  private readonly synthetics = new Map<unknown, Map<string, Synthetic>>();

  constructor(
    private readonly engine: Engine,
    readonly world: number,
  ) {}

  private synthetic(owner: unknown, name: string, build: Synthetic["build"]): Synthetic {
    const known = this.synthetics.get(owner) ?? new Map<string, Synthetic>();
    this.synthetics.set(owner, known);
    if (!known.has(name)) known.set(name, { name, build });
    return known.get(name) as Synthetic;
  }

  private helper(owner: unknown, name: string, facts: Fact[], rule: Rule): Instance {
    const source = this.synthetic(owner, name, (builder, [value]) => rule(builder, value));
    return this.engine.instanceOf(source, facts, false, this.world);
  }

  /** Gives its argument, which must be a `Bool`. */
  condition(): Instance {
    return this.helper(this, "condition", [ANY], (builder, value) => requireType(builder, value, constant(Bool), "if"));
  }

  caught(): Instance {
    return this.helper(this, "caught", [ANY], caughtValue);
  }

  /** Stands for a service of the compiler's. */
  refusal(service: Service): Instance {
    const what = `calling \`${describeService(service)}\` through a function or a type that is known only at run time`;
    return this.helper(this, service, [], (builder) => builder.throwVia("throw_unsupported", constant(what)));
  }

  read({ module, name }: Global): Instance {
    return this.helper(module, `read ${name}`, [], (builder) => readGlobal(builder, module, name));
  }

  isDefined({ module, name }: Global): Instance {
    return this.helper(module, `has ${name}`, [], (builder) => isGlobalDefined(builder, module, name));
  }

  write(target: Global): Instance {
    return this.helper(target.module, `write ${target.name}`, [ANY], (builder, value) => {
      writeGlobal(builder, target, value, false);
      return constant(null);
    });
  }

  /** The call that gives a tuple or an array of what `operand...` stands for. */
  splatting(operand: Operand): Call {
    const callee = constantOperand(this.engine.program.lookup(Core, "splat_items")?.value as Value);
    return { kind: "call", callee, args: [operand] };
  }

  of({ callee, args, splats }: Call): Operation {
    const intrinsic = intrinsicOf(valueOf(callee));
    if (!intrinsic) return { kind: "table" };
    if (["host_call", "host_pure", "host_reflect"].includes(intrinsic.name))
      return { kind: "host", name: (valueOf(args[0]) as Sym).name, takesBoxed: intrinsic.name === "host_reflect" };
    const name = intrinsic.name === "isa" && isType(valueOf(args[1])) ? "boxedIsaConstant" : boxedName(intrinsic);
    if (name && !CALLING_BACK.includes(intrinsic.name))
      return { kind: "runtime", name, isCall: intrinsic.name === "invoke" };
    const leading = splats ? args.slice(0, splats.indexOf(true)) : args;
    if (splats && (!intrinsic.inferSpread || !leading.length)) return { kind: "table" };
    const facts = leading.map((operand, index) => {
      const value = CONSTANT_ARGUMENTS[intrinsic.name]?.includes(index) ? valueOf(operand) : undefined;
      return value === undefined ? ANY : constantFact(value);
    });
    const all = [constantFact(valueOf(callee) as Value), ...facts, ...(splats ? [factOf(AnyTuple)] : [])];
    const instance = this.engine.instanceOf(this.bodyOf(intrinsic), all, !!splats, this.world);
    return { kind: "instance", instance, shortcut: name };
  }

  private bodyOf(intrinsic: NamedIntrinsic): Synthetic {
    const body = bodyOfIntrinsic(intrinsic);
    if (!FIELD_ACCESSES.includes(intrinsic.name)) return body;
    const onModule = this.takingModules.has(intrinsic.name) ? "inline" : "impossible";
    return this.synthetic(onModule, intrinsic.name, (builder, ...rest) => {
      builder.onModule = onModule;
      return body.build(builder, ...rest);
    });
  }
}

/** How many arguments an intrinsic takes at most, where it is passed as a function and its rule takes no list. */
const MOST_INTRINSIC_ARGUMENTS = 4;

/** The calls that an intrinsic makes of itself when it is a value, each with the locals from 1 on as its arguments. */
export function callsOfIntrinsic(value: Value): Call[] {
  const intrinsic = intrinsicOf(value) as NamedIntrinsic;
  const call = (count: number, splats?: boolean[]): Call => ({
    kind: "call",
    callee: constantOperand(value),
    args: Array.from({ length: count }, (_, index) => ({ kind: "local", index: index + 1 })),
    splats,
  });
  if (boxedName(intrinsic) && !CALLING_BACK.includes(intrinsic.name)) return [call(1, [true])];
  if (intrinsic.inferSpread) return [call(2, [false, true])];
  return Array.from({ length: MOST_INTRINSIC_ARGUMENTS }, (_, index) => call(index + 1));
}
