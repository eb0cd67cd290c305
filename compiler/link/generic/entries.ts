/** What stands in a method table for a method: its generic body, or instances of it. */
import { singletonOf } from "../../../runtime/layout.ts";
import * as T from "../../../runtime/types/index.ts";
import { Base, Core, Module, symbol, type Value } from "../../../runtime/values.ts";
import type { Engine } from "../../infer/engine.ts";
import { generalInstance, sourceFor } from "../../infer/entries.ts";
import type { Instance } from "../../ir/instance.ts";
import { factOf, isLeaf, isRefined } from "../../ir/lattice.ts";
import { surveyOf } from "../../infer/survey.ts";
import { intrinsicOf } from "../../infer/intrinsics/index.ts";
import type { Call, Code } from "../../ir/lowered.ts";
import { Effects } from "../../ir/typed.ts";
import { contentsOf } from "../../program/contents.ts";
import { argumentTypes, Method, Table, type TableKey } from "../../program/method.ts";
import { Validity } from "../../ir/validity.ts";
import { foreseeCalls } from "./foreseeing.ts";
import { forEachLowered } from "../../ir/walk-lowered.ts";
import { callsOfIntrinsic } from "./operations.ts";
import { resolvedCode, valueOf } from "./resolving.ts";

export type Entry = {
  readonly method: Method;
  /** The types of the one call that it is compiled for, where it is not for all of the method's. */
  readonly types?: T.DataType;
  /** The first and the last world in which it holds. */
  readonly worlds: readonly [number, number];
} & ({ readonly body: Code } | { readonly instance: Instance });

/** What has been linked so far. */
interface Linked {
  readonly entries: readonly Entry[];
  readonly instances: ReadonlyMap<Instance, unknown>;
  readonly escaped: ReadonlySet<T.DataType>;
}

/** `f(a, b) = f(a, b)`, where `f` is an intrinsic. */
function methodOfIntrinsic(type: T.Type, call: Call): Method {
  const vararg = call.splats !== undefined;
  const parameters = call.args.map((_, index) => (call.splats?.[index] ? new T.Vararg(T.Any, undefined) : T.Any));
  const result = { kind: "local", index: call.args.length + 1 } as const;
  const code: Code = {
    name: "intrinsic",
    locals: Array<string>(result.index + 1).fill(""),
    parameterCount: result.index,
    vararg,
    body: [
      { kind: "assign", target: result, value: call },
      { kind: "return", value: result },
    ],
  };
  return Method.of(T.tupleType([type, ...parameters]), { code, module: Core, captures: [] }, true);
}

/** JavaScript's values have no type tag, so only code that knows their types can hold them. */
const holdsUntaggedValues = (module: Module): boolean => module.name === "JavaScript";

const shallowCopies = new WeakMap<Method, Method>();

/**
 * A generic body does not check that a local has a value, nor tell inference what it puts into a closure's box, nor
 * look into a module.
 */
function suitsGenericBody(code: Code): boolean {
  let suits = surveyOf(code).liveAtEntry >> BigInt(code.parameterCount) === 0n;
  forEachLowered(code.body, (statement) => {
    const call = statement.kind === "assign" && statement.value.kind === "call" ? statement.value : undefined;
    const constants = call?.args.map(valueOf) ?? [];
    const takesModule = constants.some((value) => value instanceof Module);
    if (statement.kind === "unset" || takesModule || constants.includes(symbol("contents"))) suits = false;
  });
  return suits;
}

export class MethodEntries {
  private readonly intrinsicMethods = new Map<T.TypeName, Method[]>();
  private readonly proposed = new Set<Instance>();
  private readonly considered = new Set<Instance>();
  /** Those of the library's list that have no entry yet. */
  private readonly hotCalls: Set<T.DataType>;
  private readonly foreseen = new Set<Method>();

  constructor(
    private readonly engine: Engine,
    private readonly worlds: readonly number[],
  ) {
    this.hotCalls = new Set(contentsOf(engine.program.lookup(Base, "HOT_CALLS")?.value as Value) as T.DataType[]);
  }

  filedUnder(key: TableKey): readonly Method[] {
    const { name, table } = key;
    const value = name.functionName === undefined ? undefined : singletonOf(name.wrapper);
    if (!intrinsicOf(value)) return this.engine.program.methods.filedUnder(key);
    if (table !== Table.Call) return [];
    if (!this.intrinsicMethods.has(name)) {
      const methods = callsOfIntrinsic(value as Value).map((call) => methodOfIntrinsic(name.wrapper, call));
      this.intrinsicMethods.set(name, methods);
    }
    return this.intrinsicMethods.get(name) as Method[];
  }

  isDependency(method: Method): boolean {
    return this.engine.program.loaded.isDependency(method.content.module);
  }

