/** What happens around a call from JavaScript into Julia. */
import { enterCatch, isExhaustion, JuliaError, leaveCatch } from "./exceptions.ts";
import { flushWritten, useSandbox } from "./io.ts";
import { typeOf } from "./types/type-of.ts";
import { decodeUtf8 } from "./utf8.ts";
import type { Value } from "./values.ts";

/** Prints an uncaught exception; it gets `undefined` for a stack overflow. */
export type Reporter = (exception: Value | undefined) => void;

let reporter: Reporter | undefined;

export function useReporter(report: Reporter): void {
  reporter = report;
}

/** What JavaScript threw, by the Julia exception that carries it. */
export const foreignErrors = /* @__PURE__ */ new WeakMap<object, unknown>();

function wordsOf(exception: Value | undefined): string {
  let text = "";
  const outer = useSandbox({ write: (_, bytes) => void (text += bytes), use() {} });
  try {
    reporter?.(exception);
  } finally {
    useSandbox(outer);
  }
  return decodeUtf8(text).replace(/^ERROR: |\n$/g, "");
}

/** What JavaScript is to see of something that Julia code threw. */
export function explain(error: unknown): unknown {
  if (!(error instanceof JuliaError) && !isExhaustion(error)) return error;
  const value = enterCatch(error);
  leaveCatch();
  if (foreignErrors.has(value as object)) return foreignErrors.get(value as object);
  const made = new Error(wordsOf(value));
  made.name = value === undefined ? made.message.replace(/\W+$/, "") : decodeUtf8(typeOf(value).name.name);
  const title = made.message.startsWith(made.name) ? made.message : String(made);
  // The frames that matter are those of the throw.
  made.stack = error.stack?.replace(String(error), () => title);
  return made;
}

/** The copies of arguments that go back when their call ends, those of the innermost call last. */
export const writeBacks: (() => void)[] = [];

/** `mark` is the length that `writeBacks` had when the call began. */
export function leaveJulia(mark: number): void {
  flushWritten?.();
  if (writeBacks.length > mark) for (const writeBack of writeBacks.splice(mark).reverse()) writeBack();
}
