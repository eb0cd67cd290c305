/** The bindings of `Core` that exist before any Julia code has run. */
import { singletonOf } from "../../runtime/layout.ts";
import { declareFunction } from "../../runtime/type-values.ts";
import * as T from "../../runtime/types/index.ts";
import { Base, Core, Main, type Module, type Value } from "../../runtime/values.ts";
import { type IntrinsicName, INTRINSICS } from "../ir/intrinsics.ts";

export const makeFunction = (module: Module, name: string): Value =>
  singletonOf(declareFunction(module, name).wrapper) as Value;

let intrinsics: Map<Value, IntrinsicName> | undefined;

/** The functions that stand for the intrinsics. */
export const intrinsicFunctions = (): Map<Value, IntrinsicName> =>
  (intrinsics ??= new Map(INTRINSICS.map((name) => [makeFunction(Core, name), name])));

let builtins: Map<string, Value> | undefined;
let typeNames: Map<T.TypeName, string> | undefined;

/** The types that the runtime declares, each with the name under which it exports them. */
export function runtimeTypeNames(): Map<T.TypeName, string> {
  if (!typeNames) {
    typeNames = new Map();
    for (const [exported, value] of Object.entries(T)) {
      if (value instanceof T.TypeName) typeNames.set(value, exported);
      else if (value instanceof T.DataType && !value.parameters.length) typeNames.set(value.name, exported);
    }
  }
  return typeNames;
}

export function builtinValues(): Map<string, Value> {
  return (builtins ??= new Map<string, Value>([
    ...[...runtimeTypeNames().keys()].map((name): [string, Value] => [name.name, name.wrapper]),
    ...[...intrinsicFunctions()].map(([value, name]): [string, Value] => [name, value]),
    ["Vararg", new T.Vararg(T.Any, undefined)],
    ["kwcall", makeFunction(Core, "kwcall")],
    ["nothing", null],
    ["Core", Core],
    ["Base", Base],
    ["Main", Main],
  ]));
}
