/**
 * Finds all the instances that a closed program can reach, following the flow of types through them as it goes.
 *
 *   x = dispatch f(y); if isa(x, A) { invoke g(x) }   ==>   a call site for `f`; `g`, once an `A` gets to `x`
 */
import type { Position } from "../../runtime/expr.ts";
import { singletonOf } from "../../runtime/layout.ts";
import { Bool, isSubtype, mayIntersect, type Type } from "../../runtime/types/index.ts";
import { Sym } from "../../runtime/values.ts";
import type { Engine } from "../infer/engine.ts";
import { blame } from "../infer/fault.ts";
import type { Synthetic } from "../infer/synthetic.ts";
import type { Instance } from "../ir/instance.ts";
import { canonical, constantFact, type Fact, isLeaf, isPlain } from "../ir/lattice.ts";
import {
  type Apply,
  type Assign,
  type Atom,
  type Block,
  type Dispatch,
  isAtom,
  type Statement,
  typeArgument,
  type TypedFunction,
} from "../ir/typed.ts";
import { childrenOf, fallsThrough, forEachStatement } from "../ir/walk-typed.ts";
import { optimized, type OptimizerOptions } from "../optimize/index.ts";
import { Method } from "../program/method.ts";
import { failureInstance } from "./dispatcher.ts";
import { CallSite, type Owner, type SiteHost } from "./flow/call-site.ts";
import { Effort } from "./flow/effort.ts";
import type { FlowNode } from "./flow/flow-graph.ts";
import { FlowGraph } from "./flow/flow.ts";
import { FLOW_RULES } from "./flow/rules.ts";

export interface Linked {
  readonly instance: Instance;
  readonly code: TypedFunction;
  readonly parameters: FlowNode[];
  readonly result: FlowNode;
  /** The call that first reached it. */
  readonly from: (Owner & { readonly dynamic: boolean }) | undefined;
  readonly nodes: Map<Atom, FlowNode>;
  /** What gives each of its conditions that is set just once. The optimiser shares one test among several branches. */
  readonly tests: ReadonlyMap<Atom, Assign["value"] | undefined>;
  /** Those that wait for it to return. */
  readonly callers: Set<Instance>;
}

type If = Statement & { kind: "if" };

interface Way {
  readonly branch: Block;
  readonly subject: FlowNode;
  readonly takes: (type: Type) => boolean;
}

/** How many of the library's instances dynamic calls link before the flow saturates: in all, and for the user's code. */
export interface Capacity {
  readonly all: number;
  readonly forUser: number;
}

const USUAL_CAPACITY: Capacity = { all: 800, forUser: 800 };

export class Reach implements SiteHost {
  readonly graph = new FlowGraph();
  readonly linked = new Map<Instance, Linked>();
  readonly sites = new Map<Dispatch, CallSite>();
  /** The branches that only a value of some type could take, while none of that type has got there. */
  readonly untaken = new Map<Block, () => void>();
  readonly effort = new Effort();
  world = 0;
  isSaturated = false;
  /** The place in the user's code that was being linked when the flow saturated. */
  saturatedAt: Position | undefined;
  onSaturate: () => void = () => undefined;
  /** Sees each primitive operation that is reached. */
  onApply: (operation: Apply, owner: Owner) => void = () => undefined;
  private readonly dynamicCounts = { all: 0, forUser: 0 };
  private readonly unread: (() => void)[] = [];
  private readonly specialisations = new Map<Method, Set<Type>>();
  private readonly scheduled = new Set<CallSite>();
  private readonly everySite = new Set<CallSite>();
  /** The sites that have made guesses since the flow last settled. */
  private readonly guessing = new Set<CallSite>();
  /** Of the call that was last given a route. */
  private latest: Owner | undefined;

  constructor(
    readonly engine: Engine,
    private readonly options: OptimizerOptions,
    private readonly capacity = USUAL_CAPACITY,
  ) {
    this.graph.onFull = () => this.saturate(this.latest);
  }

  saturate(owner: Owner | undefined): void {
    if (this.isSaturated) return;
    this.onSaturate();
    this.isSaturated = true;
    this.saturatedAt = owner && this.userPosition(owner);
    // A value may now come from generic code, which the flow does not follow.
    this.unread.push(...this.untaken.values());
    this.untaken.clear();
    for (const site of this.everySite) this.scheduled.add(site);
  }

