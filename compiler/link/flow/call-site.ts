/**
 * Finds the instances that one dynamic call can reach, from the types that reach its arguments.
 *
 * While those are few, each combination gets a specialised instance. Beyond that, and for types that are made at run
 * time, a method gets one generic instance.
 *
 *   area(s), which a Circle and a Ring reach   ==>   a route to area(::Circle), and one to area(::Ring)
 */
import type { Position } from "../../../runtime/expr.ts";
import * as T from "../../../runtime/types/index.ts";
import { Any, Bottom, DataType, type Type } from "../../../runtime/types/index.ts";
import type { Engine } from "../../infer/engine.ts";
import { bodyOfIntrinsic, factsFor, NO_METHOD, sourceFor } from "../../infer/entries.ts";
import { intrinsicOf } from "../../infer/intrinsics/index.ts";
import { takesConstants } from "../../infer/specialising.ts";
import { spreadFacts } from "../../infer/splats.ts";
import type { Synthetic } from "../../infer/synthetic.ts";
import { forgetParameters, isGrowing } from "../../ir/growth.ts";
import type { Instance } from "../../ir/instance.ts";
import { canonical, type Fact, factOf, isLeaf, typesKey } from "../../ir/lattice.ts";
import { combinations } from "../../ir/sets.ts";
import { Validity } from "../../ir/validity.ts";
import { argumentTypes, Method } from "../../program/method.ts";
import type { FlowNode } from "./flow-graph.ts";
import type { FlowGraph } from "./flow.ts";
import { RunTimeTypes } from "./run-time-types.ts";
import { SiteGuesser } from "./site-guesser.ts";
import { isArithmetic, LEAST_SPECIALISED, mostSpecialised, withoutCovered } from "./specialising.ts";

/** One way that a dynamic call can go. */
export interface Route {
  /** What to test each argument for. For a call of an instance with `rest`, those before the rest. */
  readonly types: readonly Type[];
  /** The method whose signature must be matched as a whole too, where the types are not exact. */
  readonly method?: Method;
  readonly instance: Instance;
  readonly validity: Validity;
}

/** The code that makes a call. */
export interface Owner {
  readonly instance: Instance;
  readonly position: Position | undefined;
}

export interface SiteHost {
  readonly engine: Engine;
  readonly graph: FlowGraph;
  readonly world: number;
  /** Whether the flow has stopped being complete, so that its routes are only guesses. */
  readonly isSaturated: boolean;
  saturate(owner: Owner): void;
  /** The instance for a route, whose inference is work that a dynamic call has caused. */
  infer(source: Method | Synthetic, facts: readonly Fact[], rest: boolean, site: CallSite): Instance;
  mayGuess(source: Method | Synthetic, site: CallSite, isNumerical: boolean): boolean;
  /** Links an instance. `args` are by parameter. */
  enter(instance: Instance, args: readonly FlowNode[], result: FlowNode, site: CallSite): void;
  /** The calls for which a method has been specialised so far, by any dynamic call. */
  specialisationsOf(method: Method): Set<Type>;
  /** Asks for `site.update()` once the flow has settled. */
  schedule(site: CallSite): void;
}

/** What takes any number of arguments. The last of `facts` is about the tuple of the remaining ones. */
interface OpenTarget {
  readonly source: Method | Synthetic;
  readonly facts: Fact[];
}

/** More combinations of argument types than this are not gone through one by one. */
const MOST_COMBINATIONS = 400;

/** How many arguments of a call with `...` an intrinsic is specialised for. */
const MOST_INTRINSIC_ARGUMENTS = 4;

export class CallSite {
  readonly routes: Route[] = [];
  /** Whether some call may match no route. */
  mayFail = false;
  /** Of a call with `...`, the calls with each fixed number of further arguments. */
  readonly byCount: CallSite[] = [];
  /** For a method with a generic route, those that it may turn out ambiguous with. */
  readonly ambiguities = new Map<Method, Set<Method>>();
  /** The worlds for which `routes` is complete. */
  validity = new Validity();
  /** Whether its routes differ from world to world. */
  spansWorlds = false;
  readonly guesser: SiteGuesser;
  private readonly tried = new Map<string, Validity>();
  private readonly specialised = new Map<Method, Set<Type>>();
  private readonly popular = new Set<Method>();
  private watchesNames = false;
  private readonly types: RunTimeTypes;

