/**
 * Foresees the globals that the result of a generator can name: by the symbols in its code, and in that of the
 * functions that it calls. To keep every global of a large package instead would link nearly all of it.
 */
import { Expr, GlobalRef, QuoteNode } from "../../runtime/expr.ts";
import { DataType, FunctionType, isType, typeOf, unwrap } from "../../runtime/types/index.ts";
import { Module, Sym, symbol, type Value } from "../../runtime/values.ts";
import { forEachLowered, operandsOf } from "../ir/walk-lowered.ts";
import { type Method, Table } from "../program/method.ts";
import { EVALUATING } from "../program/names.ts";
import type { Program } from "../program/program.ts";

/** The modules and the names that some methods quote, with those that the functions which they call do. */
class Quoted {
  readonly modules = new Set<Module>();
  readonly names = new Set<string>();
  private readonly methods = new Set<Method>();

  constructor(private readonly program: Program) {}

  addMethod(method: Method): void {
    if (this.methods.has(method)) return;
    this.methods.add(method);
    forEachLowered(method.content.code.body, (statement) => {
      for (const operand of operandsOf(statement)) {
        const binding = operand.kind === "global" ? this.program.lookup(operand.module, operand.name) : undefined;
        this.add(operand.kind === "constant" ? operand.value : binding?.fixed ? binding.value : undefined);
      }
    });
  }

  private add(value: Value | undefined): void {
    if (value instanceof Sym) this.names.add(value.name);
    else if (value instanceof Module) this.modules.add(value);
    else if (value instanceof QuoteNode) this.add(value.value);
    else if (value instanceof Expr) for (const item of value.items) this.add(item);
    else if (value instanceof GlobalRef) for (const part of [value.mod, value.name]) this.add(part);
    else if (value !== undefined) this.addFunction(value);
  }

  private addFunction(value: Value): void {
    // A closure stands in the code as its type.
    const type = isType(value) ? unwrap(value) : typeOf(value);
    if (!(type instanceof DataType) || type.name.supertype !== FunctionType) return;
    if (!this.program.isLibrary(type.name.module)) for (const method of this.methodsOf(type)) this.addMethod(method);
  }

  /** The names in a macro's result mean what they do in its own module. */
  addMacro(macro: Value): void {
    for (const method of this.methodsOf(typeOf(macro))) {
      this.modules.add(method.content.module);
      this.addMethod(method);
    }
  }

  private methodsOf({ name }: DataType): readonly Method[] {
    return this.program.methods.filedUnder({ name, table: Table.Call });
  }
}

/** A module, a name and its value, for each constant that the generator's result may name. */
export function quotedGlobals(program: Program, generator: Method): Value[] {
  const quoted = new Quoted(program);
  const { modules, names } = quoted;
  modules.add(generator.content.module);
  quoted.addMethod(generator);
  let found: Value[] = [];
  for (let count = -1; count !== modules.size + names.size;) {
    [count, found] = [modules.size + names.size, []];
    for (const module of modules) {
      for (const name of names) {
        const binding = EVALUATING.includes(name) ? undefined : program.lookup(module, name);
        if (!binding?.fixed || binding.value === undefined) continue;
        found.push(module, symbol(name), binding.value);
        if (binding.value instanceof Module) modules.add(binding.value);
        else if (name.startsWith("@")) quoted.addMacro(binding.value);
      }
    }
  }
  return found;
}