  link(instance: Instance, from?: Linked["from"], waits = true): Linked {
    let linked = this.linked.get(instance);
    if (!linked) {
      this.effort.count(instance);
      const code = blame(instance, () => optimized(instance, this.options));
      const nodes = new Map<Atom, FlowNode>();
      const parameters = code.parameters.map((atom) => this.nodeOf(atom, nodes));
      const made = {
        instance,
        code,
        parameters,
        result: this.graph.node(code.result),
        from,
        nodes,
        tests: testsOf(code),
        callers: new Set<Instance>(),
      };
      this.linked.set(instance, (linked = made));
      if (instance.result.value !== undefined) this.graph.noteConstant(instance.result.value);
      this.unread.push(() => blame(instance, () => this.read(code.body, made)));
    }
    if (from && waits) linked.callers.add(from.instance);
    return linked;
  }

  infer(source: Method | Synthetic, facts: readonly Fact[], rest: boolean, site: CallSite): Instance {
    const instance = this.engine.instanceOf(source, facts, rest, this.world);
    if (this.isSaturated) this.effort.countGuess(instance, guesserOf(source, site));
    // The first target of a call in the program's own code is work that a direct call would have caused too.
    else if (!site.routes.length && !site.owner.instance.code.library) this.effort.count(instance);
    else if (!this.effort.countRoute(instance)) this.saturate(site.owner);
    return instance;
  }

  mayGuess(source: Method | Synthetic, site: CallSite, isNumerical: boolean): boolean {
    return this.effort.allowsGuess(guesserOf(source, site), isNumerical);
  }

  enter(instance: Instance, args: readonly FlowNode[], result: FlowNode, site: CallSite): void {
    this.latest = site.owner;
    if (!this.linked.has(instance) && instance.code.library) {
      const [counts, position] = [this.dynamicCounts, this.userPosition(site.owner)];
      if (++counts.all > this.capacity.all || (position && ++counts.forUser > this.capacity.forUser))
        this.saturate(site.owner);
    }
    this.call(this.link(instance, { ...site.owner, dynamic: true }), args, result);
  }

  private userPosition({ instance, position }: Owner): Position | undefined {
    const from = this.linked.get(instance)?.from;
    return position ?? (from && this.userPosition(from));
  }

  specialisationsOf(method: Method): Set<Type> {
    if (!this.specialisations.has(method)) this.specialisations.set(method, new Set());
    return this.specialisations.get(method) as Set<Type>;
  }

  schedule(site: CallSite): void {
    this.scheduled.add(site);
    this.everySite.add(site);
  }

  /** Moves on to a later world, in which dynamic calls may find other methods. */
  advance(world: number): void {
    this.world = world;
    for (const site of this.everySite) if (site.validity.last < world) this.scheduled.add(site);
  }

  /** Direct calls come first, so that a dynamic call knows as many of its types as it can when it is resolved. */
  settle(): void {
    for (;;) {
      for (let next = this.unread.pop(); next; next = this.unread.pop()) next();
      this.graph.settle();
      if (this.unread.length) continue;
      const sites = [...this.scheduled];
      this.scheduled.clear();
      for (const site of sites) this.update(site);
      if (!sites.length && !this.guessLast()) return;
    }
  }

  /** Says whether there was any site left to ask. */
  private guessLast(): boolean {
    const sites = [...this.guessing];
    this.guessing.clear();
    for (const site of sites) blame(site.owner.instance, () => site.guesser.guess(true));
    return sites.length > 0;
  }

  private update(site: CallSite): void {
    const { instance } = site.owner;
    if (instance.validity.last < this.world) return;
    blame(instance, () => site.update());
    if (this.isSaturated) this.guessing.add(site);
    if (this.isSaturated || !site.mayFail) return;
    for (const ambiguous of site.ambiguities.size ? [false, true] : [false]) {
      const [list] = this.link(failureInstance(this.engine, ambiguous, this.world), {
        ...site.owner,
        dynamic: true,
      }).parameters;
      for (const node of site.items ? [...site.args, site.items] : site.args) this.graph.connect(node, list);
    }
  }

  private nodeOf(atom: Atom, nodes: Map<Atom, FlowNode>): FlowNode {
    const { graph } = this;
    if (atom.kind === "literal" && atom.value !== undefined) graph.noteConstant(atom.value);
    let node = isPlain(atom.type) ? graph.node(atom.type) : nodes.get(atom);
    if (!node) {
      nodes.set(atom, (node = graph.node(atom.type)));
      if (atom.kind === "literal" && atom.value !== undefined) graph.addValue(node, atom.value);
    }
    return node;
  }

