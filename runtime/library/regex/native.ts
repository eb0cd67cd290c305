/**
 * Writes a pattern as a JavaScript RegExp, where that is sure to match as PCRE does.
 *
 *   (a)b++\1   ==>   (a)(?=(b{1,}))(?:\2)(?:\1)
 *
 * The two differ where a group is repeated (JavaScript forgets its last capture), where a repeated part matches
 * nothing, where a reference is to an unset group, and within a lookbehind, which JavaScript matches backwards.
 */
import { allNodes, childrenOf, type Node, widthOf } from "./tree.ts";

export interface Native {
  source: string;
  flags: string;
  /** JavaScript's number for each of PCRE's groups, since atomic groups need some of their own. */
  numbers: number[];
}

const groupsIn = (node: Node): number[] => allNodes(node).flatMap((part) => (part.kind === "group" ? part.index : []));

/** The groups that every match of `node` sets. */
function surelySet(node: Node): number[] {
  if ((node.kind === "repeat" && !node.min) || (node.kind === "look" && node.negated)) return [];
  if (node.kind === "choice") return [];
  return [...(node.kind === "group" ? [node.index] : []), ...childrenOf(node).flatMap(surelySet)];
}

/** `set` holds the groups that are sure to be set before `node`. */
function matchesAlike(node: Node, set: number[]): boolean {
  switch (node.kind) {
    case "reference":
      return node.groups.length === 1 && set.includes(node.groups[0]);
    case "sequence": {
      const known = [...set];
      return node.items.every((item) => matchesAlike(item, known) && known.push(...surelySet(item)) >= 0);
    }
    case "repeat":
      if (node.max > node.min && !widthOf(node.body)[0]) return false;
      if (node.max > 1 && groupsIn(node.body).length > surelySet(node.body).length) return false;
      break;
    case "look":
      if (node.behind && allNodes(node).some(({ kind }) => /group|atomic|reference/.test(kind))) return false;
      break;
    case "call":
    case "test":
    case "cut":
    case "keep":
    case "origin":
      return false;
  }
  return childrenOf(node).every((child) => matchesAlike(child, set));
}

export function nativeForm(root: Node): Native | undefined {
  const cases = new Set(allNodes(root).map((node) => ("caseless" in node ? node.caseless : undefined)));
  const groups = groupsIn(root);
  if ((cases.has(true) && cases.has(false)) || new Set(groups).size < groups.length) return undefined;
  if (!matchesAlike(root, [])) return undefined;

  const numbers: number[] = [];
  let next = 0;
  function write(node: Node): string {
    switch (node.kind) {
      case "atom":
        return node.source;
      case "sequence":
        return node.items.map(write).join("");
      case "choice":
        return `(?:${node.items.map(write).join("|")})`;
      case "group":
        numbers[node.index] = next++;
        return node.index ? `(${write(node.body)})` : write(node.body);
      case "atomic": {
        const number = next++;
        return `(?=(${write(node.body)}))(?:\\${number})`;
      }
      case "look":
        return `(?${node.behind ? "<" : ""}${node.negated ? "!" : "="}${write(node.body)})`;
      case "repeat": {
        const body = /atom$|group|choice/.test(node.body.kind) ? write(node.body) : `(?:${write(node.body)})`;
        return `${body}{${node.min},${node.max < Infinity ? node.max : ""}}${node.lazy ? "?" : ""}`;
      }
      default:
        return `(?:\\${numbers[(node as { groups: number[] }).groups[0]]})`;
    }
  }
  return { source: write(root), flags: cases.has(true) ? "iu" : "u", numbers };
}
