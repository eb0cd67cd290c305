/** The order in which the methods that match a call are tried. */

/** Puts each item ahead of those that it beats. That is only a partial order, so no ordinary sort will do. */
export function inOrderOfPrecedence<Item>(items: readonly Item[], beats: (a: Item, b: Item) => boolean): Item[] {
  const ordered: Item[] = [];
  for (const item of items) {
    const place = ordered.findIndex((other) => beats(item, other));
    if (place < 0) ordered.push(item);
    else {
      // What beats the newcomer must stay ahead of it.
      const behind = ordered.splice(place);
      const stronger = behind.filter((other) => beats(other, item));
      ordered.push(...stronger, item, ...behind.filter((other) => !stronger.includes(other)));
    }
  }
  return ordered;
}
