/**
 * Chooses the argument types for which a function is compiled, so that JavaScript can call it.
 *
 *   double(x) = 2x   ==>   (Float64), (Vector{Float64}), (Int64), (Matrix{Float64}), … but not (String)
 *
 * Linking every type that JavaScript can hand in, for every open parameter, would take most of the library. So inference
 * weeds out those that the method cannot use, and the rest are taken, likeliest first, while the code stays small.
 */
import * as T from "../../runtime/types/index.ts";
import { Any, type Type } from "../../runtime/types/index.ts";
import { Core, type Value } from "../../runtime/values.ts";
import { constant } from "../infer/builder.ts";
import { argumentTypes } from "../infer/calls.ts";
import type { Engine } from "../infer/engine.ts";
import type { Instance, Synthetic } from "../infer/instance.ts";
import { factOf, isLeaf } from "../infer/lattice.ts";
import { inferSplatCall } from "../infer/splats.ts";
import { KEYWORD_SOURCE } from "../intrinsics/keywords.ts";
import { forEachLowered, operandsOf } from "../ir/walk-lowered.ts";
import { keyOf } from "../link/combinations.ts";
import { isPlain } from "../link/flow-graph.ts";
import { type Method, parametersOf } from "../program/method.ts";
import { Candidates } from "./candidates.ts";
import { type Keyword, type KeywordList, keywordsOf, namedTupleType, typesByDefault } from "./keywords.ts";
import { BorderLibrary, type Ranked } from "./library.ts";
import { addedBy, doubtsAbout, isFruitless, refuses } from "./verdicts.ts";

export interface GivenKeywords {
  /** `JavaScript.Keywords{…}`. */
  readonly via: Type;
  readonly each: readonly (Keyword & { readonly type: Type })[];
  readonly open: boolean;
}

export interface Signature {
  readonly method: Method;
  /** What each argument is converted to. For a method with `...`, the last is a vector of the remaining ones. */
  readonly via: readonly Type[];
  readonly keywords: GivenKeywords | undefined;
  /** What it loses by against a signature that fits equally well. */
  readonly handicap: number;
  /** Takes the callee, the keywords if any, and the converted arguments. */
  readonly call: Instance;
}

export interface PlanOptions {
  /** Whether it is for an export, which is compiled for more types than a callback. */
  readonly exported: boolean;
  /** Signatures that the program has asked for with `precompile`. */
  readonly requested?: readonly Type[];
  /** The types with parameters that JavaScript can have been given. Where that is not known, it may be any. */
  readonly givenOut?: readonly Type[];
  /** Whether the dynamic calls that a signature leads to would link little enough. */
  readonly staysSmall?: (callee: Type, signature: Signature) => boolean;
}

const LIMITS = {
  tried: 300,
  walks: 1200,
  taken: 40,
  doubtful: 4,
  doubtfulRank: 1.5,
  usualRank: 2,
  overflows: 6,
  trials: 5,
  size: 2500,
  growth: 3,
  keywordTypes: 5,
};
/** A declared type wins over an untyped parameter, even at the cost of a conversion. */
const HANDICAPS = { untyped: 100, varargs: 50, inexact: 10 };

const callBody = (keywords: boolean, spreads: boolean): Synthetic => ({
  name: "call",
  build(builder, [callee, ...args]) {
    const kwcall = constant(builder.engine.program.lookup(Core, "kwcall")?.value as Value);
    const all = keywords ? [kwcall, args[0], callee, ...args.slice(1)] : [callee, ...args];
    return spreads
      ? inferSplatCall(
          builder,
          all,
          all.map((_, index) => index === all.length - 1),
        )
      : builder.call(all);
  },
});

const CALLS = [false, true].map((keywords) => [false, true].map((spreads) => callBody(keywords, spreads)));

