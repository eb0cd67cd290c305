/**
 * Finds the types whose objects may be asked what they are. Only those need a class of their own, and a description in
 * the bundle: most tuples, iterators and closures are only ever held where their type is known.
 */
import { layoutOf } from "../../../runtime/layout.ts";
import { packingOf } from "../../../runtime/storage.ts";
import { ArrayName, Kind, type Type } from "../../../runtime/types/index.ts";
import { isLeaf } from "../../ir/lattice.ts";
import { placeOf } from "../../ir/places.ts";
import { TRAITS } from "../../ir/primitives.ts";
import { type Apply, type Dispatch, isAtom, type TypedFunction } from "../../ir/typed.ts";
import { forEachStatement } from "../../ir/walk-typed.ts";

/** The type as which an operation takes an argument; `undefined` where it may ask the argument what it is. */
function destination(operation: Apply, index: number): Type | undefined {
  const { primitive, args } = operation;
  return placeOf(operation, index) ?? (TRAITS[primitive].trustsTypes ? args[index].type : undefined);
}

/** Visits the type of each value that code puts where less is known of it. `resultsOf` is about a dynamic call's routes. */
export function forEachEscape(
  code: TypedFunction,
  resultsOf: (call: Dispatch) => Type[],
  visit: (type: Type) => void,
): void {
  const put = (from: Type, to: Type | undefined): void => void (from !== to && visit(from));
  forEachStatement(code.body, (statement) => {
    if (statement.kind === "return") put(statement.value.type, code.result);
    if (statement.kind !== "assign") return;
    const { target, value } = statement;
    if (target) put(value.type, target.type);
    if (isAtom(value)) return;
    if (value.kind === "invoke") {
      if (target) put(value.instance.result.type, target.type);
      return value.args.forEach((arg, index) => put(arg.type, value.instance.args[index].type));
    }
    value.args.forEach((arg, index) => {
      if (!isOnlyNamed(value, index)) put(arg.type, value.kind === "apply" ? destination(value, index) : undefined);
    });
    if (value.kind === "dispatch") for (const type of resultsOf(value)) put(type, value.type);
    else if (value.callee) visit(value.callee.result.type);
  });
}

/** Whether an argument is a constant that the operation calls, compares with or reports on, and hands to no other code. */
function isOnlyNamed(operation: Apply | Dispatch, index: number): boolean {
  if (operation.args[index].kind !== "literal") return false;
  if (operation.kind === "dispatch") return index === 0;
  return ["isa", "egal", "match_parameter", "unmatched_call"].includes(operation.primitive);
}

export class Tags {
  private readonly exposed = new Set<Type>();

  has(type: Type): boolean {
    return this.exposed.has(type);
  }

  /** Generic code that has an object can also get at all that is in it. */
  expose(type: Type): void {
    if (!isLeaf(type) || this.exposed.has(type)) return;
    this.exposed.add(type);
    if (type.name === ArrayName) this.expose(type.parameters[0] as Type);
    else if (type.name.kind !== Kind.Primitive) for (const slot of layoutOf(type).slots) this.expose(slot.type);
  }

  /** Equal for two types whose values V8 cannot tell apart, so that they can share code without slowing it down. */
  shapeOf(type: Type, depth = 3): string {
    if (!isLeaf(type) || !depth) return String(type.id);
    if (type.name === ArrayName) {
      const element = type.parameters[0] as Type;
      return `[${packingOf(element)?.pool.Class.name ?? this.shapeOf(element, depth - 1)}]`;
    }
    const { slots } = layoutOf(type);
    if (type.name.kind === Kind.Primitive || !slots.length || this.has(type)) return String(type.id);
    return `${type.name.kind}{${slots.map((slot) => `${slot.name}:${this.shapeOf(slot.type, depth - 1)}`)}}`;
  }
}
