/** Which of the user's globals a piece of code may touch, judged from its text and that of the methods it names. */
import { Expr, GlobalRef, QuoteNode } from "../../runtime/expr.ts";
import * as T from "../../runtime/types/index.ts";
import { Box, Module, Sym, type Value } from "../../runtime/values.ts";
import { intrinsicOf } from "../infer/intrinsics/index.ts";
import type { Binding } from "../ir/binding.ts";
import type { Code, Operand } from "../ir/lowered.ts";
import { Validity } from "../ir/validity.ts";
import { forEachLowered, operandsOf } from "../ir/walk-lowered.ts";
import { type Deferred, type Method, nameOfCallee, parametersOf } from "../program/method.ts";
import { MODULE_FUNCTIONS, type Program } from "../program/program.ts";
import { cannotChange } from "./footprint.ts";
import { roleOf } from "./library-roles.ts";

export interface Mentions {
  /** The variables, and the constants whose values the compiler does not have. */
  readonly globals: Set<Binding>;
  readonly assigned: Set<Binding>;
  /** The mutable objects that stand in the code itself, where a macro or a definition's captures have put them. */
  readonly objects: Set<Value>;
  /** The user's functions and types that it may reach. */
  readonly names: Set<T.TypeName>;
  /** Whether it names `eval` or `include`. */
  evaluates: boolean;
}

const noMentions = (): Mentions => ({
  globals: new Set(),
  assigned: new Set(),
  objects: new Set(),
  names: new Set(),
  evaluates: false,
});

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

function noteName(names: Map<Module, Set<string>>, module: Module, name: string): void {
  names.set(module, (names.get(module) ?? new Set<string>()).add(name));
}

const SETTERS = new Set(["setproperty!", "setglobal!"]);

/** What the text of some code names, each thing once however many methods name it. */
class Text {
  readonly values = new Set<Value>();
  readonly read = new Map<Module, Set<string>>();
  readonly written = new Map<Module, Set<string>>();
  /** The properties that it sets, which are globals where their owner is a module. */
  readonly properties = new Set<string>();

  add(code: Code, captures: readonly Value[] = []): this {
    for (const value of captures) this.addValue(value);
    forEachLowered(code.body, (statement) => {
      for (const operand of operandsOf(statement)) this.addOperand(operand);
      if (statement.kind === "setGlobal") noteName(this.written, statement.target.module, statement.target.name);
      const [callee, , key] = operandsOf(statement);
      const isSetter = callee?.kind === "global" && SETTERS.has(callee.name);
      if (isSetter && key?.kind === "constant" && key.value instanceof Sym) this.properties.add(key.value.name);
    });
    return this;
  }

  addOperand(operand: Operand): void {
    if (operand.kind === "global") noteName(this.read, operand.module, operand.name);
    else if (operand.kind === "constant") this.addValue(operand.value);
  }

  /** Before lowering, any name may be a global's. */
  addDeferred({ leaves, module }: Deferred): void {
    for (const leaf of leaves) {
      if (leaf instanceof GlobalRef) noteName(this.read, leaf.mod, leaf.name.name);
      else this.addValue(leaf);
      if (leaf instanceof Sym) noteName(this.read, module, leaf.name);
    }
  }

  private addValue(value: Value): void {
    if (typeof value === "object" && !(value instanceof Box)) this.values.add(value);
  }
}

/** What those names mean, for as long as they do. */
interface Meaning extends Mentions {
  readonly validity: Validity;
}

/** The methods of one of the user's functions or types. Each is read once, when a statement first leads to it. */
interface Methods {
  readonly all: Method[];
  readonly unread: Method[];
  readonly text: Text;
  meaning?: Meaning;
}

export class MentionFinder {
  /** The methods of the `@generated` functions that are no package's. */
  readonly generated = new Set<Method>();
  private readonly methods = new Map<T.TypeName, Methods>();
  /** The functions, closures and types that a variable may hold, going by the statements that assign or fill it. */
  private readonly held = new Map<Binding, Set<T.TypeName>>();

  constructor(private readonly program: Program) {}

  addMethod(method: Method): void {
    const [callee, ...args] = parametersOf(method.signature);
    const own = ownNamesIn(this.program, callee);
    // A method of the library's function is reached through the user's types that it takes.
    if (!own.size) for (const arg of args) ownNamesIn(this.program, arg, own);
    for (const name of own) {
      const methods = this.methods.get(name) ?? { all: [], unread: [], text: new Text() };
      this.methods.set(name, methods);
      methods.all.push(method);
      methods.unread.push(method);
    }
    if (method.deferred || !method.content.generated) return;
    if (!this.program.loaded.owning(method.content.module)) this.generated.add(method);
  }

  methodsOf({ names }: Mentions): Method[] {
    return [...new Set([...names].flatMap((name) => this.methods.get(name)?.all ?? []))];
  }

