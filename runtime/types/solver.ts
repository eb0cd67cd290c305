/**
 * Decides `a <: b` where type variables take part.
 *
 * A variable of the left side is rigid: the claim must hold for all its values. One of the right side is an unknown,
 * which gathers bounds. Each step takes the rest of the proof as `next` and undoes its own changes afterwards, so
 * that a choice among a union's members can be revised.
 */
import {
  ancestorOf,
  Any,
  Bottom,
  BottomType,
  countUses,
  elementOf,
  freeVariables,
  instantiate,
  isClosed,
  isKind,
  kindOf,
  occursInvariantly,
  substitute,
  TupleName,
  tupleType,
  TypeTypeName,
  unionAll,
  unionOf,
  varargOf,
  variablesOf,
} from "./construct.ts";
import { sameValue } from "./intern.ts";
import {
  DataType,
  isType,
  isTypeOrVariable,
  Kind,
  type Parameter,
  type Type,
  TypeVar,
  UnionAll,
  UnionType,
} from "./model.ts";
import { isSubtype, typesEqual } from "./subtype.ts";

type Next = () => boolean;

interface Binding {
  readonly unknown: boolean;
  /** How many invariant parameters enclose its `where`. */
  readonly depth: number;
  /** Whether it occurs only in tuples, so that the diagonal rule may apply. */
  readonly covariant: boolean;
  /** Whether it occurs just once, in a tuple. */
  single: boolean;
  /** How many elements it stands for in its own type. */
  occurrences: number;
  readonly lowers: Type[];
  readonly uppers: Type[];
  value: Parameter | undefined;
  /** How many tuple elements it has matched. */
  uses: number;
  /** Whether it has matched an argument of abstract type. */
  loose: boolean;
}

let bindings: Map<TypeVar, Binding>;

/** Gives `undefined` unless `a <: b`; else, if they are wanted, the values of the outer variables of `b`. */
export function solve(a: Type, b: Type, wantValues = false): (Parameter | undefined)[] | undefined {
  const outer = bindings;
  bindings = new Map();
  const opened: TypeVar[] = [];
  let values: (Parameter | undefined)[] | undefined;

  // Runs once for each member of a union among the arguments.
  const record = (): boolean => {
    const found = opened.map(valueOf);
    values = values?.map((x, i) =>
      x !== undefined && found[i] !== undefined && typesEqual(x, found[i]) ? x : undefined,
    );
    values ??= found;
    return true;
  };
  const match = (signature: Type, next: Next): boolean => {
    if (!(signature instanceof UnionAll)) return subtype(a, signature, 0, next);
    return open(signature, true, 0, next, (body, rest, variable) => (opened.push(variable), match(body, rest)));
  };
  const holds = wantValues ? match(b, record) : subtype(a, b, 0, () => true);
  bindings = outer;
  if (!holds) return undefined;
  return values ?? (wantValues ? variablesOf(b).map(() => undefined) : []);
}

function valueOf(variable: TypeVar): Parameter | undefined {
  const binding = unknownOf(variable);
  if (!binding) return undefined;
  if (binding.value !== undefined) return resolve(binding.value);
  if (binding.loose) return undefined;
  const lowers = binding.lowers.filter((lower) => !(lower instanceof TypeVar)).map(resolve);
  return lowers.length && !lowers.includes(undefined) ? unionOf(lowers as Type[]) : undefined;
}

function resolve(parameter: Parameter): Parameter | undefined {
  const free = freeVariables(parameter);
  if (!free.length) return parameter;
  const env = new Map<TypeVar, Parameter>();
  for (const variable of free) {
    const value = bindings.get(variable)?.value;
    const resolved = value === undefined ? value : resolve(value);
    if (resolved === undefined) return undefined;
    env.set(variable, resolved);
  }
  return substitute(parameter, env);
}

function unknownOf(parameter: Parameter | undefined): Binding | undefined {
  const binding = parameter instanceof TypeVar ? bindings.get(parameter) : undefined;
  return binding?.unknown ? binding : undefined;
}

