/** Finds what a generic body needs: the functions that it calls, the values that it holds, and its operations. */
import * as T from "../../../runtime/types/index.ts";
import type { Value } from "../../../runtime/values.ts";
import type { Instance } from "../../ir/instance.ts";
import { intrinsicOf } from "../../infer/intrinsics/index.ts";
import type { Block, Call, Code, Expression, Operand, Statement } from "../../ir/lowered.ts";
import { argumentTypes } from "../../program/method.ts";
import { blocksOf, forEachLowered } from "../../ir/walk-lowered.ts";
import type { Operations } from "./operations.ts";
import { countWrites, valueOf } from "./resolving.ts";

export interface BodyNeeds {
  readonly operations: Operations;
  link(instance: Instance): void;
  /** A value that the code can hand on. */
  hold(value: Value): void;
  /** A function that is handed only to the helper that holds its own body. */
  pass(name: T.TypeName): void;
  /** A call through the tables. `args` are upper bounds; with `isOpen`, any number may follow. */
  call(callee: Value | undefined, args: readonly T.Type[], isOpen: boolean): void;
  /** Runs `action` once a value of this type can be made. */
  onceMade(type: T.Type, action: () => void): void;
}

/** The intrinsics that only compare with a constant, which is therefore not handed on. */
const COMPARING = ["isa", "<:", "==="];

/** The type that its first argument must have for a call to give `true`, where it is such a test. */
export function testedBy({ callee, args, splats }: Call): T.Type | undefined {
  const [name, known] = [intrinsicOf(valueOf(callee))?.name, splats ? undefined : valueOf(args[1])];
  if (name === "isa") return T.isType(known) ? known : undefined;
  return name === "===" && known !== undefined && !T.freeVariables(known).length ? T.dispatchTypeOf(known) : undefined;
}

/** The same for an `if` to take its first branch, where the statement before it is the test. */
export function testedType(statement: Statement, before: Statement | undefined): T.Type | undefined {
  if (statement.kind !== "if" || before?.kind !== "assign" || before.value.kind !== "call") return undefined;
  const { condition } = statement;
  return condition.kind === "local" && before.target?.index === condition.index ? testedBy(before.value) : undefined;
}

/** The type that an intrinsic's result has, where one of its arguments names that. */
function assertedType({ callee, args }: Call): T.Type | undefined {
  const name = intrinsicOf(valueOf(callee))?.name ?? "";
  if (name === "tuple") return T.AnyTuple;
  const index = /^(typeassert|host_(call|pure|reflect))$/.test(name) ? 1 : /^(new|closure|coerce)$/.test(name) ? 0 : -1;
  const type = valueOf(args[index]);
  return T.isType(type) && !type.free.length ? type : undefined;
}

/** What a method's text says of the types of its locals. */
function declaredTypes(code: Code, signature: T.Type): (T.Type | undefined)[] {
  const writes = countWrites(code);
  const parameters = argumentTypes(signature, code.parameterCount - Number(code.vararg));
  const types = parameters.map((type, index): T.Type | undefined => (writes[index] ? undefined : type));
  forEachLowered(code.body, (statement) => {
    if (statement.kind !== "assign" || statement.value.kind !== "call" || !statement.target) return;
    const { index } = statement.target;
    if (writes[index] === 1 && index >= code.parameterCount) types[index] = assertedType(statement.value);
  });
  return types;
}

export function readBody(code: Code, signature: T.Type, needs: BodyNeeds): void {
  const { operations } = needs;
  const declared = declaredTypes(code, signature);
  const boundOf = (operand: Operand): T.Type =>
    operand.kind === "constant"
      ? T.dispatchTypeOf(operand.value)
      : (operand.kind === "local" && declared[operand.index]) || T.Any;

  function readCall(call: Call): void {
    const { callee, args, splats } = call;
    const operation = operations.of(call);
    const [called, values] = [valueOf(callee), args.map(valueOf)];
    const name = called === undefined ? undefined : T.typeOf(called).name.functionName;
    const isComparison = COMPARING.includes(intrinsicOf(called)?.name ?? "");
    if (operation.kind === "instance") needs.link(operation.instance);
    if (operation.kind === "table")
      needs.call(called, (splats ? args.slice(0, splats.indexOf(true)) : args).map(boundOf), !!splats);
    if (callee.kind === "global") read(callee);
    args.forEach((operand, index) => {
      const value = values[index];
      const passed = value === undefined ? undefined : T.typeOf(value).name;
      const isOwnName = name === "kwcall" ? index === 1 : name?.startsWith(`#${passed?.functionName}#`);
      if (splats?.[index]) readCall(operations.splatting(operand));
      else if (passed?.functionName !== undefined && isOwnName) needs.pass(passed);
      else if (!isComparison || value === undefined) read(operand);
    });
  }

  function read(value: Expression | Operand): void {
    if (value.kind === "call") readCall(value);
    else if (value.kind === "constant") needs.hold(value.value);
    else if (value.kind === "global") needs.link(operations.read(value));
    else if (value.kind === "isDefined" && value.variable.kind === "global")
      needs.link(operations.isDefined(value.variable));
  }

  function readBlock(block: Block): void {
    block.forEach((statement, index) => {
      if ("value" in statement) read(statement.value);
      if (statement.kind === "setGlobal") needs.link(operations.write(statement.target));
      if (statement.kind === "try") needs.link(operations.caught());
      if (statement.kind === "if") read(statement.condition);
      const tested = testedType(statement, block[index - 1]);
      const [first, ...others] = blocksOf(statement);
      if (tested) needs.onceMade(tested, () => readBlock(first));
      else if (first) readBlock(first);
      others.forEach(readBlock);
    });
  }

  readBlock(code.body);
}
