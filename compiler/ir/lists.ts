/** A list holds the arguments of a call with `...`. It is a JavaScript array of boxed values, and no Julia value. */
import * as T from "../../runtime/types/index.ts";
import { Core } from "../../runtime/values.ts";

const ListName = T.declareType(Core, "#List", T.Kind.Abstract, [new T.TypeVar("T", T.Bottom, T.Any)], T.Any);

export const listType = (item: T.Type): T.DataType => T.dataType(ListName, [item]);
export const isListType = (type: T.Type): boolean => type instanceof T.DataType && type.name === ListName;
export const itemTypeOf = (list: T.Type): T.Type =>
  isListType(list) ? ((list as T.DataType).parameters[0] as T.Type) : T.Bottom;
