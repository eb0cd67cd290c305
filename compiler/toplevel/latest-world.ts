/**
 * Makes top-level code see what is defined as it runs: each global and each method is looked up when it is needed.
 *
 *   y = f(x)   ==>   y = invokelatest(invokelatest(getfield, Main, :f), invokelatest(getfield, Main, :x))
 */
import { Core, symbol } from "../../runtime/values.ts";
import {
  type Block,
  type Code,
  core,
  type Expression,
  type Global,
  type Local,
  type Operand,
  type Statement,
} from "../ir/lowered.ts";
import { mapBlocks } from "../ir/walk-lowered.ts";

/** A global that `isSettled` is read as usual. */
export function inLatestWorld(code: Code, isSettled: (global: Global) => boolean): Code {
  const locals = [...code.locals];
  const latest = (callee: Operand, args: readonly Operand[], splats?: readonly boolean[]): Expression => ({
    kind: "call",
    callee: core("invokelatest"),
    args: [callee, ...args],
    splats: splats && [false, ...splats],
  });
  const rewrite = (block: Block): Block =>
    block.flatMap((statement): Statement[] => {
      const before: Statement[] = [];
      const ask = (question: string, { module, name }: Global): Local => {
        const target: Local = { kind: "local", index: locals.push("") - 1 };
        const args = [module, symbol(name)].map((value): Operand => ({ kind: "constant", value }));
        before.push({ kind: "assign", target, value: latest(core(question), args), position: statement.position });
        return target;
      };
      const read = (operand: Operand): Operand =>
        operand.kind === "global" && !isSettled(operand) ? ask("getfield", operand) : operand;
      const evaluate = (value: Expression): Expression => {
        if (value.kind === "global") return read(value);
        if (value.kind === "isDefined" && value.variable.kind === "global") return ask("isdefined", value.variable);
        if (value.kind !== "call") return value;
        const direct = value.callee.kind === "global" && value.callee.module === Core && value.callee.name !== "kwcall";
        return direct
          ? { ...value, args: value.args.map(read) }
          : latest(read(value.callee), value.args.map(read), value.splats);
      };
      let changed = mapBlocks(statement, rewrite);
      if (changed.kind === "assign") changed = { ...changed, value: evaluate(changed.value) };
      else if (changed.kind === "if") changed = { ...changed, condition: read(changed.condition) };
      else if (changed.kind === "return" || changed.kind === "setGlobal")
        changed = { ...changed, value: read(changed.value) };
      return [...before, changed];
    });
  return { ...code, body: rewrite(code.body), locals };
}
