/** Runs the library's top level once, for `npm run build` to store as the image. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isExpr } from "../../runtime/expr.ts";
import { showType, type Type } from "../../runtime/types/index.ts";
import { Base, Core, Main } from "../../runtime/values.ts";
import { explaining } from "../errors/explaining.ts";
import { expand } from "../expand/index.ts";
import { precompileMacros } from "../image/precompile.ts";
import { writeImage } from "../image/write.ts";
import type { Instance } from "../ir/instance.ts";
import { resolveRelative, Sources } from "../packages/sources.ts";
import { Program } from "../program/program.ts";
import { Toplevel } from "../toplevel/toplevel.ts";
import { nodeFiles } from "./files.ts";

/** A second definition of a method would silently make the first one dead. */
function checkNoneReplaced({ methods }: Program): void {
  if (!methods.replacements) return;
  const replaced = methods.all().flatMap(([, list]) => list.filter(({ until }) => until !== Infinity));
  const signatures = replaced.map(({ signature }) => showType(signature)).join("\n");
  throw new Error(`the library defines one of these methods twice:\n${signatures}`);
}

function callsMadeBy(samples: string, program: Program, sources: Sources): Map<Type, Instance> {
  const toplevel = new Toplevel(program, sources, { staged: true });
  const calls = (toplevel.jit.recording = new Map());
  sources.withinFile(samples, undefined, ({ items }) => {
    for (const item of items)
      if (isExpr(item, "using")) toplevel.evaluate(item, Main);
      else expand(item, Main, toplevel.macros);
  });
  return calls;
}

/** `root` is the folder that holds `runtime`. The image's line nodes name files from there, so it has no path of this machine. */
export function buildImage(root: string): string {
  const runtime = join(root, "runtime");
  const sources = new Sources({ read: (path) => nodeFiles.read(join(root, path)), resolve: resolveRelative });
  const program = new Program(true);
  const toplevel = new Toplevel(program, sources, { staged: false, skip: ["inline"] });
  const stdlib = join(runtime, "stdlib");
  const waiting = new Set(existsSync(stdlib) ? readdirSync(stdlib).sort() : []);
  program.library.loadPackage = (name) => {
    if (waiting.delete(name)) toplevel.includePackage(`runtime/stdlib/${name}/${name}.jl`);
  };
  return explaining(sources, () => {
    toplevel.include(Core, "runtime/base/Core.jl");
    toplevel.include(Base, "runtime/base/Base.jl");
    for (const name of waiting) program.library.loadPackage(name);
    checkNoneReplaced(program);
    const image = writeImage(program, readFileSync(join(runtime, "base/julia-names.txt"), "latin1").split(/\s+/));
    return precompileMacros(image, (loaded) => callsMadeBy("runtime/base/macro-samples.jl", loaded, sources));
  });
}
