/** A package that has been found. It is plain data, so that a bundle which holds the compiler can carry it. */

export interface PackageId {
  readonly name: string;
  /** None for a package that has no project file. */
  readonly uuid?: string;
}

export interface Package extends PackageId {
  /** The file that defines its module. */
  readonly entry: string;
  readonly version?: string;
  /** Its project file. */
  readonly project?: string;
  /** What it may load, by name. Where this is absent, it may load whatever the program may. */
  readonly dependencies?: readonly PackageId[];
  readonly extensions: readonly Extension[];
  /** What the projects on the load path set for it. */
  readonly preferences: Readonly<Record<string, unknown>>;
}

export interface Extension {
  readonly name: string;
  /** Where it should be; there may be no such file. */
  readonly entry: string;
  readonly triggers: readonly PackageId[];
}

export const keyOf = ({ name, uuid }: PackageId): string => `${name} ${uuid ?? ""}`;

/** Why a package was not found. */
export interface Absence {
  readonly message: string;
  readonly hint: string;
  /** Where it was looked for. */
  readonly notes: readonly string[];
  /** Whether a project names it, so that it only wants installing. */
  readonly declared: boolean;
}

export const withPaths = (found: Package, change: (path: string) => string): Package => ({
  ...found,
  entry: change(found.entry),
  project: found.project && change(found.project),
  extensions: found.extensions.map((extension) => ({ ...extension, entry: change(extension.entry) })),
});
