/** The method tables: which methods a call can reach, in which worlds. */
import {
  Any,
  Bottom,
  DataType,
  intersect,
  isSubtype,
  Kind,
  mayIntersect,
  moreSpecific,
  type Parameter,
  type Type,
  type TypeName,
  typesEqual,
  TypeTypeName,
  unwrap,
  Vararg,
} from "../../runtime/types/index.ts";
import { isLeaf } from "../ir/lattice.ts";
import { Validity } from "../ir/validity.ts";
import { ancestry, type Method, parametersOf, Table, type TableKey, tableKeyOf } from "./method.ts";
import { inOrderOfPrecedence } from "./precedence.ts";

export interface Match {
  readonly method: Method;
  /** The part of the call's types that the method takes. */
  readonly types: Type;
  /** Whether that is all of them. */
  readonly covers: boolean;
  /** Other matches that overlap it, with neither more specific. */
  readonly ambiguities: Method[];
}

export interface Lookup {
  readonly types: Type;
  /** Most specific first, and none that an earlier one hides. `undefined` where there were more than asked for. */
  readonly matches: Match[] | undefined;
  readonly validity: Validity;
}

class MethodList {
  /** The lookups that a new method may change. */
  lookups: Lookup[] = [];
  constructor(readonly methods: Method[]) {}
}

export class MethodTables {
  private readonly lists = new Map<TypeName, MethodList[]>();
  private readonly lookups = new Map<Type, Lookup[]>();
  private readonly ancestors = new Map<TypeName, Set<string>>();
  private readonly loadedSince = new Map<string, number>();
  /** The methods of standard libraries that were not loaded when their list was. */
  private readonly dormant: [Method, MethodList][] = [];
  /** How many methods have been replaced by one that was written elsewhere. */
  replacements = 0;
  /** Where the library's methods come from. */
  stored: ((key: TableKey) => Method[]) | undefined;

  /** `keywordCaller` is the type of `Core.kwcall`. */
  constructor(readonly keywordCaller: DataType) {}

  private list(name: TypeName, table: Table): MethodList {
    let lists = this.lists.get(name);
    if (!lists) this.lists.set(name, (lists = []));
    if (lists[table]) return lists[table];
    const list = (lists[table] = new MethodList([]));
    for (const method of this.stored?.({ name, table }) ?? []) {
      const since = method.awaits === undefined ? 0 : this.loadedSince.get(method.awaits);
      if (since === undefined) this.dormant.push([method, list]);
      else list.methods.push(Object.assign(method, { since }));
    }
    return list;
  }

  /** Brings in the methods that a standard library adds to the functions of others. */
  loadLibrary(library: string, world: number): void {
    if (this.loadedSince.has(library)) return;
    this.loadedSince.set(library, world);
    for (const [method, list] of this.dormant) if (method.awaits === library) this.insert(method, list, world);
  }

  /** The methods under one key, of all worlds. */
  filedUnder({ name, table }: TableKey): readonly Method[] {
    return this.list(name, table).methods;
  }

  /** Every method that is loaded, with its key. */
  all(): [TableKey, Method[]][] {
    return [...this.lists].flatMap(([name, lists]) =>
      lists.flatMap((list, table): [TableKey, Method[]][] => [[{ name, table }, list.methods]]),
    );
  }

  add(method: Method, world: number): void {
    const { signature } = method;
    const { name, table } = tableKeyOf(parametersOf(signature), this.keywordCaller);
    const list = this.list(name, table);
    const isAlike = (heads: Method["heads"][number], index: number): boolean => heads?.[0] === method.heads[index]?.[0];
    for (const old of list.methods) {
      const alike = old.until === Infinity && old.heads.length === method.heads.length && old.heads.every(isAlike);
      if (!alike || !typesEqual(old.signature, signature)) continue;
      old.until = world - 1;
      if (old.content.code.position?.line !== method.content.code.position?.line) this.replacements++;
    }
    this.insert(method, list, world);
  }

  /** Takes back all the methods that are not the library's, from `world` on. */
  removeUsers(world: number): void {
    for (const list of [...this.lists.values()].flat()) {
      for (const method of list.methods.filter(({ library }) => !library)) {
        list.methods.splice(list.methods.indexOf(method), 1);
        this.outdate(list, method, world);
      }
      for (const method of list.methods) method.until = Infinity;
    }
    this.replacements = 0;
  }

  private insert(method: Method, list: MethodList, world: number): void {
    method.since = world;
    list.methods.push(method);
    this.outdate(list, method, world);
  }

  private outdate(list: MethodList, method: Method, world: number): void {
    list.lookups = list.lookups.filter(({ types, validity }) => {
      if (validity.last >= world && mayIntersect(types, method.signature)) validity.endAfter(world - 1);
      return validity.last >= world;
    });
  }

  /** The lists that may hold methods for a callee; `undefined` where too little is known of it to say. */
  private listsFor(parameters: readonly Parameter[]): MethodList[] | undefined {
    if (parameters[0] instanceof Vararg) return undefined;
    const { name, table } = tableKeyOf(parameters, this.keywordCaller);
    const callee = parameters[table >= Table.WithKeywords ? 2 : 0] as Type;
    const named = name.kind !== Kind.Abstract;
    if (!named && !isLeaf(callee)) return undefined;
    const lists = ancestry(name).map((ancestor) => this.list(ancestor, table));
    if (table & Table.Construct) lists.push(this.list(Any.name, table - Table.Construct));
    return lists;
  }

