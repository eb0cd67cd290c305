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
import type { Engine } from "../infer/engine.ts";
import { KEYWORD_SOURCE } from "../infer/intrinsics/keywords.ts";
import { inferSplatCall } from "../infer/splats.ts";
import type { Synthetic } from "../infer/synthetic.ts";
import type { Instance } from "../ir/instance.ts";
import { factOf, isLeaf } from "../ir/lattice.ts";
import { operandsOf, someLowered } from "../ir/walk-lowered.ts";
import { type Method, parametersOf } from "../program/method.ts";
import { Budget, MOST_TRIALS } from "./budget.ts";
import { Candidates } from "./candidates.ts";
import { type KeywordList, keywordsOf, namedTupleType, typesByDefault } from "./keywords.ts";
import { BorderLibrary } from "./library.ts";
import { DOUBTED, likeliest, Weeder } from "./ranking.ts";
import { declaredTypes, type GivenKeywords, methodsFor, type Signature } from "./signatures.ts";

export interface PlanOptions {
  /** Whether it is for an export, which is compiled for more types than a callback. */
  readonly exported: boolean;
  /** Whether the compiler is at hand as the program runs, so that a call which nothing else fits costs nothing to offer. */
  readonly onJit?: boolean;
  /** Signatures that the program has asked for with `precompile`. */
  readonly requested?: readonly Type[];
  /** The types with parameters that JavaScript can have been given. Where that is not known, it may be any. */
  readonly givenOut?: readonly Type[];
  /** Whether the dynamic calls that a signature leads to would link little enough. */
  readonly staysSmall?: (callee: Type, signature: Signature, isNeeded: boolean) => boolean;
}

const MOST_KEYWORD_TYPES = 5;
/** A declared type wins over an untyped parameter, even at the cost of a conversion. */
const HANDICAPS = { untyped: 100, varargs: 50, inexact: 10, lastResort: 500 };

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

/** By whether the call has keywords, and whether it spreads its last argument. */
const CALLS = [false, true].map((keywords) => [false, true].map((spreads) => callBody(keywords, spreads)));

function isRead({ content: { code, generated }, signature }: Method, parameter: number): boolean {
  if (generated || T.variablesOf(signature).length) return true;
  return someLowered(code.body, (statement) =>
    operandsOf(statement).some((operand) => operand.kind === "local" && operand.index === parameter),
  );
}

export class Planner {
  readonly library: BorderLibrary;
  private readonly weeder: Weeder;
  private readonly budget: Budget;

  constructor(
    private readonly engine: Engine,
    private readonly world: number,
    private readonly options: PlanOptions,
  ) {
    this.library = new BorderLibrary(engine.program);
    const usual = this.library.ranked(options.exported ? "EXPORT_TYPES" : "CALLBACK_TYPES");
    this.weeder = new Weeder(
      engine,
      this.library,
      new Candidates(engine.program, this.library, usual, options.givenOut),
    );
    this.budget = new Budget(engine, this.library);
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

  private givenKeywords({ keywords, bodyCall }: KeywordList, open: boolean): GivenKeywords {
    const usual = keywords.map((keyword) => typesByDefault(keyword, this.library.type("Callback")));
    const types = bodyCall.map((type, index) => usual[index - 1]?.[0] ?? type);
    const each = keywords.map((keyword, index) => {
      const attempt = (via: Type): Instance => this.instance(types[0], types.with(index + 1, via).slice(1), false);
      const found =
        usual[index] ??
        this.weeder
          .weed(keyword.declared, attempt)
          .filter(({ via, rank }) => isLeaf(via) && !this.library.is(via, "Shallow") && rank < DOUBTED)
          .sort((a, b) => a.rank - b.rank)
          .slice(0, MOST_KEYWORD_TYPES)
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
        : this.weeder.weed(type, (via) => probe(declared.with(index, via))),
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
    const staysSmall = (via: readonly Type[], isNeeded = false, given = probing): boolean =>
      this.options.staysSmall?.(callee, signature(via, given), isNeeded) ?? true;
    const taken = [...requested, ...this.budget.take(likeliest(choices).filter(reaches), declared, probe, staysSmall)];
    const lastResort = (given?: GivenKeywords): Signature => ({
      ...signature(declared, given),
      handicap: handicap + HANDICAPS.lastResort,
    });
    const isCovered = taken.some((via) => via.every((type, index) => type === declared[index]));
    const rest =
      this.options.onJit && !isCovered ? [undefined, ...[open ?? keywords ?? []].flat()].map(lastResort) : [];
    const planned = taken.flatMap((via, index) => [
      signature(via),
      ...(keywords ? [signature(via, keywords)] : []),
      ...(open && index < MOST_TRIALS && staysSmall(via, false, open) ? [signature(via, open)] : []),
    ]);
    return [...planned, ...rest];
  }
}
