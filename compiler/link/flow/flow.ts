/** How values flow through fields, elements, globals, exceptions and the parameters of types. */
import { fieldIndex } from "../../../runtime/objects.ts";
import { fieldTypeOf } from "../../../runtime/type-values.ts";
import * as T from "../../../runtime/types/index.ts";
import { Any, Bottom, DataType, type Type } from "../../../runtime/types/index.ts";
import type { Value } from "../../../runtime/values.ts";
import { instancesOf } from "../../infer/intrinsics/types.ts";
import { itemType, tupleLength } from "../../infer/splats.ts";
import { typesBelow } from "../../infer/static-parameters.ts";
import type { Binding } from "../../ir/binding.ts";
import { canonical, isLeaf, isPlain } from "../../ir/lattice.ts";
import type { Apply, Atom } from "../../ir/typed.ts";
import { contentsOf } from "../../program/contents.ts";
import { FlowNode, isTypeFamily, Propagation, TYPES } from "./flow-graph.ts";
import { HeldTypes } from "./held-types.ts";

/** What a primitive's flow rule works with. */
export interface PrimitiveFlow {
  readonly graph: FlowGraph;
  readonly operation: Apply;
  readonly result: FlowNode;
  argument(this: void, index: number): FlowNode;
}

export type FlowRule = (flow: PrimitiveFlow) => void;

/** A `where` over this, which no type mentions, marks a type without changing it. */
const PLACE = new T.TypeVar("place", Bottom, Any);

const bodyOf = (type: Type): DataType => T.unwrap(type) as DataType;

const valuesOf = ({ upper }: T.TypeVar): Type =>
  upper === Any || T.freeVariables(upper).length ? Any : canonical(typesBelow(upper));

function cached<Key, Made>(map: Map<Key, Made>, key: Key, make: () => Made): Made {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Made;
}

export class FlowGraph extends Propagation {
  readonly heldTypes = new HeldTypes((value) => this.addValue(this.parameters, value));
  readonly exceptions = new FlowNode(Any);
  /** The values that JavaScript has been given to hold, and may give back. */
  readonly kept = new FlowNode(Any);
  /** What a type that is made at run time can have as a parameter, where nothing more is known. */
  readonly parameters = new FlowNode(Any);
  /** Called once for each object that the program holds as a constant. */
  onConstant: (value: Value) => void = () => undefined;
  private readonly contents = new Map<Type, FlowNode[]>();
  private readonly globals = new Map<Binding, FlowNode>();
  private readonly marks = new Map<object, Map<Type, Type>>();
  /** For each family, those of its types that code has been specialised for, and so may have changed. */
  private readonly members = new Map<Type, FlowNode>();
  private readonly constants = new Set<Value>();

  constructor() {
    super();
    this.add(this.parameters, TYPES);
  }

  protected override escapes(type: Type): void {
    this.heldTypes.add(type);
  }

  protected override addFamily(node: FlowNode, family: Type): void {
    const bare = canonical(family);
    const { bound } = node;
    if (!T.mayIntersect(bare, bound)) return;
    if (!isTypeFamily(bare)) {
      if (isLeaf(bound)) return this.add(node, this.memberOf(family, bound));
      this.connect(this.membersOf(family), node);
      return this.push(node, family);
    }
    if (isLeaf(bound)) return;
    const narrowed = T.isSubtype(bare, bound) ? [bare] : T.membersOf(T.intersect(bare, bound)).map(canonical);
    for (const member of narrowed) {
      // Any type, narrowed to the types of one name, may be one that was not seen being made.
      if (bodyOf(instancesOf(bare)).name?.kind === T.Kind.Abstract) this.openParameters(instancesOf(member));
      if (!node.types.includes(member)) this.push(node, member);
      node.seen.add(member);
    }
  }

  global(binding: Binding): FlowNode {
    return cached(this.globals, binding, () => {
      const node = new FlowNode(Any);
      if (binding.initial !== undefined) this.addValue(node, binding.initial);
      return node;
    });
  }

