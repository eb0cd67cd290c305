/** The keywords of a method, and the types that JavaScript can give each. */
import { makeTuple } from "../../runtime/objects.ts";
import * as T from "../../runtime/types/index.ts";
import { Any, type Type } from "../../runtime/types/index.ts";
import { Sym, symbol, type Value } from "../../runtime/values.ts";
import { isLeaf } from "../ir/lattice.ts";
import type { Block, Call } from "../ir/lowered.ts";
import { forEachLowered } from "../ir/walk-lowered.ts";
import { argumentTypes, type Method, parametersOf } from "../program/method.ts";
import type { Program } from "../program/program.ts";

export interface Keyword {
  readonly name: string;
  readonly declared: Type;
  /** Where the default is a literal, or a constant global. */
  readonly default: Value | undefined;
  readonly required: boolean;
}

export interface KeywordList {
  readonly keywords: readonly Keyword[];
  /** Whether it takes any others too. */
  readonly open: boolean;
  /** The types of a call of the hidden function that has the body: itself, the keywords, then the callee and its arguments. */
  readonly bodyCall: readonly Type[];
}

export const namedTupleType = (names: readonly string[], types: readonly Type[]): Type =>
  T.dataType(T.NamedTupleName, [makeTuple(names.map(symbol)), T.tupleType([...types])]);

function callsIn(block: Block): Call[] {
  const calls: Call[] = [];
  forEachLowered(block, (statement) => {
    if (statement.kind === "assign" && statement.value.kind === "call") calls.push(statement.value);
  });
  return calls;
}

const nameOfCallee = ({ callee }: Call): string => (callee.kind === "global" ? callee.name : "");

/** What a method does where a keyword is not given: the branch that follows its asking for that one. */
function withoutKeyword(body: Block, name: string): Block {
  const asks = (call: Call): boolean =>
    nameOfCallee(call) === "keyword" &&
    call.args.some(
      (arg) => arg.kind === "constant" && arg.value instanceof Sym && arg.value.name === name && arg === call.args[2],
    );
  const at = body.findIndex(
    (statement) => statement.kind === "assign" && statement.value.kind === "call" && asks(statement.value),
  );
  const branch = body[at + 1];
  return at >= 0 && branch?.kind === "if" ? branch.otherwise : [];
}

/** `call` is the tuple type of a callee and its positional arguments. */
export function keywordsOf(program: Program, call: Type, world: number): KeywordList | undefined {
  const { methods } = program;
  const leading = [methods.keywordCaller, T.NamedTupleName.wrapper];
  const [match] = methods.lookup(T.rewrap(T.tupleType([...leading, ...parametersOf(call)]), call), world).matches ?? [];
  const names = match?.method.content.keywords;
  if (!names) return undefined;
  const hiddenIn = ({ content }: Method): Call | undefined =>
    callsIn(content.code.body).findLast((each) => nameOfCallee(each).startsWith("#"));
  // With optional arguments left out, it only passes the call on to its longest sibling.
  const siblings = methods
    .methodsOf([...leading, parametersOf(call)[0]], world)
    .filter(
      ({ content }) => content.keywords && content.code.position?.line === match.method.content.code.position?.line,
    );
  const main = siblings.reduce(
    (a, b) => (b.heads.length > a.heads.length || (b.open && !a.open) ? b : a),
    match.method,
  );
  const callee = hiddenIn(main)?.callee;
  const hidden = callee?.kind === "global" ? program.lookup(callee.module, callee.name)?.value : undefined;
  const [body] = hidden === undefined ? [] : methods.methodsOf([T.typeOf(hidden)], world);
  if (!body) return undefined;
  const bodyCall = argumentTypes(body.signature, body.heads.length);
  const keywords = names
    .filter((name) => name !== "...")
    .map((name, index): Keyword => {
      const otherwise = withoutKeyword(main.content.code.body, name);
      const value = otherwise.length === 1 && otherwise[0].kind === "assign" ? otherwise[0].value : undefined;
      const global = value?.kind === "global" ? program.lookup(value.module, value.name) : undefined;
      return {
        name,
        declared: bodyCall[index + 1],
        default: value?.kind === "constant" ? value.value : global?.fixed ? global.value : undefined,
        required: callsIn(otherwise).some((each) => nameOfCallee(each) === "throw_undefined_keyword"),
      };
    });
  return { keywords, open: names.includes("..."), bodyCall };
}

/** The types that a keyword takes where its default says enough: one of `1e-8` is a float, and one of `1` any number. */
export function typesByDefault({ declared, default: value }: Keyword, callback: Type): Type[] | undefined {
  if (isLeaf(declared)) return [declared];
  if (value === undefined || value === null) return undefined;
  const type = T.typeOf(value);
  const types = type === T.Int64 ? [type, T.Float64] : T.isSubtype(type, T.FunctionType) ? [callback] : [type];
  const simple = declared === Any || T.isSubtype(declared, T.NumberType);
  return simple && type.name.kind !== T.Kind.Immutable
    ? types.filter((each) => T.isSubtype(each, declared))
    : undefined;
}
