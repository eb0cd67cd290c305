/** The order in which the methods that match a call are tried. */
import { moreSpecific } from "../../runtime/types/index.ts";
import type { Method } from "./method.ts";

/**
 * A package was written against Julia's library, whose signatures are not quite ours. So where one of its methods for
 * a type of its own would be ambiguous with one of the library's, it wins.
 */
export const takesPrecedence = (a: Method, b: Method): boolean =>
  moreSpecific(a.signature, b.signature) || (a.packaged && b.library && !moreSpecific(b.signature, a.signature));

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
