/**
 * Walks the top level in order, and expands and lowers each statement. Definitions take effect at once, and
 * `execution.ts` gets the rest.
 */
import { isStackOverflow } from "../../runtime/exceptions.ts";
import { Expr, expr, isExpr, LineNumberNode, type Position } from "../../runtime/expr.ts";
import { type Sandbox, useSandbox, writeOutput } from "../../runtime/io.ts";
import { decodeUtf8, encodeUtf8 } from "../../runtime/utf8.ts";
import { Base, Core, Module, Sym, symbol, type Value } from "../../runtime/values.ts";
import { callbackEntry } from "../border/entry.ts";
import { CompileError, type Diagnostic, fail, overflowAt } from "../errors/diagnostics.ts";
import { describeDiagnostic } from "../errors/explaining.ts";
import { NeedsCompiler } from "../errors/needs-compiler.ts";
import { includedPath } from "../expand/forms.ts";
import { expand } from "../expand/index.ts";
import type { InferenceHost, KeptInference } from "../infer/host.ts";
import type { Binding } from "../ir/binding.ts";
import type { Code, Definition, Global, LoweredStatement } from "../ir/lowered.ts";
import { Deadline, DEFAULT_TIME_LIMIT } from "../jit/deadline.ts";
import { Jit } from "../jit/jit.ts";
import { lowerStatement } from "../lower/index.ts";
import type { OptimizerOptions } from "../optimize/index.ts";
import type { Sources } from "../packages/sources.ts";
import type { Deferred } from "../program/method.ts";
import type { Program } from "../program/program.ts";
import { positionOf } from "../syntax/labels.ts";
import { outlines } from "../syntax/outline.ts";
import { type Cell, Cells } from "./cells.ts";
import { defineDeferred } from "./deferring.ts";
import { declareAssigned, define, type DefinitionContext } from "./definitions.ts";
import { Executor } from "./execution.ts";
import { MacroRunner } from "./macros.ts";
import { isEvaluator } from "./mentions.ts";
import { PackageLoader } from "./package-loader.ts";
import { servicesOf } from "./services.ts";
import { captureThroughGlobals, earlyUseOf, hoistDefinitions, splitAtDefinitions } from "./splitting.ts";
import { Staging } from "./staging.ts";
import { mayDefine, onlyPrecompiles, sharesLocals } from "./statements.ts";
import { Tolerance } from "./tolerance.ts";

export interface ToplevelOptions extends OptimizerOptions {
  /** Whether statements are kept for a compiled program, rather than run. */
  readonly staged: boolean;
  /** The seconds that the compile-time code of one statement may take. */
  readonly timeLimit?: number;
  /** Whether a loop at the top level assigns existing globals, as in the REPL. */
  readonly softScope?: boolean;
  /** What earlier builds inferred, in watch mode. */
  readonly kept?: KeptInference;
  /** Sees each statement of the program's as it is lowered. */
  readonly onLowered?: (statement: LoweredStatement) => void;
}

export class Toplevel {
  readonly inference: InferenceHost;
  readonly jit: Jit;
  readonly macros: MacroRunner;
  readonly staging: Staging | undefined;
  readonly packages: PackageLoader;
  readonly tolerance = new Tolerance(this);
  readonly warnings: Diagnostic[] = [];
  /** Of the statement being evaluated. */
  position: Position | undefined;
  private readonly cells = new Cells(this);
  private readonly executor: Executor;
  /** The modules whose `__init__` waits for the end of the outermost one. */
  private opened: Module[] | undefined;

  constructor(
    readonly program: Program,
    readonly sources: Sources,
    private readonly options: ToplevelOptions,
  ) {
    const deadline = options.staged
      ? new Deadline(options.timeLimit ?? DEFAULT_TIME_LIMIT, () => this.macros.place ?? this.position)
      : undefined;
    this.inference = {
      generate: (method, types) => this.macros.generate(method, types),
      callNow: (values) => this.confined(() => this.macros.callEarly(values)),
      callbackEntry,
      kept: options.kept,
    };
    const cellOf = (binding: Binding): Cell => this.cellOf(binding);
    const host = { deadline, inference: this.inference, services: servicesOf(this), cellOf };
    this.jit = new Jit(program, host, options);
    this.macros = new MacroRunner(this);
    this.executor = new Executor(this);
    if (options.staged) {
      this.staging = new Staging(program, {
        run: ({ code, module, world }) => this.executor.run(code, module, world, this.printingLater(module)),
        call: (values) => this.confined(() => this.jit.call(values, program.world)),
      });
    }
    this.packages = new PackageLoader(this);
    if (!program.buildsLibrary) this.packages.openSearchPaths();
  }

  /** Gives the value of the last statement, or `undefined` where only the compiled program will have it. */
  include(module: Module, path: string): Value | undefined {
    return this.sources.within(path, this.position, (tree) => this.evaluate(tree, module), this.defers(module));
  }

