/** How Julia lays values out in memory: their sizes, and their bytes for `read` and `write`. */
import { isBits } from "../layout.ts";
import { StringType, SymbolType } from "../types/builtin.ts";
import { fieldTypesOf, membersOf } from "../types/construct.ts";
import { DataType, Kind, type Type, UnionType } from "../types/model.ts";

interface Room {
  size: number;
  alignment: number;
}

const POINTER: Room = { size: 8, alignment: 8 };
const roundUp = (size: number, alignment: number): number => Math.ceil(size / alignment) * alignment;

export const isBitsUnion = (type: Type): boolean => type instanceof UnionType && type.members.every(isBits);

/** The room for a field or element of this type, without the tag of a union. `outer` holds the enclosing structs. */
function roomFor(type: Type, outer: Type[]): Room {
  if (isBitsUnion(type)) {
    const rooms = membersOf(type).map((member) => roomFor(member, outer));
    const most = (key: keyof Room, least: number): number => Math.max(least, ...rooms.map((room) => room[key]));
    return { size: most("size", 0), alignment: most("alignment", 1) };
  }
  if (!(type instanceof DataType) || !type.concrete || outer.includes(type)) return POINTER;
  if (type.name.kind === Kind.Immutable) return structRoom(type, outer);
  const size = type.name.bits / 8;
  return isBits(type) ? { size, alignment: Math.min(16, 2 ** Math.ceil(Math.log2(size))) } : POINTER;
}

function structRoom(type: DataType, outer: Type[]): Room & { offsets: number[] } {
  let [size, alignment] = [0, 1];
  const offsets = fieldTypesOf(type).map((field) => {
    const room = roomFor(field, [...outer, type]);
    const offset = roundUp(size, room.alignment);
    size = offset + room.size + +isBitsUnion(field);
    alignment = Math.max(alignment, room.alignment);
    return offset;
  });
  return { size: roundUp(size, alignment), alignment, offsets };
}

export function elementSize(type: Type): number {
  const { size, alignment } = roomFor(type, []);
  return roundUp(size, alignment);
}

export const fieldOffset = (type: DataType, index: number): number => structRoom(type, []).offsets[index - 1];

/** -1 where the type does not settle it. */
export function typeSize(type: Type): number {
  if (isBitsUnion(type) || isBits(type)) return roomFor(type, []).size;
  if (!(type instanceof DataType) || !type.concrete || type === StringType || type === SymbolType) return -1;
  return type.name.kind === Kind.Primitive ? 16 : structRoom(type, []).size;
}

/** The low `size` bytes of an integer, least first. */
export function integerBytes(value: number | bigint, size: number): string {
  let bytes = "";
  for (let rest = BigInt(value); size--; rest >>= 8n) bytes += String.fromCharCode(Number(rest & 255n));
  return bytes;
}

export function bytesInteger(bytes: string): bigint {
  let value = 0n;
  for (let index = bytes.length; index--;) value = (value << 8n) | BigInt(bytes.charCodeAt(index));
  return value;
}
