/**
 * The intersection of two types. It may be too wide, but never loses a value that both hold.
 *
 *   Tuple{Vector{Int},Any}  and  Tuple{Vector{T},T} where T   ==>   Tuple{Vector{Int},Int}
 *
 * The variables of both sides become unknowns, which invariant parameters unify; the rest are bound again at the end.
 */
import {
  ancestorOf,
  Any,
  Bottom,
  countUses,
  dataType,
  descendsFrom,
  elementOf,
  freeVariables,
  instantiate,
  isClosed,
  isDispatchLeaf,
  isKind,
  kindOf,
  occursInvariantly,
  substitute,
  TupleName,
  tupleType,
  TypeTypeName,
  unionAll,
  unionOf,
  unwrap,
  varargOf,
  variablesOf,
  typeNameOf,
} from "./construct.ts";
import {
  DataType,
  isType,
  isTypeOrVariable,
  type Parameter,
  type Type,
  TypeVar,
  UnionAll,
  UnionType,
  Vararg,
} from "./model.ts";
import { isSubtype, typesEqual } from "./subtype.ts";

interface Unknown {
  readonly lower: Type;
  readonly upper: Type;
  /** Whether it occurs only in tuples, and so is the very type of the elements there. */
  readonly exact: boolean;
  readonly value?: Parameter;
}

/** Whether `type` is a leaf, or the type of a call with leaves, so that it lies inside or outside any other. */
function isDispatchAtom(type: Parameter): boolean {
  if (!(type instanceof DataType) || type.free.length) return false;
  if (type.name === TupleName) return type.parameters.every(isDispatchAtom);
  return isDispatchLeaf(type);
}

export function intersect(a: Type, b: Type): Type {
  if (isSubtype(a, b)) return a;
  if (isDispatchAtom(a) || plainlyDisjoint(a, b)) return Bottom;
  if (isSubtype(b, a)) return b;
  if (isDispatchAtom(b)) return Bottom;
  if (a instanceof UnionType) return unionOf(a.members.map((member) => intersect(member, b)));
  if (b instanceof UnionType) return unionOf(b.members.map((member) => intersect(a, member)));
  const unifier = new Unifier(new Map());
  return unifier.close(unifier.meet(a, b));
}

export function mayIntersect(a: Type, b: Type): boolean {
  return !plainlyDisjoint(a, b) && intersect(a, b) !== Bottom;
}

/** Tells from names and lengths alone. */
function plainlyDisjoint(a: Type, b: Type): boolean {
  const x = unwrap(a);
  const y = unwrap(b);
  if (x instanceof TypeVar) return plainlyDisjoint(x.upper, y);
  if (y instanceof TypeVar) return plainlyDisjoint(x, y.upper);
  if (x instanceof UnionType) return x.members.every((member) => plainlyDisjoint(member, y));
  if (y instanceof UnionType) return y.members.every((member) => plainlyDisjoint(x, member));
  if (x === y || !(x instanceof DataType && y instanceof DataType)) return false;
  if (x.concrete && y.concrete) return true;
  if (x.name !== y.name) return !descendsFrom(x.name, y.name) && !descendsFrom(y.name, x.name);
  if (x.name !== TupleName) return false;
  const length = Math.max(fixedLength(x), fixedLength(y));
  if (!allowsLength(x, length) || !allowsLength(y, length)) return true;
  for (let i = 0; i < length; i++) if (plainlyDisjoint(elementOf(x, i), elementOf(y, i))) return true;
  return false;
}

const fixedLength = (tuple: DataType): number => tuple.parameters.length - (varargOf(tuple) ? 1 : 0);
const allowsLength = (tuple: DataType, length: number): boolean =>
  !!varargOf(tuple) || tuple.parameters.length === length;

function isNominal(type: Type): boolean {
  const body = unwrap(type);
  return body instanceof DataType && body.name !== TupleName && body.name !== TypeTypeName;
}

class Unifier {
  constructor(private unknowns: Map<TypeVar, Unknown>) {}

  private unknown(variable: TypeVar): Unknown {
    return this.unknowns.get(variable) ?? { lower: variable.lower, upper: variable.upper, exact: false };
  }

  private update(variable: TypeVar, change: Partial<Unknown>): void {
    this.unknowns.set(variable, { ...this.unknown(variable), ...change });
  }

  /** Puts in all that is known. */
  private resolve<T extends Parameter>(type: T): T {
    const env = new Map<TypeVar, Parameter>();
    for (const variable of freeVariables(type)) {
      const { value } = this.unknown(variable);
      if (value !== undefined) env.set(variable, this.resolve(value));
    }
    return env.size ? (substitute(type, env) as T) : type;
  }

