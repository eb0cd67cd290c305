/** Writes a closed program as the statements of one JavaScript module, which imports from the runtime alone. */
import { Any, Bottom, DataType, type Type } from "../../../runtime/types/index.ts";
import { decodeUtf8 } from "../../../runtime/utf8.ts";
import type { Value } from "../../../runtime/values.ts";
import type { Declared } from "../../border/declarations.ts";
import { emitLiteral } from "../../emit/forms.ts";
import { emitFunction } from "../../emit/function.ts";
import * as js from "../../emit/js.ts";
import type { Linker } from "../../emit/linker.ts";
import { identifierFrom, Names } from "../../emit/names.ts";
import { blame } from "../../infer/fault.ts";
import type { Binding } from "../../ir/binding.ts";
import type { RuntimeName } from "../../ir/compiled.ts";
import { describeValue } from "../../ir/describe-value.ts";
import { factKey, type Instance } from "../../ir/instance.ts";
import { type Fact, factOf } from "../../ir/lattice.ts";
import type { Service } from "../../ir/services.ts";
import { type Atom, type Dispatch, Effects, type TypedFunction } from "../../ir/typed.ts";
import { optimized } from "../../optimize/index.ts";
import type { Program } from "../../program/program.ts";
import { dispatcherFor, dispatcherKey } from "../dispatcher.ts";
import type { CallSite, Route } from "../flow/call-site.ts";
import { sizeReport, tableReport } from "../report/sizes.ts";
import type { ClosedProgram, LinkOptions } from "../static.ts";
import { Constants } from "./constants.ts";
import { mergeFunctions } from "./merging.ts";
import { TableWriter } from "./method-tables.ts";
import { startAwaits, wantsDeepStack, writeStart } from "./start.ts";
import { forEachEscape } from "./tags.ts";
import { typeNeedsOf } from "./type-needs.ts";
import { typeLabel } from "./type-writer.ts";
import { withoutUntaken } from "./untaken.ts";
import { passedIndices, receiverOf, virtualMethods } from "./virtual-calls.ts";

export interface LinkedModule {
  /** The runtime's exports that `body` uses, each under its name with a `$` in front. */
  readonly imports: readonly string[];
  /** Whether it is written for the runtime whose types are fixed. */
  readonly fixedTypes: boolean;
  /** Whether its slots are named by their position. */
  readonly shortSlots: boolean;
  readonly body: js.Statement[];
  /** Whether `body` awaits at its top level. */
  readonly awaits: boolean;
  /** The call that makes each export, by its Julia name. */
  readonly exports: ReadonlyMap<string, string>;
  readonly declared: Declared;
  /** The name by which `body` knows each JavaScript module that it imports. */
  readonly foreignModules: ReadonlyMap<string, string>;
  readonly program: Program;
  /** What its methods weigh, as a table. */
  sizeReport(): string;
  readonly functions: readonly TypedFunction[];
  /** The Julia name of each function that the user wrote, by its JavaScript name. */
  readonly userFunctions: Map<string, string>;
}

export const writeModule = (program: ClosedProgram, options: LinkOptions): LinkedModule =>
  new ModuleWriter(program, options).write();

const factsOfCall = (call: Dispatch, site: CallSite): Fact[] =>
  call.args.map((arg, index) => site.names[index] ?? factOf(arg.type));

const keyOfCall = (call: Dispatch, site: CallSite): string =>
  `${factsOfCall(call, site).map(factKey)}>${call.type.id}${call.spread}|${dispatcherKey(site)}`;

/** The generic tier has these forms, which are faster and larger. */
const FASTER_WITH_TABLES: Partial<Record<RuntimeName, RuntimeName>> = {
  makeTuple: "rememberedTuple",
  makeClosure: "rememberedClosure",
  spreadItems: "boxedItems",
  construct: "plannedConstruct",
  getField: "plannedFieldAt",
  getNamedField: "plannedField",
  getElement: "boxedElement",
  isaKnown: "boxedIsaConstant",
  isa: "rememberedIsa",
  isSubtype: "rememberedIsSubtype",
  fieldTypeOf: "rememberedFieldType",
  tryApplyType: "rememberedApplication",
};

class ModuleWriter implements Linker {
  readonly closed = true;
  readonly outputSwitches: boolean;
  readonly shortSlots: boolean;
  private readonly names = new Names();
  private readonly foreignModules = new Map<string, string>();
  private readonly imports = new Set<string>();
  private readonly constants: Constants;
  private readonly tables: TableWriter | undefined;
  private readonly functions = new Map<Instance, string>();
  private readonly dispatchers = new Map<string, Instance>();
  private readonly methods = new Map<string, string>();
  private readonly globals = new Map<Binding, string>();
  private readonly writtenGlobals = new Set<Binding>();

