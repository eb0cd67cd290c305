/**
 * Which types can reach each place of abstract type in the whole program: a variable, a field, an array's elements.
 * A dynamic call links only the methods for the types that reach its arguments.
 *
 * A node holds concrete types, and *families* such as `Tuple{Any,Int}` for values whose type is made at run time.
 */
import { fieldIndex } from "../../runtime/objects.ts";
import { fieldTypeOf } from "../../runtime/type-values.ts";
import * as T from "../../runtime/types/index.ts";
import { Any, Bottom, DataType, type Type } from "../../runtime/types/index.ts";
import { Module, Sym, type Value } from "../../runtime/values.ts";
import { canonical, isLeaf } from "../infer/lattice.ts";
import { itemType, tupleLength } from "../infer/splats.ts";
import { typesBelow } from "../infer/static-parameters.ts";
import { isListType, itemTypeOf } from "../intrinsics/lists.ts";
import { instancesOf } from "../intrinsics/types.ts";
import type { Apply, Atom } from "../ir/typed.ts";
import { contentsOf } from "../toplevel/contents.ts";
import type { Binding } from "../toplevel/scope.ts";
import { combinations, isGrowing, keyOf } from "./combinations.ts";
import { LiveTypes } from "./live-types.ts";

export class FlowNode {
  readonly types: Type[] = [];
  readonly seen = new Set<Type>();
  readonly targets = new Set<FlowNode>();
  readonly filters = new Map<Type, FlowNode>();
  readonly watchers: ((type: Type) => void)[] = [];
  /** How many of `types` have been passed on. */
  passed = 0;

  /** Only values of type `bound` can be here. */
  constructor(readonly bound: Type) {}
}

/** What a primitive's flow rule works with. */
export interface PrimitiveFlow {
  readonly graph: FlowGraph;
  readonly operation: Apply;
  readonly result: FlowNode;
  argument(this: void, index: number): FlowNode;
}

const MOST_COMBINED = 16;

const TYPES = T.TypeTypeName.wrapper;

const PLACE = new T.TypeVar("place", Bottom, Any);

const valuesOf = ({ upper }: T.TypeVar): Type => (upper === Any || T.freeVariables(upper).length ? Any : canonical(typesBelow(upper)));

const bodyOf = (type: Type): DataType => T.unwrap(type) as DataType;

export const isTypeFamily = (type: Type): boolean => !isLeaf(type) && T.isSubtype(type, TYPES);

export class FlowGraph {
  readonly live = new LiveTypes((value) => this.addValue(this.parameters, value));
  readonly exceptions = new FlowNode(Any);
  /** What a type that is made at run time can have as a parameter. */
  readonly parameters = new FlowNode(Any);
  /** Called once for each object that the program holds as a constant. */
  onConstant: (value: Value) => void = () => undefined;
  private readonly waiting = new Set<FlowNode>();
  private readonly postponed = new Set<() => void>();
  private readonly leaves = new Map<Type, FlowNode>();
  private readonly contents = new Map<object, FlowNode[]>();
  private readonly globals = new Map<Binding, FlowNode>();
  /** For each family, those of its types that code has been specialised for, and so may have changed. */
  private readonly members = new Map<Type, FlowNode>();
  private readonly constants = new Set<Value>();

  constructor() {
    this.add(this.parameters, TYPES);
  }

  /** A node for a place of this type. */
  node(type: Type): FlowNode {
    if (isListType(type)) return this.node(itemTypeOf(type));
    if (!isLeaf(type)) return new FlowNode(type);
    let node = this.leaves.get(type);
    if (!node) {
      this.leaves.set(type, (node = new FlowNode(type)));
      this.add(node, type);
    }
    return node;
  }

  global(binding: Binding): FlowNode {
    let node = this.globals.get(binding);
    if (!node) {
      this.globals.set(binding, (node = new FlowNode(Any)));
      if (binding.initial !== undefined) this.addValue(node, binding.initial);
    }
    return node;
  }

