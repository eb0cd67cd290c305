/** Runs the library's top level once, for `npm run build` to store as the image. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Base, Core } from "../../runtime/values.ts";
import { precompileMacros } from "../image/precompile.ts";
import { writeImage } from "../image/write.ts";
import { Program } from "../program/program.ts";
import { Sources } from "../packages/sources.ts";
import { Toplevel } from "../toplevel/toplevel.ts";
import { explaining } from "../errors/explaining.ts";
import { nodeFiles } from "./files.ts";

/** `runtime` is the folder that holds `base` and `stdlib`. */
export function buildImage(runtime: string): string {
  const sources = new Sources(nodeFiles);
  const program = new Program(true);
  const toplevel = new Toplevel(program, sources, { staged: false, skip: ["inline"] });
  const stdlib = join(runtime, "stdlib");
  const waiting = new Set(existsSync(stdlib) ? readdirSync(stdlib).sort() : []);
  program.loadPackage = (name) => {
    if (waiting.delete(name)) toplevel.includePackage(join(stdlib, name, `${name}.jl`));
  };
  return explaining(sources, () => {
    toplevel.include(Core, join(runtime, "base/Core.jl"));
    toplevel.include(Base, join(runtime, "base/Base.jl"));
    for (const name of waiting) program.loadPackage(name);
    const image = writeImage(program, readFileSync(join(runtime, "base/julia-names.txt"), "latin1").split(/\s+/));
    return precompileMacros(image, join(runtime, "base/macro-samples.jl"), sources);
  });
}
