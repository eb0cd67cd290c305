/** Going through the combinations of types that can meet in one place. */
import { DataType, isType, type Parameter, type TypeName, unwrap } from "../../../runtime/types/index.ts";

/** Nested tuples and arrays are common enough. A closure within itself is the start of a chain. */
const mostNesting = (name: TypeName): number => (name.name.includes("#") ? 1 : 3);

/** Whether a type has its own name within it so often that it is likely one of an endless series. */
export function isGrowing(parameter: Parameter, within: readonly TypeName[] = []): boolean {
  const body = isType(parameter) ? unwrap(parameter) : undefined;
  if (!(body instanceof DataType) || !body.depth) return false;
  if (within.filter((name) => name === body.name).length >= mostNesting(body.name)) return true;
  return body.parameters.some((inner) => isGrowing(inner, [...within, body.name]));
}
