/** The bindings of `Core` that exist before any Julia code has run. */
import * as T from "../../runtime/types/index.ts";
import { Base, Core, Main, type Value } from "../../runtime/values.ts";
import { intrinsics, makeFunction } from "../intrinsics/index.ts";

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
    ...[...intrinsics()].map(([value, { name }]): [string, Value] => [name, value as Value]),
    ["Vararg", new T.Vararg(T.Any, undefined)],
    ["kwcall", makeFunction(Core, "kwcall")],
    ["nothing", null],
    ["Core", Core],
    ["Base", Base],
    ["Main", Main],
  ]));
}
