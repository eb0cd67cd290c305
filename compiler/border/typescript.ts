/** The TypeScript types of what crosses the border. Each is a list of alternatives. */
import { fieldNamesOf, isWide } from "../../runtime/layout.ts";
import { packingOf } from "../../runtime/storage.ts";
import * as T from "../../runtime/types/index.ts";
import { DataType, type Type } from "../../runtime/types/index.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { isFloatType } from "../ir/integers.ts";
import { isLeaf } from "../ir/lattice.ts";
import { ancestry } from "../program/method.ts";
import type { Forms } from "./forms.ts";
import type { BorderLibrary } from "./library.ts";

export type Alternatives = readonly string[];

export interface TypeHost {
  readonly library: BorderLibrary;
  readonly forms: Forms;
  readonly bigint: boolean;
  isLibrary(name: T.TypeName): boolean;
  /** Declares the class of a struct, an enum or an abstract type, and gives its name. */
  classOf(type: Type): string;
  /** What JavaScript may write in place of an instance of a struct or an enum. */
  standIns(type: DataType): Alternatives;
  functionType(type: DataType): string;
}

export const union = (alternatives: Alternatives): string =>
  alternatives.includes("unknown") ? "unknown" : [...new Set(alternatives)].join(" | ") || "never";

export const propertyKey = (name: string): string => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name));

/** Two line breaks of Unicode's are left as they are by JSON. */
export const quote = (text: string): string =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);

export function arrayOf(items: Alternatives): string {
  const item = union(items);
  return /^[\w$]+(\[\])*$/.test(item) ? `${item}[]` : `(${item})[]`;
}

const WIDE_ARRAYS = new Map<Type, Alternatives>([
  [T.Int64, ["Int32Array", "BigInt64Array"]],
  [T.UInt64, ["BigUint64Array"]],
]);

const nested = (items: Alternatives, depth: number, prefix: string): Alternatives =>
  depth > 0 ? nested([prefix + arrayOf(items)], depth - 1, prefix) : items;

/** `items` is asked only where it is written, since it may declare a class. */
function outgoingArray({ parameters: [element, rank] }: DataType, items: () => Alternatives): string {
  if (T.freeVariables(element).length || typeof rank !== "number") return "unknown";
  // Floats go out in the storage that they have.
  const floats = isFloatType(element as Type) ? packingOf(element as Type) : undefined;
  const data = floats?.pool.Class.name ?? arrayOf(items());
  if (rank === 1) return data;
  const shape = Array(rank).fill("number").join(", ");
  return `{ data: ${data}; shape: [${shape}]; stride: number[]; toArray(): ${union(nested(items(), rank, ""))} }`;
}

function incomingArray(forms: Forms, array: DataType, items: () => Alternatives, exact: boolean): Alternatives {
  const [element, rank] = array.parameters as [Type, unknown];
  const typed = forms.sharedArray(element);
  const plain = exact && typed && element !== T.Float64 ? [] : [`readonly ${arrayOf(items())}`];
  const list = [...(typed ? [typed] : (WIDE_ARRAYS.get(element) ?? [])), ...plain];
  if (typeof rank !== "number" || rank === 1) return list;
  const strided = `{ data: ${union(list)}; shape: readonly number[]; stride?: readonly number[]; offset?: number }`;
  return [strided, ...nested(list, rank - 1, "readonly ")];
}

export class TypeScriptTypes {
  constructor(private readonly host: TypeHost) {}

  /** The type as one of the library's abstract or concrete families, such as `AbstractDict{K,V}`. */
  private as(type: Type, family: string): DataType | undefined {
    const body = T.unwrap(type);
    const name =
      body instanceof DataType
        ? ancestry(body.name).find((each) => each.name === family && this.host.isLibrary(each))
        : undefined;
    return name && T.ancestorOf(body as DataType, name);
  }

  private parameter(type: Type, owner: DataType, index: number): Type {
    const parameter = owner.parameters[index] as Type;
    return parameter instanceof T.TypeVar ? parameter.upper : T.rewrap(parameter, type);
  }

  private scalar(type: Type): string | undefined {
    if (type === T.Bool) return "boolean";
    if (type === T.Nothing || this.as(type, "Missing")) return "null";
    if (type === T.SymbolType || this.as(type, "AbstractString") || this.as(type, "AbstractChar")) return "string";
    return undefined;
  }

