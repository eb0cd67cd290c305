/** All that has been defined so far in one build: modules, their globals, and methods. */
import { construct } from "../../runtime/objects.ts";
import { type DataType, type TypeName, typeOf } from "../../runtime/types/index.ts";
import { Base, Core, Main, Module, type Value } from "../../runtime/values.ts";
import { Binding } from "../ir/binding.ts";
import type { PrecompiledCalls } from "../ir/compiled.ts";
import type { Statement } from "../ir/lowered.ts";
import { builtinValues } from "./builtins.ts";
import { LoadedPackages } from "./loaded-packages.ts";
import { MethodTables } from "./methods.ts";
import { Scope } from "./scope.ts";

export type DefineStatement = Statement & { kind: "define" };

/** The library types whose values are each module's own `eval` and `include`. */
export const MODULE_FUNCTIONS = new Map([
  ["eval", "EvalInto"],
  ["include", "IncludeInto"],
]);

export class Program {
  world = 0;
  readonly methods = new MethodTables(typeOf(builtinValues().get("kwcall") as Value));
  readonly scopes = new Map<Module, Scope>();
  /** The modules of the library that `using` finds by name, and `Main`. */
  readonly packages = new Map<string, Module>([Core, Base, Main].map((module) => [module.name, module]));
  readonly loaded = new LoadedPackages();
  /** Whether the program is a package's tests. */
  testing = false;
  /** How many calls of `eval` are running. A test may expect one of them to throw. */
  evaluating = 0;
  /** Every type and function that this build has declared or loaded. */
  readonly typeNames: TypeName[] = [];
  /** The boxes of shared variables, save those that compile-time code has made and so has filled unseen. */
  readonly boxes = new Set<TypeName>();
  /** For a constant of the library, the function that fills it as the program starts. */
  readonly initializers = new Map<Value, Value>();
  /** The names that Julia's own Base and Core export. */
  juliaNames: () => ReadonlySet<string> = () => new Set();
  storedModules: readonly Module[] = [];
  /** Where the scope of a library module comes from. */
  stored: ((scope: Scope) => boolean) | undefined;
  /** The library's macros as compiled with it. None once the program has changed a method that they may call. */
  precompiled: PrecompiledCalls | undefined;
  /** While the library is built: adds a standard library to `packages`, if there is one of that name. */
  loadPackage: (name: string) => void = () => undefined;
  private readonly definitions: { statement: DefineStatement; module: Module }[] = [];
  private symbols = 0;

  /** `buildsLibrary` says that what is defined here goes into the library's image. */
  constructor(readonly buildsLibrary: boolean) {}

  scopeOf(module: Module): Scope {
    let scope = this.scopes.get(module);
    if (scope) return scope;
    this.scopes.set(module, (scope = new Scope(module)));
    if (module === Base) scope.inherits = this.scopeOf(Core);
    if (this.stored?.(scope)) return scope;
    if (module === Core) for (const [name, value] of builtinValues()) this.defineConstant(Core, name, value);
    if (module === Main) this.openModule(Main, true);
    return scope;
  }

  /** Gives a new module what every module starts with. */
  openModule(module: Module, usesBase: boolean): void {
    const scope = this.scopeOf(module);
    scope.use(this.scopeOf(Core), 0);
    scope.exports.add(module.name);
    scope.bind(module.name, fixedBinding(module, module.name, module), 0);
    if (!usesBase) return;
    scope.use(this.scopeOf(Base), 0);
    scope.stored = {
      names: () => [],
      load: (name) => {
        const type =
          MODULE_FUNCTIONS.has(name) && this.scopeOf(Core).entry(MODULE_FUNCTIONS.get(name) as string)?.value;
        return type ? fixedBinding(module, name, construct(type as DataType, [module])) : undefined;
      },
    };
  }

  defineConstant(module: Module, name: string, value: Value): Binding {
    return this.scopeOf(module).bind(name, fixedBinding(module, name, value), this.world);
  }

  /** The newest binding that a name has in a module. */
  lookup(module: Module, name: string): Binding | undefined {
    return this.scopeOf(module).resolve(name, this.world).binding;
  }

  isLibrary(module: Module): boolean {
    let root = module;
    while (root.parent !== root) root = root.parent;
    return root !== Main && this.packages.get(root.name) === root;
  }

  /** The library's too, whether or not they are loaded. */
  allModules(): Module[] {
    return [...new Set([...this.storedModules, ...this.scopes.keys()])];
  }

  userModules(): Module[] {
    return [...this.scopes.keys()].filter((module) => !this.isLibrary(module));
  }

  /** The names that the user's own code gave to a module. */
  userNamesIn(module: Module): string[] {
    const scope = this.scopeOf(module);
    const used = scope.usings.flatMap(({ item }) => (this.isLibrary(item.module) ? [] : [...item.exports]));
    return [...new Set([...scope.names(), ...used])].filter(
      (name) => !name.includes("#") && !MODULE_FUNCTIONS.has(name),
    );
  }

  libraryNamesIn(module: Module): string[] {
    return this.scopeOf(module).usings.flatMap(({ item }) => (this.isLibrary(item.module) ? [...item.exports] : []));
  }

  /** Where an undefined name is one that Julia would have, what to call the missing thing. With `guessing`, also where a stand-in may have it. */
  describeLack(module: Module, name: string, guessing = true): string | undefined {
    const binding = this.lookup(module, name);
    if (binding) return binding.lack;
    const { standIns } = this.loaded;
    if (standIns.has(module)) return `\`${name}\` of ${standIns.get(module)}`;
    const used = this.scopeOf(module).usings.map(({ item }) => item.module);
    if ((module === Base || module === Core || used.includes(Base)) && this.juliaNames().has(name))
      return `\`${name}\``;
    const unknown = used.flatMap((other) => standIns.get(other) ?? []);
    return guessing && unknown.length
      ? `\`${name}\`, which may come from ${unknown.length > 3 ? "a package that cannot be loaded" : unknown.join(" or ")}`
      : undefined;
  }

  /** An empty module for one that cannot be had. To use a name of it is an error, and to import one is not. */
  standIn(name: string, what: string): Module {
    const module = new Module(name);
    this.defineConstant(module, name, module);
    this.loaded.standIns.set(module, what);
    return module;
  }

  /** Whether a module may hold code that needs what jl2js lacks, as long as nothing reaches it. */
  tolerates(module: Module): boolean {
    return (this.testing && !this.evaluating) || this.loaded.owning(module) !== undefined;
  }

  declare(name: TypeName): TypeName {
    this.typeNames.push(name);
    name.visible = this.isVisible(name);
    return name;
  }

  /** Whether a type or function prints without its module. */
  isVisible({ module, name, functionName }: TypeName): boolean {
    const written = functionName ?? name;
    if (module === Main || this.buildsLibrary) return true;
    const main = this.scopeOf(Main);
    return main.usings.some(({ item }) => item.exports.has(written)) || main.entry(written)?.module === module;
  }

  gensym(hint: string): string {
    return `#${hint}#${++this.symbols}`;
  }

  /** A number by which running code can ask for a definition to be made. */
  pendingDefinition(statement: DefineStatement, module: Module): number {
    const known = this.definitions.findIndex((pending) => pending.statement === statement);
    return known >= 0 ? known : this.definitions.push({ statement, module }) - 1;
  }

  definitionAt(handle: number): { statement: DefineStatement; module: Module } {
    return this.definitions[handle];
  }
}

export function fixedBinding(module: Module, name: string, value: Value): Binding {
  const binding = new Binding(module, name);
  binding.value = value;
  binding.constant = binding.fixed = true;
  return binding;
}
