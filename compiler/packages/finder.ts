/** Finds the source of a package as Julia does: through the load path, each project's manifest, and the depots. */
import { fail } from "../errors/diagnostics.ts";
import type { Sources } from "./sources.ts";
import { Disk } from "./disk.ts";
import {
  type Environment,
  FolderEnvironment,
  fromSources,
  type Location,
  nearestProjectFile,
  packageAt,
  ProjectEnvironment,
  type Surroundings,
} from "./environments.ts";
import { type Absence, keyOf, type Package, type PackageId } from "./package.ts";
import { JULIA_RELEASE, preferencesFor, type Project, projectFileIn, readProject } from "./project.ts";

const DEFAULT_LOAD_PATH = ["@", "@v#.#", "@stdlib"];

export class PackageFinder implements Surroundings {
  readonly disk: Disk;
  /** Each answer so far, by the package that asked and the name that it asked for. */
  readonly found: Map<string, Package>;
  /** `LOAD_PATH` and `DEPOT_PATH`, as the program last had them. */
  loadPath: readonly string[];
  depots: readonly string[];
  /** The project that `Pkg.activate` has named. It need not exist. */
  activated: string | undefined;
  /** The file or folder that the program starts from. */
  entry = "none";
  /** The package whose tests are the program. */
  tested: Project | undefined;
  private readonly projects = new Map<string, Project>();
  private readonly environments = new Map<string, Environment>();

  constructor(private readonly sources: Sources) {
    this.disk = new Disk(sources);
    this.found = new Map(Object.entries(sources.files.packages ?? {}));
    this.loadPath = this.listIn("JULIA_LOAD_PATH", DEFAULT_LOAD_PATH);
    this.depots = this.listIn("JULIA_DEPOT_PATH", [this.expandHome("~/.julia")]);
  }

  variable(name: string): string | undefined {
    return this.sources.files.variable?.(name);
  }

  private expandHome(path: string): string {
    const home = this.variable("HOME") ?? this.variable("USERPROFILE");
    return path.replace(/^~(?=$|[/\\])/, (tilde) => home ?? tilde);
  }

  /** An empty entry in such a variable stands for the defaults. */
  private listIn(variable: string, defaults: string[]): string[] {
    const text = this.variable(variable);
    if (!text) return text === undefined ? defaults : [];
    const entries = text.split(this.sources.files.listSeparator ?? ":");
    return [...new Set(entries.flatMap((entry) => (entry ? this.expandHome(entry) : defaults)))];
  }

  private projectAt(file: string): Project {
    if (!this.projects.has(file)) this.projects.set(file, readProject(this.disk, file));
    return this.projects.get(file) as Project;
  }

  projectIn(folder: string): Project | undefined {
    const file = projectFileIn(this.disk, folder);
    return file === undefined ? undefined : this.projectAt(file);
  }

  /** The file of the project that `--project` or `JULIA_PROJECT` names, or else of the nearest one above the entry. */
  activeProject(): string | undefined {
    if (this.activated !== undefined) return this.projectNamed(this.activated);
    const { disk } = this;
    const { project } = this.sources.files;
    const chosen = project ?? this.variable("JULIA_PROJECT");
    const entry = disk.absolute(this.entry);
    if (!chosen) return nearestProjectFile(disk, disk.isFolder(entry) ? entry : disk.parent(entry));
    const file = this.projectNamed(chosen);
    if (file || project === undefined) return file;
    return fail(`there is no project at ${chosen}`, undefined, "name a Project.toml, or the folder that holds one");
  }

  private projectNamed(written: string): string | undefined {
    const { disk } = this;
    if (written === "@.") return nearestProjectFile(disk, disk.absolute("."));
    if (written.startsWith("@script")) {
      const folder = disk.join(disk.parent(disk.absolute(this.entry)), `.${written.slice("@script".length)}`);
      return nearestProjectFile(disk, disk.absolute(folder));
    }
    if (written.startsWith("@")) {
      const name = written.slice(1).replace("v#.#", JULIA_RELEASE);
      const folders = this.depots.map((depot) => disk.join(disk.absolute(depot), `environments/${name}`));
      return folders.map((folder) => projectFileIn(disk, folder)).find(Boolean);
    }
    const path = disk.absolute(this.expandHome(written));
    return path.endsWith(".toml") && disk.isFile(path) ? path : projectFileIn(disk, path);
  }

