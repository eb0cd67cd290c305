/**
 * Writes the method tables of the generic tier.
 *
 *   const double$ = genericFunction(Main, "double", [[(x) => times$(2, x), Number], [double$Float64, Float64]]);
 */
import type * as t from "@babel/types";
import { Any, type DataType, type TypeName, typeOf } from "../../../runtime/types/index.ts";
import { Base, type Value } from "../../../runtime/values.ts";
import * as js from "../../emit/js.ts";
import type { Linker } from "../../emit/linker.ts";
import { identifierFrom, type Names } from "../../emit/names.ts";
import type { Instance } from "../../ir/instance.ts";
import { parametersOf, Table, tableKeyOf } from "../../program/method.ts";
import type { Entry } from "../generic/entries.ts";
import { valueOf } from "../generic/resolving.ts";
import type { GenericTier } from "../generic/tier.ts";
import { type BodyContext, callBoxed, staticName, writeGenericBody } from "./generic-body.ts";
import { SignatureTerms } from "./signature-terms.ts";

export class TableWriter implements BodyContext {
  /** The code of each entry. */
  readonly written = new Map<Entry, js.Expression>();
  private readonly callers = new Map<TypeName, string>();
  /** None for a function that is in `direct`. */
  private readonly tables = new Map<TypeName, js.Expression[] | undefined>();
  private readonly direct: js.Statement[] = [];
  private splatterName: string | undefined;
  private readonly terms: SignatureTerms;

  constructor(
    readonly linker: Linker,
    readonly tier: GenericTier,
    readonly isResumable: boolean,
    private readonly names: Names,
  ) {
    this.terms = new SignatureTerms(linker, names);
  }

  tableOf(name: TypeName): t.Identifier {
    if (!this.callers.has(name))
      this.callers.set(name, this.names.fresh(`${identifierFrom(name.functionName ?? "") || "function"}$table`));
    return js.id(this.callers.get(name) as string);
  }

  splatter(): js.Expression {
    if (!this.splatterName) {
      const { linker, tier, isResumable } = this;
      const value = js.id("value");
      const { callee } = tier.operations.splatting({ kind: "local", index: 1 });
      const call = js.call(this.tableOf(typeOf(valueOf(callee) as Value).name), value);
      const isTuple = js.call(linker.runtime("isTuple"), value);
      const collection = js.conditional(isTuple, value, isResumable ? js.delegate(call) : call);
      const body = [js.returning(js.call(linker.runtime("boxedItems"), collection))];
      this.splatterName = this.names.fresh("splat$");
      const code = js.lambda([value], body, { generator: isResumable, usesThis: false });
      this.direct.push(js.declare("const", this.splatterName, code));
    }
    return js.id(this.splatterName);
  }

  /** Writes the entries, which names the instances that they call. */
  writeEntries(): void {
    const { keywordCaller } = this.tier.engine.program.methods;
    const byOwner = new Map<TypeName, Entry[]>();
    for (const entry of this.tier.entries) {
      const key = tableKeyOf(parametersOf(entry.method.signature), keywordCaller);
      const owner = key.table >= Table.WithKeywords ? keywordCaller.name : key.name;
      if (!byOwner.has(owner)) byOwner.set(owner, []);
      byOwner.get(owner)?.push(entry);
    }
    // Methods that are alike then stand together, which compresses better.
    const place = ({ module, name }: TypeName): string => `${module.name} ${name}`;
    for (const [owner, entries] of [...byOwner].sort(([a], [b]) => (place(a) < place(b) ? -1 : 1))) {
      const [first] = entries;
      const isDirect = entries.length === 1 && "body" in first && this.takesEveryCall(first, owner);
      for (const entry of entries)
        this.written.set(entry, isDirect ? writeGenericBody(first.body, this) : this.entry(entry, owner));
      const code = entries.map((entry) => this.written.get(entry) as js.Expression);
      if (isDirect) this.direct.push(js.declare("const", this.tableOf(owner).name, code[0]));
      this.tables.set(owner, isDirect ? undefined : code);
    }
    for (const instance of this.tier.failures) this.linker.callee(instance);
  }

  /** A function with one such method needs no table. */
  private takesEveryCall({ method, worlds }: Entry, owner: TypeName): boolean {
    const parameters = parametersOf(method.signature).slice(1);
    const takesAnything = parameters.every((type) => type === Any) && worlds[1] === Infinity;
    return takesAnything && this.tier.isCalledOnlyWith(owner, parameters.length);
  }

  /** They must follow the functions that they name. */
  statements(): js.Statement[] {
    const { linker } = this;
    const owners = [...new Set([...this.tables.keys(), ...this.callers.keys()])];
    const tables = owners.flatMap((name) => {
      if (this.tables.has(name) && !this.tables.get(name)) return [];
      const methods = js.array(this.tables.get(name) ?? []);
      const { module, functionName } = name;
      if (functionName === undefined)
        return js.statement(js.call(linker.runtime("addMethods"), linker.constant(name.wrapper), methods));
      const made = js.call(
        linker.runtime("genericFunction"),
        linker.constant(module),
        js.string(functionName),
        methods,
      );
      return this.callers.has(name) ? js.declare("const", this.callers.get(name) as string, made) : js.statement(made);
    });
    const failures = this.tier.failures.map((instance) => linker.callee(instance));
    return [
      js.statement(js.callWith(linker.runtime("useCallFailures"), failures)),
      ...this.tags(),
      ...this.terms.declarations(),
      ...this.direct,
      ...tables,
    ];
  }

  /** Specialised code knows a coroutine by its place, and generic code must be able to ask it. */
  private tags(): js.Statement[] {
    const { linker, tier } = this;
    const type = tier.engine.program.lookup(Base, "Coroutine")?.value as DataType;
    if (!tier.made.allows(type)) return [];
    return [js.statement(js.call(linker.runtime("tagClass"), linker.runtime("Coroutine"), linker.constant(type)))];
  }

  private entry(entry: Entry, owner: TypeName): js.Expression {
    const { method, types } = entry;
    const { variables, parameters } = this.terms.signature(types ?? method.signature, owner.functionName !== undefined);
    const target = "body" in entry ? writeGenericBody(entry.body, this) : this.wrapper(entry.instance);
    const statics = variables.map((_, index) => staticName(index));
    const written = js.array([
      ...(statics.length ? [js.array(variables), js.arrow(target, statics)] : [target]),
      ...parameters,
    ]);

    const [first, last] = entry.worlds;
    const worlds = last < Infinity ? [first, last] : first > this.tier.firstWorld ? [first] : [];
    if (worlds.length) this.linker.runtime("running");
    const isPlain = !types && !worlds.length;
    return isPlain
      ? written
      : js.call(this.linker.runtime("methodFrom"), written, js.boolean(types !== undefined), ...worlds);
  }

  /** An instance as the tables call it. */
  private wrapper(instance: Instance): js.Expression {
    const names = instance.args.slice(1).map((_, index) => js.id(`a${index}`));
    const rest = instance.rest ? names.pop() : undefined;
    const args = [{ type: "ThisExpression" } as const, ...names, ...(rest ? [js.spread(rest)] : [])];
    const parameters: (t.Identifier | t.RestElement)[] = rest
      ? [...names, { type: "RestElement", argument: rest }]
      : names;
    const body = [js.returning(callBoxed(this.linker, instance, args, this.isResumable))];
    return js.lambda(parameters, body, { generator: this.isResumable, usesThis: instance.args[0].value === undefined });
  }
}
