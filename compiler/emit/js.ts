/** Short builders for the Babel nodes that we emit. Babel's own check each node, which would double the emit time. */
import type * as t from "@babel/types";

export type Expression = t.Expression;
export type Statement = t.Statement;

/** A number stands for its literal. */
export type Operand = Expression | number;

export type Argument = Expression | t.SpreadElement;

export const id = (name: string): t.Identifier => ({ type: "Identifier", name });

export const UNDEFINED: Expression = { type: "UnaryExpression", operator: "void", argument: number(0), prefix: true };
export const NULL: Expression = { type: "NullLiteral" };

export const boolean = (value: boolean): Expression => ({ type: "BooleanLiteral", value });

/** Escaped so that it is safe in a `<script>` too. */
export function string(value: string): t.StringLiteral {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const raw = JSON.stringify(value).replace(/[^ -~]|<(?=[/!])/g, escape);
  return { type: "StringLiteral", value, extra: { raw, rawValue: value } };
}

export function number(value: number | bigint): Expression {
  if (value < 0 || Object.is(value, -0)) return unary("-", number(-value));
  if (typeof value === "bigint") return { type: "BigIntLiteral", value: String(value) };
  return Number.isFinite(value) ? { type: "NumericLiteral", value } : id(String(value));
}

const node = (operand: Operand): Expression => (typeof operand === "number" ? number(operand) : operand);

export function unary(operator: t.UnaryExpression["operator"], argument: Operand): Expression {
  return { type: "UnaryExpression", operator, argument: node(argument), prefix: true };
}

export const binary = (left: Operand, operator: t.BinaryExpression["operator"], right: Operand): Expression => ({
  type: "BinaryExpression",
  operator,
  left: node(left),
  right: node(right),
});

const chain = (operator: "&&" | "||", parts: Expression[]): Expression =>
  parts.reduce((left, right) => ({ type: "LogicalExpression", operator, left, right }));

export const and = (...parts: Expression[]): Expression => (parts.length ? chain("&&", parts) : boolean(true));
export const or = (...parts: Expression[]): Expression => (parts.length ? chain("||", parts) : boolean(false));

export function not(value: Expression): Expression {
  if (value.type === "UnaryExpression" && value.operator === "!") return value.argument;
  if (value.type === "BinaryExpression" && (value.operator === "===" || value.operator === "!==")) {
    return { ...value, operator: value.operator === "===" ? "!==" : "===" };
  }
  return unary("!", value);
}

export const conditional = (test: Expression, consequent: Operand, alternate: Operand): Expression => ({
  type: "ConditionalExpression",
  test,
  consequent: node(consequent),
  alternate: node(alternate),
});

export const call = (callee: Expression, ...args: (Operand | t.SpreadElement)[]): Expression => callWith(callee, args);

export const callWith = (callee: Expression, args: readonly (Operand | t.SpreadElement)[]): Expression => ({
  type: "CallExpression",
  callee,
  arguments: args.map((arg) => (typeof arg === "number" ? number(arg) : arg)),
});

export const construct = (callee: Expression, args: readonly Operand[]): Expression => ({
  type: "NewExpression",
  callee,
  arguments: args.map(node),
  typeParameters: null,
});

export const member = (object: Expression, name: string): t.MemberExpression => ({
  type: "MemberExpression",
  object,
  property: id(name),
  computed: false,
});

export const optionalMember = (object: Expression, name: string): Expression => ({
  type: "OptionalMemberExpression",
  object,
  property: id(name),
  computed: false,
  optional: true,
});

export const index = (object: Expression, key: Operand): t.MemberExpression => ({
  type: "MemberExpression",
  object,
  property: node(key),
  computed: true,
});

export const array = (elements: readonly Operand[]): Expression => ({
  type: "ArrayExpression",
  elements: elements.map(node),
});

