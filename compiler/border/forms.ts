/** Asks the `JavaScript` module how it converts a type, so that the declarations say what the conversions do. */
import * as T from "../../runtime/types/index.ts";
import { Sym, type Value } from "../../runtime/values.ts";
import type { Engine } from "../infer/engine.ts";
import { generalInstance } from "../infer/entries.ts";
import { isLeaf } from "../ir/lattice.ts";
import type { BorderLibrary } from "./library.ts";

/** What `@gives` says of a method of `outgoing`. */
export type OutgoingForm =
  | "null"
  | "number"
  | "bigint"
  | "string"
  /** A number, unless the module is built to give bigints. */
  | "int64"
  /** The boolean, number or bigint that the value is in compiled code. */
  | "primitive"
  /** An array for a tuple or a pair, and a plain object for a named tuple. */
  | "record"
  | "array"
  | "set"
  | "map"
  | "callable"
  /** An object of the class that stands for the type. */
  | "instance"
  | "unknown";

export class Forms {
  constructor(
    private readonly engine: Engine,
    private readonly world: number,
    private readonly library: BorderLibrary,
  ) {}

  /** The constant that a function of the module gives, by the most specific method that takes all of `argument`. */
  private answer(name: string, argument: T.Type): Value | undefined {
    const { engine, world } = this;
    const call = T.tupleType([T.typeOf(this.library.value(name)), argument]);
    const match = engine.program.methods.lookup(call, world).matches?.find(({ covers }) => covers);
    return match && generalInstance(engine, match.method, world).result.value;
  }

  outgoing(type: T.Type): OutgoingForm {
    const form = this.answer("outgoing_form", type);
    return form instanceof Sym ? (form.name as OutgoingForm) : "unknown";
  }

  /** The typed array whose memory a vector of `element` can use as it is. */
  sharedArray(element: T.Type): string | undefined {
    if (!isLeaf(element)) return undefined;
    return (this.answer("typed_name", T.typeType(element)) as string | undefined) || undefined;
  }
}
