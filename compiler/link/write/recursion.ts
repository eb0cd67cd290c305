/** Whether the user's code can recur, and so may need a deeper stack than the host gives. */
import * as T from "../../../runtime/types/index.ts";
import type { Instance } from "../../ir/instance.ts";
import type { Operand } from "../../ir/lowered.ts";
import { forEachLowered, operandsOf } from "../../ir/walk-lowered.ts";
import { forEachStatement } from "../../ir/walk-typed.ts";
import { calleeOf, Method, nameOfCallee } from "../../program/method.ts";
import type { Program } from "../../program/program.ts";
import type { ClosedProgram } from "../static.ts";

type Graph<Node> = Map<Node, Set<Node>>;

function isOnCycle<Node>(graph: Graph<Node>, start: Node): boolean {
  const reached = new Set(graph.get(start));
  for (const node of reached) for (const next of graph.get(node) ?? []) reached.add(next);
  return reached.has(start);
}

const usersMethodOf = ({ source, code }: Instance): Method | undefined =>
  source instanceof Method && !code.library ? source : undefined;

/** The calls as inference found them, before any was inlined, and the instances that make dynamic calls too. */
function directCalls(linked: Iterable<Instance>): { graph: Graph<Instance>; dispatching: Instance[] } {
  const graph: Graph<Instance> = new Map(Array.from(linked, (instance) => [instance, new Set()]));
  const dispatching: Instance[] = [];
  for (const [instance, callees] of graph) {
    forEachStatement(instance.code.body, (statement) => {
      const value = statement.kind === "assign" ? statement.value : undefined;
      if (value?.kind === "dispatch") dispatching.push(instance);
      if (value?.kind !== "invoke") return;
      callees.add(value.instance);
      if (!graph.has(value.instance)) graph.set(value.instance, new Set());
    });
  }
  return { graph, dispatching };
}

/** The methods that each method calls by name and number of arguments, or hands on. Dynamic calls have no better guide. */
function namedCalls(program: Program, methods: ReadonlySet<Method>): Graph<Method> {
  const byName = new Map<T.TypeName | undefined, Method[]>();
  for (const method of methods) byName.set(calleeOf(method), [...(byName.get(calleeOf(method)) ?? []), method]);
  const namedBy = (operand: Operand): Method[] => {
    if (operand.kind === "local") return [];
    const value = operand.kind === "constant" ? operand.value : program.lookup(operand.module, operand.name)?.value;
    return (value !== undefined && byName.get(nameOfCallee(T.dispatchTypeOf(value)))) || [];
  };
  const calleesOf = (method: Method): Set<Method> => {
    const { code } = method.content;
    const callees: Method[] = [];
    const isClosure = calleeOf(method)?.functionName === undefined && calleeOf(method)?.supertype === T.FunctionType;
    forEachLowered(code.body, (statement) => {
      const call = statement.kind === "assign" && statement.value.kind === "call" ? statement.value : undefined;
      const fits = ({ content: { code } }: Method): boolean =>
        !call || call.splats !== undefined || code.vararg || code.parameterCount === call.args.length + 1;
      if (call) callees.push(...namedBy(call.callee).filter(fits));
      // A closure that calls a variable may be calling itself, or another that was made as it was.
      if (call?.callee.kind === "local" && isClosure) callees.push(method);
      const handed = (call?.args ?? operandsOf(statement)).flatMap(namedBy);
      callees.push(...handed.filter((other) => calleeOf(other)?.supertype === T.FunctionType));
    });
    return new Set(callees);
  };
  return new Map(Array.from(methods, (method) => [method, calleesOf(method)]));
}

export function hasRecursion({ reach, tier }: ClosedProgram): boolean {
  const { graph, dispatching } = directCalls(tier ? tier.instances.keys() : reach.linked.keys());
  for (const [instance, { callers }] of reach.linked) for (const caller of callers) graph.get(caller)?.add(instance);
  const own = [...graph.keys()].filter(usersMethodOf);
  if (own.some((instance) => isOnCycle(graph, instance))) return true;

  const inTables = Array.from(tier?.entries ?? [], ({ method }) => method).filter(({ library }) => !library);
  const dynamic = new Set([...inTables, ...dispatching.flatMap((instance) => usersMethodOf(instance) ?? [])]);
  const methods = new Set([...inTables, ...own.flatMap((instance) => usersMethodOf(instance) ?? [])]);
  const named = namedCalls(reach.engine.program, methods);
  return [...dynamic].some((method) => isOnCycle(named, method));
}
