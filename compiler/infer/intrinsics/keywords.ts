/**
 * `keyword(given, question, name)`: how a method asks about the keywords of its call.
 *
 * `given` is their named tuple, or one whose only field, `#source`, is a function that answers for it. JavaScript's
 * calls use that, since which keywords they have is known only as they run.
 */
import { fieldNamesOf } from "../../../runtime/layout.ts";
import type { Sym } from "../../../runtime/values.ts";
import { isLeaf } from "../../ir/lattice.ts";
import { constant } from "../builder.ts";
import { taking } from "./rule.ts";

export const KEYWORD_SOURCE = "#source";

const ANSWERS: Record<string, string | undefined> = { has: "isdefined", get: "getfield", count: "nfields" };

export const keywordIntrinsics = () => ({
  keyword: taking(2, 3, (builder, given, question, ...name) => {
    const { type } = given.fact;
    if (isLeaf(type) && fieldNamesOf(type)[0] === KEYWORD_SOURCE)
      return builder.call([builder.callCore("getfield", given, constant(1)), question, ...name]);
    const answer = ANSWERS[(question.fact.value as Sym).name];
    return answer ? builder.callCore(answer, given, ...name) : given;
  }),
});
