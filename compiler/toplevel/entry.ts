/** What comes before and after the statements of the file or package that a program starts from. */
import { expr, GlobalRef } from "../../runtime/expr.ts";
import { encodeUtf8 } from "../../runtime/utf8.ts";
import { Base, Main, type Module, symbol, type Value } from "../../runtime/values.ts";
import type { Toplevel } from "./toplevel.ts";

/** `entry` is a file, or the folder of a package. One that JavaScript imports is no script. */
export function evaluateEntry(toplevel: Toplevel, entry: string, target?: { readonly imported?: boolean }): void {
  const isBuilt = target !== undefined;
  const imported = target?.imported ?? false;
  const { program, sources } = toplevel;
  const { finder } = sources;
  finder.entry = entry;
  program.testing = finder.tested !== undefined;
  program.defineConstant(Base, "PROGRAM_FILE", imported ? "" : encodeUtf8(finder.disk.absolute(entry)));
  const binaries = finder.variable("JULIA_BINDIR");
  if (binaries) program.defineConstant(program.lookup(Base, "Sys")?.value as Module, "BINDIR", encodeUtf8(binaries));
  if (finder.disk.isFolder(entry)) {
    const module = usePackage(toplevel, entry);
    // Building a package gives a module of its exports. Only running it starts its `main`.
    if (!isBuilt) endScript(toplevel, module);
    return;
  }
  toplevel.include(Main, entry);
  if (!imported) endScript(toplevel, Main);
  toplevel.tolerance.finish();
}

function usePackage(toplevel: Toplevel, folder: string): Module {
  const module = toplevel.packages.loadEntry(folder);
  toplevel.program.defineConstant(Main, module.name, module);
  toplevel.evaluate(expr("using", [expr(".", [symbol("."), symbol(module.name)])]), Main);
  return module;
}

/** After its last statement come a `main` that `@main` has marked, and then what `atexit` was given. */
function endScript(toplevel: Toplevel, module: Module): void {
  const { program } = toplevel;
  const callOf = (name: string, ...args: Value[]): Value => expr("call", [new GlobalRef(Base, symbol(name)), ...args]);
  const main = program.lookup(module, "main");
  if (main && program.scopeOf(main.module).entry("#starts at main"))
    toplevel.evaluate(callOf("run_main", new GlobalRef(module, symbol("main"))), Main);
  // These stand in `Base`, since a statement in `Main` would make a script of a file that only defines a module.
  const hasHooksAlready = program.lookup(Base, "has_exit_hooks")?.value === true;
  if (hasHooksAlready) toplevel.evaluate(callOf("run_exit_hooks", 0), Base);
  else if (toplevel.staging) toplevel.evaluate(callOf("end_script"), Base);
}
