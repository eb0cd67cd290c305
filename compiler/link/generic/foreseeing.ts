/** Foresees the calls of a method that the flow has lost sight of, from the types that the program is seen to make. */
import * as T from "../../../runtime/types/index.ts";
import { isLeaf } from "../../ir/lattice.ts";
import { argumentTypes, type Method } from "../../program/method.ts";
import { combinations } from "../../ir/sets.ts";

/** How many calls are foreseen for a method that generic code can stand in for, and for one that it cannot. */
const MOST_CALLS = 8;
const MOST_GENERATED_CALLS = 64;

/** What numerical code takes, whether or not specialised code is seen to make it. */
const NUMERIC = [
  ...[T.Float64, T.Int64].flatMap((element) => [element, T.dataType(T.ArrayName, [element, 1])]),
  T.dataType(T.ArrayName, [T.Float64, 2]),
];

/** Whether a loop over a value of this type could be much faster for knowing it. */
const isNumeric = (type: T.DataType): boolean =>
  T.isSubtype(type, T.NumberType) || (type.name === T.ArrayName && T.isBitsType(type.parameters[0] as T.Type));

export function foreseeCalls(method: Method, escaped: ReadonlySet<T.DataType>): T.DataType[] {
  if (method.open) return [];
  const { generated } = method.content;
  const most = generated ? MOST_GENERATED_CALLS : MOST_CALLS;
  const seen = [...new Set(generated ? [...escaped, ...NUMERIC] : [...NUMERIC, ...escaped])];
  const choices = argumentTypes(method.signature, method.heads.length).map((declared) => {
    if (isLeaf(declared)) return [declared];
    const fitting = seen.filter((type) => T.isSubtype(type, declared));
    return declared === T.Any && !generated ? fitting.filter(isNumeric) : fitting;
  });
  // The last of the longest list is the least likely.
  while (choices.reduce((count, types) => count * types.length, 1) > most)
    choices.reduce((longest, types) => (types.length >= longest.length ? types : longest)).pop();
  const calls = [...combinations(choices)].map((types) => T.tupleType(types) as T.DataType);
  return calls.filter((types) => T.isSubtype(types, method.signature) && !T.isSubtype(method.signature, types));
}
