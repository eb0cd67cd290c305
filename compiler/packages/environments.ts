/** The two kinds of place on the load path: a project with its manifest, and a folder of packages. */
import type { Disk } from "./disk.ts";
import type { PackageId } from "./package.ts";
import { type ManifestEntry, manifestFileOf, type Project, projectFileIn, readManifest } from "./project.ts";
import { slugOf } from "./slug.ts";

export interface Location {
  readonly entry: string;
  readonly project: Project | undefined;
  /** What a manifest says that it depends on. */
  readonly dependencies?: readonly PackageId[];
  readonly version?: string;
}

export interface Surroundings {
  readonly disk: Disk;
  readonly depots: readonly string[];
  projectIn(folder: string): Project | undefined;
}

/** Each method that finds nothing adds a line to `looked`, which says where it looked. */
export interface Environment {
  /** What a name means to the program itself. */
  identify(name: string, looked: string[]): PackageId | undefined;
  locate(id: PackageId, looked: string[]): Location | undefined;
}

/** The package whose source is a folder, or one file. */
export function packageAt(around: Surroundings, path: string, name: string, entryFile?: string): Location | undefined {
  const { disk } = around;
  if (!disk.isFolder(path)) return disk.isFile(path) ? { entry: path, project: undefined } : undefined;
  const project = around.projectIn(path);
  const entry = disk.firstFile(path, [entryFile ?? project?.entryFile ?? `src/${name}.jl`]);
  return entry === undefined ? undefined : { entry, project };
}

/** Looks where a project's `[sources]` say that a package is. */
export function fromSources(
  around: Surroundings,
  project: Project,
  name: string,
  looked: string[],
): Location | undefined {
  const folder = project.sources.get(name);
  const found = folder === undefined ? undefined : packageAt(around, folder, name);
  if (folder && !found) looked.push(`${folder}, which ${project.file} gives as its source, has no src/${name}.jl`);
  return found;
}

export class ProjectEnvironment implements Environment {
  private manifest: { file: string | undefined; entries: ManifestEntry[] } | undefined;

  /** With `testing`, the project's dependencies for tests count too. */
  constructor(
    private readonly around: Surroundings,
    private readonly project: Project,
    private readonly testing: boolean,
  ) {}

  identify(name: string, looked: string[]): PackageId | undefined {
    const { project } = this;
    if (name === project.name) return { name, uuid: project.uuid };
    const uuid = project.dependencies.get(name) ?? (this.testing ? project.testDependencies.get(name) : undefined);
    if (uuid) return { name, uuid };
    return void looked.push(`${project.file} does not list it under [deps]`);
  }

  locate({ name, uuid }: PackageId, looked: string[]): Location | undefined {
    const { around, project } = this;
    if (name === project.name && uuid === project.uuid) {
      return packageAt(around, project.folder, name) ?? void looked.push(`${project.folder} has no src/${name}.jl`);
    }
    const { file, entries } = (this.manifest ??= this.readManifest());
    const listed = entries.find((entry) => entry.name === name && entry.uuid === uuid);
    if (!listed) looked.push(file ? `${file} does not list it` : `${project.file} has no Manifest.toml beside it`);
    return (listed && this.follow(listed, entries, looked)) ?? fromSources(around, project, name, looked);
  }

  private follow(listed: ManifestEntry, entries: ManifestEntry[], looked: string[]): Location | undefined {
    const { disk, depots } = this.around;
    const { name, uuid, folder, treeHash, version } = listed;
    const installed = (depot: string): string[] =>
      uuid && treeHash ? [disk.join(depot, `packages/${name}/${slugOf(uuid, treeHash)}`)] : [];
    const dependencies = [...listed.dependencies].map(([dependency, known]) => ({
      name: dependency,
      uuid: known ?? entries.find((entry) => entry.name === dependency)?.uuid,
    }));
    if (!folder && !treeHash) looked.push(`${this.manifest?.file} gives it neither a path nor a git-tree-sha1`);
    for (const path of folder ? [folder] : depots.flatMap(installed)) {
      const found = packageAt(this.around, path, name, listed.entryFile);
      if (found) return { ...found, dependencies, version };
      looked.push(disk.isFolder(path) ? `${path} has no src/${name}.jl` : `${path} does not exist`);
    }
    return undefined;
  }

  /** The projects of a workspace share the manifest of its root. */
  private readManifest(): { file: string | undefined; entries: ManifestEntry[] } {
    const { disk } = this.around;
    let root = this.project;
    for (const folder of disk.upwardsFrom(root.folder).slice(1)) {
      const above = this.around.projectIn(folder);
      if (above?.workspace.includes(disk.absolute(root.folder))) root = above;
    }
    const file = manifestFileOf(disk, root);
    return { file, entries: file === undefined ? [] : readManifest(disk, file) };
  }
}

export class FolderEnvironment implements Environment {
  constructor(
    private readonly around: Surroundings,
    private readonly folder: string,
  ) {}

  identify(name: string, looked: string[]): PackageId | undefined {
    const found = this.search(name, looked);
    return found && { name, uuid: found.project?.uuid };
  }

  locate({ name, uuid }: PackageId, looked: string[]): Location | undefined {
    const found = this.search(name, looked);
    const own = found?.project?.uuid;
    if (!uuid || !own || own === uuid) return found;
    return void looked.push(`${found.project?.file} is that of another package of this name, with the UUID ${own}`);
  }

  private search(name: string, looked: string[]): Location | undefined {
    const { around, folder } = this;
    for (const path of [name, `${name}.jl`].map((each) => around.disk.join(folder, each))) {
      const found = packageAt(around, path, name);
      if (found && (path.endsWith(".jl") || found.entry !== path)) return found;
    }
    return void looked.push(`${folder} has neither ${name}.jl nor ${name}/src/${name}.jl`);
  }
}

export const nearestProjectFile = (disk: Disk, folder: string): string | undefined =>
  disk.upwardsFrom(folder).reduce<string | undefined>((found, each) => found ?? projectFileIn(disk, each), undefined);
