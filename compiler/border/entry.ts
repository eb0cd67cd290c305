/**
 * Writes the function that JavaScript calls: it finds the signature that the arguments fit best, converts them, and
 * converts the result.
 *
 *   f(x::Float64)   ==>   if count(args) == 1 && misfit(Float64, args[1]) < Inf
 *                             outgoing(f(incoming(Float64, args[1]))) else reject("f", "it takes (x::Float64)", args)
 */
import * as T from "../../runtime/types/index.ts";
import { Any, type Type } from "../../runtime/types/index.ts";
import { Box, symbol } from "../../runtime/values.ts";
import { type Builder, constant, type Known } from "../infer/builder.ts";
import { invoke, lookup } from "../infer/calls.ts";
import type { Engine } from "../infer/engine.ts";
import type { Synthetic } from "../infer/synthetic.ts";
import type { Instance } from "../ir/instance.ts";
import { factOf, isLeaf } from "../ir/lattice.ts";
import type { Method } from "../program/method.ts";
import { BorderLibrary } from "./library.ts";
import { Planner } from "./planner.ts";
import { declaredTypes, type Signature } from "./signatures.ts";

const float = (value: number): Known => constant(new Box(T.Float64, value));

/** A score is a whole misfit, with the signature's index as a fraction of this. */
const PLACES = 2 ** 16;
const MOST_NAMED_TYPES = 8;
const MIN = symbol("min");

/** The name of each parameter, or "" where it has none. */
export const parameterNames = (method: Method): string[] =>
  method.parameterNames.slice(1).map((name) => (name.includes("#") ? "" : name));

function describeMethod(library: BorderLibrary, method: Method, signatures: readonly Signature[]): string {
  const names = parameterNames(method);
  const parameters = declaredTypes(method).map((declared, index, all) => {
    const given = [...new Set(signatures.map(({ via }) => library.resultOf(via[index])))];
    const spreads = method.open && index === all.length - 1;
    const open = !isLeaf(declared) && !given.some((type) => type === Any || library.is(type, "Ignored"));
    const types = (open && given.length ? given : [declared]).map((type) =>
      library.is(type, "Callback")
        ? "Function"
        : T.showType(spreads ? T.rewrap((T.unwrap(type) as T.DataType).parameters[0] as Type, type) : type),
    );
    const listed = types.length > MOST_NAMED_TYPES ? [...types.slice(0, MOST_NAMED_TYPES), "..."] : types;
    return `${names[index] ?? ""}::${listed.length > 1 ? `Union{${listed.join(", ")}}` : listed[0]}${spreads ? "..." : ""}`;
  });
  const keywords = signatures.findLast((signature) => signature.keywords)?.keywords;
  const options = [
    ...(keywords?.each.map(({ name, type }) => `${name}::${T.showType(type)}`) ?? []),
    ...(keywords?.open ? ["..."] : []),
  ];
  return `(${parameters.join(", ")}${options.length ? `; ${options.join(", ")}` : ""})`;
}

function describeAll(library: BorderLibrary, signatures: readonly Signature[]): string {
  const methods = [...new Set(signatures.map(({ method }) => method))];
  if (!methods.length) return "it has no method that JavaScript can call";
  const each = methods.map((method) =>
    describeMethod(
      library,
      method,
      signatures.filter((signature) => signature.method === method),
    ),
  );
  const hint = methods.some((method) => declaredTypes(method).includes(Any)) ? ". `precompile` adds other types" : "";
  return `it takes ${each.join(" or ")}${hint}`;
}

class EntryWriter {
  private readonly library: BorderLibrary;

  constructor(
    private readonly builder: Builder,
    private readonly args: Known,
    /** Whether arguments beyond the parameters are ignored. */
    private readonly surplus: boolean,
  ) {
    this.library = new BorderLibrary(builder.engine.program);
  }

  private call(name: string, ...args: Known[]): Known {
    return this.library.call(this.builder, name, ...args);
  }

  private hasCount({ via, keywords, method }: Signature): Known {
    const count = via.length - Number(method.open) + Number(keywords !== undefined);
    const surplus = method.open || (this.surplus && !keywords);
    return this.call("has_count", this.args, constant(count), constant(surplus));
  }

