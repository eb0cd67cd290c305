/** What `Project.toml` and `Manifest.toml` say. */
import type { Disk, TomlTable } from "./disk.ts";

export const JULIA_RELEASE = "v1.12";

const PROJECT_NAMES = ["JuliaProject.toml", "Project.toml"];
const MANIFEST_NAMES = [`-${JULIA_RELEASE}`, ""].flatMap((tag) => [`JuliaManifest${tag}.toml`, `Manifest${tag}.toml`]);

/** Package names, with their UUIDs. */
export type Dependencies = ReadonlyMap<string, string>;

export interface Project {
  readonly file: string;
  readonly folder: string;
  readonly name: string | undefined;
  readonly uuid: string | undefined;
  readonly version: string | undefined;
  readonly entryFile: string | undefined;
  readonly dependencies: Dependencies;
  readonly weakDependencies: Dependencies;
  /** The `[extras]` that the target `test` names. */
  readonly testDependencies: Dependencies;
  /** Each extension's name, and those of the packages that it waits for. */
  readonly extensions: ReadonlyMap<string, readonly string[]>;
  /** The folders that `[sources]` gives for dependencies. */
  readonly sources: ReadonlyMap<string, string>;
  /** The folders of the projects that share its manifest. */
  readonly workspace: readonly string[];
  readonly manifest: string | undefined;
  readonly preferences: TomlTable;
}

export interface ManifestEntry {
  readonly name: string;
  readonly uuid: string | undefined;
  readonly version: string | undefined;
  readonly folder: string | undefined;
  readonly treeHash: string | undefined;
  readonly entryFile: string | undefined;
  /** A dependency has no UUID where its name alone tells it apart in the manifest. */
  readonly dependencies: ReadonlyMap<string, string | undefined>;
}

export const projectFileIn = (disk: Disk, folder: string): string | undefined => disk.firstFile(folder, PROJECT_NAMES);

export const manifestFileOf = (disk: Disk, { folder, manifest }: Project): string | undefined =>
  disk.firstFile(folder, manifest === undefined ? MANIFEST_NAMES : [manifest, ...MANIFEST_NAMES]);

/** What a project sets for a package: in its own file, and over that in `LocalPreferences.toml`. */
export function preferencesFor(disk: Disk, { folder, preferences }: Project, name: string): Record<string, unknown> {
  const local = disk.firstFile(folder, ["JuliaLocalPreferences.toml", "LocalPreferences.toml"]);
  return { ...preferences.table(name).entries, ...(local && disk.toml(local).table(name).entries) };
}

function eachOf<Item>(table: TomlTable, read: (table: TomlTable, key: string) => Item | undefined): Map<string, Item> {
  const pairs = table.keys().map((key) => [key, read(table, key)] as const);
  return new Map(pairs.filter((pair): pair is [string, Item] => pair[1] !== undefined));
}

const uuidsIn = (table: TomlTable): Dependencies => eachOf(table, (_, name) => table.uuid(name));

export function readProject(disk: Disk, file: string): Project {
  const toml = disk.toml(file);
  const folder = disk.parent(file);
  const within = (path: string | undefined): string | undefined => path && disk.join(folder, path);
  const weakDependencies = uuidsIn(toml.table("weakdeps"));
  const forTests = toml.table("targets").texts("test");
  const extras = [...weakDependencies, ...uuidsIn(toml.table("extras"))];
  return {
    file,
    folder,
    name: toml.text("name"),
    uuid: toml.uuid("uuid"),
    version: toml.text("version"),
    entryFile: toml.text("entryfile") ?? toml.text("path"),
    dependencies: uuidsIn(toml.table("deps")),
    weakDependencies,
    testDependencies: new Map(extras.filter(([name]) => forTests.includes(name))),
    extensions: eachOf(toml.table("extensions"), (table, name) => table.texts(name)),
    sources: eachOf(toml.table("sources"), (table, name) => within(table.table(name).text("path"))),
    workspace: toml
      .table("workspace")
      .texts("projects")
      .map((path) => disk.absolute(disk.join(folder, path))),
    manifest: toml.text("manifest"),
    preferences: toml.table("preferences"),
  };
}

export function readManifest(disk: Disk, file: string): ManifestEntry[] {
  const toml = disk.toml(file);
  // The first format has its packages at the top level.
  const packages = toml.text("manifest_format") === undefined ? toml : toml.table("deps");
  return packages.keys().flatMap((name) =>
    packages.tables(name).map((entry): ManifestEntry => {
      const path = entry.text("path");
      return {
        name,
        uuid: entry.uuid("uuid"),
        version: entry.text("version"),
        folder: path && disk.join(disk.parent(file), path),
        treeHash: entry.text("git-tree-sha1", /^[0-9a-f]{40}$/i, "40 hexadecimal digits"),
        entryFile: entry.text("entryfile"),
        dependencies: Array.isArray(entry.get("deps"))
          ? new Map(entry.texts("deps").map((dependency) => [dependency, undefined]))
          : uuidsIn(entry.table("deps")),
      };
    }),
  );
}
