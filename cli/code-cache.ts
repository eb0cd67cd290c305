/** V8's code cache for the compiler, with which it loads in a fraction of the time. */
import { readFileSync, statSync } from "node:fs";

/** V8 checks only its own version, which releases of Node share, and crashes on the cache of another of them. */
export const cacheLabel = (): string => `${process.version} ${process.arch} ${statSync(process.execPath).size}\n`;

/** The cache in `path`, if this very Node has made it. */
export function readCodeCache(path: string): Buffer | undefined {
  try {
    const [bytes, label] = [readFileSync(path), cacheLabel()];
    return bytes.toString("latin1", 0, label.length) === label ? bytes.subarray(label.length) : undefined;
  } catch {
    return undefined;
  }
}
