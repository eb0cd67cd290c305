/**
 * Which values can reach each place in the whole program. A dynamic call links only the methods for those that reach
 * its arguments.
 *
 * A node holds concrete types, and *families* such as `Tuple{Any,Int}` for values whose type is made at run time.
 * Where a value has contents to follow, its type is marked with the place that made it, so that what goes into one
 * `Vector{Any}` does not seem to come out of all the others. `canonical` takes the mark off.
 */
import * as T from "../../../runtime/types/index.ts";
import { Any, type Type } from "../../../runtime/types/index.ts";
import { isGrowing } from "../../ir/growth.ts";
import { canonical, isLeaf, isPlain, typesKey } from "../../ir/lattice.ts";
import { isListType, itemTypeOf } from "../../ir/lists.ts";
import { combinations } from "../../ir/sets.ts";

export const TYPES = T.TypeTypeName.wrapper;

const MOST_COMBINED = 16;

export const isTypeFamily = (type: Type): boolean => !isLeaf(type) && T.isSubtype(type, TYPES);

export class FlowNode {
  readonly types: Type[] = [];
  readonly seen = new Set<Type>();
  readonly targets = new Set<FlowNode>();
  readonly filters = new Map<Type, FlowNode>();
  readonly watchers: ((type: Type) => void)[] = [];
  /** How many of `types` have been passed on. */
  passed = 0;
  readonly plain: boolean;

  /** Only values of type `bound` can be here. */
  constructor(readonly bound: Type) {
    this.plain = isPlain(bound);
  }

  /** The types without their marks. */
  get distinct(): Type[] {
    return [...new Set(this.types.map(canonical))];
  }
}

/** Passes types along the edges between nodes. */
export abstract class Propagation {
  /** How many types a node holds, with their marks. */
  mostTypes = 160;
  /** Called for each type that a full node turns away. */
  onFull: () => void = () => undefined;
  private readonly waiting = new Set<FlowNode>();
  private readonly postponed = new Set<() => void>();
  private readonly plainNodes = new Map<Type, FlowNode>();

  /** Lets in as much of a family as the node allows. */
  protected abstract addFamily(node: FlowNode, family: Type): void;
  /** Sees each type that gets to a place of abstract type. */
  protected abstract escapes(type: Type): void;

  /** A node for a place of this type. A list's holds its items. */
  node(type: Type): FlowNode {
    if (isListType(type)) return this.node(itemTypeOf(type));
    if (!isPlain(type)) return new FlowNode(type);
    let node = this.plainNodes.get(type);
    if (!node) {
      this.plainNodes.set(type, (node = new FlowNode(type)));
      node.passed = node.types.push(type);
      node.seen.add(type);
    }
    return node;
  }

  add(node: FlowNode, type: Type): void {
    if (node.seen.has(type)) return;
    const bare = canonical(type);
    // Each route of a dynamic call is offered all of its types, and need not remember the others'.
    if (bare !== node.bound && isLeaf(bare) && isLeaf(node.bound)) return;
    node.seen.add(type);
    if (!isLeaf(bare)) this.addFamily(node, type);
    else if (T.isSubtype(bare, node.bound)) this.push(node, type);
  }

  protected push(node: FlowNode, type: Type): void {
    if (node.types.length >= this.mostTypes) return this.onFull();
    if (!isLeaf(node.bound)) this.escapes(canonical(type));
    node.types.push(type);
    this.waiting.add(node);
  }

  connect(from: FlowNode, to: FlowNode): void {
    if (from === to || from.targets.has(to) || (to.plain && isLeaf(from.bound))) return;
    if (!from.plain) from.targets.add(to);
    for (const type of from.types.slice(0, from.passed)) this.add(to, type);
  }

  /** The part of a node that is of type `bound`. */
  filtered(source: FlowNode, bound: Type): FlowNode {
    if (bound === Any || bound === source.bound || isLeaf(source.bound)) return source;
    let node = source.filters.get(bound);
    if (!node) {
      source.filters.set(bound, (node = this.node(bound)));
      this.connect(source, node);
    }
    return node;
  }

  /** Calls `visit` once for each type that reaches a node, now or later. */
  watch(node: FlowNode, visit: (type: Type) => void): void {
    if (!node.plain) node.watchers.push(visit);
    node.types.slice(0, node.passed).forEach((type) => visit(type));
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
      const choices = nodes.map((node) => node.distinct);
      const count = choices.reduce((product, types) => product * types.length, 1);
      if (!open || !count) return;
      const exact = (types: Type[], index: number): boolean =>
        isLeaf(nodes[index].bound) || types.every((type) => isLeaf(type) && !isGrowing(type));
      open = count <= most && choices.every(exact);
      for (const types of open ? [...combinations(choices)] : []) {
        const key = typesKey(types);
        if (!done.has(key) && visit(types) === false) open = false;
        done.add(key);
      }
      if (!open) giveUp();
    };
    this.postponed.add(update);
    for (const node of nodes) this.watch(node, () => this.postponed.add(update));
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
}