  private marked(place: object, type: Type): Type {
    if (isPlain(type)) return type;
    return cached(
      cached(this.marks, place, () => new Map()),
      type,
      () => new T.UnionAll(PLACE, type, [], T.depthOf(type)),
    );
  }

  /** Adds a new object to the node of the operation that makes it, and gives its marked type. */
  allocate(node: FlowNode, type: Type): Type {
    const made = this.marked(node, type);
    this.add(node, made);
    return made;
  }

  /** Watches a node of types: `visit` gets the type of their instances. */
  watchInstances(node: FlowNode, visit: (type: Type) => void): void {
    this.watch(node, (type) => {
      if (!T.isSubtype(type, TYPES)) return;
      const instances = canonical(instancesOf(type));
      const body = T.unwrap(instances);
      if (body instanceof DataType && body.name.kind !== T.Kind.Abstract) return visit(instances);
      // It is one of the types that the program can name.
      this.heldTypes.watch((name) => {
        const common =
          name.kind === T.Kind.Abstract || T.isKind(name.wrapper) ? Bottom : T.intersect(name.wrapper, instances);
        if (common !== Bottom) this.openParameters(name.wrapper);
        for (const member of T.membersOf(common)) visit(canonical(member));
      });
    });
  }

  private membersOf(family: Type): FlowNode {
    return cached(this.members, family, () => new FlowNode(Any));
  }

  /** The objects of a family that turn out to be of one type. Specialised code may read what generic code stored. */
  private memberOf(family: Type, type: DataType): Type {
    const member = this.marked(family, type);
    if (this.membersOf(family).seen.has(member)) return member;
    this.add(this.membersOf(family), member);
    for (const index of this.indices(member, undefined)) {
      const [own] = this.indices(family, index);
      if (own !== undefined) this.connect(this.content(family, own), this.content(member, index));
    }
    return member;
  }

  /** The node of a field, or at index 0 of an array's elements. */
  private content(owner: Type, index: number): FlowNode {
    const bare = canonical(owner);
    const { name } = bodyOf(bare);
    const declared = (): Type => {
      if (name === T.ArrayName || (name === T.TupleName && tupleLength(bare) === undefined)) return itemType(bare);
      return (
        (isLeaf(bare) || name.fieldNames.length || name === T.TupleName ? fieldTypeOf(bare, index + 1) : undefined) ??
        Any
      );
    };
    return (cached(this.contents, owner, () => [])[index] ??= this.node(canonical(declared())));
  }

  /** The contents of a type, or those at `index`. Where positions are not known, one node serves them all. */
  private indices(type: Type, index: number | undefined): number[] {
    const bare = canonical(type);
    const body = bodyOf(bare);
    if (!(body instanceof DataType) || body.name === T.TypeTypeName) return [];
    const byPosition = body.name === T.TupleName || T.isNamedTuple(body.name);
    if (body.name === T.ArrayName || (!isLeaf(bare) && byPosition && tupleLength(bare) === undefined)) return [0];
    const all = (byPosition ? T.fieldTypesOf(body) : body.name.fieldTypes).map((_, each) => each);
    return index === undefined ? all : all.filter((each) => each === index);
  }

  /** Without an index, of any field or element. */
  load(type: Type, index: number | undefined, into: FlowNode): void {
    for (const each of this.indices(type, index)) this.connect(this.content(type, each), into);
  }

  store(from: FlowNode, type: Type, index: number | undefined): void {
    for (const each of this.indices(type, index)) this.connect(from, this.content(type, each));
  }

  /** The field that a key names: -1 for none, and `undefined` where it may be any. */
  indexFor(type: Type, key: Atom): number | undefined {
    const bare = canonical(type);
    const body = bodyOf(bare);
    if (!(body instanceof DataType) || body.name === T.ArrayName) return -1;
    if (key.kind !== "literal" || key.value === undefined) return undefined;
    return isLeaf(bare) || body.name.fieldNames.length || tupleLength(bare) !== undefined
      ? fieldIndex(body, key.value)
      : undefined;
  }