  /** With `items`, any number of those follow `args`. */
  constructor(
    private readonly host: SiteHost,
    readonly owner: Owner,
    readonly args: readonly FlowNode[],
    readonly result: FlowNode,
    readonly items?: FlowNode,
    /** The arguments that are constant symbols, which select what a method such as `getproperty` does. */
    readonly names: readonly (Fact | undefined)[] = [],
  ) {
    this.guesser = new SiteGuesser(this, host);
    this.types = new RunTimeTypes(host.graph, () => this.followNames());
    host.schedule(this);
    for (const node of items ? [...args, items] : args) host.graph.watch(node, () => host.schedule(this));
  }

  update(): void {
    if (!this.validity.holdsIn(this.host.world)) [this.validity, this.spansWorlds] = [new Validity(), true];
    if (this.host.isSaturated) return this.guesser.guess();
    const reaching = this.args.map((node) => withoutCovered(isLeaf(node.bound) ? [node.bound] : node.distinct));
    const choices = reaching.map((types, index) => (index ? types : this.types.callees(types)));
    if (this.items) return this.updateSpread(choices, this.items);
    for (const callee of choices[0]) {
      const keyword = callee === this.host.engine.program.methods.keywordCaller && choices.length > 2;
      const own = [[callee], ...choices.slice(1)];
      if (keyword) own[2] = this.types.callees(own[2]);
      const intrinsic = intrinsicOf(factOf(callee).value);
      if (intrinsic?.numeric)
        for (let index = 1; index < own.length; index++)
          own[index] = this.types.primitives(own[index], index === 1 && intrinsic.numeric === "converts");
      else if (!intrinsic && !this.isOwnOfOne(own)) this.collapse(own, keyword ? 3 : 1);
      const all = [...combinations(own)];
      this.findPopular(all);
      for (const types of all) {
        if (this.host.isSaturated) return this.guesser.guess();
        this.attempt(typesKey(types), (validity) => this.resolve(types, validity));
      }
    }
  }

  /** Runs `action` unless it has been run for this world. It gives `false` to be run again later. */
  attempt(key: string, action: (validity: Validity) => boolean | void): void {
    let validity = this.tried.get(key);
    if (!validity?.holdsIn(this.host.world)) {
      validity = new Validity();
      if (action(validity) !== false) this.tried.set(key, validity);
    }
    this.validity.relyOn(validity);
  }

  private followNames(): void {
    if (this.watchesNames) return;
    this.watchesNames = true;
    this.host.graph.heldTypes.watch(() => this.host.schedule(this));
  }

  /** Whether it calls a function of the user's that only one argument decides, so that each of its types is worth a route. */
  private isOwnOfOne([[callee], ...args]: (readonly Type[])[]): boolean {
    const own = isLeaf(callee) && !this.host.engine.program.isLibrary(callee.name.module);
    return own && args.filter((types) => types.length > 1).length < 2;
  }

  /** Where there are too many combinations, lets the arguments with most types stand for all of theirs. */
  private collapse(choices: (readonly Type[])[], from: number): void {
    while (choices.reduce((count, types) => count * types.length, 1) > MOST_COMBINATIONS) {
      const most = Math.max(...choices.slice(from).map((types) => types.length));
      if (most < 2) return;
      const index = choices.findIndex((types, each) => each >= from && types.length === most);
      choices[index] = [this.args[index].bound];
    }
  }

  private resolve(types: Type[], validity: Validity): boolean {
    const { engine, world } = this.host;
    const call = T.tupleType(types);
    const intrinsic = intrinsicOf(factOf(types[0]).value);
    if (intrinsic) return this.route(bodyOfIntrinsic(intrinsic), types, validity);
    if (!types.every(isLeaf)) {
      const bounded = types.map((type, index) =>
        isGrowing(type) && !isLeaf(this.args[index].bound) ? forgetParameters(type) : type,
      );
      return this.resolveInexact(bounded, T.tupleType(bounded), validity);
    }

    const source = sourceFor(engine, call as DataType, world, validity);
    if (source === NO_METHOD) return (this.mayFail = true);
    if (!(source instanceof Method)) return this.route(source, types, validity);
    const growing = types.some((type, index) => !isLeaf(this.args[index].bound) && isGrowing(type));
    if (source.content.generated || (!growing && (isArithmetic(types) || this.maySpecialise(source, call))))
      return this.route(source, types, validity);
    this.routeGeneric(source, [], this.declaredTypes(source, types), validity);
    return true;
  }

