/** The values that compile-time code has given a global, and the places in the program's body from which each holds. */
import type { Value } from "../../runtime/values.ts";
import type { Binding } from "../ir/binding.ts";

/** A place in the program's body: just before the statement with this index. */
export interface Moment {
  readonly index: number;
  readonly world: number;
}

export interface Assignment extends Moment {
  readonly value: Value;
}

export class History {
  private readonly assignments: Assignment[] = [];

  constructor(readonly binding: Binding) {
    if (binding.value !== undefined) this.assignments.push({ index: 0, world: 0, value: binding.value });
  }

  at(index: number): Assignment | undefined {
    return this.assignments.findLast((assignment) => assignment.index <= index);
  }

  /** Statements do not run at compile time in their order, so this may come before others. */
  assign({ index, world }: Moment, value: Value): void {
    const { assignments } = this;
    const before = assignments.findLastIndex((assignment) => assignment.index <= index);
    if (assignments[before]?.index === index) assignments[before] = { index, world, value };
    else assignments.splice(before + 1, 0, { index, world, value });
    this.binding.value = assignments[assignments.length - 1].value;
  }

  /** An object is about to change at `moment`, so the earlier statements at `readers` get a copy instead. */
  preserve(moment: Moment, readers: readonly number[], copy: (value: Value) => Value): void {
    const { value } = this.at(moment.index) as Assignment;
    for (const earlier of new Set(readers.flatMap((index) => this.at(index) ?? [])))
      this.assign(earlier, copy(earlier.value));
    this.assign(moment, value);
  }

  /**
   * Gives the global its starting value, and returns the assignments that the program must still make. `users` are the
   * indices of the program's statements that mention it.
   */
  finish(users: readonly number[]): Assignment[] {
    const { assignments, binding } = this;
    const needed = assignments.filter(({ index }, position) => {
      const next = assignments.at(position + 1);
      return !next || users.some((user) => user >= index && user < next.index);
    });
    if (!needed.length) return [];
    const isOnlyValue = binding.constant && needed.length === 1;
    if (!isOnlyValue && users.some((user) => user < needed[0].index)) return needed;
    binding.initial = needed[0].value;
    binding.assignedFrom = 0;
    binding.fixed ||= isOnlyValue;
    return needed.slice(1);
  }
}
