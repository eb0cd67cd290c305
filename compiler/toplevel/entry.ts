/** What comes before and after the statements of the file or package that a program starts from. */
import { expr, GlobalRef } from "../../runtime/expr.ts";
import { encodeUtf8 } from "../../runtime/utf8.ts";
import { Base, Main, symbol, type Value } from "../../runtime/values.ts";
import type { Toplevel } from "./toplevel.ts";

/** `entry` is a file, or the folder of a package. One that JavaScript imports is no script. */
export function evaluateEntry(toplevel: Toplevel, entry: string, imported = false): void {
  const { program, sources } = toplevel;
  const { finder } = sources;
  finder.entry = entry;
  program.testing = finder.tested !== undefined;
  program.defineConstant(Base, "PROGRAM_FILE", imported ? "" : encodeUtf8(finder.disk.absolute(entry)));
  if (finder.disk.isFolder(entry)) return usePackage(toplevel, entry);
  toplevel.include(Main, entry);
  if (!imported) endScript(toplevel);
  toplevel.tolerance.finish();
}

function usePackage(toplevel: Toplevel, folder: string): void {
  const module = toplevel.packages.loadEntry(folder);
  toplevel.program.defineConstant(Main, module.name, module);
  toplevel.evaluate(expr("using", [expr(".", [symbol("."), symbol(module.name)])]), Main);
}

/** After its last statement come a `main` that `@main` has marked, and then what `atexit` was given. */
function endScript(toplevel: Toplevel): void {
  const { program } = toplevel;
  const callOf = (name: string, ...args: Value[]): Value => expr("call", [new GlobalRef(Base, symbol(name)), ...args]);
  const main = program.lookup(Main, "main");
  if (main && program.scopeOf(main.module).entry("#starts at main"))
    toplevel.evaluate(callOf("run_main", symbol("main")), Main);
  // These stand in `Base`, since a statement in `Main` would make a script of a file that only defines a module.
  const hasHooksAlready = program.lookup(Base, "has_exit_hooks")?.value === true;
  if (hasHooksAlready) toplevel.evaluate(callOf("run_exit_hooks", 0), Base);
  else if (toplevel.staging) toplevel.evaluate(callOf("end_script"), Base);
}
