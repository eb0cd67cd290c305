/** Answers questions about the program's own definitions, for `methods`, `subtypes`, `names` and their kin. */
import { makeTuple, tupleItems } from "../../runtime/objects.ts";
import * as T from "../../runtime/types/index.ts";
import { encodeUtf8 } from "../../runtime/utf8.ts";
import { Box, Main, type Module, type Sym, symbol, type Value } from "../../runtime/values.ts";
import { extensionName } from "./loaded-packages.ts";
import { describeCode } from "./lowered-code.ts";
import { ambiguities, unboundMethods } from "./method-checks.ts";
import { type Method, parametersOf } from "./method.ts";
import { allModules } from "./names.ts";
import { MODULE_FUNCTIONS, type Program } from "./program.ts";

/** Its name, module, file, line, signature and the names of its parameters. */
export function describeMethod({ signature, parameterNames: names, content: { code, module } }: Method): Value {
  const { file = "none", line = 0 } = code.position ?? {};
  return makeTuple([
    symbol(code.name),
    module,
    symbol(encodeUtf8(file)),
    line,
    signature,
    makeTuple(names.map(symbol)),
  ]);
}

/** A table or a list becomes a tuple that begins with its kind. */
function tomlValue(value: unknown): Value {
  if (Array.isArray(value)) return makeTuple([symbol("list"), ...value.map(tomlValue)]);
  if (typeof value === "number") return Number.isSafeInteger(value) ? value : new Box(T.Float64, value);
  if (typeof value === "boolean" || typeof value === "bigint") return value;
  if (typeof value === "string" || value instanceof Date) return encodeUtf8(String(value));
  const entries = Object.entries(value as object).map(([key, item]) => makeTuple([encodeUtf8(key), tomlValue(item)]));
  return makeTuple([symbol("table"), ...entries]);
}

const byName = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

type Question = (program: Program, world: number, ...args: never[]) => Value;

