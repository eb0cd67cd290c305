/**
 * Keeps one of each set of functions that have the same code, and call functions that have the same code.
 *
 *   function sum$Vector(a) {…}  function sum$Matrix(a) {…}   ==>   function sum$Vector(a) {…}
 */
import type * as t from "@babel/types";
import type * as js from "../../emit/js.ts";

interface Outline {
  /** The code, less the names of the functions that it mentions. */
  readonly text: string;
  readonly mentions: t.Identifier[];
}

function outlineOf(tree: t.Node, functions: ReadonlyMap<string, string>): Outline {
  const mentions: t.Identifier[] = [];
  let text = "";
  function visit(node: unknown): void {
    if (typeof node !== "object" || !node) text += `${typeof node === "string" ? `${node.length}:${node}` : node},`;
    else if ((node as t.Node).type !== "Identifier") {
      for (const key in node) if (key !== "loc" && key !== "extra") visit(node[key as keyof object]);
      text += ";";
    } else if (functions.has((node as t.Identifier).name)) {
      mentions.push(node as t.Identifier);
      text += "@";
    } else text += `${(node as t.Identifier).name} `;
  }
  visit(tree);
  return { text, mentions };
}

/** Functions merge only if `kinds` gives them the same kind. It has one for each function that may go. */
export function mergeFunctions(body: js.Statement[], kinds: ReadonlyMap<string, string>): js.Statement[] {
  const nameOf = (statement: js.Statement): string =>
    (statement.type === "FunctionDeclaration" && kinds.has(statement.id?.name ?? "") && statement.id?.name) || "";
  const outlines = new Map<string, Outline>();
  const mentions = body.flatMap((statement) => {
    const outline = outlineOf(statement, kinds);
    if (nameOf(statement)) outlines.set(nameOf(statement), outline);
    return outline.mentions;
  });

  function group(keyOf: (name: string, outline: Outline) => string): Map<string, string> {
    const firsts = new Map<string, string>();
    return new Map(
      Array.from(outlines, ([name, outline]) => {
        const key = keyOf(name, outline);
        if (!firsts.has(key)) firsts.set(key, name);
        return [name, firsts.get(key) as string];
      }),
    );
  }

  // All that look alike start out as one, and are told apart by what they mention, their own name first.
  let kept = group((name, { text }) => `${kinds.get(name)} ${text}`);
  for (let count = 0; count !== (count = new Set(kept.values()).size);) {
    const before = kept;
    kept = group((_, outline) => outline.mentions.map(({ name }) => before.get(name)).join());
  }
  const remaining = body.filter((statement) => !nameOf(statement) || kept.get(nameOf(statement)) === nameOf(statement));
  for (const mention of mentions) mention.name = kept.get(mention.name) as string;
  return remaining;
}
