/** Node's file system. */
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, delimiter, dirname, isAbsolute, join, resolve } from "node:path";
import { threadId } from "node:worker_threads";
import { fail } from "../errors/diagnostics.ts";
import type { Files } from "../packages/sources.ts";

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

const REASONS: Record<string, string> = {
  EACCES: "permission denied",
  EISDIR: "it is a folder",
  ELOOP: "its links form a circle",
  ENAMETOOLONG: "its name is too long",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  EROFS: "the file system is read-only",
};

const reasonFor = (error: unknown): string => REASONS[codeOf(error) ?? ""] ?? (error as Error).message;

/** What pipes such as `/dev/stdin` have given. A build may read a file twice, and they give it only once. */
const piped = new Map<string, Uint8Array>();

function readWhole(path: string): Uint8Array {
  const bytes = piped.get(path) ?? readFileSync(path);
  if (!statSync(path).isFile()) piped.set(path, bytes);
  return bytes;
}

export const nodeFiles: Files = {
  read(path) {
    try {
      return readWhole(path);
    } catch (error) {
      return codeOf(error) === "ENOENT" ? undefined : fail(`cannot read ${path}: ${reasonFor(error)}`, undefined);
    }
  },
  kind(path) {
    try {
      const found = statSync(path, { throwIfNoEntry: false });
      return found && (found.isDirectory() ? "folder" : "file");
    } catch {
      // A part of the path is a file, or a folder that may not be searched.
      return undefined;
    }
  },
  variable: (name) => process.env[name],
  listSeparator: delimiter,
  absolute: resolve,
  resolve: (from, relative) => (isAbsolute(relative) ? relative : join(dirname(from), relative)),
};

/** The file that a write to `path` reaches, through any links. It need not exist. */
export function destinationOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (codeOf(error) !== "ENOENT" || dirname(path) === path) return path;
    const folder = destinationOf(dirname(path));
    const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? destinationOf(resolve(folder, readlinkSync(path))) : join(folder, basename(path));
  }
}

let writes = 0;

/** Does all that can be done without touching `path`, and gives the step that is left. */
function prepare(path: string, content: string | Uint8Array, temporaries: string[]): () => void {
  const earlier = statSync(path, { throwIfNoEntry: false });
  if (earlier?.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
  // A rename would put a file in the place of a pipe or a device, as it would in that of a link.
  if (earlier && !earlier.isFile()) return () => writeFileSync(path, content);
  const destination = destinationOf(path);
  const temporary = join(dirname(destination), `jl2js-${process.pid}-${threadId}-${writes++}.tmp`);
  mkdirSync(dirname(destination), { recursive: true });
  temporaries.push(temporary);
  writeFileSync(temporary, content);
  if (earlier && earlier.mode !== statSync(temporary).mode) chmodSync(temporary, earlier.mode);
  return () => renameSync(temporary, destination);
}

function writing<Result>(path: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    return fail(`cannot write ${path}: ${reasonFor(error)}`, undefined);
  }
}

/** Writes files whole or not at all: each takes its place only once all are on the disk. */
export function replaceFiles(contents: ReadonlyMap<string, string | Uint8Array>): void {
  const temporaries: string[] = [];
  try {
    const steps = [...contents].map(([path, content]) => ({
      path,
      finish: writing(path, () => prepare(path, content, temporaries)),
    }));
    for (const { path, finish } of steps) writing(path, finish);
  } finally {
    for (const temporary of temporaries) rmSync(temporary, { force: true });
  }
}