/** The user's methods of a callee. The library's own, such as a constructor for every `Number`, are not its interface. */
export function methodsFor(engine: Engine, callee: Type, world: number): Method[] {
  const methods = engine.program.methods.methodsOf([callee], world).filter((method) => !method.library);
  const lineOf = (method: Method): number | undefined => method.content.code.position?.line;
  // A struct's second default constructor only converts to the types of its first, as the border does.
  const converts = (method: Method): boolean =>
    declaredTypes(method).every((type) => type === Any) &&
    methods.some(
      (other) =>
        lineOf(other) === lineOf(method) &&
        other.heads.length === method.heads.length &&
        other.heads.slice(1).some(Boolean),
    );
  return T.isSubtype(callee, T.TypeTypeName.wrapper) ? methods.filter((method) => !converts(method)) : methods;
}

/** Each parameter's type. That of `xs::T...` is a vector. */
export function declaredTypes(method: Method): Type[] {
  const types = argumentTypes(method.signature, method.heads.length + Number(method.open)).slice(1);
  if (!method.open) return types;
  const element = types.pop() as Type;
  const variable = new T.TypeVar("T", T.Bottom, element);
  return [
    ...types,
    isLeaf(element)
      ? T.dataType(T.ArrayName, [element, 1])
      : T.unionAll(variable, T.dataType(T.ArrayName, [variable, 1])),
  ];
}

function isRead(method: Method, parameter: number): boolean {
  let read = method.content.generated !== undefined || T.variablesOf(method.signature).length > 0;
  forEachLowered(method.content.code.body, (statement) => {
    read ||= operandsOf(statement).some((operand) => operand.kind === "local" && operand.index === parameter);
  });
  return read;
}

/** The likeliest ways to take one of each. A type that recurs counts once, since arguments tend to be alike. */
function likeliest(choices: readonly Ranked[][]): Type[][] {
  const takesFloats = choices.map((choice) => choice.some(({ via, rank }) => via === T.Float64 && rank < 6));
  const rankOf = (taken: Ranked[]): number => {
    const hasArray = taken.some(({ via }) => via instanceof T.DataType && via.name === T.ArrayName);
    return taken.reduce((sum, { via, rank }, index) => {
      // A whole number can be read as a float, which saves compiling array code twice.
      const needless = hasArray && via === T.Int64 && takesFloats[index];
      return sum + (needless ? 2 : 0) + rank * (taken.findIndex((other) => other.via === via) < index ? 0.1 : 1);
    }, 0);
  };
  let ways: Ranked[][] = [[]];
  for (const choice of choices) {
    const longer = ways.flatMap((way) => choice.map((next) => ({ way: [...way, next], rank: rankOf([...way, next]) })));
    ways = longer
      .sort((a, b) => a.rank - b.rank)
      .slice(0, LIMITS.tried)
      .map(({ way }) => way);
  }
  return ways.map((way) => way.map(({ via }) => via));
}

/** Numbers are floats, unless the method can only use integers there, as for indices. */
function withIntegers(way: Type[], declared: readonly Type[], probe: (via: readonly Type[]) => Instance): Type[] {
  const doubtsOf = (via: Type[]): number => (refuses(probe(via)) ? Infinity : doubtsAbout(probe(via)));
  return way.reduce((best: Type[], type, index) => {
    const { name, parameters } = type as T.DataType;
    const floats = type === T.Float64 || (name === T.ArrayName && parameters[0] === T.Float64);
    if (!floats || !doubtsOf(best)) return best;
    const other = best.with(index, type === T.Float64 ? T.Int64 : T.dataType(name, [T.Int64, parameters[1]]));
    return T.isSubtype(other[index], declared[index]) && doubtsOf(other) < doubtsOf(best) ? other : best;
  }, way);
}

export class Planner {
  readonly library: BorderLibrary;
  private readonly candidates: Candidates;
  /** The instances that the signatures taken so far call. */
  private readonly paid = new Set<Instance>();

  constructor(
    private readonly engine: Engine,
    private readonly world: number,
    private readonly options: PlanOptions,
  ) {
    this.library = new BorderLibrary(engine.program);
    const usual = this.library.ranked(options.exported ? "EXPORT_TYPES" : "CALLBACK_TYPES");
    this.candidates = new Candidates(engine.program, this.library, usual, options.givenOut);
  }

  plan(callee: Type): Signature[] {
    const signatures = methodsFor(this.engine, callee, this.world).flatMap((method) => this.planMethod(callee, method));
    return signatures.sort((a, b) => a.handicap - b.handicap);
  }

