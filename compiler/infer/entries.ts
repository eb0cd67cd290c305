/** The instances through which a linker enters Julia code: top-level statements, and the targets of dynamic calls. */
import { Any, AnyTuple, type DataType, tupleType, type Type, Vararg } from "../../runtime/types/index.ts";
import type { Module, Value } from "../../runtime/values.ts";
import { limitDepth } from "../ir/growth.ts";
import type { Instance } from "../ir/instance.ts";
import { type Fact, factOf, isLeaf, storedType } from "../ir/lattice.ts";
import { listType } from "../ir/lists.ts";
import type { Code } from "../ir/lowered.ts";
import { Validity } from "../ir/validity.ts";
import { argumentTypes, Method, parametersOf } from "../program/method.ts";
import { constant } from "./builder.ts";
import { failCall } from "./calls.ts";
import type { Engine } from "./engine.ts";
import { intrinsicOf, type NamedIntrinsic } from "./intrinsics/index.ts";
import { unspecializedType } from "./specialising.ts";
import { itemType, MOST_ARGUMENTS } from "./splats.ts";
import type { Synthetic } from "./synthetic.ts";

/** A method of no function, for code that is run by itself. */
export const thunkMethod = (code: Code, module: Module, captures: readonly Value[] = []): Method =>
  Method.of(AnyTuple, { code, module, captures }, false);

const intrinsicBodies = new Map<NamedIntrinsic, Synthetic>();

/** An intrinsic as a function of its own. */
export function bodyOfIntrinsic(intrinsic: NamedIntrinsic): Synthetic {
  let body = intrinsicBodies.get(intrinsic);
  if (!body) {
    const build: Synthetic["build"] = (builder, [, ...args], rest) => {
      const tail = rest ? args.pop() : undefined;
      const list = tail && builder.apply("list_from", [tail], listType(itemType(tail.fact.type)));
      const result = list
        ? intrinsic.inferSpread?.(builder, args, list)
        : (intrinsic.infer(builder, args) ?? intrinsic.inferGeneric?.(builder, args));
      return result ?? builder.throwVia("throw_unsupported", constant(`this use of ${intrinsic.name}`));
    };
    intrinsicBodies.set(intrinsic, (body = { name: intrinsic.name, build }));
  }
  return body;
}

const failure = (thrower: string): Synthetic => ({
  name: thrower,
  build: (builder, args, rest) => (rest ? builder.throwVia(thrower, ...args) : failCall(builder, thrower, args)),
});

/** With `rest`, these take the callee and the tuple of its arguments. */
export const NO_METHOD = failure("throw_no_method");
const AMBIGUOUS = failure("throw_ambiguous");

export interface Target {
  readonly instance: Instance;
  readonly validity: Validity;
}

/** The facts with which an instance takes arguments of these types. */
export function factsFor(source: Method | Synthetic, types: readonly Type[]): Fact[] {
  return types.map((type, index) => {
    const declared = source instanceof Method ? unspecializedType(source, index) : undefined;
    return factOf(declared ?? limitDepth(type));
  });
}

/** What a call with arguments of known types reaches. */
export function sourceFor(engine: Engine, types: DataType, world: number, validity: Validity): Method | Synthetic {
  const intrinsic = intrinsicOf(factOf(types.parameters[0] as Type).value);
  if (intrinsic) return bodyOfIntrinsic(intrinsic);
  const lookup = engine.program.methods.lookup(types, world);
  validity.relyOn(lookup.validity);
  const [match] = lookup.matches ?? [];
  return !match ? NO_METHOD : match.ambiguities.length ? AMBIGUOUS : match.method;
}

/** The one instance that serves every call of a method. */
export function generalInstance(engine: Engine, method: Method, world: number): Instance {
  const { vararg, parameterCount } = method.content.code;
  const declared = argumentTypes(method.signature, parameterCount - Number(vararg));
  return engine.instanceOf(method, (vararg ? [...declared, AnyTuple] : declared).map(factOf), vararg, world);
}

export function findTarget(engine: Engine, call: DataType, world: number): Target {
  const validity = new Validity();
  const source = sourceFor(engine, call, world, validity);
  const types = parametersOf(call) as Type[];
  const rest = types.length > MOST_ARGUMENTS && (!(source instanceof Method) || source.content.code.vararg);
  const fixed = source instanceof Method ? source.content.code.parameterCount - 1 : 1;
  const tail = (): Type => {
    const items = types.slice(fixed).map(storedType);
    const item = itemType(tupleType(items));
    return tupleType([items[0], new Vararg(isLeaf(item) ? item : Any, undefined)]);
  };
  const facts = rest ? [...factsFor(source, types.slice(0, fixed)), factOf(tail())] : factsFor(source, types);
  const instance = engine.instanceOf(source, facts, rest, world);
  validity.relyOn(instance.validity);
  return { instance, validity };
}
