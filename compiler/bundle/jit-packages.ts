/** Gathers the packages of a program that runs on the JIT, so that its bundle runs without them on disk. */
import { JuliaError } from "../../runtime/exceptions.ts";
import { Expr } from "../../runtime/expr.ts";
import { Main, Sym, type Value } from "../../runtime/values.ts";
import { CompileError } from "../errors/diagnostics.ts";
import { NeedsCompiler } from "../errors/needs-compiler.ts";
import { type Image, programFrom } from "../image/read.ts";
import type { Sources } from "../packages/sources.ts";
import { Toplevel } from "../toplevel/toplevel.ts";

/** The packages that a tree names, whether or not the program gets that far. */
export function packagesNamedIn(tree: Value): string[] {
  if (!(tree instanceof Expr)) return [];
  if (!["using", "import"].includes(tree.head.name)) return tree.items.flatMap(packagesNamedIn);
  const start = (path: Value): Value => (path instanceof Expr ? start(path.items[0]) : path);
  return tree.items.map(start).flatMap((first) => (first instanceof Sym && first.name !== "." ? first.name : []));
}

/** Loads them for the sake of the files that this reads. What goes wrong does so again as the program runs. */
export function gatherPackages(names: readonly string[], sources: Sources, image: Image): void {
  const toplevel = new Toplevel(programFrom(image), sources, { staged: true });
  for (const name of new Set(names)) {
    try {
      toplevel.packages.require(name, Main, undefined);
    } catch (error) {
      if (!(error instanceof CompileError || error instanceof NeedsCompiler || error instanceof JuliaError))
        throw error;
    }
  }
}
