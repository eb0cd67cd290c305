/** Runs the user's macros and generators, on the JIT. */
import { JuliaError } from "../../runtime/exceptions.ts";
import { Expr, expr, GlobalRef, isExpr, LineNumberNode, type Position, QuoteNode } from "../../runtime/expr.ts";
import { singletonOf } from "../../runtime/layout.ts";
import { makeTuple } from "../../runtime/objects.ts";
import * as T from "../../runtime/types/index.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { Base, Box, Core, Module, Sym, symbol, type Value } from "../../runtime/values.ts";
import { CompileError, fail } from "../errors/diagnostics.ts";
import { expand, type ExpansionHost } from "../expand/index.ts";
import type { Code } from "../ir/lowered.ts";
import { lowerFunctionBody } from "../lower/index.ts";
import { runtimeTypeNames } from "../program/builtins.ts";
import { describeLack, lackBehind, Lacking, lackOf, markLacking, tolerates } from "../program/lacks.ts";
import type { Method, MethodContent } from "../program/method.ts";
import { describeMethod } from "../program/reflection.ts";
import { withPath } from "../syntax/labels.ts";
import type { Toplevel } from "./toplevel.ts";

/** A Julia exception that came of a macro or a definition. Within `eval` it is thrown on as it is. */
export class ThrownAtCompileTime extends CompileError {
  constructor(
    toplevel: Toplevel,
    readonly thrown: JuliaError,
    context: string,
    position = toplevel.position,
    notes?: string[],
  ) {
    const text = toplevel.confined(() => toplevel.callCore("error_text", thrown.value));
    super([{ message: context + decodeUtf8(text as string), position, notes }]);
  }
}

/** Turns what compile-time code prints into statements that print it again. */
export const recordingInto =
  (statements: Value[]) =>
  (fd: number, bytes: string): void => {
    statements.push(expr("call", [new GlobalRef(Core, symbol("replay_output")), fd, bytes]));
  };

/** Whether a tree holds no object of a program's, for which it may have added methods. */
function isSyntax(tree: Value): boolean {
  if (tree instanceof Sym || tree instanceof LineNumberNode || typeof tree !== "object" || tree === null) return true;
  if (tree instanceof Expr) return tree.items.every(isSyntax);
  if (tree instanceof QuoteNode) return isSyntax(tree.value);
  return (
    tree instanceof GlobalRef ||
    tree instanceof Module ||
    (tree instanceof Box && runtimeTypeNames().has(tree.$type.name))
  );
}

/** A macro threw, or there is no such macro. */
export class MacroFailure extends ThrownAtCompileTime {}

export class MacroRunner implements ExpansionHost {
  /** How many macros are running. One that calls `eval` needs the value at once. */
  running = 0;
  /** Of the macro call or the generator that is running. */
  place: Position | undefined;
  private readonly generated = new Map<Method, Map<T.Type, Code>>();

  constructor(private readonly toplevel: Toplevel) {}

  gensym(hint: string): string {
    return this.toplevel.program.gensym(hint);
  }

  document(module: Module, name: string, text: string | null): void {
    this.toplevel.program.scopeOf(module).docstrings.push({ name, text });
  }

  private find(name: Value, module: Module, position: Position | undefined, tolerant: boolean): Value {
    const { program } = this.toplevel;
    if (name instanceof GlobalRef) return this.find(name.name, name.mod, position, tolerant);
    if (name instanceof QuoteNode) return this.find(name.value, module, position, tolerant);
    if (isExpr(name, ".")) {
      const owner = this.find(name.items[0], module, position, tolerant);
      if (!(owner instanceof Module)) fail("a macro can only be looked up in a module", position);
      return this.find(name.items[1], owner, position, tolerant);
    }
    if (!(name instanceof Sym)) return name;
    const binding = program.lookup(module, name.name);
    const value = binding && this.toplevel.cellOf(binding).value;
    if (value !== undefined) return value;
    const written = decodeUtf8(name.name);
    const lack = tolerant ? lackOf(program, module, name.name) : describeLack(program, module, name.name, false);
    if (lack) throw new Lacking(lack, position);
    if (!this.toplevel.staging && program.evaluating) {
      throw new MacroFailure(
        this.toplevel,
        new JuliaError(this.toplevel.callCore("UndefVarError", name, module)),
        "",
        position,
      );
    }
    const kind = written.startsWith("@") ? "macro" : "module";
    return fail(`the ${kind} \`${written}\` is not defined in \`${decodeUtf8(module.name)}\``, position);
  }

  /** In a package, a macro call that needs what jl2js lacks becomes the use of a name that says so. */
  callMacro(...call: Parameters<ExpansionHost["callMacro"]>): ReturnType<ExpansionHost["callMacro"]> {
    const { program } = this.toplevel;
    const caller = call[2];
    try {
      return this.runMacro(...call);
    } catch (error) {
      const lack = tolerates(program, caller) && lackBehind(program, error);
      if (!lack) throw error;
      const { name } = markLacking(program, caller, this.gensym("lack"), lack);
      return { result: new GlobalRef(caller, symbol(name)), definedIn: caller };
    }
  }

