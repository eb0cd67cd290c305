/**
 * Puts off expanding and lowering the body of a package's method until something needs it. Most are never called, and
 * a build would spend most of its time on them, and on compiling the macros in them.
 *
 *   @inline f(x) = (@assert x > 0; x)   ==>   f(x) = nothing, whose code is replaced when it is first asked for
 */
import { Expr, expr, GlobalRef, isExpr, LineNumberNode, QuoteNode } from "../../runtime/expr.ts";
import { encodeUtf8 } from "../../runtime/utf8.ts";
import { Core, Module, Sym, symbol, type Value } from "../../runtime/values.ts";
import { isFunctionDefinition, lastName } from "../expand/forms.ts";
import { expand } from "../expand/index.ts";
import type { Definition, LoweredStatement, MethodDefinition } from "../ir/lowered.ts";
import { lowerStatement } from "../lower/index.ts";
import { outlines } from "../syntax/outline.ts";
import type { Token } from "../syntax/tokens.ts";
import type { Deferred } from "../program/method.ts";
import type { Program } from "../program/program.ts";
import type { Toplevel } from "./toplevel.ts";

/** The macros that change nothing of a definition but its body. */
const HINTS = new Set("@inline @noinline @propagate_inbounds @assume_effects @constprop @pure".split(" "));

/** With one of these, what a body does to the program cannot be told from the names in it. */
const REVEALING = new Set(["global", "eval", "include", "@eval", "@generated", "generated", "@static", "@__DIR__"]);

function isLibraryMacro(program: Program, module: Module, name: Value): boolean {
  const owner =
    isExpr(name, ".") && name.items[0] instanceof Sym ? program.lookup(module, name.items[0].name)?.value : module;
  const home = name instanceof GlobalRef ? name.mod : owner;
  if (home === Core) return true;
  const binding = home instanceof Module ? program.lookup(home, lastName(name) ?? "") : undefined;
  return binding !== undefined && program.isLibrary(binding.module);
}

function withoutHints(program: Program, module: Module, tree: Value): Value {
  if (!isExpr(tree, "macrocall")) return tree;
  const [name] = tree.items;
  const isHint = HINTS.has(lastName(name) ?? "") && isLibraryMacro(program, module, name);
  return isHint ? withoutHints(program, module, tree.items.at(-1) as Value) : tree;
}

/** Adds the names in a tree, and the values that were put into it. Says whether those tell all that it can touch. */
function gather(program: Program, module: Module, tree: Value, found: Set<Value>): boolean {
  if (tree instanceof QuoteNode) return gather(program, module, tree.value, found);
  if (tree instanceof Expr) {
    if (REVEALING.has(tree.head.name)) return false;
    if (tree.head.name === "macrocall" && !isLibraryMacro(program, module, tree.items[0])) return false;
    return tree.items.every((item) => gather(program, module, item, found));
  }
  if (typeof tree === "object" && !(tree instanceof LineNumberNode)) found.add(tree);
  return !REVEALING.has(lastName(tree) ?? "");
}

/** The same for a body that is not parsed yet. */
function gatherTokens(program: Program, module: Module, tokens: readonly Token[], found: Set<Value>): boolean {
  return tokens.every(({ type, text, value, operator }) => {
    if (operator) found.add(symbol(encodeUtf8(operator.text.slice(Number(operator.dotted)))));
    if ((type === "macro" || type === "macroCall") && !isLibraryMacro(program, module, value)) return false;
    return !REVEALING.has(type === "declare" ? text : "") && gather(program, module, value, found);
  });
}

const definitionsIn = ({ code }: LoweredStatement): Definition[] =>
  code.body.flatMap((statement) => (statement.kind === "define" ? statement.definition : []));

/** Makes the definition that `tree` is, if it is one that can wait, and gives what it defines. */
export function defineDeferred(toplevel: Toplevel, tree: Expr, module: Module): Value | undefined {
  const { program, position, macros } = toplevel;
  const isDocumented = tree.head.name === "macrocall" && lastName(tree.items[0]) === "@doc" && tree.items.length === 4;
  const bare = withoutHints(program, module, isDocumented ? tree.items[3] : tree);
  if (!(bare instanceof Expr) || !isFunctionDefinition(bare) || bare.items.length !== 2) return undefined;
  const leaves = new Set<Value>();
  const outline = outlines.get(tree);
  if (!gather(program, module, bare, leaves) || (outline && !gatherTokens(program, module, outline.tokens, leaves)))
    return undefined;

  // A function with keywords has a helper, whose name both lowerings must agree on.
  let helper: string | undefined;
  const lower = (definition: Value): LoweredStatement => {
    let reused = helper;
    const gensym = (hint: string): string => {
      const name = reused ?? program.gensym(hint);
      reused = undefined;
      helper ??= name;
      return name;
    };
    return lowerStatement(expand(definition, module, macros), { module, position, gensym });
  };
  const empty = expr(bare.head.name, [bare.items[0], null], bare.position);
  const stub = lower(isDocumented ? expr("macrocall", [...tree.items.slice(0, 3), empty], tree.position) : empty);
  const definitions = definitionsIn(stub);
  if (stub.hoisted.length || !definitions.some(({ kind }) => kind === "method")) return undefined;

  const { world } = program;
  let whole: Definition[] | undefined;
  const complete = (): Definition[] => {
    const parsed = outline?.whole() ?? tree;
    const lowered = lower(isDocumented ? parsed.items[3] : parsed);
    program.spellings.note(lowered);
    if (!program.loaded.isDependency(module)) program.ownSpellings.note(lowered);
    toplevel.backdated(world, position, lowered.hoisted, module);
    return definitionsIn(lowered);
  };
  definitions.forEach((definition, index) => {
    const deferred: Deferred = { leaves, module, definition: () => (whole ??= complete())[index] as MethodDefinition };
    toplevel.define(definition, module, [], deferred);
  });
  program.world++;
  const [first] = definitions;
  const isNamed = first.kind === "function" && first.name !== helper;
  return (isNamed ? program.lookup(first.module, first.name)?.value : undefined) ?? null;
}
