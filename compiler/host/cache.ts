/**
 * Keeps imported modules between processes, in the nearest `node_modules/.cache/jl2js`. An entry holds each question
 * that its build put to the disk, and is used only while all get the same answers.
 */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileSystemUses } from "../../runtime/library/system.ts";
import { CompileError } from "../errors/diagnostics.ts";
import { type Files, Sources } from "../packages/sources.ts";
import { compileModule, type ModuleOptions, type Output } from "./bundle.ts";
import { nodeFiles, replaceFiles } from "./files.ts";
import { installed } from "./installation.ts";

type Question = "read" | "kind" | "variable";

interface Entry {
  /** The digest of the compiler that made it. */
  readonly compiler: string;
  readonly answers: [Question, subject: string, digest: string][];
  readonly texts: string[];
  readonly absent: string[];
  readonly output: Output;
}

const digestOf = (content: string | Uint8Array | undefined): string =>
  content === undefined ? "" : createHash("sha256").update(content).digest("hex");

let loadedDigest: string | undefined;

/** Read once, since an upgrade may replace the compiler under a server that is still running the old one. */
const compilerDigest = (): string => (loadedDigest ??= readFileSync(installed("digest.txt"), "utf8"));

function cacheFolderFor(path: string): string | undefined {
  const folder = dirname(path);
  if (nodeFiles.kind?.(join(folder, "node_modules")) === "folder") return join(folder, "node_modules/.cache/jl2js");
  return folder === path ? undefined : cacheFolderFor(folder);
}

/** A file starts with the digest of its rest, so a damaged one is only a miss. */
function load(path: string, files: Files): Entry | undefined {
  try {
    const [digest, text] = readFileSync(path, "utf8").split("\n");
    if (digest !== digestOf(text)) return undefined;
    const entry = JSON.parse(text) as Entry;
    const holds = ([question, subject, answer]: Entry["answers"][number]): boolean =>
      digestOf(files[question]?.(subject)) === answer;
    return entry.compiler === compilerDigest() && entry.answers.every(holds) ? entry : undefined;
  } catch {
    // The build itself then says what cannot be read.
    return undefined;
  }
}

function store(path: string, entry: Entry): void {
  const text = JSON.stringify(entry);
  try {
    replaceFiles(new Map([[path, `${digestOf(text)}\n${text}`]]));
  } catch (error) {
    // A full or read-only disk costs only time.
    if (!(error instanceof CompileError)) throw error;
  }
}

function recording(files: Files, answers: Entry["answers"]): Files {
  const noting =
    <Answer extends ReturnType<Files["read"]>>(question: Question, ask: (subject: string) => Answer) =>
    (subject: string): Answer => {
      const answer = ask(subject);
      answers.push([question, subject, digestOf(answer)]);
      return answer;
    };
  return {
    ...files,
    read: noting("read", (path) => files.read(path)),
    kind: noting("kind", (path) => files.kind?.(path)),
    variable: noting("variable", (name) => files.variable?.(name)),
  };
}

/** As `compileModule`, for an absolute `entry`. */
export async function compileCached(options: ModuleOptions, sources: Sources, folder: string): Promise<Output> {
  const cache = cacheFolderFor(options.entry);
  if (!cache) return compileModule(options, sources, folder);
  const key = JSON.stringify([{ ...options, memory: undefined }, folder, process.cwd(), process.platform]);
  const path = join(cache, digestOf(key).slice(0, 32));
  const found = load(path, sources.files);
  if (found) {
    for (const file of found.texts) sources.text(file);
    for (const file of found.absent) sources.absent.add(file);
    return found.output;
  }
  const answers: Entry["answers"] = [];
  const [recorded, uses] = [new Sources(recording(sources.files, answers)), fileSystemUses()];
  const output = await compileModule(options, recorded, folder).finally(() => {
    for (const [file, text] of recorded.texts) sources.texts.set(file, text);
    for (const file of recorded.absent) sources.absent.add(file);
  });
  // What Julia code has read at compile time, or another thread has, is not among the answers.
  if (uses === fileSystemUses() && !output.fromThread)
    store(path, {
      compiler: compilerDigest(),
      answers,
      texts: [...sources.texts.keys()],
      absent: [...sources.absent],
      output,
    });
  return output;
}
