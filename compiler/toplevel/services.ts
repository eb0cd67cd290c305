/** What running Julia code can ask of the compiler: `eval` and its kin. */
import { running } from "../../runtime/dispatch.ts";
import { JuliaError } from "../../runtime/exceptions.ts";
import { expr, LineNumberNode } from "../../runtime/expr.ts";
import { makeTuple } from "../../runtime/objects.ts";
import { decodeUtf8, encodeUtf8 } from "../../runtime/utf8.ts";
import { Main, Module, type Sym, type Value } from "../../runtime/values.ts";
import { CompileError } from "../errors/diagnostics.ts";
import { Unstageable } from "../errors/unstageable.ts";
import { expand } from "../expand/index.ts";
import type { Services } from "../link/live.ts";
import { reflect } from "../program/reflection.ts";
import { parseAtom, parseFile, parseStatement } from "../syntax/index.ts";
import { MacroFailure, ThrownAtCompileTime } from "./macros.ts";
import type { Toplevel } from "./toplevel.ts";

export function servicesOf(toplevel: Toplevel): Services {
  const { program } = toplevel;

  /** To running code, what the compiler rejects is an exception like any other. */
  function throwing<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      if (toplevel.staging || !(error instanceof CompileError)) throw error;
      if (error instanceof ThrownAtCompileTime) throw error.thrown;
      return toplevel.callCore("throw_error", encodeUtf8(error.diagnostics[0].message)) as never;
    }
  }

  /** A statement that is left to the compiled program has no value yet. Any use of this stand-in stops the staging. */
  function evaluated(action: () => Value | undefined): Value {
    if (toplevel.staging?.replaying) throw new Unstageable("a statement that must run at compile time calls `eval`");
    const value = throwing(action);
    return value === undefined ? toplevel.postponed : value;
  }

  /** What goes wrong as a macro expands within `eval` comes wrapped in a `LoadError`. */
  function asLoadError<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      if (toplevel.staging || !(error instanceof MacroFailure)) throw error;
      const { file = "none", line = 0 } = error.diagnostics[0].position ?? {};
      return toplevel.callCore("throw_load_error", encodeUtf8(file), line, error.thrown.value) as never;
    }
  }

  const cellFor = (module: Value, name: Value) => {
    const binding = program.lookup(module as Module, (name as Sym).name);
    return binding && toplevel.cellOf(binding);
  };

  return {
    define(handle, ...captures) {
      const { statement, module } = program.definitionAt(handle as number);
      throwing(() => toplevel.define(statement.definition, module, captures));
      return null;
    },
    eval(module, tree) {
      program.evaluating++;
      try {
        return evaluated(() => asLoadError(() => toplevel.evaluate(tree, module as Module)));
      } finally {
        program.evaluating--;
      }
    },
    include_file: (module, path) => evaluated(() => toplevel.include(module as Module, decodeUtf8(path as string))),
    include_changed: (module, path, change) =>
      evaluated(() =>
        toplevel.sources.within(decodeUtf8(path as string), toplevel.position, ({ items }) => {
          const changed = (item: Value): Value => toplevel.live.call([change, item], program.world);
          const statements = items.filter((item) => !(item instanceof LineNumberNode));
          return statements.map((item) => toplevel.evaluate(changed(item), module as Module)).at(-1);
        }),
      ),
    include_text: (module, text, file) =>
      evaluated(() => {
        let line = 0;
        let last: Value | undefined = null;
        try {
          for (const item of throwing(() => parseFile(decodeUtf8(text as string), decodeUtf8(file as string))).items) {
            if (item instanceof LineNumberNode) line = item.line;
            else last = throwing(() => toplevel.evaluate(item, module as Module));
          }
        } catch (error) {
          if (!(error instanceof JuliaError)) throw error;
          toplevel.callCore("throw_load_error", file, line, error.value);
        }
        return last;
      }),
    expand_macros: (module, tree, recursive) =>
      throwing(() => expand(tree, module as Module, toplevel.macros, { once: !recursive })),
    /** Takes the text, the byte at which to start, a file name, and how much to read: an atom, a statement or all. */
    parse_code(text, start, file, rule) {
      const rest = decodeUtf8((text as string).slice((start as number) - 1));
      const name = decodeUtf8(file as string);
      const end = (text as string).length + 1;
      const problem = (kind: string, message: string): Value => makeTuple([expr(kind, [encodeUtf8(message)]), end]);
      if ((rule as Sym).name === "all") {
        try {
          return makeTuple([parseFile(rest, name), end]);
        } catch (error) {
          if (!(error instanceof CompileError)) throw error;
          return problem("error", error.diagnostics[0].message);
        }
      }
      const parsed = (rule as Sym).name === "atom" ? parseAtom(rest, name) : parseStatement(rest, 0, name);
      if (parsed.kind !== "statement") return problem(parsed.kind, parsed.diagnostic.message);
      return makeTuple([parsed.tree, (start as number) + encodeUtf8(rest.slice(0, parsed.next)).length]);
    },
    new_module(name, usesBase) {
      const module = new Module((name as Sym).name, Main);
      program.openModule(module, usesBase === true);
      return module;
    },
    get_global(module, name) {
      const value = cellFor(module, name)?.value;
      if (value !== undefined) return value;
      const lack = program.describeLack(module as Module, (name as Sym).name, false);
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
    reflect: (...args) => reflect(program, running.world, args),
  };
}
