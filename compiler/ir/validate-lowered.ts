/** Checks the rules of the lowered IR. A failure is a fault in the compiler, so it is a plain `Error`. */
import type { Block, Code, Definition, Expression, Statement } from "./lowered.ts";

/** `captureCount` is the number of values that the enclosing `define` statement captured. */
export function validateCode(code: Code, captureCount = 0): void {
  const check = (holds: boolean, problem: string): void => {
    if (!holds) throw new Error(`invalid IR in ${code.name}: ${problem}`);
  };
  const seenLabels = new Set<number>();
  const openLabels = new Map<number, "block" | "loop">();
  const brokenOutOf = new Set<number>();

  const checkExpression = (value: Expression): void => {
    if (value.kind === "local") check(value.index >= 0 && value.index < code.locals.length, `no local ${value.index}`);
    else if (value.kind === "captured")
      check(value.index >= 0 && value.index < captureCount, `no capture ${value.index}`);
    else if (value.kind === "constant") check(value.value !== undefined, "a constant has no value");
    else if (value.kind === "isDefined") checkExpression(value.variable);
    else if (value.kind === "call") {
      check(!value.splats || value.splats.length === value.args.length, "splats do not match the arguments");
      [value.callee, ...value.args].forEach(checkExpression);
    }
  };

  /** Each of these two tells whether the end is reached. */
  const checkBlock = (block: Block): boolean =>
    block.reduce((reached, statement) => {
      check(reached, `a ${statement.kind} statement cannot be reached`);
      return checkStatement(statement);
    }, true);

  const checkStatement = (statement: Statement): boolean => {
    if ("target" in statement && statement.target) checkExpression(statement.target);
    if ("value" in statement) checkExpression(statement.value);
    switch (statement.kind) {
      case "if":
        checkExpression(statement.condition);
        return [statement.then, statement.otherwise].map(checkBlock).includes(true);
      case "try":
        checkExpression(statement.exception);
        return [statement.body, statement.handler].map(checkBlock).includes(true);
      case "block":
      case "loop": {
        const { kind, label, body } = statement;
        check(!seenLabels.has(label), `label ${label} is used twice`);
        seenLabels.add(label);
        openLabels.set(label, kind);
        const completes = checkBlock(body);
        openLabels.delete(label);
        return brokenOutOf.has(label) || (kind === "block" && completes);
      }
      case "break":
        check(openLabels.has(statement.label), `break outside label ${statement.label}`);
        brokenOutOf.add(statement.label);
        return false;
      case "continue":
        check(openLabels.get(statement.label) === "loop", `continue outside loop ${statement.label}`);
        return false;
      case "define":
        statement.captures.forEach(checkExpression);
        validateDefinition(statement.definition, statement.captures.length);
        return true;
      default:
        return statement.kind !== "return";
    }
  };

  check(code.parameterCount <= code.locals.length, "there are more parameters than locals");
  check(!code.vararg || code.parameterCount > 0, "a vararg needs a parameter");
  check(!checkBlock(code.body), "a path does not end in a jump");
}

export function validateDefinition(definition: Definition, captureCount = 0): void {
  const validate = (code: Code): void => validateCode(code, captureCount);
  if (definition.kind === "method") [definition.signature, definition.code].forEach(validate);
  else if (definition.kind === "type") [definition.variables, definition.shape].forEach(validate);
  else if (definition.kind === "global" && definition.type) validate(definition.type);
}
