/** How a method's parameters print. */
import { tupleItems } from "../objects.ts";
import { Any, Bottom, unwrap, variablesOf } from "../types/construct.ts";
import { type DataType, type Type, type TypeVar, Vararg } from "../types/model.ts";
import { showParameter } from "../types/show.ts";
import type { Sym, Value } from "../values.ts";

function showVariable({ name, lower, upper }: TypeVar): string {
  if (lower === Bottom) return upper === Any ? name : `${name}<:${showParameter(upper)}`;
  return upper === Any
    ? `${name}>:${showParameter(lower)}`
    : `${showParameter(lower)}<:${name}<:${showParameter(upper)}`;
}

const bareName = (type: Value): string => (type as TypeVar).name;

/** `(x::T, rest...) where T`. `names` is a tuple of symbols, the callee's first. */
export function showParameters(signature: Type, names: Value): string {
  const variables = variablesOf(signature);
  const written = tupleItems(names).map((name) => (name as Sym).name.replace(/^#.*/, ""));
  const parameters = (unwrap(signature) as DataType).parameters.map((parameter, index) => {
    const open = parameter instanceof Vararg && parameter.count === undefined;
    const type = open ? parameter.element : parameter;
    const name = written[index] ?? "";
    const declared =
      type === Any && name ? "" : `::${variables.includes(type as TypeVar) ? bareName(type) : showParameter(type)}`;
    return name + declared + (open ? "..." : "");
  });
  const bounds = variables.map(showVariable);
  const where = bounds.length > 1 ? ` where {${bounds.join(", ")}}` : bounds.length ? ` where ${bounds[0]}` : "";
  return `(${parameters.slice(1).join(", ")})${where}`;
}
