/** Folders and TOML files, seen through a build's `Sources` so that all that is looked at is recorded. */
import { parse, TomlError } from "smol-toml";
import { fail } from "../errors/diagnostics.ts";
import type { Sources } from "./sources.ts";

type Table = Record<string, unknown>;

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

const isTable = (value: unknown): value is Table =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

/** A table of a TOML file. An entry of the wrong kind is an error that points at its line. */
export class TomlTable {
  constructor(
    readonly entries: Table,
    readonly file: string,
    private readonly source: string,
    /** The keys that lead to it. */
    private readonly path: readonly string[] = [],
  ) {}

  keys(): string[] {
    return Object.keys(this.entries);
  }

  get(key: string): unknown {
    return Object.hasOwn(this.entries, key) ? this.entries[key] : undefined;
  }

  /** The parser keeps no places, so the line is the first that names each key on the way in turn. */
  reject(key: string, expected: string): never {
    const lines = this.source.split("\n");
    let line = 0;
    for (const part of [...this.path, key]) {
      const names = (text: string): boolean => text.split(/[\s[\]{}.,="']+/).includes(part);
      line = Math.max(
        line,
        lines.findIndex((text, index) => index >= line && names(text)),
      );
    }
    return fail(`\`${[...this.path, key].join(".")}\` must be ${expected}`, {
      file: this.file,
      line: line + 1,
      column: 0,
    });
  }

  text(key: string, form?: RegExp, expected = "a string"): string | undefined {
    const value = this.get(key);
    if (value === undefined) return undefined;
    return typeof value === "string" && form?.test(value) !== false ? value : this.reject(key, expected);
  }

  uuid(key: string): string | undefined {
    return this.text(key, UUID, "a UUID")?.toLowerCase();
  }

  /** One string counts as a list of one. */
  texts(key: string): string[] {
    const values = [this.get(key) ?? []].flat();
    return values.every((value) => typeof value === "string") ? values : this.reject(key, "a list of strings");
  }

  table(key: string): TomlTable {
    const value = this.get(key) ?? {};
    return isTable(value) ? this.inner(key, value) : this.reject(key, "a table");
  }

  tables(key: string): TomlTable[] {
    const values = this.get(key) ?? [];
    if (!Array.isArray(values) || !values.every(isTable)) this.reject(key, "a list of tables, each headed `[[…]]`");
    return values.map((value) => this.inner(key, value));
  }

  private inner(key: string, entries: Table): TomlTable {
    return new TomlTable(entries, this.file, this.source, [...this.path, key]);
  }
}

export class Disk {
  constructor(private readonly sources: Sources) {}

  absolute(path: string): string {
    return this.sources.files.absolute?.(path) ?? path;
  }

  join(folder: string, relative: string): string {
    return this.sources.files.resolve(`${folder}/_`, relative);
  }

  parent(path: string): string {
    return this.sources.files.resolve(path, ".");
  }

  /** A folder, and each above it. */
  upwardsFrom(folder: string): string[] {
    const parent = this.parent(folder);
    return parent && parent.length < folder.length ? [folder, ...this.upwardsFrom(parent)] : [folder];
  }

  isFolder(path: string): boolean {
    return this.sources.files.kind?.(path) === "folder";
  }

  /** The first of these files that a folder has. */
  firstFile(folder: string, names: readonly string[]): string | undefined {
    return names.map((name) => this.join(folder, name)).find((path) => this.isFile(path));
  }

  isFile(path: string): boolean {
    const found = this.sources.files.kind?.(path) === "file";
    if (!found) this.sources.absent.add(path);
    return found;
  }

  toml(file: string): TomlTable {
    const source = this.sources.text(file);
    try {
      return new TomlTable(parse(source, { integersAsBigInt: "asNeeded" }), file, source);
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      const reason = error.message.split("\n")[0].replace(/^Invalid TOML document: /, "");
      return fail(`this is not valid TOML: ${reason}`, { file, line: error.line, column: error.column });
    }
  }
}
