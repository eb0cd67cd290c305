/** Writes the statements that run a bundle's top level. */
import * as border from "../../../runtime/library/border/index.ts";
import * as js from "../../emit/js.ts";
import type { Linker } from "../../emit/linker.ts";
import type { ClosedProgram, Root } from "../static.ts";
import { standaloneTest, type Target } from "../target.ts";
import { hasRecursion } from "./recursion.ts";

/** Whether the module waits, at its top level, for statements that may switch task. */
export const startAwaits = ({ roots, switching }: ClosedProgram, target: Target | undefined): boolean =>
  target?.format === "esm" && roots.some(({ instance }) => switching.instances.has(instance));

/**
 * Whether a script moves to a thread with a deep stack as it starts. One that reaches JavaScript stays on the main thread,
 * whose globals and modules it expects. `imports` are what it uses of the runtime.
 */
export function wantsDeepStack(
  program: ClosedProgram,
  target: Target | undefined,
  imports: ReadonlySet<string>,
): boolean {
  if (!target || !program.roots.length || standaloneTest(target, program.isLibrary) === false) return false;
  const reachesJavaScript = [...imports].some((name) => name in border);
  return (program.exports.length > 0 || !reachesJavaScript) && hasRecursion(program);
}

/** `tracksWorld` says whether any dynamic call asks which world is running. */
export function writeStart(
  linker: Linker,
  program: ClosedProgram,
  target: Target | undefined,
  { tracksWorld, deepStack }: { tracksWorld: boolean; deepStack: boolean },
): js.Statement[] {
  const statements = writeRun(linker, program, target, tracksWorld);
  if (!deepStack) return statements;
  const moves = js.call(linker.runtime("movesToDeepStack"), standalone(linker, program, target));
  const declarations = statements.filter(({ type }) => type === "FunctionDeclaration");
  const body = statements.filter((statement) => !declarations.includes(statement));
  const consequent: js.Statement = { type: "BlockStatement", body, directives: [] };
  return [...declarations, { type: "IfStatement", test: js.not(moves), consequent }];
}

function standalone(linker: Linker, { isLibrary }: ClosedProgram, target: Target | undefined): js.Expression {
  const test = standaloneTest(target, isLibrary);
  if (typeof test === "string" && target?.format !== "iife") linker.runtime("isMainScript");
  // The printer writes an identifier's name as it is.
  return js.id(String(test));
}

function writeRun(
  linker: Linker,
  program: ClosedProgram,
  target: Target | undefined,
  tracksWorld: boolean,
): js.Statement[] {
  const { roots, reporter, switching, exports, reach } = program;
  const runtime = (name: Parameters<Linker["runtime"]>[0], ...args: js.Expression[]): js.Expression =>
    js.callWith(linker.runtime(name), args);
  const enter = (world: number): js.Statement[] =>
    tracksWorld ? [js.statement(js.assign(js.member(linker.runtime("running"), "world"), world))] : [];
  const run = (
    { instance, world }: Root,
    wait: (call: js.Expression) => js.Expression,
    ...args: js.Expression[]
  ): js.Statement[] => {
    const call = js.callWith(linker.callee(instance), args);
    return [...enter(world), js.statement(switching.instances.has(instance) ? wait(call) : call)];
  };
  const finishNow = (call: js.Expression): js.Expression => runtime("finishNow", call);
  // Only an ES module can make its importer wait for its exports.
  const resumes = switching.hasTasks && (target?.format === "esm" || !exports.length);
  const main = [
    ...roots.flatMap((root) => run(root, resumes ? js.delegate : finishNow)),
    ...(exports.length ? enter(reach.world) : []),
  ];
  const settings = target?.bigint && exports.length ? [js.statement(js.call(linker.library("useBigInts")))] : [];
  if (!reporter) return [...settings, ...main, ...(main.length ? [js.statement(runtime("flushOutput"))] : [])];

  const report = js.functionDeclaration("$$report", ["exception"], run(reporter, finishNow, js.id("exception")));
  if (!roots.length) return [...settings, ...main, report, js.statement(runtime("useReporter", js.id("$$report")))];
  const rest = [js.id("$$report"), standalone(linker, program, target)];
  const started = resumes
    ? runtime("runTasks", js.call(js.id("$$main")), ...rest)
    : runtime("runProgram", js.id("$$main"), ...rest);
  return [
    ...settings,
    { ...js.functionDeclaration("$$main", [], main), generator: resumes },
    report,
    js.statement(startAwaits(program, target) ? { type: "AwaitExpression", argument: started } : started),
  ];
}