  /** Made only as they are needed, so that a damaged file further down does no harm. */
  private *stack(looked: string[]): Generator<Environment> {
    const { disk, tested } = this;
    const ofTests = tested ? [projectFileIn(disk, disk.join(tested.folder, "test")) ?? [], tested.file].flat() : [];
    for (const written of [...ofTests, ...this.loadPath.filter((entry) => entry !== "@stdlib")]) {
      const file = written === "@" ? this.activeProject() : this.projectNamed(written);
      if (file === undefined && written.startsWith("@")) {
        const shared = `no depot has environments/${written.slice(1).replace("v#.#", JULIA_RELEASE)}/Project.toml`;
        looked.push(written.length <= 2 ? "there is no project: no Project.toml was found" : shared);
        continue;
      }
      const key = file ?? disk.absolute(written);
      const environment =
        this.environments.get(key) ??
        (file
          ? new ProjectEnvironment(this, this.projectAt(file), file === tested?.file)
          : new FolderEnvironment(this, key));
      this.environments.set(key, environment);
      yield environment;
    }
  }

  private first<Answer>(looked: string[], ask: (environment: Environment) => Answer | undefined): Answer | undefined {
    for (const environment of this.stack(looked)) {
      const answer = ask(environment);
      if (answer) return answer;
    }
    return undefined;
  }

  /** The package that `using name` means in the package `from`, or in the program itself. */
  find(name: string, from: Package | undefined): Package | Absence {
    const key = `${from ? keyOf(from) : ""}:${name}`;
    const found = this.found.get(key) ?? this.search(name, from);
    if ("entry" in found) this.found.set(key, found);
    return found;
  }

  private search(name: string, from: Package | undefined): Package | Absence {
    const asked: string[] = [];
    const id = from?.dependencies
      ? from.dependencies.find((dependency) => dependency.name === name)
      : this.first(asked, (environment) => environment.identify(name, asked));
    if (!id && from?.dependencies) {
      const message = `package ${from.name} does not have ${name} in its dependencies`;
      return {
        message,
        hint: `add ${name} under [deps] in ${from.project ?? "its Project.toml"}`,
        notes: [],
        declared: false,
      };
    }
    const looked: string[] = [];
    const asker = from?.project && this.disk.isFile(from.project) ? this.projectAt(from.project) : undefined;
    const location =
      id &&
      (this.first(looked, (environment) => environment.locate(id, looked)) ??
        (asker && fromSources(this, asker, name, looked)));
    if (location) return this.describe(id, location);
    const notes = ["looked in these places:", ...[...new Set(id ? looked : asked)].map((line) => `  ${line}`)];
    const folder = `put its source, as ${name}/src/${name}.jl, in a folder that JULIA_LOAD_PATH names`;
    const command = id ? "Pkg.instantiate()" : `Pkg.add("${name}")`;
    const hint = `jl2js downloads nothing: run \`julia --project -e 'import Pkg; ${command}'\`, or ${folder}`;
    return { message: `package ${name} ${id ? "is not installed" : "not found"}`, hint, notes, declared: !!id };
  }

  /** The package whose folder is the program's entry. */
  packageIn(folder: string): Package {
    const path = this.disk.absolute(folder);
    const project = this.projectIn(path);
    if (!project)
      fail(`${folder} is no package: it has no Project.toml`, undefined, "name a .jl file, or a package's folder");
    const { name, uuid, file } = project;
    if (name === undefined) fail(`${folder} is no package: ${file} gives no \`name\``, undefined);
    const location = packageAt(this, path, name) ?? fail(`the package in ${folder} has no src/${name}.jl`, undefined);
    const found = this.describe({ name, uuid }, location);
    this.found.set(`:${name}`, found);
    return found;
  }

  /** Of the projects that the search has had to read, an earlier one overrides a later. */
  private preferencesOf(name: string): Package["preferences"] {
    const projects = [...this.environments.keys()].flatMap((key) => this.projects.get(key) ?? []);
    return Object.assign({}, ...projects.reverse().map((project) => preferencesFor(this.disk, project, name)));
  }

  private describe(id: PackageId, { entry, project, dependencies, version }: Location): Package {
    const { disk } = this;
    const declared = [...(project?.dependencies ?? [])].map(([name, uuid]) => ({ name, uuid }));
    const extensions = [...(project?.extensions ?? [])].map(([name, triggers]) => {
      const { folder, weakDependencies, dependencies: strong } = project as Project;
      return {
        name,
        entry: disk.firstFile(folder, [`ext/${name}/${name}.jl`]) ?? disk.join(folder, `ext/${name}.jl`),
        triggers: triggers.map((each) => ({ name: each, uuid: weakDependencies.get(each) ?? strong.get(each) })),
      };
    });
    return {
      ...id,
      entry,
      version: project?.version ?? version,
      project: project?.file,
      dependencies: (project ?? dependencies) && [...(dependencies ?? []), ...declared],
      extensions,
      preferences: this.preferencesOf(id.name),
    };
  }
}
