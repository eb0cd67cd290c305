/** The types of the places that primitives read and write. The emitter converts to them, so there a value may be boxed. */
import { layoutOf } from "../../runtime/layout.ts";
import type { DataType, Type } from "../../runtime/types/index.ts";
import { elementOf } from "./arrays.ts";
import { type Apply, numberArgument } from "./typed.ts";

/** The slot that `slot`, `load` or `store` is on. */
export const slotOf = (operation: Apply) =>
  layoutOf(operation.args[0].type as DataType).slots[numberArgument(operation, 1)];

/** The type of the slot or the element in which an operation stores an argument, if it stores that one. */
export function placeOf(operation: Apply, index: number): Type | undefined {
  const { primitive, args, type } = operation;
  switch (primitive) {
    case "new":
      return layoutOf(type as DataType).slots[index].type;
    case "store":
      return index === 2 ? slotOf(operation).type : undefined;
    case "array_of":
      return index > 0 ? elementOf(type) : undefined;
    case "array_set":
    case "array_set_widening":
      return index === 2 ? elementOf(args[0].type) : undefined;
    default:
      return undefined;
  }
}
