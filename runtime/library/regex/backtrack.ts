/** Runs the steps of `program.ts`. It keeps its own stack, so that a long subject cannot overflow JavaScript's. */
import type { Step } from "./program.ts";

/** Never changed, so that going back to a choice needs no undoing. */
export type Registers = readonly (number | undefined)[];

/** A call of a group, as by `(?1)`. */
interface Call {
  group: number;
  at: number;
  next: number;
  registers: Registers;
  outer: Call | undefined;
}

type Thread = [step: number, at: number, registers: Registers, call: Call | undefined];

export interface Search {
  steps: Step[];
  /** The RegExp of each atom, made when it is first needed. */
  atoms: RegExp[];
  text: string;
  /** Where the search began. */
  origin: number;
  /** Where the next attempt may start, after a `(*SKIP)`. */
  skipTo: number;
}

export const splitsPair = (text: string, at: number): boolean => (text.codePointAt(at - 1) ?? 0) > 0xffff;

function changed(registers: Registers, index: number, value: number | undefined): Registers {
  const copy = registers.slice();
  copy[index] = value;
  return copy;
}

function lookBehind(search: Search, [step, end, ...state]: Thread, [min, max]: number[]): Thread | undefined {
  for (let at = end, width = 0; at >= 0 && width <= max; width++, at -= splitsPair(search.text, at - 1) ? 2 : 1) {
    const found = width >= min && backtrack(search, [step, at, ...state], (reached) => reached === end);
    if (found) return found;
  }
  return undefined;
}

/** Gives the thread that first reaches its `done` at a position that `accepts`. */
export function backtrack(search: Search, first: Thread, accepts?: (end: number) => boolean): Thread | undefined {
  const { steps, atoms, text } = search;
  const waiting = [first];
  for (let thread; (thread = waiting.pop());) {
    let [next, at, registers, call] = thread;
    const isSet = (group: number): boolean => registers[2 * group] !== undefined;
    for (let alive = true; alive;) {
      const step = steps[next++];
      switch (step[0]) {
        case "atom": {
          const atom = (atoms[next] ??= new RegExp(step[1], step[2]));
          atom.lastIndex = at;
          alive = atom.test(text);
          at = atom.lastIndex;
          break;
        }
        case "fork":
          waiting.push([step[1], at, registers, call]);
          break;
        case "jump":
          next = step[1];
          break;
        case "save":
        case "zero":
          registers = changed(registers, step[1], step[0] === "save" ? at : 0);
          break;
        case "close":
          if (call?.group === step[1]) ({ next, registers, outer: call } = call);
          else registers = changed(changed(registers, 2 * step[1], registers[step[2]]), 2 * step[1] + 1, at);
          break;
        case "loop": {
          const [, exit, counter, min, max, lazy] = step;
          const count = registers[counter] as number;
          if (count < min) break;
          if (count !== max) waiting.push([lazy ? next : exit, at, registers, call]);
          if (lazy || count === max) next = exit;
          break;
        }
        case "again": {
          const count = (registers[step[2]] as number) + 1;
          registers = changed(registers, step[2], count);
          if (at !== registers[step[3]] || count < step[4]) next = step[1];
          break;
        }
        case "atomic":
        case "look": {
          const inner: Thread = [next, at, registers, call];
          const found = step[3] ? lookBehind(search, inner, step[3]) : backtrack(search, inner);
          alive = !found === !!step[2];
          if (found) registers = found[2];
          if (found && step[0] === "atomic") at = found[1];
          next = step[1];
          break;
        }
        case "call":
          // A group that calls itself without moving on would never end.
          for (let outer = call; outer?.at === at; outer = outer.outer) alive &&= outer.group !== step[2];
          call = { group: step[2], at, next, registers, outer: call };
          next = step[1];
          break;
        case "reference": {
          const group = step[1].find(isSet) ?? -1;
          const wanted = text.slice(registers[2 * group], registers[2 * group + 1]);
          const found = text.slice(at, (at += wanted.length));
          alive = group >= 0 && (found === wanted || (step[2] && found.toLowerCase() === wanted.toLowerCase()));
          break;
        }
        case "test": {
          const [, groups, called, negated] = step;
          const holds = called ? !!call && (!groups.length || groups.includes(call.group)) : groups.some(isSet);
          alive = holds !== negated;
          break;
        }
        case "cut":
          waiting.length = 0;
          search.skipTo = step[1] ? at : 0;
          break;
        case "origin":
          alive = at === search.origin;
          break;
        default:
          if (!accepts || accepts(at)) return [next, at, registers, call];
          alive = false;
      }
    }
  }
  return undefined;
}
