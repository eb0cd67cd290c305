/**
 * The mutable objects that a value consists of, in two regions. Of a `Dict` of vectors, the *whole* is the table itself
 * and the *parts* are the vectors. Code that adds a key does not disturb code that only fills one of the vectors.
 */
import { elementsOf } from "../../runtime/arrays.ts";
import { countFields, getField } from "../../runtime/objects.ts";
import * as T from "../../runtime/types/index.ts";
import { Box, JuliaArray, Module, Sym, type Value } from "../../runtime/values.ts";
import type { Program } from "../program/program.ts";

export const Region = { None: 0, Whole: 1, Parts: 2, Both: 3 } as const;

/** How some other value may be related to a footprint. */
export const Relation = { None: 0, IsWhole: 1, IsPart: 2, HoldsWhole: 4, HoldsPart: 8 } as const;

/** The library's collections, whose fields are storage and no parts. */
const COLLECTIONS = new Set(["Dict", "IdDict", "Set", "IdSet", "BitSet", "BitArray"]);

/** The library's other mutable types that only a function with a `!` changes, unlike a stream or a random generator. */
const PLAIN_DATA = new Set(["Array", "RefValue", "Expr", "Regex"]);

const isAtom = (value: Value | undefined): boolean =>
  typeof value !== "object" ||
  value === null ||
  value instanceof Box ||
  value instanceof Sym ||
  value instanceof Module ||
  T.isType(value);

const fieldsOf = (value: Value): (Value | undefined)[] =>
  Array.from({ length: countFields(value) }, (_, index) => getField(value, index));

export function cannotChange(value: Value | undefined): boolean {
  if (value === undefined || isAtom(value)) return true;
  const { kind } = T.typeOf(value).name;
  return kind === T.Kind.Immutable ? fieldsOf(value).every(cannotChange) : kind === T.Kind.Primitive;
}

function contentsOf(value: Value): Value[] {
  let contents: (Value | undefined)[] = [];
  if (!(value instanceof JuliaArray)) contents = fieldsOf(value);
  else if (!ArrayBuffer.isView(value.data)) contents = elementsOf(value);
  return contents.filter((item) => !cannotChange(item)) as Value[];
}

export class Footprint {
  readonly whole = new Set<Value>();
  readonly parts = new Set<Value>();
  readonly isCollection: boolean;

  constructor(
    private readonly program: Program,
    readonly root: Value,
  ) {
    this.isCollection = root instanceof JuliaArray || this.isNamed(root, COLLECTIONS);
    this.whole.add(root);
    for (const object of this.whole) {
      const holdsStorage = this.isNamed(object, COLLECTIONS);
      for (const item of contentsOf(object)) (holdsStorage ? this.whole : this.parts).add(item);
    }
    // Nothing tells a struct's storage from what it holds, so it is all one region.
    if (!this.isCollection && this.parts.size) {
      this.whole.clear();
      this.parts.add(root);
    }
    for (const part of this.parts) for (const item of contentsOf(part)) this.parts.add(item);
  }

  private isNamed(value: Value, names: ReadonlySet<string>): boolean {
    const { name } = T.typeOf(value);
    return names.has(name.name) && this.program.isLibrary(name.module);
  }

  /** Whether any use may change it, as with a stream, a random generator or a closure that has state. */
  get changesWithUse(): boolean {
    return [...this.whole, ...this.parts].some((object) => {
      const { name } = T.typeOf(object);
      if (name.supertype === T.FunctionType) return true;
      const isLibraryState = name.kind === T.Kind.Mutable && this.program.isLibrary(name.module);
      return isLibraryState && !COLLECTIONS.has(name.name) && !PLAIN_DATA.has(name.name);
    });
  }

  relationOf(other: Footprint): number {
    if (this.whole.has(other.root)) return Relation.IsWhole;
    let relation: number = this.parts.has(other.root) ? Relation.IsPart : Relation.None;
    for (const object of [...other.whole, ...other.parts]) {
      if (this.whole.has(object)) relation |= Relation.HoldsWhole;
      if (this.parts.has(object)) relation |= Relation.HoldsPart;
    }
    return relation;
  }
}
