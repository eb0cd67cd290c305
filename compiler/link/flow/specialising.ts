/** When a dynamic call is worth an instance for each combination of types, and when one generic instance must do. */
import * as T from "../../../runtime/types/index.ts";
import { Bottom, type Type } from "../../../runtime/types/index.ts";
import { surveyOf } from "../../infer/survey.ts";
import { factOf } from "../../ir/lattice.ts";
import { Method } from "../../program/method.ts";
import { isTypeFamily } from "./flow-graph.ts";

export const LEAST_SPECIALISED = 16;

/** How many instances of one method a call may be given. All the calls together may give it four times as many. */
export function mostSpecialised(method: Method): number {
  if (!method.library) return 32;
  // Generic code that works with its static parameters links far more than it saves.
  const isConstructor = method.heads[0]?.[0].startsWith("{");
  return isConstructor || surveyOf(method.content.code).staticParameters.size ? 48 : LEAST_SPECIALISED;
}

/** Generic promotion links every kind of number, so a call on numbers and their types alone is always specialised. */
export const isArithmetic = ([, ...args]: readonly Type[]): boolean =>
  args.every((type) => {
    const { value } = factOf(type);
    return T.isSubtype(T.isType(value) ? value : type, T.NumberType);
  });

/** Generic code for a family of types serves each of them, so those need none of their own. */
export function withoutCovered(types: readonly Type[]): readonly Type[] {
  const families = types.filter(isTypeFamily);
  if (!families.length) return types;
  const covers = (family: Type, type: Type): boolean =>
    family !== type && T.isSubtype(type, family) && !T.isSubtype(family, type);
  return types.filter((type) => type === T.typeType(Bottom) || !families.some((family) => covers(family, type)));
}