  constructor(
    private readonly program: ClosedProgram,
    private readonly options: LinkOptions,
  ) {
    const { tier, switching } = program;
    this.shortSlots = options.target?.minify === true || tier !== undefined;
    this.constants = new Constants(this.names, (name) => this.library(name), this.shortSlots);
    this.outputSwitches = switching.outputSwitches;
    this.tables = tier && new TableWriter(this, tier, switching.instances.size > 0, this.names);
  }

  write(): LinkedModule {
    const { roots, reporter, reach, switching } = this.program;
    for (const { instance } of reporter ? [...roots, reporter] : roots) this.callee(instance);
    for (const { make } of this.program.exports) {
      this.callee(make);
      this.constants.tags.expose(make.result.type);
    }
    this.tables?.writeEntries();
    for (const type of this.program.tier?.escaped ?? []) this.constants.tags.expose(type);
    const codes: TypedFunction[] = [];
    const functions: js.Statement[] = [];
    // Writing one function names those that it calls, and the loop takes those too.
    for (const [instance, name] of this.functions) {
      // A dispatcher must call its routes as they were linked, so it inlines none.
      const options = { ...this.options, skip: [...(this.options.skip ?? []), "inline" as const] };
      const whole = reach.linked.get(instance)?.code ?? blame(instance, () => optimized(instance, options));
      const code = withoutUntaken(whole, reach.untaken);
      codes.push({ ...code, name });
      const resultsOf = (call: Dispatch): Type[] => this.routesOf(call).map(({ instance }) => instance.result.type);
      forEachEscape(code, resultsOf, (type) => this.constants.tags.expose(type));
      functions.push(blame(instance, () => emitFunction(code, name, this, switching.instances.has(instance))));
    }
    const tables = this.tables?.statements() ?? [];
    const globals = [...this.globals].map(([binding, name]) => this.declareGlobal(binding, name));
    const { target } = this.options;
    const deepStack = !this.foreignModules.size && wantsDeepStack(this.program, target, this.imports);
    const start = writeStart(this, this.program, target, { tracksWorld: this.imports.has("running"), deepStack });
    const { statements, fixed } = this.constants.write(typeNeedsOf(this.imports), target !== undefined);
    const body = [...statements, ...globals, ...functions, ...tables, ...start];
    // A program that is run at once is not worth the time.
    const merged = target ? mergeFunctions(body, this.mergeable()) : body;
    const arrows = new Set(target?.minify ? functions : []);
    const own = [...this.functions].filter(([instance]) => !instance.code.library);
    const userFunctions = new Map(own.map(([instance, name]) => [name, decodeUtf8(instance.name)]));
    const { exports } = this.program;
    const { engine, world } = reach;
    return {
      imports: [...this.imports],
      fixedTypes: fixed,
      shortSlots: this.shortSlots,
      body: merged.map((statement) => (arrows.has(statement) ? js.asArrow(statement) : statement)),
      awaits: startAwaits(this.program, target),
      sizeReport: () => this.sizeReport(merged),
      exports: new Map(exports.map(({ name, make }) => [name, `${this.functions.get(make)}()`])),
      declared: { engine, world, exports, bigint: target?.bigint === true, waiting: switching.instances },
      foreignModules: this.foreignModules,
      functions: codes,
      userFunctions,
      program: engine.program,
    };
  }

  private sizeReport(body: readonly js.Statement[]): string {
    const methods = sizeReport(body, this.functions, this.program.reach);
    return this.tables ? `${methods}\n\n${tableReport(this.tables.tier, this.tables.written)}` : methods;
  }

  /** The library's functions, each with what V8 learns about its arguments. What only throws may be slow. */
  private mergeable(): Map<string, string> {
    const entries = new Set(this.program.exports.map(({ make }) => make));
    const shape = ({ type, value }: Fact): string[] => (value === undefined ? [this.constants.tags.shapeOf(type)] : []);
    const library = [...this.functions].filter(([instance]) => instance.code.library && !entries.has(instance));
    return new Map(
      library.map(([{ args, result }, name]) => [name, result.type === Bottom ? "" : args.flatMap(shape).join()]),
    );
  }

  runtime(name: RuntimeName): js.Expression {
    return this.library((this.tables && FASTER_WITH_TABLES[name]) || name);
  }

  library(name: string): js.Expression {
    this.imports.add(name);
    return js.id(`$${name}`);
  }

  constant(value: Value): js.Expression {
    return this.constants.constant(value);
  }

  text(value: string): js.Expression | undefined {
    return this.constants.text(value);
  }

  tested(type: Type): js.Expression {
    return this.constants.tested(type);
  }

