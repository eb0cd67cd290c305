/**
 * Writes a bundle's types as names, with the answers to just the questions that its program can ask of them.
 *
 *   Dict{Int64, String}   ==>   describeType("Dict{Int64, String}", 2)
 *   x isa Shape           ==>   describeMembers(Shape, [Circle, Square], [])
 */
import { fieldNamesOf } from "../../../runtime/layout.ts";
import type * as Fixed from "../../../runtime/types/fixed.ts";
import { bareName } from "../../../runtime/types/fixed.ts";
import * as T from "../../../runtime/types/index.ts";
import { representative } from "../../../runtime/types/intern.ts";
import { Base, Core } from "../../../runtime/values.ts";
import * as js from "../../emit/js.ts";
import { identifierFrom } from "../../emit/names.ts";
import { runtimeTypeNames } from "../../program/builtins.ts";
import type { TypeNeeds } from "./type-needs.ts";
import { builtinName, nameHint, type TypeContext, type TypeValue } from "./type-writer.ts";

type Facts = [keyof T.TypeName, js.Expression][];

/** The types of the values that carry no tag. */
const UNTAGGED = [
  ...[T.Int64, T.Bool, T.Nothing, T.StringType, T.SymbolType, T.ModuleType],
  ...[T.DataTypeType, T.UnionTypeType, T.UnionAllType, T.BottomType],
];

const isClosedType = (type: TypeValue): type is T.Type => T.isType(type) && !type.free.length;

/** `values` are the types that code holds as values, and `tested` those that it only tests values against. */
export function canFixTypes(needs: TypeNeeds, values: readonly TypeValue[], tested: ReadonlySet<T.Type>): boolean {
  if (needs.algebra || !values.every(isClosedType)) return false;
  // Two spellings of one type print differently, and yet are `===`.
  const families = values.filter((type) => type instanceof T.UnionAll);
  if (new Set(families.map(representative)).size < families.length) return false;
  const isAbstractTuple = (type: T.Type): boolean =>
    type instanceof T.DataType && type.name === T.TupleName && !type.concrete;
  if (needs.layouts && values.some(isAbstractTuple)) return false;
  // No list can name the tuples that the program makes, or their types as values.
  const takesNewTuples = (type: T.Type): boolean =>
    T.mayIntersect(type, T.AnyTuple) || (T.mayIntersect(type, T.DataTypeType) && !T.isSubtype(T.DataTypeType, type));
  return !needs.tuples || ![...tested].some(takesNewTuples);
}

export function writeFixedTypes(context: TypeContext, needs: TypeNeeds, tested: ReadonlySet<T.Type>): js.Statement[] {
  const writer = new FixedTypes(context, needs);
  const requested = [...context.requested.keys()] as T.Type[];
  for (const type of requested) writer.reference(type);
  if (needs.layouts) writer.describeFields(requested);
  if (needs.declarations) for (const type of requested) writer.describeDeclaration(type);
  for (const type of tested) writer.describeMembers(type);
  return writer.statements;
}

class FixedTypes {
  readonly statements: js.Statement[] = [];
  private readonly declarations = new Map<T.TypeName, string>();
  private readonly known = new Map<T.Type, () => js.Expression>();

  constructor(
    private readonly context: TypeContext,
    private readonly needs: TypeNeeds,
  ) {}

  private call(name: keyof typeof Fixed, ...args: js.Operand[]): js.Expression {
    return js.callWith(this.context.imported(name), args);
  }

  private list(types: readonly T.Type[]): js.Expression {
    return js.array(types.map((type) => this.reference(type)));
  }

  reference(type: T.Type): js.Expression {
    const { context, known } = this;
    const builtin = builtinName(type);
    if (builtin) known.set(type, () => context.imported(builtin));
    else if (!known.has(type)) {
      const name = context.requested.get(type) ?? context.names.fresh(nameHint(type));
      this.statements.push(js.declare("const", name, this.describe(type)));
      known.set(type, () => js.id(name));
    }
    return (known.get(type) as () => js.Expression)();
  }

