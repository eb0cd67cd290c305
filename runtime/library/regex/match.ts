/** Matches the plans of `translate.ts` against byte strings. */
import { backtrack, type Registers, splitsPair } from "./backtrack.ts";
import type { Native } from "./native.ts";
import type { Step } from "./program.ts";
import { type Subject, subjectOf } from "./subject.ts";
import type { Plan } from "./translate.ts";

/** What a search may ask for. `regex.jl` has the same numbers. */
export const enum Mode {
  Groups = 1,
  AtStart = 2,
  AtEnd = 4,
  NotEmpty = 8,
}

interface Matcher extends Plan {
  /** A RegExp for each mode and form, made when it is first needed. */
  variants: RegExp[];
  atoms: RegExp[];
}

const matchers = /* @__PURE__ */ new Map<string, Matcher>();
const MOST_MATCHERS = 1000;

function matcherOf(plan: string): Matcher {
  let matcher = matchers.get(plan);
  if (!matcher) {
    if (matchers.size >= MOST_MATCHERS) matchers.clear();
    matchers.set(plan, (matcher = { ...(JSON.parse(plan) as Plan), variants: [], atoms: [] }));
  }
  return matcher;
}

function searchNatively(matcher: Matcher, form: Native, text: string, from: number, mode: Mode): Registers | undefined {
  const groups = mode & Mode.Groups && matcher.names.length;
  const regexp = (matcher.variants[2 * mode + +(form === matcher.ascii)] ??= new RegExp(
    form.source + (mode & Mode.AtEnd ? "$" : ""),
    form.flags + (mode & Mode.AtStart ? "y" : "g") + (groups ? "d" : ""),
  ));
  regexp.lastIndex = from;
  const found = regexp.exec(text);
  if (!found) return undefined;
  // V8 lets an assertion hold between the halves of a surrogate pair.
  if (splitsPair(text, found.index)) return searchNatively(matcher, form, text, found.index + 1, mode);
  const bounds: (number | undefined)[] = [found.index, regexp.lastIndex];
  for (let group = 1; group <= groups; group++) {
    const span = found.indices?.[form.numbers[group]];
    bounds.push(span?.[0], span?.[1]);
  }
  return bounds;
}

function searchBySteps({ steps, atoms }: Matcher, text: string, origin: number, mode: Mode): Registers | undefined {
  const search = { steps: steps as Step[], atoms, text, origin, skipTo: 0 };
  const accepts = (end: number): boolean =>
    (!(mode & Mode.AtEnd) || end === text.length) && (!(mode & Mode.NotEmpty) || end > origin);
  for (let at = origin; at <= (mode & Mode.AtStart ? origin : text.length); at = Math.max(at + 1, search.skipTo)) {
    const found = !splitsPair(text, at) && backtrack(search, [0, at, [], undefined], accepts);
    if (found) return found[2];
  }
  return undefined;
}

let lastSubject: Subject;
let lastBounds: Registers | undefined;

/** Searches from the byte at `from`, counted from 1. `regexBound` then tells of the match. */
export function searchRegex(plan: string, bytes: string, from: number, mode: Mode): boolean {
  const matcher = matcherOf(plan);
  const { text, unitAtByte } = (lastSubject = matcher.bytes ? { bytes, text: bytes } : subjectOf(bytes));
  const start = unitAtByte ? unitAtByte[from - 1] : from - 1;
  const form = (!unitAtByte && matcher.ascii) || matcher.general;
  lastBounds =
    form && !(mode & Mode.NotEmpty && matcher.steps)
      ? searchNatively(matcher, form, text, start, mode)
      : searchBySteps(matcher, text, start, mode);
  return !!lastBounds;
}

/** How many bytes lie before the start (`2g`) or the end (`2g + 1`) of group `g`; -1 where it is unset. */
export function regexBound(index: number): number {
  const unit = lastBounds?.[index];
  return unit === undefined ? -1 : (lastSubject.byteAtUnit?.[unit] ?? unit);
}

export const regexGroupCount = (plan: string): number => matcherOf(plan).names.length;
export const regexGroupName = (plan: string, group: number): string => matcherOf(plan).names[group - 1];
