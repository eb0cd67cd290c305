/**
 * The declarations whose types a program can hold as values. A type that is made at run time is built from these alone,
 * so a method for `Type{Rational{T}}` is not linked unless `Rational` is among them.
 */
import * as T from "../../../runtime/types/index.ts";
import type { Value } from "../../../runtime/values.ts";

export class HeldTypes {
  readonly names = new Set<T.TypeName>();
  private readonly seen = new Set<unknown>();
  private readonly watchers: ((name: T.TypeName) => void)[] = [];

  /** `onValue` sees each parameter that is no type, such as the `2` of `Matrix`. */
  constructor(private readonly onValue: (value: Value) => void) {}

  add(parameter: T.Parameter): void {
    if (this.seen.has(parameter)) return;
    this.seen.add(parameter);
    if (parameter instanceof T.DataType) {
      this.addName(parameter.name);
      for (const inner of parameter.parameters) this.add(inner);
    } else if (parameter instanceof T.UnionType) for (const member of parameter.members) this.add(member);
    else if (parameter instanceof T.UnionAll) this.add(parameter.body);
    else if (parameter instanceof T.Vararg) this.add(parameter.element);
    else if (parameter instanceof T.TypeVar) {
      // A bound that lists its alternatives does not bring any of them into being.
      if (!(parameter.upper instanceof T.UnionType)) this.add(parameter.upper);
    } else this.onValue(parameter);
  }

  private addName(name: T.TypeName): void {
    if (this.names.has(name)) return;
    this.names.add(name);
    if (name.supertype) this.add(name.supertype);
    if (name === T.TupleName) this.onValue(0);
    for (const watcher of this.watchers.slice()) watcher(name);
  }

  /** Calls `visit` once for each name, now or later. */
  watch(visit: (name: T.TypeName) => void): void {
    this.watchers.push(visit);
    [...this.names].forEach(visit);
  }

  /** Whether some type that the program can hold fits this pattern. */
  allows(parameter: T.Parameter): boolean {
    if (parameter instanceof T.DataType) {
      const structural = parameter.name === T.TupleName || parameter.name === T.TypeTypeName || parameter === T.Any;
      return (
        (structural || this.names.has(parameter.name)) && parameter.parameters.every((inner) => this.allows(inner))
      );
    }
    if (parameter instanceof T.UnionType)
      return !parameter.members.length || parameter.members.some((member) => this.allows(member));
    if (parameter instanceof T.UnionAll) return this.allows(parameter.body);
    return !(parameter instanceof T.TypeVar) || this.allows(parameter.upper);
  }
}
