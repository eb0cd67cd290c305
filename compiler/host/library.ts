/** Runs the library's top level once, for `npm run build` to store as the image. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Base, Core } from "../../runtime/values.ts";
import { precompileMacros } from "../image/precompile.ts";
import { writeImage } from "../image/write.ts";
import { Program } from "../program/program.ts";
import { resolveRelative, Sources } from "../packages/sources.ts";
import { Toplevel } from "../toplevel/toplevel.ts";
import { explaining } from "../errors/explaining.ts";
import { nodeFiles } from "./files.ts";

/** `root` is the folder that holds `runtime`. The image's line nodes name files from there, so it has no path of this machine. */
export function buildImage(root: string): string {
  const runtime = join(root, "runtime");
  const sources = new Sources({ read: (path) => nodeFiles.read(join(root, path)), resolve: resolveRelative });
  const program = new Program(true);
  const toplevel = new Toplevel(program, sources, { staged: false, skip: ["inline"] });
  const stdlib = join(runtime, "stdlib");
  const waiting = new Set(existsSync(stdlib) ? readdirSync(stdlib).sort() : []);
  program.loadPackage = (name) => {
    if (waiting.delete(name)) toplevel.includePackage(`runtime/stdlib/${name}/${name}.jl`);
  };
  return explaining(sources, () => {
    toplevel.include(Core, "runtime/base/Core.jl");
    toplevel.include(Base, "runtime/base/Base.jl");
    for (const name of waiting) program.loadPackage(name);
    const image = writeImage(program, readFileSync(join(runtime, "base/julia-names.txt"), "latin1").split(/\s+/));
    return precompileMacros(image, "runtime/base/macro-samples.jl", sources);
  });
}
