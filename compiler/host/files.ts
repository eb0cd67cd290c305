/** Node's file system. */
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { delimiter, dirname, isAbsolute, join, resolve } from "node:path";
import { threadId } from "node:worker_threads";
import { fail } from "../errors/diagnostics.ts";
import type { Files } from "../packages/sources.ts";

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

const REASONS: Record<string, string> = {
  EACCES: "permission denied",
  EISDIR: "it is a folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  EROFS: "the file system is read-only",
};

const reasonFor = (error: unknown): string => REASONS[codeOf(error) ?? ""] ?? (error as Error).message;

export const nodeFiles: Files = {
  read(path) {
    try {
      return readFileSync(path);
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

let writes = 0;

/** Writes files whole or not at all: each takes its place only once all are on the disk. */
export function replaceFiles(contents: ReadonlyMap<string, string | Uint8Array>): void {
  const temporaries = new Map(
    [...contents.keys()].map((path) => [path, `${path}.${process.pid}-${threadId}-${writes++}.tmp`]),
  );
  const forEach = (step: (path: string, temporary: string) => void): void => {
    for (const [path, temporary] of temporaries) {
      try {
        step(path, temporary);
      } catch (error) {
        fail(`cannot write ${path}: ${reasonFor(error)}`, undefined);
      }
    }
  };
  const written: string[] = [];
  try {
    forEach((path, temporary) => {
      if (nodeFiles.kind?.(path) === "folder") throw Object.assign(new Error(), { code: "EISDIR" });
      mkdirSync(dirname(path), { recursive: true });
      written.push(temporary);
      writeFileSync(temporary, contents.get(path) as string);
    });
    forEach((path, temporary) => renameSync(temporary, path));
  } finally {
    for (const temporary of written) rmSync(temporary, { force: true });
  }
}
