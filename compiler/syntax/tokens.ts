/** What the token pass hands to the grammar. */
import type { Position } from "../../runtime/expr.ts";
import type { Value } from "../../runtime/values.ts";
import type { Operator } from "./operators.ts";

export type TokenType =
  // In a chain.
  | ("atom" | "prefix" | "infix" | "postfix" | "adjoint" | "dot" | "quote" | "dollar")
  // Brackets, and what separates their entries. A gap is a space, line break or `;;` in an array.
  | ("paren" | "square" | "brace" | "call" | "dotCall" | "index" | "curly" | "close" | "comma" | "semicolon" | "gap")
  // Iteration.
  | ("generatorFor" | "generatorIf" | "outer" | "in" | "also")
  // Strings.
  | ("stringOpen" | "chunk" | "stringClose")
  // Forms that run to the end of the line, which `stop` marks.
  | ("macro" | "macroCall" | "return" | "declare" | "import" | "export" | "colon" | "as" | "stop")
  // Blocks. `body` follows the header, and `break` each statement.
  | ("begin" | "if" | "elseif" | "else" | "while" | "for" | "let" | "do" | "try" | "catch" | "finally")
  | ("function" | "struct" | "abstract" | "primitive" | "module" | "body" | "break" | "end");

export interface Token {
  readonly type: TokenType;
  readonly text: string;
  readonly position: Position;
  /** The value of an atom, the name of a macro, or the dimension of a gap. */
  readonly value: Value;
  readonly operator: Operator | undefined;
}
