/**
 * The types that a parameter can be compiled for, given its declared type.
 *
 *   AbstractVector{<:Real}   ==>   Vector{Float64}, Vector{Float32}, Vector{Int32}, …
 */
import { fieldNamesOf } from "../../runtime/layout.ts";
import * as T from "../../runtime/types/index.ts";
import { Any, Bottom, type Type } from "../../runtime/types/index.ts";
import { canonical, isLeaf } from "../ir/lattice.ts";
import { combinations } from "../ir/sets.ts";
import type { Program } from "../program/program.ts";
import type { BorderLibrary, Ranked } from "./library.ts";
import { roleIn } from "./roles.ts";

const RANKS = { declared: 1, own: 1.3, filled: 2, givenOut: 2, family: 4 };
const MOST_FILLINGS = 9;
/** The lengths that a tuple of any length is compiled for. */
const TUPLE_LENGTHS = [2, 3, 1, 4];

export const isOwnStruct = (program: Program, name: T.TypeName): boolean =>
  name.kind !== T.Kind.Abstract &&
  !name.name.includes("#") &&
  name.functionName === undefined &&
  !program.isLibrary(name.module);

export class Candidates {
  constructor(
    private readonly program: Program,
    private readonly library: BorderLibrary,
    private readonly usual: readonly Ranked[],
    private readonly givenOut: readonly Type[] | undefined,
  ) {}

  for(declared: Type): Ranked[] {
    const found = T.membersOf(declared).flatMap((member) => this.forMember(canonical(member)));
    return found.filter(({ via }, index) => found.findIndex((other) => other.via === via) === index);
  }

  /** Those to fall back on, where none of the usual ones makes sense. */
  spares(declared: Type): Ranked[] {
    return this.below(declared, this.library.ranked("SPARE_TYPES"));
  }

  private below(declared: Type, all: readonly Ranked[]): Ranked[] {
    return all.filter(({ via }) => T.isSubtype(this.library.resultOf(via), declared));
  }

  private forMember(declared: Type): Ranked[] {
    if (isLeaf(declared)) return [{ via: declared, rank: RANKS.declared }];
    // JavaScript does not take a boolean for a number.
    const usual = this.below(declared, this.usual).filter(({ via }) => via !== T.Bool || declared === Any);
    const own = this.ownTypes(declared);
    if (declared === Any) return [...usual, ...own];
    const { name } = T.unwrap(declared) as T.DataType;
    const containers = this.library.types("CONTAINER_TYPES").map((container) => T.intersect(container, declared));
    const families =
      name?.kind === T.Kind.Abstract ? containers : this.program.isLibrary(name.module) ? [declared] : [];
    const filled = families
      .flatMap((family) => this.fill(family))
      .map((via, index) => ({ via, rank: RANKS.filled + index / 2 }));
    return [...usual, ...own, ...filled];
  }

  /** The user's structs and enums below a type. One with parameters is filled in, and taken as Julia has given it out. */
  private ownTypes(declared: Type): Ranked[] {
    return this.program.types.names.flatMap((name) => {
      const common = isOwnStruct(this.program, name) ? T.intersect(name.wrapper, declared) : Bottom;
      if (common === Bottom) return [];
      if (isLeaf(common)) return { via: common, rank: RANKS.own };
      const filled = this.fill(common).slice(0, 2);
      const given = this.givenOut?.filter((type) => T.isSubtype(type, common)) ?? [canonical(common)];
      return [
        ...filled.map((via, index) => ({ via, rank: RANKS.own + index })),
        ...given.map((via) => ({ via, rank: isLeaf(via) ? RANKS.givenOut : RANKS.family })),
      ];
    });
  }

  /** Concrete types of a family, the likeliest first. */
  private fill(family: Type): Type[] {
    if (family === Bottom || isLeaf(family)) return family === Bottom ? [] : [family];
    if (family instanceof T.UnionType) return family.members.flatMap((member) => this.fill(member));
    if (family instanceof T.UnionAll) {
      const values = this.valuesFor(family);
      const found = values.map((value) => this.fill(T.instantiate(family, value)));
      // A conversion can make up for another element type, but not for another length.
      const firsts = typeof values[0] === "number" ? found.flatMap((types) => types.splice(0, 1)) : [];
      return [...firsts, ...found.flat()].slice(0, MOST_FILLINGS);
    }
    if (!(family instanceof T.DataType) || family.name !== T.TupleName) return [];
    const vararg = T.varargOf(family);
    const fixed = family.parameters.slice(0, vararg ? -1 : undefined) as Type[];
    if (vararg) {
      const tails = TUPLE_LENGTHS.flatMap((length) =>
        this.itemsFor(vararg.element).map((item) => Array<Type>(length).fill(item)),
      );
      return tails.flatMap((tail) => this.fill(T.tupleType([...fixed, ...tail]))).slice(0, MOST_FILLINGS);
    }
    const choices = fixed.map((item, index) => this.itemsFor(item).slice(0, index < 3 ? 2 : 1));
    return [...combinations(choices)].map((items) => T.tupleType([...items]));
  }

  private itemsFor(item: Type): Type[] {
    if (isLeaf(item)) return [item];
    const scalars = this.library.types("PARAMETER_TYPES").filter((type) => T.isSubtype(type, item));
    return scalars.length
      ? scalars
      : this.for(item)
          .map(({ via }) => via)
          .filter(isLeaf)
          .slice(0, 2);
  }

  private valuesFor({ variable, body }: T.UnionAll): T.Parameter[] {
    const inner = T.unwrap(body) as T.DataType;
    const role = variable.upper === Any ? roleIn(body, variable) : "type";
    if (role === "count") return inner.name === T.ArrayName ? [1, 2, 3] : TUPLE_LENGTHS;
    if (role === "unknown" || T.freeVariables(variable.upper).length) return [];
    if (inner.name && T.isNamedTuple(inner.name) && inner.parameters[1] === variable) {
      const fields = fieldNamesOf(inner).map(() => Any);
      return this.fill(T.intersect(variable.upper, T.tupleType(fields)));
    }
    const items = this.itemsFor(variable.upper);
    // An array of the user's abstract type holds several of its kinds at once.
    const mixed =
      inner.name === T.ArrayName &&
      !this.program.isLibrary((T.unwrap(variable.upper) as T.DataType).name?.module ?? this.library.module);
    return mixed ? [...items, variable.upper] : items;
  }
}
