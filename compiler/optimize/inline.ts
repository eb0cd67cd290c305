/**
 * Replaces calls of small instances by their bodies.
 *
 *   y = invoke inc(x)   ==>   block L { p = x; y = int_add(p, 1); break L }
 *
 * V8 inlines too, but too late for us: tuples, ranges and iterator states must be gone from the code that it sees.
 */
import { isBits } from "../../runtime/layout.ts";
import { Bottom, DataType, Kind, membersOf, TupleName, UnionType } from "../../runtime/types/index.ts";
import type { Instance } from "../ir/instance.ts";
import { isLeaf, isPlain, isStream } from "../ir/lattice.ts";
import {
  type Assign,
  type Block,
  type Invoke,
  Label,
  literal,
  move,
  type TypedFunction,
  Variable,
} from "../ir/typed.ts";
import { isCold, mapChildren, sizeOf, someStatement } from "../ir/walk-typed.ts";
import { copyBlock } from "./copy.ts";

/** The size up to which a callee is inlined, by what there is to gain. */
const LIMITS = {
  anywhere: 6,
  aggregate: 16,
  container: 30,
  inLoop: 40,
  hinted: 40,
  openTuple: 60,
  objectsInLoop: 120,
  hintedInLoop: 400,
};
const MOST_GROWTH = 3000;

interface Shape {
  readonly size: number;
  readonly simple: boolean;
}

const shapes = new WeakMap<TypedFunction, Shape>();

const isSimple = (block: Block): boolean => !someStatement(block, ({ kind }) => kind === "loop" || kind === "try");

function shapeOf(code: TypedFunction): Shape {
  let shape = shapes.get(code);
  if (!shape) shapes.set(code, (shape = { size: sizeOf(code.body), simple: isSimple(code.body) }));
  return shape;
}

/** Whether the result is one that the caller could keep in locals. */
const makesAggregate = ({ result, resultKnown }: TypedFunction): boolean =>
  !resultKnown && (!(result instanceof DataType) || result.name.kind === Kind.Immutable || !result.concrete);

/** Such a tuple's type is looked up each time that one is made, as in `iterate` over a `Vector{Any}`. */
const makesOpenTuple = ({ result }: TypedFunction): boolean =>
  membersOf(result).some((type) => type instanceof DataType && type.name === TupleName && !isLeaf(type));

/** Whether a call may have to make a small struct only to pass it. */
const takesObject = ({ parameters }: TypedFunction): boolean =>
  parameters.some(
    ({ kind, type }) => kind === "variable" && isLeaf(type) && type.name.kind === Kind.Immutable && isBits(type),
  );

/** The library's loops that print are many, and the text takes their time, not the calls. */
const takesStream = ({ parameters }: TypedFunction): boolean => parameters.some(({ type }) => isStream(type));

/** The static linker tells containers apart by where they are made, so each caller had better make its own. */
const makesContainer = ({ result, parameters }: TypedFunction): boolean =>
  isLeaf(result) &&
  result.name.kind === Kind.Mutable &&
  !isPlain(result) &&
  !parameters.some(({ type }) => type === result);

/** What stands in `caller` in place of a call. */
function expand(caller: TypedFunction, { target, position }: Assign, call: Invoke, callee: TypedFunction): Block {
  const variables = new Map<Variable, Variable>();
  const rename = (original: Variable): Variable => {
    // The library's names would only clutter the user's code.
    const named = !callee.library && !callee.parameters.includes(original);
    if (!variables.has(original)) variables.set(original, new Variable(original.type, named ? original.name : ""));
    return variables.get(original) as Variable;
  };
  const entry = callee.parameters.flatMap((parameter, index) =>
    parameter.kind === "variable" ? move(rename(parameter), call.args[index]) : [],
  );
  const label = new Label();
  const { value: known } = call.instance.result;
  const unmarked = caller.propagatesInbounds ? undefined : true;
  const body = copyBlock(callee.body, {
    rename,
    position,
    checksBounds: call.inbounds ? false : unmarked,
    onReturn: (value) => [
      ...(target ? [move(target, known === undefined ? value : literal(known))] : []),
      { kind: "break", label },
    ],
  });
  return [...entry, { kind: "block", label, body }];
}

/** With `wanted`, inlines just those calls, loops and all. Says whether it inlined any. */
export function inlineCalls(
  code: TypedFunction,
  bodyOf: (callee: Instance) => TypedFunction,
  wanted?: (call: Invoke, inLoop: boolean) => boolean,
): boolean {
  let growth = 0;
  let changed = false;

  function worthInlining(call: Invoke, inLoop: boolean): TypedFunction | undefined {
    const { instance } = call;
    const hint = instance.code.inline;
    if ((instance.recursive && !wanted) || hint === "never" || instance.result.type === Bottom) return undefined;
    if (wanted)
      return wanted(call, inLoop) && shapeOf(bodyOf(instance)).size <= LIMITS.hintedInLoop
        ? bodyOf(instance)
        : undefined;
    // An `iterate` that loops, as a filter's does, would otherwise allocate its result for each item.
    const yieldsItems = inLoop && instance.code.result instanceof UnionType && makesAggregate(instance.code);
    // Inlining its own calls can only make it larger, so this is decided before it is optimised.
    if (hint !== "always" && !yieldsItems && !shapeOf(instance.code).simple) return undefined;
    const callee = bodyOf(instance);
    const { size, simple } = shapeOf(callee);
    const limit = Math.max(
      makesAggregate(callee) ? LIMITS.aggregate : LIMITS.anywhere,
      inLoop ? LIMITS.inLoop : 0,
      callee.library || !takesObject(callee) ? 0 : inLoop ? LIMITS.objectsInLoop : LIMITS.aggregate,
      callee.library && makesOpenTuple(callee) ? LIMITS.openTuple : 0,
      makesContainer(callee) ? LIMITS.container : 0,
      hint === "always" ? (inLoop ? LIMITS.hintedInLoop : LIMITS.hinted) : 0,
    );
    if (size > (growth > MOST_GROWTH ? 2 : limit) || (!simple && !yieldsItems && !(inLoop && hint === "always")))
      return undefined;
    growth += size;
    return callee;
  }

  function visit(block: Block, inLoop: boolean): Block {
    const hot = inLoop && !isCold(block);
    const out: Block = [];
    for (let index = 0; index < block.length; index++) {
      const statement = block[index];
      const call = statement.kind === "assign" && statement.value.kind === "invoke" ? statement.value : undefined;
      const isHot = hot && !(code.library && call && takesStream(call.instance.code));
      const callee = call && worthInlining(call, isHot);
      if (call && callee) {
        changed = true;
        const expanded = expand(code, statement as Assign, call, callee);
        // What was too large to inline into the callee may be worth it in this loop.
        out.push(...(isHot && !wanted ? visit(expanded, true) : expanded));
      } else {
        if (statement.kind !== "assign")
          mapChildren(statement, (child) => visit(child, hot || statement.kind === "loop"));
        out.push(statement);
      }
    }
    return out;
  }

  code.body = visit(code.body, false);
  return changed;
}
