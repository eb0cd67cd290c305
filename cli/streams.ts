/** The standard streams of the worker that runs a command. */
import type { WriteStream } from "node:tty";
import { flushOutput, writeOutput } from "../runtime/io.ts";

function makeDirect(stream: NodeJS.WriteStream, fd: number): void {
  let opened: WriteStream | undefined;
  const terminal = (): WriteStream | undefined => {
    const tty = process.getBuiltinModule("tty");
    return (opened ??= tty.isatty(fd) ? new tty.WriteStream(fd) : undefined);
  };
  for (const name of ["isTTY", "columns", "rows"] as const)
    Object.defineProperty(stream, name, { configurable: true, get: () => terminal()?.[name] });
  stream._writev = undefined;
  stream._write = (chunk: string | Uint8Array, encoding, done) => {
    const bytes = typeof chunk === "string" ? Buffer.from(chunk, encoding) : Buffer.from(chunk);
    flushOutput();
    if (terminal()?.write(bytes) === undefined) writeOutput(fd, bytes.toString("latin1"));
    flushOutput();
    done();
  };
}

/** A worker's streams pass messages to the main thread, so Julia's output overtakes theirs, and they know of no terminal. */
export function useDirectStreams(): void {
  makeDirect(process.stdout, 1);
  makeDirect(process.stderr, 2);
}
