/** Lists the modules of a program, and the names that each can see. */
import { Core, type Module } from "../../runtime/values.ts";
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

/** The library's functions that need the compiler, which a stray word must not bring into a bundle. */
export const EVALUATING = ["eval", "evalfile", "include", "include_string", "macroexpand"];

/** The library's constants that a module sees, of those that the program spells. */
export function speltLibraryNames(program: Program, module: Module, spelt: readonly string[]): string[] {
  return spelt.filter((name) => {
    const binding = name.startsWith("@") || EVALUATING.includes(name) ? undefined : program.lookup(module, name);
    const isIntrinsic = binding?.module === Core && !program.scopeOf(Core).exports.has(name);
    return binding?.fixed && program.isLibrary(binding.module) && (!isIntrinsic || module === Core);
  });
}

/** The names that the library exports to a module, or from it. */
export function libraryNamesIn(program: Program, module: Module): string[] {
  if (program.isLibrary(module)) return [...program.scopeOf(module).exports];
  return program
    .scopeOf(module)
    .usings.flatMap(({ item }) => (program.isLibrary(item.module) ? [...item.exports] : []));
}
