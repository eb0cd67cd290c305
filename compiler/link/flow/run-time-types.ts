/** Spells out what a type may be, where a call takes one that is known only at run time. */
import * as T from "../../../runtime/types/index.ts";
import { DataType, type Type } from "../../../runtime/types/index.ts";
import { instancesOf } from "../../infer/intrinsics/types.ts";
import { isPrimitive } from "../../ir/integers.ts";
import { canonical, isLeaf } from "../../ir/lattice.ts";
import { isTypeFamily } from "./flow-graph.ts";
import type { FlowGraph } from "./flow.ts";

export class RunTimeTypes {
  /** `onOpen` is told where an answer will grow as the program is seen to hold more types. */
  constructor(
    private readonly graph: FlowGraph,
    private readonly onOpen: () => void,
  ) {}

  /** Such a type is called through the constructors of each that it may be. */
  callees(types: readonly Type[]): Type[] {
    return this.spellOut(types, () => true);
  }

  /** The numbers among `types`, or the types of numbers. */
  primitives(types: readonly Type[], asTypes: boolean): Type[] {
    if (!asTypes) return types.filter(isPrimitive);
    const named = this.spellOut(types, (name) => name.kind === T.Kind.Primitive);
    return named.filter((type) => isLeaf(type) && type.name === T.TypeTypeName && isPrimitive(instancesOf(type)));
  }

  private spellOut(types: readonly Type[], wanted: (name: T.TypeName) => boolean): Type[] {
    return types.flatMap((type) => {
      if (!isTypeFamily(type)) return type;
      const instances = instancesOf(type);
      const body = T.unwrap(instances);
      if (body instanceof DataType && body.name.kind !== T.Kind.Abstract) return type;
      this.onOpen();
      return [...this.graph.heldTypes.names].filter(wanted).flatMap((name) => {
        if (!T.mayIntersect(name.wrapper, instances) || name.functionName !== undefined) return [];
        const exact = T.isSubtype(name.wrapper, instances) ? [T.typeType(name.wrapper)] : [];
        this.graph.openParameters(name.wrapper);
        const applied = name.variables.length ? T.rewrap(T.typeType(T.unwrap(name.wrapper)), name.wrapper) : undefined;
        return applied ? [...exact, canonical(applied)] : exact;
      });
    });
  }
}