  /** Binds the unknowns that are left in `type`. */
  close(type: Type): Type {
    type = this.resolve(type);
    const done = new Set<TypeVar>();
    // A bound that leads back to a variable already bound is given up.
    const boundOf = (bound: Type, otherwise: Type): Type => {
      const resolved = this.resolve(bound);
      return freeVariables(resolved).some((variable) => done.has(variable)) ? otherwise : resolved;
    };
    for (let free; (free = freeVariables(type)).length;) {
      const inBounds = free.flatMap((other) => freeVariables(this.resolve(this.unknown(other).upper)));
      const variable = free.findLast((candidate) => !inBounds.includes(candidate)) ?? free[0];
      done.add(variable);
      const { lower, upper, exact } = this.unknown(variable);
      const fresh = new TypeVar(variable.name, boundOf(lower, Bottom), boundOf(upper, Any));
      const needed = occursInvariantly(variable, type)
        ? fresh.lower !== fresh.upper
        : exact && countUses(variable, type) > 1;
      type = unionAll(fresh, substitute(type, new Map([[variable, needed ? fresh : fresh.upper]])));
    }
    return type;
  }

  private open(type: UnionAll): Type {
    const { name, lower, upper } = type.variable;
    const variable = new TypeVar(name, lower, upper);
    this.update(variable, { exact: lower === Bottom && !occursInvariantly(type.variable, type.body) });
    return instantiate(type, variable);
  }

  meet(a: Type, b: Type): Type {
    a = this.resolve(a);
    b = this.resolve(b);
    if (a === b || b === Any) return a;
    if (a === Any) return b;
    if (a instanceof UnionAll) return this.meet(this.open(a), b);
    if (b instanceof UnionAll) return this.meet(a, this.open(b));
    if (a instanceof TypeVar) return this.meetVariable(a, b);
    if (b instanceof TypeVar) return this.meetVariable(b, a);
    if (a instanceof UnionType) return this.meetUnion(a, b);
    if (b instanceof UnionType) return this.meetUnion(b, a);
    if (!isType(a) || !isType(b)) return typesEqual(a, b) ? a : Bottom;
    if (a.name === TupleName && b.name === TupleName) return this.meetTuples(a, b);
    if (isKind(a) && b.name === TypeTypeName) return this.meetKind(a, b);
    if (isKind(b) && a.name === TypeTypeName) return this.meetKind(b, a);
    const [lower, upper] = descendsFrom(a.name, b.name) ? [a, b] : [b, a];
    const ancestor = ancestorOf(lower, upper.name);
    if (!ancestor?.parameters.every((parameter, i) => this.unify(parameter, upper.parameters[i]))) return Bottom;
    return lower.name === upper.name && isClosed(upper) ? upper : lower;
  }

  private meetPart(a: Type, b: Type): Type {
    if (typeof a !== "object" && b === Any) return a;
    if (typeof b !== "object" && a === Any) return b;
    return isType(a) && isType(b) && isClosed(a) && isClosed(b) ? intersect(a, b) : this.meet(a, b);
  }

  private meetKind(kind: DataType, type: DataType): Type {
    const [instance] = type.parameters;
    if (instance instanceof TypeVar) return this.unknown(instance).upper === Any ? kind : type;
    return isType(instance) && (kindOf(instance) === kind || (instance instanceof UnionType && !isClosed(instance)))
      ? type
      : Bottom;
  }

  private meetUnion(union: UnionType, other: Type): Type {
    const cases = union.members
      .map((member) => {
        const unifier = new Unifier(new Map(this.unknowns));
        return { unifier, type: unifier.meetPart(member, other) };
      })
      .filter(({ type }) => type !== Bottom);
    if (cases.length !== 1) return unionOf(cases.map(({ unifier, type }) => unifier.close(type)));
    this.unknowns = cases[0].unifier.unknowns;
    return cases[0].type;
  }

  private meetVariable(variable: TypeVar, other: Type): Type {
    const { lower, upper, exact } = this.unknown(variable);
    // A plain value, as in `Tuple{5}`.
    if (!isTypeOrVariable(other)) return this.assign(variable, other) ? other : Bottom;
    if (other instanceof TypeVar && !exact && this.unknown(other).exact) return this.meetVariable(other, variable);
    const twin = other instanceof TypeVar && this.unknown(other).exact ? other : undefined;
    const common = this.meetPart(upper, other instanceof TypeVar ? this.unknown(other).upper : other);
    if (common === Bottom) return Bottom;
    if (!exact) {
      if (isDispatchAtom(common) && isClosed(lower)) this.update(variable, { lower: unionOf([lower, common]) });
      return common;
    }
    // Types as values share a variable through their kind, so `Type{Int}` does not narrow it to itself.
    if (!plainlyDisjoint(common, TypeTypeName.wrapper) && !isSubtype(TypeTypeName.wrapper, common)) {
      const kinds = isSubtype(this.close(common), TypeTypeName.wrapper);
      if (kinds && upper === Any) this.update(variable, { upper: TypeTypeName.wrapper });
      return common;
    }
    if (freeVariables(common).includes(variable)) return common;
    if (twin) this.update(twin, { value: variable });
    this.update(variable, isDispatchAtom(common) ? { value: common } : { upper: common });
    return variable;
  }