  /** Notes the methods that too many of these calls reach, before any of them is specialised in vain. */
  private findPopular(calls: readonly Type[][]): void {
    if (calls.length <= LEAST_SPECIALISED || intrinsicOf(factOf(calls[0][0]).value)) return;
    const counts = new Map<Method, number>();
    for (const types of calls) {
      const [match] = this.host.engine.program.methods.lookup(T.tupleType(types), this.host.world).matches ?? [];
      if (match) counts.set(match.method, (counts.get(match.method) ?? 0) + 1);
    }
    for (const [method, count] of counts) if (count > mostSpecialised(method)) this.popular.add(method);
  }

  maySpecialise(method: Method, call: Type): boolean {
    const here = this.specialised.get(method) ?? new Set<Type>();
    const everywhere = this.host.specialisationsOf(method);
    const most = mostSpecialised(method);
    const few = here.size < most && everywhere.size < 4 * most && !this.popular.has(method);
    if (!few && !everywhere.has(call)) return false;
    this.specialised.set(method, here.add(call));
    everywhere.add(call);
    return true;
  }

  /** The types for the one instance of a method that serves all of this call's arguments. */
  private declaredTypes(method: Method, [callee, ...args]: readonly Type[]): Type[] {
    const keyword = callee === this.host.engine.program.methods.keywordCaller;
    const bounds = args.map((type, index) => (keyword && index === 1 ? type : this.args[index + 1].bound));
    // Closures that capture one another have no end of types, though none need be within itself.
    const everywhere = this.host.specialisationsOf(method);
    const endless = isGrowing(callee) || (!method.library && everywhere.size >= 4 * mostSpecialised(method));
    const own = endless && !isLeaf(this.args[0].bound) ? forgetParameters(callee) : callee;
    const call = T.intersect(T.tupleType([own, ...bounds]), method.signature);
    if (!method.library) everywhere.add(call);
    return argumentTypes(call, args.length + 1);
  }

  private resolveInexact(types: Type[], call: Type, validity: Validity): boolean {
    const lookup = this.host.engine.program.methods.lookup(call, this.host.world);
    const matches = lookup.matches ?? [];
    validity.relyOn(lookup.validity);
    this.mayFail ||= !matches.some((match) => match.covers);
    let complete = true;
    for (const match of matches) {
      const narrowed = argumentTypes(match.types, types.length).map((type, index) =>
        T.isSubtype(types[index], type) ? types[index] : type,
      );
      const possible = narrowed.every(
        (type, index) => (!index && type === types[0]) || this.admits(this.args[index], type, types[index]),
      );
      const { method, ambiguities } = match;
      complete &&= possible;
      if (!possible) continue;
      const special = this.maySpecialise(method, T.tupleType(narrowed.map(canonical)));
      this.routeGeneric(method, ambiguities, special ? narrowed : this.declaredTypes(method, types), validity);
    }
    if (!complete) this.followNames();
    return complete;
  }

  /** Whether a value that reaches a node, and is a `given`, can be a `type` too. */
  private admits(node: FlowNode, type: Type, given: Type): boolean {
    if (isLeaf(given) || (type === given && given !== node.bound)) return true;
    // `Union{}` is below every type, so any two patterns of types have it in common.
    if (type === T.typeType(Bottom)) return node.seen.has(type);
    const { heldTypes } = this.host.graph;
    return node.distinct.some((each) =>
      isLeaf(each) ? T.isSubtype(each, type) : T.mayIntersect(each, type) && heldTypes.allows(type),
    );
  }

  private routeGeneric(method: Method, ambiguities: readonly Method[], types: Type[], validity: Validity): void {
    for (const other of ambiguities) {
      const contested = T.intersect(T.tupleType(types), other.signature);
      if (contested === Bottom || !this.host.graph.heldTypes.allows(contested)) continue;
      this.ambiguities.set(method, new Set(this.ambiguities.get(method)).add(other));
      this.mayFail = true;
    }
    this.route(method, types.map(canonical), validity, method);
  }

  instanceFor(source: Method | Synthetic, types: readonly Type[]): Instance {
    const named = !(source instanceof Method) || takesConstants(source);
    const facts = factsFor(source, types).map(
      (fact, index) => (named && fact.type === T.SymbolType && this.names[index]) || fact,
    );
    return this.host.infer(source, facts, false, this);
  }

