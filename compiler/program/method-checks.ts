/** Finds the methods that Test's `detect_ambiguities` and `detect_unbound_args` complain of. */
import * as T from "../../runtime/types/index.ts";
import type { Module } from "../../runtime/values.ts";
import { type Method, parametersOf } from "./method.ts";
import type { Program } from "./program.ts";

const isWithin = (inner: Module, outer: Module): boolean =>
  inner === outer || (inner.parent !== inner && isWithin(inner.parent, outer));

/** Each method that the modules define, with all the methods of its function. */
function definedIn(program: Program, world: number, modules: Module[], recursive: boolean): [Method, Method[]][] {
  const owns = (home: Module): boolean => modules.some((each) => (recursive ? isWithin(home, each) : home === each));
  return program.methods.all().flatMap(([, methods]) => {
    const current = methods.filter((method) => method.existsIn(world));
    const own = current.filter((method) => !method.library && owns(method.content.module));
    return own.map((method): [Method, Method[]] => [method, current]);
  });
}

/** The library's methods are left out: their signatures are not quite Julia's. */
export function ambiguities(program: Program, world: number, modules: Module[], recursive: boolean): Method[][] {
  const pairs: Method[][] = [];
  for (const [method, siblings] of definedIn(program, world, modules, recursive)) {
    for (const other of siblings) {
      if (other === method || other.library || pairs.some(([a, b]) => a === other && b === method)) continue;
      const [a, b] = [method.signature, other.signature];
      const common = T.moreSpecific(a, b) || T.moreSpecific(b, a) ? T.Bottom : T.intersect(a, b);
      const settles = ({ signature }: Method): boolean =>
        T.isSubtype(common, signature) && T.moreSpecific(signature, a) && T.moreSpecific(signature, b);
      if (common !== T.Bottom && !takesBottom(common) && !siblings.some(settles)) pairs.push([method, other]);
    }
  }
  return pairs;
}

/** Whether only a type with `Union{}` for a parameter could meet it, as `Vector{<:A}` and `Vector{<:B}` do. */
const takesBottom = (signature: T.Type): boolean =>
  parametersOf(signature).some((parameter) => {
    const body = T.isType(parameter) ? T.unwrap(parameter) : undefined;
    return body instanceof T.DataType && body.parameters.includes(T.Bottom);
  });

/** Those with a static parameter that a call can leave without a value, as an empty `T...` does. */
export function unboundMethods(program: Program, world: number, modules: Module[], recursive: boolean): Method[] {
  const isUnbound = ({ signature }: Method): boolean => {
    const fixed = parametersOf(signature).map((each) => (each instanceof T.Vararg ? (each.count ?? T.Any) : each));
    const bound = new Set(fixed.flatMap((each) => T.freeVariables(each)));
    for (const variable of bound) for (const inner of T.freeVariables(variable.upper)) bound.add(inner);
    return T.variablesOf(signature).some((variable) => !bound.has(variable));
  };
  return definedIn(program, world, modules, recursive)
    .map(([method]) => method)
    .filter(isUnbound);
}
