/** Which of the user's globals a piece of code may touch, judged from its text and that of the methods it names. */
import { GlobalRef } from "../../runtime/expr.ts";
import * as T from "../../runtime/types/index.ts";
import { Module, Sym, type Value } from "../../runtime/values.ts";
import { forEachLowered, operandsOf } from "../infer/survey.ts";
import { intrinsicOf } from "../intrinsics/index.ts";
import type { Code } from "../ir/lowered.ts";
import type { Deferred, Method } from "./method.ts";
import { MODULE_FUNCTIONS, type Program } from "./program.ts";
import type { Binding } from "./scope.ts";

export interface Mentions {
  /** The variables, and the constants whose values the compiler does not have. */
  readonly globals: Set<Binding>;
  readonly assigned: Set<Binding>;
  /** Whether it names `eval` or `include`. */
  evaluates: boolean;
}

export function isEvaluator(value: Value | undefined): boolean {
  if (value === undefined) return false;
  const { name } = T.typeOf(value).name;
  return (
    ["eval", "include_file", "include_changed"].includes(intrinsicOf(value)?.name ?? "") ||
    [...MODULE_FUNCTIONS.values()].includes(name)
  );
}

/** The types and functions in a type that are not the library's. */
export function ownNamesIn(program: Program, parameter: T.Parameter, names = new Set<T.TypeName>()): Set<T.TypeName> {
  if (parameter instanceof T.Vararg) return ownNamesIn(program, parameter.element, names);
  if (parameter instanceof T.TypeVar) return ownNamesIn(program, parameter.upper, names);
  if (!T.isType(parameter)) return names;
  const body = T.unwrap(parameter);
  if (body instanceof T.DataType && !program.isLibrary(body.name.module)) names.add(body.name);
  const parts = body instanceof T.DataType ? body.parameters : body instanceof T.UnionType ? body.members : [];
  for (const part of parts) ownNamesIn(program, part, names);
  return names;
}

export class MentionFinder {
  /** The user's methods, under each of the user's types and functions in their signatures. */
  private readonly methods = new Map<T.TypeName, Method[]>();
  /** The closures and types named by the statements that assign a variable: it may hold one of them. */
  private readonly held = new Map<Binding, Set<T.TypeName>>();

  constructor(private readonly program: Program) {}

  addMethod(method: Method): void {
    const [callee, ...args] = (T.unwrap(method.signature) as T.DataType).parameters;
    const own = ownNamesIn(this.program, callee);
    // A method of the library's function is reached through the user's types that it takes.
    for (const name of own.size
      ? own
      : args.reduce((all: Set<T.TypeName>, arg) => ownNamesIn(this.program, arg, all), own)) {
      if (!this.methods.has(name)) this.methods.set(name, []);
      this.methods.get(name)?.push(method);
    }
  }

  find(code: Code): Mentions {
    const mentions: Mentions = { globals: new Set(), assigned: new Set(), evaluates: false };
    const reached = new Set<T.TypeName>();
    const direct = new Set<T.TypeName>();
    const codes = new Set<Code | Deferred>([code]);
    const reach = (name: T.TypeName): void => {
      if (reached.has(name)) return;
      reached.add(name);
      for (const method of this.methods.get(name) ?? []) codes.add(method.deferred ?? method.content.code);
      if (name.supertype) reach(name.supertype.name);
    };
    for (const each of codes) {
      this.scan(each, mentions, (name) => {
        if (each === code && name.functionName === undefined) direct.add(name);
        reach(name);
      });
      for (const binding of mentions.globals) this.held.get(binding)?.forEach(reach);
    }
    for (const binding of mentions.assigned)
      this.held.set(binding, new Set([...(this.held.get(binding) ?? []), ...direct]));
    return mentions;
  }

  private scan(code: Code | Deferred, mentions: Mentions, reach: (name: T.TypeName) => void): void {
    const modules = new Set<Module>();
    const symbols = new Set<string>();
    const value = (item: Value): void => {
      mentions.evaluates ||= isEvaluator(item);
      if (item instanceof Module) modules.add(item);
      else if (item instanceof Sym) symbols.add(item.name);
      else ownNamesIn(this.program, T.isType(item) ? item : T.typeOf(item)).forEach(reach);
    };
    const global = (module: Module, name: string): Binding | undefined => {
      const binding = this.program.lookup(module, name);
      if (binding?.fixed) value(binding.value as Value);
      else if (binding && (binding.staged || !this.program.isLibrary(binding.module))) mentions.globals.add(binding);
      return binding;
    };
    for (const leaf of "leaves" in code ? code.leaves : []) {
      if (leaf instanceof GlobalRef) global(leaf.mod, leaf.name.name);
      else value(leaf);
      if (leaf instanceof Sym) global((code as Deferred).module, leaf.name);
    }
    forEachLowered("leaves" in code ? [] : code.body, (statement) => {
      for (const operand of operandsOf(statement)) {
        if (operand.kind === "global") global(operand.module, operand.name);
        else if (operand.kind === "constant") value(operand.value);
      }
      const target = statement.kind === "setGlobal" && global(statement.target.module, statement.target.name);
      if (target) mentions.assigned.add(target);
    });
    // `M.x` is a call with a module and a symbol.
    for (const module of modules) {
      for (const name of symbols)
        if (!this.program.isLibrary(module) || MODULE_FUNCTIONS.has(name) || name.endsWith("_PATH"))
          global(module, name);
    }
  }
}
