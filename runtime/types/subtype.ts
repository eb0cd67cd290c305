/** Subtyping. Closed types are settled here by their structure; where variables take part, `solver.ts` searches. */
import { ancestorOf, Any, Bottom, BottomType, descendsFrom, elementOf, freeVariables, kindOf } from "./construct.ts";
import { TupleName, TypeTypeName, unwrap, varargOf } from "./construct.ts";
import { sameValue } from "./intern.ts";
import { DataType, isType, type Parameter, type Type, TypeVar, UnionAll, UnionType } from "./model.ts";
import { solve } from "./solver.ts";

const answers = /* @__PURE__ */ new WeakMap<Type, WeakMap<Type, boolean>>();

export function isSubtype(a: Type, b: Type): boolean {
  if (a === b || b === Any || a === Bottom) return true;
  if (a instanceof TypeVar || b instanceof TypeVar || a.free.length || b.free.length) return !!solve(a, b);
  if (a instanceof UnionType) return a.members.every((member) => isSubtype(member, b));
  if (b instanceof UnionType) {
    if (b.members.some((member) => isSubtype(a, member))) return true;
    // Only a tuple or a `where` can be spread over several members.
    if (a instanceof DataType && (a.concrete || a.name !== TupleName)) return false;
  } else if (a instanceof DataType && b instanceof DataType) {
    return isDataSubtype(a, b);
  } else {
    const left = unwrap(a);
    const right = unwrap(b);
    if (left instanceof DataType && right instanceof DataType && left.name !== TypeTypeName) {
      if (!descendsFrom(left.name, right.name)) return false;
      if (b === right.name.wrapper) return true;
    }
  }
  let known = answers.get(a);
  if (!known) answers.set(a, (known = new WeakMap()));
  let answer = known.get(b);
  if (answer === undefined) known.set(b, (answer = !!solve(a, b)));
  return answer;
}

function isDataSubtype(a: DataType, b: DataType): boolean {
  if (b.name === TupleName) return a.name === TupleName && isTupleSubtype(a, b);
  if (a.name === TypeTypeName && b.name !== TypeTypeName)
    return isType(a.parameters[0]) && kindOf(a.parameters[0]) === b;
  if (b.concrete) return false;
  if (!b.parameters.length) return descendsFrom(a.name, b.name);
  if (b.name === TypeTypeName && a.name !== TypeTypeName) return a === BottomType && b.parameters[0] === Bottom;
  const ancestor = ancestorOf(a, b.name);
  return !!ancestor && (ancestor === b || ancestor.parameters.every((x, i) => typesEqual(x, b.parameters[i])));
}

function isTupleSubtype(a: DataType, b: DataType): boolean {
  const length = a.parameters.length;
  const rest = varargOf(a);
  if (varargOf(b) ? length - (rest ? 1 : 0) < b.parameters.length - 1 : rest || length !== b.parameters.length) {
    return false;
  }
  for (let i = 0; i < length; i++) {
    const [x, y] = [elementOf(a, i), elementOf(b, i)];
    // `Any` also takes a number, as in `Tuple{3}`.
    if (y !== Any && !(isType(x) && isType(y) ? isSubtype(x, y) : sameValue(x, y))) return false;
  }
  return true;
}

/** Whether two types have the same values. Other parameters compare by `===`. */
export function typesEqual(a: Parameter, b: Parameter): boolean {
  if (a === b) return true;
  if (!isType(a) || !isType(b)) return sameValue(a, b);
  if (a instanceof DataType && b instanceof DataType && a.concrete && b.concrete) return false;
  return isSubtype(a, b) && isSubtype(b, a);
}

/**
 * Where `argumentTuple <: signature`, the value of each outer variable of the signature, outermost first.
 * A variable that is not determined, or differs between values of the arguments, is `undefined`.
 */
export function matchSignature(argumentTuple: Type, signature: Type): (Parameter | undefined)[] | undefined {
  if (!(signature instanceof UnionAll)) return isSubtype(argumentTuple, signature) ? [] : undefined;
  return isPlainMismatch(argumentTuple, unwrap(signature)) ? undefined : solve(argumentTuple, signature, true);
}

/** Turns most methods of a function away without a search. */
function isPlainMismatch(argumentTuple: Type, body: Type): boolean {
  if (!(argumentTuple instanceof DataType && body instanceof DataType)) return false;
  if (argumentTuple.name !== TupleName || body.name !== TupleName) return false;
  const count = Math.min(argumentTuple.parameters.length, body.parameters.length);
  for (let i = 0; i < count; i++) {
    const argument = argumentTuple.parameters[i];
    let declared = body.parameters[i];
    if (declared instanceof TypeVar) declared = declared.upper;
    if (!(argument instanceof DataType) || !isType(declared)) continue;
    if (!freeVariables(declared).length) {
      if (!isSubtype(argument, declared)) return true;
    } else if (declared instanceof DataType && argument.name !== TypeTypeName) {
      if (!descendsFrom(argument.name, declared.name)) return true;
    }
  }
  return false;
}
