/**
 * The library's image: its modules, types, constants and lowered methods, as the top level left them.
 *
 * The first line is the `Index`. The rest is the entries, each a piece of JSON that is parsed only when it is needed.
 * All of it is ASCII. The image is made with the compiler and is read by no other version of it.
 */
import type { Kind } from "../../runtime/types/index.ts";
import type { Reference } from "../ir/compiled.ts";
import type { Heads } from "../program/method.ts";

/** The start and the length of an entry. */
export type Place = readonly [number, number];

export interface Index {
  readonly modules: readonly { readonly name: string; readonly parent: number; readonly entry: Place }[];
  /** The methods of the runtime's own types and of `Any`, by the type's name. */
  readonly builtinMethods: Record<string, Place>;
  readonly juliaNames: Place;
  /** The types, and the objects that can change, by the number that terms give them. */
  readonly shared: readonly Place[];
  readonly precompiled?: Place;
}

export interface PrecompiledEntry {
  /** Each `CallEntry`, by the JSON of the term of a macro's signature, or of a dynamic call's types. */
  readonly calls: Record<string, Place>;
  /** Each `CodeEntry`, by its number. */
  readonly code: readonly Place[];
}

/** The number of the code, whether it takes a rest tuple, and the type and value of its result and of each argument. */
export type CallEntry = [number, boolean, [Term, Term][]];

/** The source, and the references. A callee is a number, and a global is a module and a name. */
export type CodeEntry = [string, [Reference[0], Term][]];

export interface ModuleEntry {
  readonly exports: string[];
  readonly publicNames: string[];
  readonly usings: number[];
  /** A constant, a variable with its declared type and value, or the module and name that an import stands for. */
  readonly bindings: Record<string, ["const", Term] | ["var", Term | null, Term?] | ["import", number, string]>;
}

export interface TypeEntry {
  readonly module: number;
  readonly name: string;
  readonly kind: Kind;
  readonly variables: Term[];
  readonly supertype: Term;
  readonly fieldNames: string[];
  readonly fieldTypes: Term[];
  readonly initialized: number;
  readonly constFields: number[];
  readonly bits: number;
  readonly functionName?: string;
  readonly methods?: Place;
}

/** By `Table`: for each method its heads, whether it is open, its signature, its content, and the library that it waits for. */
export type MethodsEntry = [Heads, boolean, Place, Place, string?][][];

/** A value. JSON's own stand for themselves, and the first item of a list says what the list is. */
export type Term = null | boolean | number | string | readonly unknown[];

export const enum Tag {
  BigInteger,
  Symbol,
  Module,
  Box,
  Builtin,
  DataType,
  Union,
  UnionAll,
  TypeVar,
  Vararg,
  Immutable,
  /** An object with identity, by its number. */
  Shared,
  Unset,
}

export const enum Op {
  Assign,
  SetGlobal,
  Unset,
  If,
  Block,
  Loop,
  Break,
  Continue,
  Return,
  Try,
  Call,
  StaticParameter,
  Captured,
  IsDefined,
  Boundscheck,
  Constant,
}
