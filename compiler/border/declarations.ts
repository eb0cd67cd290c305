/** Writes the TypeScript declarations of a module's exports. */
import * as T from "../../runtime/types/index.ts";
import { DataType, type Type, type TypeName } from "../../runtime/types/index.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { Box } from "../../runtime/values.ts";
import { identifierFrom, Names } from "../emit/names.ts";
import type { Engine } from "../infer/engine.ts";
import type { Binding } from "../ir/binding.ts";
import type { Instance } from "../ir/instance.ts";
import { isLeaf } from "../ir/lattice.ts";
import { ancestry } from "../program/method.ts";
import type { Docstrings } from "./docstrings.ts";
import { type Export, javaScriptNames } from "./exports.ts";
import { Forms } from "./forms.ts";
import { keywordsOf } from "./keywords.ts";
import { BorderLibrary } from "./library.ts";
import { Overloads } from "./overloads.ts";
import { Planner } from "./planner.ts";
import { type Alternatives, propertyKey, quote, type TypeHost, TypeScriptTypes, union } from "./typescript.ts";

export interface Declared {
  readonly engine: Engine;
  readonly world: number;
  readonly exports: readonly Export[];
  readonly bigint: boolean;
  /** The instances that may wait, so that an export of one gives a promise. */
  readonly waiting: ReadonlySet<Instance>;
}

/** The names that our own types use, or that TypeScript keeps for itself. */
const TAKEN =
  "Map Set Promise Record ReadonlyMap ReadonlySet BigInt64Array any unknown never number string boolean bigint symbol object".split(
    " ",
  );

function jsDoc(text: string | undefined, indent = ""): string {
  if (!text?.trim()) return "";
  const lines = text
    .replace(/^\n+|\s+$/g, "")
    .replaceAll("*/", "*\\/")
    .split(/\r\n|[\n\r\u2028\u2029]/);
  return `${indent}/**\n${lines.map((line) => `${`${indent} * ${line}`.trimEnd()}\n`).join("")}${indent} */\n`;
}

const exportList = (local: string, names: readonly string[]): string =>
  `export { ${names.map((name) => (name === local ? name : `${local} as ${propertyKey(name)}`)).join(", ")} };`;

/** For a module that runs on the JIT, whose types are known only as it runs. */
export function looseDeclarations(names: readonly string[]): string {
  return [...javaScriptNames(names).values()]
    .map((each, index) => `declare const export${index}: any;\n${exportList(`export${index}`, each)}\n`)
    .join("");
}

class DeclarationWriter implements TypeHost {
  readonly library: BorderLibrary;
  readonly forms: Forms;
  readonly bigint: boolean;
  private readonly types = new TypeScriptTypes(this);
  private readonly overloads: Overloads;
  private readonly names = new Names();
  private readonly classes = new Map<TypeName, { name: string; seen: Set<Type> }>();
  private readonly shapes = new Map<DataType, string>();
  private readonly shapeTexts: string[] = [];
  private readonly functionsUnderWay = new Set<Type>();

  constructor(
    private readonly module: Declared,
    private readonly docs: Docstrings,
  ) {
    this.library = new BorderLibrary(module.engine.program);
    this.forms = new Forms(module.engine, module.world, this.library);
    this.overloads = new Overloads(this.library, this.types);
    this.bigint = module.bigint;
    for (const name of TAKEN) this.names.fresh(name);
  }

  isLibrary(name: TypeName): boolean {
    return this.module.engine.program.isLibrary(name.module);
  }

  private identifier(name: string): string {
    return this.names.fresh(identifierFrom(name) || "_");
  }

  classOf(type: Type): string {
    const { name } = T.unwrap(type) as DataType;
    if (!this.classes.has(name)) this.classes.set(name, { name: this.identifier(name.name), seen: new Set() });
    const found = this.classes.get(name) as { name: string; seen: Set<Type> };
    if (isLeaf(type)) found.seen.add(type);
    return found.name;
  }

  /** The names of an enum's values. */
  private membersOf(type: DataType): string[] {
    if (!ancestry(type.name).some((name) => name.name === "Enum" && this.isLibrary(name))) return [];
    const scope = this.module.engine.program.scopeOf(type.name.module);
    const valueOf = (binding: Binding | undefined) =>
      binding && (binding.value ?? this.module.engine.closedWorld?.factOf(binding).value);
    const bound = scope.names().map((name) => [name, valueOf(scope.own(name))] as const);
    const members = bound.filter(([, value]) => value instanceof Box && value.$type === type);
    // Any later name for a value is the user's own constant.
    return members
      .filter(
        ([, value], index) => members.findIndex(([, other]) => (other as Box).value === (value as Box).value) === index,
      )
      .map(([name]) => decodeUtf8(name));
  }

  standIns(type: DataType): Alternatives {
    if (!type.name.fieldNames.length) return this.membersOf(type).map(quote);
    if (!this.shapes.has(type)) {
      const name = this.identifier(`${type.name.name}Fields`);
      this.shapes.set(type, name);
      const { engine, world } = this.module;
      const keywords = keywordsOf(engine.program, T.tupleType([T.typeType(type)]), world)?.keywords ?? [];
      const fields = type.name.fieldNames.map((field, index) => {
        const optional = keywords.some((keyword) => keyword.name === field && !keyword.required);
        return `  ${propertyKey(decodeUtf8(field))}${optional ? "?" : ""}: ${union(this.types.incoming(T.fieldTypesOf(type)[index]))};\n`;
      });
      this.shapeTexts.push(`interface ${name} {\n${fields.join("")}}`);
    }
    return [this.shapes.get(type) as string];
  }