  private meetTuples(a: DataType, b: DataType): Type {
    const length = Math.max(fixedLength(a), fixedLength(b));
    if (!allowsLength(a, length) || !allowsLength(b, length)) return Bottom;
    const [restA, restB] = [varargOf(a), varargOf(b)];

    // Bare variables go last, since the other elements may settle them.
    const elements: Parameter[] = Array<Type>(length);
    for (const bare of [false, true]) {
      for (let i = 0; i < length; i++) {
        const [x, y] = [elementOf(a, i), elementOf(b, i)];
        if ((x instanceof TypeVar || y instanceof TypeVar) !== bare) continue;
        if ((elements[i] = this.meetPart(x, y)) === Bottom) return Bottom;
      }
    }

    if (restA && restB) {
      if (!varargOf(this.resolve(a) as DataType) || !varargOf(this.resolve(b) as DataType)) return this.meet(a, b);
      const element = this.meetRepeated(restA.element, restB.element);
      if (element !== Bottom) {
        const counts = [a, b].flatMap((tuple) => (fixedLength(tuple) === length ? (varargOf(tuple)?.count ?? []) : []));
        if (counts.length === 2 && !this.unify(counts[0], counts[1])) return Bottom;
        return tupleType([...elements, new Vararg(element, counts[0])]);
      }
    }
    for (const tuple of [a, b]) {
      const count = varargOf(tuple)?.count;
      if (count !== undefined && !this.unify(count, length - fixedLength(tuple))) return Bottom;
    }
    return tupleType(elements);
  }

  /** There may be no such element at all, so nothing is learnt from it. */
  private meetRepeated(a: Type, b: Type): Type {
    if (a === Any || b === Any) return a === Any ? b : a;
    const unifier = new Unifier(new Map(this.unknowns));
    const common = unifier.meetPart(a, b);
    return unifier.close(common);
  }

  /** Gives `false` only where the two parameters cannot be equal. */
  private unify(a: Parameter, b: Parameter): boolean {
    a = this.resolve(a);
    b = this.resolve(b);
    if (a === b) return true;
    if (a instanceof TypeVar) return this.assign(a, b);
    if (b instanceof TypeVar) return this.assign(b, a);
    if (!isType(a) || !isType(b) || (isClosed(a) && isClosed(b))) return typesEqual(a, b);
    if (a instanceof DataType && b instanceof DataType) {
      if (a.name !== b.name) return false;
      const others = b.parameters;
      if (!varargOf(a) && !varargOf(b)) {
        return a.parameters.length === others.length && a.parameters.every((x, i) => this.unify(x, others[i]));
      }
      if (!varargOf(a) || !varargOf(b)) return this.unifyLength(a, b);
    }
    // `Array{T}` is never an `Array{T,N}`, whatever `T` and `N` are.
    if (isNominal(a) && isNominal(b) && variablesOf(a).length !== variablesOf(b).length) return false;
    const [closed, other] = isClosed(a) ? [a, b] : [b, a];
    if (!isClosed(closed)) return !plainlyDisjoint(a, b);
    return isSubtype(dataType(TypeTypeName, [closed]), this.close(dataType(TypeTypeName, [other])));
  }

  /** One of the tuple types has a fixed length. */
  private unifyLength(a: DataType, b: DataType): boolean {
    const [open, fixed] = varargOf(a) ? [a, b] : [b, a];
    const count = varargOf(open)?.count;
    const surplus = fixed.parameters.length - fixedLength(open);
    if (count === undefined) return surplus === 0 && varargOf(open)?.element instanceof TypeVar;
    return surplus >= 0 && this.unify(count, surplus) && this.unify(open, fixed);
  }

  private assign(variable: TypeVar, value: Parameter): boolean {
    const lower = this.resolve(this.unknown(variable).lower);
    const upper = this.resolve(this.unknown(variable).upper);
    if (freeVariables(value).includes(variable)) return !(value instanceof DataType);
    if (value instanceof TypeVar) return this.merge(variable, value);
    if (!isType(value)) {
      this.update(variable, { value });
      return lower === Bottom && !(isType(upper) && upper !== Any);
    }
    if (isNominal(value) && isNominal(upper) && !descendsFrom(typeNameOf(value), typeNameOf(upper))) return false;
    if (isClosed(lower) && !isSubtype(lower, this.close(value))) return false;
    if (isClosed(value) && !isSubtype(value, this.close(upper))) return false;
    this.update(variable, { value });
    return value === Bottom || (isClosed(value) && isClosed(upper)) || this.meet(value, upper) !== Bottom;
  }

  private merge(variable: TypeVar, kept: TypeVar): boolean {
    const [x, y] = [this.unknown(variable), this.unknown(kept)];
    const lower = unionOf([x.lower, y.lower].map((bound) => this.resolve(bound)).filter(isClosed));
    const upper =
      x.upper === Any ? y.upper : y.upper === Any ? x.upper : intersect(this.close(x.upper), this.close(y.upper));
    const widest = this.close(upper);
    this.update(variable, { value: kept });
    const cyclic = freeVariables(this.resolve(upper)).includes(kept);
    this.update(kept, upper === Bottom ? { value: Bottom } : { lower, upper: cyclic ? widest : upper });
    return isSubtype(lower, widest);
  }
}