  /** Evaluates a file that holds a module, which then stands by itself rather than within another. */
  includePackage(path: string, module?: Module, from = this.position): void {
    const { opened, position } = this;
    this.opened = undefined;
    try {
      this.sources.withinFile(path, from, (tree) => {
        const found = tree.items
          .map((item) => (isExpr(item, "macrocall") ? item.items[item.items.length - 1] : item))
          .find((item) => isExpr(item, "module") && (!module || item.items.at(-2) === symbol(module.name)));
        if (!(found instanceof Expr))
          fail(`${path} does not define the module ${decodeUtf8(module?.name ?? "")}`, from);
        this.defineModule(found, undefined, module);
      });
    } catch (error) {
      if (error instanceof NeedsCompiler) error.position ??= this.position;
      throw error;
    } finally {
      [this.opened, this.position] = [opened, position];
    }
  }

  /** A staged build keeps it for its report. */
  warn(warning: Diagnostic): void {
    if (this.staging) return void this.warnings.push(warning);
    writeOutput(2, encodeUtf8(`${describeDiagnostic(warning, "warning", this.sources)}\n`));
  }

  evaluate(tree: Value, module: Module): Value | undefined {
    const outer = this.position;
    try {
      return this.walk(tree, module, false);
    } catch (error) {
      if (error instanceof NeedsCompiler) error.position ??= this.position;
      throw this.staging && isStackOverflow(error) ? new CompileError([overflowAt(this.position)]) : error;
    } finally {
      this.position = outer;
    }
  }

  private walk(tree: Value, module: Module, expanded: boolean): Value | undefined {
    if (tree instanceof LineNumberNode) {
      this.position = positionOf(tree) ?? this.position;
      return null;
    }
    if (!(tree instanceof Expr)) return this.statement(tree, module);
    const { items } = tree;
    this.position = tree.position ?? this.position;
    const head = tree.head.name;
    if (head === "module") return this.defineModule(tree, module);
    if (head === "error" || head === "incomplete")
      fail(`syntax: ${typeof items[0] === "string" ? decodeUtf8(items[0]) : "invalid"}`, this.position);
    // A block's locals are shared by its statements, so such a block stays whole.
    if (head === "toplevel" || (head === "block" && !items.some(sharesLocals)))
      return this.walkEach(items, module, expanded && head === "block");
    const owner = this.program.loaded.owning(module);
    // Only for the package that is being built does `precompile` mean something: a signature to export.
    if (owner && onlyPrecompiles(tree)) {
      if (!owner.isEntry) return null;
      if (head === "call") return this.executor.schedule(this.lower(expand(tree, module, this.macros), module), module);
    }
    if ((head === "if" || head === "elseif") && mayDefine(tree)) {
      const test = expr("if", [items[0], true, false], this.position);
      const condition = this.tolerance.step(module, undefined, () => this.valueOf(test, module));
      if (condition === null) return null;
      return this.walk(condition ? items[1] : (items[2] ?? null), module, expanded);
    }
    const deferred = this.defers(module) ? defineDeferred(this, tree, module) : undefined;
    if (deferred !== undefined) return deferred;
    const outline = outlines.get(tree);
    if (outline) return this.walk(outline.whole(), module, expanded);
    // The statements of a block may use macros that earlier ones define, but hygiene spans them all.
    if (!expanded) return this.walk(expand(tree, module, this.macros), module, true);
    if (this.packages.activatesProject(tree, module)) return this.valueOf(tree, module);
    const path = items.length === 2 ? includedPath(tree) : undefined;
    return path !== undefined && this.hasUsualInclude(module)
      ? this.include(module, path)
      : this.statement(tree, module);
  }

  private walkEach(items: readonly Value[], module: Module, expanded: boolean): Value | undefined {
    let last: Value | undefined = null;
    for (const item of items) {
      const value = this.walk(item, module, expanded);
      if (!(item instanceof LineNumberNode)) last = value;
    }
    return last;
  }

  private hasUsualInclude(module: Module): boolean {
    const callee = this.program.lookup(module, "include");
    return !callee || callee.module === Base || isEvaluator(callee.value);
  }

  /** Whether the bodies of its methods wait until they are needed. */
  private defers(module: Module): boolean {
    return this.program.loaded.owning(module) !== undefined && !this.options.onLowered;
  }

  private defineModule(tree: Expr, parent: Module | undefined, made?: Module): Module {
    const { program } = this;
    const [usesBase, name, body] = tree.items.slice(-3);
    if (!(name instanceof Sym) || !(body instanceof Expr)) fail("malformed `module`", this.position);
    const module = made ?? new Module(name.name, parent);
    program.world++;
    program.openModule(module, usesBase === true);
    if (parent) program.defineConstant(parent, name.name, module);
    else if (!made) program.packages.set(name.name, module);
    const outermost = !this.opened;
    const opened = (this.opened ??= []);
    try {
      this.walk(expr("toplevel", [...body.items]), module, false);
      opened.push(module);
    } finally {
      if (outermost) this.opened = undefined;
    }
    for (const finished of outermost ? opened : []) {
      if (program.scopeOf(finished).own("__init__"))
        this.executor.schedule(this.lower(expr("call", [symbol("__init__")]), finished), finished, {
          isInitializer: true,
        });
    }
    return module;
  }

