/** Loads the library from its image, a name and a method at a time. */
import { fillFrom, newArray } from "../../runtime/arrays.ts";
import { isWide } from "../../runtime/layout.ts";
import { construct, setField } from "../../runtime/objects.ts";
import * as T from "../../runtime/types/index.ts";
import { Box, Module, symbol, type Value } from "../../runtime/values.ts";
import { Binding } from "../ir/binding.ts";
import { builtinValues, runtimeTypeNames } from "../program/builtins.ts";
import { emptyLibrary } from "../program/library-source.ts";
import { Method, type MethodContent, type TableKey } from "../program/method.ts";
import { fixedBinding, Program } from "../program/program.ts";
import type { Scope } from "../program/scope.ts";
import { type StoredCode, unpackCode } from "./code.ts";
import {
  type Index,
  type MethodsEntry,
  type ModuleEntry,
  type Place,
  Tag,
  type Term,
  type TypeEntry,
} from "./format.ts";
import { precompiledCalls } from "./precompiled.ts";

/** Shared by the builds of one process. It holds only plain data, so they leave no trace in it. */
export class Image {
  readonly index: Index;
  /** Of the entries. */
  readonly start: number;
  private readonly parsed = new Map<number, unknown>();

  /** `text` need not be a string: decoding all of a file would take longer than a small build. */
  constructor(readonly text: Pick<string, "indexOf" | "slice">) {
    this.start = text.indexOf("\n") + 1;
    this.index = JSON.parse(text.slice(0, this.start));
  }

  entry<Entry>([offset, length]: Place): Entry {
    if (!this.parsed.has(offset)) {
      this.parsed.set(offset, JSON.parse(this.text.slice(this.start + offset, this.start + offset + length)));
    }
    return this.parsed.get(offset) as Entry;
  }
}

/** A program in which the library is defined, and nothing else yet. */
export function programFrom(image: Image): Program {
  return new ImageReader(image).program;
}

export class ImageReader {
  readonly program = new Program(false);
  readonly modules: Module[] = [];
  /** The inverse of `shared`. */
  readonly numbers = new Map<T.TypeName | Value, number>();
  private readonly shared = new Map<number, T.TypeName | Value>();
  private readonly methodPlaces = new Map<T.TypeName, Place | undefined>();

  constructor(private readonly image: Image) {
    const { program, modules } = this;
    image.index.modules.forEach(({ name, parent }, index) => {
      const root = parent === index;
      modules.push((root && program.packages.get(name)) || new Module(name, modules[parent]));
      if (root) program.packages.set(name, modules[index]);
    });
    let juliaNames: Set<string> | undefined;
    program.library = {
      ...emptyLibrary(),
      modules,
      precompiled: precompiledCalls(image, this),
      juliaNames: () => (juliaNames ??= new Set(image.entry<string[]>(image.index.juliaNames))),
      fill: (scope) => this.fill(scope),
    };
    program.methods.stored = (key) => this.methods(key);
  }

  private fill(scope: Scope): boolean {
    const place = this.image.index.modules[this.modules.indexOf(scope.module)]?.entry;
    const entry = place && this.image.entry<ModuleEntry | null>(place);
    if (!entry) return false;
    for (const name of entry.exports) scope.exports.add(name);
    for (const name of entry.publicNames) scope.publicNames.add(name);
    scope.stored = { names: () => Object.keys(entry.bindings), load: (name) => this.binding(scope, entry, name) };
    for (const used of entry.usings) scope.use(this.program.scopeOf(this.modules[used]), 0);
    return true;
  }

  private binding(scope: Scope, entry: ModuleEntry, name: string): Binding | undefined {
    if (!Object.hasOwn(entry.bindings, name)) return undefined;
    const stored = entry.bindings[name];
    if (stored[0] === "import") return this.program.scopeOf(this.modules[stored[1]]).resolve(stored[2], 0).binding;
    const value = this.values();
    const initializer = stored[0] === "const" && !name.startsWith("__init_") && scope.entry(`__init_${name}__`);
    if (stored[0] === "const" && !initializer) return fixedBinding(scope.module, name, value(stored[1]));
    const binding = new Binding(scope.module, name);
    if (stored[0] === "var" && stored[1]) binding.declaredType = value(stored[1]) as T.Type;
    binding.value = binding.initial = value(stored[0] === "var" ? (stored[2] as Term) : stored[1]);
    if (binding.value !== undefined) binding.assignedFrom = 0;
    if (initializer) {
      binding.constant = true;
      binding.declaredType = T.typeOf(binding.value);
      this.program.library.initializers.set(binding.value, initializer.value as Value);
    }
    return binding;
  }

