/** Waits for a change in the files that a build has read. */
import { readFileSync, statSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { type Files, Sources } from "../packages/sources.ts";

/** Polling sees what events miss: an editor's save by renaming, a folder that appears, a mounted disk. */
const POLL_MS = 50;

function orAbsent<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

const contentOf = (path: string): string | undefined => orAbsent(() => readFileSync(path, "latin1"));

function stampOf(path: string): string {
  const found = orAbsent(() => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return `${found?.mtimeNs} ${found?.ctimeNs} ${found?.size} ${found?.ino}`;
}

/** `onRead` sees each file that a build asks for, before it is read and whether or not it is there. */
export const watchedSources = (files: Files, onRead: (path: string) => void): Sources =>
  new Sources({ ...files, read: (path) => (onRead(path), files.read(path)) });

export class FileWatch {
  /** What each file held before it was read. The stamp only saves reading it again. */
  private readonly seen = new Map<string, { stamp: string; content: string | undefined }>();

  add(path: string): void {
    if (!this.seen.has(path)) this.seen.set(path, { stamp: stampOf(path), content: contentOf(path) });
  }

  hasChanged(): boolean {
    return [...this.seen].some(([path, known]) => {
      const stamp = stampOf(path);
      if (stamp === known.stamp) return false;
      if (contentOf(path) !== known.content) return true;
      known.stamp = stamp;
      return false;
    });
  }
}

export async function untilChanged(watches: readonly FileWatch[]): Promise<void> {
  while (!watches.some((watch) => watch.hasChanged())) await setTimeout(POLL_MS);
  // An editor may empty a file before it fills it.
  await setTimeout(POLL_MS / 2);
}
