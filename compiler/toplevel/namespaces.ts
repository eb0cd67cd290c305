/** `using`, `import`, `export` and `public`. */
import { Expr, GlobalRef, isExpr, type Position } from "../../runtime/expr.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { Main, Module, Sym, type Value } from "../../runtime/values.ts";
import { fail } from "../errors/diagnostics.ts";
import { Lacking, lackOf } from "../program/lacks.ts";
import { fixedBinding, type Program } from "../program/program.ts";
import { Binding } from "../program/scope.ts";

const rootBinding = (module: Module): Binding => fixedBinding(module, module.name, module);

export function applyNamespace(
  program: Program,
  statement: Value,
  module: Module,
  position: Position | undefined,
  require: (name: string, hint: string | undefined) => Module,
): void {
  const { head, items } = statement as Expr;
  const scope = program.scopeOf(module);

  function nameOf(item: Value): string {
    if (item instanceof Sym) return item.name;
    if (item instanceof GlobalRef) return item.name.name;
    return fail(`malformed \`${head.name}\` statement`, position);
  }

  const pathOf = (path: Value): string[] => (path instanceof Expr ? path.items : [path]).map(nameOf);

  function member(owner: Module, name: string): Binding {
    const found = program.lookup(owner, name);
    if (found) return found;
    const tolerant = program.tolerates(module);
    const lack =
      owner === module ? undefined : tolerant ? lackOf(program, owner, name) : program.describeLack(owner, name);
    if (lack && tolerant) return Object.assign(new Binding(owner, name), { lack });
    if (lack) throw new Lacking(lack, position);
    if (program.isLibrary(owner) && !program.buildsLibrary) return new Binding(owner, name);
    // It may be defined later.
    return program.scopeOf(owner).bind(name, new Binding(owner, name), program.world);
  }

  function asModule(binding: Binding): Module {
    if (binding.value instanceof Module) return binding.value;
    if (binding.lack) return program.standIn(binding.name, binding.lack);
    return fail(`\`${decodeUtf8(binding.name)}\` is not a module of ${decodeUtf8(binding.module.name)}`, position);
  }

  function follow(path: string[], from?: Module): Binding {
    const dots = path.findIndex((part) => part !== ".");
    let start = from ?? module;
    for (let level = 1; level < dots; level++) start = start.parent;
    const [first, ...rest] = path.slice(dots);
    const found = from || dots ? member(start, first) : rootBinding(findPackage(first));
    return rest.reduce((binding, name) => member(asModule(binding), name), found);
  }

  function findPackage(name: string): Module {
    if (!program.packages.has(name)) program.loadPackage(name);
    const own = program.scopeOf(module).entry(name)?.value instanceof Module;
    return require(name, own ? `write \`${head.name} .${decodeUtf8(name)}\` for a module of this program` : undefined);
  }

  function bring(item: Value, from: Module | undefined, readOnly: boolean): Binding {
    const [path, alias] = isExpr(item, "as") ? item.items : [item];
    const parts = pathOf(path);
    const binding = follow(parts, from);
    const name = alias === undefined ? parts[parts.length - 1] : nameOf(alias);
    const present = scope.entry(name);
    if (!present) scope.bind(name, binding, program.world);
    if (!present && readOnly && !binding.lack) scope.readOnly.add(name);
    if (!readOnly) scope.readOnly.delete(name);
    return binding;
  }

  for (const item of items) {
    if (head.name === "public") scope.publicNames.add(nameOf(item));
    else if (head.name === "export") {
      scope.exports.add(nameOf(item));
      for (const user of program.scopes.values()) user.forget(nameOf(item), program.world);
    } else if (isExpr(item, ":")) {
      const [path, ...names] = item.items;
      const from = asModule(follow(pathOf(path)));
      for (const name of names) bring(name, from, head.name === "using");
    } else if (head.name === "import") bring(item, undefined, false);
    else scope.use(program.scopeOf(asModule(bring(item, undefined, true))), program.world);
  }
  if (module === Main) for (const name of program.typeNames) name.visible = program.isVisible(name);
}
