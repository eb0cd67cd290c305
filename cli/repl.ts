/** `jl2js repl`, on Node's own line editing. */
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { libraryImage } from "../compiler/host/installation.ts";
import { ReplSession } from "../compiler/session/repl.ts";
import type { Files } from "../compiler/packages/sources.ts";
import { flushOutput } from "../runtime/io.ts";
import { completeSymbol } from "./symbols.ts";

const PROMPT = "julia> ";
const MOST_HISTORY = 1000;

/** Lines are remembered between runs where that works, and the REPL goes on without where it does not. */
function historyFile(): { lines: string[]; add(line: string): void } {
  const path = process.env.JL2JS_HISTORY ?? join(process.getBuiltinModule("os").homedir(), ".jl2js_history");
  const attempt = <Result>(action: () => Result): Result | undefined => {
    try {
      return action();
    } catch {
      return undefined;
    }
  };
  const text = attempt(() => (existsSync(path) ? readFileSync(path, "utf8") : "")) ?? "";
  const lines = text.split("\n").filter(Boolean).slice(-MOST_HISTORY).reverse();
  return { lines, add: (line) => attempt(() => appendFileSync(path, `${line}\n`, { mode: 0o600 })) };
}

export async function startRepl(colour: boolean, files: Files): Promise<void> {
  const session = new ReplSession(files, libraryImage(), colour);
  const terminal = process.stdin.isTTY && process.stdout.isTTY;
  const history = terminal ? historyFile() : undefined;
  let unfinished = "";

  // Loaded only now, since every command loads this file.
  const editor = process.getBuiltinModule("readline").createInterface({
    input: process.stdin,
    output: terminal ? process.stdout : undefined,
    history: history?.lines,
    historySize: MOST_HISTORY,
    completer(line: string): [string[], string] {
      const [escape] = /\\[\w^-]+$/.exec(line) ?? [];
      const [word] = /[@\p{L}_][\p{L}\p{N}_!.@]*$/u.exec(line) ?? [""];
      if (!escape) return [word ? session.complete(word) : [], word];
      const { symbol, names } = completeSymbol(escape);
      if (!symbol) return [names, escape];
      // Readline can only add to a word, so the name is rubbed out as if by hand.
      setImmediate(() => {
        for (let count = 0; count < escape.length; count++) editor.write(null, { name: "backspace" });
        editor.write(symbol);
      });
      return [[], escape];
    },
  });

  function prompt(): void {
    const text = unfinished ? " ".repeat(PROMPT.length) : PROMPT;
    editor.setPrompt(colour ? `\x1b[1;32m${text}\x1b[0m` : text);
    editor.prompt();
  }

  /** Ctrl-C stops the code, but only where the terminal turns it into a signal. */
  function evaluate(text: string, final: boolean): boolean {
    if (terminal) process.stdin.setRawMode(false);
    try {
      return runInNewContext("run()", { run: () => session.enter(text, final) }, { breakOnSigint: true }) as boolean;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
      session.interrupted();
      return true;
    } finally {
      flushOutput();
      if (terminal) process.stdin.setRawMode(true);
    }
  }

  editor.on("SIGINT", () => {
    unfinished = "";
    editor.write(null, { ctrl: true, name: "e" });
    process.stdout.write("^C\n");
    editor.write(null, { ctrl: true, name: "u" });
    prompt();
  });
  prompt();
  for await (const line of editor) {
    if (line.trim()) history?.add(line);
    unfinished += `${line}\n`;
    if (evaluate(unfinished, false)) {
      if (terminal && unfinished.trim()) process.stdout.write("\n");
      unfinished = "";
    }
    prompt();
  }
  if (unfinished) evaluate(unfinished, true);
  if (terminal) process.stdin.setRawMode(false);
}