const QUESTIONS: Record<string, Question> = {
  /** Those that may take arguments of these types, most specific first. */
  methods(program, world, types: T.Type) {
    const ordered: Method[] = [];
    for (const method of program.methods.methodsOf(parametersOf(types), world)) {
      if (!T.mayIntersect(types, method.signature)) continue;
      const place = ordered.findIndex((other) => T.moreSpecific(method.signature, other.signature));
      ordered.splice(place < 0 ? ordered.length : place, 0, method);
    }
    const covering = ordered.findIndex((method) => T.isSubtype(types, method.signature));
    const everything = parametersOf(types)[1] instanceof T.Vararg;
    return makeTuple((covering < 0 || everything ? ordered : ordered.slice(0, covering + 1)).map(describeMethod));
  },
  which(program, world, types: T.Type) {
    const match = program.methods.lookup(types, world).matches?.find(({ covers }) => covers);
    return match && !match.ambiguities.some((other) => T.isSubtype(types, other.signature))
      ? describeMethod(match.method)
      : null;
  },
  /** Of the method with just this signature. A generated one has none. */
  lowered_code(program, world, signature: T.Type) {
    const methods = program.methods.methodsOf(parametersOf(signature), world);
    const method = [...methods].find((each) => T.typesEqual(each.signature, signature));
    return method && !method.content.generated ? describeCode(method) : null;
  },
  /** The values of a signature's variables for a call. One that has none stands for itself. */
  static_parameters(_program, _world, types: T.Type, signature: T.Type) {
    const values = T.matchSignature(types, signature) ?? [];
    return makeTuple(T.variablesOf(signature).map((variable, index) => values[index] ?? variable));
  },
  has_method: (program, world, types: T.Type) =>
    types !== T.Bottom && QUESTIONS.which(program, world, types as never) !== null,
  takes_keywords(program, world, types: T.Type, names: Value) {
    const call = T.rewrap(
      T.tupleType([program.methods.keywordCaller, T.NamedTupleName.wrapper, ...parametersOf(types)]),
      types,
    );
    const keywords =
      program.methods.lookup(call, world).matches?.find(({ covers }) => covers)?.method.content.keywords ?? [];
    return tupleItems(names).every((name) => keywords.includes("...") || keywords.includes((name as Sym).name));
  },
  subtypes(program, world, type: T.Type) {
    const parent = T.unwrap(type);
    if (!(parent instanceof T.DataType)) return makeTuple([]);
    const modules = program.isLibrary(parent.name.module) ? allModules(program) : program.userModules();
    const found = new Set<T.Type>();
    for (const module of modules) {
      const scope = program.scopeOf(module);
      for (const name of scope.names().filter((each) => !each.includes("#"))) {
        const value = scope.resolve(name, world).binding?.value;
        const body = T.isType(value) ? T.unwrap(value) : undefined;
        if (body instanceof T.DataType && body.name.name === name && body.name.supertype?.name === parent.name) {
          found.add(T.intersect(body.name.wrapper, type));
        }
      }
    }
    found.delete(T.Bottom);
    return makeTuple([...found].sort((a, b) => byName(T.showType(a), T.showType(b))));
  },
  names(program, world, module: Module, all: boolean, imported: boolean) {
    const scope = program.scopeOf(module);
    const everything = all || module === Main;
    const listed = scope.names().filter((name) => {
      const binding = scope.resolve(name, world).binding;
      if (!binding || name.includes("#") || (!all && MODULE_FUNCTIONS.has(name))) return false;
      return binding.module === module ? everything : imported;
    });
    return makeTuple([...new Set([...scope.exports, ...scope.publicNames, ...listed])].sort(byName).map(symbol));
  },
  package(program, _, module: Module, { name }: Sym) {
    const source = program.loaded.owning(module)?.source;
    const folder = (source?.project ?? source?.entry)?.replace(
      source.project ? /[/\\]?[^/\\]*$/ : /([/\\]?[^/\\]*){2}$/,
      "",
    );
    const fact = { entry: source?.entry, version: source?.version, uuid: source?.uuid, folder }[name];
    return fact === undefined ? null : encodeUtf8(fact || ".");
  },
  preferences: (program, _, uuid: string) =>
    tomlValue([...program.loaded.byKey.values()].find(({ source }) => source.uuid === uuid)?.source.preferences ?? {}),
  extension: (program, world, module: Module, { name }: Sym) =>
    program.scopeOf(module).resolve(extensionName(name), world).binding?.value ?? null,
  docstrings: (program, _, module: Module) =>
    makeTuple(program.scopeOf(module).docstrings.map(({ name, text }) => makeTuple([module, symbol(name), text]))),
  ambiguities: (program, world, modules: Value, recursive: boolean) =>
    makeTuple(
      ambiguities(program, world, tupleItems(modules) as Module[], recursive).map((pair) =>
        makeTuple(pair.map(describeMethod)),
      ),
    ),
  unbound_methods: (program, world, modules: Value, recursive: boolean) =>
    makeTuple(unboundMethods(program, world, tupleItems(modules) as Module[], recursive).map(describeMethod)),
  is_const: (program, world, module: Module, { name }: Sym) =>
    program.scopeOf(module).resolve(name, world).binding?.constant === true,
  is_exported: (program, _, module: Module, { name }: Sym) => program.scopeOf(module).exports.has(name),
  is_public: (program, _, module: Module, { name }: Sym) =>
    program.scopeOf(module).exports.has(name) || program.scopeOf(module).publicNames.has(name),
  owner: (program, world, module: Module, { name }: Sym) =>
    program.scopeOf(module).resolve(name, world).binding?.module ?? null,
};

export const reflect = (program: Program, world: number, [question, ...args]: Value[]): Value =>
  QUESTIONS[(question as Sym).name](program, world, ...(args as never[]));