  add(node: FlowNode, type: Type): void {
    if (node.seen.has(type)) return;
    node.seen.add(type);
    if (isLeaf(type)) {
      if (!T.isSubtype(type, node.bound)) return;
    } else if (!T.mayIntersect(type, node.bound)) {
      return;
    } else if (isLeaf(node.bound)) {
      return this.addMember(type, node.bound);
    } else if (!isTypeFamily(type)) {
      this.connect(this.membersOf(type), node);
    } else if (!T.isSubtype(type, node.bound)) {
      const narrowed = canonical(T.intersect(type, node.bound));
            // Any type narrowed to the types of one name may be one that was not seen being made.
      if (bodyOf(instancesOf(type)).name?.kind === T.Kind.Abstract) for (const member of T.membersOf(instancesOf(narrowed))) this.openParameters(member);
      if (narrowed !== type) return T.membersOf(narrowed).forEach((member) => this.addNarrowed(node, canonical(member)));
    }
    this.push(node, type);
  }

  private addNarrowed(node: FlowNode, type: Type): void {
    if (!node.types.includes(type)) this.push(node, type);
    node.seen.add(type);
  }

  private push(node: FlowNode, type: Type): void {
    if (!isLeaf(node.bound)) this.live.add(type);
    node.types.push(type);
    this.waiting.add(node);
  }

  connect(from: FlowNode, to: FlowNode): void {
    if (from === to || from.targets.has(to) || (isLeaf(from.bound) && isLeaf(to.bound))) return;
    if (!isLeaf(from.bound)) from.targets.add(to);
    for (const type of from.types.slice(0, isLeaf(from.bound) ? 1 : from.passed)) this.add(to, type);
  }

  /** Calls `visit` once for each type that reaches a node, now or later. */
  watch(node: FlowNode, visit: (type: Type) => void): void {
    if (isLeaf(node.bound)) return visit(node.bound);
    node.watchers.push(visit);
    node.types.slice(0, node.passed).forEach(visit);
  }

  /** The same for a node of types: `visit` gets the type of their instances. */
  watchInstances(node: FlowNode, visit: (type: Type) => void): void {
    this.watch(node, (type) => {
      if (!T.isSubtype(type, TYPES)) return;
      const instances = canonical(instancesOf(type));
      const body = T.unwrap(instances);
      if (body instanceof DataType && body.name.kind !== T.Kind.Abstract) return visit(instances);
      // It is one of the types that the program can name.
      this.live.watch((name) => {
        const common =
          name.kind === T.Kind.Abstract || T.isKind(name.wrapper) ? Bottom : T.intersect(name.wrapper, instances);
        if (common !== Bottom) this.openParameters(name.wrapper);
        for (const member of T.membersOf(common)) visit(canonical(member));
      });
    });
  }

  /** Passes types on until none is left to pass. */
  settle(): void {
    do {
      this.passOn();
      const updates = [...this.postponed];
      this.postponed.clear();
      for (const update of updates) update();
    } while (this.waiting.size || this.postponed.size);
  }

  private passOn(): void {
    for (const node of this.waiting) {
      this.waiting.delete(node);
      while (node.passed < node.types.length) {
        const type = node.types[node.passed++];
        for (const target of node.targets) this.add(target, type);
        for (const watcher of node.watchers.slice()) watcher(type);
      }
    }
  }

  /** Adds a tuple whose type is made at run time. Each place that makes one keeps its items apart from the others'. */
  addTuple(node: FlowNode, type: Type): Type {
    const own = isLeaf(type) ? type : new T.UnionAll(PLACE, type, [], T.depthOf(type));
    this.add(node, own);
    return own;
  }

  private membersOf(family: Type): FlowNode {
    let node = this.members.get(family);
    if (!node) this.members.set(family, (node = new FlowNode(Any)));
    return node;
  }

  private addMember(family: Type, type: DataType): void {
    if (isTypeFamily(family) || this.membersOf(family).seen.has(type)) return;
    this.add(this.membersOf(family), type);
    // What generic code stored in it, specialised code may now read.
    if (type.name === T.ArrayName) return this.connect(this.elementsOf(family), this.elementsOf(type));
    T.fieldTypesOf(type).forEach((_, index) => this.connect(this.fieldOf(family, index), this.fieldOf(type, index)));
  }

  private content(owner: object, index: number): FlowNode {
    let nodes = this.contents.get(owner);
    if (!nodes) this.contents.set(owner, (nodes = []));
    return (nodes[index] ??= new FlowNode(Any));
  }

  private fieldOf(type: Type, index: number): FlowNode {
    const declared = isLeaf(type) ? T.fieldTypesOf(type)[index] : Any;
    if (isLeaf(declared)) return this.node(declared);
    const { name } = bodyOf(type);
    if (name !== T.TupleName || isLeaf(type)) return this.content(name, name.fieldNames.length ? index : 0);
    return this.content(type, tupleLength(type) === undefined ? 0 : index);
  }

