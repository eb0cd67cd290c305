/** What `Set` lacks in the versions of Node that we support. */

export function addAll<T>(to: Set<T>, from: ReadonlySet<T> | readonly T[]): Set<T> {
  from.forEach((item) => to.add(item));
  return to;
}
