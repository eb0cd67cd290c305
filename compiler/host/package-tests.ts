/** Runs a package's `test/runtests.jl`. That needs no bundle, so it runs on the JIT. */
import { dirname, join, resolve } from "node:path";
import { setArguments } from "../../runtime/io.ts";
import { changeFiles, showDeprecations } from "../../runtime/library/system.ts";
import { encodeUtf8 } from "../../runtime/utf8.ts";
import { fail } from "../errors/diagnostics.ts";
import { runOnJit } from "../session/program.ts";
import type { Sources } from "../packages/sources.ts";
import { libraryImage } from "./installation.ts";

/** Without `folder`, the package is the active project. */
export function runPackageTests(folder: string | undefined, sources: Sources, args: string[]): void {
  const { finder } = sources;
  const active = folder === undefined ? finder.activeProject() : undefined;
  const root = resolve(folder ?? (active ? dirname(active) : "."));
  const { name } = finder.packageIn(root);
  const entry = join(root, "test", "runtests.jl");
  if (!finder.disk.isFile(entry)) fail(`the package ${name} has no tests: there is no ${entry}`, undefined);
  finder.tested = finder.projectIn(root);
  setArguments(args);
  showDeprecations();
  changeFiles("cd", encodeUtf8(dirname(entry)), "", 0);
  runOnJit(entry, sources, libraryImage());
}
