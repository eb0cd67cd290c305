/** The objects that types are made of. `construct.ts` makes and interns them. */
import type { Layout } from "../layout.ts";
import type { Module, Value } from "../values.ts";
import type { Trie } from "./intern.ts";

export type Type = DataType | UnionType | UnionAll | TypeVar;

/** A type, a `Vararg` (last in a tuple type), or a plain value such as `2` or `:name`. */
export type Parameter = Value;

export const enum Kind {
  Abstract,
  Immutable,
  Mutable,
  Primitive,
}

let nextId = 0;

/** What all the types of one declaration share: `Array` for `Vector{Int}` and `Matrix{Bool}`. */
export class TypeName {
  readonly id = nextId++;
  /** The type with no parameter applied. */
  wrapper!: Type;
  /** In terms of `variables`, as are `fieldTypes`. Only `Any` has none. */
  supertype: DataType | undefined;
  fieldNames: string[] = [];
  fieldTypes: Type[] = [];
  /** How many leading fields every constructor sets. */
  initialized = 0;
  constFields: number[] = [];
  /** The width of a primitive type. */
  bits = 0;
  /** Set on the type of a named function, which prints as `typeof(name)`. */
  functionName: string | undefined;
  /** Whether `Main` sees the name, so that it prints without its module. */
  visible = true;
  /** The program's aliases for types of this name, each after the text that it prints as. */
  shownAs: [text: string, type: Type][] | undefined;
  /** Where the types of this name are interned. */
  instances: Trie | undefined;

  constructor(
    readonly module: Module,
    readonly name: string,
    readonly kind: Kind,
    readonly variables: TypeVar[],
  ) {}
}

export class DataType {
  readonly id = nextId++;
  /** Filled on demand, by `supertypeOf`, `fieldTypesOf`, `layoutOf` and `singletonOf`. */
  cachedSupertype: DataType | undefined;
  cachedFieldTypes: Type[] | undefined;
  cachedLayout: Layout | undefined;
  cachedInstance: Value | undefined;
  cachedIsBits: boolean | undefined;

  constructor(
    readonly name: TypeName,
    readonly parameters: Parameter[],
    /** The variables that occur in it and are not bound within it. */
    readonly free: readonly TypeVar[],
    /** Whether a value can have exactly this type. */
    readonly concrete: boolean,
    /** How deep its parameters nest: 0 for `Int`, 1 for `Vector{Int}`. */
    readonly depth: number,
  ) {}
}

/** Flat, in Julia's order, and no member is a subtype of another. `Union{}` has no members. */
export class UnionType {
  readonly id = nextId++;
  constructor(
    readonly members: Type[],
    readonly free: readonly TypeVar[],
    readonly depth: number,
  ) {}
}

export class UnionAll {
  readonly id = nextId++;
  constructor(
    readonly variable: TypeVar,
    readonly body: Type,
    readonly free: readonly TypeVar[],
    readonly depth: number,
  ) {}
}

export class TypeVar {
  readonly id = nextId++;
  constructor(
    readonly name: string,
    readonly lower: Type,
    readonly upper: Type,
  ) {}
}

/** `Vararg{T}`, or `Vararg{T,N}`. Within a tuple type, a known count is always spelt out instead. */
export class Vararg {
  constructor(
    readonly element: Type,
    readonly count: TypeVar | number | undefined,
  ) {}
}

export const isType = (value: unknown): value is DataType | UnionType | UnionAll =>
  value instanceof DataType || value instanceof UnionType || value instanceof UnionAll;

export const isTypeOrVariable = (value: unknown): value is Type => isType(value) || value instanceof TypeVar;
