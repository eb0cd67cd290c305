/** `typejoin`: the nearest common supertype that is no union. */
import { ancestorOf, Any, Bottom, descendsFrom, elementOf, freeVariables, instantiate, rewrap } from "./construct.ts";
import { occursInvariantly, substitute } from "./construct.ts";
import { isKind, TupleName, tupleType, TypeTypeName, unionAll, unwrap, varargOf } from "./construct.ts";
import { DataType, type Parameter, type Type, TypeVar, UnionAll, UnionType, Vararg } from "./model.ts";
import { isSubtype, typesEqual } from "./subtype.ts";

export function typeJoin(a: Type, b: Type): Type {
  if (a instanceof TypeVar) return typeJoin(a.upper, b);
  if (b instanceof TypeVar) return typeJoin(a, b.upper);
  if (isSubtype(a, b)) return b;
  if (isSubtype(b, a)) return a;
  const [x, y] = [unwrap(a), unwrap(b)];
  if (x instanceof UnionType) return typeJoin(joinAll(x.members.map((member) => rewrap(member, a))), b);
  if (y instanceof UnionType) return typeJoin(a, joinAll(y.members.map((member) => rewrap(member, b))));
  if (!(x instanceof DataType && y instanceof DataType)) return Any;
  if (x.name === TupleName && y.name === TupleName) return joinTuples(x, a, y, b);
  if ((isKind(x) || isKind(y)) && [x, y].every(({ name }) => descendsFrom(name, TypeTypeName)))
    return TypeTypeName.wrapper;

  let name = x.name;
  while (!descendsFrom(y.name, name)) name = (name.supertype ?? Any).name;
  const left = (ancestorOf(x, name) as DataType).parameters;
  const right = (ancestorOf(y, name) as DataType).parameters;
  let joined = name.wrapper;
  const variables: TypeVar[] = [];
  for (const [i, parameter] of left.entries()) {
    const { variable } = joined as UnionAll;
    const shared = !freeVariables(parameter).length && typesEqual(parameter, right[i]);
    if (!shared) variables.push(variable);
    joined = shared ? instantiate(joined as UnionAll, parameter) : (joined as UnionAll).body;
  }
  return variables.reduceRight((body, variable) => unionAll(variable, body), joined);
}

const joinAll = (types: Type[]): Type => types.reduce(typeJoin, Bottom);

/** An element of the tuple type `whole`, on its own, where a variable must not turn diagonal. */
function detach(element: Type, whole: Type): Type {
  if (!(whole instanceof UnionAll)) return element;
  const { variable, body } = whole;
  const inner = detach(element, body);
  return occursInvariantly(variable, inner)
    ? unionAll(variable, inner)
    : substitute(inner, new Map([[variable, variable.upper]]));
}

function joinTuples(x: DataType, a: Type, y: DataType, b: Type): Type {
  const left = x.parameters.map((_, i) => detach(elementOf(x, i), a));
  const right = y.parameters.map((_, i) => detach(elementOf(y, i), b));
  const fixed = Math.min(left.length - (varargOf(x) ? 1 : 0), right.length - (varargOf(y) ? 1 : 0));
  const elements: Parameter[] = left.slice(0, fixed).map((element, i) => typeJoin(element, right[i]));
  const rest = [...left.slice(fixed), ...right.slice(fixed)];
  if (rest.length) elements.push(new Vararg(joinAll(rest), undefined));
  return tupleType(elements);
}