  private runMacro(
    name: Value,
    module: Module,
    caller: Module,
    source: LineNumberNode,
    args: readonly Value[],
    at: Position | undefined,
  ) {
    const { toplevel } = this;
    const { program, jit } = toplevel;
    const position = at ?? toplevel.position;
    const macro = this.find(name, module, position, tolerates(program, caller));
    // `@__DIR__` and its kin are how a program asks for a real path.
    const call = [
      macro,
      T.typeOf(macro).name.functionName?.startsWith("@__") ? withPath(source) : source,
      caller,
      ...args,
    ];
    const [match] = program.methods.lookup(T.concreteTuple(call.map(T.dispatchTypeOf)), program.world).matches ?? [];
    const isPlain = match?.method.library && !match.ambiguities.length && args.every(isSyntax);
    const run = (): Value => (isPlain ? jit.expand(match.method, call) : jit.call(call, program.world));
    const printed: Value[] = [];
    let result: Value;
    this.running++;
    try {
      const confined = (): Value => this.at(position, () => toplevel.confined(run, recordingInto(printed)));
      result = match && !match.method.library ? toplevel.during(match.method.content.code, confined) : confined();
    } catch (error) {
      if (!(error instanceof JuliaError)) throw error;
      const defined = match?.method.library ? undefined : match?.method.content.code.position;
      const notes = defined && [`the macro is defined at ${defined.file}:${defined.line}`];
      const title = decodeUtf8(T.typeOf(macro).name.functionName ?? "the macro");
      throw new MacroFailure(toplevel, error, `${title} threw: `, position, notes);
    } finally {
      this.running--;
    }
    // The program prints what the macro did, ahead of the statement that called it.
    for (const statement of printed) toplevel.evaluate(statement, caller);
    return { result, definedIn: match?.method.content.module ?? module };
  }

  /** Makes a call that a macro has put off until its result is needed, such as the wording of an assertion. */
  callEarly(call: Value[]): Value {
    const { program, jit } = this.toplevel;
    const isPlain = program.isLibrary(T.typeOf(call[0]).name.module) && call.slice(1).every(isSyntax);
    return isPlain && singletonOf(T.typeOf(call[0])) !== undefined
      ? jit.callOnSyntax(call)
      : jit.call(call, program.world);
  }

  private at(position: Position | undefined, run: () => Value): Value {
    const outer = this.place;
    this.place = position ?? outer;
    try {
      return run();
    } finally {
      this.place = outer;
    }
  }

  /** The code of a generated method for arguments of these types. */
  generate(method: Method, types: readonly T.Type[]): Code {
    let byTypes = this.generated.get(method);
    if (!byTypes) this.generated.set(method, (byTypes = new Map()));
    const call = T.tupleType([...types]);
    const known = byTypes.get(call);
    if (known) return known;

    const { toplevel } = this;
    const { code, module, captures, generated } = method.content;
    const shape = { ...(generated as NonNullable<typeof generated>), name: code.name };
    const matched = T.matchSignature(call, method.signature) ?? [];
    const statics = T.variablesOf(method.signature).map((variable, index) => matched[index] ?? variable);
    const fixed = shape.parameterNames.length - Number(shape.vararg);
    const args = [
      ...statics,
      ...types.slice(0, fixed),
      ...(shape.vararg && !code.vararg ? [makeTuple(types.slice(fixed))] : types.slice(fixed)),
    ];
    // The generator sees the methods of its definition's time, and those of the whole library.
    const world = method.library ? toplevel.program.world : method.since;
    const run = (): Value => toplevel.confined(() => toplevel.jit.run(code, module, world, args, captures), ignore);
    const result = this.at(code.position, method.library ? run : () => toplevel.during(code, run));
    const tree = isLoweredForm(result)
      ? this.at(code.position, () => this.sourceOf(result, method, types, statics))
      : result;
    const context = { module, position: code.position, gensym: (hint: string) => this.gensym(hint) };
    const lowered = lowerFunctionBody(expand(tree, module, this), shape, context);
    if (lowered.hoisted.length) {
      toplevel.callCore(
        "throw_error",
        "The function body AST defined by this @generated function is not pure. This likely means it contains a closure, a comprehension or a generator.",
      );
    }
    byTypes.set(call, lowered.code);
    return lowered.code;
  }

  /** The library runs a generator of lowered code, and turns such code into the body of `method`. */
  private sourceOf(result: Value, method: Method, types: readonly T.Type[], statics: Value[]): Value {
    const { toplevel } = this;
    const { staticNames, parameterNames, vararg } = method.content.generated as NonNullable<MethodContent["generated"]>;
    const names = [staticNames, parameterNames].map((list) => makeTuple(list.map(symbol)));
    const args = [result, describeMethod(method), ...names, vararg, makeTuple(statics), makeTuple([...types])];
    return toplevel.confined(() => toplevel.callCore("generated_source", ...args), ignore);
  }
}

function isLoweredForm(result: Value): boolean {
  const { module, name } = T.typeOf(result).name;
  return (module === Base && (name === "CodeInfo" || name === "NamedGenerator")) || isExpr(result, "lambda");
}

/** Julia does not say when, or how often, a generator runs, so a program cannot count on what one prints. */
function ignore(): void {}
