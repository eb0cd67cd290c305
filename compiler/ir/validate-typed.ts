/** Checks what every pass over the typed IR may assume. */
import { printTyped } from "./print-typed.ts";
import type { Block, Label, TypedFunction, Variable } from "./typed.ts";
import { readsOf } from "./walk-typed.ts";

/** The variables that are certainly assigned; `undefined` where control cannot arrive. */
type Assigned = Set<Variable> | undefined;

const meet = (a: Assigned, b: Assigned): Assigned => (a && b ? new Set([...a].filter((v) => b.has(v))) : (a ?? b));

export function validateTyped(code: TypedFunction, stage: string): void {
  const exits = new Map<Label, Assigned>();
  const loops = new Set<Label>();

  function reject(problem: string): never {
    throw new Error(`invalid IR after ${stage}: ${problem}\n${printTyped(code)}`);
  }

  function check(block: Block, entry: Set<Variable>): Assigned {
    let assigned: Assigned = new Set(entry);
    for (const statement of block) {
      if (!assigned) return undefined;
      for (const atom of readsOf(statement)) {
        if (atom.kind === "variable" && !assigned.has(atom)) reject(`"${atom.name}" may be read before it is assigned`);
      }
      switch (statement.kind) {
        case "assign":
          if (statement.target) assigned.add(statement.target);
          if (statement.value.kind === "invoke") {
            const { args, instance } = statement.value;
            if (args.length !== instance.args.length) reject(`wrong number of arguments to ${instance.name}`);
          }
          break;
        case "if":
          assigned = meet(check(statement.then, assigned), check(statement.otherwise, assigned));
          break;
        case "try":
          assigned = meet(
            check(statement.body, assigned),
            check(statement.handler, new Set([...assigned, statement.exception])),
          );
          break;
        case "block":
        case "loop": {
          if (exits.has(statement.label)) reject("a label is used within itself");
          exits.set(statement.label, undefined);
          if (statement.kind === "loop") loops.add(statement.label);
          const end: Assigned = check(statement.body, assigned);
          assigned = meet(exits.get(statement.label), statement.kind === "block" ? end : undefined);
          exits.delete(statement.label);
          break;
        }
        case "break":
        case "continue":
          if (!exits.has(statement.label)) reject(`${statement.kind} outside its target`);
          if (statement.kind === "break") exits.set(statement.label, meet(exits.get(statement.label), assigned));
          else if (!loops.has(statement.label)) reject("continue of a block");
          assigned = undefined;
          break;
        default:
          assigned = undefined;
      }
    }
    return assigned;
  }

  const parameters = code.parameters.filter((parameter) => parameter.kind === "variable");
  if (check(code.body, new Set(parameters))) reject("control runs off the end");
}
