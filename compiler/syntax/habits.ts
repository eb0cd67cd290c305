/** Explains words from other languages, and from Julia before 1.0. All of them are ordinary names today. */

type Explanation = readonly [message: string, hint: string];

const foreign = (word: string, hint: string): [string, Explanation] => [word, [`\`${word}\` is not Julia`, hint]];
const old = (word: string, hint: string): [string, Explanation] => [
  word,
  [`\`${word}\` is syntax from before Julia 1.0`, hint],
];

const FUNCTION = "Write `function f(x) ... end`, or `f(x) = ...`.";

/** Words that stand before an operand. */
export const LEADING_WORDS = new Map<string, Explanation>([
  old("immutable", "Write `struct Name ... end`."),
  old("type", "Write `mutable struct Name ... end`, or `struct` if its fields never change."),
  old("abstract", "Write `abstract type Name end`."),
  old("typealias", "Write `const Name = Type`."),
  old("bitstype", "Write `primitive type Name 32 end`."),
  old("importall", "Write `import Module: f, g`."),
  ...["def", "fn", "func", "fun"].map((word) => foreign(word, FUNCTION)),
  ...["elif", "elsif"].map((word) => foreign(word, "Write `elseif`.")),
  ...["var", "val"].map((word) => foreign(word, "Assign to the name: `x = 1`.")),
  foreign("class", "Write `struct Name ... end`, and define its methods outside it."),
  foreign("lambda", "Write `x -> x + 1`."),
  foreign("from", "Write `using Module: name`."),
  foreign("not", "Write `!x`."),
  foreign("new", "Call the type: `Name(x)`."),
  foreign("raise", "Write `throw(exception)`."),
  foreign("except", "Write `catch error`."),
]);

/** Words that stand between two operands. */
export const JOINING_WORDS = new Map<string, Explanation>([
  foreign("and", "Write `a && b`."),
  foreign("or", "Write `a || b`."),
  foreign("is", "Write `a === b`, or `a isa Type`."),
  foreign("not", "Write `!x`, or `!(a in b)`."),
  foreign("then", "The body follows the condition directly: `if a; b end`."),
]);
