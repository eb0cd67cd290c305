/**
 * Which of a dynamic call's likely targets get specialised code in a program that has the generic tier. Such code is
 * then only for speed, so it goes to the program's own methods, to work on arrays of numbers, and to what is small.
 */
import * as T from "../../../runtime/types/index.ts";
import type { Engine } from "../../infer/engine.ts";
import { NO_METHOD } from "../../infer/entries.ts";
import type { Synthetic } from "../../infer/synthetic.ts";
import { isGrowing } from "../../ir/growth.ts";
import type { Instance } from "../../ir/instance.ts";
import { isLeaf, isStream } from "../../ir/lattice.ts";
import { combinations } from "../../ir/sets.ts";
import { Effects } from "../../ir/typed.ts";
import { forEachStatement } from "../../ir/walk-typed.ts";
import { Method, parametersOf } from "../../program/method.ts";

/** How many combinations of types are looked up for one call, and for how many of them code is inferred. */
const MOST_COMBINATIONS = 256;
export const MOST_GUESSED_CALLS = 48;

/** How many of the library's instances one call tries before the tables. */
const MOST_LIBRARY_ROUTES = 8;

const MOST_CALLEES_FOR_ARRAYS = 4;

/** In statements, with those of all that it calls. */
const MOST_SMALL_SIZE = 60;

/** The same for a loop, which repays more. */
const MOST_SMALL_LOOP_SIZE = 300;

/** Where more types than this reach an argument, most of them never come, and no large code is risked on one. */
const MOST_LIKELY_TYPES = 6;
const MOST_DOUBTFUL_SIZE = 800;

const isNumber = (type: T.Type): boolean => T.isSubtype(type, T.NumberType);

/** Whether generic code would take a table call for each of many numbers. */
export function holdsNumbers(type: T.Parameter): boolean {
  if (!(type instanceof T.DataType) || type.name === T.TypeTypeName) return false;
  const [element] = type.parameters;
  if (type.name === T.ArrayName) return T.isType(element) && isLeaf(element) && isNumber(element);
  return type.parameters.some(holdsNumbers);
}

/** A dotted expression nests a type for each of its calls, and is no endless series. */
export const isWorthGuessing = (type: T.Type): boolean => isLeaf(type) && (!isGrowing(type) || holdsNumbers(type));

/** `print`, `string` and their kin spend their time on text, whatever they are given. */
function makesText(method: Method, types: readonly T.Type[]): boolean {
  const last = parametersOf(method.signature).at(-1);
  const takesAnything = last instanceof T.Vararg && last.element === T.Any && method.heads.length === 1;
  return takesAnything || types.some(isStream);
}

function isWithin(most: number, root: Instance): boolean {
  const reached = new Set([root]);
  let size = 0;
  for (const instance of reached) {
    forEachStatement(instance.code.body, (statement) => {
      if (statement.kind !== "assign") return;
      const { value } = statement;
      if (value.kind === "apply") size++;
      else if (value.kind === "dispatch") size += MOST_SMALL_SIZE / 2;
      else if (value.kind === "invoke" && value.type !== T.Bottom) reached.add(value.instance);
    });
    if (size > most) return false;
  }
  return true;
}

export class Guessing {
  constructor(
    private readonly engine: Engine,
    /** The code that makes the call. */
    private readonly caller: Instance,
    /** How many functions the call may be of. */
    private readonly callees: number,
    /** How many types reach the argument that has most. */
    private readonly variety: number,
  ) {}

  /** The calls to look at, given the exact types that reach the callee and each argument. */
  calls(choices: T.Type[][]): T.Type[][] {
    const isOwn = (type: T.Type): boolean => isLeaf(type) && !this.engine.program.isLibrary(type.name.module);
    const open = choices.filter((types) => types.length > 1);
    if (this.caller.code.library && open.length > 1 && !choices[0].some(isOwn) && !choices.flat().some(holdsNumbers))
      return [];
    const rank = (type: T.Type): number => Number(isNumber(type) || holdsNumbers(type) || isOwn(type));
    const ranked = choices.map((types) => types.toSorted((a, b) => rank(b) - rank(a)));
    while (ranked.reduce((count, types) => count * types.length, 1) > MOST_COMBINATIONS)
      ranked.reduce((longest, types) => (types.length >= longest.length ? types : longest)).pop();
    return [...combinations(ranked)];
  }

  /** Whether the program's own code calls one of its own functions or types by name. */
  isOwnCall(args: readonly { readonly bound: T.Type }[]): boolean {
    const { program } = this.engine;
    const callee = args[args[0].bound === program.methods.keywordCaller ? 2 : 0]?.bound;
    if (this.caller.code.library || !callee || !isLeaf(callee)) return false;
    const named = callee.name === T.TypeTypeName ? T.unwrap(callee.parameters[0] as T.Type) : callee;
    return named instanceof T.DataType && !program.isLibrary(named.name.module);
  }

  /** Where any of many functions may be called, most of them never get the array. */
  private isBulk(types: readonly T.Type[]): boolean {
    return this.callees <= MOST_CALLEES_FOR_ARRAYS && types.some(holdsNumbers);
  }

  /** What can be told before the target is inferred. */
  mayGain(source: Instance["source"] | Synthetic, types: readonly T.Type[]): boolean {
    if (source instanceof Method && !source.library) return true;
    if (source === NO_METHOD || this.engine.dispatchesLibrary) return false;
    if (source instanceof Method && makesText(source, types) && source.content.code.inline !== "always") return false;
    const runsOnce = !this.caller.args.length && !(this.caller.effects & Effects.Loops);
    return this.isBulk(types) || (!runsOnce && !this.caller.code.library);
  }

  gains(instance: Instance, types: readonly T.Type[]): boolean {
    if (instance.source instanceof Method && instance.source.content.generated) return true;
    if (instance.result.type === T.Bottom) return false;
    if (!instance.code.library) return true;
    if (this.isBulk(types)) return this.variety <= MOST_LIKELY_TYPES || isWithin(MOST_DOUBTFUL_SIZE, instance);
    return isWithin(instance.effects & Effects.Loops ? MOST_SMALL_LOOP_SIZE : MOST_SMALL_SIZE, instance);
  }

  best<Route extends { readonly instance: Instance; readonly types: readonly T.Type[] }>(routes: Route[]): Route[] {
    const gaining = routes.filter(
      ({ instance, types }) => this.mayGain(instance.source, types) && this.gains(instance, types),
    );
    const library = gaining.filter(({ instance }) => instance.code.library);
    return [...gaining.filter(({ instance }) => !instance.code.library), ...library.slice(0, MOST_LIBRARY_ROUTES)];
  }
}
