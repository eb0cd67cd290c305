/** The compiler, off the page's thread. */
import * as esbuild from "esbuild-wasm/esm/browser.js";
import { type Input, jitInput, staticInput } from "../compiler/bundle/input.ts";
import { type Bundler, joinModule } from "../compiler/bundle/join.ts";
import type { RuntimeFile } from "../compiler/bundle/module-text.ts";
import { CompileError, type Diagnostic, formatDiagnostic } from "../compiler/errors/diagnostics.ts";
import type { Statement } from "../compiler/emit/js.ts";
import { printStatements } from "../compiler/emit/print.ts";
import { explaining } from "../compiler/errors/explaining.ts";
import { Image } from "../compiler/image/read.ts";
import type { LinkedModule } from "../compiler/link/write/module.ts";
import { compileProgram } from "../compiler/pipeline.ts";
import { resolveRelative, Sources } from "../compiler/packages/sources.ts";
import type { CompileReply, CompileRequest, Problem } from "./messages.ts";

const entry = "main.jl";
const target = { format: "esm" } as const;

const addressOf = (name: string): string => new URL(name, location.href).href;

async function textOf(name: string): Promise<string> {
  const response = await fetch(addressOf(name));
  if (!response.ok) throw new Error(`${name} could not be loaded (${response.status})`);
  return response.text();
}

let image: Promise<Image> | undefined;
let bundler: Promise<Bundler> | undefined;

const runtimes: Partial<Record<RuntimeFile, Promise<string>>> = {};
const runtimeText = (name: RuntimeFile): Promise<string> => (runtimes[name] ??= textOf(`${name}.js`));

async function runnableOf(input: Input): Promise<string> {
  if (input.kind === "jit") return input.contents.replace('"jl2js:jit"', JSON.stringify(addressOf("jit.js")));
  return [input.imports, await runtimeText(input.runtime), input.contents].join("\n");
}

/** It is most of the download, so it loads only after the first program has started. */
async function loadBundler(): Promise<Bundler> {
  await esbuild.initialize({ wasmURL: addressOf("esbuild.wasm"), worker: false });
  const jit: esbuild.Plugin = {
    name: "jit",
    setup(build) {
      build.onResolve({ filter: /^jl2js:/ }, ({ path }) => ({ path: `/${path.slice("jl2js:".length)}.js` }));
      build.onLoad({ filter: /./ }, async ({ path }) => ({ contents: await textOf(`.${path}`) }));
    },
  };
  return { build: esbuild.build, transform: esbuild.transform, where: { plugins: [jit] }, read: runtimeText };
}

const reply = (message: CompileReply): void => postMessage(message);

const problemsOf = (diagnostics: readonly Diagnostic[], severity: Problem["severity"], source: string): Problem[] =>
  diagnostics.map((diagnostic) => ({
    severity,
    message: [diagnostic.message, ...(diagnostic.hint ? [diagnostic.hint] : [])].join("\n"),
    text: formatDiagnostic(diagnostic, { source, severity, colour: false }),
    line: diagnostic.position?.file === entry ? diagnostic.position.line : undefined,
    column: diagnostic.position?.column ?? 0,
  }));

/** The user's own functions first, and none of the runtime. */
function shownOf(module: LinkedModule | undefined): string {
  if (!module) return "// This module holds the compiler, which makes its JavaScript as the program runs.";
  const isOwn = (statement: Statement): boolean =>
    statement.type === "FunctionDeclaration" && module.userFunctions.has(statement.id?.name ?? "");
  const parts = [module.body.filter(isOwn), module.body.filter((statement) => !isOwn(statement))];
  return parts.map((statements) => printStatements(statements).code).join("\n\n// From the library:\n");
}

async function compile(source: string, sources: Sources): Promise<void> {
  const library = await (image ??= textOf("library.txt").then((text) => new Image(text)));
  const started = performance.now();
  const { module, warnings } = explaining(sources, () => compileProgram(entry, sources, library, { target }));
  const input = explaining(sources, () =>
    module ? staticInput(module, { entry }, sources, ".") : jitInput(entry, sources, library, target),
  );
  const milliseconds = performance.now() - started;
  reply({
    kind: "compiled",
    source,
    problems: problemsOf(warnings, "warning", source),
    shown: shownOf(module),
    runnable: await runnableOf(input),
    milliseconds,
  });
  const { code } = await joinModule(input, { entry, minify: true }, await (bundler ??= loadBundler()));
  reply({ kind: "bundled", source, code });
}

onmessage = async ({ data: { kind, source } }: MessageEvent<CompileRequest>) => {
  const sources = new Sources({
    read: (path) => (path === entry ? source : undefined),
    resolve: resolveRelative,
    absolute: (path) => resolveRelative("/", path),
  });
  try {
    if (kind === "compile") return await compile(source, sources);
    explaining(sources, () => sources.parse(entry));
    reply({ kind: "checked", source, problems: [] });
  } catch (error) {
    // A download that failed may work the next time.
    if (!(error instanceof CompileError)) image = bundler = undefined;
    const diagnostics = error instanceof CompileError ? error.diagnostics : [{ message: String(error) }];
    reply({
      kind: kind === "check" ? "checked" : "failed",
      source,
      problems: problemsOf(diagnostics, "error", source),
    });
  }
};
