/**
 * Removes assignments whose value nothing needs, unless computing it can throw, write or go on for ever.
 *
 *   t = new(a, b); x = 1; x = 2; return x   ==>   x = 2; return x
 */
import { addAll } from "../ir/sets.ts";
import { type Block, Effects, effectsOf, type Label, type TypedFunction, type Variable } from "../ir/typed.ts";
import { hasLoop, readsOf } from "../ir/walk-typed.ts";

type Live = Set<Variable>;

export function removeDeadCode(code: TypedFunction): void {
  const heads = new Map<Label, Live>();
  const exits = new Map<Label, Live>();
  let growing = hasLoop(code.body);
  let removing = false;

  /** Walks backwards, turning `live` from what is needed after the block into what is needed before it. */
  function visit(block: Block, after: Live, caught: Live): { live: Live; kept: Block } {
    let live = after;
    const kept: Block = [];
    for (let index = block.length - 1; index >= 0; index--) {
      const statement = block[index];
      switch (statement.kind) {
        case "assign": {
          const { target } = statement;
          const needed = target !== undefined && (live.delete(target) || caught.has(target));
          if (!needed && !(effectsOf(statement.value) & Effects.Observable)) continue;
          if (!needed && removing) statement.target = undefined;
          break;
        }
        case "if": {
          const then = visit(statement.then, new Set(live), caught);
          const otherwise = visit(statement.otherwise, live, caught);
          live = addAll(otherwise.live, then.live);
          if (!then.kept.length && !otherwise.kept.length) continue;
          if (!removing) break;
          statement.then = then.kept;
          statement.otherwise = otherwise.kept;
          break;
        }
        case "block": {
          exits.set(statement.label, new Set(live));
          const body = visit(statement.body, live, caught);
          live = body.live;
          if (removing) statement.body = body.kept;
          break;
        }
        case "loop": {
          const head = heads.get(statement.label) ?? new Set();
          heads.set(statement.label, head);
          exits.set(statement.label, live);
          const body = visit(statement.body, new Set(head), caught);
          const before = head.size;
          growing = addAll(head, body.live).size > before || growing;
          live = body.live;
          if (removing) statement.body = body.kept;
          break;
        }
        case "try": {
          const handler = visit(statement.handler, new Set(live), caught);
          handler.live.delete(statement.exception);
          const body = visit(statement.body, live, addAll(new Set(caught), handler.live));
          live = addAll(body.live, handler.live);
          if (!removing) break;
          statement.body = body.kept;
          statement.handler = handler.kept;
          break;
        }
        case "break":
        case "continue":
          live = new Set((statement.kind === "break" ? exits : heads).get(statement.label));
          break;
        default:
          live = new Set();
      }
      const reads = readsOf(statement);
      for (let at = 0; at < reads.length; at++) {
        const atom = reads[at];
        if (atom.kind === "variable") live.add(atom);
      }
      kept.push(statement);
    }
    return { live, kept: kept.reverse() };
  }

  const walk = (): Block => visit(code.body, new Set(), new Set()).kept;
  while (growing) {
    growing = false;
    walk();
  }
  removing = true;
  code.body = walk();
}
