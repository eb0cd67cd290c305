/** What the type of an `Array` says about its storage. */
import { type Packing, packingOf } from "../../runtime/storage.ts";
import { DataType, Int64, type Type, unwrap } from "../../runtime/types/index.ts";
import { isLeaf } from "./lattice.ts";

export const elementOf = (array: Type): Type | undefined => (isLeaf(array) ? (array.parameters[0] as Type) : undefined);

export function packingOfArray(array: Type): Packing | undefined {
  const element = elementOf(array);
  return element && packingOf(element);
}

/** Whether storing an element may move the array to wider storage. */
export const mayWiden = (array: Type): boolean => !isLeaf(array) || !!packingOfArray(array)?.parts.includes(Int64);

export function rankOf(array: Type): number | undefined {
  const body = unwrap(array);
  return body instanceof DataType && typeof body.parameters[1] === "number" ? body.parameters[1] : undefined;
}
