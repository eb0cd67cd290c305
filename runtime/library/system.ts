/** The file system and the environment. A host function cannot throw, so a failure is kept for Base to ask about. */
import { nodeFileSystem, pause, requireRunTime } from "../io.ts";
import { decodeUtf8, encodeUtf8 } from "../utf8.ts";

export type FileSystem = NonNullable<ReturnType<typeof nodeFileSystem>>;

let failure: { code?: string; errno?: number; message: string } | undefined;

export function attempt<Result>(otherwise: Result, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    // Only the system's errors have a code. Others, such as the sandbox's, are not ours to keep.
    if (!(error as { code?: string }).code) throw error;
    failure = error as Error;
    return otherwise;
  }
}

let uses = 0;

/** A build whose Julia code has looked at any file cannot be cached. */
export const fileSystemUses = (): number => uses;

let replacement: FileSystem | undefined;

/** Puts another file system in the place of Node's, or with `undefined` takes it away again. */
export function useFileSystem(fs: FileSystem | undefined): void {
  replacement = fs;
}

export function fileSystem(): FileSystem {
  uses++;
  const fs = replacement ?? nodeFileSystem();
  if (fs) return fs;
  throw Object.assign(new Error("files and standard input need Node 20.16 or later"), { code: "ENOSYS", errno: -38 });
}

/** Set by `cd`. The process's own folder stays as it is: it is the host's too, and a worker cannot change it. */
let workingFolder = "";

export const pathOf = (bytes: string): Buffer =>
  Buffer.from(workingFolder && bytes && bytes[0] !== "/" ? `${workingFolder}/${bytes}` : bytes, "latin1");

export const hasFailed = (): boolean => !!failure;

/** The last failure's number, which is negative. Asking for it clears the failure. */
export function takeFailureNumber(): number {
  const number = failure?.errno ?? -22;
  failure = undefined;
  return number;
}

/** The system's name for an error number, such as `ENOENT`, or its description. */
export function describeError(number: number, name: boolean): string {
  if (!nodeFileSystem()) return name ? "ENOSYS" : "files and standard input need Node 20.16 or later";
  const known = process.getBuiltinModule("util").getSystemErrorMap().get(-Math.abs(number));
  return known?.[name ? 0 : 1] ?? (number ? `unknown error ${Math.abs(number)}` : "success");
}

/** As C words it. */
export function describeSystemError(number: number): string {
  const text = { EISDIR: "is a directory", EEXIST: "file exists" }[describeError(number, true)];
  return (text ?? describeError(number, false)).replace(/^./, (letter) => letter.toUpperCase());
}

/** Does what `action` names to `path`, and tells whether that worked. */
export function changeFiles(action: string, path: string, other: string, number: number): boolean {
  requireRunTime("changing files");
  return attempt(false, () => {
    const fs = fileSystem();
    const [from, to] = [pathOf(path), pathOf(other)];
    const actions: Record<string, () => void> = {
      cd: () => (workingFolder = fs.realpathSync.native(pathOf(path && `${path}/.`), "latin1")),
      chmod: () => fs.chmodSync(from, number),
      copyfile: () => fs.copyFileSync(from, to),
      link: () => fs.linkSync(from, to),
      mkdir: () => fs.mkdirSync(from, number),
      rename: () => fs.renameSync(from, to),
      rmdir: () => fs.rmdirSync(from),
      symlink: () => fs.symlinkSync(Buffer.from(path, "latin1"), to),
      touch: () => fs.utimesSync(from, new Date(), new Date()),
      unlink: () => fs.unlinkSync(from),
    };
    actions[action]();
    return true;
  });
}

/** The answer to `readlink`, `realpath` or `pwd`; or to `readdir`, with a slash after each name. */
export const askFiles = (question: string, path: string): string =>
  attempt("", () => {
    const fs = fileSystem();
    if (question === "pwd") return workingFolder || encodeUtf8(process.cwd());
    if (question === "readlink") return fs.readlinkSync(pathOf(path), "latin1");
    if (question === "realpath") return fs.realpathSync.native(pathOf(path), "latin1");
    return fs.readdirSync(pathOf(path), "latin1").reduce((all, name) => `${all}${name}/`, "");
  });

