/** `using`, `import`, `export` and `public`. */
import { Expr, GlobalRef, isExpr, type Position } from "../../runtime/expr.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { Main, Module, Sym, type Value } from "../../runtime/values.ts";
import { fail } from "../errors/diagnostics.ts";
import { Binding } from "../ir/binding.ts";
import { describeLack, Lacking, lackOf, standIn, tolerates } from "../program/lacks.ts";
import { fixedBinding, type Program } from "../program/program.ts";
import type { Scope } from "../program/scope.ts";
import { findTypeAliases } from "../program/type-aliases.ts";
import type { DefinitionContext } from "./definitions.ts";

const rootBinding = (module: Module): Binding => fixedBinding(module, module.name, module);

export function applyNamespace(
  program: Program,
  tree: Value,
  module: Module,
  position: Position | undefined,
  require: DefinitionContext["require"],
): void {
  const { head, items } = tree as Expr;
  const statement = new NamespaceStatement(head.name, { program, module, position, require });
  for (const item of items) statement.apply(item);
  if (module === Main) program.types.updateVisibility();
  for (const changed of module === Main ? program.userModules() : [module]) findTypeAliases(program, changed);
}

class NamespaceStatement {
  private readonly scope: Scope;

  constructor(
    private readonly keyword: string,
    private readonly context: Pick<DefinitionContext, "program" | "module" | "position" | "require">,
  ) {
    this.scope = context.program.scopeOf(context.module);
  }

  apply(item: Value): void {
    const { keyword, scope } = this;
    const { program } = this.context;
    if (keyword === "public") scope.publicNames.add(this.nameOf(item));
    else if (keyword === "export") {
      scope.exports.add(this.nameOf(item));
      for (const user of program.scopes.values()) user.forget(this.nameOf(item), program.world);
    } else if (isExpr(item, ":")) {
      const [path, ...names] = item.items;
      const from = this.asModule(this.follow(this.pathOf(path)));
      for (const name of names) this.bring(name, from, keyword === "using");
    } else if (keyword === "import") this.bring(item, undefined, false);
    else scope.use(program.scopeOf(this.asModule(this.bring(item, undefined, true))), program.world);
  }

  /** Binds the last name of a path, or its alias. */
  private bring(item: Value, from: Module | undefined, readOnly: boolean): Binding {
    const { scope } = this;
    const [path, alias] = isExpr(item, "as") ? item.items : [item];
    const parts = this.pathOf(path);
    const binding = this.follow(parts, from);
    const name = alias === undefined ? parts[parts.length - 1] : this.nameOf(alias);
    const present = scope.entry(name);
    if (!present) scope.bind(name, binding, this.context.program.world);
    if (!present && readOnly && !binding.lack) scope.readOnly.add(name);
    if (!readOnly) scope.readOnly.delete(name);
    return binding;
  }

  /** A path starts at `from`, or with dots at this module or a parent, or else at a package. */
  private follow(path: string[], from?: Module): Binding {
    const dots = path.findIndex((part) => part !== ".");
    let start = from ?? this.context.module;
    for (let level = 1; level < dots; level++) start = start.parent;
    const [first, ...rest] = path.slice(dots);
    const found = from || dots ? this.member(start, first) : rootBinding(this.findPackage(first));
    return rest.reduce((binding, name) => this.member(this.asModule(binding), name), found);
  }

  private findPackage(name: string): Module {
    const { program, require } = this.context;
    if (!program.packages.has(name)) program.library.loadPackage(name);
    const own = this.scope.entry(name)?.value instanceof Module;
    return require(name, own
      ? `write \`${this.keyword} .${decodeUtf8(name)}\` for a module of this program`
      : undefined);
  }

  private member(owner: Module, name: string): Binding {
    const { program, module, position } = this.context;
    const found = program.lookup(owner, name);
    if (found) return found;
    const tolerant = tolerates(program, module);
    const lack =
      owner === module ? undefined : tolerant ? lackOf(program, owner, name) : describeLack(program, owner, name);
    if (lack && tolerant) return Object.assign(new Binding(owner, name), { lack });
    if (lack) throw new Lacking(lack, position);
    if (program.isLibrary(owner) && !program.buildsLibrary) return new Binding(owner, name);
    // It may be defined later.
    return program.scopeOf(owner).bind(name, new Binding(owner, name), program.world);
  }

  private asModule(binding: Binding): Module {
    const { program, position } = this.context;
    if (binding.value instanceof Module) return binding.value;
    if (binding.lack) return standIn(program, binding.name, binding.lack);
    return fail(`\`${decodeUtf8(binding.name)}\` is not a module of ${decodeUtf8(binding.module.name)}`, position);
  }

  private pathOf(path: Value): string[] {
    return (path instanceof Expr ? path.items : [path]).map((part) => this.nameOf(part));
  }

  private nameOf(item: Value): string {
    if (item instanceof Sym) return item.name;
    if (item instanceof GlobalRef) return item.name.name;
    return fail(`malformed \`${this.keyword}\` statement`, this.context.position);
  }
}