  private lower(tree: Value, module: Module): Code {
    const { program, position, options } = this;
    const softScope = options.softScope
      ? (name: string) => program.scopeOf(module).own(name)?.constant === false
      : undefined;
    const lowered = lowerStatement(tree, { module, position, gensym: (hint) => program.gensym(hint), softScope });
    if (!program.isLibrary(module)) options.onLowered?.(lowered);
    if (this.staging) program.spellings.note(lowered);
    if (this.staging && !program.loaded.isDependency(module)) program.ownSpellings.note(lowered);
    for (const definition of lowered.hoisted) this.define(definition, module);
    return lowered.code;
  }

  /** The value of an expression, which is needed now. */
  private valueOf(tree: Value, module: Module): Value {
    const code = this.lower(expand(tree, module, this.macros), module);
    declareAssigned(this.program, code);
    return this.executor.compute(code, module);
  }

  private statement(tree: Value, module: Module): Value | undefined {
    const lowered = this.lower(tree, module);
    const declared = hoistDefinitions(lowered, false);
    const parts = splitAtDefinitions(declared.code);
    if (parts) {
      let last: Value | undefined = null;
      for (const part of parts) {
        if (part.kind === "define") this.define(part.definition, module);
        else last = this.executor.execute(part.code, module);
      }
      return last;
    }
    const { staging } = this;
    const use =
      staging && !this.program.loaded.owning(module)
        ? earlyUseOf(declared.code, this.program, staging.finder)
        : undefined;
    const hidden = (): Global => ({ kind: "global", module, name: this.program.gensym("captured") });
    const free = use && use !== "called" ? captureThroughGlobals(declared.code, hidden) : declared.code;
    const { hoisted, code } = hoistDefinitions(free, staging !== undefined);
    const { replacements } = this.program.methods;
    try {
      for (const { definition } of hoisted) this.define(definition, module);
    } catch (error) {
      // In its own place it may find what it needs, or its error may be caught.
      throw error instanceof CompileError
        ? new NeedsCompiler("a definition depends on the statement that it stands in")
        : error;
    }
    if (this.program.methods.replacements > replacements && use !== "uncalled")
      throw new NeedsCompiler("a method is replaced in the middle of a statement");
    return this.executor.execute(code, module);
  }

  define(definition: Definition, module: Module, captures: readonly Value[] = [], deferred?: Deferred): void {
    const { program, position } = this;
    const defined = definition.kind === "type" ? [definition.name] : [];
    const context: DefinitionContext = {
      program,
      module,
      position,
      captures,
      deferred,
      evaluate: (code, args) => this.executor.compute(code, module, args, captures),
      onMethod: (method) => this.executor.noteMethod(method),
      require: (name, hint) => this.packages.require(name, module, position, hint),
    };
    if (definition.kind === "namespace") define(definition, context);
    else this.tolerance.step(module, defined, () => define(definition, context));
  }

  /** Defines the closures of a deferred method, as if that had been done just after `world`. */
  backdated(world: number, position: Position | undefined, definitions: readonly Definition[], module: Module): void {
    const now = [this.program.world, this.position] as const;
    try {
      for (const definition of definitions) {
        [this.program.world, this.position] = [world, position];
        this.define(definition, module);
      }
    } finally {
      [this.program.world, this.position] = now;
    }
  }

  /** Runs Julia code, which in a staged build must leave the outside world alone. */
  confined<Result>(action: () => Result, write?: Sandbox["write"]): Result {
    if (!this.staging) return action();
    const use = (what: string): never => {
      throw new NeedsCompiler(`code that must run at compile time uses ${what}`);
    };
    const postpone = (call: Value[]): void => this.staging?.leaveToProgram(call, Base);
    const outer = useSandbox({ write: write ?? (() => use("output")), use, postpone });
    try {
      return action();
    } finally {
      useSandbox(outer);
    }
  }

  /** Leaves to the program what compile-time code prints. */
  printingLater(module: Module): Sandbox["write"] {
    return (fd, bytes) => this.staging?.print(fd, bytes, module);
  }

  /** Tells staging what code `action` runs, so that it can foresee what that does with the globals that it reads. */
  during<Result>(code: Code, action: () => Result): Result {
    return this.staging ? this.staging.during(code, action) : action();
  }

  cellOf(binding: Binding): Cell {
    return this.cells.of(binding);
  }

  /** Prints an exception that nothing caught. It is `undefined` where the stack or the memory has run out. */
  reportUncaught(exception: Value | undefined): void {
    this.callCore("report_uncaught", exception === undefined ? this.callCore("exhaustion") : exception);
  }

  /** Calls a function of `Core.jl`. */
  callCore(name: string, ...args: Value[]): Value {
    return this.jit.call([this.program.lookup(Core, name)?.value as Value, ...args], this.program.world);
  }
}
