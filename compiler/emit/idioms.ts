/**
 * The short ways to write branches.
 *
 *   if (c) { x = 1 } else { x = 2 }              ==>   x = c ? 1 : 2
 *   L: { if (a) { if (b) break L } fail() }      ==>   if (!(a && b)) fail()
 */
import type * as t from "@babel/types";
import * as js from "./js.ts";

const ONE_LINERS = new Set(["BreakStatement", "ContinueStatement", "ReturnStatement", "ExpressionStatement"]);

/** The variable that a block does nothing but assign, and the value. */
function onlyAssignment([statement, ...others]: js.Statement[]): [t.Identifier, js.Expression] | undefined {
  if (others.length) return undefined;
  if (statement?.type === "VariableDeclaration") {
    const [{ id, init }] = statement.declarations;
    return init ? [id as t.Identifier, init] : undefined;
  }
  const expression = statement?.type === "ExpressionStatement" ? statement.expression : undefined;
  return expression?.type === "AssignmentExpression" && expression.left.type === "Identifier"
    ? [expression.left, expression.right]
    : undefined;
}

function choice(test: js.Expression, yes: js.Expression, no: js.Expression): js.Expression {
  if (yes.type === "BooleanLiteral" && no.type === "BooleanLiteral" && yes.value !== no.value)
    return yes.value ? test : js.not(test);
  if (no.type === "BooleanLiteral" && !no.value) return js.and(test, yes);
  return yes.type === "BooleanLiteral" && yes.value ? js.or(test, no) : js.conditional(test, yes, no);
}

export function ifStatement(test: js.Expression, yes: js.Statement[], no: js.Statement[]): js.Statement {
  if (!yes.length && no.length) return ifStatement(js.not(test), no, yes);
  const [a, b] = [onlyAssignment(yes), onlyAssignment(no)];
  if (a && b && a[0].name === b[0].name) {
    const value = choice(test, a[1], b[1]);
    return yes[0].type === "VariableDeclaration"
      ? js.declare("var", a[0].name, value)
      : js.statement(js.assign(a[0], value));
  }
  const [only] = yes.length === 1 && !no.length ? yes : [];
  if (only?.type === "IfStatement" && !only.alternate) return { ...only, test: js.and(test, only.test) };
  const alternate = no.length === 1 && no[0].type === "IfStatement" ? no[0] : js.block(no);
  return {
    type: "IfStatement",
    test,
    consequent: only && ONE_LINERS.has(only.type) ? only : js.block(yes),
    alternate: no.length ? alternate : null,
  };
}

/** `oneJump` says that just one `break` names the label. */
export function labelledBlock(label: t.Identifier, body: js.Statement[], oneJump: boolean): js.Statement[] {
  const leaves = (statement: js.Statement): statement is t.IfStatement =>
    statement.type === "IfStatement" &&
    !statement.alternate &&
    statement.consequent.type === "BreakStatement" &&
    statement.consequent.label === label;
  const index = oneJump ? body.findIndex(leaves) : -1;
  if (index < 0) return [{ type: "LabeledStatement", label, body: js.block(body) }];
  return [...body.slice(0, index), ifStatement(js.not((body[index] as t.IfStatement).test), body.slice(index + 1), [])];
}
