/** The packages that a program has loaded, and how it came to load each. */
import type { Module } from "../../runtime/values.ts";
import { keyOf, type Package, type PackageId } from "../packages/package.ts";

export interface LoadedPackage {
  readonly source: Package;
  readonly module: Module;
  /** The package that first asked for it; none where the program did. */
  readonly from: LoadedPackage | undefined;
  /** Whether its folder is what is being built. */
  readonly isEntry?: boolean;
  /** Of an extension: the package that it belongs to, and those that it waited for. */
  readonly extends?: LoadedPackage;
  readonly triggers?: readonly PackageId[];
  finished: boolean;
  /** The libraries that it asked for and that cannot be had. */
  readonly needs: Set<string>;
  /** The extensions that have begun to load. */
  readonly extensions: Set<string>;
}

export class LoadedPackages {
  readonly byKey = new Map<string, LoadedPackage>();
  /** The standard libraries that have been asked for. */
  readonly libraries = new Set<string>();
  /** The empty modules that stand for what cannot be had, and what to call each. */
  readonly standIns = new Map<Module, string>();
  private readonly byModule = new Map<Module, LoadedPackage>();

  add(loaded: LoadedPackage): void {
    this.byKey.set(keyOf(loaded.source), loaded);
    this.byModule.set(loaded.module, loaded);
  }

  /** The package that a module is, or lies within. */
  owning(module: Module): LoadedPackage | undefined {
    return module.parent === module ? this.byModule.get(module) : this.owning(module.parent);
  }

  get isLoading(): boolean {
    return [...this.byKey.values()].some(({ finished }) => !finished);
  }

  /** Whether a file lies in the source folder of a package that the program uses. */
  holdsDependency(file: string): boolean {
    return [...this.byKey.values()].some(
      ({ module, source }) => this.isDependency(module) && file.startsWith(source.entry.replace(/[^/\\]*$/, "")),
    );
  }

  /** Whether a module's code is that of a package which the program uses, and so not the user's to mend. */
  isDependency(module: Module): boolean {
    const owner = this.owning(module);
    return owner !== undefined && !owner.isEntry;
  }

  /** Notes for an error within a module's code, which say whose it is. */
  describeOwner(module: Module): string[] {
    const owner = this.owning(module);
    if (!owner) return [];
    const needs = owner.needs.size ? `, which needs ${[...owner.needs].join(" and ")}` : "";
    return [`this is in the package ${owner.source.name}${needs}`, describeChain(owner)];
  }
}

/** The hidden name under which a package's module has one of its extensions. */
export const extensionName = (name: string): string => `#extension#${name}`;

export function describeChain(last: LoadedPackage, next?: string): string {
  const names = next ? [next] : [];
  for (let link: LoadedPackage | undefined = last; link; link = link.from) names.unshift(link.source.name);
  return `the program loads ${names.join(", which loads ")}`;
}
