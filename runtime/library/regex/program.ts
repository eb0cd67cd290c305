/**
 * Turns a pattern into steps for the backtracking matcher, which does what a RegExp cannot.
 *
 *   a|b   ==>   0: fork 3;  1: atom a;  2: jump 4;  3: atom b;  4: …
 *
 * Registers `2g` and `2g + 1` hold the bounds of group `g`; later ones hold positions and counts.
 */
import { type Node, widthOf } from "./tree.ts";

export type Step =
  | [op: "atom", source: string, flags: string]
  | [op: "fork" | "jump" | "atomic", target: number]
  | [op: "look", target: number, negated: boolean, back?: [number, number]]
  /** `max` is -1 for no limit. */
  | [op: "loop", target: number, counter: number, min: number, max: number, lazy: boolean]
  /** After `free` turns, one that matches nothing is the last. */
  | [op: "again", target: number, counter: number, start: number, free: number]
  | [op: "call", target: number, group: number]
  | [op: "save" | "zero", register: number]
  | [op: "close", group: number, start: number]
  | [op: "reference", groups: number[], caseless: boolean]
  | [op: "test", groups: number[], called: boolean, negated: boolean]
  | [op: "cut", skips: boolean]
  | [op: "origin" | "done"];

export function programOf(root: Node, groupCount: number): Step[] {
  const steps: Step[] = [];
  const entries: number[] = [];
  const matchStart = 2 * groupCount + 2;
  let registers = matchStart;

  /** Adds `step`, then what `between` adds, and aims the step at what comes after that. */
  function skipping(step: Step, between: () => void): void {
    steps.push(step);
    between();
    step[1] = steps.length;
  }

  function addChoice([first, ...others]: Node[]): void {
    if (!others.length) return add(first);
    const exit: Step = ["jump", 0];
    skipping(["fork", 0], () => {
      add(first);
      steps.push(exit);
    });
    addChoice(others);
    exit[1] = steps.length;
  }

  function add(node: Node): void {
    switch (node.kind) {
      case "sequence":
        return node.items.forEach(add);
      case "choice":
        return addChoice(node.items);
      case "atomic":
      case "look": {
        const step: Step = node.kind === "atomic" ? ["atomic", 0] : ["look", 0, node.negated];
        if (node.kind === "look" && node.behind) step[3] = widthOf(node.body);
        return skipping(step, () => {
          add(node.body);
          steps.push(["done"]);
        });
      }
      case "repeat": {
        const [counter, start] = [registers++, registers++];
        const loop = steps.push(["zero", counter]);
        return skipping(["loop", 0, counter, node.min, node.max < Infinity ? node.max : -1, node.lazy], () => {
          steps.push(["save", start]);
          add(node.body);
          steps.push(["again", loop, counter, start, node.max < Infinity ? node.max : node.min]);
        });
      }
      case "group": {
        const start = registers++;
        entries[node.index] ??= steps.length;
        steps.push(["save", start]);
        add(node.body);
        steps.push(["close", node.index, start]);
        return;
      }
      case "atom":
        return void steps.push(["atom", node.source, node.caseless ? "iuy" : "uy"]);
      case "reference":
        return void steps.push(["reference", node.groups, node.caseless]);
      case "call":
        return void steps.push(["call", 0, node.groups[0]]);
      case "test":
        return void steps.push(["test", node.groups, node.called, node.negated]);
      case "cut":
        return void steps.push(["cut", node.skips]);
      default:
        steps.push(node.kind === "keep" ? ["save", matchStart] : ["origin"]);
    }
  }

  add(root);
  steps.push(["done"]);
  for (const step of steps) if (step[0] === "call") step[1] = entries[step[2]];
  return steps;
}
