/**
 * The exports of a program that runs on the JIT. An ES module names them before it runs, so they are read from the text,
 * by the rule that `exportingModule` applies to a program whose top level has been walked.
 */
import { Expr, isExpr } from "../../runtime/expr.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { Sym, type Value } from "../../runtime/values.ts";
import { includedPath } from "../expand/forms.ts";
import type { Files } from "../packages/sources.ts";

type Trees = ReadonlyMap<string, Expr>;

/** The statements at the level of `tree`, with those of the files that it includes. */
function flatStatements(tree: Value, file: string, files: Files, trees: Trees): Value[] {
  if (!(tree instanceof Expr)) return [];
  const relative = includedPath(tree);
  const path = relative === undefined ? undefined : files.resolve(file, relative);
  if (path !== undefined && trees.has(path)) {
    // A file that includes itself is entered once.
    const others = new Map([...trees].filter(([other]) => other !== path));
    return flatStatements(trees.get(path) as Expr, path, files, others);
  }
  if (!["toplevel", "block", "macrocall"].includes(tree.head.name)) return [tree];
  return tree.items.flatMap((item) => flatStatements(item, file, files, trees));
}

const namesIn = (statements: readonly Value[]): string[] =>
  statements
    .flatMap((tree) => (isExpr(tree, "export") ? tree.items : []))
    .flatMap((item) => (item instanceof Sym && !item.name.startsWith("@") ? decodeUtf8(item.name) : []));

/** `trees` has each parsed file, by its path. */
export function writtenExports(file: string, files: Files, trees: Trees): string[] {
  const statements = flatStatements(trees.get(file) ?? null, file, files, trees);
  const modules = statements.filter((tree) => isExpr(tree, "module")) as Expr[];
  const own = namesIn(statements);
  if (own.length || modules.length !== 1) return [...new Set(own)];
  return [...new Set(namesIn(flatStatements(modules[0].items.at(-1) as Value, file, files, trees)))];
}
