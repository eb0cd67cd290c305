/** Where a program gets the library from: its image, or its source files while that image is built. */
import type { Module, Value } from "../../runtime/values.ts";
import type { PrecompiledCalls } from "../ir/compiled.ts";
import type { Scope } from "./scope.ts";

export interface LibrarySource {
  /** The modules that are stored, whether or not they are loaded. */
  readonly modules: readonly Module[];
  /** For a constant of the library, the function that fills it as the program starts. */
  readonly initializers: Map<Value, Value>;
  /** The library's macros as compiled with it. None once the program has changed a method that they may call. */
  precompiled: PrecompiledCalls | undefined;
  /** The names that Julia's own Base and Core export. */
  juliaNames(): ReadonlySet<string>;
  /** Gives a new scope what is stored for its module, and says whether anything is. */
  fill(scope: Scope): boolean;
  /** Adds a standard library to the program's `packages`, if there is one of that name that is not yet there. */
  loadPackage(name: string): void;
}

/** Has nothing stored. */
export const emptyLibrary = (): LibrarySource => ({
  modules: [],
  initializers: new Map(),
  precompiled: undefined,
  juliaNames: () => new Set(),
  fill: () => false,
  loadPackage: () => undefined,
});