  classOf(type: DataType): js.Expression {
    return this.constants.classOf(type);
  }

  callee(instance: Instance): js.Expression {
    if (!this.functions.has(instance)) {
      const types = instance.args.slice(1, 4).map(({ type }) => typeLabel(type).slice(0, 20));
      this.functions.set(
        instance,
        this.names.fresh(`${identifierFrom(instance.name) || "anonymous"}$${types.join("_")}`),
      );
    }
    return js.id(this.functions.get(instance) as string);
  }

  resumable(instance: Instance): js.Expression | undefined {
    return this.program.switching.instances.has(instance) ? this.callee(instance) : undefined;
  }

  imported(specifier: string): js.Expression {
    const text = decodeUtf8(specifier);
    if (!this.foreignModules.has(text))
      this.foreignModules.set(text, this.names.fresh(`${identifierFrom(specifier) || "module"}$module`));
    return js.id(this.foreignModules.get(text) as string);
  }

  method(call: Dispatch): { name: string; receiver: number; passed: number[] } | undefined {
    if (this.tables) return undefined;
    const site = this.program.reach.sites.get(call) as CallSite;
    const receiver = receiverOf(call, site);
    if (receiver === undefined || this.program.switching.reachedBy(site)) return undefined;
    const key = keyOfCall(call, site);
    if (!this.methods.has(key)) {
      // No field's name starts with a `$`, and no method is called `$type`.
      const name = `$${this.shortSlots ? this.methods.size : this.names.fresh(`${identifierFrom(site.routes[0].instance.name)}$`)}`;
      this.methods.set(key, name);
      for (const method of virtualMethods(this, call, site, receiver, name)) this.constants.addMethod(method);
    }
    return { name: this.methods.get(key) as string, receiver, passed: passedIndices(call, receiver) };
  }

  dispatcher(call: Dispatch): Instance | undefined {
    const { reach, tier } = this.program;
    if (tier) return tier.guesses.guardOf(call);
    const site = reach.sites.get(call) as CallSite;
    const facts = factsOfCall(call, site);
    const key = keyOfCall(call, site);
    let instance = this.dispatchers.get(key);
    if (!instance) {
      const name = `dispatch_${facts[0].value === undefined ? "call" : describeValue(facts[0].value)}`;
      instance = reach.engine.instanceOf(dispatcherFor(site, name, call.type), facts, false, reach.world);
      this.dispatchers.set(key, instance);
      if (this.program.switching.reachedBy(site)) this.program.switching.instances.add(instance);
    }
    return instance;
  }

  tableCall(callee: Atom, boxed: (from: number) => js.Argument[], resumable: boolean): js.Expression {
    const tables = this.tables as TableWriter;
    const { value, type } = factOf(callee.type);
    const name = value !== undefined && type instanceof DataType ? type.name : undefined;
    const isNamed = name?.functionName !== undefined;
    const call = js.callWith(isNamed ? tables.tableOf(name) : this.runtime("callValue"), boxed(Number(isNamed)));
    if (!tables.isResumable) return call;
    return resumable ? js.delegate(call) : js.call(this.runtime("finishNow"), call);
  }

  /** All the ways that a dynamic call can go, in a program that has no method tables. */
  private routesOf(call: Dispatch): readonly Route[] {
    const site = this.tables ? undefined : this.program.reach.sites.get(call);
    return site ? [site, ...Object.values(site.byCount)].flatMap(({ routes }) => routes) : [];
  }

  effectsOf(call: Dispatch): Effects {
    if (this.tables) return Effects.All;
    return this.routesOf(call).reduce((effects, { instance }) => effects | instance.effects, Effects.Throws);
  }

  /** A `let` would cost a check, at each use, that it has been reached. */
  private declareGlobal(binding: Binding, name: string): js.Statement {
    if (binding.initial === undefined) return js.declare("var", name);
    const value = emitLiteral(this, binding.initial, this.global(binding, "read").type);
    return js.declare(this.writtenGlobals.has(binding) ? "var" : "const", name, value);
  }

  global(binding: Binding, access: "read" | "write"): { place: ReturnType<typeof js.id>; type: Type } {
    if (access === "write") this.writtenGlobals.add(binding);
    if (!this.globals.has(binding))
      this.globals.set(binding, this.names.fresh(`${identifierFrom(binding.name) || "global"}$`));
    const { type } = this.program.globals.factOf(binding);
    return { place: js.id(this.globals.get(binding) as string), type: type === Bottom ? Any : type };
  }

  service(name: Service): js.Expression {
    const { tier } = this.program;
    if (!tier) throw new Error(`a static bundle has no \`${name}\``);
    return this.callee(tier.operations.refusal(name));
  }
}
