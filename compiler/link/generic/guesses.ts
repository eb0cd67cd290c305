/**
 * Puts the routes that the flow has found ahead of a call through the tables.
 *
 *   area(s)   ==>   if s isa Circle { return area$Circle(s) }; return dispatch area(s)
 */
import { tupleType } from "../../../runtime/types/index.ts";
import { type Case, constant, type Known } from "../../infer/builder.ts";
import { dispatch } from "../../infer/calls.ts";
import { factKey, identityOf, type Instance } from "../../ir/instance.ts";
import type { Synthetic } from "../../infer/synthetic.ts";
import { bodyOfIntrinsic } from "../../infer/entries.ts";
import { intrinsicOf } from "../../infer/intrinsics/index.ts";
import { CONSTANT_ARGUMENTS } from "./operations.ts";
import { constantFact, factOf } from "../../ir/lattice.ts";
import { testType } from "../../infer/intrinsics/types.ts";
import { Bool } from "../../../runtime/types/index.ts";
import { describeValue } from "../../ir/describe-value.ts";
import type { Dispatch } from "../../ir/typed.ts";
import { optimized, type OptimizerOptions } from "../../optimize/index.ts";
import { callRoute, worldsOf } from "../dispatcher.ts";
import type { CallSite, Route } from "../flow/call-site.ts";
import type { Reach } from "../reach.ts";

export class Guesses {
  private readonly byKey = new Map<string, Instance>();
  private readonly guards = new Map<Dispatch, Instance | undefined>();

  constructor(
    private readonly reach: Reach,
    private readonly options: OptimizerOptions,
    private readonly firstWorld: number,
  ) {}

  /** What the flow has seen a call reach, and is worth specialised code. */
  instancesOf(call: Dispatch): Instance[] {
    const site = this.reach.sites.get(call);
    const sites = site ? [site, ...Object.values(site.byCount)] : [];
    return sites.flatMap((each) => each.guesser.routes().map(({ instance }) => instance));
  }

  /** The instance that tries a call's likely routes. Only the program's own code is worth the bytes. */
  guardOf(call: Dispatch): Instance | undefined {
    if (!this.guards.has(call)) {
      const site = this.reach.sites.get(call);
      const direct = this.intrinsicWithConstants(call);
      const routes = site && !call.spread && !site.owner.instance.code.library ? site.guesser.routes() : [];
      this.guards.set(call, direct ?? (site && routes.length ? this.guard(call, site, routes) : undefined));
    }
    return this.guards.get(call);
  }

  /** The tables could not give such an intrinsic its constants. */
  private intrinsicWithConstants({ args, spread }: Dispatch): Instance | undefined {
    const intrinsic = intrinsicOf(factOf(args[0].type).value);
    if (!intrinsic || !CONSTANT_ARGUMENTS[intrinsic.name] || spread) return undefined;
    const facts = args.map((arg) => (arg.kind === "literal" ? constantFact(arg.value ?? null) : factOf(arg.type)));
    return this.reach.engine.instanceOf(bodyOfIntrinsic(intrinsic), facts, false, this.reach.world);
  }

  private guard(call: Dispatch, site: CallSite, routes: readonly Route[]): Instance {
    const { first, last } = site.owner.instance.validity;
    const holdsThroughout = ({ validity }: Route): boolean =>
      validity.first <= Math.max(first, this.firstWorld) && validity.last >= last;
    const facts = call.args.map((arg, index) => site.names[index] ?? factOf(arg.type));
    const keyOf = (route: Route): string =>
      `${tupleType([...route.types]).id}>${identityOf(route.instance)} ${holdsThroughout(route) || worldsOf(route)}`;
    const key = `${facts.map(factKey)}>${call.type.id}|${routes.map(keyOf).sort()}`;
    const known = this.byKey.get(key);
    if (known) return known;

    const source: Synthetic = {
      name: `dispatch_${facts[0].value === undefined ? "call" : describeValue(facts[0].value)}`,
      build(builder, args) {
        const cases = routes.map((route): Case => {
          const isInWorld = (): Known => builder.apply("world_within", worldsOf(route).map(constant), Bool);
          const tests = args.map((arg, index) => () => testType(builder, arg, route.types[index]));
          return {
            test: () => builder.all(holdsThroughout(route) ? tests : [...tests, isInWorld]),
            then: () => callRoute(builder, route.instance, args, call.type),
          };
        });
        return builder.choose(cases, () => dispatch(builder, args, factOf(call.type)));
      },
    };
    const instance = this.reach.engine.instanceOf(source, facts, false, this.reach.world);
    // An inlined copy of a route would lose the guesses of its own dynamic calls.
    optimized(instance, { ...this.options, skip: [...(this.options.skip ?? []), "inline"] });
    this.byKey.set(key, instance);
    return instance;
  }
}
