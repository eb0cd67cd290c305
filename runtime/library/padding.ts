/** Which bytes of a bits type hold data, for `reinterpret`. The others are padding. */
import { fieldTypesOf } from "../types/construct.ts";
import { type DataType, Kind } from "../types/model.ts";
import { fieldOffset, typeSize } from "./binary.ts";

const fieldsOf = (type: DataType): DataType[] => fieldTypesOf(type) as DataType[];

function usedBytes(type: DataType): boolean[] {
  const used = new Array<boolean>(typeSize(type)).fill(type.name.kind === Kind.Primitive);
  fieldsOf(type).forEach((field, index) => {
    const offset = fieldOffset(type, index + 1);
    usedBytes(field).forEach((holdsData, at) => (used[offset + at] = holdsData));
  });
  return used;
}

export const packedSize = (type: DataType): number => usedBytes(type).filter(Boolean).length;

/** Where a field would start if there were no padding. */
export const packedOffset = (type: DataType, index: number): number =>
  fieldsOf(type)
    .slice(0, index - 1)
    .reduce((sum, field) => sum + packedSize(field), 0);

/** Whether a run of `reader`s, laid over a run of `stored`s, finds data in all the bytes that it uses. */
export function canReadAs(reader: DataType, stored: DataType): boolean {
  const [wanted, given] = [usedBytes(reader), usedBytes(stored)];
  for (let at = 0; at < wanted.length * given.length; at++) {
    if (wanted[at % wanted.length] && !given[at % given.length]) return false;
  }
  return true;
}
