/** A method with the facts about its arguments. Each becomes one JavaScript function. */
import { Box, Sym, type Value } from "../../runtime/values.ts";
import { type Fact, NEVER } from "./lattice.ts";
import { Effects, type TypedFunction } from "./typed.ts";
import { Validity } from "./validity.ts";

/** What a `Bool` result says about one argument, as that of `isnothing(x)` does. */
export interface ArgumentTest {
  readonly index: number;
  readonly then: Fact;
  readonly otherwise: Fact;
}

/** What an instance is inferred from: a method, or a body that the compiler writes itself. */
export interface InstanceSource {
  readonly name: string;
}

export const enum Progress {
  Waiting,
  Running,
  /** Inferred, but from a guess at the result of a caller that is still running. */
  Provisional,
  Done,
}

export class Instance {
  progress = Progress.Waiting;
  result: Fact = NEVER;
  effects: Effects = Effects.All;
  test: ArgumentTest | undefined;
  /** Whether it works on with types, or results of calls, that are found only at run time. */
  needsTypes = false;
  wantsConstants = false;
  /** Whether it can reach itself through direct calls. */
  recursive = false;
  validity = new Validity();
  /** The instances that its inference asked for, whether or not it calls them. */
  readonly consulted = new Set<Instance>();
  code!: TypedFunction;
  /** `code` as callers inline it. */
  optimized: TypedFunction | undefined;
  /** `code` as it is emitted. */
  finished: TypedFunction | undefined;

  constructor(
    readonly source: InstanceSource,
    /** The callee, then the arguments. */
    readonly args: readonly Fact[],
    /** Whether the last of `args` is the tuple of all the remaining arguments. */
    readonly rest: boolean,
  ) {}

  get name(): string {
    return this.source.name;
  }
}

const identities = new WeakMap<object, number>();
let nextIdentity = 0;

/** A number that stands for an object in the keys of caches. */
export function identityOf(object: object): number {
  let identity = identities.get(object);
  if (identity === undefined) identities.set(object, (identity = nextIdentity++));
  return identity;
}

function valueKey(value: Value): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value instanceof Sym) return JSON.stringify(value.name);
  if (value instanceof Box) return Object.is(value.value, -0) ? "-0" : String(value.value);
  return value && typeof value === "object" ? `#${identityOf(value)}` : String(value);
}

export function factKey({ type, value, fields }: Fact): string {
  if (fields) return `${type.id}(${fields.map(factKey).join()})`;
  return value === undefined ? String(type.id) : `${type.id}=${valueKey(value)}`;
}
