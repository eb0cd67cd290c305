/** What inference needs to know about lowered code before it walks it. None of it depends on types. */
import type { Block, Code, Statement } from "../ir/lowered.ts";
import { blocksOf, forEachLowered, operandsOf } from "../ir/walk-lowered.ts";

export interface Survey {
  /** For each local, its place in the flow-sensitive state; -1 for a temporary whose one assignment precedes its uses. */
  readonly places: number[];
  /** The places, as bits, of the parameters that are never assigned. */
  readonly unchanging: bigint;
  /** The places, as bits, that may be read after each compound statement. */
  readonly liveAfter: Map<Statement, bigint>;
  /** The same at the head of each loop, and in the handler of each `try`. */
  readonly liveWithin: Map<Statement, bigint>;
  /** The places that the body of each loop or `try` assigns. */
  readonly assigned: Map<Statement, bigint>;
  /** How many statements assign each local. */
  readonly writes: number[];
  /** The places, as bits, that may be read before anything is assigned. */
  readonly liveAtEntry: bigint;
  readonly size: number;
  readonly loops: boolean;
  readonly staticParameters: Set<number>;
}

function targetOf(statement: Statement): number | undefined {
  if (statement.kind === "assign" || statement.kind === "unset") return statement.target?.index;
  return statement.kind === "try" ? statement.exception.index : undefined;
}

const surveys = new WeakMap<Code, Survey>();

export function surveyOf(code: Code): Survey {
  let survey = surveys.get(code);
  if (!survey) surveys.set(code, (survey = takeSurvey(code)));
  return survey;
}

function takeSurvey(code: Code): Survey {
  const writes = code.locals.map(() => 0);
  const tracked = code.locals.map((name, index) => name !== "" || index < code.parameterCount);
  const staticParameters = new Set<number>();
  const inScope = new Set<number>();
  let size = 0;
  let loops = false;

  (function scan(block: Block): void {
    const introduced: number[] = [];
    for (const statement of block) {
      size++;
      loops ||= statement.kind === "loop";
      for (const operand of operandsOf(statement)) {
        if (operand.kind === "local" && !inScope.has(operand.index)) tracked[operand.index] = true;
      }
      if (statement.kind === "assign" && statement.value.kind === "staticParameter") {
        staticParameters.add(statement.value.index);
      }
      const target = targetOf(statement);
      if (target !== undefined) {
        if (++writes[target] > 1 || statement.kind !== "assign") tracked[target] = true;
        inScope.add(target);
        introduced.push(target);
      }
      blocksOf(statement).forEach(scan);
    }
    for (const index of introduced) inScope.delete(index);
  })(code.body);

  let placeCount = 0;
  const places = tracked.map((isTracked) => (isTracked ? placeCount++ : -1));
  const unchanging = writes
    .slice(0, code.parameterCount)
    .reduce((bits, count, place) => (count ? bits : bits | (1n << BigInt(place))), 0n);
  return { places, unchanging, writes, size, loops, staticParameters, ...findLiveness(code.body, places) };
}

function findLiveness(
  body: Block,
  places: number[],
): Pick<Survey, "liveAfter" | "liveWithin" | "liveAtEntry" | "assigned"> {
  const liveAfter = new Map<Statement, bigint>();
  const liveWithin = new Map<Statement, bigint>();
  const assigned = new Map<Statement, bigint>();
  const bit = (local: number | undefined): bigint =>
    local === undefined || places[local] < 0 ? 0n : 1n << BigInt(places[local]);
  const targets = new Map<number, { exit: bigint; head: bigint }>();
  let changed = true;

  /** `always` is what an enclosing handler may read. */
  function liveBefore(block: Block, after: bigint, always: bigint): bigint {
    let live = after;
    for (let index = block.length - 1; index >= 0; index--) {
      const statement = block[index];
      if (blocksOf(statement).length) liveAfter.set(statement, live | always);
      switch (statement.kind) {
        case "if":
          live = liveBefore(statement.then, live, always) | liveBefore(statement.otherwise, live, always);
          break;
        case "block":
          targets.set(statement.label, { exit: live, head: 0n });
          live = liveBefore(statement.body, live, always);
          break;
        case "loop": {
          const head = liveWithin.get(statement) ?? 0n;
          targets.set(statement.label, { exit: live, head });
          live = liveBefore(statement.body, head, always) | always;
          changed ||= live !== head;
          liveWithin.set(statement, live);
          break;
        }
        case "try": {
          const handler = liveBefore(statement.handler, live, always) & ~bit(statement.exception.index);
          liveWithin.set(statement, handler);
          live = liveBefore(statement.body, live, always | handler) | handler;
          break;
        }
        case "break":
        case "continue":
          live = targets.get(statement.label)?.[statement.kind === "break" ? "exit" : "head"] ?? 0n;
          break;
        case "return":
          live = 0n;
          break;
        default:
          live &= ~bit(targetOf(statement));
      }
      for (const operand of operandsOf(statement)) if (operand.kind === "local") live |= bit(operand.index);
    }
    return live;
  }

  let liveAtEntry = 0n;
  while (changed) {
    changed = false;
    liveAtEntry = liveBefore(body, 0n, 0n);
  }
  for (const statement of liveWithin.keys()) {
    let written = 0n;
    forEachLowered(blocksOf(statement)[0], (inner) => (written |= bit(targetOf(inner))));
    assigned.set(statement, written);
  }
  return { liveAfter, liveWithin, liveAtEntry, assigned };
}
