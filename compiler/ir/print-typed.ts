/** Prints the typed IR, for `jl2js inspect` and for tests. */
import { showType } from "../../runtime/types/index.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { describeValue } from "./describe-value.ts";
import {
  type Atom,
  type Block,
  isAtom,
  type Label,
  type Operation,
  type TypedFunction,
  type Variable,
} from "./typed.ts";

export function printTyped(code: TypedFunction): string {
  const variables = new Map<Variable, string>();
  const taken = new Set<string>();
  const labels = new Map<Label, string>();
  const lines: string[] = [];

  function atom(value: Atom): string {
    if (value.kind === "literal") return value.value === undefined ? "#unset" : describeValue(value.value);
    if (!variables.has(value)) {
      const name = value.name && !taken.has(value.name) ? value.name : `${value.name}%${variables.size + 1}`;
      taken.add(name);
      variables.set(value, name);
    }
    return variables.get(value) as string;
  }

  const typed = (value: Atom): string =>
    value.kind === "literal" ? atom(value) : `${atom(value)}::${showType(value.type)}`;

  function label(target: Label): string {
    if (!labels.has(target)) labels.set(target, `L${labels.size + 1}`);
    return labels.get(target) as string;
  }

  function operation(value: Operation): string {
    const args = value.args.map(atom);
    if (value.kind === "apply") return `${value.primitive}(${[value.binding?.name ?? [], args].flat().join(", ")})`;
    const dots = value.kind === "dispatch" && value.spread ? "..." : "";
    return `${value.kind} ${args[0] ?? (value.kind === "invoke" ? value.instance.name : "")}(${args.slice(1).join(", ")}${dots})`;
  }

  function block(statements: Block, indent: string): void {
    const nested = (head: string, body: Block): void => {
      lines.push(indent + head);
      block(body, `${indent}  `);
    };
    for (const statement of statements) {
      switch (statement.kind) {
        case "assign": {
          const value = isAtom(statement.value) ? atom(statement.value) : operation(statement.value);
          lines.push(indent + (statement.target ? `${typed(statement.target)} = ${value}` : value));
          break;
        }
        case "if":
          nested(`if ${atom(statement.condition)}`, statement.then);
          if (statement.otherwise.length) nested("else", statement.otherwise);
          break;
        case "block":
        case "loop":
          nested(`${statement.kind} ${label(statement.label)}`, statement.body);
          break;
        case "try":
          nested("try", statement.body);
          nested(`catch ${atom(statement.exception)}`, statement.handler);
          break;
        case "break":
        case "continue":
          lines.push(`${indent}${statement.kind} ${label(statement.label)}`);
          break;
        case "return":
          lines.push(`${indent}return ${atom(statement.value)}`);
          break;
        case "unreachable":
          lines.push(`${indent}unreachable`);
      }
    }
  }

  lines.push(`function ${code.name}(${code.parameters.map(typed).join(", ")})::${showType(code.result)}`);
  block(code.body, "  ");
  return decodeUtf8(lines.join("\n"));
}