  find(code: Code): Mentions {
    const mentions = noMentions();
    const reached = mentions.names;
    const include = ({ globals, assigned, objects, names }: Meaning): void => {
      for (const object of objects) mentions.objects.add(object);
      for (const name of names) reached.add(name);
      for (const binding of assigned) mentions.assigned.add(binding);
      for (const binding of globals) {
        if (!mentions.globals.has(binding)) for (const name of this.held.get(binding) ?? []) reached.add(name);
        mentions.globals.add(binding);
      }
    };
    const own = this.meaningOf(new Text().add(code));
    include(own);
    for (const name of reached) {
      const methods = this.methods.get(name);
      if (methods) include(this.meaningOfMethods(methods));
      if (name.supertype) reached.add(name.supertype.name);
    }
    mentions.evaluates = this.evaluates(own, reached);
    for (const binding of mentions.assigned) {
      if (!this.held.has(binding)) this.held.set(binding, new Set());
      for (const name of own.names) if (name.functionName === undefined) this.held.get(binding)?.add(name);
    }
    if (mentions.globals.size && !mentions.evaluates) this.noteHandedOn(code, mentions);
    return mentions;
  }

  /**
   * By names alone, nearly any use of a large package leads to one of its calls of `eval`. So of a dependency's functions
   * only those count that the program itself names. The linker finds any other that is really called.
   */
  private evaluates(own: Meaning, reached: ReadonlySet<T.TypeName>): boolean {
    const isOwn = (name: T.TypeName): boolean => !this.program.loaded.isDependency(name.module);
    const meaningsOf = (names: readonly T.TypeName[]): Meaning[] =>
      names.flatMap((name) => this.methods.get(name)?.meaning ?? []);
    const near = [own, ...meaningsOf([...reached].filter(isOwn))];
    const named = near.flatMap(({ names }) => [...names].filter(({ functionName }) => functionName !== undefined));
    return [...near, ...meaningsOf(named)].some(({ evaluates }) => evaluates);
  }

  /** A function that a statement hands on may end up in any global that it reaches, as in `register!(f)`. */
  private noteHandedOn(code: Code, { globals }: Mentions): void {
    const handed = new Text();
    const closures = new Map<number, Operand>();
    forEachLowered(code.body, (statement) => {
      if (statement.kind !== "assign" || statement.value.kind !== "call") return;
      const { callee, args } = statement.value;
      if (callee.kind === "global" && callee.name === "closure" && statement.target) {
        closures.set(statement.target.index, args[0]);
      } else if (!this.onlyCallsBack(callee)) {
        for (const arg of args) handed.addOperand((arg.kind === "local" && closures.get(arg.index)) || arg);
      }
    });
    const functions = [...this.meaningOf(handed).names].filter(({ supertype }) => supertype === T.FunctionType);
    for (const binding of functions.length ? globals : []) {
      const held = this.held.get(binding) ?? new Set();
      for (const name of functions) held.add(name);
      this.held.set(binding, held);
    }
  }

  /** Whether it is one of the library's functions that keep no function that they are given, such as `foreach`. */
  private onlyCallsBack(callee: Operand): boolean {
    const binding = callee.kind === "global" ? this.program.lookup(callee.module, callee.name) : undefined;
    const name = binding?.fixed ? nameOfCallee(T.dispatchTypeOf(binding.value as Value)) : undefined;
    if (!name || !this.program.isLibrary(name.module)) return false;
    return !["wraps", "stores", "selects"].includes(roleOf(name));
  }

  private meaningOfMethods(methods: Methods): Meaning {
    if (!methods.unread.length && methods.meaning?.validity.holdsIn(this.program.world)) return methods.meaning;
    for (const method of methods.unread.splice(0)) {
      if (method.deferred) methods.text.addDeferred(method.deferred);
      else methods.text.add(method.content.code, method.content.captures);
    }
    return (methods.meaning = this.meaningOf(methods.text));
  }

  private meaningOf({ values, read, written, properties }: Text): Meaning {
    const { program } = this;
    const meaning: Meaning = { ...noMentions(), validity: new Validity() };
    const modules = new Set<Module>();
    const symbols = new Set<string>();
    const value = (item: Value): void => {
      meaning.evaluates ||= isEvaluator(item);
      if (item instanceof Module) modules.add(item);
      else if (item instanceof Sym) symbols.add(item.name);
      else ownNamesIn(program, T.isType(item) ? item : T.typeOf(item), meaning.names);
    };
    const global = (module: Module, name: string): Binding | undefined => {
      const { binding, validity } = program.scopeOf(module).resolve(name, program.world);
      meaning.validity.relyOn(validity);
      if (binding?.fixed) value(binding.value as Value);
      else if (binding && (binding.staged || !program.isLibrary(binding.module))) meaning.globals.add(binding);
      return binding;
    };
    for (const item of values) {
      value(item);
      const isSyntax = item instanceof Expr || item instanceof QuoteNode;
      if (!isSyntax && !cannotChange(item)) meaning.objects.add(item);
    }
    for (const [module, names] of read) for (const name of names) global(module, name);
    for (const [module, names] of written) {
      for (const name of names) {
        const binding = global(module, name);
        if (binding) meaning.assigned.add(binding);
      }
    }
    // `M.x` is a call with a module and a symbol. Of the library's globals, only the search paths are staged.
    for (const module of modules) {
      for (const name of symbols) {
        if (program.isLibrary(module) && !MODULE_FUNCTIONS.has(name) && !name.endsWith("_PATH")) continue;
        const binding = global(module, name);
        if (binding && !binding.constant && properties.has(name)) meaning.assigned.add(binding);
      }
    }
    return meaning;
  }
}
