/** Compiles a file with the installed library. */
import { explaining } from "../errors/explaining.ts";
import { type Compiled, compileProgram, type PipelineOptions } from "../pipeline.ts";
import type { Sources } from "../packages/sources.ts";
import { libraryImage } from "./installation.ts";

export const compileFile = (entry: string, sources: Sources, options: PipelineOptions): Compiled =>
  explaining(sources, () => compileProgram(entry, sources, libraryImage(), options));
