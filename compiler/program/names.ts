/** Lists the modules of a program, and the names that each can see. */
import type { Module } from "../../runtime/values.ts";
import { MODULE_FUNCTIONS, type Program } from "./program.ts";

/** The library's too, whether or not they are loaded. */
export function allModules(program: Program): Module[] {
  return [...new Set([...program.library.modules, ...program.scopes.keys()])];
}

/** The names that the user's own code gave to a module. */
export function userNamesIn(program: Program, module: Module): string[] {
  const scope = program.scopeOf(module);
  const used = scope.usings.flatMap(({ item }) => (program.isLibrary(item.module) ? [] : [...item.exports]));
  return [...new Set([...scope.names(), ...used])].filter((name) => !name.includes("#") && !MODULE_FUNCTIONS.has(name));
}

export function libraryNamesIn(program: Program, module: Module): string[] {
  return program
    .scopeOf(module)
    .usings.flatMap(({ item }) => (program.isLibrary(item.module) ? [...item.exports] : []));
}