  private elementsOf(array: Type): FlowNode {
    const element = isLeaf(array) ? (array.parameters[0] as Type) : undefined;
    if (element && isLeaf(element)) return this.node(element);
    // Arrays of all ranks share one node, since they can share their memory.
    return this.content(element ? T.dataType(T.ArrayName, [element, 1]) : T.ArrayName, 0);
  }

  /** The fields of a type, or the one at `index`. */
  private indices(type: Type, index: number | undefined): number[] {
    const body = bodyOf(type);
    if (!(body instanceof DataType) || body.name === T.TypeTypeName) return [];
    const byPosition = body.name === T.TupleName || T.isNamedTuple(body.name);
    if (!isLeaf(type) && byPosition && tupleLength(type) === undefined) return [0];
    const all = (isLeaf(type) || byPosition ? T.fieldTypesOf(body) : body.name.fieldTypes).map((_, each) => each);
    return index === undefined ? all : all.filter((each) => each === index);
  }

  load(type: Type, index: number | undefined, into: FlowNode): void {
    for (const each of this.indices(type, index)) {
      const declared = bodyOf(type).name.fieldTypes[each];
      const source = !isLeaf(type) && declared && isLeaf(declared) ? this.node(declared) : this.fieldOf(type, each);
      this.connect(this.filtered(source, isLeaf(type) ? T.fieldTypesOf(type)[each] : Any), into);
    }
  }

  /** The part of a node that is of type `bound`. */
  filtered(source: FlowNode, bound: Type): FlowNode {
    if (bound === Any || isLeaf(source.bound)) return source;
    if (isLeaf(bound)) {
      this.connect(source, this.node(bound));
      return this.node(bound);
    }
    let node = source.filters.get(bound);
    if (!node) {
      source.filters.set(bound, (node = new FlowNode(bound)));
      this.connect(source, node);
    }
    return node;
  }

  store(from: FlowNode, type: Type, index: number | undefined): void {
    for (const each of this.indices(type, index)) this.connect(from, this.fieldOf(type, each));
  }

  /** The field that a key names: -1 for none, and `undefined` where it may be any. */
  private indexFor(type: Type, key: Atom): number | undefined {
    const body = bodyOf(type);
    if (key.kind !== "literal" || key.value === undefined || !(body instanceof DataType)) return undefined;
    return isLeaf(type) || body.name.fieldNames.length || tupleLength(type) !== undefined
      ? fieldIndex(body, key.value)
      : undefined;
  }

  loadNamed(type: Type, key: Atom, into: FlowNode): void {
    this.load(type, this.indexFor(type, key), into);
  }

  storeNamed(from: FlowNode, type: Type, key: Atom): void {
    this.store(from, type, this.indexFor(type, key));
  }

  /** Of an array or a tuple. */
  loadItems(type: Type, into: FlowNode): void {
    if (bodyOf(type).name !== T.ArrayName) return this.load(type, undefined, into);
    this.connect(this.filtered(this.elementsOf(type), isLeaf(type) ? Any : canonical(itemType(type))), into);
  }

  storeElement(from: FlowNode, array: Type): void {
    this.connect(from, this.elementsOf(array));
  }

  shareElements(a: Type, b: Type): void {
    this.connect(this.elementsOf(a), this.elementsOf(b));
    this.connect(this.elementsOf(b), this.elementsOf(a));
  }

  /** What the types of a name that are made at run time have as the parameter at `index`. */
  parameterOf(name: T.TypeName, index: number): FlowNode {
    return this.content(name.variables[index], 0);
  }

  /** Notes a family whose parameters may be anything. */
  openParameters(type: Type): void {
    const body = T.unwrap(type);
    if (!(body instanceof DataType)) return;
    body.name.variables.forEach((_, index) => this.connect(this.parameters, this.parameterOf(body.name, index)));
  }

  /** Adds the values that `found`, a parameter of the body of `family`, can have. */
  addParameter(node: FlowNode, family: Type, found: T.Parameter | undefined): void {
    const { name, parameters } = bodyOf(family);
    const index = found instanceof T.TypeVar && name !== T.TupleName ? parameters.indexOf(found) : -1;
    if (index >= 0) this.connect(this.filtered(this.parameterOf(name, index), valuesOf(found as T.TypeVar)), node);
    else if (found !== undefined && !T.freeVariables(found).length) this.addValue(node, found);
    else this.connect(this.parameters, node);
  }

