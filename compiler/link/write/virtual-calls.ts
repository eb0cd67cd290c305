/**
 * Makes a dynamic call on a few struct types a call of a JavaScript method.
 *
 *   area(s)   ==>   s.area$(), with Circle.prototype.area$ = function () { return area$Circle(this) }
 *
 * V8 then tests the object's class once and inlines the target. A chain of type tests takes four times as long.
 */
import { singletonOf } from "../../../runtime/layout.ts";
import { type DataType, Kind } from "../../../runtime/types/index.ts";
import { convert, emitLiteral } from "../../emit/forms.ts";
import * as js from "../../emit/js.ts";
import type { Linker } from "../../emit/linker.ts";
import { isLeaf } from "../../ir/lattice.ts";
import type { Dispatch } from "../../ir/typed.ts";
import { runtimeTypeNames } from "../../program/builtins.ts";
import type { CallSite } from "../flow/call-site.ts";

const hasClass = ({ name }: DataType): boolean =>
  (name.kind === Kind.Immutable || name.kind === Kind.Mutable) && !runtimeTypeNames().has(name);

/** The one argument whose class decides the call, where the flow shows that every value of it has a route. */
export function receiverOf(call: Dispatch, site: CallSite): number | undefined {
  const [receiver, ...others] = call.args.flatMap((arg, index) => (isLeaf(arg.type) ? [] : index));
  if (others.length || call.spread || site.mayFail || site.spansWorlds || site.routes.length < 2) return undefined;
  const direct = site.routes.every(
    ({ method, types }) => !method && isLeaf(types[receiver]) && hasClass(types[receiver]),
  );
  return direct ? receiver : undefined;
}

/** The arguments that the method is given. */
export const passedIndices = (call: Dispatch, receiver: number): number[] =>
  call.args.flatMap((arg, index) => (index === receiver || singletonOf(arg.type) !== undefined ? [] : index));

export interface VirtualMethod {
  readonly owner: DataType;
  readonly name: string;
  readonly code: js.Expression;
}

/** The method `name` for each route's class. */
export function virtualMethods(
  linker: Linker,
  call: Dispatch,
  site: CallSite,
  receiver: number,
  name: string,
): VirtualMethod[] {
  const passed = passedIndices(call, receiver);
  return site.routes.map(({ types, instance }) => {
    const args = instance.args.flatMap(({ value, type }, index) => {
      if (value !== undefined) return [];
      if (index === receiver) return { type: "ThisExpression" } as const;
      const given = call.args[index].type;
      return passed.includes(index)
        ? convert(linker, js.id(`a${index}`), given, type)
        : emitLiteral(linker, singletonOf(given), type);
    });
    const invoked = js.callWith(linker.callee(instance), args);
    const { value, type } = instance.result;
    const body: js.Statement[] =
      value === undefined
        ? [{ type: "ReturnStatement", argument: convert(linker, invoked, type, call.type) }]
        : [js.statement(invoked), { type: "ReturnStatement", argument: emitLiteral(linker, value, call.type) }];
    const code = {
      ...js.functionDeclaration(
        name,
        passed.map((index) => `a${index}`),
        body,
      ),
      type: "FunctionExpression",
      id: null,
    } as const;
    return { owner: types[receiver] as DataType, name, code };
  });
}
