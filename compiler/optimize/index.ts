/** The optimiser's passes, in order. Each can be switched off, and a program prints the same either way. */
import type { Instance } from "../ir/instance.ts";
import type { TypedFunction } from "../ir/typed.ts";
import { validateTyped } from "../ir/validate-typed.ts";
import { liftBoundsChecks } from "./bounds.ts";
import { coalesce } from "./coalescing.ts";
import { mergeCongruent } from "./congruence.ts";
import { copyFunction } from "./copy.ts";
import { removeDeadCode } from "./dead-code.ts";
import { inlineCalls } from "./inline.ts";
import { hoistInvariants } from "./invariants.ts";
import { carryWordsRoundLoops } from "./loop-words.ts";
import { fuseRemainders } from "./modular.ts";
import { replaceMutables } from "./mutables.ts";
import { analyseRanges } from "./ranges.ts";
import { recycleArrays } from "./recycling.ts";
import { reuseRepeats } from "./repeats.ts";
import { replaceScalars } from "./scalars.ts";
import { replaceShortVectors, type Tools } from "./short-vectors.ts";
import { simplify } from "./simplify.ts";
import { narrowWords } from "./small-words.ts";
import { restructure } from "./structure.ts";
import { threadJumps } from "./threading.ts";
import { chooseWords } from "./words.ts";

export const PASSES = [
  "inline",
  "simplify",
  "scalars",
  "mutables",
  "short-vectors",
  "threading",
  "dead-code",
  "congruence",
  "invariants",
  "repeats",
  "bounds",
  "ranges",
  "small-words",
  "modular",
  "words",
  "loop-words",
  "coalescing",
  "recycling",
  "structure",
] as const;

export type Pass = (typeof PASSES)[number];

export interface OptimizerOptions {
  readonly skip?: readonly Pass[];
  /** Checks the IR after each pass. */
  readonly validate?: boolean;
}

/** Structs nest, and each round takes one more level apart. */
const MOST_ROUNDS = 24;

/** Runs a pass in place, and gives what it does: whether it found anything to do. */
function run(
  name: Pass,
  code: TypedFunction,
  options: OptimizerOptions,
  pass: (code: TypedFunction) => boolean | void,
) {
  if (options.skip?.includes(name)) return false;
  const changed = pass(code) === true;
  if (options.validate) validateTyped(code, name);
  return changed;
}

function tidy(code: TypedFunction, options: OptimizerOptions): void {
  run("simplify", code, options, simplify);
  run("dead-code", code, options, removeDeadCode);
}

function shareRepeats(code: TypedFunction, options: OptimizerOptions): void {
  // The first round makes the operands of a repeated test the same, and the second the test.
  for (let round = 0; round < 3 && run("repeats", code, options, reuseRepeats); round++)
    run("simplify", code, options, simplify);
}

function takeApart(code: TypedFunction, options: OptimizerOptions): void {
  tidy(code, options);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const changed =
      run("scalars", code, options, replaceScalars) ||
      run("threading", code, options, threadJumps) ||
      run("mutables", code, options, replaceMutables);
    if (!changed) break;
    tidy(code, options);
  }
}

function shortenVectors(code: TypedFunction, options: OptimizerOptions): void {
  if (code.library || options.skip?.includes("inline")) return;
  const tools: Tools = {
    inline: (trial, wanted) => inlineCalls(trial, (callee) => inlinable(callee, options), wanted),
    clean(trial) {
      takeApart(trial, options);
      // A vector from elsewhere has a known length too, once the library has compared it with one of the function's.
      run("repeats", trial, options, reuseRepeats);
      run("simplify", trial, options, () => simplify(trial, true));
      tidy(trial, options);
    },
  };
  run("short-vectors", code, options, () => replaceShortVectors(code, tools));
}

/** An instance's code as its callers may inline it. */
function inlinable(instance: Instance, options: OptimizerOptions): TypedFunction {
  if (instance.optimized) return instance.optimized;
  if (options.validate) validateTyped(instance.code, "inference");
  const code = copyFunction(instance.code);
  run("inline", code, options, () => inlineCalls(code, (callee) => inlinable(callee, options)));
  takeApart(code, options);
  shortenVectors(code, options);
  return (instance.optimized = code);
}

/** An instance's code as it is emitted. */
export function optimized(instance: Instance, options: OptimizerOptions): TypedFunction {
  if (instance.finished) return instance.finished;
  const code = copyFunction(inlinable(instance, options), true);
  if (run("congruence", code, options, mergeCongruent)) tidy(code, options);
  if (run("invariants", code, options, hoistInvariants)) run("simplify", code, options, simplify);
  shareRepeats(code, options);
  if (run("bounds", code, options, liftBoundsChecks)) {
    run("simplify", code, options, simplify);
    shareRepeats(code, options);
  }
  run("ranges", code, options, analyseRanges);
  tidy(code, options);
  // These three choose by ranges, and make operations that have none yet.
  if (run("small-words", code, options, narrowWords)) {
    run("ranges", code, options, analyseRanges);
    tidy(code, options);
  }
  const fused = run("modular", code, options, fuseRemainders);
  if (fused) run("dead-code", code, options, removeDeadCode);
  if (run("words", code, options, chooseWords) || fused) {
    run("ranges", code, options, analyseRanges);
    tidy(code, options);
  }
  run("loop-words", code, options, carryWordsRoundLoops);
  run("coalescing", code, options, coalesce);
  run("recycling", code, options, () => recycleArrays(code, (callee) => inlinable(callee, options)));
  run("structure", code, options, restructure);
  return (instance.finished = code);
}
