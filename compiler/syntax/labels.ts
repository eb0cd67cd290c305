/**
 * A program can see its line nodes, and so their files' names can end up in its bundle. In a build they therefore name a
 * file by a label that is the same wherever the project lies, and its path is kept beside them.
 */
import { Expr, LineNumberNode, type Position, QuoteNode } from "../../runtime/expr.ts";
import { decodeUtf8, encodeUtf8 } from "../../runtime/utf8.ts";
import { symbol, type Value } from "../../runtime/values.ts";

const originals = new WeakMap<LineNumberNode, LineNumberNode>();

export function labelLines(tree: Expr, label: string): void {
  const file = symbol(encodeUtf8(label));
  for (const waiting: Value[] = [tree]; waiting.length;) {
    const next = waiting.pop();
    if (next instanceof QuoteNode) waiting.push(next.value);
    if (!(next instanceof Expr)) continue;
    next.items.forEach((item, index) => {
      if (!(item instanceof LineNumberNode)) return waiting.push(item);
      const labelled = new LineNumberNode(item.line, file);
      originals.set(labelled, item);
      next.args.data[next.args.offset + 1 + index] = labelled;
    });
  }
}

export const withPath = (node: LineNumberNode): LineNumberNode => originals.get(node) ?? node;

export function positionOf(node: LineNumberNode): Position | undefined {
  const { file, line } = withPath(node);
  return file ? { file: decodeUtf8(file.name), line, column: 0 } : undefined;
}
