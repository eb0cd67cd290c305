/**
 * Translates a PCRE pattern into a plan: plain text, which a `Regex` holds. A literal is translated as the program is
 * compiled, so that its bundle needs only the matcher.
 */
import { decodeUtf8, encodeUtf8 } from "../../utf8.ts";
import { type Native, nativeForm } from "./native.ts";
import { parsePattern } from "./parse.ts";
import { programOf, type Step } from "./program.ts";
import { PatternProblem, widthOf } from "./tree.ts";

export interface Plan {
  /** Of each group from 1, in UTF-8; empty where it has none. */
  names: string[];
  /** Whether subjects are read as bytes. */
  bytes: boolean;
  /** For any subject, and a faster form for those in ASCII. */
  general?: Native;
  ascii?: Native;
  /** Where there is no RegExp, or the pattern can match nothing, which a RegExp cannot be told to avoid. */
  steps?: Step[];
}

/** Gives the plan as JSON, or `!` and what is wrong. */
export function translateRegex(pattern: string, flags: string): string {
  const bytes = flags.includes("a");
  const text = bytes ? pattern : decodeUtf8(pattern);
  if (!bytes && encodeUtf8(text) !== pattern) return "!PCRE compilation error: UTF-8 error in the pattern";
  try {
    const { root, names } = parsePattern(text, flags, bytes);
    const plan: Plan = { names: bytes ? names : names.map(encodeUtf8), bytes, general: nativeForm(root) };
    const ascii = nativeForm(parsePattern(text, flags, true).root);
    if (plan.general && ascii?.source !== plan.general.source) plan.ascii = ascii;
    if (!plan.general || !widthOf(root)[0]) plan.steps = programOf(root, names.length);
    return JSON.stringify(plan);
  } catch (problem) {
    if (problem instanceof PatternProblem) return `!${problem.message}`;
    throw problem;
  }
}
