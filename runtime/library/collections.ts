/** What dictionaries and `deepcopy` ask of types and objects. */
import { getField, setField } from "../objects.ts";
import type { DataType, Type } from "../types/model.ts";
import type { JuliaArray, Value } from "../values.ts";
import { serialOf } from "./hashing.ts";

export { isCompileTime } from "../io.ts";

export const wrapperOf = (type: DataType): Type => type.name.wrapper;

export const isConstantField = (type: DataType, index: number): boolean => type.name.constFields.includes(index - 1);

/** Sets even a constant field. The object and the value come in a `Some{Any}`, and so boxed. */
export function storeField(object: Value, index: number, value: Value): null {
  setField(getField(object, 0) as Value, index - 1, getField(value, 0) as Value);
  return null;
}

export function unsetElement(array: JuliaArray, index: number): null {
  array.data[index + array.offset] = undefined;
  return null;
}

/** Arrays that share their memory share their list of aliases. */
export const storageSerial = (array: JuliaArray): number => serialOf(array.aliases ?? array);
