/**
 * The IR that lowering makes: untyped, structured as JavaScript is, with every intermediate value in a local.
 * It is plain data, so that the library's image can hold it. Names are Julia strings (UTF-8 bytes).
 */
import type { Position } from "../../runtime/expr.ts";
import { Base, Core, type Module, type Value } from "../../runtime/values.ts";

/** An index into `Code.locals`. Reading one that has no value throws `UndefVarError`. */
export interface Local {
  readonly kind: "local";
  readonly index: number;
}

export interface Constant {
  readonly kind: "constant";
  readonly value: Value;
}

export interface Global {
  readonly kind: "global";
  readonly module: Module;
  readonly name: string;
}

/** Operands are read, left to right, when their statement runs. */
export type Operand = Local | Constant | Global;

export interface Call {
  readonly kind: "call";
  readonly callee: Operand;
  readonly args: readonly Operand[];
  /** Which of `args` are followed by `...`. Absent where none is. */
  readonly splats?: readonly boolean[];
  /** Set on a call within `@inbounds`. */
  readonly inbounds?: true;
}

export type Expression =
  | Operand
  | Call
  /** The value of the method's `index`th `where` variable, outermost first. */
  | { readonly kind: "staticParameter"; readonly index: number }
  /** The `index`th of the values that the `define` statement captured. */
  | { readonly kind: "captured"; readonly index: number }
  | { readonly kind: "isDefined"; readonly variable: Local | Global | { kind: "staticParameter"; index: number } }
  /** True, unless the method is inlined into a call within `@inbounds`. */
  | { readonly kind: "boundscheck" };

export type Statement = { readonly position?: Position } & (
  | { readonly kind: "assign"; readonly target: Local | undefined; readonly value: Expression }
  /** Converts to the global's declared type, if it has one. `constant` marks `const name = value`. */
  | { readonly kind: "setGlobal"; readonly target: Global; readonly value: Operand; readonly constant?: true }
  /** Takes a local's value away, as each round of a loop does to the variables of its body. */
  | { readonly kind: "unset"; readonly target: Local }
  /** Throws `TypeError` unless the condition is a `Bool`. */
  | { readonly kind: "if"; readonly condition: Operand; readonly then: Block; readonly otherwise: Block }
  /** `break` leaves it. Labels are unique within one `Code`. */
  | { readonly kind: "block"; readonly label: number; readonly body: Block }
  /** Repeats for ever. `break` leaves it, and `continue` starts the next round. */
  | { readonly kind: "loop"; readonly label: number; readonly body: Block }
  | { readonly kind: "break" | "continue"; readonly label: number }
  | { readonly kind: "return"; readonly value: Operand }
  /** `finally` is lowered to this and a local that says how to go on. */
  | { readonly kind: "try"; readonly body: Block; readonly exception: Local; readonly handler: Block }
  /** Only in top-level code. `captures` are the enclosing locals (or their boxes) that the definition uses. */
  | { readonly kind: "define"; readonly definition: Definition; readonly captures: readonly Operand[] }
);

export type Block = readonly Statement[];

/** The body of a method, of a top-level statement, or of a part of a definition. Every path ends in a jump. */
export interface Code {
  /** For messages and for the names of JavaScript functions. */
  readonly name: string;
  /** The name of each local; "" for a temporary. The parameters come first; a method's first is the callee. */
  readonly locals: readonly string[];
  readonly parameterCount: number;
  /** Whether the last parameter holds the remaining arguments, as a tuple. */
  readonly vararg: boolean;
  readonly body: Block;
  readonly position?: Position;
  readonly inline?: "always" | "never";
  readonly propagatesInbounds?: true;
  /** The parameters marked `@nospecialize`. */
  readonly unspecialized?: readonly number[];
}

export interface MethodDefinition {
  readonly kind: "method";
  /** No parameters. Gives `Tuple{typeof(f), A, B} where {…}`, with one `where` for each static parameter. */
  readonly signature: Code;
  /** Of a generated method, this is the generator: it takes the static parameters, then the types of the parameters. */
  readonly code: Code;
  /** Of a generated method, the names by which the generator's result knows those. */
  readonly generated?: { readonly staticNames: string[]; readonly parameterNames: string[]; readonly vararg: boolean };
  /** The keywords that a method of `Core.kwcall` takes; "..." stands for any other. */
  readonly keywords?: readonly string[];
}

export interface TypeDefinition {
  readonly kind: "type";
  readonly name: string;
  readonly form: "abstract" | "struct" | "mutable" | "primitive";
  /** No parameters. Gives the tuple of the type's `TypeVar`s. */
  readonly variables: Code;
  /** Takes those `TypeVar`s, with `name` bound already. Gives the supertype, then each field's type (or the bits). */
  readonly shape: Code;
  readonly fieldNames: readonly string[];
  readonly constFields: readonly number[];
  /** The fewest arguments of any `new`. */
  readonly initialized: number;
}

export type Definition =
  | MethodDefinition
  | TypeDefinition
  /** Makes `name` a function, unless it is (or imports) a function or a type already. */
  | { readonly kind: "function"; readonly module: Module; readonly name: string }
  /** `global name`, or `global name::T`, where `type` has no parameters and gives `T`. */
  | { readonly kind: "global"; readonly module: Module; readonly name: string; readonly type?: Code }
  /** A struct `name{A, B, …} <: Function` with a parameter for each field. `Core.closure` makes its values. */
  | {
      readonly kind: "closure";
      readonly name: string;
      readonly label: string;
      readonly fieldNames: readonly string[];
      /** For each field that holds a box, the name of that box's type. */
      readonly boxes: readonly (string | undefined)[];
    }
  /** A mutable struct with one field `contents`, perhaps unset, for one captured variable that changes. */
  | { readonly kind: "box"; readonly name: string }
  /** A `using`, `import`, `export` or `public` expression, as parsed. */
  | { readonly kind: "namespace"; readonly statement: Value };

export interface LoweredStatement {
  /** The closure and box types and the closures' methods, from any depth. They are defined first, in order. */
  readonly hoisted: readonly Definition[];
  /** No parameters. Gives the statement's value. */
  readonly code: Code;
}

export const core = (name: string): Global => ({ kind: "global", module: Core, name });
export const base = (name: string): Global => ({ kind: "global", module: Base, name });

/** `Module.name` is a call of this, which must work before the library has defined it. */
export const isGetProperty = (callee: Operand): boolean =>
  callee.kind === "global" && callee.module === Base && callee.name === "getproperty";

/** Base has each function of C that a `ccall` can reach under its name, with this before it. */
export const C_FUNCTION_PREFIX = "C ";
