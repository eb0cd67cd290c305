/** The data files that packages read as they load. A bundle that holds the compiler loads them again, and so holds those too. */
import { type FileSystem, useFileSystem } from "../../runtime/library/system.ts";

/** Descriptors from here on are none that the system gives out. */
const FIRST_DESCRIPTOR = 524288;

/** Runs `action`, and gives the path and the bytes of each file that its Julia code has opened. */
export function filesOpenedBy(fs: FileSystem | undefined, action: () => void): Map<string, string> {
  const opened = new Map<string, string>();
  const openSync: FileSystem["openSync"] = (path, ...settings) => {
    if (fs?.statSync(path).isFile()) opened.set(String(path), fs.readFileSync(path, "latin1"));
    return (fs as FileSystem).openSync(path, ...settings);
  };
  useFileSystem(fs && { ...fs, openSync });
  try {
    action();
  } finally {
    useFileSystem(undefined);
  }
  return opened;
}

/** From now on Julia code finds these files, whatever the disk has. `bytesAt` gives a held file's bytes by its path. */
export function serveFiles(fs: FileSystem, bytesAt: (path: string) => string | undefined): void {
  const opened: string[] = [];
  const statusOf = (bytes: string): object => ({ mode: 0o100444, size: bytes.length, isFile: () => true });
  const held = (fd: number): string | undefined => opened[fd - FIRST_DESCRIPTOR];
  const served = {
    openSync(path: Buffer, flags: number): number {
      const bytes = flags === fs.constants.O_RDONLY ? bytesAt(String(path)) : undefined;
      return bytes === undefined ? fs.openSync(path, flags) : FIRST_DESCRIPTOR + opened.push(bytes) - 1;
    },
    statSync(path: Buffer): object {
      const bytes = bytesAt(String(path));
      return bytes === undefined ? fs.statSync(path) : statusOf(bytes);
    },
    fstatSync(fd: number): object {
      const bytes = held(fd);
      return bytes === undefined ? fs.fstatSync(fd) : statusOf(bytes);
    },
    readSync(fd: number, target: Buffer, start: number, count: number, position: number): number {
      const part = held(fd)?.slice(position, position + count);
      return part === undefined ? fs.readSync(fd, target, start, count, position) : target.write(part, start, "latin1");
    },
    closeSync(fd: number): void {
      if (held(fd) === undefined) fs.closeSync(fd);
    },
  };
  useFileSystem({ ...fs, ...served } as FileSystem);
}