  addTypeOf(node: FlowNode, type: Type): void {
    if (isTypeFamily(type))
      for (const kind of [T.DataTypeType, T.UnionAllType, T.UnionTypeType, T.BottomType]) this.addValue(node, kind);
    else if (!isLeaf(type)) this.add(node, canonical(typesBelow(canonical(type))));
    else this.addValue(node, type.name === T.TypeTypeName ? T.typeOf(type.parameters[0]) : type);
  }

  addFieldTypes(node: FlowNode, type: Type, key: Atom): void {
    const index = this.indexFor(type, key);
    for (const each of this.indices(type, index)) {
      const exact =
        isLeaf(type) ||
        (bodyOf(type).name.fieldTypes[each] && !T.freeVariables(bodyOf(type).name.fieldTypes[each]).length);
      if (exact) this.addValue(node, fieldTypeOf(type, each + 1) as Type);
      else if (bodyOf(type).name.fieldTypes[each] instanceof T.TypeVar) this.addParameter(node, type, T.fieldTypesOf(bodyOf(type))[each]);
      else this.add(node, TYPES);
    }
  }

  /** Adds a constant, and notes what it holds. */
  addValue(node: FlowNode, value: Value): void {
    const open = T.isType(value) && value.free.length > 0;
    this.add(node, open ? TYPES : T.dispatchTypeOf(value));
    this.noteConstant(value);
  }

  noteConstant(value: Value): void {
    if (
      typeof value !== "object" ||
      !value ||
      value instanceof Sym ||
      value instanceof Module ||
      this.constants.has(value)
    )
      return;
    this.constants.add(value);
    if (!("$type" in value)) return;
    this.onConstant(value);
    const type = value.$type;
    contentsOf(value).forEach((item, index) => {
      if (item !== undefined)
        this.addValue(type.name === T.ArrayName ? this.elementsOf(type) : this.fieldOf(type, index), item);
    });
  }

  /** Notes that these values may become parameters of types, which reflection can hand back. */
  expose(node: FlowNode): void {
    this.watch(node, (type) => {
      this.live.add(type);
      const plain = T.isBitsType(type) || type === T.SymbolType || T.isSubtype(type, T.AnyTuple);
      if (plain) this.add(this.parameters, type);
    });
  }

  /**
   * Calls `visit` for each combination of the types that reach `nodes`, while those are few and exact.
   * Otherwise, or where `visit` gives `false`, calls `giveUp` once.
   */
  combine(
    nodes: readonly FlowNode[],
    visit: (types: Type[]) => boolean | void,
    giveUp: () => void,
    most = MOST_COMBINED,
  ): void {
    const done = new Set<string>();
    let open = true;
    const update = (): void => {
      const choices = nodes.map((node) => node.types);
      const count = choices.reduce((product, types) => product * types.length, 1);
      if (!open || !count) return;
      open = count <= most && choices.every((types) => types.every((type) => isLeaf(type) && !isGrowing(type)));
      for (const types of open ? [...combinations(choices)] : []) {
        const key = keyOf(types);
        if (!done.has(key) && visit(types) === false) open = false;
        done.add(key);
      }
      if (!open) giveUp();
    };
    this.postponed.add(update);
    for (const node of nodes) this.watch(node, () => this.postponed.add(update));
  }

  /** Adds whatever the runtime may give as a value of this type: types, their parameters, and tuples of those. */
  addOpaque(node: FlowNode, type: Type): void {
    for (const member of T.membersOf(type).map(canonical)) {
      const body = T.unwrap(member);
      if (isTypeFamily(member)) this.openParameters(instancesOf(member));
      if (isLeaf(member) || isTypeFamily(member)) this.add(node, member);
      else if (body instanceof DataType && body.name === T.TupleName) {
        this.add(node, member);
        for (const index of this.indices(member, undefined))
          this.addOpaque(this.fieldOf(member, index), itemType(member));
      } else {
        this.connect(this.filtered(this.parameters, member), node);
        for (const other of [T.TypeVarType, T.VarargType]) if (T.isSubtype(other, member)) this.add(node, other);
      }
    }
  }
}
