/** Typed calls into `runtime/library`. */
import { needsBox } from "../../runtime/layout.ts";
import * as library from "../../runtime/library/index.ts";
import { box, unbox } from "../../runtime/objects.ts";
import { Any, Bottom, Nothing, StringType, type Type } from "../../runtime/types/index.ts";
import { type Raw, Sym, type Value } from "../../runtime/values.ts";
import type { Emission } from "../emit/emission.ts";
import * as js from "../emit/js.ts";
import { isLeaf } from "../infer/lattice.ts";
import { Effects } from "../ir/typed.ts";
import { isPrimitive } from "./integer-types.ts";
import { constantsOf, type Intrinsic, type Primitive } from "./primitive.ts";
import { taking, typeConstant } from "./rule.ts";
import { instancesOf } from "./types.ts";

/** How many combinations of constant arguments the linker tries, to learn what a function can give. */
const MOST_FOLDED = 256;

const hostFunctions = library as unknown as Record<string, ((...args: Raw[]) => Raw) | undefined>;

/** Whether a host function that is given such a value can reach no array and no field through it. */
const isInert = (type: Type): boolean => type === StringType || isPrimitive(type);

function hostIntrinsic(name: string, effects: Effects, boxed: boolean): Intrinsic {
  function argument(emission: Emission, index: number): js.Expression {
    const { type } = emission.operation.args[index];
    if (boxed) return emission.as(index, Any);
    return isLeaf(type) ? emission.value(index) : emission.call("unbox", emission.value(index));
  }

  const primitive: Primitive = {
    name,
    effects,
    emit(emission) {
      const { args, type } = emission.operation;
      const values = args.slice(2).map((_, index) => argument(emission, index + 2));
      const result = js.callWith(emission.linker.library((emission.constant(0) as Sym).name), values);
      if (boxed) return emission.convert(result, Any, type);
      return args[1].kind === "literal" ? result : emission.call("box", emission.value(1), result);
    },
    fold([callee, type, ...args]) {
      if (effects !== Effects.None) return undefined;
      try {
        const result = hostFunctions[(callee as Sym).name]?.(...(boxed ? args : args.map(unbox))) as Value;
        return boxed || !needsBox(type as Type) ? result : box(type as Type, result);
      } catch {
        // Inference also looks at calls that the library's checks keep from ever being made.
        return undefined;
      }
    },
    flow({ graph, operation, argument, result }) {
      const nodes = operation.args.map((_, index) => argument(index));
      if (result.plain) return boxed ? nodes.slice(2).forEach((node) => graph.expose(node)) : undefined;
      const addResult = (types: Type[]): boolean => {
        const values = constantsOf(operation, types);
        const value = values && primitive.fold?.(values, operation);
        if (value !== undefined) graph.addValue(result, value);
        return values !== undefined && effects === Effects.None;
      };
      graph.combine(
        nodes,
        addResult,
        () => {
          if (boxed) for (const node of nodes.slice(2)) graph.expose(node);
          graph.addOpaque(result, operation.type);
        },
        MOST_FOLDED,
      );
    },
  };

  const harmless = { ...primitive, effects: Effects.Stores | Effects.Reads };

  return taking(2, Infinity, (builder, callee, result, ...args) => {
    const { value } = callee.fact;
    if (!(value instanceof Sym) || !Object.hasOwn(hostFunctions, value.name)) {
      throw new Error(
        `${name} needs the name of an export of runtime/library, not ${value instanceof Sym && value.name}`,
      );
    }
    const type = typeConstant(result) ?? instancesOf(result.fact.type);
    const chosen =
      effects && args.every((arg) => isLeaf(arg.fact.type) && isInert(arg.fact.type)) ? harmless : primitive;
    const known = builder.apply(chosen, [callee, result, ...args], type === Bottom ? Nothing : type);
    return type === Bottom ? builder.stop() : known;
  });
}

export const hostIntrinsics = (): Record<string, Intrinsic> => ({
  host_call: hostIntrinsic("host_call", Effects.Writes | Effects.Reads, false),
  host_pure: hostIntrinsic("host_pure", Effects.None, false),
  host_reflect: hostIntrinsic("host_reflect", Effects.None, true),
});
