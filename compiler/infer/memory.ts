/**
 * What one build leaves to the next in watch mode: the library as far as it was loaded, inferred and optimised.
 *
 * The user's definitions are taken back in a new world, which ends all that relied on them, just as a redefinition
 * does. What is left holds for any program that loads the same standard libraries.
 */
import { Main } from "../../runtime/values.ts";
import type { Program } from "../program/program.ts";
import { Spellings } from "../program/spellings.ts";
import { GlobalTypes } from "./globals.ts";
import type { KeptInference } from "./host.ts";

/** The instances of earlier programs are never freed, so now and then a build starts afresh. */
const MOST_BUILDS = 40;

export class BuildMemory {
  /** What has been inferred for the program that `take` gave. */
  kept: KeptInference | undefined;
  private program: Program | undefined;
  private libraries = new Set<string>();
  private builds = 0;

  /** A program in which only the library is defined. */
  take(fresh: () => Program): Program {
    const { program } = this;
    this.program = undefined;
    if (program && ++this.builds < MOST_BUILDS) return rewind(program);
    this.builds = 0;
    this.libraries.clear();
    this.kept = { open: new Map(), closed: new Map(), globals: new GlobalTypes() };
    return fresh();
  }

  /** Whether the program has asked for every standard library whose methods an earlier one had brought in. */
  suits({ loaded }: Program): boolean {
    return [...this.libraries].every((name) => loaded.libraries.has(name));
  }

  /** Keeps a program whose top level has been walked, unless it may have changed the library. */
  keep(program: Program): void {
    const library = [...program.scopes.values()].filter(({ module }) => program.isLibrary(module));
    if (program.loaded.byKey.size || program.loaded.standIns.size || library.some((scope) => scope.changed)) return;
    this.program = program;
    this.libraries = new Set(program.loaded.libraries);
  }
}

function rewind(program: Program): Program {
  const world = ++program.world;
  program.methods.removeUsers(world);
  for (const module of program.userModules()) {
    program.scopeOf(module).forgetAll(world);
    program.scopes.delete(module);
  }
  program.types.names = program.types.names.filter((name) => program.isLibrary(name.module));
  program.loaded.libraries.clear();
  program.spellings = new Spellings();
  program.ownSpellings = new Spellings();
  program.scopeOf(Main);
  program.types.updateVisibility();
  return program;
}
