/**
 * Foresees the calls of a method that the flow may have lost sight of: from the types that the program is seen to make,
 * and from how the method uses each parameter.
 *
 *   total(v, n) = sum(v[i] for i in 1:n)   ==>   v is an array of numbers, and n is an Int
 */
import * as T from "../../../runtime/types/index.ts";
import { isLeaf } from "../../ir/lattice.ts";
import type { Call, Code } from "../../ir/lowered.ts";
import { combinations } from "../../ir/sets.ts";
import { forEachLowered } from "../../ir/walk-lowered.ts";
import { argumentTypes, type Method } from "../../program/method.ts";

/** How many calls are foreseen for a method that generic code can stand in for, and for one that is interpreted. */
const MOST_CALLS = 12;
const MOST_GENERATED_CALLS = 64;

const arrayOf = (element: T.Type, rank: number): T.DataType => T.dataType(T.ArrayName, [element, rank]);

/** What numerical code takes, whether or not specialised code is seen to make it. */
const NUMBERS = [T.Float64, T.Int64];
const ARRAYS = [arrayOf(T.Float64, 1), arrayOf(T.Int64, 1), arrayOf(T.Float64, 2), arrayOf(T.Int64, 2)];

/** The first that fits counts. */
const ROLES = ["function", "struct", "matrix", "collection", "count"] as const;

type Role = (typeof ROLES)[number];

const ON_COLLECTIONS = /^(getindex|setindex!|iterate|length|size|axes|eachindex|enumerate|similar|view|sum|Generator)$/;

/** What a call says of its argument at `index`, where the callee's is -1. */
function roleIn({ callee, args }: Call, index: number): Role | undefined {
  const name = callee.kind === "global" ? callee.name : "";
  if (index < 0) return "function";
  if (name === ":" || (/^(getindex|zeros|ones)$/.test(name) && index > 0)) return "count";
  if (index !== Number(name === "Generator")) return undefined;
  if (name === "getproperty" || name === "setproperty!") return "struct";
  if (args.length === { getindex: 3, "setindex!": 4 }[name]) return "matrix";
  return ON_COLLECTIONS.test(name) ? "collection" : undefined;
}

function rolesOfLocals({ body }: Code): (Role | undefined)[] {
  const found: Set<Role | undefined>[] = [];
  forEachLowered(body, (statement) => {
    if (statement.kind !== "assign" || statement.value.kind !== "call") return;
    const call = statement.value;
    [call.callee, ...call.args].forEach((operand, place) => {
      if (operand.kind === "local") (found[operand.index] ??= new Set()).add(roleIn(call, place - 1));
    });
  });
  return Array.from(found, (roles) => ROLES.find((role) => roles?.has(role)));
}

const holdsBits = ({ name, parameters }: T.DataType): boolean =>
  name === T.ArrayName && T.isBitsType(parameters[0] as T.Type);

/** The likeliest first. `isOwn` tells the program's types from the library's. */
function candidatesFor(role: Role | undefined, seen: T.DataType[], isOwn: (type: T.DataType) => boolean): T.Type[] {
  const isFunction = (type: T.DataType): boolean => T.isSubtype(type, T.FunctionType);
  const arrays = [...new Set([...ARRAYS, ...seen.filter(holdsBits)])];
  if (role === "function") return seen.filter((type) => isOwn(type) && isFunction(type));
  if (role === "struct") return seen.filter((type) => (isOwn(type) && !isFunction(type)) || T.isNamedTuple(type.name));
  if (role === "matrix") return arrays.filter((type) => type.parameters[1] === 2);
  if (role === "collection") return arrays;
  return role === "count" ? [T.Int64] : [...NUMBERS, ARRAYS[0]];
}

export function foreseeCalls(
  method: Method,
  escaped: ReadonlySet<T.DataType>,
  isOwn: (type: T.DataType) => boolean,
): T.DataType[] {
  if (method.open) return [];
  const { generated, code } = method.content;
  const seen = [...escaped];
  const roles = generated ? [] : rolesOfLocals(code);
  const choices = argumentTypes(method.signature, method.heads.length).map((declared, index) => {
    if (isLeaf(declared)) return [declared];
    const likely = generated ? [] : candidatesFor(roles[index], seen, isOwn);
    const others = declared === T.Any && !generated ? [] : [...NUMBERS, ...ARRAYS, ...seen];
    return [...new Set([...likely, ...others])].filter((type) => T.isSubtype(type, declared));
  });
  const most = generated ? MOST_GENERATED_CALLS : MOST_CALLS;
  // The last of the longest list is the least likely.
  while (choices.reduce((count, types) => count * types.length, 1) > most)
    choices.reduce((longest, types) => (types.length >= longest.length ? types : longest)).pop();
  const calls = [...combinations(choices)].map((types) => T.tupleType(types) as T.DataType);
  return calls.filter((types) => T.isSubtype(types, method.signature) && !T.isSubtype(method.signature, types));
}