/** `mode` adds up 4 to read, 2 to write and 1 to run. */
export function mayAccess(path: string, mode: number): boolean {
  const allowed = attempt(false, () => (fileSystem().accessSync(pathOf(path), mode), true));
  failure = undefined;
  return allowed;
}

let status: object | undefined;

/** Looks at the open file `fd`, or at `path` if that is negative. `statusField` then tells what was found. */
export function readStatus(path: string, fd: number, followsLinks: boolean): null {
  status = attempt(undefined, () =>
    fd < 0 ? fileSystem()[followsLinks ? "statSync" : "lstatSync"](pathOf(path)) : fileSystem().fstatSync(fd),
  );
  if (failure?.code === "ENOENT" || failure?.code === "ENOTDIR") failure = undefined;
  return null;
}

export const statusField = (name: string): number => (status as Record<string, number> | undefined)?.[name] ?? 0;

let standIn: Record<string, string | undefined> | undefined;

function environment(): Record<string, string | undefined> {
  requireRunTime("ENV");
  return globalThis.process?.env ?? (standIn ??= {});
}

export const hasVariable = (name: string): boolean => Object.hasOwn(environment(), decodeUtf8(name));
export const variableValue = (name: string): string => encodeUtf8(environment()[decodeUtf8(name)] ?? "");
export const variableCount = (): number => Object.keys(environment()).length;
export const variableName = (index: number): string => encodeUtf8(Object.keys(environment())[index - 1]);

export function setVariable(name: string, value: string, present: boolean): null {
  if (present) environment()[decodeUtf8(name)] = decodeUtf8(value);
  else Reflect.deleteProperty(environment(), decodeUtf8(name));
  return null;
}

/** `linux`, `darwin`, `win32` and so on, as Node names them. */
export const platformName = (): string => globalThis.process?.platform ?? "browser";

/** A fact about this run, as text; empty where the host does not tell. */
export function systemFact(name: string): string {
  requireRunTime(name);
  const os = globalThis.process?.getBuiltinModule?.("os");
  const facts: Record<string, () => string | number | undefined> = {
    PROGRAM_FILE: () => globalThis.process?.argv?.[1],
    free_memory: () => os?.freemem(),
    gethostname: () => os?.hostname(),
    getpid: () => globalThis.process?.pid,
    homedir: () => os?.homedir(),
    maxrss: () => os && process.resourceUsage().maxRSS * 1024,
    tempdir: () => os?.tmpdir(),
    tempname: () => Math.random().toString(36).slice(2, 12),
    total_memory: () => os?.totalmem(),
    uptime: () => os && Math.floor(os.uptime()),
  };
  return encodeUtf8(`${facts[name]() ?? ""}`);
}

let temporaries: string[] | undefined;

export function removeAtExit(path: string): null {
  requireRunTime("changing files");
  if (!temporaries) {
    const paths: string[] = (temporaries = []);
    process.on("exit", () => {
      for (const made of paths) attempt(undefined, () => fileSystem().rmSync(pathOf(made), { recursive: true }));
    });
  }
  temporaries.push(path);
  return null;
}

export function sleepSeconds(seconds: number): null {
  requireRunTime("the clock");
  // A browser's main thread may not wait, so it spins.
  const until = performance.now() + 1000 * seconds;
  if (nodeFileSystem()) pause(1000 * seconds);
  while (performance.now() < until);
  return null;
}

export const showsColor = (fd: number): boolean => isTerminal(fd) && !process.env.NO_COLOR;

const isTerminal = (fd: number): boolean => !!globalThis.process?.getBuiltinModule?.("tty").isatty(fd);

/** The rows or columns of the terminal at `fd`, else as the environment has them, else as Julia assumes. */
export function terminalSize(fd: number, rows: boolean): number {
  const terminal = fd > 0 && isTerminal(fd) ? process[fd === 2 ? "stderr" : "stdout"] : undefined;
  const size = terminal?.[rows ? "rows" : "columns"] ?? globalThis.process?.env?.[rows ? "LINES" : "COLUMNS"];
  return parseInt(`${size}`) || (rows ? 24 : 80);
}

let deprecationsShown = false;

export const showsDeprecations = (): boolean => deprecationsShown;

export function showDeprecations(): void {
  deprecationsShown = true;
}
