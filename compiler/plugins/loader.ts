/** Node's hook for loading `.jl` files. `JL2JS_BIGINT=1` stands for the plugins' option. */
import type { LoadHook } from "node:module";
import { fileURLToPath } from "node:url";
import { flushOutput, writeOutput } from "../../runtime/io.ts";
import { encodeUtf8 } from "../../runtime/utf8.ts";
import { inlineMapComment } from "../bundle/source-maps.ts";
import { CompileError } from "../errors/diagnostics.ts";
import { describeWarnings } from "../errors/explaining.ts";
import { nodeFiles } from "../host/files.ts";
import { Sources } from "../packages/sources.ts";
import { compileImported } from "./imported.ts";

async function sourceOf(url: string): Promise<string> {
  const sources = new Sources(nodeFiles);
  const { code, map, warnings } = await compileImported(fileURLToPath(url), sources, {
    bigint: process.env.JL2JS_BIGINT === "1",
  }).catch((error: unknown) => {
    // Node prints an uncaught error's stack and properties, and those of ours say nothing to a user.
    throw error instanceof CompileError
      ? Object.assign(new Error(error.message), { name: error.name, stack: `${error.name}: ${error.message}` })
      : error;
  });
  // Hooks run on a thread of their own, whose `console` may not be heard before the process ends.
  for (const warning of describeWarnings(warnings, sources)) writeOutput(2, encodeUtf8(`${warning}\n`));
  flushOutput();
  return code + inlineMapComment(map as string);
}

export const load: LoadHook = async (url, context, next) =>
  url.startsWith("file:") && new URL(url).pathname.endsWith(".jl")
    ? { format: "module", source: await sourceOf(url), shortCircuit: true }
    : next(url, context);

/** The work of the process that `register.ts` starts. */
export async function printLoaded(url: string): Promise<void> {
  const reply = await sourceOf(url).then(
    (source) => ({ source }),
    ({ name, message, stack }: Error) => ({ error: { name, message, stack } }),
  );
  process.stdout.write(JSON.stringify(reply));
}
