/** What a primitive writes its JavaScript with. */
import { Any, type DataType, type Type } from "../../runtime/types/index.ts";
import type { Value } from "../../runtime/values.ts";
import type { RuntimeName } from "../ir/compiled.ts";
import { integerOf, rangeOfType } from "../ir/integers.ts";
import { placeOf } from "../ir/places.ts";
import type { Apply, Atom, Interval, Variable } from "../ir/typed.ts";
import { convert, emitLiteral } from "./forms.ts";
import type { ArrayProperty } from "./hoisting.ts";
import * as js from "./js.ts";
import type { Linker } from "./linker.ts";
import type { Operands } from "./operands.ts";

export interface Surroundings {
  readonly linker: Linker;
  readonly operands: Operands;
  /** Whether the function is a generator. */
  readonly resumable: boolean;
  /** A variable that is free for use within one expression. */
  temporary(): ReturnType<typeof js.id>;
  isAssignedOnce(variable: Variable): boolean;
  /** One of the runtime's constants. Within a loop, it is a local copy. */
  atHand(name: RuntimeName): js.Expression;
  /** The properties of arrays that the enclosing loops have read already. */
  readonly hoisted: ReadonlyMap<Atom, Partial<Record<ArrayProperty, ReturnType<typeof js.id>>>>;
}

export function emitAtom({ linker, operands }: Surroundings, atom: Atom, to: Type, repeatable = false): js.Expression {
  if (atom.kind === "literal") return emitLiteral(linker, atom.value, to);
  return convert(linker, repeatable ? operands.settle(atom) : operands.take(atom), atom.type, to);
}

export class Emission {
  readonly linker: Linker;

  constructor(
    private readonly surroundings: Surroundings,
    readonly operation: Apply,
    /** Whether size matters more than speed here. */
    readonly compact: boolean,
    /** Whether it is known to run hardly ever. */
    readonly rare: boolean,
  ) {
    this.linker = surroundings.linker;
  }

  get resumable(): boolean {
    return this.surroundings.resumable;
  }

  /** An argument, in the form of its own type. The result must evaluate it exactly once. */
  value(index: number): js.Expression {
    return this.as(index, this.operation.args[index].type);
  }

  as(index: number, type: Type): js.Expression {
    return emitAtom(this.surroundings, this.operation.args[index], type);
  }

  /** An argument, in the form of the place where the operation stores it. */
  placed(index: number): js.Expression {
    return this.as(index, placeOf(this.operation, index) as Type);
  }

  allBoxed(from = 0): js.Expression[] {
    return this.operation.args.slice(from).map((_, index) => this.as(from + index, Any));
  }

  /** An argument that the result may evaluate any number of times. */
  simple(index: number, type = this.operation.args[index].type): js.Expression {
    return emitAtom(this.surroundings, this.operation.args[index], type, true);
  }

  /** A property of the array that is the first argument. */
  arrayProperty(name: ArrayProperty): js.Expression {
    return this.surroundings.hoisted.get(this.operation.args[0])?.[name] ?? js.member(this.simple(0), name);
  }

  /** Reads again the hoisted storage of arrays of `element`, one of which has just been widened. */
  rereadStorage(element: Type): js.Expression[] {
    const { hoisted, operands } = this.surroundings;
    return [...hoisted].flatMap(([array, { data, offset }]) => {
      if (!data || !offset || (array.type as DataType).parameters[0] !== element) return [];
      const source = operands.identifier(array as Variable);
      return [js.assign(data, js.member(source, "data")), js.assign(offset, js.member(source, "offset"))];
    });
  }

  /** Tells V8 that a sum or a product is an int32. It then checks nothing, and is free to move it out of loops. */
  int32(value: js.Expression): js.Expression {
    const cut = value.type === "BinaryExpression" && value.operator === "|";
    return this.compact || cut || value.type !== "BinaryExpression" ? value : js.binary(value, "|", 0);
  }

  /** An index that counts from 1, as one that counts from 0. */
  fromZero(index: number): js.Expression {
    const known = this.constant(index);
    return typeof known === "number" ? js.number(known - 1) : js.binary(this.value(index), "-", 1);
  }

  constant(index: number): Value | undefined {
    const arg = this.operation.args.at(index);
    return arg?.kind === "literal" ? arg.value : undefined;
  }

  /** Whether an argument is computed anew each time, rather than constant or carried around a loop. */
  isFresh(index: number): boolean {
    const arg = this.operation.args[index];
    return arg.kind === "variable" && this.surroundings.isAssignedOnce(arg);
  }

  /** The bounds of an integer argument. */
  range(index: number): Interval {
    const known = this.constant(index);
    if (known !== undefined) return [integerOf(known), integerOf(known)];
    return this.operation.ranges?.[index] ?? (rangeOfType(this.operation.args[index].type) as Interval);
  }

  temporary(): ReturnType<typeof js.id> {
    return this.surroundings.temporary();
  }

  runtime(name: RuntimeName): js.Expression {
    return this.linker.runtime(name);
  }

  /** A typed array for words. In a loop that is already running, V8 takes no top-level name for a constant. */
  cells(name: RuntimeName): js.Expression {
    return this.surroundings.atHand(name);
  }

  call(name: RuntimeName, ...args: js.Operand[]): js.Expression {
    return js.callWith(this.runtime(name), args);
  }

  literal(value: Value, type: Type): js.Expression {
    return emitLiteral(this.linker, value, type);
  }

  convert(value: js.Expression, from: Type, to: Type): js.Expression {
    return convert(this.linker, value, from, to);
  }
}

/** Writes a primitive. It gives the result in the form of `operation.type`. */
export type Emitter = (emission: Emission) => js.Expression;

/** Calls the runtime, with arguments and result as they stand in an abstract slot. */
export const viaRuntime =
  (name: RuntimeName): Emitter =>
  (emission) =>
    emission.convert(emission.call(name, ...emission.allBoxed()), Any, emission.operation.type);
