/** Buffered reading and writing of open files, standard input and pipes, each known by its descriptor. */
import { flushOutput, requireRunTime, type Sandbox, useSandbox, writeOutput } from "../io.ts";
import { attempt, fileSystem, pathOf, sleepSeconds } from "./system.ts";

interface Stream {
  /** Read ahead. What stands before `used` has been handed out. */
  input: string;
  used: number;
  /** Not yet written. */
  output: string;
  /** Of the end of `input` or the start of `output`; `null` where the stream cannot seek. */
  position: number | null;
  appends?: boolean;
  /** Where the bytes written to a pipe arrive. */
  reader?: Stream;
}

const CHUNK = 65536;
const streams: (Stream | undefined)[] = [];
/** Pipes are in memory, so their descriptors must be none that the system gives out. */
const FIRST_PIPE = 1048576;
let nextPipe = FIRST_PIPE;
let chunk: Buffer | undefined;
let flushesAtExit = false;

const streamOf = (fd: number): Stream => (streams[fd] ??= { input: "", used: 0, output: "", position: null });

/** Gives the descriptor, or -1. `flags` has `r`ead, `w`rite, `c`reate, `t`runcate and `a`ppend. */
export function openFile(path: string, flags: string): number {
  const has = (flag: string): boolean => flags.includes(flag);
  if (/[^r]/.test(flags)) requireRunTime("writing a file");
  return attempt(-1, () => {
    const fs = fileSystem();
    const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND } = fs.constants;
    const access = !has("w") ? O_RDONLY : has("r") ? O_RDWR : O_WRONLY;
    const fd = fs.openSync(
      pathOf(path),
      access | (+has("c") * O_CREAT) | (+has("t") * O_TRUNC) | (+has("a") * O_APPEND),
    );
    const status = fs.fstatSync(fd);
    const position = !status.isFile() ? null : has("a") ? status.size : 0;
    streams[fd] = { input: "", used: 0, output: "", position, appends: has("a") };
    if (has("w") && !flushesAtExit) {
      flushesAtExit = true;
      process.on("exit", () => streams.forEach((stream, open) => stream && flushStream(open)));
    }
    return fd;
  });
}

/** Gives the descriptor to read from. The next one is to write to. */
export function openPipe(): number {
  streamOf(nextPipe + 1).reader = streamOf(nextPipe);
  return (nextPipe += 2) - 2;
}

export function flushStream(fd: number): boolean {
  const stream = streamOf(fd);
  return attempt(false, () => {
    if (!stream.output) return true;
    requireRunTime("writing a file");
    const bytes = Buffer.from(stream.output, "latin1");
    stream.output = "";
    for (let done = 0; done < bytes.length;) {
      const count = fileSystem().writeSync(
        fd,
        bytes,
        done,
        bytes.length - done,
        stream.appends ? null : stream.position,
      );
      done += count;
      if (stream.position !== null) stream.position += count;
    }
    return true;
  });
}

export function closeStream(fd: number): boolean {
  if (!streams[fd] || fd < 3) requireRunTime("the files of the process");
  const flushed = flushStream(fd);
  streams[fd] = undefined;
  return fd >= FIRST_PIPE || attempt(false, () => (fileSystem().closeSync(fd), flushed));
}

export function writeStream(fd: number, bytes: string): boolean {
  const stream = streamOf(fd);
  if (stream.reader) stream.reader.input += bytes;
  if (stream.reader) return true;
  if (stream.input && stream.position !== null) seekStream(fd, streamPosition(fd));
  stream.output += bytes;
  return stream.output.length < CHUNK || flushStream(fd);
}

export function streamPosition(fd: number): number {
  const { input, used, output, position } = streamOf(fd);
  return position === null ? -1 : position - (input.length - used) + output.length;
}

export function seekStream(fd: number, position: number): boolean {
  const stream = streamOf(fd);
  if (stream.position === null || position < 0 || !flushStream(fd)) return false;
  Object.assign(stream, { input: "", used: 0, position });
  return true;
}

export const streamSize = (fd: number): number => attempt(-1, () => (flushStream(fd), fileSystem().fstatSync(fd).size));

export const truncateStream = (fd: number, size: number): boolean => (
  requireRunTime("writing a file"),
  flushStream(fd) && attempt(false, () => (fileSystem().ftruncateSync(fd, size), true))
);

/** The next bytes of the file: none at its end, or after a failure. */
function readChunk(fd: number, stream: Stream): string {
  if (fd >= FIRST_PIPE) return "";
  if (fd === 0) {
    requireRunTime("stdin");
    // A prompt must show before its answer is awaited.
    flushOutput();
  }
  flushStream(fd);
  return attempt("", () => {
    for (const fs = fileSystem(); ;) {
      try {
        const count = fs.readSync(fd, (chunk ??= Buffer.allocUnsafe(CHUNK)), 0, CHUNK, stream.position);
        if (stream.position !== null) stream.position += count;
        return chunk.toString("latin1", 0, count);
      } catch (error) {
        const { code } = error as { code?: string };
        if (code === "EOF") return "";
        if (code !== "EAGAIN") throw error;
        sleepSeconds(0.005);
      }
    }
  });
}

/** The next `count` bytes, or as many as there are. */
export function peekStream(fd: number, count: number): string {
  const stream = streamOf(fd);
  for (let more; stream.input.length - stream.used < count && (more = readChunk(fd, stream)); stream.used = 0) {
    stream.input = (stream.used ? stream.input.slice(stream.used) : stream.input) + more;
  }
  return stream.input.slice(stream.used, stream.used + count);
}

export function readStream(fd: number, count: number): string {
  const bytes = peekStream(fd, count);
  streamOf(fd).used += bytes.length;
  return bytes;
}

/** Up to and with `delimiter`, or to the end. */
export function readStreamThrough(fd: number, delimiter: string): string {
  const stream = streamOf(fd);
  for (let passed = ""; ;) {
    const at = stream.input.indexOf(delimiter, stream.used);
    if (at >= 0) return passed + readStream(fd, at + delimiter.length - stream.used);
    // The end of what is here may begin a delimiter.
    passed += readStream(fd, Math.max(0, bufferedBytes(fd) - delimiter.length + 1));
    const kept = bufferedBytes(fd);
    if (peekStream(fd, kept + 1).length === kept) return passed + readStream(fd, kept);
  }
}

export const bufferedBytes = (fd: number): number => streamOf(fd).input.length - streamOf(fd).used;

/** The descriptor that stands in for each standard one, or -1 for `devnull`. */
const redirections = [0, 1, 2];
let redirector: Sandbox | undefined;

export const redirectionOf = (fd: number): number => redirections[fd];

export function redirectStream(fd: number, target: number): null {
  requireRunTime("redirection");
  redirections[fd] = target < 0 && !fd ? openPipe() : target;
  if (redirector) return null;
  const outer = useSandbox(
    (redirector = {
      use: (what) => outer?.use(what),
      write(from, bytes) {
        const to = redirections[from];
        if (to > 2) writeStream(to, bytes);
        if (to > 2 || to < 0) return;
        useSandbox(outer);
        writeOutput(to, bytes);
        useSandbox(redirector);
      },
    }),
  );
  return null;
}
