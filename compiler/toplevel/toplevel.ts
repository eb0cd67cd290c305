/**
 * Walks the top level in order. Definitions take effect at once. Other statements are either run at once too, as in
 * the REPL, or kept as the body of the program that is being compiled.
 */
import { isStackOverflow, JuliaError } from "../../runtime/exceptions.ts";
import { Expr, expr, GlobalRef, isExpr, LineNumberNode, type Position } from "../../runtime/expr.ts";
import { type Sandbox, useSandbox, writeOutput } from "../../runtime/io.ts";
import { typeOf } from "../../runtime/types/index.ts";
import { decodeUtf8, encodeUtf8 } from "../../runtime/utf8.ts";
import { Base, Core, Main, Module, Sym, symbol, type Value } from "../../runtime/values.ts";
import { CompileError, type Diagnostic, fail, formatDiagnostic, overflowAt } from "../errors/diagnostics.ts";
import { Unstageable } from "../errors/unstageable.ts";
import { expand } from "../expand/index.ts";
import type { Code, Definition, LoweredStatement } from "../ir/lowered.ts";
import { forEachLowered } from "../ir/walk-lowered.ts";
import { Deadline, DEFAULT_TIME_LIMIT } from "../link/deadline.ts";
import { LiveLinker } from "../link/live.ts";
import { lowerStatement } from "../lower/index.ts";
import type { OptimizerOptions } from "../optimize/index.ts";
import type { Sources } from "../packages/sources.ts";
import { lackBehind } from "../program/lacks.ts";
import type { Deferred } from "../program/method.ts";
import type { Program } from "../program/program.ts";
import type { Binding } from "../program/scope.ts";
import { positionOf } from "../syntax/labels.ts";
import { outlines } from "../syntax/outline.ts";
import { defineDeferred } from "./deferring.ts";
import { declareAssigned, define, type DefinitionContext } from "./definitions.ts";
import { foldCode } from "./folding.ts";
import { MacroRunner, recordingInto, ThrownAtCompileTime } from "./macros.ts";
import { isEvaluator, MentionFinder, type Mentions } from "./mentions.ts";
import { PackageLoader } from "./package-loader.ts";
import { servicesOf } from "./services.ts";
import { hasDefinitions, hoistDefinitions, inLatestWorld, splitAtDefinitions } from "./splitting.ts";
import { cannotChange, Staging } from "./staging.ts";
import { callsEval, mayDefine, onlyPrecompiles, sharesLocals } from "./statements.ts";
import { Tolerance } from "./tolerance.ts";

export interface ToplevelOptions extends OptimizerOptions {
  /** Whether statements are kept for a compiled program, rather than run. */
  readonly staged: boolean;
  /** The seconds that the compile-time code of one statement may take. */
  readonly timeLimit?: number;
  /** Whether a loop at the top level assigns existing globals, as in the REPL. */
  readonly softScope?: boolean;
  /** Sees each statement as it is lowered. */
  readonly onLowered?: (statement: LoweredStatement) => void;
}

