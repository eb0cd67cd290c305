/** What `Set` lacks in the versions of Node that we support. */

export function addAll<T>(to: Set<T>, from: ReadonlySet<T> | readonly T[]): Set<T> {
  from.forEach((item) => to.add(item));
  return to;
}

/** Each way to take one item from each of the choices. */
export function* combinations<Item>(choices: readonly (readonly Item[])[], chosen: Item[] = []): Generator<Item[]> {
  if (chosen.length === choices.length) yield chosen;
  else for (const type of choices[chosen.length]) yield* combinations(choices, [...chosen, type]);
}
