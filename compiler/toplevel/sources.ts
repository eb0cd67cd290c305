/** The source files of one build. */
import type { Expr, Position } from "../../runtime/expr.ts";
import { fail } from "../diagnostics.ts";
import { decodeSource, parseFile } from "../syntax/index.ts";

/** All that the compiler knows of a file system. */
export interface Files {
  /** The bytes of a file, or `undefined` where there is none. */
  read(path: string): Uint8Array | string | undefined;
  /** The path of `relative`, as written in the file at `from`. */
  resolve(from: string, relative: string): string;
  absolute?(path: string): string;
}

export class Sources {
  /** The text of each file that has been read, by path. */
  readonly texts = new Map<string, string>();
  private readonly including: string[] = [];

  constructor(readonly files: Files) {}

  /** The file whose statements are being evaluated. */
  get current(): string | undefined {
    return this.including.at(-1);
  }

  parse(path: string, from?: Position): Expr {
    const content = this.files.read(path);
    if (content === undefined) fail(`cannot read ${path}: there is no such file`, from);
    const text = typeof content === "string" ? content : decodeSource(content, path);
    this.texts.set(path, text);
    return parseFile(text, path);
  }

  within<Result>(relative: string, from: Position | undefined, evaluate: (tree: Expr) => Result): Result {
    const path = this.current === undefined ? relative : this.files.resolve(this.current, relative);
    if (this.including.includes(path)) fail(`${path} includes itself`, from, `through ${this.including.join(", ")}`);
    const tree = this.parse(path, from);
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
    if (part === ".." && parts.length && parts.at(-1) !== "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}
