/**
 * The IR while it is being made. It differs from the lowered IR in that functions still nest and share `Variable`s,
 * and in that it has `goto`.
 */
import type { Position } from "../../runtime/expr.ts";
import { type Module, type Sym, symbol, type Value } from "../../runtime/values.ts";
import type { Constant, Definition, Global, MethodDefinition, TypeDefinition } from "../ir/lowered.ts";

export class Variable {
  readonly kind = "variable";
  assignments = 0;
  /** Of a static parameter, its place among the method's. */
  staticIndex: number | undefined;
  /** The type that each assignment converts to, and the scope in which to evaluate it. */
  declared: { readonly type: Value; readonly scope: Scope } | undefined;
  /** Of a local function's name, that function. */
  closure: Closure | undefined;
  /** Of a temporary that saves a variable's value, that variable, for as long as the copy seems needless. */
  copyOf: Variable | undefined;
  boxed = false;
  /** Whether it may be read or captured while it has no value. */
  maybeUnset = false;

  /** A temporary has the name "". */
  constructor(
    readonly name: string,
    readonly owner: Lambda,
  ) {}
}

/** A method's body, a top-level statement, or a part of a definition. */
export class Lambda {
  readonly parameters: Variable[] = [];
  vararg = false;
  body: Statement[] = [];
  /** Of a closure's method, that closure and the parameter that holds it. */
  self: { readonly closure: Closure; readonly parameter: Variable } | undefined;
  inline: "always" | "never" | undefined;
  propagatesInbounds = false;
  readonly unspecialized = new Set<number>();
  /** The variables of enclosing functions that it uses. */
  readonly free = new Set<Variable>();

  constructor(
    readonly name: string,
    readonly position: Position | undefined,
  ) {}
}

export class Closure {
  readonly methods: Method[] = [];
  /** The hidden global functions that hold the bodies of its methods with keywords. */
  readonly helpers: string[] = [];
  /** Runs just before the closure is made, to compute `typeFields`. */
  readonly prelude: Statement[] = [];
  /** The leading fields: a `Val{T}` for each local value `T` in a signature, which knows it as `name`. */
  readonly typeFields: { readonly name: Sym; readonly value: Operand }[] = [];
  /** The statement lists that make it. */
  readonly sites: Statement[][] = [];
  captures: Variable[] | undefined;

  constructor(
    readonly typeName: string,
    readonly label: string,
    readonly variable: Variable | undefined,
  ) {}

  /** Whether `variable` only ever holds this closure, so that its methods find it in their own callee. */
  isNamedBy(variable: Variable): boolean {
    return variable === this.variable && variable.assignments === this.sites.length;
  }
}

/** What `new` makes, within a struct's definition. */
export interface Construction {
  readonly type: Value;
  readonly parameterCount: number;
  /** Whether each field has a declared type. */
  readonly typed: readonly boolean[];
}

export class Scope {
  readonly names = new Map<Sym, Variable | "global">();
  construction: Construction | undefined;
  /** Within `Name{T}(…) = …`, the callee, which is what a plain `new` makes. */
  constructed: Variable | undefined;

  /** A scope is soft where only loops and `try` stand between it and the top level. */
  constructor(
    readonly parent: Scope | undefined,
    readonly soft: boolean,
  ) {
    this.construction = parent?.construction;
    this.constructed = parent?.constructed;
  }

  find(name: Sym): Variable | "global" | undefined {
    return this.names.get(name) ?? this.parent?.find(name);
  }
}

export type Operand = Variable | Constant | Global;

export interface Call {
  readonly kind: "call";
  readonly callee: Operand;
  readonly args: readonly Operand[];
  readonly splats: readonly boolean[] | undefined;
  readonly inbounds: boolean;
  readonly position: Position | undefined;
}

export type Expression =
  | Operand
  | Call
  | { readonly kind: "isDefined"; readonly variable: Variable | Global }
  | { readonly kind: "boundscheck" }
  | { readonly kind: "closure"; readonly closure: Closure };

export type Method = Omit<MethodDefinition, "signature" | "code"> & {
  readonly signature: Lambda;
  readonly code: Lambda;
};

export type DraftDefinition =
  | Method
  | (Omit<TypeDefinition, "variables" | "shape"> & { readonly variables: Lambda; readonly shape: Lambda })
  | { readonly kind: "global"; readonly module: Module; readonly name: string; readonly type?: Lambda }
  | Extract<Definition, { kind: "function" | "namespace" }>;

export type Statement = { position?: Position } & (
  | { kind: "assign"; target: Variable | undefined; value: Expression }
  | { kind: "setGlobal"; target: Global; value: Operand; constant: boolean }
  /** Starts a new binding, with no value. */
  | { kind: "declare"; variable: Variable }
  | { kind: "if"; condition: Operand; then: Statement[]; otherwise: Statement[] }
  | { kind: "block" | "loop"; label: number; body: Statement[] }
  | { kind: "break" | "continue"; label: number }
  | { kind: "return"; value: Operand }
  | { kind: "try"; body: Statement[]; exception: Variable; handler: Statement[] }
  | { kind: "define"; definition: DraftDefinition }
  | { kind: "label" | "goto"; name: string }
);

export const constant = (value: Value): Constant => ({ kind: "constant", value });
export const quoted = (name: string): Constant => constant(symbol(name));
export const NOTHING = constant(null);

export function lambdasOf(definition: DraftDefinition): Lambda[] {
  if (definition.kind === "method") return [definition.signature, definition.code];
  if (definition.kind === "type") return [definition.variables, definition.shape];
  return definition.kind === "global" && definition.type ? [definition.type] : [];
}

/** What the statement itself reads, apart from what it captures. */
export function operandsOf(statement: Statement): readonly Operand[] {
  if (statement.kind === "if") return [statement.condition];
  if (!("value" in statement)) return [];
  const { value } = statement;
  if (value.kind === "call") return [value.callee, ...value.args];
  if (value.kind === "isDefined") return [value.variable];
  if (value.kind === "closure") return value.closure.typeFields.map((field) => field.value);
  return value.kind === "boundscheck" ? [] : [value];
}
