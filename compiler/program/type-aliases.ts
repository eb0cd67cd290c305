/**
 * Finds the constants by which types print. As in Julia, one counts if it is in the module of the type that it names (or
 * of a member of its union), and if that module is `Main` or makes it public.
 *
 *   const Vec3 = Point{3,Float64}   ==>   Point.shownAs = [["Vec3", Point{3,Float64}]]
 */
import { DataType, isType, membersOf, showModule, type Type, unwrap } from "../../runtime/types/index.ts";
import { Main, type Module } from "../../runtime/values.ts";
import type { Program } from "./program.ts";

export function findTypeAliases(program: Program, module: Module): void {
  if (program.isLibrary(module)) return;
  const scope = program.scopeOf(module);
  for (const name of program.types.names) if (name.module === module) name.shownAs = undefined;
  const candidates = module === Main ? scope.names() : new Set([...scope.exports, ...scope.publicNames]);
  for (const name of candidates) {
    const binding = scope.own(name);
    if (!binding?.constant || !isType(binding.value)) continue;
    const text = program.types.isVisible({ module, name }) ? name : `${showModule(module)}.${name}`;
    addAlias(module, text, binding.value);
  }
}

function addAlias(module: Module, text: string, type: Type): void {
  const members = membersOf(unwrap(type)).map(unwrap);
  const typeNames = new Set(members.flatMap((member) => (member instanceof DataType ? member.name : [])));
  for (const typeName of typeNames) {
    // Another name for a whole declaration is no alias.
    if (typeName.module === module && typeName.wrapper !== type) (typeName.shownAs ??= []).push([text, type]);
  }
}
