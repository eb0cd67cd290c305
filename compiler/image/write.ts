/** Stores a program that has just run the library's top level. */
import * as T from "../../runtime/types/index.ts";
import { Box, JuliaArray, Main, Module, Sym, type Value } from "../../runtime/values.ts";
import { builtinValues, runtimeTypeNames } from "../program/builtins.ts";
import { contentsOf } from "../program/contents.ts";
import type { Method } from "../program/method.ts";
import type { Program } from "../program/program.ts";
import type { Scope } from "../program/scope.ts";
import { packCode } from "./code.ts";
import {
  type Index,
  type MethodsEntry,
  type ModuleEntry,
  type Place,
  Tag,
  type Term,
  type TypeEntry,
} from "./format.ts";

const asciiJson = (data: unknown): string =>
  JSON.stringify(data).replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** As in Julia, the methods of these are there without a `using`. The border needs those of `JavaScript`. */
const ALWAYS_LOADED = ["Core", "Base", "LinearAlgebra", "Random", "JavaScript"];

const rootOf = (module: Module): Module => (module.parent === module ? module : rootOf(module.parent));

/** The library, if any, that must be loaded for a method that `home` adds to a function of `owner`'s. */
function awaitedBy(home: Module, owner: Module): [string?] {
  const root = rootOf(home);
  return root === rootOf(owner) || ALWAYS_LOADED.includes(root.name) ? [] : [root.name];
}

export function writeImage(program: Program, juliaNames: readonly string[]): string {
  const pieces: string[] = [];
  let length = 0;
  const modules = [...new Set([...program.scopes.keys(), Main])];
  const builtins = new Map([...builtinValues()].map(([name, value]) => [value, name]));
  const builtinNames = new Map([...builtins].map(([value, name]) => [T.typeOf(value).name, `#${name}`]));
  for (const name of runtimeTypeNames().keys()) builtinNames.set(name, name.name);
  const shared = new Map<T.TypeName | Value, number>();
  const numberOf = (item: T.TypeName | Value): number => shared.get(item) ?? shared.set(item, shared.size).size - 1;
  const tables = new Map<T.TypeName, Method[][]>();
  for (const [{ name, table }, methods] of program.methods.all()) {
    const current = methods.filter((method) => method.until === Infinity);
    if (current.length) tables.set(name, Object.assign(tables.get(name) ?? [[], [], [], []], { [table]: current }));
  }

  function store(entry: unknown): Place {
    const text = asciiJson(entry);
    pieces.push(text);
    length += text.length;
    return [length - text.length, text.length];
  }

  /** Makes the terms of one entry. A type variable is spelt out the first time, and is a number after that. */
  function terms(): (value: Value | undefined) => Term {
    const variables: T.TypeVar[] = [];
    return function term(value): Term {
      if (value === undefined) return [Tag.Unset];
      if (typeof value === "bigint") return [Tag.BigInteger, String(value)];
      if (typeof value !== "object" || value === null) return value;
      if (value instanceof Sym) return [Tag.Symbol, value.name];
      if (value instanceof Module) return [Tag.Module, modules.indexOf(value)];
      if (builtins.has(value)) return [Tag.Builtin, builtins.get(value)];
      if (value instanceof Box)
        return [Tag.Box, term(value.$type), Object.is(value.value, -0) ? "-0" : String(value.value)];
      if (value instanceof T.DataType) {
        return [Tag.DataType, builtinNames.get(value.name) ?? numberOf(value.name), ...value.parameters.map(term)];
      }
      if (value instanceof T.UnionType) return [Tag.Union, ...value.members.map(term)];
      if (value instanceof T.UnionAll) return [Tag.UnionAll, term(value.variable), term(value.body)];
      if (value instanceof T.Vararg) return [Tag.Vararg, term(value.element), term(value.count)];
      if (value instanceof T.TypeVar) {
        if (variables.includes(value)) return [Tag.TypeVar, variables.indexOf(value)];
        return [Tag.TypeVar, variables.push(value) - 1, value.name, term(value.lower), term(value.upper)];
      }
      if (value.$type.name.kind === T.Kind.Mutable) return [Tag.Shared, numberOf(value)];
      return [Tag.Immutable, term(value.$type), ...contentsOf(value).map(term)];
    };
  }

  function storeMethods(name: T.TypeName): Place | undefined {
    const entry: MethodsEntry | undefined = tables.get(name)?.map((methods) =>
      methods.map(({ heads, open, signature, content }) => {
        const term = terms();
        const captures = content.captures.map(term);
        const code = packCode(content.code, term, (module) => modules.indexOf(module));
        return [
          heads,
          open,
          store(terms()(signature)),
          store({ ...content, module: modules.indexOf(content.module), captures, code }),
          ...awaitedBy(content.module, name.module),
        ];
      }),
    );
    return entry && store(entry);
  }

  function storeType(name: T.TypeName): Place {
    const term = terms();
    const { kind, fieldNames, initialized, constFields, bits, functionName } = name;
    const entry: TypeEntry = {
      ...{ name: name.name, kind, fieldNames, initialized, constFields, bits, functionName },
      module: modules.indexOf(name.module),
      variables: name.variables.map(term),
      supertype: term(name.supertype),
      fieldTypes: name.fieldTypes.map(term),
      methods: storeMethods(name),
    };
    return store(entry);
  }

  function storeObject(value: Value): Place {
    const term = terms();
    const dims = value instanceof JuliaArray ? (value.dims ?? [value.length]) : null;
    return store([term(T.typeOf(value)), dims, contentsOf(value).map(term)]);
  }

  function storeScope(scope: Scope): Place {
    const bindings: ModuleEntry["bindings"] = Object.create(null);
    for (const name of scope.names()) {
      const binding = scope.entry(name);
      if (!binding) continue;
      const term = terms();
      const { module, value, declaredType } = binding;
      if (binding.fixed && (module === scope.module || value instanceof Module))
        bindings[name] = ["const", term(value)];
      else if (module !== scope.module) bindings[name] = ["import", modules.indexOf(module), binding.name];
      else bindings[name] = ["var", declaredType ? term(declaredType) : null, term(value)];
    }
    const usings = scope.usings.map(({ item }) => modules.indexOf(item.module));
    const entry: ModuleEntry = { exports: [...scope.exports], publicNames: [...scope.publicNames], usings, bindings };
    return store(entry);
  }

  const stored = modules.map((module) => ({
    name: module.name,
    parent: modules.indexOf(module.parent),
    entry: module === Main ? store(null) : storeScope(program.scopeOf(module)),
  }));
  const builtinMethods = Object.fromEntries(
    [...builtinNames].flatMap(([name, written]) => (tables.has(name) ? [[written, storeMethods(name) as Place]] : [])),
  );
  // Storing one may bring more into the map, and the loop takes those too.
  const places: Place[] = [];
  for (const item of shared.keys()) places.push(item instanceof T.TypeName ? storeType(item) : storeObject(item));
  const index: Index = { modules: stored, builtinMethods, juliaNames: store(juliaNames), shared: places };
  return `${asciiJson(index)}\n${pieces.join("")}`;
}
