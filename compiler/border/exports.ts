/** What a program exports to JavaScript, and the instance that makes each export's value. */
import * as T from "../../runtime/types/index.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { Main, Module } from "../../runtime/values.ts";
import type { Diagnostic } from "../errors/diagnostics.ts";
import { type Builder, constant, type Known } from "../infer/builder.ts";
import type { Engine } from "../infer/engine.ts";
import { readGlobal } from "../infer/globals.ts";
import { hostFunction } from "../infer/intrinsics/border.ts";
import type { Binding } from "../ir/binding.ts";
import type { Instance } from "../ir/instance.ts";
import { constantFact, type Fact, factOf, isLeaf } from "../ir/lattice.ts";
import type { Program } from "../program/program.ts";
import { entryFor } from "./entry.ts";
import { Planner, type PlanOptions } from "./planner.ts";
import { methodsFor, type Signature } from "./signatures.ts";

export interface Export {
  /** Julia's name for it, as JavaScript text. */
  readonly name: string;
  /** The same as a Julia string. */
  readonly binding: string;
  readonly kind: "function" | "type" | "value";
  readonly fact: Fact;
  readonly signatures: readonly Signature[];
  /** Of a function or a constructor. */
  readonly entry: Instance | undefined;
  /** Takes nothing, and gives the JavaScript value. */
  readonly make: Instance;
}

const exportedNames = (program: Program, module: Module): string[] =>
  [...program.scopeOf(module).exports].filter(
    (name) =>
      !name.startsWith("@") && (name !== module.name || !(program.lookup(module, name)?.value instanceof Module)),
  );

/** The file itself, or else the one module that it defines or, being a package, stands for. */
export function exportingModule(program: Program): Module | undefined {
  if (exportedNames(program, Main).length) return Main;
  const scope = program.scopeOf(Main);
  const modules = scope
    .names()
    .map((name) => scope.own(name)?.value)
    .filter((value) => value instanceof Module && value !== Main) as Module[];
  return modules.length === 1 && exportedNames(program, modules[0]).length ? modules[0] : undefined;
}

/** The names under which JavaScript gets each of Julia's. */
export function javaScriptNames(names: readonly string[]): Map<string, string[]> {
  const taken = new Set(names);
  const free = (wanted: string): string => (taken.has(wanted) ? free(`${wanted}_`) : (taken.add(wanted), wanted));
  return new Map(
    names.map((name) => {
      // A module with a `then` is taken for a promise, and `await import()` would hang.
      if (name === "then") return [name, [free("then_")]];
      const bare = name.replace(/(?<=[^!])!$/, "");
      return [name, taken.has(bare) || bare === "then" ? [name] : [name, free(bare)]];
    }),
  );
}

function kindOf(program: Program, { type, value }: Fact): Export["kind"] | undefined {
  if (value instanceof Module) return undefined;
  if (!T.isType(value))
    return isLeaf(type) && T.isSubtype(type, T.FunctionType) && !program.isLibrary(type.name.module)
      ? "function"
      : "value";
  const body = T.unwrap(value);
  return body instanceof T.DataType && body.name.wrapper === value && !program.isLibrary(body.name.module)
    ? "type"
    : undefined;
}

export class Exporter {
  readonly warnings: Diagnostic[] = [];
  private readonly planner: Planner;

  constructor(
    private readonly engine: Engine,
    private readonly world: number,
    options: Omit<PlanOptions, "exported">,
  ) {
    this.planner = new Planner(engine, world, { ...options, exported: true });
  }

  exportsOf(module: Module): Export[] {
    return exportedNames(this.engine.program, module).flatMap((name) => this.exportOf(module, name) ?? []);
  }

  exportOf(module: Module, name: string): Export | undefined {
    const { program } = this.engine;
    const binding = program.lookup(module, name);
    const fact = binding && this.factOf(binding);
    const kind = fact && fact.type !== T.Bottom ? kindOf(program, fact) : undefined;
    if (name === "then")
      this.warnings.push({ message: "`then` is exported as `then_`, since it would make `await import()` hang" });
    if (fact && kind) return this.describe(module, name, kind, fact);
    const why =
      !fact || fact.type === T.Bottom ? "it is not defined" : "JavaScript has no use for a module or a type alias";
    this.warnings.push({ message: `\`${decodeUtf8(name)}\` is not exported: ${why}` });
    return undefined;
  }

  private factOf(binding: Binding): Fact | undefined {
    const { closedWorld } = this.engine;
    if (closedWorld && !binding.fixed) return closedWorld.factOf(binding);
    return binding.value === undefined ? undefined : constantFact(binding.value);
  }

  private describe(module: Module, name: string, kind: Export["kind"], fact: Fact): Export {
    const { engine, world, planner } = this;
    const { library } = planner;
    const raw = library.type("Raw");
    const callable = kind === "function" || (kind === "type" && methodsFor(engine, fact.type, world).length > 0);
    const signatures = callable ? planner.plan(fact.type) : [];
    const entry = callable
      ? engine.instanceOf(
          entryFor(name, () => signatures),
          [fact.type, raw].map(factOf),
          false,
          world,
        )
      : undefined;
    const convert = (builder: Builder, value: Known): Known => {
      if (kind === "value") return library.call(builder, "export_value", value);
      const made = entry
        ? library.call(builder, "Js", hostFunction(builder, raw, entry, value))
        : library.call(builder, "undefined");
      return kind === "type"
        ? library.call(builder, "export_type", value, made)
        : library.call(builder, "export_function", made, constant(name));
    };
    const build = (builder: Builder): Known => {
      const made = builder.narrow(convert(builder, readGlobal(builder, module, name)), library.type("Js"));
      return builder.callCore("getfield", made, constant(1));
    };
    const make = engine.instanceOf({ name: `export_${name}`, build }, [], false, world);
    return { name: decodeUtf8(name), binding: name, kind, fact, signatures, entry, make };
  }
}
