/**
 * The names that a program could compute: its symbols, and the words and operators in its strings. Of the library's
 * globals, a closed program reaches only these by `getfield(Base, name)`.
 */
import { unbox } from "../../runtime/objects.ts";
import * as T from "../../runtime/types/index.ts";
import { Sym, type Value } from "../../runtime/values.ts";
import type { Code, Definition, Global, LoweredStatement, Operand } from "../ir/lowered.ts";
import { forEachLowered, operandsOf } from "../ir/walk-lowered.ts";
import { contentsOf } from "./contents.ts";

/** An identifier, a run of operator characters, or one character in UTF-8. Each operator character counts by itself too. */
const WORDS = /[A-Za-z_]\w*!?|[-+*/\\^%<>=!&|]+|[\xc0-\xff][\x80-\xbf]+/g;

const SETTERS = ["setglobal!", "setproperty!", "setfield!"];

function namesSetter(operand: Operand): boolean {
  if (operand.kind === "global") return SETTERS.includes(operand.name);
  return operand.kind === "constant" && operand.value instanceof Sym && SETTERS.includes(operand.value.name);
}

export class Spellings {
  private readonly unread: LoweredStatement[] = [];
  private readonly symbols = new Set<string>();
  private readonly words = new Set<string>();
  private readonly references: Global[] = [];
  private readonly seen = new Set<Value>();
  private computesTargets = false;

  note(statement: LoweredStatement): void {
    this.unread.push(statement);
  }

  names(withWords: boolean): string[] {
    this.readAll();
    return [...new Set([...this.symbols, ...(withWords ? this.words : [])])];
  }

  /** Those that its code refers to. */
  globals(): readonly Global[] {
    this.readAll();
    return this.references;
  }

  /** Whether its code has this name, as a global or after a dot. */
  mentions(name: string): boolean {
    return this.globals().some((global) => global.name === name) || this.symbols.has(name);
  }

  /** Whether its code can set a field or a global whose name it computes. */
  setsByComputedName(): boolean {
    this.readAll();
    return this.computesTargets;
  }

  private readAll(): void {
    for (const { hoisted, code } of this.unread.splice(0)) {
      for (const definition of hoisted) this.readDefinition(definition);
      this.readCode(code);
    }
  }

  private readDefinition(definition: Definition): void {
    if (definition.kind === "method") for (const code of [definition.signature, definition.code]) this.readCode(code);
  }

  private readCode({ body }: Code): void {
    forEachLowered(body, (statement) => {
      if (statement.kind === "define") this.readDefinition(statement.definition);
      const call = statement.kind === "assign" && statement.value.kind === "call" ? statement.value : undefined;
      const withFixedName = call?.args[1]?.kind === "constant" ? call.callee : undefined;
      for (const operand of operandsOf(statement)) {
        if (operand !== withFixedName && namesSetter(operand)) this.computesTargets = true;
        if (operand.kind === "constant") this.readValue(operand.value);
        else if (operand.kind === "global") this.references.push(operand);
      }
    });
  }

  private readValue(value: Value | undefined): void {
    if (value === undefined || this.seen.has(value)) return;
    this.seen.add(value);
    if (value instanceof Sym) this.symbols.add(value.name);
    else if (typeof value === "string") this.readText(value);
    else if (T.typeOf(value) === T.Char) this.readText(textOfCharacter(value));
    else if (typeof value === "object" && value && "$type" in value)
      for (const item of contentsOf(value)) this.readValue(item);
  }

  private readText(text: string): void {
    for (const [word] of text.matchAll(WORDS)) {
      this.words.add(word);
      if (/^[^\w\x80-\xff]/.test(word)) for (const character of word) this.words.add(character);
    }
  }
}

/** A `Char` holds its UTF-8 bytes from the highest down. */
function textOfCharacter(character: Value): string {
  const bits = unbox(character) as number;
  return String.fromCharCode(...[24, 16, 8, 0].map((shift) => (bits >>> shift) & 255).filter(Boolean));
}