  /** The entries that serve every call of a method. */
  general(method: Method): Entry[] {
    const { generated, module } = method.content;
    if (method.library && !generated && !holdsUntaggedValues(module))
      return [{ method, body: resolvedCode(this.engine.program, method), worlds: [0, method.until] }];
    if (this.isDependency(method) && !generated) return this.ofDependency(method);
    const declared = argumentTypes(method.signature, method.heads.length);
    const facts = (method.open ? [...declared, T.AnyTuple] : declared).map(factOf);
    return this.inEachWorld(method, undefined, (world) =>
      generated
        ? this.engine.instanceOf(method, facts, method.open, world)
        : generalInstance(this.engine, method, world),
    );
  }

  /** To infer a package's methods for their declared types would take minutes, and tell little. */
  private ofDependency(method: Method): Entry[] {
    const { engine } = this;
    const body = resolvedCode(engine.program, method);
    if (suitsGenericBody(body)) return [{ method, body, worlds: [method.since, method.until] }];
    const copy = shallowCopies.get(method) ?? Method.of(method.signature, method.content, false);
    shallowCopies.set(method, copy);
    engine.shallow.add(copy);
    return this.inEachWorld(method, undefined, (world) => generalInstance(engine, copy, world));
  }

  private inEachWorld(
    method: Method,
    types: T.DataType | undefined,
    infer: (world: number, validity: Validity) => Instance | undefined,
  ): Entry[] {
    const entries: Entry[] = [];
    let covered = -1;
    for (const world of this.worlds) {
      if (world <= covered || !method.existsIn(world)) continue;
      const validity = new Validity(world, method.until);
      const instance = infer(world, validity);
      if (instance) validity.relyOn(instance.validity);
      covered = validity.last;
      if (instance) entries.push({ method, types, instance, worlds: [world, covered] });
    }
    return entries;
  }

  /** An instance that a call through the tables is likely to reach. */
  propose(instance: Instance): void {
    this.proposed.add(instance);
  }

  /** The entries for exact types that are worth having, beyond those given before. */
  specialised({ entries, instances, escaped }: Linked): Entry[] {
    const methods = new Set(entries.map(({ method }) => method));
    const found: Entry[] = [];
    // An instance that is linked anyway costs no more than its entry.
    const isAtHand = ({ source, args, effects }: Instance): boolean =>
      source instanceof Method &&
      (!source.library || (effects & Effects.Loops) !== 0) &&
      args.slice(1).every(({ type }) => escaped.has(type as T.DataType) || T.isBitsType(type));
    for (const instance of [...this.proposed, ...[...instances.keys()].filter(isAtHand)]) {
      if (this.considered.has(instance) || !methods.has(instance.source as Method)) continue;
      this.considered.add(instance);
      found.push(...this.entryOf(instance));
    }
    for (const types of this.hotCalls) {
      const method = sourceFor(this.engine, types, this.engine.program.world, new Validity());
      if (!(method instanceof Method) || !methods.has(method)) continue;
      this.hotCalls.delete(types);
      found.push(...this.entriesFor(method, types));
    }
    for (const method of methods) {
      if (method.library || this.foreseen.has(method) || this.isDependency(method)) continue;
      const { code, generated } = method.content;
      if (!generated && !surveyOf(code).loops) continue;
      this.foreseen.add(method);
      const isOwn = ({ name }: T.DataType): boolean => !this.engine.program.isLibrary(name.module);
      for (const types of foreseeCalls(method, escaped, isOwn)) found.push(...this.entriesFor(method, types));
    }
    return found;
  }

  private entryOf(instance: Instance): Entry[] {
    const { source, args, rest, validity } = instance;
    const method = source as Method;
    if (rest || args.some((fact) => !isLeaf(fact.type) || isRefined(fact))) return [];
    const types = T.tupleType(args.map(({ type }) => type)) as T.DataType;
    if (!method.library && T.isSubtype(method.signature, types)) return [];
    return this.inEachWorld(method, types, (world, chosen) => {
      if (world < validity.first) chosen.endAfter(validity.first - 1);
      return sourceFor(this.engine, types, world, chosen) === method && validity.holdsIn(world) ? instance : undefined;
    });
  }

  private entriesFor(method: Method, types: T.DataType): Entry[] {
    return this.inEachWorld(method, types, (world, chosen) => {
      if (sourceFor(this.engine, types, world, chosen) !== method) return undefined;
      const instance = this.engine.instanceOf(method, (types.parameters as T.Type[]).map(factOf), false, world);
      const isNew = !this.considered.has(instance);
      this.considered.add(instance);
      // A guess that leaves the method with dynamic calls, or can only throw, gains nothing.
      const gains = method.content.generated || (instance.result.type !== T.Bottom && !instance.needsTypes);
      return isNew && gains ? instance : undefined;
    });
  }
}
