/** What inference says of a call that JavaScript might make: whether it makes sense, and how much code it takes. */
import { Bottom, DataType } from "../../runtime/types/index.ts";
import { type Instance, Progress } from "../ir/instance.ts";
import { applied, forEachStatement, sizeOf, someStatement } from "../ir/walk-typed.ts";

/** The functions of `Core` that throw for a value of the wrong type. */
const REFUSALS = new Set([
  "throw_no_method",
  "throw_ambiguous",
  "throw_bad_field",
  "throw_type_error",
  "throw_for_type",
]);

const knownCallees = new WeakMap<Instance, Instance[]>();

export function calleesOf(instance: Instance): readonly Instance[] {
  if (instance.progress !== Progress.Done) return [];
  if (!knownCallees.has(instance)) {
    const callees: Instance[] = [];
    forEachStatement(instance.code.body, (statement) => {
      if (statement.kind === "assign" && statement.value.kind === "invoke") callees.push(statement.value.instance);
    });
    knownCallees.set(instance, callees);
  }
  return knownCallees.get(instance) as Instance[];
}

/** Whether it never returns, and fails somewhere on a type. */
export function refuses(instance: Instance, seen = new Set<Instance>()): boolean {
  if (instance.progress !== Progress.Done || instance.result.type !== Bottom || seen.has(instance)) return false;
  seen.add(instance);
  return REFUSALS.has(instance.name) || calleesOf(instance).some((callee) => refuses(callee, seen));
}

function hasUnmatchedCall({ progress, code }: Instance): boolean {
  return (
    progress === Progress.Done &&
    someStatement(code.body, (statement) => applied(statement)?.primitive === "unmatched_call")
  );
}

/** Whether it gives nothing, or only an array that can hold nothing. */
export const isFruitless = ({ progress, result: { type } }: Instance): boolean =>
  progress === Progress.Done && (type === Bottom || (type instanceof DataType && type.parameters.includes(Bottom)));

/** How many calls from here on fail on a type. The library has checks that are meant to, so fewer of its own count. */
export function doubtsAbout(start: Instance): number {
  const reached = new Set([start]);
  let doubts = Number(isFruitless(start));
  for (const instance of reached) {
    const refused = calleesOf(instance).filter((callee) => refuses(callee));
    const counts = (callee: Instance): boolean =>
      !instance.code.library || !REFUSALS.has(callee.name) || hasUnmatchedCall(instance);
    doubts += refused.filter(counts).length;
    for (const callee of calleesOf(instance))
      if (!refused.includes(callee) && callee.result.type !== Bottom) reached.add(callee);
  }
  return doubts;
}

/** The instances that `start` calls, near or far, and that are not `known`; with their size. */
export function addedBy(start: Instance, known: ReadonlySet<Instance>): { instances: Set<Instance>; size: number } {
  const instances = new Set([start]);
  let size = 0;
  for (const instance of instances) {
    if (instance.progress === Progress.Done) size += sizeOf(instance.code.body);
    for (const callee of calleesOf(instance)) if (!known.has(callee)) instances.add(callee);
  }
  return { instances, size };
}