function declare(variable: TypeVar, unknown: boolean, depth: number, covariant: boolean): Binding {
  const lowers = variable.lower === Bottom ? [] : [variable.lower];
  const uppers = variable.upper === Any ? [] : [variable.upper];
  const binding = {
    unknown,
    depth,
    covariant,
    single: false,
    occurrences: 0,
    lowers,
    uppers,
    value: undefined,
    uses: 0,
    loose: false,
  };
  bindings.set(variable, binding);
  return binding;
}

/** A rigid variable for something of which nothing is known. */
function arbitrary(depth: number): TypeVar {
  const variable = new TypeVar("", Bottom, Any);
  declare(variable, false, depth, false);
  return variable;
}

function open(
  type: UnionAll,
  unknown: boolean,
  depth: number,
  next: Next,
  prove: (body: Type, next: Next, variable: TypeVar) => boolean,
): boolean {
  let { variable, body } = type;
  if (bindings.has(variable)) body = instantiate(type, (variable = new TypeVar("", variable.lower, variable.upper)));
  const binding = declare(variable, unknown, depth, !occursInvariantly(variable, body, false));
  binding.occurrences = binding.covariant ? countUses(variable, body) : 0;
  binding.single = binding.occurrences === 1 && !occursInvariantly(variable, body);
  const holds = prove(
    body,
    unknown && binding.covariant ? () => isDiagonal(binding, variable) && next() : next,
    variable,
  );
  bindings.delete(variable);
  return holds;
}

/** The diagonal rule: a variable that occurs only in tuples, and more than once, stands for one concrete type. */
function isDiagonal({ uses, lowers }: Binding, variable: TypeVar): boolean {
  if (uses < 2 || !lowers.length || !mayBeConcrete(variable)) return true;
  return lowers.some((widest) => satisfiesDiagonal(widest) && lowers.every((other) => isPlainlyWithin(other, widest)));
}

/** A variable that is declared to hold an abstract type is excused from the rule. */
const mayBeConcrete = ({ lower }: TypeVar): boolean =>
  lower === Bottom || (!(lower instanceof TypeVar) && satisfiesDiagonal(lower));

/** Goes by the declared bounds of variables alone. */
function isPlainlyWithin(a: Type, b: Type): boolean {
  if (a === Bottom || typesEqual(a, b)) return true;
  return (a instanceof TypeVar && isPlainlyWithin(a.upper, b)) || (b instanceof TypeVar && isPlainlyWithin(a, b.lower));
}

function satisfiesDiagonal(type: Parameter): boolean {
  if (type instanceof TypeVar) {
    const binding = bindings.get(type);
    if (binding?.covariant && binding.occurrences > 1 && mayBeConcrete(type)) return true;
    return satisfiesDiagonal(binding?.value ?? type.upper);
  }
  if (!(type instanceof DataType)) return false;
  if (type.concrete || type.name === TypeTypeName) return true;
  return type.name === TupleName ? type.parameters.every(satisfiesDiagonal) : type.name.kind !== Kind.Abstract;
}

/** Proves `step(0)` to `step(count - 1)`, then `next`. */
function all(count: number, step: (i: number, next: Next) => boolean, next: Next, i = 0): boolean {
  return i < count ? step(i, () => all(count, step, next, i + 1)) : next();
}

/** `depth` counts the invariant parameters around this point. `inBound` says that `b` is a variable's bound. */
function subtype(a: Parameter, b: Parameter, depth: number, next: Next, inBound = false): boolean {
  if (a === b || b === Any || a === Bottom) return next();
  if (!isTypeOrVariable(a) || !isTypeOrVariable(b)) return equal(a, b, depth, next);
  const left = unknownOf(a);
  const right = unknownOf(b);
  if (left?.value !== undefined) return subtype(left.value, b, depth, next, inBound);
  if (right?.value !== undefined) return subtype(a, right.value, depth, next, inBound);
  if (left) return addUpper(left, b, depth, right ? () => matchUnknown(a, right, depth, next, inBound) : next);

  if (a instanceof UnionType) {
    // Among arguments, each member may give the unknowns other values; within a parameter they are shared.
    // An unknown that occurs nowhere else takes them all at once, or a tuple of unions would take exponential time.
    if (!depth && !(right?.single && right.uppers.every(isClosed)))
      return a.members.every((member) => subtype(member, b, depth, next, inBound));
    if (!right) return all(a.members.length, (i, rest) => part(a.members[i], b, depth, rest), next);
  }
  if (a instanceof UnionAll && !(right && depth)) {
    return open(a, false, depth, next, (body, rest) => subtype(body, b, depth, rest, inBound));
  }
  if (right) return matchUnknown(a, right, depth, next, inBound);
  if (b instanceof UnionType) {
    if (isClosed(a) && b.members.some((member) => isClosed(member) && isSubtype(a, member))) return next();
    if (b.members.some((member) => subtype(a, member, depth, next, inBound))) return true;
    const cases = splitTuple(a);
    if (cases) return subtype(new UnionType(cases, freeVariables(a), 0), b, depth, next, inBound);
  }
  if (a instanceof TypeVar) {
    if (b instanceof TypeVar && b.lower !== Bottom && subtype(a, b.lower, depth, next, true)) return true;
    return subtype(a.upper, b, depth, next, inBound);
  }
  if (b instanceof TypeVar) return subtype(a, b.lower, depth, next, true);
  if (b instanceof UnionAll) return open(b, true, depth, next, (body, rest) => subtype(a, body, depth, rest));
  return a instanceof DataType && b instanceof DataType && dataSubtype(a, b, depth, next);
}