  private call(callee: Linked, args: readonly FlowNode[], result: FlowNode | undefined): void {
    args.forEach((node, index) => this.graph.connect(node, callee.parameters[index]));
    if (result) this.graph.connect(callee.result, result);
  }

  private read(block: Block, linked: Linked, start = 0): void {
    const { graph } = this;
    for (let index = start; index < block.length; index++) {
      const statement = block[index];
      if (statement.kind === "assign") this.readAssignment(statement, linked);
      if (statement.kind === "return") graph.connect(this.nodeOf(statement.value, linked.nodes), linked.result);
      if (statement.kind === "try") graph.connect(graph.exceptions, this.nodeOf(statement.exception, linked.nodes));
      const ways = statement.kind === "if" ? this.waysOf(statement, block[index - 1], linked) : undefined;
      if (!ways) {
        for (const inner of childrenOf(statement)) this.read(inner, linked);
        continue;
      }
      // Where just one branch goes on, what follows the test is as good as part of that branch.
      const [onward, other] = ways.filter(({ branch }) => fallsThrough(branch));
      for (const way of ways)
        this.whenTaken(way, () => {
          this.read(way.branch, linked);
          if (way === onward && !other) this.read(block, linked, index + 1);
        });
      if (onward && !other) return;
    }
  }

  /** The two branches of a test of a value's type. */
  private waysOf({ condition, then, otherwise }: If, before: Statement | undefined, linked: Linked): Way[] | undefined {
    const isJustSet = before?.kind === "assign" && before.target === condition;
    const test = isJustSet ? before.value : linked.tests.get(condition);
    const tested = test?.kind === "apply" ? testedType(test) : undefined;
    if (test?.kind !== "apply" || !tested) return undefined;
    const subject = this.nodeOf(test.args[0], linked.nodes);
    return [
      { branch: then, subject, takes: (type) => (isLeaf(type) ? isSubtype : mayIntersect)(type, tested) },
      { branch: otherwise, subject, takes: (type) => !isSubtype(type, tested) },
    ];
  }

  /** Calls `read` when the first value gets there that would take the branch. */
  private whenTaken({ branch, subject, takes }: Way, read: () => void): void {
    if (this.isSaturated) return void this.unread.push(read);
    this.untaken.set(branch, read);
    this.graph.watch(subject, (type) => {
      if (this.untaken.has(branch) && takes(canonical(type))) {
        this.untaken.delete(branch);
        this.unread.push(read);
      }
    });
  }

  private readAssignment({ target, value, position }: Assign, linked: Linked): void {
    const { graph } = this;
    const node = (atom: Atom): FlowNode => this.nodeOf(atom, linked.nodes);
    if (isAtom(value)) return target && graph.connect(node(value), node(target));
    const args = value.args.map(node);
    const owner = { instance: linked.instance, position };
    if (value.kind === "invoke")
      return this.call(this.link(value.instance, { ...owner, dynamic: false }), args, target && node(target));

    const result = graph.node(value.type);
    if (target) graph.connect(result, node(target));
    if (value.kind === "dispatch") {
      const items = value.spread ? args.pop() : undefined;
      return void this.sites.set(value, new CallSite(this, owner, args, result, items, value.args.map(constantName)));
    }
    this.onApply(value, owner);
    const { callee } = value;
    if (callee) this.call(this.link(callee, { ...owner, dynamic: true }, false), args, undefined);
    FLOW_RULES[value.primitive]({ graph, operation: value, result, argument: (index) => args[index] });
  }
}

/** A method of the library serves many calls, so the guesses of each are counted apart. */
const guesserOf = (source: Method | Synthetic, site: CallSite): object =>
  source instanceof Method && !source.library ? source : site;

function testsOf({ parameters, body }: TypedFunction): Linked["tests"] {
  const tests = new Map<Atom, Assign["value"] | undefined>();
  forEachStatement(body, (statement) => {
    const { target, value } = statement as Partial<Assign>;
    if (target?.type === Bool) tests.set(target, tests.has(target) || parameters.includes(target) ? undefined : value);
  });
  return tests;
}

/** The type that an operation tests its first argument for. `x === nothing` tests one too. */
function testedType(test: Apply): Type | undefined {
  if (test.primitive === "isa") return typeArgument(test, 1);
  return test.primitive === "egal" && singletonOf(test.args[1].type) !== undefined ? test.args[1].type : undefined;
}

const constantName = (atom: Atom): Fact | undefined =>
  atom.kind === "literal" && atom.value instanceof Sym ? constantFact(atom.value) : undefined;