  functionType(type: DataType): string {
    const open = "((...args: any[]) => unknown)";
    if (!isLeaf(type) || this.functionsUnderWay.has(type)) return open;
    this.functionsUnderWay.add(type);
    const { engine, world } = this.module;
    const overloads = this.overloads.of(new Planner(engine, world, { exported: false }).plan(type));
    this.functionsUnderWay.delete(type);
    return overloads.length
      ? `{ ${overloads.map(({ parameters, result }) => `(${parameters}): ${result}`).join("; ")} }`
      : open;
  }

  private declareFunction({ name, signatures, entry }: Export, local: string): string {
    const waits = entry !== undefined && this.module.waiting.has(entry);
    const lines = this.overloads.of(signatures).map(({ method, parameters, result }) => {
      const doc = jsDoc(this.docs.ofMethod(name, method.content.code.position));
      return `${doc}declare function ${local}(${parameters}): ${waits ? `Promise<${result}>` : result};`;
    });
    return lines.join("\n") || `declare function ${local}(...args: never): never;`;
  }

  private declareFields(name: TypeName, seen: ReadonlySet<Type>): string[] {
    return name.fieldNames.map((field, index) => {
      const general = T.freeVariables(name.fieldTypes[index]).length ? T.Any : name.fieldTypes[index];
      const declared = seen.size
        ? T.unionOf([...seen].map((type) => T.fieldTypesOf(type as DataType)[index]))
        : general;
      const key = field === "constructor" ? '["constructor"]' : propertyKey(decodeUtf8(field));
      const read = union(this.types.outgoing(declared));
      if (name.kind !== T.Kind.Mutable || name.constFields.includes(index)) return `  readonly ${key}: ${read};`;
      const written = union(this.types.incoming(declared));
      return written === read ? `  ${key}: ${read};` : `  get ${key}(): ${read};\n  set ${key}(value: ${written});`;
    });
  }

  private declareClass(name: TypeName, local: string, seen: ReadonlySet<Type>): string {
    const title = decodeUtf8(name.name);
    const exported = this.module.exports.find(({ kind, fact }) => kind === "type" && fact.value === name.wrapper);
    const constructors = this.overloads
      .of(exported?.signatures ?? [])
      .map(
        ({ method, parameters }) =>
          `${jsDoc(this.docs.ofMethod("", method.content.code.position), "  ")}  constructor(${parameters});`,
      );
    const members = name.wrapper instanceof DataType ? this.membersOf(name.wrapper) : [];
    const values = members
      .filter((member) => member !== "prototype")
      .map((member) => `  static readonly ${propertyKey(member)}: ${local};`);
    const body = [
      // It keeps another class with the same fields from passing for this one.
      "  #private;",
      ...(constructors.length ? constructors : ["  protected constructor();"]),
      ...(members.length
        ? [
            ...values,
            `  readonly name: ${union(members.map(quote))};`,
            `  readonly value: ${name.bits > 32 && this.bigint ? "bigint" : "number"};`,
          ]
        : []),
      ...this.declareFields(name, seen),
    ];
    const parent =
      name.supertype && !this.isLibrary(name.supertype.name)
        ? ` extends ${this.classOf(name.supertype.name.wrapper)}`
        : "";
    return `${jsDoc(this.docs.ofName(title))}declare ${name.kind === T.Kind.Abstract ? "abstract " : ""}class ${local}${parent} {\n${body.join("\n")}\n}`;
  }

  /** A type's class is written with the others. */
  private declareExport(exported: Export, local: string): string {
    const { name, kind, fact } = exported;
    if (kind === "type") return "";
    if (kind === "function") return this.declareFunction(exported, local);
    const type = typeof fact.value === "bigint" ? "bigint" : union(this.types.outgoing(fact.type));
    return `${jsDoc(this.docs.ofName(name))}declare const ${local}: ${type};`;
  }

  write(): string {
    const { exports } = this.module;
    const names = javaScriptNames(exports.map(({ name }) => name));
    const locals = exports.map(({ kind, fact, binding }) =>
      kind === "type" ? this.classOf(fact.value as Type) : this.identifier(binding),
    );
    const declared = exports.map((each, index) =>
      `${this.declareExport(each, locals[index])}\n${exportList(locals[index], names.get(each.name) as string[])}`.trimStart(),
    );
    // Writing a class can bring in others, or further kinds of one that is written already.
    const writeClasses = (): string[] =>
      Array.from(this.classes, ([name, { name: local, seen }]) => this.declareClass(name, local, seen));
    writeClasses();
    return `${[...writeClasses(), ...this.shapeTexts, ...declared].join("\n\n")}\n`;
  }
}

export const writeDeclarations = (module: Declared, docs: Docstrings): string =>
  new DeclarationWriter(module, docs).write();