/** As `subtype`, for a part of the first claim, which may go the fast way without leading back to it. */
function part(a: Parameter, b: Parameter, depth: number, next: Next, inBound = false): boolean {
  if (isType(a) && isType(b) && !a.free.length && !b.free.length) return isSubtype(a, b) && next();
  return subtype(a, b, depth, next, inBound);
}

/** `Tuple{Union{A,B},C}` as `Tuple{A,C}` and `Tuple{B,C}`. */
function splitTuple(type: Parameter): Type[] | undefined {
  if (!(type instanceof DataType) || type.name !== TupleName || type.concrete) return undefined;
  for (const [i, element] of type.parameters.entries()) {
    const isSingle = element instanceof TypeVar && !unknownOf(element) && bindings.get(element)?.single;
    const widest = isSingle ? element.upper : element;
    const cases = widest instanceof UnionType ? widest.members : splitTuple(widest);
    if (cases) return cases.map((member) => tupleType(type.parameters.with(i, member)));
  }
  return undefined;
}

function matchUnknown(a: Type, binding: Binding, depth: number, next: Next, inBound: boolean): boolean {
  // `f(x::T) where T`, called with `Int`, has `T == DataType`.
  if (binding.covariant && !depth && a instanceof DataType && a.name === TypeTypeName && isType(a.parameters[0])) {
    const kind = kindOf(a.parameters[0]);
    if (binding.uppers.every((upper) => isClosed(upper) && isSubtype(kind, upper))) a = kind;
  }
  const { uses, loose } = binding;
  if (!inBound) binding.uses++;
  if (!depth && !(a instanceof DataType && (a.concrete || a.name === TypeTypeName))) binding.loose = true;
  const holds = addLower(binding, a, depth, next);
  binding.uses = uses;
  binding.loose = loose;
  return holds;
}

/** The rigid variables of `type` that an unknown may not mention, since their `where` lies deeper than its own. */
function hiddenFrom(binding: Binding, type: Parameter): TypeVar[] {
  return freeVariables(type).filter((variable) => {
    const other = bindings.get(variable);
    return other && !other.unknown && other.depth > binding.depth;
  });
}

function addLower(binding: Binding, lower: Type, depth: number, next: Next): boolean {
  for (let hidden; (hidden = hiddenFrom(binding, lower)).length;) lower = unionAll(hidden[0], lower);
  if (binding.value !== undefined) return part(lower, binding.value, depth, next, true);
  const { lowers, uppers } = binding;
  if (lowers.includes(lower)) return next();
  lowers.push(lower);
  const holds = all(uppers.length, (i, rest) => part(lower, uppers[i], depth, rest, true), next);
  lowers.pop();
  return holds;
}

function addUpper(binding: Binding, upper: Type, depth: number, next: Next): boolean {
  if (hiddenFrom(binding, upper).length) upper = upper instanceof TypeVar ? upper.lower : Bottom;
  const { lowers, uppers } = binding;
  if (uppers.includes(upper)) return next();
  uppers.push(upper);
  const holds = all(lowers.length, (i, rest) => part(lowers[i], upper, depth, rest, true), next);
  uppers.pop();
  return holds;
}

