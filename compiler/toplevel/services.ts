/** What running Julia code can ask of the compiler: `eval` and its kin. */
import { running } from "../../runtime/dispatch.ts";
import { JuliaError } from "../../runtime/exceptions.ts";
import { expr, LineNumberNode } from "../../runtime/expr.ts";
import { makeTuple } from "../../runtime/objects.ts";
import { decodeUtf8, encodeUtf8 } from "../../runtime/utf8.ts";
import { Main, Module, type Sym, type Value } from "../../runtime/values.ts";
import { CompileError } from "../errors/diagnostics.ts";
import { NeedsCompiler } from "../errors/needs-compiler.ts";
import { expand } from "../expand/index.ts";
import type { Services } from "../jit/jit.ts";
import { lowerStatement } from "../lower/index.ts";
import { describeLack } from "../program/lacks.ts";
import { reflect } from "../program/reflection.ts";
import { parseAtom, parseFile, parseStatement } from "../syntax/index.ts";
import { POSTPONED } from "./cells.ts";
import { MacroFailure, ThrownAtCompileTime } from "./macros.ts";
import type { Toplevel } from "./toplevel.ts";

export const servicesOf = (toplevel: Toplevel): Services => ({
  ...evaluationServices(toplevel),
  ...moduleServices(toplevel),
  parse_code: (text, start, file, rule) =>
    parseCode(text as string, start as number, decodeUtf8(file as string), (rule as Sym).name),
  reflect: (...args) => reflect(toplevel.program, running.world, args),
});

/** To running code, what the compiler rejects is an exception like any other. */
function throwing<Result>(toplevel: Toplevel, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (toplevel.staging || !(error instanceof CompileError)) throw error;
    if (error instanceof ThrownAtCompileTime) throw error.thrown;
    return toplevel.callCore("throw_error", encodeUtf8(error.diagnostics[0].message)) as never;
  }
}

/** A statement that is left to the compiled program has no value yet. Any use of this stand-in stops the staging. */
function evaluated(toplevel: Toplevel, action: () => Value | undefined): Value {
  if (toplevel.staging?.replaying) throw new NeedsCompiler("a statement that must run at compile time calls `eval`");
  const value = throwing(toplevel, action);
  return value === undefined ? POSTPONED : value;
}

/** What goes wrong as a macro expands within `eval` comes wrapped in a `LoadError`. */
function asLoadError<Result>(toplevel: Toplevel, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (toplevel.staging || !(error instanceof MacroFailure)) throw error;
    const { file = "none", line = 0 } = error.diagnostics[0].position ?? {};
    return toplevel.callCore("throw_load_error", encodeUtf8(file), line, error.thrown.value) as never;
  }
}

function includeText(toplevel: Toplevel, module: Module, text: string, file: string): Value | undefined {
  let line = 0;
  let last: Value | undefined = null;
  try {
    for (const item of throwing(toplevel, () => parseFile(decodeUtf8(text), decodeUtf8(file))).items) {
      if (item instanceof LineNumberNode) line = item.line;
      else last = throwing(toplevel, () => toplevel.evaluate(item, module));
    }
  } catch (error) {
    if (!(error instanceof JuliaError)) throw error;
    toplevel.callCore("throw_load_error", file, line, error.value);
  }
  return last;
}

/** `include(change, path)`, which passes each statement through a function. */
function includeChanged(toplevel: Toplevel, module: Module, path: string, change: Value): Value | undefined {
  return toplevel.sources.within(decodeUtf8(path), toplevel.position, ({ items }) => {
    const changed = (item: Value): Value => toplevel.jit.call([change, item], toplevel.program.world);
    const statements = items.filter((item) => !(item instanceof LineNumberNode));
    return statements.map((item) => toplevel.evaluate(changed(item), module)).at(-1);
  });
}

function evaluationServices(toplevel: Toplevel) {
  const { program } = toplevel;
  return {
    define(handle, ...captures) {
      const { statement, module } = program.pendingDefinitions.at(handle as number);
      throwing(toplevel, () => toplevel.define(statement.definition, module, captures));
      return null;
    },
    eval(module, tree) {
      program.evaluating++;
      try {
        return evaluated(toplevel, () => asLoadError(toplevel, () => toplevel.evaluate(tree, module as Module)));
      } finally {
        program.evaluating--;
      }
    },
    include_file: (module, path) =>
      evaluated(toplevel, () => toplevel.include(module as Module, decodeUtf8(path as string))),
    include_changed: (module, path, change) =>
      evaluated(toplevel, () => includeChanged(toplevel, module as Module, path as string, change)),
    include_text: (module, text, file) =>
      evaluated(toplevel, () => includeText(toplevel, module as Module, text as string, file as string)),
    expand_macros: (module, tree, recursive) =>
      throwing(toplevel, () => expand(tree, module as Module, toplevel.macros, { once: !recursive })),
    lowering_problem(module, tree) {
      const { position } = toplevel;
      try {
        lowerStatement(tree, { module: module as Module, position, gensym: (hint) => program.gensym(hint) });
        return null;
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
        return encodeUtf8(error.diagnostics[0].message);
      }
    },
  } satisfies Partial<Services>;
}

function moduleServices(toplevel: Toplevel) {
  const { program } = toplevel;
  const cellFor = (module: Value, name: Value) => {
    const binding = program.lookup(module as Module, (name as Sym).name);
    return binding && toplevel.cellOf(binding);
  };
  return {
    new_module(name, usesBase) {
      const module = new Module((name as Sym).name, Main);
      program.openModule(module, usesBase === true);
      return module;
    },
    get_global(module, name) {
      const value = cellFor(module, name)?.value;
      if (value !== undefined) return value;
      const lack = describeLack(program, module as Module, (name as Sym).name, false);
      return lack ? toplevel.callCore("throw_unsupported", lack) : toplevel.callCore("throw_undefined", name, module);
    },
    has_global: (module, name) => cellFor(module, name)?.value !== undefined,
    set_global(module, name, value) {
      const binding = program.scopeOf(module as Module).own((name as Sym).name);
      if (!binding || binding.constant) return toplevel.callCore("throw_assignment", name, module, !!binding);
      const { declaredType } = binding;
      toplevel.cellOf(binding).value = declaredType ? toplevel.callCore("coerce", declaredType, value) : value;
      return null;
    },
  } satisfies Partial<Services>;
}

/** Reads an "atom", a "statement" or "all" of `text` from its byte `start`. Gives the tree, and the byte after it. */
function parseCode(text: string, start: number, file: string, rule: string): Value {
  const rest = decodeUtf8(text.slice(start - 1));
  const end = text.length + 1;
  const problem = (kind: string, message: string): Value => makeTuple([expr(kind, [encodeUtf8(message)]), end]);
  if (rule === "all") {
    try {
      return makeTuple([parseFile(rest, file), end]);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      return problem("error", error.diagnostics[0].message);
    }
  }
  const parsed = rule === "atom" ? parseAtom(rest, file) : parseStatement(rest, 0, file);
  if (parsed.kind !== "statement") return problem(parsed.kind, parsed.diagnostic.message);
  return makeTuple([parsed.tree, start + encodeUtf8(rest.slice(0, parsed.next)).length]);
}
