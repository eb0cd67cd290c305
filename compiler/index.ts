/** The public API. */
import { formatDiagnostic } from "./diagnostics.ts";
import { bundle } from "./host/bundle.ts";
import { nodeFiles } from "./host/files.ts";
import { Sources } from "./toplevel/sources.ts";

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
  const sources = new Sources(nodeFiles);
  const found = await bundle({ entry, outfile, minify }, sources);
  const warnings = found.map((warning) =>
    formatDiagnostic(warning, {
      source: sources.texts.get(warning.position?.file ?? ""),
      severity: "warning",
      colour: false,
    }),
  );
  return { warnings };
}