export class Toplevel {
  readonly live: LiveLinker;
  readonly macros: MacroRunner;
  readonly staging: Staging | undefined;
  readonly packages: PackageLoader;
  readonly tolerance = new Tolerance(this);
  readonly warnings: Diagnostic[] = [];
  /** Of the statement being evaluated. */
  position: Position | undefined;
  /** Stands for the value of an `eval` that is left to the compiled program. Even its type cannot be asked. */
  readonly postponed = {
    get $type(): never {
      throw new Unstageable("the result of `eval` is used");
    },
  };
  private readonly mentions: MentionFinder;
  private readonly cells = new Map<Binding, { value: Value | undefined }>();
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
    const host = { deadline, services: servicesOf(this), cellOf: (binding: Binding) => this.cellOf(binding) };
    this.live = new LiveLinker(program, host, options);
    this.macros = new MacroRunner(this);
    this.mentions = new MentionFinder(program);
    if (options.staged) {
      this.staging = new Staging(({ code, module, world }) => this.confined(() => this.runCode(code, module, world)));
    }
    this.packages = new PackageLoader(this);
    if (!program.buildsLibrary) this.packages.openSearchPaths();
    program.callNow = (values) => this.confined(() => this.live.call(values, program.world));
    program.generate = (method, types) => this.macros.generate(method, types);
  }

  /** Gives the value of the last statement, or `undefined` where only the compiled program will have it. */
  include(module: Module, path: string): Value | undefined {
    return this.sources.within(path, this.position, (tree) => this.evaluate(tree, module), this.defers(module));
  }

  /** Evaluates the file that a program starts from, or loads the package in that folder. */
  start(entry: string, imported = false): void {
    const { program, sources } = this;
    const { finder } = sources;
    finder.entry = entry;
    program.testing = finder.tested !== undefined;
    program.defineConstant(Base, "PROGRAM_FILE", imported ? "" : encodeUtf8(finder.disk.absolute(entry)));
    if (!finder.disk.isFolder(entry)) {
      this.include(Main, entry);
      if (!imported) this.endScript();
      return this.tolerance.finish();
    }
    const module = this.packages.loadEntry(entry);
    program.defineConstant(Main, module.name, module);
    this.evaluate(expr("using", [expr(".", [symbol("."), symbol(module.name)])]), Main);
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
      if (error instanceof Unstageable) error.position ??= this.position;
      throw error;
    } finally {
      [this.opened, this.position] = [opened, position];
    }
  }

  /** A staged build keeps it for its report. */
  warn(warning: Diagnostic): void {
    if (this.staging) return void this.warnings.push(warning);
    const source = this.sources.texts.get(warning.position?.file ?? "");
    writeOutput(2, encodeUtf8(`${formatDiagnostic(warning, { source, severity: "warning", colour: false })}\n`));
  }

  /** After its last statement come a `main` that `@main` has marked, and then what `atexit` was given. */
  private endScript(): void {
    const callBase = (name: string, argument: Value): unknown =>
      this.evaluate(expr("call", [new GlobalRef(Base, symbol(name)), argument]), Main);
    const main = this.program.lookup(Main, "main");
    if (main && this.program.scopeOf(main.module).entry("#starts at main")) callBase("run_main", symbol("main"));
    if ([...this.sources.texts.values()].some((text) => text.includes("atexit"))) callBase("run_exit_hooks", 0);
  }

  evaluate(tree: Value, module: Module): Value | undefined {
    const outer = this.position;
    try {
      return this.walk(tree, module, false);
    } catch (error) {
      if (error instanceof Unstageable) error.position ??= this.position;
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
    if (head === "toplevel" || (head === "block" && !items.some(sharesLocals))) {
      let last: Value | undefined = null;
      for (const item of items) {
        const value = this.walk(item, module, expanded && head === "block");
        if (!(item instanceof LineNumberNode)) last = value;
      }
      return last;
    }
    const owner = this.program.loaded.owning(module);
    // Only for the package that is being built does `precompile` mean something: a signature to export.
    if (owner && onlyPrecompiles(tree)) {
      if (!owner.isEntry) return null;
      if (head === "call")
        return this.runStatement(this.lower(expand(tree, module, this.macros), module), module, false);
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
    if (!expanded) {
      const result = expand(tree, module, this.macros);
      // The statements of a block may use macros that earlier ones define, but hygiene spans them all.
      return this.walk(result, module, true);
    }
    if (head === "call" && items.length === 2 && items[0] === symbol("include") && typeof items[1] === "string") {
      const callee = this.program.lookup(module, "include");
      if (!callee || callee.module === Base || isEvaluator(callee.value))
        return this.include(module, decodeUtf8(items[1]));
    }
    return this.statement(tree, module);
  }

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
        this.runStatement(this.lower(expr("call", [symbol("__init__")]), finished), finished, false);
    }
    return module;
  }

  private lower(tree: Value, module: Module): Code {
    const { program, position, options } = this;
    const softScope = options.softScope
      ? (name: string) => program.scopeOf(module).own(name)?.constant === false
      : undefined;
    const lowered = lowerStatement(tree, { module, position, gensym: (hint) => program.gensym(hint), softScope });
    options.onLowered?.(lowered);
    for (const definition of lowered.hoisted) this.define(definition, module);
    return lowered.code;
  }

  /** The value of an expression, which is needed now. */
  valueOf(tree: Value, module: Module): Value {
    const code = this.lower(expand(tree, module, this.macros), module);
    declareAssigned(this.program, code);
    return this.compute(code, module);
  }

  private statement(tree: Value, module: Module): Value | undefined {
    const lowered = this.lower(tree, module);
    const declared = hoistDefinitions(lowered, false);
    const parts = splitAtDefinitions(declared.code);
    if (parts) {
      let last: Value | undefined = null;
      for (const part of parts) {
        if (part.kind === "define") this.define(part.definition, module);
        else last = this.execute(part.code, module);
      }
      return last;
    }
    const { hoisted, code } = hoistDefinitions(declared.code, this.staging !== undefined);
    const { replacements } = this.program.methods;
    try {
      for (const { definition } of hoisted) this.define(definition, module);
    } catch (error) {
      // In its own place it may find what it needs, or its error may be caught.
      throw error instanceof CompileError
        ? new Unstageable("a definition depends on the statement that it stands in")
        : error;
    }
    if (this.program.methods.replacements > replacements)
      throw new Unstageable("a method is replaced in the middle of a statement");
    return this.execute(code, module);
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
      evaluate: (code, args) => this.compute(code, module, args, captures),
      onMethod: (method) => this.staging && this.mentions.addMethod(method),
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

  private compute(code: Code, module: Module, args: Value[] = [], captures: readonly Value[] = []): Value {
    const folded = foldCode(this.program, code, args, captures, this.program.tolerates(module));
    if (folded !== undefined) return folded;
    try {
      return this.confined(() => this.live.run(code, module, this.program.world, args, captures));
    } catch (error) {
      throw error instanceof JuliaError ? new ThrownAtCompileTime(this, error, "") : error;
    }
  }

  private execute(code: Code, module: Module): Value | undefined {
    const early = this.program.loaded.owning(module)?.finished === false;
    return this.tolerance.statement(code, module, () => this.runStatement(code, module, early));
  }

  /** `early` is for the top level of a package, which runs at compile time where it can, as under Julia's precompilation. */
  private runStatement(code: Code, module: Module, early: boolean): Value | undefined {
    const { program, staging, position } = this;
    program.world++;
    declareAssigned(program, code);
    const folded = this.foldStatement(code);
    if (folded !== undefined) return folded;
    const defines = hasDefinitions(code.body);
    const mentions = staging && this.mentions.find(code);
    if (staging && mentions && !defines && !mentions.evaluates && !this.macros.running) {
      const value = early && !staging.mustWait(mentions) ? this.runEarly(code, module, mentions) : undefined;
      if (value !== undefined) return value;
      staging.add({ code, module, world: program.world, position, mentions });
      for (const binding of this.assignedBy(code.body))
        binding.assignedFrom = Math.min(binding.assignedFrom, program.world + 1);
      program.world++;
      return undefined;
    }
    const isSettled = ({ module: owner, name }: { module: Module; name: string }): boolean =>
      program.isLibrary(owner) || program.scopeOf(owner).entry(name) !== undefined;
    // A test runs once, so inferring all that it might call, such as the report of its failure, would be wasted.
    const runnable = defines || (program.testing && !early) || callsEval(code) ? inLatestWorld(code, isSettled) : code;
    try {
      return this.confined(() => this.runCode(runnable, module, program.world));
    } catch (error) {
      const fatal = staging && error instanceof JuliaError && !(early && lackBehind(program, error));
      throw fatal ? new Unstageable("a statement that calls `eval` throws") : error;
    }
  }

  /** Gives `undefined` where the statement must be left to the program after all. What it prints, the program prints. */
  private runEarly(code: Code, module: Module, { globals }: Mentions): Value | undefined {
    const printed: Value[] = [];
    const changeable = [...globals].some(
      ({ value, constant }) => value !== undefined && !(constant && cannotChange(value)),
    );
    // What a branch calls is then compiled only if it is taken, which a workload for precompilation never is.
    const runnable = code.body.some(({ kind }) => kind === "if") ? inLatestWorld(code, () => true) : code;
    let value: Value;
    try {
      value = this.confined(() => this.runCode(runnable, module, this.program.world), recordingInto(printed));
    } catch (error) {
      // It may have done half of its work.
      if (error instanceof Unstageable && !changeable) return undefined;
      throw error instanceof JuliaError
        ? new ThrownAtCompileTime(this, error, "", this.position, this.program.loaded.describeOwner(module))
        : error;
    }
    for (const statement of printed) this.evaluate(statement, Main);
    return value;
  }

  /** The globals that these statements themselves assign. */
  private assignedBy(statements: Code["body"]): Binding[] {
    return statements.flatMap((statement) =>
      statement.kind === "setGlobal"
        ? (this.program.scopeOf(statement.target.module).own(statement.target.name) ?? [])
        : [],
    );
  }

  /** The value of a statement that has nothing to do but give it, and perhaps name it with `const`. */
  private foldStatement(code: Code): Value | undefined {
    const { program } = this;
    const naming = code.body.at(-2);
    if (naming?.kind !== "setGlobal" || !naming.constant) return foldCode(program, code, [], []);
    const body = [...code.body.slice(0, -2), { kind: "return", value: naming.value } as const];
    const value = foldCode(program, { ...code, body }, [], []);
    const [binding] = this.assignedBy([naming]);
    if (value === undefined || !binding || binding.declaredType) return undefined;
    binding.value = value;
    this.fix(binding);
    return value;
  }

  private fix(binding: Binding): void {
    binding.fixed = true;
    this.program.scopeOf(binding.module).forget(binding.name, ++this.program.world);
  }

  private runCode(code: Code, module: Module, world: number): Value {
    try {
      return this.live.run(code, module, world);
    } finally {
      forEachLowered(code.body, (statement) => {
        for (const binding of this.assignedBy([statement])) {
          const settled =
            binding.constant && binding.value !== undefined && (!this.staging || cannotChange(binding.value));
          if (settled && !binding.fixed) this.fix(binding);
        }
      });
    }
  }

  /** Runs Julia code, which in a staged build must leave the outside world alone. */
  confined<Result>(action: () => Result, write?: Sandbox["write"]): Result {
    if (!this.staging) return action();
    const use = (what: string): never => {
      throw new Unstageable(`code that must run at compile time uses ${what}`);
    };
    const outer = useSandbox({ write: write ?? (() => use("output")), use });
    try {
      return action();
    } finally {
      useSandbox(outer);
    }
  }

  /** How live code reaches a global that is not fixed. */
  cellOf(binding: Binding): { value: Value | undefined } {
    const { program, staging, live, postponed } = this;
    const initializer = binding.value === undefined ? undefined : program.initializers.get(binding.value);
    if (!initializer && (!staging || (program.isLibrary(binding.module) && !binding.staged))) return binding;
    let started = !initializer;
    const cell = this.cells.get(binding) ?? {
      get value(): Value | undefined {
        if (!started) {
          started = true;
          live.call([initializer as Value], program.world);
        }
        if (!initializer) staging?.beforeRead(binding);
        return binding.value;
      },
      set value(value: Value | undefined) {
        if (value === postponed) typeOf(value);
        staging?.beforeWrite(binding);
        binding.value = value;
      },
    };
    this.cells.set(binding, cell);
    return cell;
  }

  /** Calls a function of `Core.jl`. */
  callCore(name: string, ...args: Value[]): Value {
    return this.live.call([this.program.lookup(Core, name)?.value as Value, ...args], this.program.world);
  }
}
