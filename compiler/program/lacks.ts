/**
 * Lets a package hold code that needs something that jl2js lacks. What is defined with it is marked, and only
 * a program that reaches that gets the error.
 *
 *   const handle = ccall(:open, Ptr{Cvoid}, ())   ==>   `handle` has no value, and to read it says why
 */
import { JuliaError } from "../../runtime/exceptions.ts";
import type { Position } from "../../runtime/expr.ts";
import { getField } from "../../runtime/objects.ts";
import { type DataType, typeOf } from "../../runtime/types/index.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { Base, Core, Module, type Sym } from "../../runtime/values.ts";
import { CompileError } from "../errors/diagnostics.ts";
import { Binding } from "../ir/binding.ts";
import { C_FUNCTION_PREFIX } from "../ir/lowered.ts";
import type { Program } from "./program.ts";

const OPENING = "jl2js does not support ";

export class Lacking extends CompileError {
  /** `what` is a Julia string. */
  constructor(
    readonly what: string,
    position: Position | undefined,
  ) {
    super([{ message: OPENING + decodeUtf8(what), position }]);
  }
}

/** Whether a module may hold code that needs what jl2js lacks, as long as nothing reaches it. */
export function tolerates(program: Program, module: Module): boolean {
  return (program.testing && !program.evaluating) || program.loaded.owning(module) !== undefined;
}

/** An empty module for one that cannot be had. To use a name of it is an error, and to import one is not. */
export function standIn(program: Program, name: string, what: string): Module {
  const module = new Module(name);
  program.defineConstant(module, name, module);
  program.loaded.standIns.set(module, what);
  return module;
}

/** Where an undefined name is one that Julia would have, what to call the missing thing. With `guessing`, also where a stand-in may have it. */
export function describeLack(program: Program, module: Module, name: string, guessing = true): string | undefined {
  const binding = program.lookup(module, name);
  if (binding) return binding.lack;
  if (module === Base && name.startsWith(C_FUNCTION_PREFIX))
    return `the C function \`${name.slice(C_FUNCTION_PREFIX.length)}\``;
  const { standIns } = program.loaded;
  if (standIns.has(module)) return `\`${name}\` of ${standIns.get(module)}`;
  const used = program.scopeOf(module).usings.map(({ item }) => item.module);
  if ((module === Base || module === Core || used.includes(Base)) && program.library.juliaNames().has(name))
    return `\`${name}\``;
  const unknown = used.flatMap((other) => standIns.get(other) ?? []);
  return guessing && unknown.length
    ? `\`${name}\`, which may come from ${unknown.length > 3 ? "a package that cannot be loaded" : unknown.join(" or ")}`
    : undefined;
}

/** What to call a name that a module does not have, where Julia's may. A package may use any internal of the library. */
export const lackOf = (program: Program, module: Module, name: string): string | undefined =>
  describeLack(program, module, name) ?? (program.isLibrary(module) ? `\`${module.name}.${name}\`` : undefined);

/** What jl2js lacks, where that is the cause of an error. */
export function lackBehind(program: Program, error: unknown): string | undefined {
  if (error instanceof Lacking) return error.what;
  const thrown = error instanceof CompileError && "thrown" in error ? error.thrown : error;
  if (!(thrown instanceof JuliaError)) return undefined;
  const { name, module } = typeOf(thrown.value).name;
  if (module === Core && name === "UndefVarError") {
    const scope = getField(thrown.value, 1);
    return scope instanceof Module ? lackOf(program, scope, (getField(thrown.value, 0) as Sym).name) : undefined;
  }
  const owner = module === Core && name === "FieldError" ? (getField(thrown.value, 0) as DataType).name : undefined;
  if (owner && program.isLibrary(owner.module) && owner.module !== Core)
    return `the field \`${(getField(thrown.value, 1) as Sym).name}\` of \`${owner.name}\``;
  const message = module === Core && name === "ErrorException" ? getField(thrown.value, 0) : undefined;
  return typeof message === "string" && message.startsWith(OPENING) ? message.slice(OPENING.length) : undefined;
}

/** Makes a name stand for something that is lacking. */
export function markLacking(program: Program, module: Module, name: string, what: string): Binding {
  const binding = Object.assign(new Binding(module, name), { lack: what, constant: true });
  return program.scopeOf(module).bind(name, binding, ++program.world);
}