  /** Each type with the JavaScript value that is read as it, the keywords first. */
  private operands({ via, keywords, method }: Signature): [Type, Known][] {
    const positional = via.map((type, index): [Type, Known] => [
      type,
      method.open && index === via.length - 1
        ? this.call("rest_arguments", this.args, constant(index + 1), constant(Number(keywords !== undefined)))
        : this.call("item", this.args, constant(index + 1)),
    ]);
    if (!keywords) return positional;
    const object = method.open
      ? this.call("last_argument", this.args)
      : this.call("item", this.args, constant(via.length + 1));
    return [[keywords.via, object], ...positional];
  }

  private misfit(signature: Signature, start: number): Known {
    const costs = this.operands(signature).map(([type, value]) => this.call("misfit", constant(type), value));
    const terms = start || !costs.length ? [float(start), ...costs] : costs;
    return terms.reduce((sum, cost) => this.builder.callCore("float_add", sum, this.builder.narrow(cost, T.Float64)));
  }

  private isLess(a: Known, b: Known): Known {
    return this.builder.callCore("float_lt", a, b);
  }

  /** The test for each signature that it is the one. */
  tests(signatures: readonly Signature[]): (() => Known)[] {
    const { builder } = this;
    if (signatures.length === 1) {
      const [only] = signatures;
      return [() => builder.all([() => this.hasCount(only), () => this.isLess(this.misfit(only, 0), float(Infinity))])];
    }
    let best = float(Infinity);
    signatures.forEach((signature, index) => {
      // A last object is the keywords wherever it can be, and a callback takes as many arguments as it can.
      const shortness = this.surplus ? 1000 * (8 - signature.via.length) : signature.keywords ? 0 : 1000;
      const start = signature.handicap + Math.max(shortness, 0) + index / PLACES;
      const before = best;
      best = builder.branch(
        builder.all([() => this.isLess(float(start), before), () => this.hasCount(signature)]),
        () => builder.callCore("float_math", constant(MIN), before, this.misfit(signature, start)),
        () => before,
      );
    });
    const place = builder.callCore("float_rem", best, float(1));
    return signatures.map((_, index) => () => builder.callCore("float_eq", place, float(index / PLACES)));
  }

  perform(callee: Known, signature: Signature): Known {
    const { builder } = this;
    const { call } = signature;
    const converted = this.operands(signature).map(([type, value], index) =>
      builder.narrow(this.call("incoming", constant(type), value), call.args[index + 1].type),
    );
    if (!builder.reachable) return builder.stop();
    builder.validity.relyOn(call.validity);
    return builder.narrow(
      this.call("outgoing", invoke(builder, call, [callee, ...converted])),
      this.library.type("Js"),
    );
  }
}

/** Takes the callee and the raw array of arguments, and gives the raw result. */
export const entryFor = (
  name: string,
  plan: (builder: Builder, callee: Type) => readonly Signature[],
  surplus = false,
): Synthetic => ({
  name,
  build(builder, [callee, raw]) {
    const library = new BorderLibrary(builder.engine.program);
    const signatures = plan(builder, callee.fact.type);
    const args = library.call(builder, "Js", raw);
    const writer = new EntryWriter(builder, args, surplus);
    const cases = writer
      .tests(signatures)
      .map((test, index) => ({ test, then: () => writer.perform(callee, signatures[index]) }));
    const result = builder.choose(cases, () =>
      library.call(builder, "reject", constant(name), constant(describeAll(library, signatures)), raw),
    );
    return builder.callCore("getfield", result, constant(1));
  },
});

const CALLBACK = entryFor(
  "callback",
  (builder, callee) => {
    // A new method must end this instance's validity.
    lookup(builder, T.tupleType([callee, new T.Vararg(Any, undefined)]));
    return new Planner(builder.engine, builder.world, { exported: false }).plan(callee);
  },
  true,
);

export function callbackEntry({ engine, world }: Builder, callee: Type): Instance {
  const raw = new BorderLibrary(engine.program).type("Raw");
  return engine.instanceOf(CALLBACK, [callee, raw].map(factOf), false, world);
}

/** An entry for one signature alone, to see what that links. */
export function trialEntry(engine: Engine, world: number, callee: Type, signature: Signature): Instance {
  const raw = new BorderLibrary(engine.program).type("Raw");
  return engine.instanceOf(
    entryFor("trial", () => [signature]),
    [callee, raw].map(factOf),
    false,
    world,
  );
}