  /** Tuples, pairs and named tuples. */
  private record(type: Type, convert: (field: Type) => Alternatives, prefix: string): string | undefined {
    const body = T.unwrap(type) as DataType;
    if (body.name === T.NamedTupleName) {
      if (!isLeaf(type)) return "Record<string, unknown>";
      const fields = fieldNamesOf(body).map(
        (name, index) => `${propertyKey(decodeUtf8(name))}: ${union(convert(T.fieldTypesOf(body)[index]))}`,
      );
      return `{ ${fields.join("; ")} }`;
    }
    if (body.name !== T.TupleName && !this.as(type, "Pair")) return undefined;
    const items = body.parameters.map((item, index) =>
      item instanceof T.Vararg
        ? `...${arrayOf(convert(T.rewrap(item.element, type)))}`
        : union(convert(this.parameter(type, body, index))),
    );
    return `${prefix}[${items.join(", ")}]`;
  }

  outgoing(type: Type): Alternatives {
    return T.membersOf(type).flatMap((member) => this.outgoingMember(member));
  }

  private outgoingMember(type: Type): string | Alternatives {
    const body = T.unwrap(type);
    if (!(body instanceof DataType) || type === T.Any) return "unknown";
    const part = (family: string, index: number): Alternatives =>
      this.outgoing(this.parameter(type, this.as(type, family) as DataType, index));
    const form = this.host.forms.outgoing(type);
    switch (form) {
      case "int64":
        return this.host.bigint ? "bigint" : "number";
      case "primitive":
        if (type === T.Bool) return "boolean";
        return isWide(body) ? "bigint" : "number";
      case "record":
        return this.record(type, (field) => this.outgoing(field), "") as string;
      case "array":
        return outgoingArray(this.as(type, "AbstractArray") as DataType, () => part("AbstractArray", 0));
      case "set":
        return `Set<${union(part("AbstractSet", 0))}>`;
      case "map":
        return `Map<${union(part("AbstractDict", 0))}, ${union(part("AbstractDict", 1))}>`;
      case "callable":
        return this.host.functionType(body);
      case "instance":
        if (body.name.kind !== T.Kind.Abstract || !this.host.isLibrary(body.name)) return this.host.classOf(type);
        // The members of one of the library's abstract types each convert in their own way.
        return type === T.AbstractFloat ? "number" : "unknown";
      default:
        return form;
    }
  }

  /** With `exact`, only the values whose natural type it is. */
  incoming(via: Type, exact = false): Alternatives {
    return T.membersOf(via).flatMap((member) => this.incomingMember(member, exact));
  }

  private incomingMember(via: Type, exact: boolean): string | Alternatives {
    const { library } = this.host;
    const type = library.resultOf(via);
    const body = T.unwrap(type);
    if (!(body instanceof DataType) || type === T.Any || library.is(type, "Ignored") || library.is(type, "JSValue"))
      return "unknown";
    if (library.is(type, "Callback") || type === T.FunctionType) return "((...args: any[]) => unknown)";
    if (type === T.Nothing) return ["null", "undefined"];
    const simple = this.scalar(type) ?? this.record(type, (field) => this.incoming(field), "readonly ");
    if (simple) return simple;
    const builtIn = this.host.isLibrary(body.name);
    if (builtIn && this.as(type, "AbstractFloat")) return "number";
    if (builtIn && this.as(type, "Number") && body.name.kind !== T.Kind.Immutable) return ["number", "bigint"];
    const [array, dict, set] = ["AbstractArray", "AbstractDict", "AbstractSet"].map((family) =>
      builtIn ? this.as(type, family) : undefined,
    );
    const part = (owner: DataType, index: number): Alternatives => this.incoming(this.parameter(type, owner, index));
    if (dict) {
      const record = part(dict, 0).some((key) => key === "string" || key === "unknown")
        ? [`Record<string, ${union(part(dict, 1))}>`]
        : [];
      return [`ReadonlyMap<${union(part(dict, 0))}, ${union(part(dict, 1))}>`, ...record];
    }
    if (set) return [`ReadonlySet<${union(part(set, 0))}>`, ...(exact ? [] : [`readonly ${arrayOf(part(set, 0))}`])];
    if (array) return incomingArray(this.host.forms, array, () => part(array, 0), exact);
    if (builtIn && body.name.kind === T.Kind.Abstract) return "unknown";
    return [this.host.classOf(type), ...(isLeaf(type) ? this.host.standIns(type) : [])];
  }
}
