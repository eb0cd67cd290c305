/**
 * Turns `@goto` into structured jumps. A forward jump breaks out of a block that ends at its label; a backward one
 * notes its label and restarts a loop.
 *
 *   a; goto x; b; label x; c   ==>   block x { a; break x; b }; c
 */
import { core } from "../ir/lowered.ts";
import { blocksOf } from "../ir/walk-lowered.ts";
import type { Builder } from "./builder.ts";
import { constant, type Statement } from "./draft.ts";

type Jump = Extract<Statement, { name: string }>;

function find(block: readonly Statement[], kind: Jump["kind"]): Jump[] {
  return block.flatMap((statement) =>
    statement.kind === kind ? [statement] : blocksOf(statement).flatMap((inner) => find(inner, kind)),
  );
}

/** Replaces each jump to `name`, in place. */
function replaceJumps(block: Statement[], name: string, replacement: () => Statement[]): void {
  for (let index = block.length - 1; index >= 0; index--) {
    const statement = block[index];
    if (statement.kind === "goto" && statement.name === name) block.splice(index, 1, ...replacement());
    else for (const inner of blocksOf(statement)) replaceJumps(inner, name, replacement);
  }
}

export function structureJumps(b: Builder, body: Statement[]): Statement[] {
  const labels = find(body, "label");
  const reject = (jump: Jump, problem: string, hint?: string): never => {
    b.position = jump.position;
    return b.fail(`the label \`${jump.name.split(" ")[0]}\` ${problem}`, hint);
  };
  for (const label of labels)
    if (labels.find(({ name }) => name === label.name) !== label) reject(label, "is defined twice");
  for (const jump of find(body, "goto")) {
    if (labels.some(({ name }) => name === jump.name)) continue;
    reject(jump, "is not defined here", "A jump stays within its function, and cannot cross a `finally`.");
  }
  const setup: Statement[] = [];
  structure(b, body, setup);
  return [...setup, ...body];
}

/** Every jump to a label within `block` is itself within `block`. */
function structure(b: Builder, block: Statement[], setup: Statement[]): void {
  for (const statement of [...block]) {
    for (const inner of blocksOf(statement)) {
      for (const { name } of find(inner, "label")) {
        const count = (within: Statement[]): number => find(within, "goto").filter((jump) => jump.name === name).length;
        if (count(block) > count(inner)) routeInto(b, block, statement, inner, name, setup);
      }
    }
  }
  for (const statement of block) for (const inner of blocksOf(statement)) structure(b, inner, setup);
  if (block.some((statement) => statement.kind === "label"))
    block.splice(0, block.length, ...structureLabels(b, block));
}

/** Sends the jumps from outside `inner` to just before `statement`, with a flag that steers them on to the label. */
function routeInto(
  b: Builder,
  block: Statement[],
  statement: Statement,
  inner: Statement[],
  name: string,
  setup: Statement[],
): void {
  if (statement.kind === "try") b.fail("`@goto` cannot jump into a `try` or `catch` block");
  const flag = b.temporary();
  const set = (value: boolean): Statement[] => b.collect(() => b.assign(flag, constant(value)));
  const entrance = `${name} ${b.newLabel()}`;
  const contents = inner.splice(0);
  replaceJumps(block, name, () => [...set(true), { kind: "goto", name: entrance }]);
  setup.push(...set(false));
  inner.push(
    { kind: "if", condition: flag, then: [...set(false), { kind: "goto", name }], otherwise: [] },
    ...contents,
  );
  const before: Statement[] = [{ kind: "label", name: entrance }];
  if (statement.kind === "if") {
    const condition = b.temporary();
    const steer = (): void =>
      b.when(
        flag,
        () => b.assign(condition, constant(inner === statement.then)),
        () => b.assign(condition, statement.condition),
      );
    b.collect(steer, before);
    statement.condition = condition;
  }
  block.splice(block.indexOf(statement), 0, ...before);
}

function structureLabels(b: Builder, block: readonly Statement[]): Statement[] {
  const segments: Statement[][] = [[]];
  const names: string[] = [];
  for (const statement of block) {
    if (statement.kind !== "label") segments.at(-1)!.push(statement);
    else segments[names.push(statement.name)] = [];
  }
  const loop = b.newLabel();
  const state = b.temporary();
  const labels = names.map(() => b.newLabel());
  const dispatch: Statement[] = [];
  const jumpsBack = names.map((name, index) =>
    find(segments.slice(index + 1).flat(), "goto").some((jump) => jump.name === name),
  );
  // What comes before the first label stays outside the loop, unless it jumps past that label.
  const skipsAhead = find(segments[0], "goto").some((jump) => names.indexOf(jump.name) > 0);
  const onlyRestarts = !skipsAhead && jumpsBack.lastIndexOf(true) === 0;
  names.forEach((name, index) => {
    const forward = (): Statement[] => [{ kind: "break", label: labels[index] }];
    const backward = (): Statement[] => [
      ...(onlyRestarts ? [] : b.collect(() => b.assign(state, constant(index + 1)))),
      { kind: "continue", label: loop },
    ];
    segments.forEach((segment, at) => replaceJumps(segment, name, at <= index ? forward : backward));
    if (!jumpsBack[index] || onlyRestarts || (index === 0 && !skipsAhead)) return;
    b.collect(
      () => b.when(b.invoke(core("==="), state, constant(index + 1)), () => b.block.push(...forward())),
      dispatch,
    );
  });
  const nest = (first: Statement[], from: number): Statement[] =>
    labels
      .slice(from)
      .reduce<Statement[]>(
        (body, label, index) => [{ kind: "block", label, body }, ...segments[from + index + 1]],
        first,
      );
  if (!jumpsBack.includes(true)) return nest(segments[0], 0);
  const start = skipsAhead ? 0 : 1;
  return [
    ...(skipsAhead ? [] : [{ kind: "block" as const, label: labels[0], body: segments[0] }]),
    ...(onlyRestarts ? [] : b.collect(() => b.assign(state, constant(0)))),
    {
      kind: "loop",
      label: loop,
      body: [...nest([...dispatch, ...segments[start]], start), { kind: "break", label: loop }],
    },
  ];
}
