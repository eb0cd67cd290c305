/** The generic tier's method tables: which of a bundle's methods a call with arguments of some types reaches. */
import { running } from "../dispatch.ts";
import { Any, ancestryOf, membersOf, TypeTypeName, unwrap } from "../types/construct.ts";
import { DataType, type Parameter, type Type, type TypeName, TypeVar } from "../types/model.ts";
import { moreSpecific } from "../types/specificity.ts";
import { isSubtype, matchSignature } from "../types/subtype.ts";
import type { Value } from "../values.ts";
import { readSignature, type Term, type VariableTerm } from "./signatures.ts";

/** It gets the callee as `this`. In a program that has tasks, it gives a generator. */
export type Target = (this: Value, ...args: Value[]) => Value;

/** Takes the static parameters. */
type OpenTarget = (...parameters: (Parameter | undefined)[]) => Target;

/** A target and the types of its parameters, after the variables of a `where` if it has any. */
export type WrittenMethod = readonly [Target, ...Term[]] | readonly [VariableTerm[], OpenTarget, ...Term[]];

/** The first and the last world in which it holds. */
export interface Worlds {
  first: number;
  last: number;
}

interface Particulars extends Worlds {
  /** Whether it is no method of its own, but one that is compiled for exactly these types. */
  readonly isSpecialised: boolean;
}

export interface TableMethod extends Particulars {
  readonly signature: Type;
  readonly target: Target | OpenTarget;
  readonly isOpen: boolean;
}

const particulars = /* @__PURE__ */ new Map<WrittenMethod, Particulars>();

/** For a method that is specialised, or does not hold throughout the program. */
export function methodFrom(written: WrittenMethod, isSpecialised: boolean, first = 0, last = Infinity): WrittenMethod {
  particulars.set(written, { isSpecialised, first, last });
  return written;
}

const tables = /* @__PURE__ */ new Map<TypeName, () => TableMethod[]>();

function readMethod(written: WrittenMethod, leading: readonly Term[]): TableMethod {
  const isOpen = Array.isArray(written[0]);
  const [variables, target, ...parameters] = (isOpen ? written : [[], ...written]) as [
    VariableTerm[],
    Target,
    ...Term[],
  ];
  const signature = readSignature(variables, [...leading, ...parameters]);
  return { isSpecialised: false, first: 0, last: Infinity, ...particulars.get(written), signature, target, isOpen };
}

/** Files the methods for calling `owner` or its values. Those of a named function leave out the callee's type. */
export function addMethods(owner: Type, written: readonly WrittenMethod[]): void {
  const { name } = unwrap(owner) as DataType;
  const leading = name.functionName === undefined ? [] : [owner];
  let methods: TableMethod[] | undefined;
  tables.set(name, () => (methods ??= written.map((method) => readMethod(method, leading))));
}

/** The name under which the methods for a callee of this type are filed. */
function ownerOf(callee: Type): TypeName {
  const body = unwrap(callee);
  if (body instanceof TypeVar) return ownerOf(body.upper);
  if (!(body instanceof DataType)) return Any.name;
  const inner = body.name === TypeTypeName ? membersOf(body.parameters[0] as Type) : [];
  return inner.length === 1 ? ownerOf(inner[0]) : body.name;
}

/** The methods that take every call of these types in the running world. `worlds` is narrowed to where that holds. */
export function matchingMethods(types: Type, worlds: Worlds = { first: 0, last: 0 }): TableMethod[] {
  const { world } = running;
  const matches: TableMethod[] = [];
  for (const name of ancestryOf(ownerOf((unwrap(types) as DataType).parameters[0] as Type))) {
    for (const method of tables.get(name)?.() ?? []) {
      const { first, last, signature } = method;
      if (!(method.isOpen ? matchSignature(types, signature) : isSubtype(types, signature))) continue;
      if (first > world) worlds.last = Math.min(worlds.last, first - 1);
      else if (last < world) worlds.first = Math.max(worlds.first, last + 1);
      else {
        Object.assign(worlds, { first: Math.max(worlds.first, first), last: Math.min(worlds.last, last) });
        matches.push(method);
      }
    }
  }
  return matches;
}

/** The matches that no other hides. More than one is an ambiguity. */
export function mostSpecific(matches: readonly TableMethod[]): TableMethod[] {
  const written = matches.filter(({ isSpecialised }) => !isSpecialised);
  const best = written.filter((a) => !written.some((b) => a !== b && moreSpecific(b.signature, a.signature)));
  // Specificity can form a cycle, in which each method hides the next.
  return best.length ? best : written.slice(0, 1);
}

export const targetFor = ({ isOpen, target, signature }: TableMethod, types: Type): Target =>
  isOpen ? (target as OpenTarget)(...(matchSignature(types, signature) ?? [])) : (target as Target);
