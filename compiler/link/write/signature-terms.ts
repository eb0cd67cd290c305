/** Writes signatures as the nested arrays that `runtime/generic/signatures.ts` reads. What several share is written once. */
import * as T from "../../../runtime/types/index.ts";
import * as js from "../../emit/js.ts";
import type { Linker } from "../../emit/linker.ts";
import type { Names } from "../../emit/names.ts";
import { canonical } from "../../ir/lattice.ts";

/** The variables that are bound so far. Each is named by its place. */
type Scope = readonly T.TypeVar[];

const nameAt = (index: number): js.Expression => js.string(index.toString(36));

export class SignatureTerms {
  /** The term of each closed type, in the order in which they were finished, and its name once it is used again. */
  private readonly closed = new Map<T.Type, { readonly node: js.Expression; declaration?: js.Statement }>();

  constructor(
    private readonly linker: Linker,
    private readonly names: Names,
  ) {}

  declarations(): js.Statement[] {
    return [...this.closed.values()].flatMap(({ declaration }) => declaration ?? []);
  }

  /** The variables of its `where`s, and the types of the callee and the arguments. */
  signature(signature: T.Type, skipsCallee: boolean): { variables: js.Expression[]; parameters: js.Expression[] } {
    const scope = T.variablesOf(signature);
    const { parameters } = T.unwrap(signature) as T.DataType;
    return {
      variables: scope.map((variable, index) => this.variable(variable, scope.slice(0, index))),
      parameters: parameters.slice(Number(skipsCallee)).map((parameter) => this.term(parameter, scope)),
    };
  }

  private variable({ lower, upper }: T.TypeVar, scope: Scope): js.Expression {
    const bounds = lower !== T.Bottom ? [upper, lower] : upper !== T.Any ? [upper] : [];
    return js.array([nameAt(scope.length), ...bounds.map((bound) => this.term(bound, scope))]);
  }

  private term(parameter: T.Parameter, scope: Scope): js.Expression {
    const { linker } = this;
    if (parameter instanceof T.TypeVar) return nameAt(scope.lastIndexOf(parameter));
    if (parameter instanceof T.Vararg) {
      const parts = parameter.count === undefined ? [parameter.element] : [parameter.element, parameter.count];
      return js.array([linker.constant(T.VarargType), ...parts.map((part) => this.term(part, scope))]);
    }
    if (!T.isType(parameter) || parameter === T.Bottom) return linker.constant(parameter);
    if (parameter.free.length) return this.compound(parameter, scope);
    const body = T.unwrap(parameter);
    if (body instanceof T.DataType && canonical(body.name.wrapper) === canonical(parameter))
      return linker.constant(body.name.wrapper);
    return this.shared(canonical(parameter));
  }

  private shared(type: T.Type): js.Expression {
    const known = this.closed.get(type);
    if (!known) {
      const node = this.compound(type, []);
      this.closed.set(type, { node });
      return node;
    }
    if (!known.declaration) {
      // The first use becomes the name too.
      const name = this.names.fresh("term$");
      known.declaration = js.declare("const", name, { ...known.node });
      js.replace(known.node, js.id(name));
    }
    return known.node;
  }

  private compound(type: T.Type, scope: Scope): js.Expression {
    if (type instanceof T.UnionAll)
      return js.array([this.variable(type.variable, scope), this.term(type.body, [...scope, type.variable])]);
    const [head, parts] =
      type instanceof T.UnionType
        ? [T.UnionTypeType, type.members]
        : [(type as T.DataType).name.wrapper, (type as T.DataType).parameters];
    return js.array([this.linker.constant(head), ...parts.map((part) => this.term(part, scope))]);
  }
}
