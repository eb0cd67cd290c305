/** Waits for a change in the files that a build has read. */
import { readFileSync, statSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import type { Files } from "../packages/sources.ts";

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

export class FileWatch {
  /** What each file held before it was read. The stamp only saves reading it again. */
  private readonly seen = new Map<string, { stamp: string; content: string | undefined }>();

  add(path: string): void {
    if (!this.seen.has(path)) this.seen.set(path, { stamp: stampOf(path), content: contentOf(path) });
  }

  /** The same files, each watched from when it is first asked for, whether or not it is there. */
  recording(files: Files): Files {
    return { ...files, read: (path) => (this.add(path), files.read(path)) };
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
