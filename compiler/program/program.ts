/** All that has been defined so far in one build: modules, their globals, and methods. */
import { construct } from "../../runtime/objects.ts";
import { type DataType, typeOf } from "../../runtime/types/index.ts";
import { Base, Core, Main, Module, type Value } from "../../runtime/values.ts";
import { Binding } from "../ir/binding.ts";
import { builtinValues } from "./builtins.ts";
import { DeclaredTypes } from "./declared-types.ts";
import { emptyLibrary } from "./library-source.ts";
import { LoadedPackages } from "./loaded-packages.ts";
import { MethodTables } from "./methods.ts";
import { PendingDefinitions } from "./pending-definitions.ts";
import { Spellings } from "./spellings.ts";
import { Scope } from "./scope.ts";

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
  readonly types = new DeclaredTypes(this);
  readonly pendingDefinitions = new PendingDefinitions();
  spellings = new Spellings();
  /** Without those of the packages that it uses. */
  ownSpellings = new Spellings();
  library = emptyLibrary();
  private symbols = 0;

  /** `buildsLibrary` says that what is defined here goes into the library's image. */
  constructor(readonly buildsLibrary: boolean) {}

  scopeOf(module: Module): Scope {
    let scope = this.scopes.get(module);
    if (scope) return scope;
    this.scopes.set(module, (scope = new Scope(module)));
    if (module === Base) scope.inherits = this.scopeOf(Core);
    if (this.library.fill(scope)) return scope;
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

  userModules(): Module[] {
    return [...this.scopes.keys()].filter((module) => !this.isLibrary(module));
  }

  gensym(hint: string): string {
    return `#${hint}#${++this.symbols}`;
  }
}

export function fixedBinding(module: Module, name: string, value: Value): Binding {
  const binding = new Binding(module, name);
  binding.value = value;
  binding.constant = binding.fixed = true;
  return binding;
}
