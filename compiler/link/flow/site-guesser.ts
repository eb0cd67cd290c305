/** Finds the likely routes of one dynamic call once the flow has saturated. `guessing.ts` says which are worth their code. */
import * as T from "../../../runtime/types/index.ts";
import { Bottom, DataType, type Type } from "../../../runtime/types/index.ts";
import { sourceFor } from "../../infer/entries.ts";
import { isGrowing } from "../../ir/growth.ts";
import { canonical, isLeaf, typesKey } from "../../ir/lattice.ts";
import type { Validity } from "../../ir/validity.ts";
import { Method } from "../../program/method.ts";
import type { CallSite, Route, SiteHost } from "./call-site.ts";
import { Guessing, holdsNumbers, isWorthGuessing, MOST_GUESSED_CALLS } from "./guessing.ts";

const MOST_PARTIAL_ROUTES = 3;

function namesOneStruct(type: Type): boolean {
  const body = T.unwrap(type);
  return body instanceof DataType && body.name.fieldNames.length > 0;
}

export class SiteGuesser {
  /** The guesses for types that are only partly known, each of which decides its method. */
  private readonly partialRoutes: Route[] = [];
  private guessed = 0;

  constructor(
    private readonly site: CallSite,
    private readonly host: SiteHost,
  ) {}

  private guessing(): Guessing {
    const [callees, ...others] = this.site.args.map(({ distinct }) => distinct.length);
    return new Guessing(this.host.engine, this.site.owner.instance, callees, Math.max(0, ...others));
  }

  /** The routes that are worth their code where the method tables serve for all other calls. */
  routes(): Route[] {
    const guessing = this.guessing();
    const isExact = ({ method, types, instance }: Route): boolean => !method && !instance.rest && types.every(isLeaf);
    return [...guessing.best(this.site.routes.filter(isExact)), ...this.partialRoutes];
  }

  /** Finds only such routes. With `isLast`, no more types are on their way, and a bound stands for those that were lost. */
  guess(isLast = false): void {
    if (isLast && !this.site.result.types.length && namesOneStruct(this.site.result.bound))
      this.host.graph.allocate(this.site.result, canonical(this.site.result.bound));
    if (this.site.items) return;
    const guessing = this.guessing();
    const takesFamilies = guessing.isOwnCall(this.site.args);
    const choices = this.site.args.map(({ bound, distinct }, index) => {
      if (isLeaf(bound)) return [bound];
      if (!takesFamilies || !index) return distinct.filter(isWorthGuessing);
      return isLast && !distinct.length ? [bound] : distinct.filter((type) => !isGrowing(type));
    });
    for (const types of guessing.calls(choices)) {
      if (this.guessed >= MOST_GUESSED_CALLS) return;
      if (types.every(isLeaf)) this.site.attempt(typesKey(types), (validity) => this.guessExact(types, validity));
      else this.site.attempt(`partial ${typesKey(types)}`, (validity) => this.guessPartial(types, validity));
    }
  }

  private guessExact(types: Type[], validity: Validity): void {
    const { engine, world } = this.host;
    const guessing = this.guessing();
    const call = T.tupleType(types) as DataType;
    const source = sourceFor(engine, call, world, validity);
    const isNumerical = types.some(holdsNumbers);
    if (!guessing.mayGain(source, types) || !this.host.mayGuess(source, this.site, isNumerical)) return;
    // Every dotted expression goes through the same few methods.
    const isLimited = source instanceof Method && !(source.library && isNumerical);
    if (isLimited && !this.site.maySpecialise(source, call)) return;
    this.guessed++;
    if (guessing.gains(this.site.instanceFor(source, types), types)) this.site.route(source, types, validity);
  }

  /** A solver that gets parameters of an unknown type may still know that of its state, and so runs its loops specialised. */
  private guessPartial(types: Type[], validity: Validity): void {
    const { engine, graph, world } = this.host;
    const call = T.tupleType(types);
    const lookup = engine.program.methods.lookup(call, world);
    validity.relyOn(lookup.validity);
    const [match] = lookup.matches ?? [];
    if (!match?.covers || match.ambiguities.length) return;
    const { method } = match;
    if (method.library || method.content.generated || !this.host.mayGuess(method, this.site, true)) return;
    if (this.partialRoutes.length >= MOST_PARTIAL_ROUTES || !this.site.maySpecialise(method, call)) return;
    this.guessed++;
    const instance = this.site.instanceFor(method, types);
    if (instance.result.type === Bottom) return;
    validity.relyOn(instance.validity);
    this.partialRoutes.push({ types, instance, validity });
    const args = this.site.args.map((node, index) => graph.filtered(node, types[index]));
    this.host.enter(instance, args, this.site.result, this.site);
  }
}