  private methods({ name, table }: TableKey): Method[] {
    const builtin = runtimeTypeNames().has(name) || builtinName(name.name) === name;
    const place = builtin ? this.image.index.builtinMethods[name.name] : this.methodPlaces.get(name);
    if (!place) return [];
    return this.image.entry<MethodsEntry>(place)[table].map(
      ([heads, open, signature, content, awaits]) =>
        new Method(heads, open, true, {
          awaits,
          signature: () => this.values()(this.image.entry(signature)) as T.Type,
          content: () => this.content(content),
        }),
    );
  }

  private content(place: Place): MethodContent {
    const stored = this.image.entry<
      Omit<MethodContent, "code" | "module" | "captures"> & { code: StoredCode; module: number; captures: Term[] }
    >(place);
    const value = this.values();
    const captures = stored.captures.map(value);
    const code = unpackCode(stored.code, value, (index) => this.modules[index]);
    return { ...stored, module: this.modules[stored.module], captures, code };
  }

  private typeName(number: number): T.TypeName {
    const known = this.shared.get(number);
    if (known) return known as T.TypeName;
    const entry = this.image.entry<TypeEntry>(this.image.index.shared[number]);
    const value = this.values();
    const variables = entry.variables.map(value) as T.TypeVar[];
    // A bound may have mentioned a type that mentions this one.
    if (this.shared.has(number)) return this.typeName(number);
    const name = T.declareType(this.modules[entry.module], entry.name, entry.kind, variables);
    const { fieldNames, initialized, constFields, bits, functionName } = entry;
    this.shared.set(number, Object.assign(name, { fieldNames, initialized, constFields, bits, functionName }));
    this.numbers.set(name, number);
    this.methodPlaces.set(name, entry.methods);
    name.supertype = value(entry.supertype) as T.DataType;
    name.fieldTypes = entry.fieldTypes.map(value) as T.Type[];
    return this.program.types.declare(name);
  }

  private object(number: number): Value {
    const known = this.shared.get(number);
    if (known) return known as Value;
    const [typeTerm, dims, items] = this.image.entry<[Term, number[] | null, Term[]]>(this.image.index.shared[number]);
    const value = this.values();
    const type = value(typeTerm) as T.DataType;
    const array = dims && newArray(type, dims);
    const object = array ?? construct(type, []);
    this.shared.set(number, object);
    this.numbers.set(object, number);
    if (array) return fillFrom(array, items.map(value));
    items.map(value).forEach((item, index) => item === undefined || setField(object, index, item));
    return object;
  }

  /** Reads the terms of one entry, in the order in which they were written. */
  values(): (term: Term) => Value {
    const variables: T.TypeVar[] = [];
    const type = (term: unknown): T.Type => value(term as Term) as T.Type;
    const value = (term: Term): Value => {
      if (typeof term !== "object" || term === null) return term;
      const [tag, first, ...rest] = term;
      switch (tag as Tag) {
        case Tag.Unset:
          return undefined as never;
        case Tag.BigInteger:
          return BigInt(first as string);
        case Tag.Symbol:
          return symbol(first as string);
        case Tag.Module:
          return this.modules[first as number];
        case Tag.Builtin:
          return builtinValues().get(first as string) as Value;
        case Tag.Box: {
          const boxed = type(first) as T.DataType;
          return new Box(boxed, isWide(boxed) ? BigInt(rest[0] as string) : Number(rest[0]));
        }
        case Tag.DataType:
          return T.dataType(
            typeof first === "string" ? (builtinName(first) as T.TypeName) : this.typeName(first as number),
            rest.map(type),
          );
        case Tag.Union:
          return T.unionOf(term.slice(1).map(type));
        case Tag.UnionAll:
          return T.unionAll(type(first) as T.TypeVar, type(rest[0]));
        case Tag.TypeVar:
          return (variables[first as number] ??= new T.TypeVar(rest[0] as string, type(rest[1]), type(rest[2])));
        case Tag.Vararg:
          return new T.Vararg(type(first), type(rest[0]) as T.TypeVar | undefined);
        case Tag.Shared:
          return this.object(first as number);
        case Tag.Immutable: {
          const struct = type(first) as T.DataType;
          return construct(
            struct,
            (rest as Term[]).map(value).filter((field) => field !== undefined),
          );
        }
      }
    };
    return (term) => value(term);
  }
}

/** The name of a type of the runtime's, or with a `#`, of the type of a builtin function. */
function builtinName(written: string): T.TypeName | undefined {
  const value = builtinValues().get(written.replace(/^#/, ""));
  if (value === undefined) return undefined;
  return written[0] === "#" ? T.typeOf(value).name : T.isType(value) ? (T.unwrap(value) as T.DataType).name : undefined;
}
