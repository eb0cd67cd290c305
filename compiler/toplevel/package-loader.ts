/** Loads packages, each once, and their extensions as the packages that those wait for arrive. */
import { elementsOf, fillFrom, resizeAny } from "../../runtime/arrays.ts";
import { type Expr, isExpr, type Position, QuoteNode } from "../../runtime/expr.ts";
import { decodeUtf8, encodeUtf8 } from "../../runtime/utf8.ts";
import { Base, Core, type JuliaArray, Module, Sym, type Value } from "../../runtime/values.ts";
import { CompileError, fail } from "../errors/diagnostics.ts";
import type { Binding } from "../ir/binding.ts";
import type { PackageFinder } from "../packages/finder.ts";
import { type Extension, keyOf, type Package, type PackageId } from "../packages/package.ts";
import { librariesLoadedWith } from "../packages/standard-libraries.ts";
import { standIn, tolerates } from "../program/lacks.ts";
import { describeChain, extensionName, type LoadedPackage } from "../program/loaded-packages.ts";
import type { Toplevel } from "./toplevel.ts";

const JULIA_LIBRARIES = `ArgTools Artifacts Base64 CRC32c Dates DelimitedFiles Distributed Downloads FileWatching Future
  InteractiveUtils LazyArtifacts LibCURL LibGit2 Libdl LinearAlgebra Logging Markdown Mmap NetworkOptions Pkg Printf Profile
  REPL Random SHA Serialization SharedArrays Sockets SparseArrays Statistics StyledStrings SuiteSparse TOML Tar Test UUIDs
  Unicode`.split(/\s+/);

const SEARCH_PATHS = { LOAD_PATH: "loadPath", DEPOT_PATH: "depots" } as const;

export class PackageLoader {
  private readonly finder: PackageFinder;

  constructor(private readonly toplevel: Toplevel) {
    this.finder = toplevel.sources.finder;
  }

  /** Fills `LOAD_PATH` and `DEPOT_PATH`, and has them staged like the program's own globals. */
  openSearchPaths(): void {
    const { program } = this.toplevel;
    for (const [name, setting] of Object.entries(SEARCH_PATHS)) {
      const binding = program.lookup(Base, name) as Binding;
      if (!binding.fixed) continue;
      const paths = binding.value as JuliaArray;
      resizeAny(paths, this.finder[setting].length);
      fillFrom(paths, this.finder[setting].map(encodeUtf8));
      Object.assign(binding, { fixed: false, staged: true, initial: paths, assignedFrom: 0 });
    }
  }

  private readSearchPaths(): void {
    const { toplevel } = this;
    for (const [name, setting] of Object.entries(SEARCH_PATHS)) {
      const paths = toplevel.cellOf(toplevel.program.lookup(Base, name) as Binding).value as JuliaArray;
      this.finder[setting] = elementsOf(paths).map((path) => decodeUtf8((path ?? "") as string));
    }
    const chosen = this.memberOfPkg("ACTIVATED") as JuliaArray | undefined;
    this.finder.activated = chosen && elementsOf(chosen).map((path) => decodeUtf8(path as string))[0];
  }

  /** It is `undefined` until the program has loaded Pkg. */
  private memberOfPkg(name: string): Value | undefined {
    const { program } = this.toplevel;
    const pkg = program.loaded.libraries.has("Pkg") ? program.packages.get("Pkg") : undefined;
    return pkg && program.lookup(pkg, name)?.value;
  }

  /** Whether a statement is a call of `Pkg.activate`, which must happen before the next `using` is compiled. */
  activatesProject(statement: Expr, module: Module): boolean {
    const activate = this.memberOfPkg("activate");
    if (activate === undefined || statement.head.name !== "call") return false;
    const valueOf = (path: Value): Value | undefined => {
      const [owner, name] = isExpr(path, ".") ? [valueOf(path.items[0]), path.items[1]] : [module, path];
      const key = name instanceof QuoteNode ? name.value : name;
      if (!(owner instanceof Module) || !(key instanceof Sym)) return undefined;
      return this.toplevel.program.lookup(owner, key.name)?.value;
    };
    return valueOf(statement.items[0]) === activate;
  }

  loadEntry(folder: string): Module {
    return this.load(this.finder.packageIn(folder), undefined, undefined, true);
  }