function assign(binding: Binding, value: Parameter, depth: number, next: Next): boolean {
  if (hiddenFrom(binding, value).length) return false;
  const { lowers, uppers } = binding;
  binding.value = value;
  const belowUppers = (): boolean => all(uppers.length, (i, rest) => part(value, uppers[i], depth, rest, true), next);
  const holds = all(lowers.length, (i, rest) => part(lowers[i], value, depth, rest, true), belowUppers);
  binding.value = undefined;
  return holds;
}

function equal(a: Parameter, b: Parameter, depth: number, next: Next): boolean {
  if (a === b) return next();
  const left = unknownOf(a);
  const right = unknownOf(b);
  if (left?.value !== undefined) return equal(left.value, b, depth, next);
  if (right?.value !== undefined) return equal(a, right.value, depth, next);
  if (left && !(right && right.depth >= left.depth)) return assign(left, b, depth, next);
  if (right) return assign(right, a, depth, next);
  if (!isTypeOrVariable(a) || !isTypeOrVariable(b)) return sameValue(a, b) && next();
  if (isClosed(a) && isClosed(b)) return typesEqual(a, b) && next();
  if (a instanceof DataType && b instanceof DataType && !varargOf(a) && !varargOf(b)) {
    return a.name === b.name && a.parameters.length === b.parameters.length && equalParameters(a, b, depth, next);
  }
  return subtype(a, b, depth, () => subtype(b, a, depth, next));
}

const equalParameters = (a: DataType, b: DataType, depth: number, next: Next): boolean =>
  all(a.parameters.length, (i, rest) => equal(a.parameters[i], b.parameters[i], depth, rest), next);

function dataSubtype(a: DataType, b: DataType, depth: number, next: Next): boolean {
  if (b.name === TupleName) return a.name === TupleName && tupleSubtype(a, b, depth, next);
  if (a.name === TypeTypeName && b.name !== TypeTypeName) {
    const instance = unknownOf(a.parameters[0])?.value ?? a.parameters[0];
    return isType(instance) && kindOf(instance) === b && next();
  }
  if (b.name === TypeTypeName && isKind(a)) {
    return equal(a === BottomType ? Bottom : arbitrary(depth), b.parameters[0], depth + 1, next);
  }
  const ancestor = ancestorOf(a, b.name);
  return !!ancestor && equalParameters(ancestor, b, depth + 1, next);
}

function tupleSubtype(a: DataType, b: DataType, depth: number, next: Next): boolean {
  const leftRest = varargOf(a);
  const rightRest = varargOf(b);
  const leftFixed = a.parameters.length - (leftRest ? 1 : 0);
  const surplus = leftFixed - (b.parameters.length - (rightRest ? 1 : 0));

  const leftCount = unknownOf(leftRest?.count);
  if (leftRest?.element === Bottom && !leftCount) return subtype(tupleType(a.parameters.slice(0, -1)), b, depth, next);
  if (leftCount && (typeof leftCount.value === "number" || !rightRest)) {
    const variable = leftRest?.count as TypeVar;
    const count = typeof leftCount.value === "number" ? leftCount.value : -surplus;
    if (count < 0) return false;
    return equal(variable, count, depth, () => subtype(substitute(a, new Map([[variable, count]])), b, depth, next));
  }
  if (surplus < 0 || (!rightRest && (leftRest || surplus))) return false;

  // Two elements of a `Vararg` show all that more would: whether they agree with each other.
  const length = leftFixed + (leftRest ? 2 : 0);
  const elements = (i: number): boolean => {
    for (; i < length; i++) {
      const x = elementOf(a, i);
      const y = elementOf(b, i);
      if (y === Any) continue;
      if (i > b.parameters.length && x === elementOf(a, i - 1) && x === elementOf(a, i - 2)) continue;
      if (!isType(x) || !isType(y) || x.free.length || y.free.length)
        return subtype(x, y, depth, () => elements(i + 1));
      if (!isSubtype(x, y)) return false;
    }
    return next();
  };
  if (rightRest?.count === undefined) return elements(0);
  const count = !leftRest ? surplus : surplus || leftRest.count === undefined ? arbitrary(depth) : leftRest.count;
  return equal(count, rightRest.count, depth + 1, () => elements(0));
}
