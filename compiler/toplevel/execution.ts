/**
 * Decides when top-level code that is no definition runs.
 *
 *   const V = Vector{Int}          ==>   folded
 *   println(x)                     ==>   kept for the program's body
 *   for f in fs; @eval …; end      ==>   run now, as is all code where nothing is staged
 */
import { JuliaError } from "../../runtime/exceptions.ts";
import type { Sandbox } from "../../runtime/io.ts";
import { isType } from "../../runtime/types/index.ts";
import { Main, type Module, type Value } from "../../runtime/values.ts";
import { NeedsCompiler } from "../errors/needs-compiler.ts";
import type { Binding } from "../ir/binding.ts";
import type { Block, Code, Global } from "../ir/lowered.ts";
import { forEachLowered } from "../ir/walk-lowered.ts";
import { lackBehind, tolerates } from "../program/lacks.ts";
import type { Method } from "../program/method.ts";
import type { Program } from "../program/program.ts";
import { findTypeAliases } from "../program/type-aliases.ts";
import { declareAssigned } from "./definitions.ts";
import { foldCode } from "./folding.ts";
import { cannotChange } from "./footprint.ts";
import { inLatestWorld } from "./latest-world.ts";
import { recordingInto, ThrownAtCompileTime } from "./macros.ts";
import type { Mentions } from "./mentions.ts";
import { hasDefinitions } from "./splitting.ts";
import type { Staging } from "./staging.ts";
import { callsEval } from "./statements.ts";
import type { Toplevel } from "./toplevel.ts";

export class Executor {
  private readonly program: Program;

  constructor(private readonly toplevel: Toplevel) {
    this.program = toplevel.program;
  }

  /** Staging must know what each of the user's methods touches. */
  noteMethod(method: Method): void {
    this.toplevel.staging?.finder.addMethod(method);
  }

  /** The value of a condition or of a part of a definition, which is needed now. */
  compute(code: Code, module: Module, args: Value[] = [], captures: readonly Value[] = []): Value {
    const { toplevel, program } = this;
    const folded = foldCode(program, code, args, captures, tolerates(program, module));
    if (folded !== undefined) return folded;
    try {
      const run = (): Value => toplevel.jit.run(code, module, program.world, args, captures);
      return toplevel.during(code, () => toplevel.confined(run, toplevel.printingLater(module)));
    } catch (error) {
      throw error instanceof JuliaError ? new ThrownAtCompileTime(toplevel, error, "") : error;
    }
  }

  /** The top level of a package runs at compile time where it can, as under Julia's precompilation. */
  execute(code: Code, module: Module): Value | undefined {
    const early = this.program.loaded.owning(module)?.finished === false;
    return this.toplevel.tolerance.statement(code, module, () => this.schedule(code, module, { early }));
  }

  /** Gives `undefined` where only the compiled program will have the value. */
  schedule(code: Code, module: Module, { early = false, isInitializer = false } = {}): Value | undefined {
    const { program } = this;
    const { staging, macros, position } = this.toplevel;
    program.world++;
    declareAssigned(program, code);
    const folded = this.fold(code);
    if (folded !== undefined) return folded;
    const defines = hasDefinitions(code.body);
    if (!staging || defines || macros.running || (early && callsEval(code)))
      return this.runNow(code, module, defines, early);
    const value = early && !staging.mustWait(code) ? this.runEarly(code, module, staging) : undefined;
    if (value !== undefined) return value;
    const mentions = staging.finder.find(code);
    if (mentions.evaluates) return this.runNow(code, module, defines, early);

    if (staging.finder.generated.size) staging.prepareGenerators(staging.finder.methodsOf(mentions));
    staging.add({ code, module, world: program.world, position, mentions }, isInitializer);
    for (const binding of this.assignedBy(code.body))
      binding.assignedFrom = Math.min(binding.assignedFrom, program.world + 1);
    program.world++;
    return undefined;
  }

  /** Runs code on the JIT, and fixes the constants that it sets. */
  run(code: Code, module: Module, world: number, write?: Sandbox["write"]): Value {
    const { toplevel } = this;
    try {
      return toplevel.confined(() => toplevel.jit.run(code, module, world), write);
    } finally {
      forEachLowered(code.body, (statement) => {
        for (const binding of this.assignedBy([statement])) {
          const { constant, value, fixed } = binding;
          if (constant && !fixed && value !== undefined && (!toplevel.staging || cannotChange(value)))
            this.fix(binding);
        }
      });
    }
  }

  private runNow(code: Code, module: Module, defines: boolean, early: boolean): Value {
    const { program, toplevel } = this;
    const isSettled = ({ module: owner, name }: Global): boolean =>
      program.isLibrary(owner) || program.scopeOf(owner).entry(name) !== undefined;
    // A test runs once, so inferring all that it might call, such as the report of its failure, would be wasted.
    const runnable = defines || (program.testing && !early) || callsEval(code) ? inLatestWorld(code, isSettled) : code;
    // A statement that only reaches `eval` by way of a function may be the whole program. Its output gives it away.
    const isDefinition = defines || callsEval(code) || toplevel.macros.running > 0;
    const write = isDefinition ? toplevel.printingLater(module) : undefined;
    try {
      return toplevel.during(code, () => this.run(runnable, module, program.world, write));
    } catch (error) {
      const fatal = this.toplevel.staging && error instanceof JuliaError && !(early && lackBehind(program, error));
      throw fatal ? new NeedsCompiler("a statement that calls `eval` throws") : error;
    }
  }

  /** Gives `undefined` where the statement must be left to the program after all. What it prints, the program prints. */
  private runEarly(code: Code, module: Module, staging: Staging): Value | undefined {
    const { toplevel, program } = this;
    const printed: Value[] = [];
    const mayHaveChanged = ({ globals, evaluates }: Mentions): boolean =>
      evaluates ||
      [...globals].some(({ value, constant }) => value !== undefined && !(constant && cannotChange(value)));
    // What a branch calls is then compiled only if it is taken, which a workload for precompilation never is.
    const runnable = code.body.some(({ kind }) => kind === "if") ? inLatestWorld(code, () => true) : code;
    let value: Value;
    try {
      value = toplevel.during(code, () => this.run(runnable, module, program.world, recordingInto(printed)));
    } catch (error) {
      // It may have done half of its work.
      if (error instanceof NeedsCompiler && !mayHaveChanged(staging.finder.find(code))) return undefined;
      throw error instanceof JuliaError
        ? new ThrownAtCompileTime(toplevel, error, "", toplevel.position, program.loaded.describeOwner(module))
        : error;
    }
    for (const statement of printed) toplevel.evaluate(statement, Main);
    return value;
  }

  /** The globals that these statements themselves assign. */
  private assignedBy(statements: Block): Binding[] {
    return statements.flatMap((statement) =>
      statement.kind === "setGlobal"
        ? (this.program.scopeOf(statement.target.module).own(statement.target.name) ?? [])
        : [],
    );
  }

  /** The value of a statement that has nothing to do but give it, and perhaps name it with `const`. */
  private fold(code: Code): Value | undefined {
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
    if (isType(binding.value)) findTypeAliases(this.program, binding.module);
  }
}
