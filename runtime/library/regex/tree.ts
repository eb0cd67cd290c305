/** A parsed PCRE pattern. Its leaves are already written in JavaScript's syntax, for the `u` flag. */

export type Node =
  | Atom
  | { kind: "sequence"; items: Node[] }
  | { kind: "choice"; items: Node[] }
  | { kind: "group"; index: number; body: Node }
  | { kind: "atomic"; body: Node }
  | { kind: "look"; behind: boolean; negated: boolean; body: Node }
  | { kind: "repeat"; min: number; max: number; lazy: boolean; body: Node }
  | { kind: "reference"; groups: number[]; caseless: boolean }
  | { kind: "call"; groups: number[] }
  /** The condition of `(?(1)…)`, or of `(?(R1)…)` if `called`. */
  | { kind: "test"; groups: number[]; called: boolean; negated: boolean }
  /** `(*PRUNE)` forgets the choices before it. `(*SKIP)` also has the next attempt start from here. */
  | { kind: "cut"; skips: boolean }
  /** `\K` and `\G`. */
  | { kind: "keep" | "origin" };

/** Matches in at most one way: one character, or none for an assertion. */
export interface Atom {
  kind: "atom";
  source: string;
  width: 0 | 1;
  /** `undefined` where case makes no difference. */
  caseless?: boolean;
}

export interface Pattern {
  /** Group 0. */
  root: Node;
  /** Of each group from 1; empty where it has none. */
  names: string[];
}

export class PatternProblem extends Error {}

export const character = (source: string, caseless?: boolean): Atom => ({ kind: "atom", source, width: 1, caseless });
export const assertion = (source: string): Atom => ({ kind: "atom", source, width: 0 });
export const sequence = (...items: Node[]): Node => (items.length === 1 ? items[0] : { kind: "sequence", items });
export const choice = (...items: Node[]): Node => (items.length === 1 ? items[0] : { kind: "choice", items });
export const ahead = (body: Node, negated: boolean): Node => ({ kind: "look", behind: false, negated, body });

export const childrenOf = (node: Node): Node[] => ("items" in node ? node.items : "body" in node ? [node.body] : []);

export const allNodes = (node: Node): Node[] => [node, ...childrenOf(node).flatMap(allNodes)];

/** The fewest and the most characters that a node can match. */
export function widthOf(node: Node): [number, number] {
  const parts = childrenOf(node).map(widthOf);
  switch (node.kind) {
    case "atom":
      return [node.width, node.width];
    case "sequence":
      return parts.reduce(([low, high], part) => [low + part[0], high + part[1]], [0, 0]);
    case "choice":
      return parts.reduce(([low, high], part) => [Math.min(low, part[0]), Math.max(high, part[1])]);
    case "group":
    case "atomic":
      return parts[0];
    case "repeat":
      return [node.min * parts[0][0], node.max && parts[0][1] && node.max * parts[0][1]];
    case "reference":
    case "call":
      return [0, Infinity];
    default:
      return [0, 0];
  }
}