  private describe(type: T.Type): js.Expression {
    const { context, needs } = this;
    const text = js.string(needs.texts ? T.showType(type) : "");
    const withText = (made: js.Expression): js.Expression => (needs.texts ? this.call("withText", made, text) : made);
    if (type === T.Bottom) return withText(context.imported("Bottom"));
    if (!(type instanceof T.DataType))
      return this.call(type instanceof T.UnionType ? "describeUnion" : "describeUnionAll", text);
    const { name, parameters } = type;
    // Layouts look at the parameters of these three.
    if (needs.layouts && name === T.TupleName && type.concrete)
      return this.call("concreteTuple", this.list(parameters as T.Type[]));
    if (needs.layouts && name === T.TypeTypeName && T.isType(parameters[0]))
      return this.call("typeType", this.reference(parameters[0]));
    if (needs.layouts && name === T.ArrayName && T.isType(parameters[0])) {
      const given = js.array([this.reference(parameters[0]), parameters[1] as number]);
      return withText(this.call("dataType", context.imported("ArrayName"), given));
    }
    return this.describeNamed(type);
  }

  private describeNamed(type: T.DataType): js.Expression {
    const { name, functionName, module, bits } = type.name;
    const { texts, layouts } = this.needs;
    const text = texts ? T.showType(type) : name;
    const facts: Facts = [];
    if (bareName(text) !== name) facts.push(["name", js.string(name)]);
    if (bits) facts.push(["bits", js.number(bits)]);
    if (functionName !== undefined) facts.push(["functionName", js.string(functionName)]);
    // The message of a `MethodError` tells functions from other objects, and knows two of the library's.
    if (texts && layouts && T.descendsFrom(type.name, T.FunctionType.name)) {
      facts.push(["supertype", this.reference(T.FunctionType)]);
      if (functionName !== undefined && (module === Core || module === Base))
        facts.push(["module", this.context.named(module)]);
    }
    const kind = type.concrete ? type.name.kind : T.Kind.Abstract;
    const rest = facts.length ? [kind, js.object(facts)] : kind === T.Kind.Immutable ? [] : [kind];
    return this.call("describeType", js.string(text), ...rest);
  }

  /** Of `types`, and of the immutable ones within them, on which their layouts depend. */
  describeFields(types: readonly T.Type[]): void {
    const wanted = new Set(types);
    for (const type of wanted) {
      if (!(type instanceof T.DataType) || !type.concrete) continue;
      const inner = type.name === T.ArrayName ? [type.parameters[0] as T.Type] : T.fieldTypesOf(type);
      for (const part of inner) if (part instanceof T.DataType && part.name.kind === T.Kind.Immutable) wanted.add(part);
      if (!inner.length || type.name === T.ArrayName || type.name === T.TupleName || builtinName(type)) continue;
      const names = js.array(fieldNamesOf(type).map(js.string));
      this.statements.push(js.statement(this.call("describeFields", this.reference(type), names, this.list(inner))));
    }
  }

  describeDeclaration(type: T.Type): void {
    const body = T.unwrap(type);
    if (!(body instanceof T.DataType) || runtimeTypeNames().has(body.name)) return;
    this.statements.push(
      js.statement(this.call("describeDeclaration", this.reference(type), this.declaration(body.name))),
    );
  }

  /** A type that stands for all of one name. */
  private declaration(name: T.TypeName): js.Expression {
    const { context, declarations } = this;
    const builtin = runtimeTypeNames().get(name);
    if (builtin)
      return builtinName(name.wrapper) ? context.imported(builtin) : js.member(context.imported(builtin), "wrapper");
    if (!declarations.has(name)) {
      const facts: Facts = [["supertype", this.declaration((name.supertype as T.DataType).name)]];
      if (bareName(name.name) !== name.name) facts.push(["name", js.string(name.name)]);
      if (name.fieldNames.length) facts.push(["fieldNames", js.array(name.fieldNames.map(js.string))]);
      if (name.constFields.length) facts.push(["constFields", js.array(name.constFields)]);
      const own = context.names.fresh(`${identifierFrom(name.name)}$name`);
      this.statements.push(
        js.declare("const", own, this.call("describeType", js.string(name.name), name.kind, js.object(facts))),
      );
      declarations.set(name, own);
    }
    return js.id(declarations.get(name) as string);
  }

  describeMembers(tested: T.Type): void {
    const all = [...new Set([...UNTAGGED, ...this.known.keys()])] as (T.DataType | T.UnionType | T.UnionAll)[];
    const types = all.filter((type) => type instanceof T.DataType && type.concrete && T.isSubtype(type, tested));
    const values = all.filter((type) => !types.includes(T.kindOf(type)) && T.isa(type, tested));
    this.statements.push(
      js.statement(this.call("describeMembers", this.reference(tested), this.list(types), this.list(values))),
    );
  }
}
