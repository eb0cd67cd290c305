/** One method, the parts of its signature, and the keys under which the method tables file it. */
import {
  Any,
  DataType,
  isKind,
  isSubtype,
  isType,
  membersOf,
  type Parameter,
  rewrap,
  type Type,
  type TypeName,
  TypeTypeName,
  TypeVar,
  unionOf,
  unwrap,
  Vararg,
} from "../../runtime/types/index.ts";
import type { Module, Value } from "../../runtime/values.ts";
import type { InstanceSource } from "../ir/instance.ts";
import type { Code, MethodDefinition } from "../ir/lowered.ts";

export interface MethodContent extends Pick<MethodDefinition, "generated" | "keywords"> {
  readonly code: Code;
  readonly module: Module;
  /** The top-level locals that it refers to. */
  readonly captures: readonly Value[];
}

/** A method whose body is not lowered yet. */
export interface Deferred {
  /** The names and the values in its text. */
  readonly leaves: ReadonlySet<Value>;
  readonly module: Module;
  definition(): MethodDefinition;
}

/** For each argument, the names of the types that it must be below; `null` where that says nothing. */
export type Heads = readonly (readonly string[] | null)[];

/** A method of the library loads its signature when a call may match it, and its content when it is inferred. */
export class Method implements InstanceSource {
  /** The worlds in which it exists. */
  since = 0;
  until = Infinity;
  deferred: Deferred | undefined;
  private loadedSignature: Type | undefined;
  private loadedContent: MethodContent | undefined;

  constructor(
    readonly heads: Heads,
    /** Whether it takes any number of arguments beyond `heads`. */
    readonly open: boolean,
    readonly library: boolean,
    private readonly source: { readonly awaits?: string; signature(): Type; content(): MethodContent },
  ) {}

  static of(signature: Type, content: MethodContent, library: boolean): Method {
    const parameters = parametersOf(signature);
    const open = parameters.at(-1) instanceof Vararg;
    const heads = (open ? parameters.slice(0, -1) : parameters).map((parameter) => headsOf(parameter as Type));
    return new Method(heads, open, library, { signature: () => signature, content: () => content });
  }

  get name(): string {
    return this.content.code.name;
  }

  /** The standard library that must be loaded before it exists. */
  get awaits(): string | undefined {
    return this.source.awaits;
  }

  existsIn(world: number): boolean {
    return this.since <= world && world <= this.until;
  }

  /** As they were written, from the callee's on. */
  get parameterNames(): readonly string[] {
    const { code, generated } = this.content;
    return generated?.parameterNames ?? code.locals.slice(0, code.parameterCount);
  }

  get signature(): Type {
    return (this.loadedSignature ??= this.source.signature());
  }

  get content(): MethodContent {
    return (this.loadedContent ??= {
      ...this.source.content(),
      ...(this.deferred && { code: this.deferred.definition().code }),
    });
  }
}

export const parametersOf = (signature: Type): Parameter[] => (unwrap(signature) as DataType).parameters;

/** The types of the first `count` arguments of the calls in `types`. */
export function argumentTypes(types: Type, count: number): Type[] {
  return Array.from({ length: count }, (_, index) =>
    unionOf(
      membersOf(types).map((member) => {
        const { parameters } = unwrap(member) as DataType;
        const parameter = parameters[Math.min(index, parameters.length - 1)];
        return rewrap(parameter instanceof Vararg ? parameter.element : (parameter as Type), member);
      }),
    ),
  );
}

/** The type without its `where`s, or for a variable, its bound's. */
function upperBody(type: Type): Type {
  const body = unwrap(type);
  return body instanceof TypeVar ? upperBody(body.upper) : body;
}

/** The head of `Type{X}` is that of `X` after a brace. */
function headsOf(type: Type): string[] | null {
  const heads: string[] = [];
  for (const member of membersOf(upperBody(type)).map(upperBody)) {
    if (!(member instanceof DataType) || member === Any || isKind(member)) return null;
    if (member.name !== TypeTypeName) {
      heads.push(member.name.name);
      continue;
    }
    const inner = headsOf(member.parameters[0] as Type);
    heads.push(...(inner?.length && !inner.some((head) => head[0] === "{") ? inner.map((head) => `{${head}`) : ["{"]));
  }
  return heads;
}

export function ancestry(name: TypeName): TypeName[] {
  const chain: TypeName[] = [];
  for (let next: TypeName | undefined = name; next; next = next === Any.name ? undefined : next.supertype?.name) {
    chain.push(next);
  }
  return chain;
}

/** Methods for calling a value, for calling a type, and the same two with keywords. */
export const enum Table {
  Call = 0,
  Construct = 1,
  WithKeywords = 2,
}

export interface TableKey {
  /** `Any` where the callee has no one name. */
  readonly name: TypeName;
  readonly table: Table;
}

/** Where the methods for a signature's callee are filed. */
export function tableKeyOf(parameters: readonly Parameter[], keywordCaller: DataType): TableKey {
  const keywords = parameters[0] === keywordCaller && parameters.length > 2 && !(parameters[2] instanceof Vararg);
  let callee = upperBody(parameters[keywords ? 2 : 0] as Type);
  let table = keywords ? Table.WithKeywords : Table.Call;
  if (callee instanceof DataType && callee.name === TypeTypeName) {
    callee = upperBody(callee.parameters[0] as Type);
    table += Table.Construct;
  } else if (callee instanceof DataType && isSubtype(callee.name.wrapper, TypeTypeName.wrapper)) {
    return { name: Any.name, table: table + Table.Construct };
  }
  return { name: callee instanceof DataType ? callee.name : Any.name, table };
}

/** The name of the function, or of the type, that is called where the callee has this type. */
export function nameOfCallee(type: Parameter): TypeName | undefined {
  if (type instanceof TypeVar) return nameOfCallee(type.upper);
  const body = isType(type) ? unwrap(type) : undefined;
  if (!(body instanceof DataType)) return undefined;
  return body.name === TypeTypeName ? nameOfCallee(body.parameters[0]) : body.name;
}

/** The function that a method belongs to. One that takes keywords has that as its third parameter. */
export function calleeOf({ signature, content }: Method): TypeName | undefined {
  return nameOfCallee(parametersOf(signature)[content.keywords ? 2 : 0]);
}