export const object = (entries: readonly (readonly [string, Expression])[]): Expression => ({
  type: "ObjectExpression",
  properties: entries.map(([key, value]) => ({
    type: "ObjectProperty",
    key: id(key),
    value,
    computed: false,
    shorthand: false,
  })),
});

export const assign = (left: t.Identifier | t.MemberExpression, right: Operand): Expression => ({
  type: "AssignmentExpression",
  operator: "=",
  left,
  right: node(right),
});

export const sequence = (...expressions: Expression[]): Expression =>
  expressions.length === 1 ? expressions[0] : { type: "SequenceExpression", expressions };

export const isTypeof = (value: Expression, type: string): Expression =>
  binary(unary("typeof", value), "===", string(type));

export const math = (name: string, ...args: Operand[]): Expression => call(member(id("Math"), name), ...args);

export const statement = (expression: Expression): Statement => ({ type: "ExpressionStatement", expression });

export const block = (body: Statement[]): t.BlockStatement => ({ type: "BlockStatement", body, directives: [] });

export const declare = (kind: "var" | "let" | "const", name: string, init?: Expression): t.VariableDeclaration => ({
  type: "VariableDeclaration",
  kind,
  declarations: [{ type: "VariableDeclarator", id: id(name), init }],
});

export const returning = (argument: Expression): Statement => ({ type: "ReturnStatement", argument });

export const delegate = (argument: Expression): Expression => ({ type: "YieldExpression", argument, delegate: true });

/** `function (...args) { body }` */
export const variadic = (args: t.Identifier, body: Statement[]): Expression => ({
  type: "FunctionExpression",
  params: [{ type: "RestElement", argument: args }],
  body: block(body),
  generator: false,
  async: false,
});

export const arrow = (body: Expression, parameters: string[] = []): Expression => ({
  type: "ArrowFunctionExpression",
  params: parameters.map(id),
  body,
  expression: true,
  async: false,
});

/** Makes a node another one, wherever it stands already. */
export function replace(node: Expression, other: Expression): void {
  for (const key of Object.keys(node)) Reflect.deleteProperty(node, key);
  Object.assign(node, other);
}

export const spread = (argument: Expression): t.SpreadElement => ({ type: "SpreadElement", argument });

/** An arrow function, where that can do what is asked. */
export function lambda(
  params: (t.Identifier | t.RestElement)[],
  statements: Statement[],
  { generator, usesThis }: Record<"generator" | "usesThis", boolean>,
): Expression {
  const body = block(statements);
  if (generator || usesThis) return { type: "FunctionExpression", params, body, generator, async: false };
  return { type: "ArrowFunctionExpression", params, body, expression: false, async: false };
}

export const functionDeclaration = (name: string, parameters: string[], body: Statement[]): t.FunctionDeclaration => ({
  type: "FunctionDeclaration",
  id: id(name),
  params: parameters.map(id),
  body: block(body),
  generator: false,
  async: false,
});

/** The same function as a constant, which is shorter once minified. It must then stand before its first call. */
export function asArrow(declaration: Statement): Statement {
  if (declaration.type !== "FunctionDeclaration" || declaration.generator || !declaration.id) return declaration;
  const { params, body } = declaration;
  return declare("const", declaration.id.name, {
    type: "ArrowFunctionExpression",
    params,
    body,
    expression: false,
    async: false,
  });
}

/** A class whose constructor sets the named properties. It declares no fields, which V8 would start as `undefined`. */
export function classOfSlots(name: string, slots: readonly string[]): t.ClassDeclaration {
  const body = slots.map((slot) => statement(assign(member({ type: "ThisExpression" }, slot), id(`$${slot}`))));
  const constructor: t.ClassMethod = {
    type: "ClassMethod",
    kind: "constructor",
    key: id("constructor"),
    params: slots.map((slot) => id(`$${slot}`)),
    body: block(body),
    computed: false,
    static: false,
    generator: false,
    async: false,
  };
  return { type: "ClassDeclaration", id: id(name), body: { type: "ClassBody", body: [constructor] } };
}