  private instance(callee: Type, via: readonly Type[], spreads: boolean, keywords?: GivenKeywords): Instance {
    const given = keywords ? [namedTupleType([KEYWORD_SOURCE], [keywords.via])] : [];
    const types = [callee, ...given, ...via.map((type) => this.library.resultOf(type))];
    return this.engine.instanceOf(CALLS[given.length][Number(spreads)], types.map(factOf), false, this.world);
  }

  /** The candidates that make sense in one place, where `attempt` infers the call with one of them there. */
  private weed(declared: Type, attempt: (via: Type) => Instance): Ranked[] {
    const all = this.candidates.for(declared);
    if (isLeaf(declared)) return all;
    const lastWalk = this.engine.walks + LIMITS.walks;
    const judge = (ranked: Ranked[]) =>
      ranked
        .toSorted((a, b) => a.rank - b.rank)
        .flatMap((each) => {
          if (each.rank > LIMITS.usualRank && this.engine.walks > lastWalk) return [];
          return refuses(attempt(each.via)) ? [] : { ...each, doubts: doubtsAbout(attempt(each.via)) };
        });
    const judged = judge(all);
    // A method that fails on some kinds of value had better be refused them here, where the message says what it takes.
    const usual = judged.filter(({ via }) => via !== Any || judged.some((other) => other.via === T.StringType));
    const exact = usual.filter(({ via }) => isLeaf(via));
    const fewest = Math.min(...exact.map(({ doubts }) => doubts));
    const spares = judge(this.candidates.spares(declared)).filter(({ via, doubts }) => {
      const { name } = via as T.DataType;
      const rivals =
        name === T.ArrayName ? exact.filter((each) => (each.via as T.DataType).parameters[0] === T.Float64) : exact;
      return doubts <= fewest && !rivals.some((rival) => rival.doubts <= doubts);
    });
    const least = Math.min(fewest, ...spares.map(({ doubts }) => doubts));
    // A branch that such a value never takes may be to blame, so the likeliest stay, to be taken last.
    const kept = [...usual, ...spares].flatMap(({ via, rank, doubts }) => {
      if (doubts <= least || !isLeaf(this.library.resultOf(via)) || this.library.is(via, "Shallow"))
        return { via, rank };
      return rank <= LIMITS.doubtfulRank && !this.isOwn(via) && !isFruitless(attempt(via))
        ? { via, rank: rank + 6 }
        : [];
    });
    return kept.length ? kept : all.slice(0, 1);
  }

  private givenKeywords({ keywords, bodyCall }: KeywordList, open: boolean): GivenKeywords {
    const usual = keywords.map((keyword) => typesByDefault(keyword, this.library.type("Callback")));
    const types = bodyCall.map((type, index) => usual[index - 1]?.[0] ?? type);
    const each = keywords.map((keyword, index) => {
      const attempt = (via: Type): Instance => this.instance(types[0], types.with(index + 1, via).slice(1), false);
      const found =
        usual[index] ??
        this.weed(keyword.declared, attempt)
          .filter(({ via, rank }) => isLeaf(via) && !this.library.is(via, "Shallow") && rank < 6)
          .sort((a, b) => a.rank - b.rank)
          .slice(0, LIMITS.keywordTypes)
          .map(({ via }) => via);
      return { ...keyword, type: T.unionOf(keyword.default === null ? [...found, T.Nothing] : found) };
    });
    const all = namedTupleType(
      each.map(({ name }) => name),
      each.map(({ type }) => type),
    );
    return { via: this.library.type("Keywords", all, open), each, open };
  }

