/**
 * A `@generated` method on types that are made at run time. Its generator then runs in the bundle, and the library
 * interprets the expression that it gives.
 */
import { vectorOf } from "../../runtime/arrays.ts";
import { AnyVector, Nothing, variablesOf } from "../../runtime/types/index.ts";
import { Base, symbol, type Value } from "../../runtime/values.ts";
import { ANY } from "../ir/lattice.ts";
import type { MethodDefinition } from "../ir/lowered.ts";
import type { Method } from "../program/method.ts";
import { type Builder, constant, type Known } from "./builder.ts";
import { invoke } from "./calls.ts";
import { thunkMethod } from "./entries.ts";
import { readGlobal } from "./globals.ts";
import { makeTuple } from "./intrinsics/objects.ts";
import { quotedGlobals } from "./quoted-globals.ts";
import { inferSplatCall } from "./splats.ts";
import { StaticParameters } from "./static-parameters.ts";

const generators = new WeakMap<Method, Method>();

function generatorOf(method: Method): Method {
  const { code, module, captures } = method.content;
  if (!generators.has(method)) generators.set(method, thunkMethod(code, module, captures));
  return generators.get(method) as Method;
}

const tables = new WeakMap<Method, Value>();

/** The table in which the interpreter finds globals. For the program's own generators it asks the module instead. */
function globalsFor({ engine: { program } }: Builder, method: Method): Known {
  if (!program.loaded.isDependency(method.content.module)) return constant(null);
  if (!tables.has(method)) tables.set(method, vectorOf(AnyVector, quotedGlobals(program, method)));
  return constant(tables.get(method) as Value);
}

/** With `rest`, the last of `args` is the tuple of the remaining arguments. */
export function interpretGenerated(builder: Builder, method: Method, args: readonly Known[], rest: boolean): Known {
  const { code, module, generated } = method.content;
  const { staticNames, parameterNames, vararg } = generated as NonNullable<MethodDefinition["generated"]>;
  const fixed = parameterNames.length - Number(vararg);
  const matched = new StaticParameters(builder, method.signature, args, rest);
  const statics = variablesOf(method.signature).map((_, index) => matched.read(index));
  const splats = args.slice(fixed).map((_, index, all) => rest && index === all.length - 1);
  const remaining = (): Known =>
    inferSplatCall(builder, [readGlobal(builder, Base, "tuple"), ...args.slice(fixed)], [false, ...splats]);
  const values = vararg ? [...args.slice(0, fixed), remaining()] : args;

  const typeOf = readGlobal(builder, Base, "Typeof");
  const types = values.map((value, index) =>
    index < fixed ? builder.call([typeOf, value]) : builder.callCore("tuple_map", typeOf, value),
  );
  const given = [...statics, ...types];
  const { program, shallow } = builder.engine;
  if (program.loaded.isDependency(module)) shallow.add(generatorOf(method));
  const generator = builder.engine.calleeInstance(
    builder,
    generatorOf(method),
    given.map(() => ANY),
    code.vararg,
  );
  if (!generator || !builder.reachable) return builder.stop();

  const name = constant(symbol(code.name));
  builder.apply("interpreted_generator", [name], Nothing);
  const names = [...staticNames, ...parameterNames].map((each) => constant(symbol(each)));
  const bound = [makeTuple(builder, names), makeTuple(builder, [...statics, ...values])];
  const run = readGlobal(builder, Base, "run_generated");
  return builder.call([
    run,
    name,
    constant(module),
    globalsFor(builder, method),
    invoke(builder, generator, given),
    ...bound,
  ]);
}
