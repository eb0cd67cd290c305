/**
 * The scheduler. Code that may switch task is a generator, and waits with `yield`. Code that is not, such as the top
 * level under the JIT, waits by running the other tasks from where it stands.
 */
import { explain, type Reporter, useReporter, writeBacks } from "./entry.ts";
import { swapHandled } from "./exceptions.ts";
import { flushOutput, isCompileTime, pause, requireRunTime, writeOutput } from "./io.ts";
import { failProgram } from "./program.ts";
import { mainRandom, splitRandom, useRandom } from "./task-random.ts";

export type Resumable<Result = unknown> = Generator<undefined, Result, undefined>;

/** Why a coroutine is resumed though nothing has woken it. */
const enum Stuck {
  No,
  Deadlock,
  CannotAwait,
}

export class Coroutine {
  /** Its Julia `Task`, once it has one. */
  task: unknown = undefined;
  handled: Error[] = [];
  queued = false;
  /** Whether it has run. */
  started: boolean;
  /** Whether it waits in `block`, further down the stack. */
  blocked = false;
  stuck = Stuck.No;

  constructor(
    readonly steps?: Resumable,
    readonly random = mainRandom,
  ) {
    this.started = !steps;
  }
}

/** After this long, tasks that only ever yield let the host's events in. */
const SLICE_MS = 20;
/** How often a task that wants a lock of Julia's yields, before it joins the lock's queue. */
const LOCK_SPINS = 40;

let current = /* @__PURE__ */ new Coroutine();
let ready: Coroutine[] = [];
let nextReady = 0;
/** The soonest last. */
let sleepers: { readonly at: number; readonly coroutine: Coroutine }[] = [];
let promisesAwaited = 0;
/** The program's top level and the calls from JavaScript, while they are unfinished. */
const roots = /* @__PURE__ */ new Set<Coroutine>();
/** Whether JavaScript has a function through which it could still wake a task. */
let exposed = false;
let driving = false;
let stopped = false;
let alarm: ReturnType<typeof setTimeout> | undefined;
/** The coroutine that has written to `stdout` and has yet to go on, and those that wait to write after it. */
let writer: Coroutine | undefined;
const nextWriters = /* @__PURE__ */ new Set<Coroutine>();
let stopping = false;

export const currentCoroutine = (): Coroutine => current;

export const newCoroutine = (body: Resumable): Coroutine => new Coroutine(body, splitRandom());

/** A body that never switches. */
// eslint-disable-next-line require-yield
export function* atOnce<Result>(body: () => Result): Resumable<Result> {
  return body();
}

export const hasTask = (): boolean => current.task !== undefined;
export const currentTask = (): unknown => current.task;

export function setTask(coroutine: Coroutine, task: unknown): void {
  coroutine.task = task;
}

export function noteExposed(): void {
  exposed = true;
}

export const isQueued = (coroutine: Coroutine): boolean => coroutine.queued;

export function takeStuck(): Stuck {
  const { stuck } = current;
  current.stuck = Stuck.No;
  return stuck;
}

function driveIn(milliseconds: number): void {
  clearTimeout(alarm);
  alarm = setTimeout(drive, milliseconds);
}

export function wake(coroutine: Coroutine, first = false): void {
  if (coroutine.queued) return;
  coroutine.queued = true;
  if (!driving && !isCompileTime() && nextReady === ready.length) queueMicrotask(drive);
  if (first) ready.splice(nextReady, 0, coroutine);
  else ready.push(coroutine);
}

export function wakeAfter(coroutine: Coroutine, seconds: number): void {
  requireRunTime("the clock");
  const at = performance.now() + 1000 * seconds;
  sleepers.splice(sleepers.findLastIndex((other) => other.at > at) + 1, 0, { at, coroutine });
}

export function stopSleeping(coroutine: Coroutine): void {
  sleepers = sleepers.filter((other) => other.coroutine !== coroutine);
}

export interface Outcome {
  settled: boolean;
  failed: boolean;
  value: unknown;
}

export function wakeWhenSettled(coroutine: Coroutine, promise: unknown): Outcome {
  const outcome: Outcome = { settled: false, failed: false, value: undefined };
  const settle = (failed: boolean) => (value: unknown) => {
    promisesAwaited--;
    if (!outcome.settled) wake(coroutine);
    Object.assign(outcome, { settled: true, failed, value });
  };
  promisesAwaited++;
  Promise.resolve(promise).then(settle(false), settle(true));
  return outcome;
}

function resume(coroutine: Coroutine): void {
  if (coroutine.blocked) return void (coroutine.blocked = false);
  const outer = current;
  outer.handled = swapHandled(coroutine.handled);
  current = coroutine;
  coroutine.started = true;
  useRandom(coroutine.random);
  try {
    coroutine.steps?.next();
  } finally {
    current = outer;
    useRandom(outer.random);
    swapHandled(outer.handled);
  }
}

function releaseOutput(): void {
  writer = undefined;
  const [first] = nextWriters;
  if (first) wake(first);
}

const takesTurns = (fd: number): boolean =>
  fd === 1 &&
  (nextReady < ready.length || !!writer || nextWriters.size > 0) &&
  !exposed &&
  !stopping &&
  !isCompileTime();

/**
 * In Julia a task that writes to a terminal or a pipe holds the stream's lock, and waits until the bytes are out. The
 * others run meanwhile, each up to its own next output. That decides the order of what tasks print.
 */
