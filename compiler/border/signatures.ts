/** What JavaScript can call: the methods of a callee, and the argument types for which one is compiled. */
import * as T from "../../runtime/types/index.ts";
import { Any, type Type } from "../../runtime/types/index.ts";
import type { Engine } from "../infer/engine.ts";
import type { Instance } from "../ir/instance.ts";
import { isLeaf } from "../ir/lattice.ts";
import { argumentTypes, type Method } from "../program/method.ts";
import type { Program } from "../program/program.ts";
import type { Keyword } from "./keywords.ts";

export interface GivenKeywords {
  /** `JavaScript.Keywords{…}`. */
  readonly via: Type;
  readonly each: readonly (Keyword & { readonly type: Type })[];
  readonly open: boolean;
}

export interface Signature {
  readonly method: Method;
  /** What each argument is converted to. For a method with `...`, the last is a vector of the remaining ones. */
  readonly via: readonly Type[];
  readonly keywords: GivenKeywords | undefined;
  /** What it loses by against a signature that fits equally well. */
  readonly handicap: number;
  /** Takes the callee, the keywords if any, and the converted arguments. */
  readonly call: Instance;
}

/** The user's methods of a callee. The library's own, such as a constructor for every `Number`, are not its interface. */
export function methodsFor(engine: Engine, callee: Type, world: number): Method[] {
  const methods = engine.program.methods.methodsOf([callee], world).filter((method) => !method.library);
  const lineOf = (method: Method): number | undefined => method.content.code.position?.line;
  // A struct's second default constructor only converts to the types of its first, as the border does.
  const converts = (method: Method): boolean =>
    declaredTypes(method).every((type) => type === Any) &&
    methods.some(
      (other) =>
        lineOf(other) === lineOf(method) &&
        other.heads.length === method.heads.length &&
        other.heads.slice(1).some(Boolean),
    );
  return T.isSubtype(callee, T.TypeTypeName.wrapper) ? methods.filter((method) => !converts(method)) : methods;
}

/** Each parameter's type. That of `xs::T...` is a vector. */
export function declaredTypes(method: Method): Type[] {
  const types = argumentTypes(method.signature, method.heads.length + Number(method.open)).slice(1);
  if (!method.open) return types;
  const element = types.pop() as Type;
  const variable = new T.TypeVar("T", T.Bottom, element);
  return [
    ...types,
    isLeaf(element)
      ? T.dataType(T.ArrayName, [element, 1])
      : T.unionAll(variable, T.dataType(T.ArrayName, [variable, 1])),
  ];
}

/** Infers a call with arguments of these types. */
export type Probe = (via: readonly Type[]) => Instance;

export function isOwnType(program: Program, type: Type): boolean {
  const body = T.unwrap(type);
  return body instanceof T.DataType && !program.isLibrary(body.name.module);
}
