/** Julia's syntax trees. The parser makes these same objects that macros take apart. */
import { AnyVector, ExprType, GlobalRefType, LineNumberNodeType, QuoteNodeType } from "./types/builtin.ts";
import type { DataType } from "./types/model.ts";
import { JuliaArray, type Module, type Sym, symbol, type Value } from "./values.ts";

/** A place in a source file. Lines and columns count from 1, and columns count characters. */
export interface Position {
  readonly file: string;
  readonly line: number;
  /** 0 where only the line is known. */
  readonly column: number;
}

export class Expr {
  /** Where the parser found it. Julia code cannot see this. */
  position: Position | undefined = undefined;

  constructor(
    public head: Sym,
    public args: JuliaArray,
  ) {}

  get $type(): DataType {
    return ExprType;
  }

  /** The arguments, to read. */
  get items(): readonly Value[] {
    const { data, offset, length } = this.args;
    const all = data as Value[];
    return all.length === length ? all : all.slice(offset + 1, offset + 1 + length);
  }
}

export class QuoteNode {
  constructor(readonly value: Value) {}
  get $type(): DataType {
    return QuoteNodeType;
  }
}

export class LineNumberNode {
  constructor(
    readonly line: number,
    readonly file: Sym | null,
  ) {}
  get $type(): DataType {
    return LineNumberNodeType;
  }
}

export class GlobalRef {
  constructor(
    readonly mod: Module,
    readonly name: Sym,
  ) {}
  get $type(): DataType {
    return GlobalRefType;
  }
}

/** Makes an `Expr` that owns `items`. */
export function expr(head: string, items: Value[], position?: Position): Expr {
  const made = new Expr(symbol(head), new JuliaArray(AnyVector, items, items.length));
  made.position = position;
  return made;
}

export const isExpr = (value: Value | undefined, head: string): value is Expr & { readonly checkedHead?: never } =>
  value instanceof Expr && value.head.name === head;
