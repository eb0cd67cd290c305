/** The public API. */
import { bundle } from "./host/bundle.ts";

export { CompileError } from "./diagnostics.ts";

export interface BuildOptions {
  /** The Julia file. */
  readonly entry: string;
  /** Where the JavaScript module goes. A build that fails leaves an earlier file as it was. */
  readonly outfile: string;
  readonly minify?: boolean;
}

export interface BuildResult {
  /** Each as it would be shown to a user, with its place and source line. */
  readonly warnings: readonly string[];
}

/** Compiles a Julia program to one self-contained module. Rejects with a `CompileError`. */
export async function build({ entry, outfile, minify }: BuildOptions): Promise<BuildResult> {
  if (typeof entry !== "string" || typeof outfile !== "string") {
    throw new TypeError("build() needs the paths `entry` and `outfile`");
  }
  return { warnings: await bundle({ entry, outfile, minify }) };
}
