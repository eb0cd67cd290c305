/**
 * Finds the properties of arrays that a loop reads and cannot change, so that they are read once before it.
 *
 *   for (;;) { s += v.data[i + v.offset] }   ==>   var v_data = v.data, v_offset = v.offset; for (;;) { … }
 *
 * V8 does this only in innermost loops, and not for a read that stands in a branch.
 */
import { ArrayName, Int64, type Type } from "../../runtime/types/index.ts";
import { isLeaf } from "../infer/lattice.ts";
import { getElement, mayResize, setElement, vectorLength } from "../intrinsics/arrays.ts";
import type { Atom, Block, Variable } from "../ir/typed.ts";
import { assignedIn, childrenOf, isCold } from "../ir/walk.ts";

export type ArrayProperty = "data" | "offset" | "length";

const holdsIntegers = (type: Type): boolean => !isLeaf(type) || type.parameters[0] === Int64;

/** `isWhole` says whether a variable certainly holds an array when the loop starts. */
export function invariantProperties(
  loop: Block,
  isWhole: (variable: Variable) => boolean,
): [Variable, ArrayProperty][] {
  const wanted = new Map<Atom, Set<ArrayProperty>>();
  let resizes = false;
  let widens = false;

  function visit(block: Block, catches: boolean): void {
    // What a block does before it throws is not seen again in this loop, unless the loop catches that.
    if (isCold(block) && block !== loop && !catches && block.every((statement) => !childrenOf(statement).length))
      return;
    for (const statement of block) {
      resizes ||= mayResize(statement);
      for (const child of childrenOf(statement)) visit(child, catches || statement.kind === "try");
      if (statement.kind !== "assign" || statement.value.kind !== "apply") continue;
      const { primitive, args } = statement.value;
      if (primitive !== getElement && primitive !== setElement && primitive !== vectorLength) continue;
      const { type } = args[0];
      widens ||= primitive === setElement && holdsIntegers(type);
      if (!isLeaf(type) || type.name !== ArrayName) continue;
      const properties = wanted.get(args[0]) ?? new Set();
      wanted.set(args[0], properties.add(primitive === vectorLength ? "length" : "data"));
      if (primitive !== vectorLength && type.parameters[1] === 1) properties.add("offset");
    }
  }

  visit(loop, false);
  if (resizes || !wanted.size) return [];
  const assigned = assignedIn(loop);
  return [...wanted].flatMap(([array, properties]) => {
    if (array.kind !== "variable" || assigned.has(array) || !isWhole(array)) return [];
    const steady = [...properties].filter((property) => property !== "data" || !widens || !holdsIntegers(array.type));
    return steady.map((property): [Variable, ArrayProperty] => [array, property]);
  });
}
