/** Which of two methods a call prefers. A strict subtype always wins; the rest ranks signatures that overlap. */
import { ancestorOf, Any, Bottom, elementOf, freeVariables, isKind, rewrap, TupleName } from "./construct.ts";
import { TypeTypeName, unionAll, unwrap, varargOf } from "./construct.ts";
import { DataType, isType, isTypeOrVariable, type Parameter, type Type, TypeVar, UnionType, Vararg } from "./model.ts";
import { isSubtype } from "./subtype.ts";

export function moreSpecific(a: Type, b: Type): boolean {
  if (isSubtype(b, a)) return false;
  if (isSubtype(a, b)) return true;
  const bottoms = compareBottoms(unwrap(a), unwrap(b));
  if (bottoms) return bottoms > 0;
  const ranking = new Ranking(a, b);
  return ranking.outranks(a, b) && !ranking.outranks(b, a);
}

/** A method for `Type{Union{}}` exists to settle the overlap of all `Type{<:X}`, so the first such argument wins. */
function compareBottoms(a: Type, b: Type): number {
  if (!(a instanceof DataType && b instanceof DataType)) return 0;
  const isBottom = (x: Parameter): boolean =>
    x instanceof DataType && x.name === TypeTypeName && x.parameters[0] === Bottom;
  for (let i = 0; i < Math.min(a.parameters.length, b.parameters.length); i++) {
    const order = +isBottom(a.parameters[i]) - +isBottom(b.parameters[i]);
    if (order) return order;
  }
  return 0;
}

/** Forgets what ties a part of a signature to the other parts. */
function closed(type: Type): Type {
  for (let free; (free = freeVariables(type)).length;) {
    const inBounds = free.flatMap(({ lower, upper }) => [...freeVariables(lower), ...freeVariables(upper)]);
    type = unionAll(free.findLast((variable) => !inBounds.includes(variable)) ?? free[0], type);
  }
  return type;
}

function occurrences(variable: TypeVar, type: Parameter | undefined): number {
  if (type === variable) return 1;
  if (type instanceof Vararg) return occurrences(variable, type.element) + occurrences(variable, type.count);
  if (!isType(type) || !freeVariables(unwrap(type)).includes(variable)) return 0;
  const body = unwrap(type);
  const parts = body instanceof UnionType ? body.members : body instanceof DataType ? body.parameters : [body];
  return parts.reduce<number>((sum, part) => sum + occurrences(variable, part), 0);
}

class Ranking {
  constructor(
    private readonly first: Type,
    private readonly second: Type,
  ) {}

  /** Whether `type` is a variable that its signature uses again elsewhere. */
  private isTied(type: Parameter): boolean {
    return type instanceof TypeVar && Math.max(occurrences(type, this.first), occurrences(type, this.second)) > 1;
  }

  private beats(a: Type, b: Type): boolean {
    // An element of a tuple type may be a plain value, as in `Tuple{2}`.
    if (!isTypeOrVariable(a) || !isTypeOrVariable(b)) return isTypeOrVariable(b) && closed(b) === Any;
    const [x, y] = [closed(a), closed(b)];
    const [below, above] = [isSubtype(x, y), isSubtype(y, x)];
    return below || above ? !above : this.outranks(a, b);
  }

  /** For types of which neither holds the other. */
  outranks(a: Type, b: Type): boolean {
    const [x, y] = [unwrap(a), unwrap(b)];
    if (x instanceof TypeVar) return this.beats(x.upper, b);
    if (y instanceof TypeVar) return this.beats(a, y.upper);
    if (x instanceof UnionType) {
      const members = x.members.map((member) => rewrap(member, a));
      if (y instanceof UnionType) {
        const wins = (p: UnionType, q: UnionType): boolean =>
          p.members.some((m) => q.members.some((n) => this.beats(m, n)));
        return wins(x, y) && !wins(y, x);
      }
      return members.some((member) => this.beats(member, b)) && !members.some((member) => this.beats(b, member));
    }
    if (y instanceof UnionType) {
      return y.members.some((member) => this.beats(a, member)) && !y.members.some((member) => this.beats(member, a));
    }
    if (!(x instanceof DataType && y instanceof DataType)) return false;
    if (x.name === TupleName && y.name === TupleName) return this.outranksTuple(x, y);
    if (x.name === TypeTypeName && isKind(y)) return closed(x) !== TypeTypeName.wrapper;
    if (y.name === TypeTypeName && isKind(x)) return false;
    if (x.name !== y.name) return ancestorOf(x, y.name) !== undefined;
    return this.outranksParameters(x, y);
  }

  private outranksParameters(a: DataType, b: DataType): boolean {
    let [wins, losses, ties] = [0, 0, 0];
    for (const [i, x] of a.parameters.entries()) {
      const y = b.parameters[i];
      if (this.beatsParameter(x, y)) wins++;
      else if (this.beatsParameter(y, x)) losses++;
      ties += +this.isTied(x) - +this.isTied(y);
    }
    return wins || losses ? !losses : ties > 0;
  }

  private beatsParameter(a: Parameter, b: Parameter): boolean {
    if (b instanceof TypeVar && !(a instanceof TypeVar)) {
      return isType(a) ? isSubtype(closed(a), closed(b)) || this.beats(a, b) : b.upper === Any;
    }
    if (a instanceof TypeVar) return (b instanceof TypeVar || (isType(b) && b.free.length > 0)) && this.beats(a, b);
    return isType(a) && isType(b) && (a.free.length > 0 || b.free.length > 0) && this.beats(a, b);
  }

  private outranksTuple(a: DataType, b: DataType): boolean {
    const [restA, restB] = [varargOf(a), varargOf(b)];
    const [lengthA, lengthB] = [a.parameters.length, b.parameters.length];
    const length = restA && restB ? Math.max(lengthA, lengthB) : restA ? lengthB : lengthA;
    if (lengthA - (restA ? 1 : 0) > length || lengthB - (restB ? 1 : 0) > length || (!restB && lengthB < length)) {
      return false;
    }
    let [wins, tiedA, tiedB, anyTiedB] = [false, false, false, false];
    for (let i = 0; i < length; i++) {
      const [x, y] = [elementOf(a, i), elementOf(b, i)];
      if (x === y && !isTypeOrVariable(x)) continue;
      if (this.beats(x, y)) {
        wins = true;
      } else if (isTypeOrVariable(x) && isTypeOrVariable(y) && isSubtype(closed(x), closed(y))) {
        tiedA ||= this.tieStrength(x) > this.tieStrength(y);
        tiedB ||= this.tieStrength(y) > this.tieStrength(x);
        anyTiedB ||= x === Any && this.isTied(y);
      } else {
        return false;
      }
    }
    // A narrower type counts for more than a tie, save that of a variable in the place of `Any`.
    if (wins) return tiedA || !anyTiedB;
    if (tiedA !== tiedB) return tiedA;
    if (!restA !== !restB) return !restA;
    return lengthA > lengthB;
  }

  /** An argument that is tied as a whole counts for more than one of which only a parameter is. */
  private tieStrength(type: Type): number {
    if (this.isTied(type)) return 2;
    return freeVariables(type).some((variable) => this.isTied(variable)) ? 1 : 0;
  }
}
