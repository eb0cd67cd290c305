/** What dictionaries and `deepcopy` ask of types and objects. */
import { getField, setField } from "../objects.ts";
import type { DataType, Type } from "../types/model.ts";
import type { Value } from "../values.ts";

export { isCompileTime } from "../io.ts";

export const wrapperOf = (type: DataType): Type => type.name.wrapper;

export const isConstantField = (type: DataType, index: number): boolean => type.name.constFields.includes(index - 1);

/** Sets even a constant field. The object and the value come in a `Some{Any}`, and so boxed. */
export function storeField(object: Value, index: number, value: Value): null {
  setField(getField(object, 0) as Value, index - 1, getField(value, 0) as Value);
  return null;
}
