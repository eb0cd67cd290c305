/**
 * Finds the arrays whose storage a loop uses and cannot move, so that its place is read once before the loop.
 *
 *   for (;;) { s += v.data[i + v.offset] }   ==>   var v_data = v.data, v_offset = v.offset; for (;;) { … }
 *
 * V8 does this only in innermost loops, and not for a read that stands in a branch.
 */
import { isLeaf } from "../ir/lattice.ts";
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
    if (
      primitive !== "array_get" &&
      primitive !== "array_set" &&
      primitive !== "array_set_widening" &&
      primitive !== "array_length"
    )
      return;
    const [array] = value.args;
    if (array.kind !== "variable" || !isLeaf(array.type) || changes.assigned.has(array) || unsure.has(array)) return;
    const properties = wanted.get(array) ?? new Set();
    wanted.set(array, properties);
    if (primitive === "array_length" && !changes.mayResize(array.type)) properties.add("length");
    if (primitive !== "array_length" && !changes.mayMove(array.type)) properties.add("data").add("offset");
  });
  return [...wanted].flatMap(([array, properties]) =>
    [...properties].map((property): [Variable, ArrayProperty] => [array, property]),
  );
}
