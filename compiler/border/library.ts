/** The compiler's view of the `JavaScript` module, which does all the converting. */
import { getField, tupleItems } from "../../runtime/objects.ts";
import * as T from "../../runtime/types/index.ts";
import type { Box, Module, Value } from "../../runtime/values.ts";
import { type Builder, constant, type Known } from "../infer/builder.ts";
import type { Program } from "../program/program.ts";

export interface Ranked {
  /** The type that `incoming` is asked for. */
  readonly via: T.Type;
  readonly rank: number;
}

export class BorderLibrary {
  readonly module: Module;

  constructor(private readonly program: Program) {
    this.module = program.packages.get("JavaScript") as Module;
  }

  value(name: string): Value {
    return this.program.lookup(this.module, name)?.value as Value;
  }

  type(name: string, ...parameters: Value[]): T.Type {
    return (parameters.length ? T.applyType(this.value(name), parameters) : this.value(name)) as T.Type;
  }

  types(name: string): T.Type[] {
    return tupleItems(this.value(name)) as T.Type[];
  }

  ranked(name: string): Ranked[] {
    return tupleItems(this.value(name)).map((pair) => ({
      via: getField(pair, 0) as T.Type,
      rank: (getField(pair, 1) as Box).value as number,
    }));
  }

  is(type: T.Type, name: string): boolean {
    return type instanceof T.DataType && type.name.name === name && type.name.module === this.module;
  }

  /** Whether it stands for a plain object of any fields, or for an array of those. */
  isRecord(via: T.Type): boolean {
    const { name, parameters } = T.unwrap(this.resultOf(via)) as T.DataType;
    const own = name === T.ArrayName ? (T.unwrap(parameters[0] as T.Type) as T.DataType).name : name;
    return this.is(via, "Shallow") && T.isNamedTuple(own);
  }

  /** The type of what `incoming` gives. */
  resultOf(via: T.Type): T.Type {
    return this.is(via, "Shallow") ? ((via as T.DataType).parameters[0] as T.Type) : via;
  }

  call(builder: Builder, name: string, ...args: Known[]): Known {
    return builder.call([constant(this.value(name)), ...args]);
  }
}
