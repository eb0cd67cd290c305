/** Julia's values as they stand in a slot of abstract type. */
import type { DataType, Type, Vararg } from "./types/model.ts";

/** An `Int64`: a number while it is a safe integer, else a bigint. */
export type Int64 = number | bigint;

/** A struct, tuple, closure, array or box. */
export interface Tagged {
  readonly $type: DataType;
}

/** `Int64`, `Bool`, `nothing` and `String` stand for themselves; other numbers and `Char` are in a `Box`. */
export type Value = Int64 | boolean | null | string | Sym | Module | Type | Vararg | Tagged;

/** A value in the form of its known type: as a `Value`, but never in a `Box`. */
export type Raw = Value;

export class Box {
  constructor(
    readonly $type: DataType,
    readonly value: number | bigint,
  ) {}
}

/** A `Symbol`. Its name is a Julia string: one UTF-8 byte to a character. */
export class Sym {
  constructor(readonly name: string) {}
}

const symbols = /* @__PURE__ */ new Map<string, Sym>();

export function symbol(name: string): Sym {
  let found = symbols.get(name);
  if (!found) symbols.set(name, (found = new Sym(name)));
  return found;
}

/** A module's identity. Its bindings are the compiler's business. */
export class Module {
  readonly parent: Module;
  constructor(
    readonly name: string,
    parent?: Module,
  ) {
    this.parent = parent ?? this;
  }
}

export const Core = /* @__PURE__ */ new Module("Core");
export const Base = /* @__PURE__ */ new Module("Base");
export const Main = /* @__PURE__ */ new Module("Main");

/** What `JuliaArray.data` may be: a typed array of numbers, or a plain one. `undefined` is `#undef`. */
export interface Storage {
  [index: number]: Raw | undefined;
  length: number;
}

/**
 * An `Array{T,N}`. Element `i`, counted from 1 in column-major order, takes `width` places of `data`, from
 * `(i + offset) * width` on. The rest of `data` may be other arrays'.
 */
export class JuliaArray {
  /** A packed vector may grow in place while `offset + length < end`. */
  end: number;
  /** `dims[0]` and `dims[1]` again, for fast indexing. A vector keeps only `length` up to date. */
  readonly rows: number;
  readonly columns: number;
  /** Set where other arrays use the same elements. It lists them while their storage may yet be widened. */
  aliases: JuliaArray[] | undefined = undefined;

  constructor(
    readonly $type: DataType,
    public data: Storage,
    public length: number,
    readonly dims?: number[],
    public offset = -1,
    readonly width = 1,
  ) {
    this.end = offset + 1 + length;
    this.rows = dims?.[0] ?? 1;
    this.columns = dims?.[1] ?? 1;
  }
}