  route(source: Method | Synthetic, types: readonly Type[], outer: Validity, method?: Method): true {
    const { world } = this.host;
    const known = this.routes.find(
      (route) =>
        route.instance.source === source && route.validity.holdsIn(world) && typesKey(route.types) === typesKey(types),
    );
    if (known) {
      outer.relyOn(known.validity);
      return true;
    }
    const instance = this.instanceFor(source, types);
    const intrinsic = instance.result.type === Bottom ? intrinsicOf(factOf(types[0]).value) : undefined;
    // An intrinsic is never really given what it does not take.
    if (intrinsic?.numeric) return true;
    if (intrinsic?.name === "invoke" && !types.every(isLeaf)) this.host.saturate(this.owner);
    outer.relyOn(instance.validity);
    // A generic route is guarded by its method, so it holds as long as its instance does.
    this.routes.push({ types, method, instance, validity: method ? instance.validity : outer });
    const args = this.args.map((node, index) => this.host.graph.filtered(node, types[index]));
    this.host.enter(instance, args, this.result, this);
    return true;
  }

  private updateSpread(choices: (readonly Type[])[], items: FlowNode): void {
    const { keywordCaller } = this.host.engine.program.methods;
    this.mayFail = true;
    this.reachCount(0, items);
    const keyed = (callee: Type): Type[][] =>
      callee === keywordCaller && choices.length > 2
        ? this.types.callees(choices[2]).map((inner) => [callee, this.args[1].bound, inner])
        : [[callee]];
    for (const leading of items.types.length ? choices[0].flatMap(keyed) : []) {
      const types = [...leading, ...this.args.slice(leading.length).map((node) => node.bound)];
      for (const target of this.resolveSpread(types, items)) this.routeSpread(target, items);
    }
  }

  /** Links the call with just this many further arguments. */
  private reachCount(count: number, items: FlowNode): void {
    this.byCount[count] ??= new CallSite(
      this.host,
      this.owner,
      [...this.args, ...Array<FlowNode>(count).fill(items)],
      this.result,
    );
  }

  /** Links what takes a fixed number of further arguments, and gives what takes any number. */
  private resolveSpread(types: Type[], items: FlowNode): OpenTarget[] {
    const { engine, world } = this.host;
    const intrinsic = intrinsicOf(factOf(types[0]).value);
    if (intrinsic?.inferSpread)
      return [{ source: bodyOfIntrinsic(intrinsic), facts: [...types, T.AnyTuple].map(factOf) }];
    if (intrinsic) {
      for (let count = 1; count + types.length - 1 <= MOST_INTRINSIC_ARGUMENTS; count++) this.reachCount(count, items);
      return [];
    }
    const lookup = engine.program.methods.lookup(T.tupleType([...types, new T.Vararg(items.bound, undefined)]), world);
    this.validity.relyOn(lookup.validity);
    const open: OpenTarget[] = [];
    for (const match of lookup.matches ?? []) {
      const count = match.method.heads.length - types.length;
      const wanted = argumentTypes(match.types, Math.max(match.method.heads.length, types.length));
      const possible = wanted.every((type, index) => this.admits(this.args[index] ?? items, type, Bottom));
      if (!possible) this.followNames();
      else if (match.method.open) open.push({ source: match.method, facts: spreadFacts(match).facts });
      else this.reachCount(count, items);
    }
    return open;
  }

  private routeSpread({ source, facts }: OpenTarget, items: FlowNode): void {
    const { graph } = this.host;
    const instance = this.host.infer(source, facts, true, this);
    this.validity.relyOn(instance.validity);
    if (this.routes.some((route) => route.instance === instance)) return;
    const fixed = facts.slice(0, -1).map((fact) => fact.type);
    this.routes.push({
      types: fixed,
      method: source instanceof Method ? source : undefined,
      instance,
      validity: instance.validity,
    });
    const rest = graph.node(Any);
    for (const family of T.membersOf(facts[fixed.length].type).map(canonical)) {
      const made = graph.allocate(rest, family);
      for (const node of [...this.args.slice(fixed.length), items]) graph.store(node, made, undefined);
    }
    this.host.enter(instance, [...fixed.map((_, index) => this.args[index] ?? items), rest], this.result, this);
  }
}
