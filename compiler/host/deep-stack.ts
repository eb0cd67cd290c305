/** Builds again on a thread with a large stack, where the caller's has run out. */
import { pathToFileURL } from "node:url";
import { parentPort, resourceLimits, Worker, workerData } from "node:worker_threads";
import { STACK_MEGABYTES } from "../../runtime/stack-size.ts";
import { CompileError, type Diagnostic } from "../errors/diagnostics.ts";
import { Sources } from "../packages/sources.ts";
import { compileHere, type ModuleOptions, type Output } from "./bundle.ts";
import { nodeFiles } from "./files.ts";
import { installed } from "./installation.ts";

interface Request {
  readonly options: ModuleOptions;
  readonly folder: string;
  readonly project: string | undefined;
  /** What the first try has read, which may be on no disk. */
  readonly texts: Map<string, string>;
}

interface Reply {
  readonly texts: Map<string, string>;
  readonly outcome: Output | readonly Diagnostic[];
}

export const needsDeeperStack = (error: unknown): boolean =>
  error instanceof CompileError &&
  error.diagnostics.some(({ overflow }) => overflow) &&
  (resourceLimits.stackSizeMb ?? 0) < STACK_MEGABYTES;

export async function compileOnDeepStack(options: ModuleOptions, sources: Sources, folder: string): Promise<Output> {
  const request: Request = { options, folder, project: sources.files.project, texts: sources.texts };
  const start = `import(${JSON.stringify(pathToFileURL(installed("internal.js")).href)}).then((compiler) => compiler.serveDeepStack())`;
  const worker = new Worker(start, {
    eval: true,
    execArgv: [],
    workerData: request,
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  const { texts, outcome } = await new Promise<Reply>((done, fail) => worker.once("message", done).once("error", fail));
  await worker.terminate();
  for (const [path, text] of texts) {
    // For whoever watches what is read.
    sources.files.read(path);
    sources.texts.set(path, text);
  }
  if ("code" in outcome) return outcome;
  throw new CompileError(outcome, (file) => texts.get(file));
}

export async function serveDeepStack(): Promise<void> {
  const { options, folder, project, texts } = workerData as Request;
  const sources = new Sources({ ...nodeFiles, project, read: (path) => texts.get(path) ?? nodeFiles.read(path) });
  const outcome = await compileHere(options, sources, folder).catch((error: CompileError) => error.diagnostics);
  parentPort?.postMessage({ texts: sources.texts, outcome } satisfies Reply);
}