  private planMethod(callee: Type, method: Method): Signature[] {
    const { program } = this.engine;
    const declared = declaredTypes(method);
    const own = T.intersect(method.signature, T.tupleType([callee, new T.Vararg(Any, undefined)]));
    if (own === T.Bottom) return [];
    const list = this.options.exported ? keywordsOf(program, T.membersOf(own)[0], this.world) : undefined;
    const keywords = list && this.givenKeywords(list, false);
    // Without a keyword that it requires, a call gets no further.
    const probing = list?.keywords.some(({ required }) => required) ? keywords : undefined;
    const probe = (via: readonly Type[]): Instance => this.instance(callee, via, method.open, probing);
    const choices = declared.map((type, index) =>
      type === Any && !method.content.code.vararg && !isRead(method, index + 1)
        ? [{ via: this.library.type("Ignored"), rank: 0 }]
        : this.weed(type, (via) => probe(declared.with(index, via))),
    );
    const reaches = (via: readonly Type[]): boolean => {
      const fixed = via.slice(0, method.heads.length - 1).map((type) => this.library.resultOf(type));
      if (method.open || !fixed.every(isLeaf)) return true;
      return program.methods.lookup(T.tupleType([callee, ...fixed]), this.world).matches?.[0]?.method === method;
    };
    const requested = (this.options.requested ?? [])
      .map((type) => parametersOf(type) as Type[])
      .filter(([first, ...via]) => first === callee && !method.open && via.length === declared.length && reaches(via))
      .map((types) => types.slice(1));
    const handicap =
      declared.filter((type) => type === Any).length * HANDICAPS.untyped + (method.open ? HANDICAPS.varargs : 0);
    const open = list?.open ? this.givenKeywords(list, true) : undefined;
    const signature = (via: readonly Type[], given?: GivenKeywords): Signature => ({
      method,
      via,
      keywords: given,
      handicap: handicap + via.filter((type) => !isLeaf(type)).length * HANDICAPS.inexact,
      call: this.instance(callee, via, method.open, given),
    });
    const staysSmall = (via: readonly Type[], given = probing): boolean =>
      this.options.staysSmall?.(callee, signature(via, given)) ?? true;
    const taken = [...requested, ...this.take(likeliest(choices).filter(reaches), declared, probe, staysSmall)];
    return taken.flatMap((via, index) => [
      signature(via),
      ...(keywords ? [signature(via, keywords)] : []),
      ...(open && index < LIMITS.trials && staysSmall(via, open) ? [signature(via, open)] : []),
    ]);
  }

  /** As many of `ways` as make sense and are worth their size. */
  private take(
    ways: readonly Type[][],
    declared: readonly Type[],
    probe: (via: readonly Type[]) => Instance,
    staysSmall: (via: readonly Type[]) => boolean,
  ): Type[][] {
    const taken: Type[][] = [];
    let [budget, overflows, trials, fewestDoubts] = [Infinity, 0, 0, Infinity];
    const lastWalk = this.engine.walks + LIMITS.walks;
    for (const way of ways) {
      if (taken.length >= LIMITS.taken || overflows >= LIMITS.overflows) break;
      if (taken.length >= LIMITS.doubtful && this.engine.walks > lastWalk) break;
      const via = way.every(isLeaf) ? withIntegers(way, declared, probe) : way;
      if (taken.some((other) => keyOf(other) === keyOf(via))) continue;
      const types = via.map((type) => this.library.resultOf(type));
      const dynamic = types.some((type, index) =>
        type !== declared[index] || type === Any ? !isPlain(type) && !this.isOwn(type) : false,
      );
      const covered = taken.some((other) => other.every((type, index) => type === via[index] || type === Any));
      if (dynamic && (covered || trials >= LIMITS.trials)) continue;
      const instance = probe(via);
      if (refuses(instance) || (isFruitless(instance) && taken.length >= LIMITS.doubtful)) continue;
      const doubts = types.every(isLeaf) ? doubtsAbout(instance) : 0;
      if (types.every(isLeaf)) fewestDoubts = Math.min(fewestDoubts, doubts);
      if (doubts > fewestDoubts && taken.length >= LIMITS.doubtful) continue;
      const { instances, size } = addedBy(instance, this.paid);
      if (size > budget) overflows++;
      if (dynamic) trials++;
      if (size > budget || (dynamic && !staysSmall(via))) continue;
      budget = taken.length ? budget - size : LIMITS.size + LIMITS.growth * size;
      for (const each of instances) this.paid.add(each);
      taken.push(via);
    }
    // A call that can only fail had better do so with Julia's own message.
    return taken.length ? taken : ways.slice(0, 1);
  }

  private isOwn(type: Type): boolean {
    const body = T.unwrap(type);
    return body instanceof T.DataType && !this.engine.program.isLibrary(body.name.module);
  }
}
