/**
 * Finds the arrays whose storage a loop uses and cannot move, so that its place is read once before the loop.
 *
 *   for (;;) { s += v.data[i + v.offset] }   ==>   var v_data = v.data, v_offset = v.offset; for (;;) { … }
 *
 * V8 does this only in innermost loops, and not for a read that stands in a branch.
 */
import { isLeaf } from "../infer/lattice.ts";
import { getElement, setElement, setWidening, vectorLength } from "../intrinsics/array-primitives.ts";
import type { Block, Dispatch, Effects, Variable } from "../ir/typed.ts";
import { forEachHotAssignment, LoopChanges } from "../optimize/changes.ts";

export type ArrayProperty = "data" | "offset" | "length" | "rows" | "columns";

/** `unsure` has the variables that may hold no array yet. */
export function invariantProperties(
  loop: Block,
  unsure: ReadonlySet<Variable>,
  effectsOfCall: (call: Dispatch) => Effects,
): [Variable, ArrayProperty][] {
  const changes = new LoopChanges(loop, effectsOfCall);
  const wanted = new Map<Variable, Set<ArrayProperty>>();
  forEachHotAssignment(loop, ({ value }) => {
    if (value.kind !== "apply") return;
    const { primitive } = value;
    if (primitive !== getElement && primitive !== setElement && primitive !== setWidening && primitive !== vectorLength)
      return;
    const [array] = value.args;
    if (array.kind !== "variable" || !isLeaf(array.type) || changes.assigned.has(array) || unsure.has(array)) return;
    const properties = wanted.get(array) ?? new Set();
    wanted.set(array, properties);
    if (primitive === vectorLength && !changes.mayResize(array.type)) properties.add("length");
    if (primitive !== vectorLength && !changes.mayMove(array.type)) properties.add("data").add("offset");
  });
  return [...wanted].flatMap(([array, properties]) =>
    [...properties].map((property): [Variable, ArrayProperty] => [array, property]),
  );
}
