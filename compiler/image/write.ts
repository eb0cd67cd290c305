/** Stores a program that has just run the library's top level. */
import * as T from "../../runtime/types/index.ts";
import { JuliaArray, Main, Module, type Value } from "../../runtime/values.ts";
import { contentsOf } from "../program/contents.ts";
import type { Method } from "../program/method.ts";
import type { Program } from "../program/program.ts";
import type { Scope } from "../program/scope.ts";
import { packCode } from "./code.ts";
import { type Index, type MethodsEntry, type ModuleEntry, type Place, type TypeEntry } from "./format.ts";
import { TermWriter } from "./terms.ts";

export const asciiJson = (data: unknown): string =>
  JSON.stringify(data).replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** All of an image but its first line. */
export class Entries {
  private readonly pieces: string[];
  private length: number;

  constructor(earlier = "") {
    this.pieces = [earlier];
    this.length = earlier.length;
  }

  store(entry: unknown): Place {
    const text = asciiJson(entry);
    this.pieces.push(text);
    this.length += text.length;
    return [this.length - text.length, text.length];
  }

  text(): string {
    return this.pieces.join("");
  }
}

/** As in Julia, the methods of these are there without a `using`. The border needs those of `JavaScript`. */
const ALWAYS_LOADED = ["Core", "Base", "LinearAlgebra", "Random", "JavaScript"];

const rootOf = (module: Module): Module => (module.parent === module ? module : rootOf(module.parent));

/** The library, if any, that must be loaded for a method that `home` adds to a function of `owner`'s. */
function awaitedBy(home: Module, owner: Module): [string?] {
  const root = rootOf(home);
  return root === rootOf(owner) || ALWAYS_LOADED.includes(root.name) ? [] : [root.name];
}

export function writeImage(program: Program, juliaNames: readonly string[]): string {
  const entries = new Entries();
  const modules = [...new Set([...program.scopes.keys(), Main])];
  const shared = new Map<T.TypeName | Value, number>();
  const numberOf = (item: T.TypeName | Value): number => shared.get(item) ?? shared.set(item, shared.size).size - 1;
  const writer = new TermWriter(modules, numberOf);
  const tables = new Map<T.TypeName, Method[][]>();
  for (const [{ name, table }, methods] of program.methods.all()) {
    const current = methods.filter((method) => method.until === Infinity);
    if (current.length) tables.set(name, Object.assign(tables.get(name) ?? [[], [], [], []], { [table]: current }));
  }

  function storeMethods(name: T.TypeName): Place | undefined {
    const entry: MethodsEntry | undefined = tables.get(name)?.map((methods) =>
      methods.map(({ heads, open, signature, content }) => {
        const term = writer.terms();
        const captures = content.captures.map(term);
        const code = packCode(content.code, term, (module) => modules.indexOf(module));
        return [
          heads,
          open,
          entries.store(writer.terms()(signature)),
          entries.store({ ...content, module: modules.indexOf(content.module), captures, code }),
          ...awaitedBy(content.module, name.module),
        ];
      }),
    );
    return entry && entries.store(entry);
  }

  function storeType(name: T.TypeName): Place {
    const term = writer.terms();
    const { kind, fieldNames, initialized, constFields, bits, functionName } = name;
    const entry: TypeEntry = {
      ...{ name: name.name, kind, fieldNames, initialized, constFields, bits, functionName },
      module: modules.indexOf(name.module),
      variables: name.variables.map(term),
      supertype: term(name.supertype),
      fieldTypes: name.fieldTypes.map(term),
      methods: storeMethods(name),
    };
    return entries.store(entry);
  }

  function storeObject(value: Value): Place {
    const term = writer.terms();
    const dims = value instanceof JuliaArray ? (value.dims ?? [value.length]) : null;
    return entries.store([term(T.typeOf(value)), dims, contentsOf(value).map(term)]);
  }

  function storeScope(scope: Scope): Place {
    const bindings: ModuleEntry["bindings"] = Object.create(null);
    for (const name of scope.names()) {
      const binding = scope.entry(name);
      if (!binding) continue;
      const term = writer.terms();
      const { module, value, declaredType } = binding;
      if (binding.fixed && (module === scope.module || value instanceof Module))
        bindings[name] = ["const", term(value)];
      else if (module !== scope.module) bindings[name] = ["import", modules.indexOf(module), binding.name];
      else bindings[name] = ["var", declaredType ? term(declaredType) : null, term(value)];
    }
    const usings = scope.usings.map(({ item }) => modules.indexOf(item.module));
    const entry: ModuleEntry = { exports: [...scope.exports], publicNames: [...scope.publicNames], usings, bindings };
    return entries.store(entry);
  }

  const stored = modules.map((module) => ({
    name: module.name,
    parent: modules.indexOf(module.parent),
    entry: module === Main ? entries.store(null) : storeScope(program.scopeOf(module)),
  }));
  const builtinMethods = Object.fromEntries(
    [...writer.builtinNames].flatMap(([name, written]) =>
      tables.has(name) ? [[written, storeMethods(name) as Place]] : [],
    ),
  );
  // Storing one may bring more into the map, and the loop takes those too.
  const places: Place[] = [];
  for (const item of shared.keys()) places.push(item instanceof T.TypeName ? storeType(item) : storeObject(item));
  const index: Index = { modules: stored, builtinMethods, juliaNames: entries.store(juliaNames), shared: places };
  return `${asciiJson(index)}\n${entries.text()}`;
}
