/** Standard output, arguments and exit, under Node and in a browser alike. */
import { decodeUtf8, encodeUtf8, stringToBytes } from "./utf8.ts";
import type { Value } from "./values.ts";

/** Stands in for the outside world while Julia code runs inside the compiler. */
export interface Sandbox {
  write(fd: number, bytes: string): void;
  /** Called before the code uses something that exists only at run time. It may throw. */
  use(what: string): void;
  /** Takes a function and its arguments, for the compiled program to call. */
  postpone?(call: Value[]): void;
}

let sandbox: Sandbox | undefined;
let pending = "";
let pendingFd = 1;
let interactive: boolean | undefined;
let programArguments: string[] | undefined;

/** Set once there is output, so that a module with none does without the code that writes it. */
export let flushWritten: (() => void) | undefined;

const BUFFER_BYTES = 65536;

/** Sets the sandbox, and gives the one before. */
export function useSandbox(next: Sandbox | undefined): Sandbox | undefined {
  const previous = sandbox;
  sandbox = next;
  return previous;
}

/** To be called by whatever reads the clock, stdin or randomness, or changes anything outside the program. */
export function requireRunTime(what: string): void {
  sandbox?.use(what);
}

/** Within the compiler, leaves a call to the compiled program. Says whether it has. */
export function postponeCall(...call: Value[]): boolean {
  sandbox?.postpone?.(call);
  return sandbox?.postpone !== undefined;
}

/** Whether code runs within the compiler, rather than with its output redirected. */
export const isBuilding = (): boolean => sandbox?.postpone !== undefined;

export const isCompileTime = (): boolean => sandbox !== undefined;

/** Node's `fs`, without an import that a browser or a bundler would trip over. */
export const nodeFileSystem = () => globalThis.process?.getBuiltinModule?.("fs");

/** Blocks the thread. A page's main thread may not, and throws. */
export const pause = (milliseconds: number): unknown =>
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

export function writeOutput(fd: number, bytes: string): void {
  if (sandbox) return sandbox.write(fd, bytes);
  if (fd !== pendingFd) flushOutput();
  flushWritten = flushOutput;
  pendingFd = fd;
  pending += bytes;
  interactive ??= nodeFileSystem()?.fstatSync(1).isCharacterDevice() ?? true;
  if (pending.length > BUFFER_BYTES || ((interactive || fd === 2) && bytes.endsWith("\n"))) flushOutput();
}

export function flushOutput(): void {
  if (!pending) return;
  const text = pending;
  pending = "";
  const fs = nodeFileSystem();
  // The console of Windows takes plain bytes to be in its own code page.
  if (!fs || process.platform === "win32") {
    const stream = globalThis.process?.[pendingFd === 2 ? "stderr" : "stdout"];
    if (stream && (!fs || stream.isTTY)) return void stream.write(stringToBytes(text));
    if (!fs) return console[pendingFd === 2 ? "error" : "log"](decodeUtf8(text).replace(/\n$/, ""));
  }
  const bytes = Buffer.from(text, "latin1");
  for (let written = 0; written < bytes.length;) {
    try {
      written += fs.writeSync(pendingFd, bytes, written);
    } catch (error) {
      const { code } = error as { code?: string };
      // The reader has gone, as `head` does. The rest of the program is not run, so this is SIGPIPE's status.
      if (code === "EPIPE") process.exit(141);
      if (code !== "EAGAIN") throw error;
      // A full pipe that does not block: its reader needs the processor.
      pause(1);
    }
  }
}

export function exitProcess(code: number): void {
  requireRunTime("exit");
  flushOutput();
  globalThis.process?.exit?.(code);
  throw new Error(`the Julia program exited with status ${code}`);
}

export function setArguments(values: string[]): void {
  programArguments = values;
}

const allArguments = (): string[] => programArguments ?? globalThis.process?.argv?.slice(2) ?? [];

export function argumentCount(): number {
  requireRunTime("ARGS");
  return allArguments().length;
}

export const argumentAt = (index: number): string => encodeUtf8(allArguments()[index - 1]);
