/** What lies within a value that the compiler holds, for the image and for bundles. */
import { elementsOf } from "../../runtime/arrays.ts";
import { countFields, getField } from "../../runtime/objects.ts";
import { typeOf, Vararg, VarargType } from "../../runtime/types/index.ts";
import { JuliaArray, type Value } from "../../runtime/values.ts";

/** A JavaScript object that the library keeps in a field. It is left behind, for the library to make again. */
export const isForeign = (value: Value | undefined): boolean =>
  value !== undefined && typeOf(value) === VarargType && !(value instanceof Vararg);

/** The elements of an array or the fields of a struct. `undefined` is one that is unset. */
export function contentsOf(value: Value): (Value | undefined)[] {
  const items =
    value instanceof JuliaArray
      ? elementsOf(value)
      : Array.from({ length: countFields(value) }, (_, index) => getField(value, index));
  return items.map((item) => (isForeign(item) ? undefined : item));
}
