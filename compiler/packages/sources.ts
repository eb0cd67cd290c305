/** The source files of one build. */
import type { Expr, Position } from "../../runtime/expr.ts";
import { fail } from "../errors/diagnostics.ts";
import { PackageFinder } from "./finder.ts";
import type { Package } from "./package.ts";
import { decodeSource, parseFile } from "../syntax/index.ts";
import { labelLines } from "../syntax/labels.ts";

/** All that the compiler knows of a file system. */
export interface Files {
  /** The bytes of a file, or `undefined` where there is none. */
  read(path: string): Uint8Array | string | undefined;
  /** The path of `relative`, as written in the file at `from`. */
  resolve(from: string, relative: string): string;
  absolute?(path: string): string;
  /** Without this, no package is looked for. */
  kind?(path: string): "file" | "folder" | undefined;
  /** An environment variable, and what parts the entries of one that is a list. */
  variable?(name: string): string | undefined;
  readonly listSeparator?: string;
  /** The project that was asked for by name. */
  readonly project?: string;
  /** The packages that an earlier build found. */
  readonly packages?: Record<string, Package>;
}

export class Sources {
  /** The text of each file that has been read, by path. */
  readonly texts = new Map<string, string>();
  /** The files that were looked for in vain. One that appears may change the build. */
  readonly absent = new Set<string>();
  readonly finder: PackageFinder;
  /** Whether line nodes name their files by labels, as in a build. */
  labels = false;
  private readonly including: string[] = [];

  constructor(readonly files: Files) {
    this.finder = new PackageFinder(this);
  }

  /** The file whose statements are being evaluated. */
  get current(): string | undefined {
    return this.including.at(-1);
  }

  text(path: string, from?: Position): string {
    const content = this.files.read(path);
    if (content === undefined) fail(`cannot read ${path}: there is no such file`, from);
    const text = typeof content === "string" ? content : decodeSource(content, path);
    this.texts.set(path, text);
    return text;
  }

  /** With `outlined`, the bodies of functions are left for later. */
  parse(path: string, from?: Position, outlined = false): Expr {
    const label = this.labels ? this.labelOf(path) : undefined;
    const finish = (tree: Expr): void => void (label !== undefined && labelLines(tree, label));
    const tree = parseFile(this.text(path, from), path, outlined ? finish : undefined);
    finish(tree);
    return tree;
  }

  /** A file's path from its package, or else from the entry's folder. */
  private labelOf(path: string): string {
    const { disk, entry, found } = this.finder;
    const own = this.pathFrom(disk.isFolder(entry) ? entry : this.files.resolve(entry, "."), path);
    for (const { name, entry: start } of own.startsWith("../") ? found.values() : []) {
      const within = this.pathFrom(this.files.resolve(start, ".."), path);
      if (!within.startsWith("../")) return `${name}/${within}`;
    }
    return own;
  }

  /** With `/` on every system. */
  pathFrom(folder: string, path: string): string {
    const [from, to] = [folder, path].map((each) => this.finder.disk.absolute(each).split(/[/\\]/).filter(Boolean));
    let shared = 0;
    while (shared < from.length && from[shared] === to[shared]) shared++;
    return [...from.slice(shared).map(() => ".."), ...to.slice(shared)].join("/");
  }

  within<Result>(
    relative: string,
    from: Position | undefined,
    evaluate: (tree: Expr) => Result,
    outlined = false,
  ): Result {
    const path = this.current === undefined ? relative : this.files.resolve(this.current, relative);
    return this.withinFile(path, from, evaluate, outlined);
  }

  withinFile<Result>(
    path: string,
    from: Position | undefined,
    evaluate: (tree: Expr) => Result,
    outlined = false,
  ): Result {
    if (this.including.includes(path)) fail(`${path} includes itself`, from, `through ${this.including.join(", ")}`);
    const tree = this.parse(path, from, outlined);
    this.including.push(path);
    try {
      return evaluate(tree);
    } finally {
      this.including.pop();
    }
  }
}

/** Joins paths that are written with `/`. */
export function resolveRelative(from: string, relative: string): string {
  const parts: string[] = [];
  for (const part of (relative.startsWith("/") ? relative : from.replace(/[^/]*$/, "") + relative).split("/")) {
    if (part === ".." && parts.length && parts.at(-1) !== "..") parts.length -= Number(parts.at(-1) !== "");
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}
