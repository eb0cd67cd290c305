/** Node's hook for loading `.jl` files. `JL2JS_BIGINT=1` stands for the plugins' option. */
import type { LoadHook } from "node:module";
import { fileURLToPath } from "node:url";
import { flushOutput, writeOutput } from "../../runtime/io.ts";
import { encodeUtf8 } from "../../runtime/utf8.ts";
import { CompileError } from "../diagnostics.ts";
import { describeWarnings } from "../host/compile.ts";
import { compileImported, sourcesFor } from "./imported.ts";

export const load: LoadHook = async (url, context, next) => {
  if (!url.startsWith("file:") || !new URL(url).pathname.endsWith(".jl")) return next(url, context);
  const sources = sourcesFor();
  const { code, map, warnings } = await compileImported(
    fileURLToPath(url),
    sources,
    process.env.JL2JS_BIGINT === "1",
  ).catch((error: unknown) => {
    // Node prints an uncaught error's stack and properties, and those of ours say nothing to a user.
    throw error instanceof CompileError
      ? Object.assign(new Error(error.message), { name: error.name, stack: `${error.name}: ${error.message}` })
      : error;
  });
  // Hooks run on a thread of their own, whose `console` may not be heard before the process ends.
  for (const warning of describeWarnings(warnings, sources)) writeOutput(2, encodeUtf8(`${warning}\n`));
  flushOutput();
  const comment = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(map as string).toString("base64")}`;
  return { format: "module", source: `${code}${comment}\n`, shortCircuit: true };
};