export function* writeInTurn(fd: number, bytes: string): Resumable<void> {
  for (let spins = 0; writer && takesTurns(fd); spins++) {
    if (spins < LOCK_SPINS && !nextWriters.size) wake(current);
    else nextWriters.add(current);
    yield;
  }
  nextWriters.delete(current);
  writeOutput(fd, bytes);
  if (!takesTurns(fd) || current.queued) return;
  writer = current;
  yield;
}

export function writeBlocking(fd: number, bytes: string): void {
  if (takesTurns(fd)) finishNow(writeInTurn(fd, bytes));
  else writeOutput(fd, bytes);
}

/** Runs the next coroutine that is ready, if one is. */
function step(): boolean {
  while (sleepers.length && sleepers[sleepers.length - 1].at <= performance.now())
    wake((sleepers.pop() as (typeof sleepers)[number]).coroutine);
  // Julia learns that a write is done as a task comes back from waiting, and not as one starts.
  if (writer && (nextReady === ready.length || ready[nextReady].started)) wake(writer);
  if (nextReady === ready.length || stopped) return false;
  const coroutine = ready[nextReady++];
  if (nextReady > 1024 && 2 * nextReady > ready.length) [ready, nextReady] = [ready.slice(nextReady), 0];
  coroutine.queued = false;
  if (coroutine === writer) releaseOutput();
  resume(coroutine);
  return true;
}

const untilNextSleeper = (): number => sleepers[sleepers.length - 1].at - performance.now();

/** Gives the newest root its deadlock, if nothing else can happen. */
function breakDeadlock(): void {
  const root = [...roots].pop();
  if (!root || sleepers.length || stopped) return;
  root.stuck = Stuck.Deadlock;
  wake(root);
  // Node asks again before it exits only if it has had more to do.
  driveIn(0);
}

function drive(): void {
  if (driving) return;
  driving = true;
  clearTimeout(alarm);
  try {
    const end = performance.now() + SLICE_MS;
    while (step()) if ((promisesAwaited || exposed) && performance.now() > end) return driveIn(0);
    if (stopped) return;
    if (sleepers.length) return driveIn(Math.min(untilNextSleeper(), 2 ** 31 - 1));
    globalThis.process?.off?.("beforeExit", breakDeadlock);
    if (!promisesAwaited && !exposed) breakDeadlock();
    else if (roots.size) globalThis.process?.once?.("beforeExit", breakDeadlock);
  } finally {
    driving = false;
    flushOutput();
  }
}

function waitIdly(milliseconds: number): void {
  flushOutput();
  try {
    pause(milliseconds);
  } catch {
    // A page's main thread may not, and the caller's loop spins instead.
  }
}

/** Waits to be woken, in code that is no generator. */
export function block(): void {
  const self = current;
  const outer = driving;
  self.blocked = driving = true;
  try {
    while (self.blocked) {
      if (step()) continue;
      if (sleepers.length) waitIdly(untilNextSleeper());
      else [self.blocked, self.stuck] = [false, promisesAwaited ? Stuck.CannotAwait : Stuck.Deadlock];
    }
  } finally {
    driving = outer;
    if (!driving && !isCompileTime()) queueMicrotask(drive);
  }
}

/** Runs a generator to its end, where nothing can wait for a promise. */
export function finishNow<Result>(body: Resumable<Result>): Result {
  for (;;) {
    const { done, value } = body.next();
    if (done) return value;
    block();
  }
}

/** Starts a root at once. Gives its outcome where it has ended without waiting, and else a promise. */
function startRoot(body: Resumable): Outcome | Promise<unknown> {
  const outcome: Outcome = { settled: false, failed: false, value: undefined };
  let onSettled = (): void => undefined;
  function* whole(): Resumable<void> {
    try {
      outcome.value = yield* body;
    } catch (error) {
      Object.assign(outcome, { failed: true, value: explain(error) });
    }
    outcome.settled = true;
    roots.delete(root);
    onSettled();
  }
  const root = new Coroutine(whole());
  roots.add(root);
  resume(root);
  if (outcome.settled) return outcome;
  queueMicrotask(drive);
  return new Promise((resolve, reject) => (onSettled = () => (outcome.failed ? reject : resolve)(outcome.value)));
}

function valueOf({ failed, value }: Outcome): unknown {
  if (failed) throw value;
  return value;
}

/** A call from JavaScript that may wait. It gives a promise if it does wait, or with `always`. */
export function callResumable(body: Resumable, always: boolean): unknown {
  const mark = writeBacks.length;
  let own: typeof writeBacks | undefined = undefined;
  function* whole(): Resumable {
    try {
      return yield* body;
    } finally {
      for (const writeBack of (own ?? writeBacks.splice(mark)).reverse()) writeBack();
    }
  }
  const started = startRoot(whole());
  own = writeBacks.splice(mark);
  flushOutput();
  if (started instanceof Promise) return started;
  return always ? new Promise((resolve) => resolve(valueOf(started))) : valueOf(started);
}

/** As Julia shuts down, the tasks that are ready still get a turn. It then leaves the unfinished ones behind. */
export function stopTasks(): void {
  stopping = true;
  if (writer) wake(writer);
  for (const waiting of nextWriters) wake(waiting);
  for (let turns = ready.length - nextReady; turns > 0; turns--) step();
  flushOutput();
  stopped = true;
  clearTimeout(alarm);
}

/** `runProgram`, for a top level that has tasks. */
export function runTasks(main: Resumable, report: Reporter, standalone: boolean): unknown {
  function* whole(): Resumable<void> {
    try {
      yield* main;
    } catch (error) {
      failProgram(error, report, standalone);
    } finally {
      if (standalone) stopTasks();
    }
  }
  useReporter(report);
  return callResumable(whole(), false);
}
