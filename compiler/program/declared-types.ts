/** The types and functions that a build has declared, or has loaded from the library. */
import type { TypeName } from "../../runtime/types/index.ts";
import { Main } from "../../runtime/values.ts";
import type { Program } from "./program.ts";

export class DeclaredTypes {
  names: TypeName[] = [];
  /** The boxes of shared variables, save those that compile-time code has made and so has filled unseen. */
  readonly boxes = new Set<TypeName>();

  constructor(private readonly program: Program) {}

  declare(name: TypeName): TypeName {
    this.names.push(name);
    name.visible = this.isVisible(name);
    return name;
  }

  /** Takes back a declaration that has failed. */
  withdraw(name: TypeName): void {
    this.names.splice(this.names.lastIndexOf(name), 1);
  }

  /** For when the names that `Main` sees have changed. */
  updateVisibility(): void {
    for (const name of this.names) name.visible = this.isVisible(name);
  }

  /** Whether a type or function prints without its module. */
  isVisible({ module, name, functionName }: Pick<TypeName, "module" | "name"> & { functionName?: string }): boolean {
    const { program } = this;
    const written = functionName ?? name;
    if (module === Main || program.buildsLibrary) return true;
    const main = program.scopeOf(Main);
    return main.usings.some(({ item }) => item.exports.has(written)) || main.entry(written)?.module === module;
  }
}