  shareElements(a: Type, b: Type): void {
    this.connect(this.content(a, 0), this.content(b, 0));
    this.connect(this.content(b, 0), this.content(a, 0));
  }

  /** What the types of a name that are made at run time have as the parameter at `index`. */
  parameterOf(name: T.TypeName, index: number): FlowNode {
    return (cached(this.contents, name.variables[index], () => [])[0] ??= new FlowNode(Any));
  }

  /** Notes a family whose parameters may be anything. */
  openParameters(type: Type): void {
    const body = T.unwrap(type);
    if (body instanceof DataType)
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

  addTypeOf(node: FlowNode, marked: Type): void {
    const type = canonical(marked);
    if (isTypeFamily(type))
      for (const kind of [T.DataTypeType, T.UnionAllType, T.UnionTypeType, T.BottomType]) this.addValue(node, kind);
    else if (!isLeaf(type)) this.add(node, canonical(typesBelow(type)));
    else this.addValue(node, type.name === T.TypeTypeName ? T.typeOf(type.parameters[0]) : type);
  }

  addFieldTypes(node: FlowNode, type: Type, key: Atom): void {
    for (const each of this.indices(type, this.indexFor(type, key))) {
      const declared = bodyOf(type).name.fieldTypes[each];
      if (isLeaf(type) || (declared && !T.freeVariables(declared).length))
        this.addValue(node, fieldTypeOf(type, each + 1) ?? Any);
      else if (declared instanceof T.TypeVar) this.addParameter(node, type, T.fieldTypesOf(bodyOf(type))[each]);
      else this.add(node, TYPES);
    }
  }

  /** Adds a constant, and notes what it holds. The constants of one type share their contents. */
  addValue(node: FlowNode, value: Value): void {
    const open = T.isType(value) && value.free.length > 0;
    this.add(node, open ? TYPES : T.dispatchTypeOf(value));
    this.noteConstant(value);
  }

  noteConstant(value: Value): void {
    if (typeof value !== "object" || !value || !("$type" in value) || this.constants.has(value)) return;
    this.constants.add(value);
    this.onConstant(value);
    const type = value.$type;
    contentsOf(value).forEach((item, index) => {
      if (item !== undefined) this.addValue(this.content(type, type.name === T.ArrayName ? 0 : index), item);
    });
  }

  /** Notes that these values may become parameters of types, which reflection can hand back. */
  expose(node: FlowNode): void {
    this.watch(node, (type) => {
      const bare = canonical(type);
      this.heldTypes.add(bare);
      if (T.isBitsType(bare) || bare === T.SymbolType || T.isSubtype(bare, T.AnyTuple)) this.add(this.parameters, type);
    });
  }

  /** Adds whatever the runtime may give as a value of this type: types, their parameters, and tuples of those. */
  addOpaque(node: FlowNode, type: Type): void {
    for (const member of T.membersOf(type).map(canonical)) {
      const body = T.unwrap(member);
      if (isTypeFamily(member)) this.openParameters(instancesOf(member));
      if (isPlain(member) || isTypeFamily(member)) this.add(node, member);
      else if (isLeaf(member) || (body instanceof DataType && body.name === T.TupleName)) {
        if (node.seen.has(this.marked(this, member))) continue;
        const made = this.marked(this, member);
        this.add(node, made);
        for (const index of this.indices(made, undefined))
          this.addOpaque(this.content(made, index), this.content(made, index).bound);
      } else {
        this.connect(this.filtered(this.parameters, member), node);
        for (const other of [T.TypeVarType, T.VarargType]) if (T.isSubtype(other, member)) this.add(node, other);
      }
    }
  }
}