  /** The module that `using name` means within `module`. `hint` replaces the usual one, should there be none. */
  require(written: string, module: Module, position: Position | undefined, hint?: string): Module {
    const { program } = this.toplevel;
    const { loaded } = program;
    const name = decodeUtf8(written);
    const library = program.packages.get(written);
    if (library) {
      this.useLibrary(library, ++program.world);
      this.loadExtensions(position);
      return library;
    }
    const from = loaded.owning(module);
    const own = [from, from?.extends].find((each) => each?.source.name === name);
    if (own) return own.module;
    const trigger = from?.triggers?.find((each) => each.name === name);
    const waitedFor = trigger && loaded.byKey.get(keyOf(trigger));
    if (waitedFor) return waitedFor.module;

    const tolerant = tolerates(program, module);
    const substitute = (what: string): Module => {
      if (!tolerant) fail(`jl2js does not support ${what}`, position);
      from?.needs.add(what);
      return standIn(program, written, encodeUtf8(what));
    };
    if (name.endsWith("_jll")) return substitute(`the binary library ${name}`);
    this.readSearchPaths();
    const found = this.finder.find(name, (from?.extends ?? from)?.source);
    if ("entry" in found) return this.load(found, from, position);
    if (JULIA_LIBRARIES.includes(name)) {
      if (tolerant && !from)
        this.toplevel.warn({
          message: `jl2js does not support the standard library ${name}, so the tests that use it will fail`,
          position,
        });
      return substitute(`the standard library ${name}`);
    }
    const notes = [...(hint ? [] : found.notes), ...(from ? [describeChain(from, name)] : [])];
    const diagnostic = { message: found.message, position, hint: hint ?? found.hint, notes };
    if (from || !tolerant || !found.declared) throw new CompileError([diagnostic]);
    // The tests that do without it can still run.
    this.toplevel.warn({ message: `${found.message}, so the tests that use it will fail`, position });
    return substitute(`the package ${name} (not installed)`);
  }

  /** With it come the libraries that it uses: TOML gives dates, which must then print. */
  private useLibrary(library: Module, world: number): void {
    const { program } = this.toplevel;
    if (program.loaded.libraries.has(library.name)) return;
    program.loaded.libraries.add(library.name);
    // In watch mode an earlier build may have chosen a project.
    if (library.name === "Pkg") resizeAny(this.memberOfPkg("ACTIVATED") as JuliaArray, 0);
    program.methods.loadLibrary(library.name, world);
    for (const { item } of program.scopeOf(library).usings) {
      const used = item.module;
      if (used !== Base && used !== Core && program.packages.get(used.name) === used) this.useLibrary(used, world);
    }
  }

  private load(
    source: Package,
    from: LoadedPackage | undefined,
    position: Position | undefined,
    isEntry = false,
  ): Module {
    const { loaded } = this.toplevel.program;
    const known = loaded.byKey.get(keyOf(source));
    if (known?.finished === false) {
      const message = `the packages ${source.name} and ${from?.source.name} depend on each other`;
      throw new CompileError([{ message, position, notes: from && [describeChain(from, source.name)] }]);
    }
    if (known) return known.module;
    const { module } = this.evaluate({ source, from, isEntry }, position);
    this.loadExtensions(position);
    return module;
  }

  private evaluate(
    origin: Pick<LoadedPackage, "source" | "from" | "isEntry" | "extends" | "triggers">,
    position?: Position,
  ) {
    const { loaded } = this.toplevel.program;
    const { source } = origin;
    const module = new Module(encodeUtf8(source.name));
    const made: LoadedPackage = { ...origin, module, finished: false, needs: new Set(), extensions: new Set() };
    loaded.add(made);
    try {
      this.toplevel.includePackage(source.entry, module, position);
    } catch (error) {
      loaded.byKey.delete(keyOf(source));
      throw error;
    }
    made.finished = true;
    return made;
  }

  private loadExtensions(position: Position | undefined): void {
    const { loaded } = this.toplevel.program;
    const libraries = librariesLoadedWith(loaded.libraries);
    const isThere = (id: PackageId): boolean => libraries.has(id.name) || !!loaded.byKey.get(keyOf(id))?.finished;
    for (const parent of [...loaded.byKey.values()]) {
      for (const extension of parent.finished ? parent.source.extensions : []) {
        if (!parent.extensions.has(extension.name) && extension.triggers.every(isThere))
          this.extend(parent, extension, position);
      }
    }
  }

  private extend(parent: LoadedPackage, { name, entry, triggers }: Extension, position: Position | undefined): void {
    parent.extensions.add(name);
    const source = { ...parent.source, name, entry, extensions: [] };
    const { module } = this.evaluate({ source, from: parent, extends: parent, triggers }, position);
    const { program } = this.toplevel;
    program.world++;
    program.defineConstant(parent.module, extensionName(module.name), module);
  }
}