  /** Every method that a callee has in a world, whatever its arguments. `leading` are the callee and what else is known. */
  methodsOf(leading: readonly Parameter[], world: number): Method[] {
    const lists = this.listsFor(leading) ?? [];
    return lists.flatMap((list) => list.methods).filter((method) => method.existsIn(world));
  }

  /** `types` is the tuple type of the callee and its arguments. */
  lookup(types: Type, world: number, most = Infinity): Lookup {
    let known = this.lookups.get(types);
    if (!known) this.lookups.set(types, (known = []));
    const cached = known.find(({ validity, matches }) => validity.holdsIn(world) && (matches || most < Infinity));
    if (cached) return cached;
    const validity = new Validity();
    const parameters = parametersOf(types);
    const lists = this.listsFor(parameters);
    const matches = lists && this.search(types, lists, world, most, validity);
    const lookup = { types, matches, validity: matches ? validity : new Validity() };
    if (matches) for (const list of lists) list.lookups.push(lookup);
    known.push(lookup);
    return lookup;
  }

  private search(types: Type, lists: MethodList[], world: number, most: number, validity: Validity) {
    const parameters = parametersOf(types);
    const open = parameters.at(-1) instanceof Vararg;
    const exact = !open && parameters.every((parameter) => isLeaf(parameter as Type));
    const heads = parameters.map((parameter) => this.headsAbove(parameter));
    const found: Match[] = [];
    let partial = 0;
    for (const { methods } of lists) {
      for (const method of methods) {
        if (!mayTake(method, heads, open)) continue;
        const covers = isSubtype(types, method.signature);
        const common = covers ? types : exact ? Bottom : intersect(types, method.signature);
        if (common === Bottom) continue;
        if (method.since > world) validity.endAfter(method.since - 1);
        else if (method.until < world) validity.first = Math.max(validity.first, method.until + 1);
        else {
          validity.first = Math.max(validity.first, method.since);
          found.push({ method, types: common, covers, ambiguities: [] });
          // A few of these may yet be hidden by a more specific method, but hardly this many.
          if (!covers && ++partial > 2 * most) return undefined;
        }
      }
    }
    const matches = visibleMatches(found);
    return matches.length > most && !exact ? undefined : matches;
  }

  /** The heads of every type that a value of this type belongs to, where those are certain. */
  private headsAbove(parameter: Parameter): ((head: string) => boolean) | undefined {
    const type = parameter instanceof Vararg ? undefined : unwrap(parameter as Type);
    if (!(type instanceof DataType)) return undefined;
    if (type.name === TypeTypeName) {
      const inner = isLeaf(parameter as Type) ? unwrap(type.parameters[0] as Type) : undefined;
      const named = inner instanceof DataType && inner.name !== TypeTypeName;
      const names = named ? this.ancestorNames(inner.name) : undefined;
      return (head) => head[0] === "{" && (!names || head.length === 1 || names.has(head.slice(1)));
    }
    if (type.name.kind === Kind.Abstract || type.name.supertype?.name === TypeTypeName) return undefined;
    const names = this.ancestorNames(type.name);
    return (head) => names.has(head);
  }

  private ancestorNames(name: TypeName): Set<string> {
    let names = this.ancestors.get(name);
    if (!names) this.ancestors.set(name, (names = new Set(ancestry(name).map((ancestor) => ancestor.name))));
    return names;
  }
}

/** A quick test that spares most methods from being loaded. */
function mayTake(method: Method, heads: (((head: string) => boolean) | undefined)[], open: boolean): boolean {
  const fixed = heads.length - Number(open);
  if (method.heads.length > fixed ? !open : method.heads.length < fixed && !method.open) return false;
  for (let index = 1; index < method.heads.length && index < fixed; index++) {
    const accepts = heads[index];
    if (accepts && method.heads[index]?.some(accepts) === false) return false;
  }
  return true;
}

/** Two methods for different concrete types have no call in common, which spares comparing each pair of thousands. */
const areApart = (a: Match, b: Match): boolean => a.types !== b.types && isLeaf(a.types) && isLeaf(b.types);

const beats = (a: Match, b: Match): boolean => !areApart(a, b) && moreSpecific(a.method.signature, b.method.signature);

/** Orders matches by specificity, drops those that can never be chosen, and notes the ambiguities among the rest. */
function visibleMatches(found: Match[]): Match[] {
  if (found.length < 2) return found;
  const hides = (a: Match, b: Match): boolean =>
    a !== b && (a.covers || isSubtype(b.types, a.method.signature)) && beats(a, b);
  const covering = found.filter((match) => match.covers);
  let waiting = found.filter((match) => !covering.some((other) => hides(other, match)));
  // Specificity can form a cycle, in which each method hides the next.
  if (!waiting.length) waiting = covering;
  const ordered = inOrderOfPrecedence(waiting, beats);
  ordered.forEach((match, index) => {
    for (const later of ordered.slice(index + 1)) {
      if (areApart(match, later) || !mayIntersect(match.types, later.types) || beats(match, later)) continue;
      const common = match.covers && later.covers ? match.types : intersect(match.types, later.types);
      const settled = ordered.slice(0, index).some((earlier) => isSubtype(common, earlier.method.signature));
      if (common !== Bottom && !settled) match.ambiguities.push(later.method);
    }
  });
  return ordered;
}
