/** What a program asks of its types as it runs, as the parts of the runtime that it imports tell. */
import { exportsByNeed } from "./type-needs.generated.ts";

export interface TypeNeeds {
  /** Which type an object has. */
  readonly tags: boolean;
  /** How a type prints. */
  readonly texts: boolean;
  /** Which fields or elements its objects have, and where they lie. */
  readonly layouts: boolean;
  /** The type of a tuple, made from those of its elements. */
  readonly tuples: boolean;
  /** Which declaration it comes from, for the class that JavaScript sees. */
  readonly declarations: boolean;
  /** Anything else: making types, taking them apart, or comparing them. */
  readonly algebra: boolean;
}

export function typeNeedsOf(imports: ReadonlySet<string>): TypeNeeds {
  const has = (need: keyof TypeNeeds): boolean => exportsByNeed[need].some((name) => imports.has(name));
  const [texts, layouts, algebra] = [has("texts"), has("layouts"), has("algebra")];
  return {
    tags: has("tags") || texts || layouts || algebra,
    texts,
    layouts,
    tuples: has("tuples"),
    declarations: has("declarations"),
    algebra,
  };
}
