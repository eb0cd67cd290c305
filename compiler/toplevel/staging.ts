/**
 * The statements that make up a program's body, and which of them must also run at compile time.
 *
 * When compile-time code reads a global, the earlier statements that assign it are run. If its value cannot change,
 * they stay in the program too. If it can, or if compile-time code assigns it, the global is *captured*: every earlier
 * statement that touches it runs now instead, and the program starts with the value that they leave.
 */
import { JuliaError } from "../../runtime/exceptions.ts";
import type { Position } from "../../runtime/expr.ts";
import { countFields, getField } from "../../runtime/objects.ts";
import { isType, Kind, typeOf } from "../../runtime/types/index.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { Module, Sym, type Value } from "../../runtime/values.ts";
import { NeedsCompiler } from "../errors/needs-compiler.ts";
import type { Binding } from "../ir/binding.ts";
import type { Code } from "../ir/lowered.ts";
import type { Mentions } from "./mentions.ts";

export interface BodyStatement {
  readonly code: Code;
  readonly module: Module;
  readonly world: number;
  readonly position: Position | undefined;
  readonly mentions: Mentions;
}

export function cannotChange(value: Value | undefined): boolean {
  if (typeof value !== "object" || value === null) return true;
  if (value instanceof Sym || value instanceof Module || isType(value)) return true;
  const { kind } = typeOf(value).name;
  if (kind !== Kind.Immutable) return kind === Kind.Primitive;
  return Array.from({ length: countFields(value) }, (_, index) => getField(value, index)).every(cannotChange);
}

export class Staging {
  private readonly statements: BodyStatement[] = [];
  private readonly ran = new Set<BodyStatement>();
  private readonly removed = new Set<BodyStatement>();
  private readonly touched = new Set<Binding>();
  private readonly captured = new Set<Binding>();
  /** For each global, how many statements have been looked through, and which one last assigned it. */
  private readonly searched = new Map<Binding, number>();
  private readonly lastWriter = new Map<Binding, number>();
  /** The index of the statement that is running at compile time, if one is. */
  private current: number | undefined;

  constructor(private readonly run: (statement: BodyStatement) => void) {}

  add(statement: BodyStatement): void {
    this.statements.push(statement);
    for (const binding of statement.mentions.globals) this.touched.add(binding);
  }

  /** Whether a statement must wait for the program, since one that is left to the program shares a global with it. */
  mustWait({ globals }: Mentions): boolean {
    return [...globals].some((binding) => this.touched.has(binding));
  }

  /** Whether a statement of the body is running at compile time. */
  get replaying(): boolean {
    return this.current !== undefined;
  }

  /** Whether any of the program's statements has run at compile time, and so may have changed the library's state. */
  get hasRun(): boolean {
    return this.ran.size > 0 || this.captured.size > 0;
  }

  beforeRead(binding: Binding): void {
    const end = this.current ?? this.statements.length;
    if ((this.lastWriter.get(binding) ?? -1) > end) {
      throw new NeedsCompiler(`\`${decodeUtf8(binding.name)}\` is needed at compile time with two different values`);
    }
    if (this.searched.get(binding) === end) return;
    this.runEarlier((mentions) => mentions.assigned.has(binding));
    if (this.captured.has(binding) || !cannotChange(binding.value)) this.capture(binding);
    this.searched.set(binding, end);
  }

  beforeWrite(binding: Binding): void {
    if (this.current === undefined || this.captured.has(binding)) this.capture(binding);
    else this.runEarlier((mentions) => mentions.assigned.has(binding));
    this.lastWriter.set(binding, this.current ?? this.statements.length);
  }

  private runEarlier(wanted: (mentions: Mentions) => boolean): void {
    const outer = this.current;
    for (let index = 0; index < (outer ?? this.statements.length); index++) {
      const statement = this.statements[index];
      if (this.ran.has(statement) || !wanted(statement.mentions)) continue;
      this.ran.add(statement);
      this.current = index;
      try {
        this.run(statement);
      } catch (error) {
        if (error instanceof JuliaError)
          throw new NeedsCompiler("a statement that must run at compile time throws", statement.position);
        if (error instanceof NeedsCompiler) error.position ??= statement.position;
        throw error;
      } finally {
        this.current = outer;
      }
    }
  }

  private capture(binding: Binding): void {
    this.captured.add(binding);
    this.runEarlier((mentions) => mentions.globals.has(binding));
    for (const statement of this.ran) {
      if (this.removed.has(statement) || !statement.mentions.globals.has(binding)) continue;
      this.removed.add(statement);
      for (const assigned of statement.mentions.assigned) this.capture(assigned);
    }
  }

  /** The statements left for run time. The captured globals get their starting values. */
  finish(): BodyStatement[] {
    for (const binding of this.captured) {
      if (binding.value === undefined) continue;
      binding.initial = binding.value;
      binding.assignedFrom = 0;
      binding.fixed ||= binding.constant;
    }
    return this.statements.filter((statement) => !this.removed.has(statement));
  }
}
