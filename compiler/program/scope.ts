/** The globals of one module, and how a name finds its binding. */
import type { Module } from "../../runtime/values.ts";
import type { Binding } from "../ir/binding.ts";
import { Validity } from "../ir/validity.ts";

/** Something that a scope has had since a world. */
interface Dated<T> {
  readonly item: T;
  readonly since: number;
}

export interface Resolution {
  readonly binding: Binding | undefined;
  /** The modules that both export the name, where that is why it has no binding. */
  readonly clash?: readonly Module[];
  readonly validity: Validity;
}

export class Scope {
  readonly exports = new Set<string>();
  /** The text is `null` where it is computed. */
  readonly docstrings: { name: string; text: string | null }[] = [];
  readonly publicNames = new Set<string>();
  readonly usings: Dated<Scope>[] = [];
  /** Own and imported bindings, oldest first: a redefinition leaves the old one to the worlds before it. */
  private readonly entries = new Map<string, Dated<Binding>[]>();
  private readonly resolutions = new Map<string, Resolution[]>();
  /** The names brought in by `using M: name`, which cannot be given methods. */
  readonly readOnly = new Set<string>();
  /** A scope all of whose names are seen here, and may be given methods: Base has Core. */
  inherits: Scope | undefined;
  /** Where the bindings come from that are not loaded yet. */
  stored: { names(): string[]; load(name: string): Binding | undefined } | undefined;

  /** Whether a program has bound or used anything here since the library was loaded. */
  changed = false;

  constructor(readonly module: Module) {}

  private history(name: string): Dated<Binding>[] {
    let found = this.entries.get(name);
    if (!found) {
      const item = this.stored?.load(name);
      this.entries.set(name, (found = item ? [{ item, since: 0 }] : []));
    }
    return found;
  }

  /** The newest binding that the module owns or has imported by name. */
  entry(name: string): Binding | undefined {
    return this.history(name).at(-1)?.item;
  }

  own(name: string): Binding | undefined {
    const binding = this.entry(name);
    return binding?.module === this.module ? binding : undefined;
  }

  names(): string[] {
    const loaded = [...this.entries].filter(([, history]) => history.length).map(([name]) => name);
    return [...new Set([...(this.stored?.names() ?? []), ...loaded])];
  }

  bind(name: string, binding: Binding, world: number): Binding {
    const old = this.entry(name);
    this.changed ||= world > 0 && !(binding.fixed && old?.fixed && old.value === binding.value);
    this.history(name).push({ item: binding, since: world });
    this.forget(name, world);
    return binding;
  }

  /** Ends what was found about a name, from `world` on. */
  forget(name: string, world: number): void {
    for (const { validity } of this.resolutions.get(name) ?? []) validity.endAfter(world - 1);
  }

  forgetAll(world: number): void {
    for (const name of this.resolutions.keys()) this.forget(name, world);
  }

  use(other: Scope, world: number): void {
    if (this.usings.some(({ item }) => item === other)) return;
    this.changed ||= world > 0;
    this.usings.push({ item: other, since: world });
    for (const name of this.resolutions.keys()) if (other.exports.has(name)) this.forget(name, world);
  }

  resolve(name: string, world: number): Resolution {
    let known = this.resolutions.get(name);
    if (!known) this.resolutions.set(name, (known = []));
    for (const resolution of known) if (resolution.validity.holdsIn(world)) return resolution;
    // Two modules may use each other: while this search runs, the name has no binding here.
    const validity = new Validity();
    const index = known.push({ binding: undefined, validity }) - 1;
    return (known[index] = { ...this.search(name, world, validity), validity });
  }

  private search(name: string, world: number, validity: Validity): Omit<Resolution, "validity"> {
    const inForce = ({ since }: Dated<unknown>): boolean => {
      if (since <= world) validity.first = Math.max(validity.first, since);
      else validity.endAfter(since - 1);
      return since <= world;
    };
    const through = (scope: Scope): Binding | undefined => {
      const found = scope.resolve(name, world);
      validity.relyOn(found.validity);
      return found.binding;
    };
    const entry = this.history(name).filter(inForce).at(-1)?.item;
    const direct = entry ?? (this.inherits && through(this.inherits));
    if (direct) return { binding: direct };
    const offered = this.usings
      .filter((using) => using.item.exports.has(name) && inForce(using))
      .flatMap((using) => through(using.item) ?? []);
    const [first] = offered;
    const clashing = offered.find((other) => other !== first && !(other.fixed && other.value === first.value));
    return clashing ? { binding: undefined, clash: [first.module, clashing.module] } : { binding: first };
  }
}
