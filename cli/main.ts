/** The `jl2js` command. It stays small, since every run waits for it before the compiler starts to load. */
import { fstatSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";
import { isMainThread, SHARE_ENV, Worker, workerData } from "node:worker_threads";
import { STACK_MEGABYTES } from "../runtime/stack-size.ts";
import { type Command, HELP, parseCommand, UsageError } from "./arguments.ts";
import { readCodeCache } from "./code-cache.ts";
import type * as Commands from "./commands.ts";

declare const VERSION: string;

const OUT_OF_MEMORY = "out of memory\n  hint: NODE_OPTIONS=--max-old-space-size=8192 lets Node use 8 GB.";

function loadCommands(): typeof Commands {
  const filename = join(__dirname, "commands.cjs");
  const cachedData = readCodeCache(join(__dirname, "commands.cache"));
  const module = { exports: {} };
  new Script(readFileSync(filename, "latin1"), { filename, cachedData }).runInThisContext()(
    module,
    createRequire(filename),
    __dirname,
  );
  return module.exports as typeof Commands;
}

function start(command: Command): void {
  // Loading `tty` takes a while, and a file or a pipe needs no asking.
  const terminal = fstatSync(2).isCharacterDevice() && process.stderr.isTTY === true;
  const colour = terminal && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  if (command.name === "help") process.stdout.write(HELP);
  else if (command.name === "version") console.log(VERSION);
  else if (command.name === "repl") void loadCommands().perform(command, colour);
  else {
    new Worker(__filename, {
      workerData: { command, colour },
      env: SHARE_ENV,
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    })
      .on("error", (error: NodeJS.ErrnoException | undefined) =>
        console.error(
          `error: ${error?.code === "ERR_WORKER_OUT_OF_MEMORY" ? OUT_OF_MEMORY : (error?.message ?? error)}`,
        ),
      )
      .on("exit", (code) => (process.exitCode = code));
  }
}

if (isMainThread) {
  try {
    start(parseCommand(process.argv.slice(2)));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    console.error(`error: ${error.message}\n\n${HELP}`);
    process.exitCode = 2;
  }
} else {
  const commands = loadCommands();
  commands.useDirectStreams();
  void commands.perform(workerData.command, workerData.colour);
}
