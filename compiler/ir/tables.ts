/** Tables by name. Each layer has its own for the primitives, and the type checker sees that none lacks an entry. */

/** A table with an entry for each of the names, whose type says so. */
export function tableOf<Name extends string, Entry>(
  names: readonly Name[],
  entryFor: (name: Name) => Entry,
): Record<Name, Entry> {
  return Object.fromEntries(names.map((name) => [name, entryFor(name)])) as Record<Name, Entry>;
}

export const namesIn = <Name extends string>(table: Record<Name, unknown>): Name[] => Object.keys(table) as Name[];

/** A test for being one of the names. */
export function memberOf<Name extends string>(names: readonly Name[]): (name: string | undefined) => name is Name {
  const members = new Set<string | undefined>(names);
  return (name): name is Name => members.has(name);
}
