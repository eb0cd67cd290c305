/**
 * Lowers expanded syntax trees to the IR. A first walk removes the syntactic sugar and resolves names, giving a draft
 * in which functions still nest. `captures.ts` and `convert.ts` then turn its closures into types and methods.
 *
 *   y = f(x + 1)   ==>   %1 = +(x, 1); %2 = f(%1); global y = %2; return %2
 */
import { symbol, type Value } from "../../runtime/values.ts";
import type { LoweredStatement } from "../ir/lowered.ts";
import { Builder, type LoweringContext } from "./builder.ts";
import { analyseCaptures } from "./captures.ts";
import { Hoister } from "./convert.ts";
import { Lambda, Scope } from "./draft.ts";
import { bindStatics, lowerBody } from "./methods.ts";

export type { LoweringContext };

export interface FunctionShape {
  readonly name: string;
  readonly staticNames: readonly string[];
  /** The callee's comes first. */
  readonly parameterNames: readonly string[];
  readonly vararg: boolean;
}

export function lowerStatement(tree: Value, context: LoweringContext): LoweredStatement {
  const b = new Builder(context, new Lambda("top-level scope", context.position), new Scope(undefined, true), true);
  return complete(b, tree);
}

/** Lowers the code that a `@generated` function returned. */
export function lowerFunctionBody(body: Value, shape: FunctionShape, context: LoweringContext): LoweredStatement {
  const scope = new Scope(new Scope(undefined, false), false);
  const b = new Builder(context, new Lambda(shape.name, context.position), scope, false);
  bindStatics(b, shape.staticNames.map(symbol));
  for (const name of shape.parameterNames) b.parameter(symbol(name));
  b.lambda.vararg = shape.vararg;
  return complete(b, body);
}

function complete(b: Builder, body: Value): LoweredStatement {
  lowerBody(b, body, undefined);
  const lambda = b.finish();
  analyseCaptures(lambda);
  const hoister = new Hoister(b.context);
  return { code: hoister.code(lambda), hoisted: hoister.definitions };
}
